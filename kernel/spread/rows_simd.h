/* One node's work on one plane of the grid: the innermost loops of the spreader.
 *
 * They are bound by the instructions that the CPU can issue. So the rows are
 * unrolled, and entered by a jump, which spares a kernel for each width. */
#ifndef SPREAD_ROWS_SIMD_H
#define SPREAD_ROWS_SIMD_H

#include "base/vector.h"
#include "spread/nodes.h"

/* So many vectors of a row are held in registers; a wider window takes several visits. */
#if CELLS == 8
#define MAX_VECTORS 4
#else
#define MAX_VECTORS 8
#endif

/* Row i < rows begins place[i] bytes after `plane`, and weighs tap[i * CHUNK] times `along`. */
typedef struct {
  char *plane;
  const NFFT_INT *place;
  const real *tap;
  NFFT_INT rows;
  const real *along;
} footprint;

/* The sum is hidden from the compiler, which would repeat it as an indexed address in
 * every access. Intel's cores issue such an FMA as two instructions. */
ALWAYS_INLINE cplx *row_at(char *plane, NFFT_INT bytes)
{
  void *row = plane + bytes;
  __asm__("" : "+r"(row));
  return row;
}

ALWAYS_INLINE void visit_row(footprint under, NFFT_INT i, vec *held, int vectors, bool write)
{
  cplx *row = row_at(under.plane, under.place[i]);
  const real weight = under.tap[i * CHUNK];
  UNROLLED_FOR (NFFT_INT k = 0; k < vectors; k++) {
    if (write)
      store(row + k * CELLS, load(row + k * CELLS) + held[k] * weight);
    else
      held[k] += load(row + k * CELLS) * weight;
  }
}

#define ROW(i)                                                                                     \
  __attribute__((fallthrough));                                                                    \
  case (i) + 1:                                                                                    \
    visit_row(under, i, held, vectors, write)

ALWAYS_INLINE void visit_rows(footprint under, vec *held, int vectors, bool write)
{
  enum {
    UNROLLED = CELLS > 1 ? 16 : 0
  };
  switch (under.rows) {
  default:
    for (NFFT_INT i = under.rows - 1; i >= UNROLLED; i--)
      visit_row(under, i, held, vectors, write);
#if CELLS > 1
    // clang-format off
    ROW(15); ROW(14); ROW(13); ROW(12); ROW(11); ROW(10); ROW(9); ROW(8);
    ROW(7); ROW(6); ROW(5); ROW(4); ROW(3); ROW(2); ROW(1); ROW(0);
    // clang-format on
#endif
    break;
  case 0:
    break;
  }
}

ALWAYS_INLINE vec read_rows(footprint under, int vectors)
{
  vec sum[MAX_VECTORS];
  UNROLLED_FOR (NFFT_INT k = 0; k < vectors; k++)
    sum[k] = (vec){0};
  visit_rows(under, sum, vectors, false);
  vec total = sum[0] * load(under.along);
  UNROLLED_FOR (NFFT_INT k = 1; k < vectors; k++)
    total += sum[k] * load(under.along + k * LANES);
  return total;
}

ALWAYS_INLINE void write_rows(footprint under, vec value, int vectors)
{
  vec part[MAX_VECTORS];
  UNROLLED_FOR (NFFT_INT k = 0; k < vectors; k++)
    part[k] = value * load(under.along + k * LANES);
  visit_rows(under, part, vectors, true);
}

#endif
