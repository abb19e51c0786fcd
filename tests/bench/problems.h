/* Random data, and the end of a benchmark whose call fails.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef TESTS_BENCH_PROBLEMS_H
#define TESTS_BENCH_PROBLEMS_H

#include <nfft3.h>

static inline void check(nfft_status status)
{
  if (status < 0)
    nfft_die(nfft_last_error());
}

/* From -1/2 to 1/2. */
static inline void *random_reals(NFFT_INT count)
{
  double *values = nfft_malloc((size_t)count * sizeof *values);
  nfft_vrand_shifted_unit_double(values, count);
  return values;
}

#endif
