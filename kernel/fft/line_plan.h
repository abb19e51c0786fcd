/* What a line_fft holds. Its twiddle factors follow it. */
#ifndef FFT_LINE_PLAN_H
#define FFT_LINE_PLAN_H

#include "fft/library.h"
#include "fft/line.h"

struct line_plan {
  int steps;
  fft_step step[MAX_STEPS];
  const step_kernels *kernels;
  NFFT_INT n, part;
  /* Without steps the first is the whole line. With them, it takes the parts that are neighbours
   * in the input: one for each branch of the first step. */
  FFTW(plan) parts, columns;
};

#endif
