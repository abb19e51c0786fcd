/* Butterfly steps around FFTW's short transforms.
 *
 * FFTW's codelets of up to 64 points take half as long, for each point, as its longer plans, and
 * the copies to and from its lines must be made anyway. So a length n = radix m is cut once, in
 * the copy (Cooley and Tukey, An algorithm for the machine calculation of complex Fourier series).
 * With w_n = exp(-2 pi i / n), a line is finished by
 *
 *   out[l + m j] = sum over i of w_radix^(i j) w_n^(i l) (FFT over k of in[i + radix k])[l],
 *
 * and a block of columns, whose vectors lie across the columns, begins with the transpose of that.
 * A long line takes up to three steps. */
#ifndef FFT_STEPS_H
#define FFT_STEPS_H

#include "base/cpu.h"
#include "base/memory.h"

enum {
  BLOCK_COLUMNS = 2 * LINE_CELLS < 8 ? 8 : 2 * LINE_CELLS,
  MAX_STEPS = 3,
  MAX_RADIX = 20,
  LONGEST_PART = 64
};

// clang-format off
#define EACH_RADIX(f) f(2) f(3) f(4) f(5) f(6) f(7) f(8) f(9) f(10) f(11) f(12) f(14) f(15) f(16) \
  f(20)
// clang-format on

typedef struct {
  int radix;
  NFFT_INT m;
  const cplx *twiddle; /* w_n^(i l) at [(i - 1) m + l] */
} fft_step;

/* For k < count: input i of a butterfly is row[i] + k stride, times factor[i][k]. Output j goes to
 * row j m + k of `to`, whose rows are BLOCK_COLUMNS long, times twiddle[(j - 1) m + k]. */
typedef struct {
  const cplx *row[MAX_RADIX];
  const real *factor[MAX_RADIX];
  NFFT_INT stride, count, m;
  const cplx *twiddle;
  cplx *to;
} block_beginning;

/* Points begin, ..., end - 1 of BLOCK_COLUMNS lines of `length` become rows of an array. The first
 * is `row`, times *factor; or, without factors, neither scaled nor conjugated. */
typedef struct {
  const cplx *lines;
  NFFT_INT length, begin, end;
  cplx *row;
  const real *factor;
  NFFT_INT stride, factor_stride;
  bool conjugate;
} block_ending;

typedef struct {
  /* In place, on radix lines of m points, which are whole vectors. */
  void (*finish_line[MAX_RADIX + 1])(const fft_step *step, cplx *line);
  void (*begin_block[MAX_RADIX + 1])(const block_beginning *b);
  void (*end_block)(const block_ending *e);
} step_kernels;

DECLARE_SIMD_TABLES(step_kernels);

/* n is `part` times all the radices, the outermost first. Without steps it is left to FFTW. */
typedef struct {
  int steps, radix[MAX_STEPS];
  NFFT_INT part;
  double nanoseconds; /* for each point, if there are steps */
  const step_kernels *kernels;
} step_plan;

/* `simd` may be NFFT_SIMD_AUTO. */
step_plan X(plan_steps)(NFFT_INT n, nfft_simd simd);

/* A column's cache lines lie too far apart for the hardware to foresee. */
ALWAYS_INLINE void prefetch_next_block(const cplx *row)
{
  for (NFFT_INT c = 0; c < BLOCK_COLUMNS; c += LINE_CELLS)
    __builtin_prefetch(row + BLOCK_COLUMNS + c, 0, 2);
}

#endif
