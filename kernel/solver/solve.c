/* The checked call: its arguments, and each vector's way in and out. */
#include "base/status.h"
#include "solver/system.h"

#include <string.h>

enum {
  DEFAULT_STEPS = 1000
};

static nfft_status check_map(const linear_map *map)
{
  const NFFT_INT most = PTRDIFF_MAX / 64;
  if (!map->apply || !map->apply_adjoint)
    return REPORT(NFFT_ERROR_ARGUMENT, "map has no apply or no apply_adjoint");
  /* One of several processes may hold nothing. */
  if (map->N_total < !map->sum || map->M_total < !map->sum)
    return REPORT(NFFT_ERROR_ARGUMENT,
                  "map has too few points: N_total = %td, M_total = %td. A plan needs its nodes "
                  "before it is made a map",
                  map->N_total, map->M_total);
  if (map->N_total > most || map->M_total > most)
    return REPORT(NFFT_ERROR_SIZE, "map's N_total or M_total is past the limit, %td", most);
  if (!(map->tolerance >= 0))
    return REPORT(NFFT_ERROR_ARGUMENT, "map's tolerance = %g: it cannot be negative",
                  map->tolerance);
  return NFFT_OK;
}

static nfft_status check_sparse(const linear_map *map, const solve_options *o)
{
  const NFFT_INT most = min_int(map->N_total, map->M_total);
  if (!is_sparse(o->method))
    return o->sparsity
               ? REPORT(NFFT_ERROR_ARGUMENT,
                        "sparsity = %td needs the method SOLVER_PURSUIT or SOLVER_THRESHOLDING",
                        o->sparsity)
               : NFFT_OK;
  if (o->sparsity < 1 || o->sparsity > most)
    return REPORT(NFFT_ERROR_ARGUMENT,
                  "sparsity = %td: it must be from 1 to %td, the fewer of the samples and the "
                  "coefficients",
                  o->sparsity, most);
  if (o->damping || o->regularisation > 0 || o->has_start || map->sum)
    return REPORT(NFFT_ERROR_ARGUMENT, "a sparse method takes no damping, regularisation or start "
                                       "value, and no map with a sum");
  return NFFT_OK;
}

static nfft_status check_options(const linear_map *map, const solve_options *o)
{
  if ((unsigned)o->method > SOLVER_THRESHOLDING)
    return REPORT(NFFT_ERROR_ARGUMENT, "method = %d is not a solver_method", (int)o->method);
  if (!(o->regularisation >= 0 && isfinite(o->regularisation)))
    return REPORT(NFFT_ERROR_ARGUMENT, "regularisation = %g: it must be finite and not negative",
                  o->regularisation);
  if (o->regularisation > 0 && o->method == SOLVER_CGNE)
    return REPORT(NFFT_ERROR_ARGUMENT,
                  "CGNE meets the samples exactly, and takes no regularisation");
  if (!(o->tolerance >= 0 && o->tolerance < 1))
    return REPORT(NFFT_ERROR_ARGUMENT, "tolerance = %g: it must lie between 0 and 1", o->tolerance);
  if (o->max_steps < 0)
    return REPORT(NFFT_ERROR_ARGUMENT, "max_steps = %td: it cannot be negative", o->max_steps);
  return check_sparse(map, o);
}

/* Factors may not be negative. Only damping may be infinite. */
static nfft_status check_numbers(const char *name, const real *array, NFFT_INT count, int parts,
                                 bool factors, bool infinite)
{
  for (NFFT_INT i = 0; i < count * parts; i++)
    if (isnan(array[i]) || (factors && array[i] < 0) || (!infinite && isinf(array[i])))
      return REPORT(NFFT_ERROR_ARGUMENT, "%s[%td] is %s", name, i / parts,
                    isnan(array[i])           ? "NaN"
                    : factors && array[i] < 0 ? "negative"
                                              : "infinite");
  return NFFT_OK;
}

static nfft_status check_arrays(const linear_map *map, const solve_options *o, NFFT_INT howmany,
                                const real *y, const real *f_hat)
{
  const NFFT_INT N = map->N_total, M = map->M_total;
  if (howmany < 0)
    return REPORT(NFFT_ERROR_ARGUMENT, "howmany = %td: it cannot be negative", howmany);
  if (howmany > PTRDIFF_MAX / 64 / max_int(max_int(N, M), 1))
    return REPORT(NFFT_ERROR_SIZE, "howmany = %td vectors are more than an array can hold",
                  howmany);
  if (howmany > 0 && ((!y && M) || (!f_hat && N)))
    return REPORT(NFFT_ERROR_ARGUMENT, "%s is NULL", y || !M ? "f_hat" : "y");
  const int parts[] = {map->real_coefficients ? 1 : 2, map->real_values ? 1 : 2};
  if (N && M &&
      ((uintptr_t)y - (uintptr_t)f_hat < (size_t)(howmany * N * parts[0]) * sizeof(real) ||
       (uintptr_t)f_hat - (uintptr_t)y < (size_t)(howmany * M * parts[1]) * sizeof(real)))
    return REPORT(NFFT_ERROR_ARGUMENT, "y and f_hat overlap");
  nfft_status status = check_numbers("y", y, howmany * M, parts[1], false, false);
  if (status == NFFT_OK && o->has_start)
    status = check_numbers("the start value f_hat", f_hat, howmany * N, parts[0], false, false);
  if (status == NFFT_OK && o->weights)
    status = check_numbers("weights", o->weights, M, 1, true, false);
  if (status == NFFT_OK && o->damping)
    status = check_numbers("damping", o->damping, N, 1, true, true);
  bool weightless = o->weights && !map->sum;
  for (NFFT_INT j = 0; weightless && j < M; j++)
    weightless = o->weights[j] == 0;
  return status == NFFT_OK && weightless ? REPORT(NFFT_ERROR_ARGUMENT, "weights are all 0")
                                         : status;
}

/* Processes that differ in these would not take the same steps. Each compares a hash of its own
 * with the mean of all. */
static nfft_status check_accord(const linear_map *map, solve_options o, NFFT_INT howmany)
{
  const double values[] = {o.method, o.regularisation + 0.0, o.tolerance, (double)o.max_steps,
                           (double)howmany};
  uint64_t hash = 0;
  for (size_t i = 0; i < sizeof values / sizeof *values; i++) {
    uint64_t bits = 0;
    memcpy(&bits, values + i, sizeof bits);
    hash ^= bits ^ bits >> 32;
    hash = next_random(&hash) >> 36;
  }
  long double sums[] = {1, (long double)hash};
  map->sum(map, sums, 2);
  if (sums[1] != sums[0] * (long double)hash)
    return REPORT(NFFT_ERROR_ARGUMENT, "method, regularisation, tolerance, max_steps or howmany "
                                       "differs between the processes");
  return NFFT_OK;
}

/* One without weight may hold any filler, however large. */
static void take_samples(const linear_system *s, const real *y)
{
  const vector_space *values = &s->it.values;
  for (NFFT_INT i = 0; i < reals_in(values); i++)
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

nfft_status MODULE(solver, solve)(linear_map map, const solve_options *options, NFFT_INT howmany,
                                  const void *y, void *f_hat, solver_report *reports)
{
  const solve_options asked = options ? *options : (solve_options){0};
  nfft_status status = check_map(&map);
  if (status >= 0 && (status = check_options(&map, &asked)) >= 0)
    status = check_arrays(&map, &asked, howmany, y, f_hat);
  if ((status = agreed(&map, status)) >= 0 && map.sum && map.agree)
    status = agreed(&map, check_accord(&map, with_defaults(&map, asked), howmany));
  if (status < 0 || howmany == 0)
    return status;

  linear_system s = {.map = &map, .options = with_defaults(&map, asked)};
  solver_report unsolved = {0};
  status = X(prepare_system)(&s, howmany);
  for (NFFT_INT i = 0; i < howmany && status >= 0; i++) {
    s.report = (solver_report){.method = s.has_normal ? SOLVER_TOEPLITZ : s.it.method,
                               .stop = s.cancelled ? SOLVER_CANCELLED : SOLVER_RUNNING,
                               .vector = i};
    status = solve_one(&s, y ? (const real *)y + i * reals_in(&s.it.values) : NULL,
                       f_hat ? (real *)f_hat + i * reals_in(&s.it.coefficients) : NULL);
    if (status >= 0 && reports)
      reports[i] = s.report;
    if (s.report.stop >= SOLVER_STEP_LIMIT && !unsolved.stop)
      unsolved = s.report;
  }
  X(release_system)(&s);
  return status < 0 ? status : unsolved.stop ? warn(&unsolved, s.options.tolerance) : NFFT_OK;
}
