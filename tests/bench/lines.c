/* What one FFTW_ESTIMATE line costs, by family of lengths: the source of kernel/fft/lengths.c.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "clock.h"
#include "support/precision.h"

#include <stdio.h>
#include <string.h>

enum {
  SHORTEST = 32,
  LONGEST = 1 << 15
};

static void run(void *plan)
{
  FFTW(execute)(plan);
}

int main(void)
{
  static const int odd_parts[] = {1, 3, 5, 7, 9, 11, 15, 21, 25, 35, 75};
  complex_real *in = FFTW(malloc)(LONGEST * sizeof *in), *out = FFTW(malloc)(LONGEST * sizeof *out);
  if (!in || !out)
    return 1;
  memset(in, 0, LONGEST * sizeof *in);
  puts("length:nanoseconds a point");
  for (size_t i = 0; i < sizeof odd_parts / sizeof *odd_parts; i++) {
    for (int n = odd_parts[i]; n <= LONGEST; n *= 2) {
      if (n < SHORTEST)
        continue;
      FFTW(plan) plan = FFTW(plan_dft_1d)(n, in, out, FFTW_FORWARD, FFTW_ESTIMATE);
      printf("%6d:%-5.2f", n, 1e9 * best_time(run, plan, 0.002) / n);
      FFTW(destroy_plan)(plan);
    }
    putchar('\n');
  }
  FFTW(free)(in);
  FFTW(free)(out);
  return 0;
}
