/* The scratch space in which a kernel holds CHUNK nodes ready. */
#ifndef SPREAD_CHUNK_H
#define SPREAD_CHUNK_H

#include "spread/nodes.h"

typedef struct {
  _Alignas(CACHE_LINE) cplx sum[CHUNK * LINE_CELLS]; /* interpolation: a vector a node */
  cplx value[CHUNK];                                 /* spreading: conj(f[j]) */
  NFFT_INT cell[MAX_RANK - 1][CHUNK];
  NFFT_INT column[CHUNK];      /* in bytes: the cell on the last axis, rounded down to a vector */
  NFFT_INT start[CHUNK];       /* column, plus the places on the axes between 0 and the rows' */
  const real *along[CHUNK];    /* in `tap_rows`: the taps from that column on */
  const NFFT_INT *rows[CHUNK]; /* the places of the rows under the window */
  real tap_rows[];             /* followed by the taps by axis: see spread_simd.c */
} chunk;

/* Each axis has a table tap[i][CHUNK], and so has the product of taps in four
 * dimensions and more. The last one is padded to whole vectors. */
static inline NFFT_INT tap_table_reals(int width)
{
  return round_up(width, LINE_CELLS) * CHUNK;
}

/* For each node a vector of zeros and then its taps, twice each; and zeros at the end. */
static inline NFFT_INT tap_rows_reals(int width)
{
  return 2 * ((round_up(width, LINE_CELLS) + LINE_CELLS) * CHUNK + LINE_CELLS);
}

/* For windows up to this width. */
static inline NFFT_INT chunk_reals(int rank, int width)
{
  return tap_rows_reals(width) + (rank + 1) * tap_table_reals(width);
}

#endif
