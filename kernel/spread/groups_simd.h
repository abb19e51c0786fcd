/* How a pencil's nodes are spread onto a grid of three dimensions, given 32 vector registers.
 *
 * A core stores half as many vectors as it can multiply. So a group of neighbours, which share
 * their vectors along the last axis, stays in registers, and each row under any of their windows is
 * moved once for all. That is a product of matrices, whose weights are zero where a node's window
 * does not reach. It needs no copy of the grid. */
#ifndef SPREAD_GROUPS_SIMD_H
#define SPREAD_GROUPS_SIMD_H

#include "spread/chunk_simd.h"
#include "spread/rows_simd.h"

enum {
  GROUP_NODES = 8,
  GROUP_VECTORS = 4,    /* of a row, in one pass */
  GROUP_REGISTERS = 30, /* for the vectors of each node, and those of one row */
  GROUP_SPAN = 8,       /* a group's cells differ by less, on any axis */
  COVER_LENGTH = PENCIL_WIDTH + GROUP_SPAN,
  ROW_FMAS = 4 /* that take as long as moving one vector of the grid */
};

/* A number for each node of a group. */
typedef real by_node __attribute__((vector_size(GROUP_NODES * sizeof(real))));
#ifdef NFFT_PRECISION_SINGLE
typedef int32_t node_integers __attribute__((vector_size(sizeof(by_node))));
#else
typedef int64_t node_integers __attribute__((vector_size(sizeof(by_node))));
#endif

typedef struct {
  NFFT_INT first, count; /* in the chunk */
  /* The rectangle under all their windows on the first two axes, and the weights of its points. */
  NFFT_INT low[2], length[2];
  by_node tap[2][COVER_LENGTH];
  int skipped; /* vectors of each row, which an earlier pass took */
} group;

/* Places for which the group has no node repeat its last, with weights of zero. */
ALWAYS_INLINE NFFT_INT member(const group *g, NFFT_INT i)
{
  return g->first + min_int(i, g->count - 1);
}

/* False if the nodes lie too far apart to gain by it. Their windows must also leave no gap, since
 * rows that no window reaches are not computed. */
ALWAYS_INLINE bool find_cover(const visit *v, group *g)
{
  NFFT_INT together = 1, alone = 1;
  bool close = true;
  for (int t = 0; t < 2; t++) {
    const NFFT_INT *cell = v->c->cell[t], width = v->nodes->axis[t].taps.width;
    NFFT_INT low = cell[g->first], high = low;
    UNROLLED_FOR (NFFT_INT i = 1; i < GROUP_NODES; i++)
      low = min_int(low, cell[member(g, i)]), high = max_int(high, cell[member(g, i)]);
    g->low[t] = low, g->length[t] = high - low + width;
    close &= high - low <= min_int(width, GROUP_SPAN - 1);
    together *= g->length[t], alone *= width;
  }
  return close && together * (g->count + ROW_FMAS) <= alone * g->count * (1 + ROW_FMAS);
}

ALWAYS_INLINE by_node where(node_integers mask, by_node a, by_node b)
{
  return (by_node)((mask & (node_integers)a) | (~mask & (node_integers)b));
}

/* Moves each node's taps to their place in the rectangle, by one bit of that distance at a time. */
ALWAYS_INLINE void shift_taps(const visit *v, group *g, int t)
{
  const NFFT_INT width = v->nodes->axis[t].taps.width, length = g->length[t];
  const real *tap = v->tap[t] + g->first;
  by_node *restrict table = g->tap[t];
  node_integers distance = {0}, place = {0};
  UNROLLED_FOR (int i = 0; i < GROUP_NODES; i++)
    distance[i] = (int)(v->c->cell[t][member(g, i)] - g->low[t]), place[i] = i;
  const node_integers present = place < (int)g->count;
  const by_node zero = {0};
  by_node before = zero, once[3] = {0}; /* the last three points, after the first bit */
  for (NFFT_INT l = 0; l < length; l++) {
    by_node own = zero;
    if (l < width)
      memcpy(&own, tap + l * CHUNK, sizeof own);
    own = where(present, own, zero);
    once[2] = once[1], once[1] = once[0], once[0] = where((distance & 1) != 0, before, own);
    table[l] = where((distance & 2) != 0, once[2], once[0]);
    before = own;
  }
  for (NFFT_INT l = length - 1; l >= 0 && length - width >= 4; l--)
    table[l] = where((distance & 4) != 0, l >= 4 ? table[l - 4] : zero, table[l]);
}

ALWAYS_INLINE void form_group(const visit *v, group *g, NFFT_INT most)
{
  const NFFT_INT *column = v->c->column + g->first;
  most = min_int(most, v->count - g->first);
  for (g->count = 1; g->count < most && column[g->count] == column[0];)
    g->count++;
  while (!find_cover(v, g))
    g->count = (g->count + 1) / 2;
  shift_taps(v, g, 0), shift_taps(v, g, 1);
}

/* A row's taps, and their products with those of the plane. */
typedef struct {
  by_node tap, product;
} row_weights;

/* Each row's products are replaced by the next plane's as soon as they are used. The next pencil
 * along the last axis needs one more cache line of each row. */
ALWAYS_INLINE void write_group_plane(char *plane, const NFFT_INT *place, row_weights *weights,
                                     NFFT_INT rows, by_node next_plane, int nodes, int vectors,
                                     vec held[GROUP_NODES][GROUP_VECTORS])
{
  for (const row_weights *end = weights + rows; weights < end; weights++, place++) {
    cplx *row = row_at(plane, *place);
    vec points[GROUP_VECTORS];
    __builtin_prefetch(row + (NFFT_INT)vectors * CELLS, 0, 2);
    UNROLLED_FOR (NFFT_INT k = 0; k < vectors; k++) {
      points[k] = load(row + k * CELLS);
#if NATIVE_LANES
      __asm__("" : "+v"(points[k])); /* or the compiler loads it again for each node */
#endif
    }
    UNROLLED_FOR (NFFT_INT i = 0; i < nodes; i++) {
      const vec factor = broadcast(((const real *)&weights->product)[i]);
      UNROLLED_FOR (NFFT_INT k = 0; k < vectors; k++)
        points[k] += held[i][k] * factor;
    }
    UNROLLED_FOR (NFFT_INT k = 0; k < vectors; k++)
      store(row + k * CELLS, points[k]);
    weights->product = weights->tap * next_plane;
  }
}

ALWAYS_INLINE void write_group(const visit *v, const group *g, int nodes, int vectors)
{
  chunk *c = v->c;
  const NFFT_INT skipped = (NFFT_INT)g->skipped * LANES, rows = g->length[1];
  const NFFT_INT from = max_int(v->patch->first - g->low[0], 0);
  const NFFT_INT to = min_int(v->patch->end - g->low[0], g->length[0]);
  const NFFT_INT *planes = v->patch->place[0] + g->low[0], *place = v->patch->place[1] + g->low[1];
  char *grid = (char *)((real *)v->patch->grid + skipped) + c->column[g->first];
  if (from >= to)
    return;
  row_weights weights[COVER_LENGTH];
  for (NFFT_INT r = 0; r < rows; r++)
    weights[r] = (row_weights){g->tap[1][r], g->tap[1][r] * g->tap[0][from]};
  vec held[GROUP_NODES][GROUP_VECTORS];
  UNROLLED_FOR (NFFT_INT i = 0; i < nodes; i++)
    UNROLLED_FOR (NFFT_INT k = 0; k < vectors; k++)
      held[i][k] = broadcast_cell(c->value + member(g, i)) *
                   load(c->along[member(g, i)] + skipped + k * LANES);
  for (NFFT_INT p = from; p < to; p++) {
    if (p - from < g->count)
      prefetch_value(v, v->value_shift, g->first + p - from);
    write_group_plane(grid + planes[p], place, weights, rows, g->tap[0][min_int(p + 1, to - 1)],
                      nodes, vectors, held);
  }
}

typedef void group_visitor(const visit *v, const group *g);

#define GROUP_VISITOR(nodes, vectors)                                                              \
  static void write_group_##nodes##_##vectors(const visit *v, const group *g)                      \
  {                                                                                                \
    write_group(v, g, nodes, vectors);                                                             \
  }
#define GROUP_NAME(nodes, vectors) [(nodes) / 2][vectors] = write_group_##nodes##_##vectors,
// clang-format off
#define EACH_GROUP(f) f(2, 2) f(2, 3) f(2, 4) f(4, 2) f(4, 3) f(4, 4) f(6, 2) f(6, 3) f(6, 4) \
  f(8, 2) f(8, 3)
// clang-format on

EACH_GROUP(GROUP_VISITOR)
static group_visitor *const group_visitors[GROUP_NODES / 2 + 1][GROUP_VECTORS + 1] = {
    EACH_GROUP(GROUP_NAME)};

/* For two vectors or more. A row that is too wide for the registers takes several passes. */
static void spread_groups(const visit *v)
{
  const NFFT_INT passes = ceil_div(v->vectors, GROUP_VECTORS);
  const NFFT_INT most =
      min_int(GROUP_NODES, (GROUP_REGISTERS / ceil_div(v->vectors, passes) - 1) & ~1);
  group g;
  for (g.first = 0; g.first < v->count; g.first += g.count) {
    form_group(v, &g, most);
    g.skipped = 0;
    for (NFFT_INT left = passes; left > 0; left--) {
      const int vectors = left > 1 ? (v->vectors - g.skipped) / (int)left : v->vectors - g.skipped;
      group_visitors[(g.count + 1) / 2][vectors](v, &g);
      g.skipped += vectors;
    }
  }
}

#endif
