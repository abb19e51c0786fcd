/* How a chunk of nodes, with its taps made, visits the grid in one, two and three dimensions. */
#ifndef SPREAD_VISITS_SIMD_H
#define SPREAD_VISITS_SIMD_H

#include "spread/chunk_simd.h"
#include "spread/rows_simd.h"

ALWAYS_INLINE void add_to_sum(chunk *c, NFFT_INT j, vec part, bool fresh)
{
  store(c->sum + j * CELLS, fresh ? part : part + load(c->sum + j * CELLS));
}

ALWAYS_INLINE char *first_vector(const visit *v)
{
  return (char *)(v->patch->grid + (NFFT_INT)v->skipped * CELLS);
}

ALWAYS_INLINE void visit_point(chunk *c, char *grid, NFFT_INT j, bool spread, int vectors,
                               bool fresh)
{
  cplx *row = row_at(grid, c->column[j]);
  const real *along = c->along[j];
#ifdef NFFT_PRECISION_LONG_DOUBLE
  cplx total = {0, 0};
  const cplx value = spread ? c->value[j] : total;
  for (NFFT_INT k = 0; k < vectors; k++)
    if (spread)
      add_product(row + k, &value, along + k * LANES, 1);
    else
      add_product(&total, row + k, along + k * LANES, 1);
  if (!spread)
    add_to_sum(c, j, load(&total), fresh);
#else
  if (spread) {
    const vec value = broadcast_cell(c->value + j);
    UNROLLED_FOR (NFFT_INT k = 0; k < vectors; k++)
      store(row + k * CELLS, load(row + k * CELLS) + value * load(along + k * LANES));
  } else {
    vec total = load(row) * load(along);
    UNROLLED_FOR (NFFT_INT k = 1; k < vectors; k++)
      total += load(row + k * CELLS) * load(along + k * LANES);
    add_to_sum(c, j, total, fresh);
  }
#endif
}

/* A node is so little work here that the loop itself counts. In a single band the values lie in
 * order, and one request serves four. */
ALWAYS_INLINE void visit_line(const visit *shared, bool spread, int vectors)
{
  const visit v = *shared;
  const bool in_order = v.nodes->bands == 1 && !v.nodes->in_tiles;
  char *grid = first_vector(&v);
  NFFT_INT j = 0;
  for (; j + 4 <= v.count && v.fresh; j += 4) {
    if (in_order)
      prefetch_value(&v, v.value_shift, j);
    else
      prefetch_values(&v, v.value_shift, j);
    UNROLLED_FOR (NFFT_INT i = 0; i < 4; i++)
      visit_point(v.c, grid, j + i, spread, vectors, true);
  }
  for (; j < v.count; j++)
    visit_point(v.c, grid, j, spread, vectors, v.fresh);
}

ALWAYS_INLINE void visit_plane(const visit *shared, bool spread, int vectors, int rows,
                               bool unrolled, bool paired)
{
  const visit v = *shared;
  const int index_shift = v.value_shift;
  const NFFT_INT first = v.patch->first, end = v.patch->end;
  char *grid = first_vector(&v);
  for (NFFT_INT j = 0; j < v.count; j++) {
    footprint under = {grid + v.c->column[j],
                       v.c->rows[j],
                       shared->tap[0] + j,
                       rows,
                       v.c->along[j],
                       unrolled,
                       paired,
                       v.pair_tap + j};
    prefetch_values(&v, index_shift, j);
    if (spread && !unrolled) {
      const NFFT_INT cell = v.c->cell[0][j], from = min_int(max_int(first - cell, 0), rows);
      under.place += from, under.tap += from * CHUNK, under.pair_tap += from * CHUNK;
      under.rows = min_int(end - cell, rows) - from;
    }
    if (spread)
      write_rows(under, broadcast_cell(v.c->value + j), vectors);
    else
      add_to_sum(v.c, j, read_rows(under, vectors), v.fresh);
  }
}

/* The chunk's nodes in order of their planes. Those below plane l are the first begin[l]. */
static inline void order_by_plane(const visit *v, uint8_t order[CHUNK],
                                  NFFT_INT begin[MAX_BAND + 2])
{
  const NFFT_INT *level = v->c->cell[0];
  memset(begin, 0, (MAX_BAND + 2) * sizeof *begin);
  for (NFFT_INT j = 0; j < v->count; j++)
    begin[level[j] + 2]++;
  for (NFFT_INT l = 2; l < MAX_BAND + 2; l++)
    begin[l] += begin[l - 1];
  for (NFFT_INT j = 0; j < v->count; j++)
    order[begin[level[j] + 1]++] = (uint8_t)j;
}

/* One plane after another, so that its cache lines serve all the chunk's nodes while
 * they are in the first-level cache. */
ALWAYS_INLINE void visit_by_planes(const visit *v, bool spread, int vectors, int rows,
                                   bool unrolled)
{
  const NFFT_INT depth = v->depth;
  chunk *c = v->c;
  const NFFT_INT *level = c->cell[0];
  const real *tap = v->tap[v->nodes->rank - 2];
  uint8_t order[CHUNK];
  NFFT_INT begin[MAX_BAND + 2], asked = 0;
  order_by_plane(v, order, begin);
  NFFT_INT p = level[order[0]], end = level[order[v->count - 1]] + depth;
  if (spread)
    p = max_int(p, v->patch->first), end = min_int(end, v->patch->end);
  for (; p < end; p++) {
    char *grid = first_vector(v) + v->patch->place[0][p];
    const cplx *plane_tap = v->plane_tap + p * CHUNK;
    const NFFT_INT to = begin[min_int(p + 1, MAX_BAND)];
    for (; asked < to; asked++)
      prefetch_value(v, v->value_shift, asked);
    for (NFFT_INT i = begin[max_int(p + 1 - depth, 0)]; i < to; i++) {
      const NFFT_INT j = order[i];
      const vec weight = broadcast_cell(plane_tap + j - level[j] * CHUNK);
      const footprint under = {grid + c->start[j], c->rows[j], tap + j, rows,
                               c->along[j],        unrolled,   false,   NULL};
      if (spread)
        write_rows(under, broadcast_cell(c->value + j) * weight, vectors);
      else
        add_to_sum(c, j, read_rows(under, vectors) * weight, false);
    }
  }
}

/* Up to so many rows, going by nodes takes up to 35 % less time than going by planes.
 * From 13 on it takes up to 70 % more (2 GHz Xeon, AVX2 and AVX-512). */
enum {
  NARROW = 12
};

/* One node after another, with its rows' taps and places in registers. */
ALWAYS_INLINE void visit_by_nodes(const visit *v, bool spread, int vectors, int rows)
{
  const NFFT_INT depth = v->depth, count = v->count;
  const NFFT_INT first = v->patch->first, end = v->patch->end, *planes = v->patch->place[0];
  const int index_shift = v->value_shift;
  const real *tap = v->tap[v->nodes->rank - 2];
  const cplx *plane_tap = v->plane_tap;
  chunk *c = v->c;
  char *grid = first_vector(v);
  for (NFFT_INT j = 0; j < count; j++) {
    const NFFT_INT level = c->cell[0][j];
    vec weight[NARROW], held[MAX_VECTORS];
    char *start[NARROW];
    prefetch_values(v, index_shift, j);
    UNROLLED_FOR (NFFT_INT i = 0; i < rows; i++)
      weight[i] = broadcast(tap[i * CHUNK + j]), start[i] = grid + c->start[j] + c->rows[j][i];
    UNROLLED_FOR (NFFT_INT k = 0; k < vectors; k++)
      held[k] = spread ? broadcast_cell(c->value + j) * load(c->along[j] + k * LANES) : (vec){0};
    const NFFT_INT to = spread ? min_int(end - level, depth) : depth;
    for (NFFT_INT p = spread ? max_int(first - level, 0) : 0; p < to; p++) {
      const NFFT_INT plane = planes[level + p];
      const vec plane_weight = broadcast_cell(plane_tap + p * CHUNK + j);
      vec part[MAX_VECTORS];
      UNROLLED_FOR (NFFT_INT k = 0; k < vectors; k++)
        part[k] = held[k] * plane_weight;
      UNROLLED_FOR (NFFT_INT i = 0; i < rows; i++) {
        cplx *row = row_at(start[i], plane);
        UNROLLED_FOR (NFFT_INT k = 0; k < vectors; k++) {
          if (spread)
            store(row + k * CELLS, load(row + k * CELLS) + part[k] * weight[i]);
          else
            part[k] =
                i ? part[k] + load(row + k * CELLS) * weight[i] : load(row + k * CELLS) * weight[i];
        }
      }
      UNROLLED_FOR (NFFT_INT k = 0; k < vectors; k++)
        held[k] = spread ? held[k] : held[k] + part[k] * plane_weight;
    }
    if (!spread)
      add_to_sum(c, j, sum_along(held, c->along[j], vectors), false);
  }
}

ALWAYS_INLINE void visit_rows(const visit *v, int rank, bool spread, int vectors, int rows,
                              bool unrolled)
{
  if (rank == 2)
    visit_plane(v, spread, vectors, rows, unrolled, false);
  else if (unrolled && rows <= NARROW)
    visit_by_nodes(v, spread, vectors, rows);
  else
    visit_by_planes(v, spread, vectors, rows, unrolled);
}

#endif
