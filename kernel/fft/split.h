/* A long pruned FFT in two levels.
 *
 * The grid lies in `rows` rows of `length` points: l = l1 + length l2. With
 * k = k2 + rows k1,
 *
 *   k l / n = k1 l1 / length + k2 l1 / n + k2 l2 / rows   (mod 1),
 *
 * so row k2 gets the FFT over k1 times a twiddle factor, and then each column
 * is transformed in place. */
#ifndef FFT_SPLIT_H
#define FFT_SPLIT_H

#include "fft/pruned.h"

typedef struct {
  pruned_axis axis; /* its FFT is that of a row; it may have no factors */
  NFFT_INT rows, length;
  line_fft column_fft;
  const cplx *twiddle; /* for each row, TWIDDLE_RUN fine factors and then the coarse ones */
} split_fft;

static inline NFFT_INT twiddles_per_row(NFFT_INT length)
{
  return TWIDDLE_RUN + length / TWIDDLE_RUN;
}

/* Makes the twiddle factors, once the sizes are filled in. */
void X(split_prepare)(split_fft *fft, arena *memory, int threads);

/* In complex numbers. */
NFFT_INT X(split_scratch)(NFFT_INT rows, NFFT_INT length);

typedef struct {
  const split_fft *fft;
  /* Without `modes`, all n coefficients lie in the grid itself, at [k2][k1], and are
   * neither scaled nor conjugated. */
  cplx *modes, *grid;
  NFFT_INT grid_stride;
  cplx *const *scratch; /* by worker */
} split_pass;

void X(split_expand)(const split_pass *pass, int threads);

/* The conjugate of the transpose. Overwrites the grid. */
void X(split_contract)(const split_pass *pass, int threads);

#endif
