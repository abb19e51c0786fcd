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
  bool cleared;                /* the copy of a pencil is all zero */
  int parts;                   /* of the grid for which `tap_rows` is laid out, or 0 */
  _Alignas(CACHE_LINE) real tap_rows[]; /* followed by the taps by axis: see chunk_simd.h */
} chunk;

/* Each axis has a table tap[i][CHUNK], with two rows of zeros or more. Two more tables hold
 * two taps of axis 0 in each place. */
static inline NFFT_INT tap_table_reals(int width)
{
  return round_up(width + 2, LINE_CELLS) * CHUNK;
}

/* For each node a vector of zeros and then its taps, twice each for a complex
 * grid; and zeros at the end. */
static inline NFFT_INT tap_rows_reals(int width)
{
  return 2 * ((round_up(width, LINE_CELLS) + LINE_CELLS) * CHUNK + LINE_CELLS);
}

/* For windows up to this width. */
static inline NFFT_INT chunk_reals(int rank, int width)
{
  return tap_rows_reals(width) + (rank + 4) * tap_table_reals(width);
}

#endif
