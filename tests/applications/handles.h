/* What the tests of the applications' handles share.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef TESTS_APPLICATIONS_HANDLES_H
#define TESTS_APPLICATIONS_HANDLES_H

#include "support/refusal.h"

#include <math.h>
#include <string.h>

#define REFUSES(call, words) EXPECT_REFUSAL(call, NFFT_ERROR_ARGUMENT, words)
#define IS_NOT_READY(call, words) EXPECT_REFUSAL(call, NFFT_ERROR_STATE, words)

/* The number that a getter writes to its last argument. */
#define READ(getter, ...)                                                                          \
  __extension__({                                                                                  \
    double read_value = NAN;                                                                       \
    EXPECT_STATUS(getter(__VA_ARGS__, &read_value), NFFT_OK);                                      \
    read_value;                                                                                    \
  })

/* Sets an option, and reads it back. */
#define SET(module, handle, option, value)                                                         \
  (REQUIRE_OK(module##_set_option(handle, option, value)),                                         \
   EXPECT(READ(module##_get_option, handle, option) == (double)(value), "%s is lost", #option))

static inline bool same_numbers(const void *a, const void *b, NFFT_INT doubles)
{
  const double *left = a, *right = b;
  while (doubles > 0 && left[doubles - 1] == right[doubles - 1])
    doubles--;
  return doubles == 0;
}

/* An nfft_progress that counts its calls in an int, and ends the work. */
static inline int stop_at_once(void *context, double done)
{
  return ++*(int *)context > 0 && done >= 0;
}

#endif
