/* Spreading in portions, so that many threads can share a band.
 *
 * Pencils that follow one another make up a block, and a block's nodes are cut into portions. Each
 * portion is spread onto a box of its own, which is then added to the grid. Portions depend on the
 * nodes alone and are added in their order, so it does not matter which thread fills a box. */
#ifndef SPREAD_BOXES_H
#define SPREAD_BOXES_H

#include "spread/spread.h"

typedef struct {
  NFFT_INT begin, end;  /* among the sorted nodes */
  NFFT_INT row, column; /* the block's first cells; the row is 0 on two axes */
} portion;

/* The end of the portion of at most `most` nodes that begins with this one, which lies in the band.
 */
NFFT_INT X(portion_end)(const sorted_nodes *nodes, NFFT_INT band, NFFT_INT begin, NFFT_INT most);

/* A bound on the portions of a band with so many nodes and blocks. */
static inline NFFT_INT most_portions(NFFT_INT count, NFFT_INT blocks, NFFT_INT most)
{
  return min_int(count, count / most + 2 * blocks * ceil_div(count, SEGMENT));
}

NFFT_INT X(blocks_in_band)(int rank, const NFFT_INT *points, int pencil_cells);

portion X(portion_of)(const sorted_nodes *nodes, NFFT_INT begin, NFFT_INT end);

/* The complex numbers in a box. */
NFFT_INT X(box_length)(int rank, const int *width, int pencil_cells);

/* How a portion's nodes see its box, which stands in for the band's `patch`. `rows` has room for
 * the points of axis 1 and a window's more, and `planes` for a band's depth. */
grid_patch X(box_patch)(const sorted_nodes *nodes, const grid_patch *patch, portion p, cplx *box,
                        NFFT_INT *planes, NFFT_INT *rows);

/* The planes first, ..., end - 1 of a box, counted from the start of the band; and of their rows,
 * those whose number on the grid leaves this remainder. */
typedef struct {
  NFFT_INT first, end;
  NFFT_INT divisor, remainder;
} box_part;

/* Adds a part to the patch, as far as that wants its planes, and clears it. */
void X(add_box)(const sorted_nodes *nodes, const grid_patch *patch, portion p, cplx *box,
                box_part part);

/* to[i] += from[i] and from[i] = 0, for i < count, in rows that lie `step` apart in `from`. */
typedef struct {
  void (*add_rows)(char *to, const NFFT_INT *place, real *from, NFFT_INT rows, NFFT_INT step,
                   NFFT_INT count);
} box_kernels;

DECLARE_SIMD_TABLES(box_kernels);

#endif
