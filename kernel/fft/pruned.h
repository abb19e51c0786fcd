/* The FFT along one axis, from N coefficients to n >= N grid points.
 *
 *   expand     grid[l]  =      sum over k of factor[k] f_hat[k] exp(-2 pi i k l / n)
 *   contract   f_hat[k] = factor[k] sum over l of grid[l] exp(-2 pi i k l / n)
 *
 * Contracting is the transpose of expanding. Done last, it also conjugates. */
#ifndef FFT_PRUNED_H
#define FFT_PRUNED_H

#include "base/memory.h"
#include "fft/copy.h"
#include "fft/line.h"

/* Coefficients that are neighbours in the caller's array and on the FFT's line. */
typedef struct {
  NFFT_INT k;     /* the first frequency */
  NFFT_INT index; /* its place in the array */
  NFFT_INT count;
} mode_run;

/* The frequencies from 0 up (side 0), or the negative ones (side 1). */
static inline mode_run modes_on_side(NFFT_INT N, nfft_order order, int side)
{
  const NFFT_INT negative = N / 2, others = N - negative;
  const bool centered = order == NFFT_ORDER_CENTERED;
  return side ? (mode_run){-negative, centered ? 0 : others, negative}
              : (mode_run){0, centered ? negative : 0, others};
}

typedef struct {
  NFFT_INT N, n;
  nfft_order order;
  const real *factor; /* by frequency, so it points at k = 0; with FACTOR_PADDING */
  line_fft fft;
  const copy_kernels *copy;
} pruned_axis;

/* The part of a pass that one call does: its columns of two row-major arrays. */
typedef struct {
  cplx *modes, *grid; /* N and n rows */
  NFFT_INT modes_stride, grid_stride;
  NFFT_INT columns;
} column_pass;

/* The scratch space, in complex numbers, for a pass over this many columns. */
SHARED NFFT_INT X(column_scratch)(NFFT_INT n, NFFT_INT columns);

SHARED void X(expand_columns)(const pruned_axis *axis, const column_pass *pass, cplx *scratch);
SHARED void X(contract_columns)(const pruned_axis *axis, const column_pass *pass, bool conjugate,
                                cplx *scratch);

/* Transforms a block of whole columns in place. Its `lines` are the scratch space. */
void X(transform_block)(line_fft fft, const copy_kernels *copy, column_block block);

/* For the last axis. `grid` and `line` hold n numbers and begin on cache lines. */
SHARED void X(expand_row)(const pruned_axis *axis, const cplx *modes, cplx *grid, cplx *line);
SHARED void X(contract_row)(const pruned_axis *axis, const cplx *grid, cplx *modes, bool conjugate,
                            cplx *line);

#endif
