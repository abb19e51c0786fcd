/* Makes a cascade's tables, and finds its threshold. */
#include "fpt/cascade.h"

#include "fft/lengths.h"

enum {
  TRIALS = 4 /* forward and transposed in turn */
};

/* The error may lie in a few numbers, so some of what is measured is chance. */
static const double chance = 5;

/* The last function has no successor, and no term needs one. */
static neighbours next(const recurrence *r, neighbours p, NFFT_INT k, long double x)
{
  return k + 1 < r->count ? advance(p, r->step[k], x) : (neighbours){p.now, 0};
}

/* Rows for the second block's two functions, and columns for the first's. False if it is too large.
 */
static bool find_matrix(const recurrence *r, const merge *m, const long double *x, double threshold,
                        real *matrix)
{
  for (NFFT_INT l = 0; l < 2 * m->length; l++)
    for (int side = 0; side < 2; side++) {
      neighbours p = {side == 0, side == 1};
      for (NFFT_INT k = m->left + 1; k <= m->left + m->length; k++)
        p = next(r, p, k, x[l]);
      if (!(fabsl(p.before) <= threshold && fabsl(p.now) <= threshold))
        return false;
      matrix[4 * l + side] = (real)(p.before / (long double)m->length);
      matrix[4 * l + 2 + side] = (real)(p.now / (long double)m->length);
    }
  return true;
}

static void add_merge(cascade *c, merge m, real **wanted, double limit)
{
  const NFFT_INT points = m.stabilised ? c->grid->K : 2 * m.length;
  if (m.stabilised)
    wanted[m.left + m.length] = m.table = TAKE(&c->memory, 2 * points, real);
  c->memory.failed |= (double)c->memory.bytes > limit;
  c->nanoseconds +=
      (m.stabilised ? 2 : 4) * (X(line_cost)(points, NFFT_SIMD_BASELINE) + 60 + 4 * (double)points);
  c->merge[c->merges++] = m;
}

static void find_functions(const recurrence *r, real *const *wanted)
{
  NFFT_INT last = r->count - 1;
  while (!wanted[last])
    last--;
  for (NFFT_INT l = 0; l < r->K; l++) {
    neighbours p = r->start[l];
    for (NFFT_INT k = 0; k <= last; k++) {
      p = next(r, p, k, r->x[l]);
      if (wanted[k])
        wanted[k][2 * l] = (real)p.before, wanted[k][2 * l + 1] = (real)p.now;
    }
  }
}

cascade X(make_cascade)(const chebyshev_grid *grid, const recurrence *r, double threshold,
                        double limit)
{
  cascade c = {.grid = grid, .count = r->count};
  arena temporary = {0};
  real **wanted = X(arena_zeros)(&temporary, r->count, sizeof *wanted);
  c.merge = TAKE(&c.memory, ceil_div(r->count, 2), merge);
  for (NFFT_INT n = 2; n < r->count; n *= 2) {
    const long double *x = X(cosine_points)(&temporary, 2 * n);
    real *table = TAKE(&c.memory, 8 * n * ceil_div(r->count - n, 2 * n), real);
    for (NFFT_INT left = 0; x && !c.memory.failed && left + n < r->count; left += 2 * n) {
      merge m = {left, n, false, table + 4 * left};
      m.stabilised = !find_matrix(r, &m, x, threshold, m.table);
      add_merge(&c, m, wanted, limit);
    }
  }
  c.memory.failed |= temporary.failed;
  if (!c.memory.failed)
    add_merge(&c, (merge){0, 0, true, NULL}, wanted, limit);
  if (!c.memory.failed)
    find_functions(r, wanted);
  X(arena_free)(&temporary);
  return c;
}

double X(most_cascade_bytes)(NFFT_INT count, NFFT_INT K)
{
  const double step = 2 * (double)K * sizeof(real) + sizeof(merge) + CACHE_LINE;
  const double level = 8 * (double)count * sizeof(real) + CACHE_LINE;
  return (double)ceil_div(count, 2) * step + bits_for(count) * level + CACHE_LINE;
}

/* Random inputs and their true outputs, and room for the cascade's. */
typedef struct {
  cplx *terms[TRIALS], *values[TRIALS], *found;
  cascade_space space;
} trials;

static trials draw_trials(const chebyshev_grid *grid, const recurrence *r, arena *memory)
{
  trials t = {.found = TAKE(memory, r->K, cplx), .space = X(cascade_room)(grid, memory)};
  void *sums = X(arena_take)(memory, r->count, 2 * sizeof(long double));
  uint64_t state = 1;
  for (int i = 0; i < TRIALS; i++) {
    t.terms[i] = TAKE(memory, r->count, cplx), t.values[i] = TAKE(memory, r->K, cplx);
    real *input = (real *)(i % 2 ? t.values[i] : t.terms[i]);
    for (NFFT_INT k = 0; !memory->failed && k < 2 * (i % 2 ? r->K : r->count); k++)
      input[k] = (real)(next_random(&state) >> 40) / (1 << 23) - 1;
    if (!memory->failed && i % 2)
      X(clenshaw_transposed)(r, r->count, t.terms[i], t.values[i], sums);
    else if (!memory->failed)
      X(clenshaw)(r, r->count, t.terms[i], t.values[i]);
  }
  return t;
}

static double measure(const cascade *c, const trials *t, int i, bool worst)
{
  const bool transposed = i % 2;
  const cplx *truth = transposed ? t->terms[i] : t->values[i];
  const NFFT_INT count = transposed ? c->count : c->grid->K;
  long double sum = 0, most = 0, size = 0;
  X(run_cascade)(c, &t->space, transposed, c->count, transposed ? t->found : t->terms[i],
                 transposed ? t->values[i] : t->found);
  for (NFFT_INT l = 0; l < count; l++) {
    const long double re = truth[l].re - t->found[l].re, im = truth[l].im - t->found[l].im;
    sum += re * re + im * im, most = re * re + im * im > most ? re * re + im * im : most;
    size += (long double)truth[l].re * truth[l].re + (long double)truth[l].im * truth[l].im;
  }
  if (!isfinite(sum + size))
    return INFINITY;
  return chance *
         fmax((double)sqrtl((worst ? most * (long double)count : sum) / size), REAL_EPSILON);
}

cascade X(fit_cascade)(const chebyshev_grid *grid, const recurrence *r, double tolerance,
                       bool worst, double limit, double *error)
{
  arena temporary = {0};
  const trials t = draw_trials(grid, r, &temporary);
  cascade c = {.memory.failed = temporary.failed};
  /* The errors of one step may be magnified again by the next. */
  int bits = 3 + (int)fmax(log2(tolerance / REAL_EPSILON) / 2, 0);
  for (*error = INFINITY; !c.memory.failed && !(*error <= tolerance) && bits >= 1; bits -= 2) {
    X(arena_free)(&c.memory);
    c = X(make_cascade)(grid, r, ldexp(1, bits), limit);
    for (int i = 0; i < TRIALS && !c.memory.failed; i++)
      *error = fmax(i ? *error : 0, measure(&c, &t, i, worst));
  }
  X(arena_free)(&temporary);
  return c;
}
