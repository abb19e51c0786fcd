#include "spread/stored.h"

#include "base/threads.h"
#include "window/sources.h"

enum {
  TASK_NODES = 1024
};

static NFFT_INT entries_from(const sorted_nodes *nodes, int t)
{
  NFFT_INT entries = 1;
  for (; t < nodes->rank; t++)
    entries *= nodes->axis[t].taps.width;
  return entries;
}

/* The products of the axes' taps, row-major, built up in place from the last axis. */
static void store_products(const sorted_nodes *nodes, NFFT_INT j)
{
  real *product = nodes->matrix + j * entries_from(nodes, 0);
  product[0] = 1;
  for (int t = nodes->rank - 1; t >= 0; t--) {
    const grid_axis *axis = nodes->axis + t;
    const NFFT_INT inner = entries_from(nodes, t + 1);
    for (NFFT_INT i = axis->taps.width - 1; i >= 0; i--) {
      const real tap = (real)exact_tap(&axis->taps, axis->offset[j], i);
      for (NFFT_INT l = 0; l < inner; l++)
        product[i * inner + l] = tap * product[l];
    }
  }
}

static void store_task(const void *context, NFFT_INT task, int worker)
{
  (void)worker;
  const sorted_nodes *nodes = context;
  const NFFT_INT end = min_int((task + 1) * TASK_NODES, nodes->band_begin[nodes->bands]);
  for (NFFT_INT j = task * TASK_NODES; j < end; j++) {
    if (nodes->matrix)
      store_products(nodes, j);
    for (const grid_axis *axis = nodes->axis; axis < nodes->axis + nodes->rank; axis++)
      X(store_node)(&axis->taps, axis->offset[j], axis->stored + j * axis->stored_each);
  }
}

void X(store_taps)(sorted_nodes *nodes, arena *memory, int threads)
{
  const NFFT_INT M = nodes->band_begin[nodes->bands];
  const nfft_window_source kind = nodes->axis[0].taps.kind;
  if (kind == NFFT_SOURCE_POLYNOMIAL)
    return;
  for (grid_axis *axis = nodes->axis; axis < nodes->axis + nodes->rank; axis++) {
    axis->stored_each = X(stored_per_node)(kind, axis->taps.width);
    axis->stored = TAKE(memory, M * axis->stored_each, real);
  }
  if (kind == NFFT_SOURCE_FULL)
    nodes->matrix = X(arena_take)(memory, M, (size_t)entries_from(nodes, 0) * sizeof(real));
  if (!memory->failed)
    X(parallel_for)(threads, ceil_div(M, TASK_NODES), store_task, nodes);
}

typedef struct {
  const sorted_nodes *nodes;
  const grid_patch *patch;
  uint64_t word;
  const real *entry; /* the next */
  bool spread;
  cplx value; /* to spread */
} matrix_row;

/* Visits the node's part of the grid from axis t on. Gives its weighted sum, unless it spreads. */
// NOLINTNEXTLINE(misc-no-recursion): one level for each axis
static cplx visit(matrix_row *row, int t, cplx *grid)
{
  const grid_axis *axis = row->nodes->axis + t;
  const NFFT_INT cell = cell_of(axis, row->word), end = cell + axis->taps.width;
  cplx sum = {0, 0};
  if (t == row->nodes->rank - 1) {
    const real *entry = row->entry;
    const cplx value = row->value;
    const bool real_grid = row->patch->parts == 1;
    for (NFFT_INT l = cell; l < end; l++, entry++) {
      const cplx point = load_element(grid, l, real_grid);
      if (row->spread)
        store_element(grid, l, real_grid,
                      (cplx){point.re + *entry * value.re, point.im + *entry * value.im});
      else
        sum.re += *entry * point.re, sum.im += *entry * point.im;
    }
    row->entry = entry;
    return sum;
  }
  for (NFFT_INT l = cell; l < end; l++) {
    if (row->spread && t == 0 && (l < row->patch->first || l >= row->patch->end)) {
      row->entry += entries_from(row->nodes, 1);
      continue;
    }
    const cplx part = visit(row, t + 1, (cplx *)((char *)grid + row->patch->place[t][l]));
    sum.re += part.re, sum.im += part.im;
  }
  return sum;
}

static cplx weighted(const sorted_nodes *nodes, NFFT_INT j, cplx value)
{
  return nodes->weight ? multiply(value, nodes->weight[j]) : value;
}

static void interpolate(const sorted_nodes *nodes, const grid_patch *patch, NFFT_INT begin,
                        NFFT_INT end, cplx *f, void *scratch)
{
  (void)scratch;
  matrix_row row = {nodes, patch, .entry = nodes->matrix + begin * entries_from(nodes, 0)};
  for (NFFT_INT j = begin; j < end; j++) {
    row.word = nodes->word[j];
    store_element(f, value_index(nodes, patch, j), patch->real_values,
                  weighted(nodes, j, visit(&row, 0, patch->grid)));
  }
}

static void spread(const sorted_nodes *nodes, const grid_patch *patch, NFFT_INT begin, NFFT_INT end,
                   const cplx *f, void *scratch)
{
  (void)scratch;
  matrix_row row = {nodes, patch, .entry = nodes->matrix + begin * entries_from(nodes, 0),
                    .spread = true};
  for (NFFT_INT j = begin; j < end; j++) {
    row.word = nodes->word[j];
    const NFFT_INT index = value_index(nodes, patch, j);
    row.value = weighted(nodes, j, conjugated(load_element(f, index, patch->real_values)));
    (void)visit(&row, 0, patch->grid);
  }
}

const spread_kernels X(matrix_kernels) = {NFFT_SIMD_BASELINE, interpolate, spread};
