/* Tests that register themselves with cmocka, and checks that say how to replay a failure.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   PROGRAM            runs every test
 *   PROGRAM 'direct*'  runs those that match; a test's name is FILE/FUNCTION
 *
 * NFFT_TEST_PART=2/4 runs the second of four parts of them.
 * NFFT_TEST_SEED, a whole number, gives other random problems. A test's numbers depend on that
 * seed and its own name only. Call all of this from the test's own thread. */
#ifndef TESTS_SUPPORT_HARNESS_H
#define TESTS_SUPPORT_HARNESS_H

#include <stdbool.h>
#include <stddef.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define PRINTF_LIKE(index) __attribute__((format(printf, index, (index) + 1)))

/* Defines a test: TEST(name) { ... } */
#define TEST(name)                                                                                 \
  static void name(void);                                                                          \
  __attribute__((constructor)) static void register_##name(void)                                   \
  {                                                                                                \
    register_test(__FILE__, #name, name);                                                          \
  }                                                                                                \
  static void name(void)

/* Gives the condition. If it is false, reports the message, and the test goes on but fails. */
#define EXPECT(condition, ...)                                                                     \
  outcome((condition) || (report_failure(__FILE__, __LINE__, __VA_ARGS__), false))

/* The same, but the test stops. */
#define REQUIRE(condition, ...) (EXPECT(condition, __VA_ARGS__) ? (void)0 : stop_test())

/* A NaN fails. */
#define EXPECT_AT_MOST(value, bound)                                                               \
  expect_at_most(__FILE__, __LINE__, #value, (double)(value), (double)(bound))

/* The larger of two errors. Unlike fmax, it keeps a NaN. */
static inline long double worse(long double a, long double b)
{
  return a > b || a != a ? a : b;
}

/* Lets a check stand as a statement without a warning. */
static inline bool outcome(bool passed)
{
  return passed;
}

void register_test(const char *file, const char *name, void (*body)(void));
PRINTF_LIKE(3) void report_failure(const char *file, int line, const char *format, ...);
bool expect_at_most(const char *file, int line, const char *what, double value, double bound);
_Noreturn void stop_test(void);
_Noreturn void skip_test(const char *reason);

/* Names the case at hand, for the reports that follow. */
PRINTF_LIKE(1) void set_case(const char *format, ...);

/* Zeroed memory, for free(). Stops the test if there is none. */
void *allocate(size_t count, size_t size);

#endif
