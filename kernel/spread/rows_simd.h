/* One node's work on one plane of the grid: the innermost loops of the spreader. */
#ifndef SPREAD_ROWS_SIMD_H
#define SPREAD_ROWS_SIMD_H

#include "base/vector.h"
#include "spread/nodes.h"

/* So many vectors of a row are held in registers; a wider window takes several visits. */
#if CELLS == 8
#define MAX_VECTORS 4
#define EACH_VECTOR_COUNT(f) f(1) f(2) f(3) f(4)
#else
#define MAX_VECTORS 8
#define EACH_VECTOR_COUNT(f) f(1) f(2) f(3) f(4) f(5) f(6) f(7) f(8)
#endif

/* Up to PENCIL_WIDTH. */
#define ROW_FOR _Pragma("GCC unroll 18") for
// clang-format off
#define EACH_WIDTH(f) f(2) f(3) f(4) f(5) f(6) f(7) f(8) f(9) f(10) f(11) f(12) f(13) f(14) f(15) \
  f(16) f(17) f(18)
// clang-format on

/* Row i < rows begins place[i] bytes after `plane`, and weighs tap[i * CHUNK] times `along`;
 * or, if the rows are paired, pair_tap[i * CHUNK] part by part. */
typedef struct {
  char *plane;
  const NFFT_INT *place;
  const real *tap;
  NFFT_INT rows;
  const real *along;
  bool unrolled, paired;
  const cplx *pair_tap;
} footprint;

ALWAYS_INLINE vec row_weight(footprint under, NFFT_INT i)
{
  return under.paired ? broadcast_cell(under.pair_tap + i * CHUNK)
                      : broadcast(under.tap[i * CHUNK]);
}

/* The sum is hidden from the compiler, which would repeat it as an indexed address in
 * every access. Intel's cores issue such an FMA as two instructions. */
ALWAYS_INLINE cplx *row_at(char *plane, NFFT_INT bytes)
{
  void *row = plane + bytes;
  __asm__("" : "+r"(row));
  return row;
}

ALWAYS_INLINE vec sum_along(const vec *sum, const real *along, int vectors)
{
  vec total = sum[0] * load(along);
  UNROLLED_FOR (NFFT_INT k = 1; k < vectors; k++)
    total += sum[k] * load(along + k * LANES);
  return total;
}

#ifdef NFFT_PRECISION_LONG_DOUBLE

/* The x87 has eight registers, so these take one column at a time, and one part after the other.
 * Their sums are no vec, since GCC keeps that in memory from one turn of a loop to the next. */
ALWAYS_INLINE void add_product(cplx *sum, const cplx *a, const real *b, NFFT_INT b_step)
{
  sum->re += a->re * b[0];
  sum->im += a->im * b[b_step];
}

ALWAYS_INLINE void add_weighted(cplx *sum, const cplx *value, footprint under, NFFT_INT i)
{
  if (under.paired)
    add_product(sum, value, (const real *)(under.pair_tap + i * CHUNK), 1);
  else
    add_product(sum, value, under.tap + i * CHUNK, 0);
}

ALWAYS_INLINE vec read_rows(footprint under, int vectors)
{
  cplx total = {0, 0};
  for (NFFT_INT k = 0; k < vectors; k++) {
    cplx sum = {0, 0};
    for (NFFT_INT i = 0; i < under.rows; i++)
      add_weighted(&sum, row_at(under.plane, under.place[i]) + k, under, i);
    add_product(&total, &sum, under.along + k * LANES, 1);
  }
  return load(&total);
}

ALWAYS_INLINE void write_rows(footprint under, vec value, int vectors)
{
  for (NFFT_INT k = 0; k < vectors; k++) {
    const cplx part = {value[0] * under.along[k * LANES], value[1] * under.along[k * LANES + 1]};
    for (NFFT_INT i = 0; i < under.rows; i++)
      add_weighted(row_at(under.plane, under.place[i]) + k, &part, under, i);
  }
}

#else

/* Unrolled where the count is a constant, and otherwise left as short as it is. */
#define EACH_ROW(from, body)                                                                       \
  if (under.unrolled) {                                                                            \
    UNROLLED_FOR (NFFT_INT i = (from); i < under.rows; i++)                                        \
      body                                                                                         \
  } else {                                                                                         \
    for (NFFT_INT i = (from); i < under.rows; i++)                                                 \
      body                                                                                         \
  }

/* The weighted sum of the rows. There is at least one. */
ALWAYS_INLINE void sum_across(footprint under, int vectors, vec *sum)
{
  const cplx *first = row_at(under.plane, under.place[0]);
  UNROLLED_FOR (NFFT_INT k = 0; k < vectors; k++)
    sum[k] = load(first + k * CELLS) * row_weight(under, 0);
  EACH_ROW(1, {
    const cplx *row = row_at(under.plane, under.place[i]);
    UNROLLED_FOR (NFFT_INT k = 0; k < vectors; k++)
      sum[k] += load(row + k * CELLS) * row_weight(under, i);
  })
}

ALWAYS_INLINE vec read_rows(footprint under, int vectors)
{
  vec sum[MAX_VECTORS];
  sum_across(under, vectors, sum);
  return sum_along(sum, under.along, vectors);
}

ALWAYS_INLINE void write_rows(footprint under, vec value, int vectors)
{
  vec part[MAX_VECTORS];
  UNROLLED_FOR (NFFT_INT k = 0; k < vectors; k++)
    part[k] = value * load(under.along + k * LANES);
  EACH_ROW(0, {
    cplx *row = row_at(under.plane, under.place[i]);
    const vec weight = row_weight(under, i);
    UNROLLED_FOR (NFFT_INT k = 0; k < vectors; k++)
      store(row + k * CELLS, load(row + k * CELLS) + part[k] * weight);
  })
}

#endif
#endif
