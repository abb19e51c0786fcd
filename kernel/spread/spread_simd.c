/* The kernels of spread.h.
 *
 * Nodes are taken a chunk at a time. Their taps are made first, a node to a lane.
 * Then each node visits the grid with aligned vectors: it is the taps along the
 * last axis that are shifted, by an unaligned load from between zeros. A real
 * grid differs in the taps alone: its points in pairs pass for complex numbers. */
#include "spread/spread.h"

#include "spread/values_simd.h"
#include "spread/visits_simd.h"

typedef void visitor(const visit *v);

/* The loops are bound by the instructions that the CPU can issue, so the rows are
 * unrolled: in the wide instruction sets, for widths near that of the last axis. */
ALWAYS_INLINE bool is_unrolled(int rows, int vectors)
{
  return VECTOR_BYTES > 16 && vectors >= (rows - 4 + 2 * CELLS) / CELLS &&
         vectors <= (rows + 2 * CELLS) / CELLS;
}

#define TRY_ROWS(rows)                                                                             \
  if (is_unrolled(rows, vectors) && whole && width == (rows)) {                                    \
    visit_rows(v, rank, spread, vectors, rows, true);                                              \
    return;                                                                                        \
  }

#define TRY_PAIRS(pairs)                                                                           \
  if ((is_unrolled(2 * (pairs)-2, vectors) || is_unrolled(2 * (pairs)-1, vectors)) && whole &&     \
      v->depth == (pairs)) {                                                                       \
    visit_plane(v, spread, vectors, pairs, true, true);                                            \
    return;                                                                                        \
  }

ALWAYS_INLINE void visit_any(const visit *v, int rank, bool spread, int vectors)
{
  if (rank == 1) {
    visit_line(v, spread, vectors);
    return;
  }
  const int width = v->nodes->axis[v->nodes->rank - 2].taps.width;
  const NFFT_INT planes = band_depth(v->nodes->band_bits, width, v->patch->paired);
  const bool whole = rank > 2 || !spread || (v->patch->first <= 0 && v->patch->end >= planes);
  // clang-format off
  if (rank == 2 && v->patch->paired) {
    TRY_PAIRS(2) TRY_PAIRS(3) TRY_PAIRS(4) TRY_PAIRS(5) TRY_PAIRS(6) TRY_PAIRS(7) TRY_PAIRS(8)
    TRY_PAIRS(9)
    visit_plane(v, spread, vectors, v->depth, false, true);
    return;
  }
  TRY_ROWS(3) TRY_ROWS(4) TRY_ROWS(5) TRY_ROWS(6) TRY_ROWS(7) TRY_ROWS(8) TRY_ROWS(9) TRY_ROWS(10)
  TRY_ROWS(11) TRY_ROWS(12) TRY_ROWS(13) TRY_ROWS(14) TRY_ROWS(15) TRY_ROWS(16) TRY_ROWS(17)
  visit_rows(v, rank, spread, vectors, width, false);
  // clang-format on
}

#ifdef NFFT_PRECISION_LONG_DOUBLE

/* Its loops hold no row in registers, so they gain nothing from a constant length. */
static void visit_part(const visit *v, bool spread, NFFT_INT shape, NFFT_INT vectors)
{
  if (spread)
    visit_any(v, (int)shape + 1, true, (int)vectors);
  else
    visit_any(v, (int)shape + 1, false, (int)vectors);
}

#else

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

EACH_VECTOR_COUNT(VISITORS)
static visitor *const visitors[MAX_VECTORS][2][3] = {EACH_VECTOR_COUNT(VISITOR_NAMES)};

#define visit_part(v, spread, shape, vectors) visitors[(vectors)-1][spread][shape](v)

#endif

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
    visit_part(v, spread, shape, min_int(v->vectors - v->skipped, MAX_VECTORS));
  }
  if (v->skipped > MAX_VECTORS)
    skip_taps(v->c, MAX_VECTORS - v->skipped);
}

/* Beyond three axes, each combination of taps on axes 1, ..., rank - 3 is one
 * visit in three dimensions. */
static void visit_combinations(visit *v, bool spread)
{
  const int between = v->nodes->rank - 3;
  chunk *c = v->c;
  NFFT_INT i[MAX_RANK] = {0};
  v->plane_tap = v->products;
  while (!i[0]) {
    real weight[CHUNK];
    for (NFFT_INT j = 0; j < CHUNK; j++)
      weight[j] = 1, c->start[j] = c->column[j];
    for (int t = 1; t <= between; t++)
      for (NFFT_INT j = 0; j < CHUNK; j++) {
        weight[j] *= v->tap[t][i[t] * CHUNK + j];
        c->start[j] += v->patch->place[t][c->cell[t][j] + i[t]];
      }
    for (NFFT_INT k = 0; k < v->depth; k++)
      for (NFFT_INT j = 0; j < CHUNK; j++) {
        const cplx taps = v->pair_tap[k * CHUNK + j];
        v->products[k * CHUNK + j] = (cplx){taps.re * weight[j], taps.im * weight[j]};
      }
    visit_row_parts(v, spread);
    for (int t = between; ++i[t] == v->nodes->axis[t].taps.width && t > 0; t--)
      i[t] = 0;
  }
}

static void visit_grid(visit *v, bool spread)
{
  v->plane_tap = v->pair_tap;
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
  for (NFFT_INT first = begin; first < end; first += CHUNK) {
    prepare_chunk(&v, first, end);
    if (nodes->rank > 2)
      memset(v.c->sum, 0, CHUNK * sizeof(vec));
    visit_grid(&v, false);
    give_values(&v, first, f);
  }
}

static void spread(const sorted_nodes *nodes, const grid_patch *patch, NFFT_INT begin, NFFT_INT end,
                   const cplx *f, void *scratch)
{
  visit v = begin_visits(nodes, patch, f, scratch);
  for (NFFT_INT first = begin; first < end; first += CHUNK) {
    fetch_values(&v, first, end);
    prepare_chunk(&v, first, end);
    ready_values(&v, first);
    visit_grid(&v, true);
  }
}

const spread_kernels ISA(spread_kernels) = {THIS_SIMD, interpolate, spread};
