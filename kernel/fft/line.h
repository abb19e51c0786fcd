/* The FFT of a contiguous line, or of a block of columns:
 *
 *   out[l] = sum over k of in[k] exp(-2 pi i k l / n)
 *
 * Its matrix is symmetric, so the one plan serves the transposed passes too.
 * An adjoint is the transpose between two conjugations, which the copies do. */
#ifndef FFT_LINE_H
#define FFT_LINE_H

#include "fft/steps.h"

typedef const struct line_plan *line_fft;

/* NULL if the arena has failed; and if there is no memory, which fails it. Its tables are smaller
 * than a line, and like FFTW's own they are not in the arena. `simd` may be NFFT_SIMD_AUTO. */
SHARED line_fft X(line_plan)(NFFT_INT n, nfft_effort effort, nfft_simd simd, arena *memory);

/* Accepts NULL. */
SHARED void X(line_destroy)(line_fft plan);

/* The lines are distinct and begin on cache lines. `in` is left as it is. */
SHARED void X(line_run)(line_fft plan, const cplx *in, cplx *out);

/* The n rows of a block of BLOCK_COLUMNS columns. Without factors it has all, from `low_rows` on.
 * With them, only those below `low` and from `high` on are held, and the others are zero or not
 * wanted. Row k is then multiplied by factor[k], or from `high` on by factor[k - n]. */
typedef struct {
  cplx *low_rows;
  NFFT_INT stride;
  const real *factor;
  cplx *high_rows;
  NFFT_INT low, high;
} block_rows;

/* Whether the next call takes this plan. */
bool X(has_steps)(line_fft plan);

/* Transforms such a block, and asks for the next. The two may be the same. Only one with factors
 * can be conjugated. `scratch` has block_scratch(n) complex numbers. */
void X(block_run)(line_fft plan, block_rows from, block_rows to, bool conjugate, cplx *scratch);

static inline NFFT_INT block_scratch(NFFT_INT n)
{
  return BLOCK_COLUMNS * (n + min_int(n / 2, LONGEST_PART));
}

#endif
