/* The kernels of spread.h.
 *
 * Nodes are taken a chunk at a time. Their taps are made first, a node to a lane.
 * Then each node visits the grid with aligned vectors: it is the taps along the
 * last axis that are shifted, by an unaligned load from between zeros. With three
 * axes or more the chunk visits one plane after another, so that a plane's cache
 * lines serve all its nodes while they are in the first-level cache. */
#include "spread/spread.h"

#include "spread/chunk.h"
#include "spread/rows_simd.h"
#include "window/taps_simd.h"

typedef struct {
  const sorted_nodes *nodes;
  const grid_patch *patch;
  chunk *c;
  real *tap[MAX_RANK + 1]; /* [t][i * CHUNK + j]; one more for products */
  int vectors;             /* under a window along the last axis, at its worst shift */
  const cplx *f;
  const uint64_t *word; /* of the chunk's nodes */
  NFFT_INT count;
  /* This visit: its first vector, whether sums begin with it, and in three
   * dimensions and more its weights by plane. */
  int skipped;
  bool fresh;
  const real *plane_tap;
} visit;

static visit begin_visits(const sorted_nodes *nodes, const grid_patch *patch, const cplx *f,
                          void *scratch)
{
  visit v = {.nodes = nodes, .patch = patch, .c = scratch, .f = f};
  const int width = nodes->axis[nodes->rank - 1].taps.width;
  int widest = 0;
  for (int t = 0; t < nodes->rank; t++)
    widest = (int)max_int(widest, nodes->axis[t].taps.width);
  for (int t = 0; t <= MAX_RANK; t++)
    v.tap[t] =
        v.c->tap_rows + tap_rows_reals(width) + min_int(t, nodes->rank) * tap_table_reals(widest);
  v.vectors = (int)ceil_div(width + CELLS - 1, CELLS);
  return v;
}

/* Turns the last axis's table into a row of taps for each node. */
ALWAYS_INLINE void make_tap_rows(const real *tap, NFFT_INT blocks, real *rows)
{
  const NFFT_INT stride = (blocks + 1) * LANES;
  for (NFFT_INT block = 0; block < blocks; block++)
    for (NFFT_INT j = 0; j < CHUNK; j += LANES) {
      vec pairs[CELLS];
      UNROLLED_FOR (NFFT_INT i = 0; i < CELLS; i++)
        pairs[i] = load(tap + (block * CELLS + i) * CHUNK + j);
      interleave(pairs, false);
      real *row = rows + j * stride + (block + 1) * LANES;
      UNROLLED_FOR (NFFT_INT i = 0; i < CELLS; i++) {
        store(row + 2 * i * stride, SHUFFLE(pairs[i], pairs[i], ZIP_LOW));
        store(row + (2 * i + 1) * stride, SHUFFLE(pairs[i], pairs[i], ZIP_HIGH));
      }
    }
}

ALWAYS_INLINE void prefetch_chunk(const void *array, size_t size, size_t ahead)
{
  UNROLLED_FOR (size_t byte = 0; byte < CHUNK * size; byte += CACHE_LINE)
    __builtin_prefetch((const char *)array + ahead * CHUNK * size + byte, 0, 3);
}

static void prepare_chunk(visit *v, NFFT_INT first, NFFT_INT end)
{
  const sorted_nodes *nodes = v->nodes;
  const int last = nodes->rank - 1;
  const uint64_t *restrict word = v->word = nodes->word + first;
  chunk *restrict c = v->c;
  v->count = min_int(CHUNK, end - first);
  prefetch_chunk(word, sizeof *word, 3);
  for (int t = 0; t <= last; t++) {
    prefetch_chunk(nodes->axis[t].offset + first, sizeof(real), 2);
    evaluate_taps(&nodes->axis[t].taps, nodes->axis[t].offset + first, CHUNK, v->tap[t]);
  }
  for (int t = 0; t < last; t++) {
    const grid_axis axis = nodes->axis[t];
    const NFFT_INT *place = v->patch->place[t];
    for (NFFT_INT j = 0; j < CHUNK; j++)
      c->rows[j] = place + (c->cell[t][j] = cell_of(&axis, word[j]));
  }
  const grid_axis axis = nodes->axis[last];
  const NFFT_INT blocks = ceil_div(axis.taps.width, CELLS), stride = (blocks + 1) * LANES;
  for (NFFT_INT j = 0; j < CHUNK; j++) {
    const NFFT_INT cell = cell_of(&axis, word[j]), shift = cell & (CELLS - 1);
    c->column[j] = (cell - shift) * (NFFT_INT)sizeof(cplx);
    c->along[j] = c->tap_rows + j * stride + LANES - 2 * shift;
  }
  make_tap_rows(v->tap[last], blocks, c->tap_rows);
}

/* The values lie in the caller's order, so each is a cache miss. Asking for the
 * next chunk's one by one hides those behind the arithmetic. */
ALWAYS_INLINE void prefetch_value(const visit *v, int index_shift, NFFT_INT j)
{
  __builtin_prefetch(v->f + (v->word[j + CHUNK] >> index_shift), 0, 2);
}

ALWAYS_INLINE void add_to_sum(chunk *c, NFFT_INT j, vec part, bool fresh)
{
  store(c->sum + j * CELLS, fresh ? part : part + load(c->sum + j * CELLS));
}

ALWAYS_INLINE char *first_vector(const visit *v)
{
  return (char *)(v->patch->grid + (NFFT_INT)v->skipped * CELLS);
}

ALWAYS_INLINE void visit_line(const visit *shared, bool spread, int vectors)
{
  const visit v = *shared;
  const int index_shift = v.nodes->index_shift;
  char *grid = first_vector(&v);
  for (NFFT_INT j = 0; j < v.count; j++) {
    cplx *row = row_at(grid, v.c->column[j]);
    const real *along = v.c->along[j];
    prefetch_value(&v, index_shift, j);
    if (spread) {
      const vec value = broadcast_cell(v.c->value + j);
      UNROLLED_FOR (NFFT_INT k = 0; k < vectors; k++)
        store(row + k * CELLS, load(row + k * CELLS) + value * load(along + k * LANES));
    } else {
      vec total = load(row) * load(along);
      UNROLLED_FOR (NFFT_INT k = 1; k < vectors; k++)
        total += load(row + k * CELLS) * load(along + k * LANES);
      add_to_sum(v.c, j, total, v.fresh);
    }
  }
}

ALWAYS_INLINE void visit_plane(const visit *shared, bool spread, int vectors)
{
  const visit v = *shared;
  const int index_shift = v.nodes->index_shift;
  const NFFT_INT width = v.nodes->axis[0].taps.width;
  const NFFT_INT first = v.patch->first, end = v.patch->end;
  const bool whole = first <= 0 && end >= ((NFFT_INT)1 << v.nodes->band_bits) + width - 1;
  char *grid = first_vector(&v);
  for (NFFT_INT j = 0; j < v.count; j++) {
    footprint under = {grid + v.c->column[j], v.c->rows[j], shared->tap[0] + j, width,
                       v.c->along[j]};
    prefetch_value(&v, index_shift, j);
    if (spread && __builtin_expect(!whole, 0)) {
      const NFFT_INT cell = v.c->cell[0][j], from = min_int(max_int(first - cell, 0), width);
      under.place += from, under.tap += from * CHUNK;
      under.rows = max_int(min_int(end - cell, width) - from, 0);
    }
    if (spread)
      write_rows(under, broadcast_cell(v.c->value + j), vectors);
    else
      add_to_sum(v.c, j, read_rows(under, vectors), v.fresh);
  }
}

ALWAYS_INLINE void visit_planes(const visit *v, bool spread, int vectors)
{
  const int across = v->nodes->rank - 2;
  const NFFT_INT depth = v->nodes->axis[0].taps.width, width = v->nodes->axis[across].taps.width;
  chunk *c = v->c;
  const NFFT_INT *level = c->cell[0];
  const real *tap = v->tap[across];
  NFFT_INT p = level[0], end = level[v->count - 1] + depth;
  if (spread)
    p = max_int(p, v->patch->first), end = min_int(end, v->patch->end);
  for (NFFT_INT from = 0, to = 0; p < end; p++) {
    char *grid = first_vector(v) + v->patch->place[0][p];
    const real *plane_tap = v->plane_tap + p * CHUNK;
    for (; to < v->count && level[to] <= p; to++)
      prefetch_value(v, v->nodes->index_shift, to);
    while (level[from] + depth <= p)
      from++;
    for (NFFT_INT j = from; j < to; j++) {
      const real weight = plane_tap[j - level[j] * CHUNK];
      const footprint under = {grid + c->start[j], c->rows[j], tap + j, width, c->along[j]};
      if (spread)
        write_rows(under, broadcast_cell(c->value + j) * weight, vectors);
      else
        add_to_sum(c, j, read_rows(under, vectors) * weight, false);
    }
  }
}

typedef void visitor(const visit *v);

#define VISITOR(shape, direction, spread, vectors)                                                 \
  static void direction##_##shape##_##vectors(const visit *v)                                      \
  {                                                                                                \
    visit_##shape(v, spread, vectors);                                                             \
  }
#define VISITORS(vectors)                                                                          \
  VISITOR(line, read, false, vectors)                                                              \
  VISITOR(plane, read, false, vectors)                                                             \
  VISITOR(planes, read, false, vectors)                                                            \
  VISITOR(line, write, true, vectors)                                                              \
  VISITOR(plane, write, true, vectors)                                                             \
  VISITOR(planes, write, true, vectors)
#define VISITOR_NAMES(vectors)                                                                     \
  {{read_line_##vectors, read_plane_##vectors, read_planes_##vectors},                             \
   {write_line_##vectors, write_plane_##vectors, write_planes_##vectors}},
#if MAX_VECTORS == 4
#define EACH_VECTOR_COUNT(f) f(1) f(2) f(3) f(4)
#else
#define EACH_VECTOR_COUNT(f) f(1) f(2) f(3) f(4) f(5) f(6) f(7) f(8)
#endif

EACH_VECTOR_COUNT(VISITORS)
static visitor *const visitors[MAX_VECTORS][2][3] = {EACH_VECTOR_COUNT(VISITOR_NAMES)};

static void skip_taps(chunk *c, NFFT_INT vectors)
{
  for (NFFT_INT j = 0; j < CHUNK; j++)
    c->along[j] += vectors * LANES;
}

static void visit_row_parts(visit *v, bool spread)
{
  const NFFT_INT shape = min_int(v->nodes->rank, 3) - 1;
  for (v->skipped = 0; v->skipped < v->vectors; v->skipped += MAX_VECTORS) {
    v->fresh = v->skipped == 0;
    if (!v->fresh)
      skip_taps(v->c, MAX_VECTORS);
    visitors[min_int(v->vectors - v->skipped, MAX_VECTORS) - 1][spread][shape](v);
  }
  if (v->skipped > MAX_VECTORS)
    skip_taps(v->c, MAX_VECTORS - v->skipped);
}

/* Beyond three axes, each combination of taps on axes 1, ..., rank - 3 is one
 * visit in three dimensions. */
static void visit_combinations(visit *v, bool spread)
{
  const int between = v->nodes->rank - 3;
  real *product = v->tap[v->nodes->rank];
  chunk *c = v->c;
  NFFT_INT i[MAX_RANK] = {0};
  v->plane_tap = product;
  while (!i[0]) {
    real weight[CHUNK];
    for (NFFT_INT j = 0; j < CHUNK; j++)
      weight[j] = 1, c->start[j] = c->column[j];
    for (int t = 1; t <= between; t++)
      for (NFFT_INT j = 0; j < CHUNK; j++) {
        weight[j] *= v->tap[t][i[t] * CHUNK + j];
        c->start[j] += v->patch->place[t][c->cell[t][j] + i[t]];
      }
    for (NFFT_INT k = 0; k < v->nodes->axis[0].taps.width; k++)
      for (NFFT_INT j = 0; j < CHUNK; j++)
        product[k * CHUNK + j] = v->tap[0][k * CHUNK + j] * weight[j];
    visit_row_parts(v, spread);
    for (int t = between; ++i[t] == v->nodes->axis[t].taps.width && t > 0; t--)
      i[t] = 0;
  }
}

static void visit_grid(visit *v, bool spread)
{
  v->plane_tap = v->tap[0];
  if (v->nodes->rank == 3)
    memcpy(v->c->start, v->c->column, sizeof v->c->start);
  if (v->nodes->rank > 3)
    visit_combinations(v, spread);
  else
    visit_row_parts(v, spread);
}

static void interpolate(const sorted_nodes *nodes, const grid_patch *patch, NFFT_INT begin,
                        NFFT_INT end, cplx *f, void *scratch)
{
  visit v = begin_visits(nodes, patch, f, scratch);
  chunk *c = scratch;
  const int index_shift = nodes->index_shift;
  for (NFFT_INT first = begin; first < end; first += CHUNK) {
    prepare_chunk(&v, first, end);
    if (nodes->rank > 2)
      memset(c->sum, 0, CHUNK * sizeof(vec));
    visit_grid(&v, false);
    for (NFFT_INT j = 0; j < v.count; j += CELLS)
      store(c->value + j, sum_rows(c->sum + j * CELLS));
    for (NFFT_INT j = 0, count = v.count; j < count; j++)
      f[v.word[j] >> index_shift] = c->value[j];
  }
}

static void spread(const sorted_nodes *nodes, const grid_patch *patch, NFFT_INT begin, NFFT_INT end,
                   const cplx *f, void *scratch)
{
  visit v = begin_visits(nodes, patch, f, scratch);
  chunk *c = scratch;
  const int index_shift = nodes->index_shift;
  for (NFFT_INT first = begin; first < end; first += CHUNK) {
    for (NFFT_INT j = 0; j < min_int(CHUNK, end - first); j++)
      c->value[j] = f[nodes->word[first + j] >> index_shift];
    prepare_chunk(&v, first, end);
    for (NFFT_INT j = 0; j < CHUNK; j += CELLS)
      store(c->value + j, load(c->value + j) * conjugator());
    visit_grid(&v, true);
  }
}

const spread_kernels ISA(spread_kernels) = {THIS_SIMD, interpolate, spread};
