/* Makes a chunk of nodes ready to visit the grid: their taps, and where those fall. */
#ifndef SPREAD_CHUNK_SIMD_H
#define SPREAD_CHUNK_SIMD_H

#include "spread/chunk.h"
#include "spread/spread.h"
#include "window/sources.h"
#include "window/taps_simd.h"

typedef struct {
  const sorted_nodes *nodes;
  const grid_patch *patch;
  chunk *c;
  real *tap[MAX_RANK]; /* [t][i * CHUNK + j] */
  /* The weights of the two parts of each plane, at [i * CHUNK + j] for i < depth; and room for
   * their products. With two axes, only if the planes are paired. */
  cplx *pair_tap, *products;
  int depth;
  int vectors; /* under a window along the last axis, at its worst shift */
  const cplx *f;
  int value_shift;      /* from a node's word to the complex number that holds its value */
  const uint64_t *word; /* of the chunk's nodes */
  NFFT_INT count;
  /* This visit: its first vector, whether sums begin with it, and in three
   * dimensions and more its weights by plane. */
  int skipped;
  bool fresh;
  const cplx *plane_tap;
} visit;

/* The values lie in the caller's order, so each is a cache miss. Asking for a
 * later chunk's one by one hides those behind the arithmetic. */
ALWAYS_INLINE void prefetch_value(const visit *v, int index_shift, NFFT_INT j)
{
  __builtin_prefetch(v->f + (v->word[j + VALUES_AHEAD] >> index_shift), 0, 2);
}

/* Where a node takes little time, asking for a few together lets their page walks overlap. */
ALWAYS_INLINE void prefetch_values(const visit *v, int index_shift, NFFT_INT j)
{
  if (j % 4 == 0)
    UNROLLED_FOR (NFFT_INT i = 0; i < 4; i++)
      prefetch_value(v, index_shift, j + i);
}

ALWAYS_INLINE void prefetch_some(const visit *v, NFFT_INT begin, NFFT_INT end)
{
  const int shift = v->value_shift;
  for (NFFT_INT j = begin; j < end; j++)
    prefetch_value(v, shift, j);
}

static inline int widest_window(const sorted_nodes *nodes)
{
  int widest = 0;
  for (int t = 0; t < nodes->rank; t++)
    widest = (int)max_int(widest, nodes->axis[t].taps.width);
  return widest;
}

/* A gradient makes a second chunk, which has the slopes for its taps. */
static inline sorted_nodes with_slopes(const sorted_nodes *nodes)
{
  sorted_nodes sloped = *nodes;
  for (int t = 0; t < nodes->rank; t++)
    sloped.axis[t].taps = nodes->axis[t].slopes;
  return sloped;
}

static inline void *second_chunk(const sorted_nodes *nodes, void *scratch)
{
  return (char *)scratch + X(spread_scratch)(nodes->rank, widest_window(nodes));
}

static inline visit begin_visits(const sorted_nodes *nodes, const grid_patch *patch, const cplx *f,
                                 void *scratch)
{
  visit v = {.nodes = nodes, .patch = patch, .c = scratch, .f = f};
  const int width = nodes->axis[nodes->rank - 1].taps.width;
  const int widest = widest_window(nodes);
  real *table = v.c->tap_rows + tap_rows_reals(width);
  for (int t = 0; t < MAX_RANK; t++)
    v.tap[t] = table, table += t < nodes->rank ? tap_table_reals(widest) : 0;
  v.pair_tap = (cplx *)table, v.products = v.pair_tap + tap_table_reals(widest);
  v.depth = window_depth(nodes->axis[0].taps.width, patch->paired);
  const int points = LANES / patch->parts;
  v.vectors = (int)ceil_div(width + points - 1, points);
  /* Sorted values come as a stream, so that the kernels' requests need only do no harm. */
  v.value_shift = patch->sorted_values ? 63 : nodes->index_shift + patch->real_values;
  if (v.c->parts && v.c->parts != patch->parts)
    memset(v.c->tap_rows, 0, (size_t)tap_rows_reals(width) * sizeof(real));
  v.c->parts = patch->parts;
  return v;
}

/* Afterwards pairs[i] holds CELLS taps of node 2i, and then those of node 2i + 1. */
ALWAYS_INLINE void taps_by_node(const real *tap, vec pairs[CELLS])
{
  UNROLLED_FOR (NFFT_INT i = 0; i < CELLS; i++)
    pairs[i] = load(tap + i * CHUNK);
  interleave(pairs, false);
}

/* Turns the last axis's table into a row of taps for each node, `blocks` vectors long. */
ALWAYS_INLINE void make_tap_rows(const real *tap, NFFT_INT width, int parts, NFFT_INT blocks,
                                 real *rows)
{
  const NFFT_INT stride = (blocks + 1) * LANES, points = LANES / parts;
  for (NFFT_INT block = 0; block < blocks; block++)
    for (NFFT_INT j = 0; j < CHUNK; j += LANES) {
      vec first[CELLS], second[CELLS] = {0};
      taps_by_node(tap + block * points * CHUNK + j, first);
      if (parts == 1 && block * points + CELLS < width)
        taps_by_node(tap + (block * points + CELLS) * CHUNK + j, second);
      real *row = rows + j * stride + (block + 1) * LANES;
      UNROLLED_FOR (NFFT_INT i = 0; i < CELLS; i++) {
        const vec a = first[i], b = second[i];
        store(row + 2 * i * stride,
              parts == 1 ? SHUFFLE(a, b, LOW_HALVES) : SHUFFLE(a, a, ZIP_LOW));
        store(row + (2 * i + 1) * stride,
              parts == 1 ? SHUFFLE(a, b, HIGH_HALVES) : SHUFFLE(a, a, ZIP_HIGH));
      }
    }
}

ALWAYS_INLINE void prepare_last_axis(const visit *v, int parts)
{
  const int last = v->nodes->rank - 1;
  const uint64_t *restrict word = v->word;
  chunk *restrict c = v->c;
  const grid_axis *axis = v->nodes->axis + last;
  const int low = axis->shift;
  const uint64_t mask = (UINT64_C(1) << axis->bits) - 1;
  const NFFT_INT points = LANES / parts, blocks = ceil_div(axis->taps.width, points);
  for (NFFT_INT j = 0; j < CHUNK; j++) {
    const NFFT_INT cell = (NFFT_INT)(word[j] >> low & mask), shift = cell & (points - 1);
    c->column[j] = (cell - shift) * parts * (NFFT_INT)sizeof(real);
    c->along[j] = c->tap_rows + (j * (blocks + 1) + 1) * LANES - parts * shift;
  }
  make_tap_rows(v->tap[last], axis->taps.width, parts, blocks, c->tap_rows);
}

ALWAYS_INLINE void store_pairs(cplx *pairs, vec first, vec second)
{
  store(pairs, SHUFFLE(first, second, ZIP_LOW));
  store(pairs + CELLS, SHUFFLE(first, second, ZIP_HIGH));
}

ALWAYS_INLINE void double_taps(const visit *v)
{
  const real *restrict tap = v->tap[0];
  cplx *restrict pairs = v->pair_tap;
  for (int i = 0, end = v->depth * CHUNK; i < end; i += LANES)
    store_pairs(pairs + i, load(tap + i), load(tap + i));
}

/* A window that begins on an odd plane has a zero before its first tap. */
ALWAYS_INLINE void pair_taps(const visit *v)
{
  const NFFT_INT *place = v->patch->place[0];
  chunk *c = v->c;
  real is_odd[CHUNK];
  for (NFFT_INT j = 0; j < CHUNK; j++) {
    is_odd[j] = (real)(int)(c->cell[0][j] & 1);
    c->cell[0][j] = (NFFT_INT)((size_t)c->cell[0][j] / 2);
  }
  for (NFFT_INT j = 0; j < CHUNK && v->nodes->rank == 2; j++)
    c->rows[j] = place + c->cell[0][j];
  const real *restrict tap = v->tap[0];
  cplx *restrict pairs = v->pair_tap;
  const int end = v->depth * CHUNK;
  for (int j = 0; j < CHUNK; j += LANES) {
    const vec odd = load(is_odd + j);
    vec before = {0};
    for (int i = 0; i < end; i += CHUNK) {
      const vec first = load(tap + 2 * i + j), second = load(tap + 2 * i + CHUNK + j);
      store_pairs(pairs + i + j, choose(odd, before, first), choose(odd, first, second));
      before = second;
    }
  }
}

ALWAYS_INLINE void prefetch_chunk(const void *array, size_t size, size_t ahead)
{
  UNROLLED_FOR (size_t byte = 0; byte < CHUNK * size; byte += CACHE_LINE)
    __builtin_prefetch((const char *)array + ahead * CHUNK * size + byte, 0, 3);
}

ALWAYS_INLINE void make_taps(visit *v, NFFT_INT first, NFFT_INT end)
{
  const sorted_nodes *nodes = v->nodes;
  const int last = nodes->rank - 1;
  const uint64_t *restrict word = v->word = nodes->word + first;
  v->count = min_int(CHUNK, end - first);
  prefetch_chunk(word, sizeof *word, 4);
  for (int t = 0; t <= last; t++) {
    const grid_axis *axis = nodes->axis + t;
    prefetch_chunk(axis->offset + first, sizeof(real), 2);
    if (axis->taps.kind == NFFT_SOURCE_POLYNOMIAL)
      evaluate_taps(&axis->taps, axis->offset + first, CHUNK, v->tap[t]);
    else
      X(produce_taps)(&axis->taps, axis->offset + first, axis->stored + first * axis->stored_each,
                      v->count, v->tap[t], CHUNK);
    if (axis->taps.antisymmetric)
      for (int i = (axis->taps.width + 1) / 2 * CHUNK; i < axis->taps.width * CHUNK; i++)
        v->tap[t][i] = -v->tap[t][i];
  }
}

static inline void prepare_chunk(visit *v, NFFT_INT first, NFFT_INT end)
{
  make_taps(v, first, end);
  const sorted_nodes *nodes = v->nodes;
  const int last = nodes->rank - 1;
  const uint64_t *restrict word = v->word;
  chunk *restrict c = v->c;
  for (int t = 0; t < last; t++) {
    const grid_axis axis = {.shift = nodes->axis[t].shift, .bits = nodes->axis[t].bits};
    const NFFT_INT *place = v->patch->place[t];
    for (NFFT_INT j = 0; j < CHUNK; j++)
      c->rows[j] = place + (c->cell[t][j] = cell_of(&axis, word[j]));
  }
  if (v->patch->paired)
    pair_taps(v);
  else if (nodes->rank > 2)
    double_taps(v);
  if (v->patch->parts == 1)
    prepare_last_axis(v, 1);
  else
    prepare_last_axis(v, 2);
}

#endif
