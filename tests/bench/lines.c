/* What a line and a column cost, by family of lengths: the source of kernel/fft/lengths.c and
 * steps.c. The baseline instruction set leaves whole lines to FFTW.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "clock.h"
#include "fft/pruned.h"

#include <stdio.h>

enum {
  SHORTEST = 32,
  LONGEST = 1 << 15
};

typedef struct {
  pruned_axis axis;
  column_pass pass;
  cplx *scratch;
} trial;

static void run_line(void *context)
{
  const trial *t = context;
  X(line_run)(t->axis.fft, t->pass.modes, t->pass.grid);
}

static void run_columns(void *context)
{
  const trial *t = context;
  X(expand_columns)(&t->axis, &t->pass, t->scratch);
}

/* Half of the coefficients are zeros that are not held. */
static bool show(NFFT_INT n, nfft_simd simd)
{
  arena memory = {0};
  const NFFT_INT stride = padded_row(BLOCK_COLUMNS);
  const real *factor = X(arena_zeros)(&memory, n + FACTOR_PADDING, sizeof(real));
  trial t = {{.N = n / 2, .n = n, .copy = SIMD_TABLE(copy_kernels, simd)},
             {X(arena_zeros)(&memory, n * stride, sizeof(cplx)), TAKE(&memory, n * stride, cplx),
              stride, stride, BLOCK_COLUMNS},
             TAKE(&memory, X(column_scratch)(n, BLOCK_COLUMNS), cplx)};
  t.axis.fft = X(line_plan)(n, NFFT_EFFORT_ESTIMATE, simd, &memory);
  if (t.axis.fft) {
    t.axis.factor = factor + n / 2;
    printf("%6td:%.2f/%-5.2f", n, 1e9 * best_time(run_line, &t, 0.002) / (double)n,
           1e9 * best_time(run_columns, &t, 0.002) / (double)(n * BLOCK_COLUMNS));
  }
  X(line_destroy)(t.axis.fft), X(arena_free)(&memory);
  return !memory.failed;
}

int main(void)
{
  static const int odd_parts[] = {1, 3, 5, 7, 9, 11, 15, 21, 25, 35, 75};
  for (nfft_simd simd = NFFT_SIMD_BASELINE; simd <= NFFT_SIMD_AVX512; simd++) {
    if (!X(simd_available)(simd))
      continue;
    printf("%s, as length:line/column in nanoseconds a point\n", X(simd_name)(simd));
    for (size_t i = 0; i < sizeof odd_parts / sizeof *odd_parts; i++) {
      for (NFFT_INT n = odd_parts[i]; n <= LONGEST; n *= 2)
        if (n >= SHORTEST && !show(n, simd))
          return 1;
      putchar('\n');
    }
  }
  return 0;
}
