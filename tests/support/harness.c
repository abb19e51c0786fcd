/* The main program of the tests.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "harness.h"

#include "allocator.h"
#include "random.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <cmocka.h>

enum {
  MAX_TESTS = 1024,
  MAX_REPORTS = 12 /* per test */
};

static struct test {
  char name[128];
  void (*body)(void);
} tests[MAX_TESTS];
static size_t test_count;

static const char *program;
static unsigned long long seed;

/* The running test. */
static char current_case[512];
static int failures;
static bool ended_well;
static clock_t start;

void register_test(const char *file, const char *name, void (*body)(void))
{
  if (test_count == MAX_TESTS)
    abort();
  const char *slash = strrchr(file, '/');
  const char *topic = slash ? slash + 1 : file;
  struct test *test = &tests[test_count++];
  (void)snprintf(test->name, sizeof test->name, "%.*s/%s", (int)strcspn(topic, "."), topic, name);
  test->body = body;
}

void set_case(const char *format, ...)
{
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(current_case, sizeof current_case, format, arguments);
  va_end(arguments);
}

void report_failure(const char *file, int line, const char *format, ...)
{
  if (++failures > MAX_REPORTS)
    return;
  va_list arguments;
  va_start(arguments, format);
  print_message("# %s:%d: ", file, line);
  vprint_message(format, arguments);
  va_end(arguments);
  print_message("\n#   case: %s\n", current_case);
}

bool expect_at_most(const char *file, int line, const char *what, double value, double bound)
{
  if (!(value <= bound))
    report_failure(file, line, "%s is %.3g, above %.3g", what, value, bound);
  return value <= bound;
}

void stop_test(void)
{
  fail();
  abort();
}

void skip_test(const char *reason)
{
  if (failures > 0)
    stop_test();
  print_message("# skipped: %s\n", reason);
  ended_well = true;
  skip();
  abort();
}

void *allocate(size_t count, size_t size)
{
  void *memory = calloc(count > 0 ? count : 1, size);
  REQUIRE(memory, "no memory for %zu elements", count);
  return memory;
}

static void run_body(void **state)
{
  const struct test *test = *state;
  failures = 0;
  ended_well = false;
  current_case[0] = '\0';
  random_seed(seed, test->name);
  start = clock();
  test->body();
  if (failures > 0)
    stop_test();
  ended_well = true;
}

/* A teardown, because cmocka also runs that after a crash. */
static int print_outcome(void **state)
{
  const struct test *test = *state;
  allocator_release();
  print_message("# %.2f CPU seconds: %s\n", (double)(clock() - start) / CLOCKS_PER_SEC, test->name);
  if (!ended_well)
    print_message("# %d checks failed; last case: %s\n# replay: NFFT_TEST_SEED=%llu %s %s\n",
                  failures, current_case, seed, program, test->name);
  return 0;
}

/* Takes every step-th test, from the first. Neighbours are alike, so that makes even parts. */
static bool read_part(size_t *first, size_t *step)
{
  const char *text = getenv("NFFT_TEST_PART");
  char *end = NULL;
  *first = strtoul(text ? text : "1/1", &end, 10) - 1;
  *step = *end == '/' ? strtoul(end + 1, &end, 10) : 0;
  return *end == '\0' && *first < *step && *step <= MAX_TESTS;
}

int main(int argc, char **argv)
{
  const char *seed_text = getenv("NFFT_TEST_SEED");
  seed = seed_text ? strtoull(seed_text, NULL, 10) : 1;
  program = argv[0];
  if (argc > 1)
    cmocka_set_test_filter(argv[1]);

  size_t first = 0, step = 0, count = 0;
  if (!read_part(&first, &step)) {
    print_error("NFFT_TEST_PART must be a part and the number of parts, such as 2/4\n");
    return 2;
  }
  static struct CMUnitTest group[MAX_TESTS];
  for (size_t i = first; i < test_count; i += step)
    group[count++] = (struct CMUnitTest){tests[i].name, run_body, NULL, print_outcome, &tests[i]};
  return _cmocka_run_group_tests(program, group, count, NULL, NULL) != 0;
}
