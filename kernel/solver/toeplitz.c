/* Lays out and makes the Toeplitz form. */
#include "solver/toeplitz.h"

#include "base/status.h"
#include "base/threads.h"
#include "fft/lengths.h"
#include "fft/plain.h"

#include <string.h>

/* The cheapest of the first few lengths that hold it. */
static NFFT_INT circulant_length(NFFT_INT N)
{
  NFFT_INT best = X(next_length)(2 * N - 1);
  for (NFFT_INT n = best; 2 * n < 5 * N; n = X(next_length)(n + 1))
    best = X(line_cost)(n, NFFT_SIMD_AUTO) < X(line_cost)(best, NFFT_SIMD_AUTO) ? n : best;
  return best;
}

/* Of the lines of axis 0, which is split if it is long and alone. */
static NFFT_INT line_length(const toeplitz *T)
{
  return T->rank == 1 ? X(split_length)(T->axis[0].n) : T->axis[0].n;
}

static NFFT_INT scratch_length(const toeplitz *T)
{
  const NFFT_INT n = T->axis[0].n, length = line_length(T);
  NFFT_INT scratch = length < n ? X(split_scratch)(n / length, length) : 0;
  for (int t = 0; t < T->rank && length == n; t++)
    scratch = max_int(scratch, X(column_scratch)(T->axis[t].n, T->columns[t]));
  return scratch;
}

static NFFT_INT stage_length(const toeplitz *T, int t)
{
  return T->axis[t].n * (t + 1 < T->rank ? padded_row(T->columns[t]) : 1);
}

static plain_fft whole_fft(const toeplitz *T)
{
  plain_fft fft = {.rank = T->rank};
  for (int t = 0; t < T->rank; t++)
    fft.n[t] = T->axis[t].n;
  (void)X(plain_lay_out)(&fft);
  return fft;
}

/* The peak is in the set-up, which holds the circulant's first column beside the slab and the
 * eigenvalues, and lets FFTW plan its lines in four lines' room. */
static void count_bytes(toeplitz *T)
{
  const double planner = 128 << 10;
  const plain_fft fft = whole_fft(T);
  NFFT_INT own = scratch_length(T) + fft.scratch_length, line = line_length(T);
  for (int t = 1; t < T->rank; t++)
    own += stage_length(T, t), line = max_int(line, T->axis[t].n);
  T->worker_bytes = (double)own * sizeof(cplx);
  T->bytes = (2.5 * (double)T->points + (double)(4 * line + 2 * fft.table_length)) * sizeof(cplx) +
             T->worker_bytes + planner;
}

bool X(toeplitz_lay_out)(toeplitz *T, const linear_map *map)
{
  if (map->d < 1 || !map->N || map->real_coefficients || map->real_values || map->sum)
    return false;
  double modes = 1, points = 1;
  for (int t = 0; t < map->d; t++) {
    if (map->N[t] < 1 || (map->N[t] > 1 && T->rank == MAX_RANK) || map->N[t] > map->N_total)
      return false;
    if (map->N[t] == 1)
      continue;
    T->axis[T->rank++] =
        (pruned_axis){.N = map->N[t], .n = circulant_length(map->N[t]), .order = map->order};
    modes *= (double)map->N[t], points *= (double)T->axis[T->rank - 1].n;
  }
  if (T->rank == 0 || modes != (double)map->N_total || points > (double)PTRDIFF_MAX / 256)
    return false;
  const double copy = 0.03 * sizeof(cplx); /* nanoseconds, as in gridding/cost.c */
  double lines = modes;
  for (int t = 0; t < T->rank; t++) {
    const pruned_axis *axis = T->axis + t;
    T->columns[t] = (t ? T->columns[t - 1] : map->N_total) / axis->N;
    lines /= (double)axis->N;
    T->nanoseconds +=
        2 * lines * (X(column_cost)(axis->n, NFFT_SIMD_AUTO) + copy * (double)(axis->N + axis->n));
    lines *= (double)axis->n;
  }
  T->points = (NFFT_INT)points;
  count_bytes(T);
  return true;
}

/* Copies a column of the matrix into the circulant's first. `far` has a bit for each axis on which
 * the column's frequency is the highest, and not the lowest. */
// NOLINTNEXTLINE(misc-no-recursion): one level for each axis
static void place_column(const toeplitz *T, int t, unsigned far, const cplx *column, cplx *first,
                         real weight)
{
  const pruned_axis *axis = T->axis + t;
  const NFFT_INT own = far >> t & 1 ? (axis->N - 1) / 2 : -(axis->N / 2);
  NFFT_INT step = 1;
  for (int u = t + 1; u < T->rank; u++)
    step *= T->axis[u].n;
  for (int side = 0; side < 2; side++) {
    const mode_run run = modes_on_side(axis->N, axis->order, side);
    for (NFFT_INT i = 0; i < run.count; i++) {
      const NFFT_INT difference = run.k + i - own;
      const cplx *from = column + (run.index + i) * T->columns[t];
      cplx *to = first + (difference < 0 ? difference + axis->n : difference) * step;
      /* The negative differences on axis 0 give the conjugates of the positive ones. */
      const real factor = t == 0 && difference ? 2 * weight : weight;
      if (t == T->rank - 1)
        *to = (cplx){factor * from->re, factor * from->im};
      else
        place_column(T, t + 1, far, from, to, factor);
    }
  }
}

/* The columns at the corners hold every difference. They come from the map itself, so the nodes
 * are not needed. */
static nfft_status find_entries(const toeplitz *T, const linear_map *map, const real *w,
                                cplx *column, cplx *values, cplx *first)
{
  for (unsigned far = 0; far < 1U << T->rank; far += 2) {
    NFFT_INT index = 0;
    for (int t = 0; t < T->rank; t++) {
      const mode_run run = modes_on_side(T->axis[t].N, T->axis[t].order, !(far >> t & 1));
      index += (run.index + (far >> t & 1 ? run.count - 1 : 0)) * T->columns[t];
    }
    memset(column, 0, (size_t)map->N_total * sizeof *column);
    column[index].re = 1;
    nfft_status status = map->apply(map, column, values);
    for (NFFT_INT j = 0; w && j < map->M_total && status >= 0; j++)
      values[j].re *= w[j], values[j].im *= w[j];
    if (status < 0 || (status = map->apply_adjoint(map, values, column)) < 0)
      return status;
    place_column(T, 0, far, column, first, 1 / (real)T->points);
  }
  return NFFT_OK;
}

static nfft_status find_eigenvalues(toeplitz *T, const linear_map *map, const real *w, cplx *column,
                                    cplx *values, nfft_simd simd)
{
  arena memory = {0};
  plain_fft fft = whole_fft(T);
  X(plain_prepare)(&fft, &memory, NFFT_EFFORT_ESTIMATE, simd);
  cplx *first = X(arena_zeros)(&memory, T->points, sizeof(cplx));
  cplx **scratch = TAKE(&memory, T->threads, cplx *);
  for (int i = 0; scratch && i < T->threads; i++)
    scratch[i] = TAKE(&memory, fft.scratch_length, cplx);
  T->memory.failed |= memory.failed;
  const nfft_status status =
      memory.failed ? NFFT_OK : find_entries(T, map, w, column, values, first);
  if (!memory.failed && status >= 0) {
    X(plain_run)(&fft, first, false, scratch, T->threads);
    for (NFFT_INT l = 0; l < T->points; l++)
      T->eigenvalue[l] = first[plain_place(&fft, l)].re;
  }
  X(plain_release)(&fft);
  X(arena_free)(&memory);
  return status;
}

static void make_arrays(toeplitz *T, nfft_simd simd)
{
  arena *memory = &T->memory;
  const NFFT_INT n = T->axis[0].n, length = line_length(T), scratch = scratch_length(T);
  NFFT_INT longest = 0;
  for (int t = 0; t < T->rank; t++)
    longest = max_int(longest, T->axis[t].N);
  real *ones = TAKE(memory, longest + 1 + FACTOR_PADDING, real);
  for (NFFT_INT i = 0; ones && i < longest + 1 + FACTOR_PADDING; i++)
    ones[i] = 1;
  for (int t = 0; t < T->rank && ones; t++) {
    T->axis[t].factor = ones + longest / 2, T->axis[t].copy = SIMD_TABLE(copy_kernels, simd);
    T->axis[t].fft = X(line_plan)(t ? T->axis[t].n : length, NFFT_EFFORT_ESTIMATE, simd, memory);
  }
  if (length < n) {
    T->split = (split_fft){T->axis[0], n / length, length,
                           X(line_plan)(n / length, NFFT_EFFORT_ESTIMATE, simd, memory), NULL};
    X(split_prepare)(&T->split, memory, 1);
  }
  T->slab = TAKE(
      memory, T->rank == 1 ? n / length * padded_row(length) : n * padded_row(T->columns[0]), cplx);
  T->eigenvalue = TAKE(memory, T->points + FACTOR_PADDING, real);
  T->scratch = TAKE(memory, T->threads, cplx *);
  T->stage = TAKE(memory, (NFFT_INT)T->threads * MAX_RANK, cplx *);
  for (NFFT_INT i = 0; i < T->threads && !memory->failed; i++) {
    T->scratch[i] = TAKE(memory, scratch, cplx);
    for (int t = 1; t < T->rank; t++)
      T->stage[i * MAX_RANK + t] = TAKE(memory, stage_length(T, t), cplx);
  }
  if (!memory->failed)
    memset(T->eigenvalue + T->points, 0, FACTOR_PADDING * sizeof(real));
}

nfft_status X(toeplitz_prepare)(toeplitz *T, const linear_map *map, double room, const real *w,
                                real *coefficients, real *values)
{
  nfft_simd simd = NFFT_SIMD_BASELINE;
  nfft_status status = X(simd_default)(&simd);
  const double affordable = fmax(1 + (room - T->bytes) / T->worker_bytes, 1);
  T->threads = X(threads_for)((int)fmin(map->threads, affordable), T->nanoseconds);
  if (status >= 0)
    make_arrays(T, simd);
  if (status >= 0 && !T->memory.failed)
    status = find_eigenvalues(T, map, w, (cplx *)coefficients, (cplx *)values, simd);
  return T->memory.failed
             ? REPORT(NFFT_ERROR_MEMORY, "no memory for the Toeplitz form, which takes %.0f bytes",
                      T->bytes)
             : status;
}

void X(toeplitz_release)(const toeplitz *T)
{
  for (int t = 0; t < T->rank; t++)
    X(line_destroy)(T->axis[t].fft);
  X(line_destroy)(T->split.column_fft);
  X(arena_free)(&T->memory);
}
