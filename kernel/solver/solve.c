/* A solve: each vector's way in and out. */
#include "base/status.h"
#include "base/threads.h"
#include "solver/system.h"

#include <string.h>

enum {
  DEFAULT_STEPS = 1000
};

/* One without weight may hold any filler, however large. */
static void take_samples(const linear_system *s, const real *y)
{
  const vector_space *values = &s->it.values;
  for (NFFT_INT i = 0; y && i < reals_in(values); i++)
    s->y[i] = s->it.w && s->it.w[i >> (values->parts - 1)] == 0 ? 0 : y[i];
}

/* The samples are scaled by a power of two, so that no square overflows or vanishes. */
static int exponent_of(const linear_system *s, const real *y, const real *start)
{
  long double size[] = {0, 0};
  for (NFFT_INT i = 0; i < reals_in(&s->it.values); i++)
    size[0] = fabsl(y[i]) > size[0] ? fabsl(y[i]) : size[0];
  for (NFFT_INT i = 0; start && i < reals_in(&s->it.coefficients); i++)
    size[1] = fabsl(start[i]) > size[1] ? fabsl(start[i]) : size[1];
  if (s->map->sum)
    s->map->sum(s->map, size, 2);
  const long double largest = size[0] > 0 ? size[0] : size[1];
  const int most = (sizeof(real) == sizeof(float)    ? FLT_MAX_EXP
                    : sizeof(real) == sizeof(double) ? DBL_MAX_EXP
                                                     : LDBL_MAX_EXP) -
                   2;
  return largest > 0 ? (int)max_int(-most, min_int(ilogbl(largest), most)) : 0;
}

/* The report has the residual of the map itself, and not of a recurrence. */
static nfft_status finish(linear_system *s, const real *y, long double gain, real *f_hat)
{
  iteration *it = &s->it;
  const nfft_status status = s->map->apply(s->map, it->f, it->r);
  if (status < 0)
    return status;
  take_samples(s, y);
  combine(&it->values, (update){it->r, -1, gain, NULL, s->y});
  if (s->projecting)
    X(solve_on_basis)(s, it->r, it->f);
  it->dot_r = dot(&it->values, it->w, it->r, it->r);
  s->report.residual = s->scale > 0 ? (double)sqrtl(it->dot_r / s->scale) : 0;
  combine(&it->coefficients, (update){it->f, 0, 1 / gain, NULL, it->f});
  long double flawed = !isfinite(it->dot_r + it->dot_z);
  for (NFFT_INT i = 0; i < reals_in(&it->coefficients); i++)
    flawed = isfinite(it->f[i]) ? flawed : 1;
  if (s->map->sum)
    s->map->sum(s->map, &flawed, 1);
  if (flawed > 0)
    return REPORT(NFFT_ERROR_ARGUMENT,
                  "the map gave NaN, or a number overflowed, in vector %td of y", s->report.vector);
  combine(&it->coefficients, (update){f_hat, 0, 1, NULL, it->f});
  return NFFT_OK;
}

static nfft_status solve_one(linear_system *s, const real *y, real *f_hat)
{
  iteration *it = &s->it;
  const real *start = s->options.has_start ? f_hat : NULL;
  take_samples(s, y);
  const long double gain = ldexpl(1, -exponent_of(s, s->y, start));
  combine(&it->values, (update){s->y, 0, gain, NULL, s->y});
  s->scale = dot(&it->values, it->w, s->y, s->y);
  memset(it->f, 0, (size_t)reals_in(&it->coefficients) * sizeof(real));
  combine(&it->coefficients, (update){it->f, 0, gain, NULL, start});
  if (s->projecting)
    X(project_out)(s, 0, s->y);
  if (it->method != SOLVER_LANDWEBER) /* a vector's result does not depend on those before */
    s->norm = 0;
  nfft_status status = NFFT_OK;
  if (s->report.stop == SOLVER_RUNNING)
    status = is_sparse(it->method) ? X(pursue)(s) : X(iterate)(s);
  return status < 0 ? status : finish(s, y, gain, f_hat);
}

static nfft_status warn(const solver_report *report, double tolerance)
{
  static const char *const causes[] = {
      [SOLVER_STEP_LIMIT] = "it has reached max_steps",
      [SOLVER_STALLED] = "rounding, or samples that contradict each other, stalled it",
      [SOLVER_CANCELLED] = "it was cancelled"};
  return REPORT(NFFT_WARNING_CONVERGENCE,
                "the solve for vector %td has not converged to tolerance = %g in %td steps, as %s; "
                "its residual is %.1e",
                report->vector, tolerance, report->steps, causes[report->stop], report->residual);
}

static solve_options with_defaults(const linear_map *map, solve_options o)
{
  if (o.tolerance == 0)
    o.tolerance = fmin(fmax(map->tolerance, (map->tolerance > 0 ? 10 : 100) * REAL_EPSILON), 0.1);
  o.tolerance = fmax(o.tolerance, REAL_EPSILON); /* recurrences would pretend to meet less */
  o.max_steps = o.max_steps ? o.max_steps : max_int(DEFAULT_STEPS, o.sparsity);
  return o;
}

nfft_status X(solve_batch)(linear_map map, const solve_options *asked, nfft_status checked,
                           NFFT_INT howmany, const real *y, real *f_hat, solver_report *reports)
{
  nfft_status status = agreed(&map, checked);
  if (status >= 0 && map.sum && map.agree)
    status = agreed(&map, X(check_accord)(&map, with_defaults(&map, *asked), howmany));
  if (status < 0 || howmany == 0)
    return status;

  map.threads = (int)min_int(map.threads > 0 ? map.threads : X(get_num_threads)(), MAX_THREADS);
  linear_system s = {.map = &map, .options = with_defaults(&map, *asked)};
  solver_report unsolved = {0};
  status = X(prepare_system)(&s, howmany);
  for (NFFT_INT i = 0; i < howmany && status >= 0; i++) {
    s.report = (solver_report){.method = s.has_normal ? SOLVER_TOEPLITZ : s.it.method,
                               .stop = s.cancelled ? SOLVER_CANCELLED : SOLVER_RUNNING,
                               .vector = i};
    status = solve_one(&s, y ? y + i * reals_in(&s.it.values) : NULL,
                       f_hat ? f_hat + i * reals_in(&s.it.coefficients) : NULL);
    if (status >= 0 && reports)
      reports[i] = s.report;
    if (s.report.stop >= SOLVER_STEP_LIMIT && !unsolved.stop)
      unsolved = s.report;
  }
  X(release_system)(&s);
  return status < 0 ? status : unsolved.stop ? warn(&unsolved, s.options.tolerance) : NFFT_OK;
}
