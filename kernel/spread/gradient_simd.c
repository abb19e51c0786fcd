/* Values and gradients from one grid: the derivative by a coordinate has the window's slope in
 * place of the window on that axis. Each grid point is read once for all of them. */
#include "spread/chunk_simd.h"
#include "spread/rows_simd.h"

/* Vectors of a row at a time: with two sums each, they fit the registers of the x87 or of AVX2. */
enum {
#ifdef NFFT_PRECISION_LONG_DOUBLE
  GROUP = 1
#else
  GROUP = 4
#endif
};

/* One node's sums over some rows. */
typedef struct {
  vec value, across, along; /* with the slopes on no axis, on that of the rows, on the last */
} row_sums;

/* `values` is a chunk with the taps, and `slopes` the same with their derivatives. */
typedef struct {
  visit values, slopes;
} pair;

ALWAYS_INLINE void add_rows(const pair *v, NFFT_INT j, char *plane, NFFT_INT skipped, int vectors,
                            row_sums *sums)
{
  const int t = v->values.nodes->rank - 2;
  vec plain[GROUP], sloped[GROUP];
  UNROLLED_FOR (NFFT_INT k = 0; k < vectors; k++)
    plain[k] = sloped[k] = (vec){0};
  plane += skipped * (NFFT_INT)sizeof(vec);
  if (t < 0) {
    UNROLLED_FOR (NFFT_INT k = 0; k < vectors; k++)
      plain[k] = load((cplx *)plane + k * CELLS);
  } else {
    const real *tap = v->values.tap[t] + j, *slope = v->slopes.tap[t] + j;
    const NFFT_INT *place = v->values.c->rows[j], rows = v->values.nodes->axis[t].taps.width;
#ifdef NFFT_PRECISION_LONG_DOUBLE
    cplx by_taps = {0, 0}, by_slopes = {0, 0}; /* as in read_rows */
    for (NFFT_INT i = 0; i < rows; i++) {
      const cplx *point = row_at(plane, place[i]);
      add_product(&by_taps, point, tap + i * CHUNK, 0);
      add_product(&by_slopes, point, slope + i * CHUNK, 0);
    }
    plain[0] = load(&by_taps), sloped[0] = load(&by_slopes);
#else
    for (NFFT_INT i = 0; i < rows; i++) {
      const cplx *row = row_at(plane, place[i]);
      UNROLLED_FOR (NFFT_INT k = 0; k < vectors; k++) {
        const vec points = load(row + k * CELLS);
        plain[k] += points * tap[i * CHUNK], sloped[k] += points * slope[i * CHUNK];
      }
    }
#endif
  }
  const real *along = v->values.c->along[j] + skipped * LANES;
  sums->value += sum_along(plain, along, vectors);
  sums->across += sum_along(sloped, along, vectors);
  sums->along += sum_along(plain, v->slopes.c->along[j] + skipped * LANES, vectors);
}

/* `tail` is the number of vectors in the last group. */
ALWAYS_INLINE row_sums sum_plane(const pair *v, NFFT_INT j, char *plane, int tail)
{
  row_sums sums = {{0}, {0}, {0}};
  NFFT_INT skipped = 0;
  for (; skipped + tail < v->values.vectors; skipped += GROUP)
    add_rows(v, j, plane, skipped, GROUP, &sums);
  add_rows(v, j, plane, skipped, tail, &sums);
  return sums;
}

/* Over the planes of axis t, which is the last but two. total[0] is the value, and total[1],
 * total[2] and total[3] are the derivatives along the last three axes. */
ALWAYS_INLINE void sum_planes(const pair *v, NFFT_INT j, char *grid, int tail, vec total[4])
{
  const int t = v->values.nodes->rank - 3;
  row_sums all = {{0}, {0}, {0}};
  vec through = {0};
  if (t < 0)
    all = sum_plane(v, j, grid, tail);
  for (NFFT_INT i = 0; t >= 0 && i < v->values.nodes->axis[t].taps.width; i++) {
    const NFFT_INT place = v->values.patch->place[t][v->values.c->cell[t][j] + i];
    const row_sums plane = sum_plane(v, j, grid + place, tail);
    const real tap = v->values.tap[t][i * CHUNK + j];
    all.value += plane.value * tap, all.across += plane.across * tap;
    all.along += plane.along * tap;
    through += plane.value * v->slopes.tap[t][i * CHUNK + j];
  }
  total[0] = all.value, total[1] = all.along, total[2] = all.across, total[3] = through;
}

/* The sums over the axes from t on: the value, and then the derivatives from the last axis back. */
// NOLINTNEXTLINE(misc-no-recursion): one level for each axis
static void sum_from(const pair *v, NFFT_INT j, int t, char *grid, vec total[MAX_RANK + 1])
{
  const int axes = v->values.nodes->rank - t;
  if (axes <= 3) {
    switch ((v->values.vectors - 1) % GROUP) {
    case 0:
      sum_planes(v, j, grid, 1, total);
      return;
    case 1:
      sum_planes(v, j, grid, 2, total);
      return;
    case 2:
      sum_planes(v, j, grid, 3, total);
      return;
    default:
      sum_planes(v, j, grid, GROUP, total);
      return;
    }
  }
  memset(total, 0, (size_t)(axes + 1) * sizeof *total);
  for (NFFT_INT i = 0; i < v->values.nodes->axis[t].taps.width; i++) {
    vec part[MAX_RANK + 1];
    sum_from(v, j, t + 1, grid + v->values.patch->place[t][v->values.c->cell[t][j] + i], part);
    for (int u = 0; u < axes; u++)
      total[u] += part[u] * v->values.tap[t][i * CHUNK + j];
    total[axes] += part[0] * v->slopes.tap[t][i * CHUNK + j];
  }
}

/* The results of CELLS nodes from j on, so that one pass adds up the vectors of all. */
static void store_group(const pair *v, NFFT_INT j, cplx *f, cplx *gradient, NFFT_INT d)
{
  const sorted_nodes *nodes = v->values.nodes;
  const NFFT_INT count = min_int(CELLS, v->values.count - j);
  const NFFT_INT first = v->values.word - nodes->word + j;
  vec total[MAX_RANK + 1], square[MAX_RANK + 1][CELLS];
  for (NFFT_INT i = 0; i < CELLS; i++) {
    if (i < count) {
      const NFFT_INT later = value_index(nodes, v->values.patch, first + i + CHUNK);
      __builtin_prefetch(f + later, 0, 2);
      __builtin_prefetch(gradient + d * later, 0, 2);
      __builtin_prefetch(gradient + d * later + d - 1, 0, 2);
      sum_from(v, j + i, 0, (char *)v->values.patch->grid + v->values.c->column[j + i], total);
    }
    for (int u = 0; u <= nodes->rank; u++)
      store(square[u] + i, total[u]);
  }
  for (int u = 0; u <= nodes->rank; u++) {
    const grid_axis *axis = nodes->axis + nodes->rank - max_int(u, 1);
    cplx sum[CELLS];
    store(sum, sum_rows((const cplx *)square[u]));
    for (NFFT_INT i = 0; i < count; i++) {
      const NFFT_INT index = value_index(nodes, v->values.patch, first + i);
      if (u == 0)
        f[index] = sum[i];
      else
        gradient[d * index + axis->coordinate] =
            (cplx){(real)(sum[i].re * axis->stretch), (real)(sum[i].im * axis->stretch)};
    }
  }
}

static void interpolate(const sorted_nodes *nodes, const grid_patch *patch, NFFT_INT begin,
                        NFFT_INT end, cplx *f, cplx *gradient, NFFT_INT d, void *scratch)
{
  const sorted_nodes sloped = with_slopes(nodes);
  pair v = {begin_visits(nodes, patch, f, scratch),
            begin_visits(&sloped, patch, f, second_chunk(nodes, scratch))};
  for (NFFT_INT first = begin; first < end; first += CHUNK) {
    prepare_chunk(&v.values, first, end);
    prepare_chunk(&v.slopes, first, end);
    for (NFFT_INT j = 0; j < v.values.count; j += CELLS)
      store_group(&v, j, f, gradient, d);
  }
}

const gradient_kernels ISA(gradient_kernels) = {interpolate};
