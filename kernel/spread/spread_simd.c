/* The kernels of spread.h.
 *
 * Nodes are taken a chunk at a time. Their taps are made first, a node to a lane.
 * Then each node visits the grid with aligned vectors: it is the taps along the
 * last axis that are shifted, by an unaligned load from between zeros. */
#include "spread/spread.h"

#include "spread/visits_simd.h"
#include "window/sources.h"
#include "window/taps_simd.h"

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
    const grid_axis *axis = nodes->axis + t;
    prefetch_chunk(axis->offset + first, sizeof(real), 2);
    if (axis->taps.kind == NFFT_SOURCE_POLYNOMIAL)
      evaluate_taps(&axis->taps, axis->offset + first, CHUNK, v->tap[t]);
    else
      X(produce_taps)
    (&axis->taps, axis->offset + first, axis->stored + first * axis->stored_each, v->count,
     v->tap[t], CHUNK);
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

typedef void visitor(const visit *v);

/* The loops are bound by the instructions that the CPU can issue, so the rows are
 * unrolled: in the wide instruction sets, for widths near that of the last axis. */
ALWAYS_INLINE bool is_unrolled(int rows, int vectors)
{
  return VECTOR_BYTES > 16 && vectors >= (rows - 3 + 2 * CELLS) / CELLS &&
         vectors <= (rows + 2 * CELLS) / CELLS;
}

#define TRY_ROWS(rows)                                                                             \
  if (is_unrolled(rows, vectors) && whole && width == (rows)) {                                    \
    visit_rows(v, rank, spread, vectors, rows, true);                                              \
    return;                                                                                        \
  }

ALWAYS_INLINE void visit_any(const visit *v, int rank, bool spread, int vectors)
{
  if (rank == 1) {
    visit_line(v, spread, vectors);
    return;
  }
  const int width = v->nodes->axis[v->nodes->rank - 2].taps.width;
  const NFFT_INT planes = ((NFFT_INT)1 << v->nodes->band_bits) + width - 1;
  const bool whole = rank > 2 || !spread || (v->patch->first <= 0 && v->patch->end >= planes);
  // clang-format off
  TRY_ROWS(3) TRY_ROWS(4) TRY_ROWS(5) TRY_ROWS(6) TRY_ROWS(7) TRY_ROWS(8) TRY_ROWS(9) TRY_ROWS(10)
  TRY_ROWS(11) TRY_ROWS(12) TRY_ROWS(13) TRY_ROWS(14) TRY_ROWS(15) TRY_ROWS(16) TRY_ROWS(17)
  visit_rows(v, rank, spread, vectors, width, false);
  // clang-format on
}

#define VISITOR(direction, spread, rank, vectors)                                                  \
  static void direction##_##rank##d_##vectors(const visit *v)                                      \
  {                                                                                                \
    visit_any(v, rank, spread, vectors);                                                           \
  }
#define VISITORS(vectors)                                                                          \
  VISITOR(read, false, 1, vectors)                                                                 \
  VISITOR(read, false, 2, vectors)                                                                 \
  VISITOR(read, false, 3, vectors)                                                                 \
  VISITOR(write, true, 1, vectors)                                                                 \
  VISITOR(write, true, 2, vectors)                                                                 \
  VISITOR(write, true, 3, vectors)
#define VISITOR_NAMES(vectors)                                                                     \
  {{read_1d_##vectors, read_2d_##vectors, read_3d_##vectors},                                      \
   {write_1d_##vectors, write_2d_##vectors, write_3d_##vectors}},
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
