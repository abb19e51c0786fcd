#include "solver/system.h"

#include "base/status.h"

enum {
  POWER_STEPS = 12
};

nfft_status X(apply_unprojected)(const linear_system *s, bool adjoint, application asked)
{
  if (asked.weight) {
    combine(adjoint ? &s->it.values : &s->it.coefficients,
            (update){s->room[adjoint], 0, 1, asked.weight, asked.in});
    asked.in = s->room[adjoint];
  }
  return (adjoint ? s->map->apply_adjoint : s->map->apply)(s->map, asked.in, asked.out);
}

nfft_status X(apply_system)(const linear_system *s, bool adjoint, const real *weight,
                            const real *in, real *out)
{
  const nfft_status status = X(apply_unprojected)(s, adjoint, (application){weight, in, out});
  if (status >= 0 && !adjoint && s->projecting)
    X(project_out)(s, 0, out);
  return status;
}

/* Each process has its own, or the whole vector would be periodic. */
static void fill_with_signs(const linear_system *s, real *array)
{
  uint64_t state = 1 + (uint64_t)s->map->first;
  for (NFFT_INT i = 0; i < reals_in(&s->it.coefficients); i++)
    array[i] = next_random(&state) >> 63 ? 1 : -1;
}

/* With regularisation the solution is unique, so the preconditioner is free. Jacobi's brings both
 * the heavily and the lightly damped coefficients near 1. The mean of A' w A's diagonal stands for
 * all of it, and comes from one random vector (Hutchinson, A stochastic estimator of the trace). */
static nfft_status prepare_regularised(linear_system *s, real *diagonals)
{
  iteration *it = &s->it;
  const NFFT_INT N = it->coefficients.length;
  real *P = diagonals, *R = P + N, *PRP = R + N;
  fill_with_signs(s, it->p);
  const nfft_status status = X(apply_system)(s, false, NULL, it->p, it->v);
  if (status < 0)
    return status;
  const long double mean =
      dot(&it->values, it->w, it->v, it->v) / dot(&it->coefficients, NULL, it->p, it->p);
  const long double diagonal = mean > 0 ? mean : 1, mu = s->options.regularisation;
  for (NFFT_INT k = 0; k < N; k++) {
    const long double damping = s->options.damping ? s->options.damping[k] : 1;
    const long double penalty =
        damping > 0 ? fminl(mu * mu / damping, diagonal / REAL_EPSILON / REAL_EPSILON) : 0;
    const long double scale = damping > 0 ? diagonal / (diagonal + penalty) : 0;
    P[k] = (real)scale, R[k] = (real)penalty, PRP[k] = (real)(scale * scale * penalty);
  }
  it->P = P, it->R = R, it->PRP = PRP;
  return NFFT_OK;
}

/* Without regularisation the damping itself leads to the least norm. The unpenalised coefficients
 * are eliminated: the others are fitted to what those cannot reach. */
static nfft_status prepare_damped(linear_system *s)
{
  const real *damping = s->options.damping;
  const NFFT_INT N = s->it.coefficients.length;
  NFFT_INT unpenalised = 0;
  real largest = 0;
  for (NFFT_INT k = 0; k < N; k++) {
    unpenalised += isinf(damping[k]) != 0;
    largest = damping[k] > largest && !isinf(damping[k]) ? damping[k] : largest;
  }
  if (s->map->sum && unpenalised)
    return REPORT(NFFT_ERROR_ARGUMENT,
                  "damping is infinite, which for a map with a sum needs regularisation");
  real *P = TAKE(&s->memory, N, real);
  X(reserve_basis)(s, unpenalised);
  if (s->memory.failed)
    return NFFT_ERROR_MEMORY;
  largest = s->map->sum || largest == 0 ? 1 : largest; /* all processes must scale alike */
  nfft_status status = NFFT_OK;
  for (NFFT_INT k = 0; k < N && status >= 0; k++) {
    P[k] = isinf(damping[k]) ? 0 : damping[k] / largest;
    if (isinf(damping[k]))
      status = X(extend_basis)(s, k);
  }
  s->it.P = P, s->projecting = unpenalised > 0;
  return status;
}

/* The power method approaches the norm from below, and any step up to 2 / norm converges. */
static nfft_status find_landweber_step(linear_system *s)
{
  iteration *it = &s->it;
  fill_with_signs(s, it->p);
  long double size = dot(&it->coefficients, it->P, it->p, it->p);
  for (int step = 0; step < POWER_STEPS && size > 0; step++) {
    combine(&it->coefficients, (update){it->z, 0, 1 / sqrtl(size), it->P, it->p});
    nfft_status status = X(apply_system)(s, false, NULL, it->z, it->v);
    if (status < 0 || (status = X(apply_system)(s, true, it->w, it->v, it->p)) < 0)
      return status;
    X(run_pass)(&it->coefficients, &(pass){{{it->p, 1, 1, it->R, it->R ? it->z : NULL}},
                                           {{&size, it->P, it->p, it->p}}});
    s->norm = sqrtl(size);
  }
  it->alpha = safe_ratio(1, s->norm);
  return NFFT_OK;
}

/* The choice must not depend on the threads, as the plan's work space does. So a limit that was
 * set must leave that as much as the form takes, whose grid is the larger. */
static double toeplitz_limit(const linear_system *s)
{
  return s->budget.tables + (s->budget.is_set ? 2 : 1) * s->normal.bytes;
}

/* The job's memory is also for the caller's arrays, and for other processes. */
static bool toeplitz_fits(const linear_system *s)
{
  return toeplitz_limit(s) <= s->budget.limit && s->normal.bytes < X(whole_job)()->bytes / 4;
}

/* As for the Toeplitz form, the plan is left as much again. */
double X(group_allowance)(const linear_system *s)
{
  const double taken = (s->has_normal ? toeplitz_limit(s) : s->budget.tables) + s->chosen.bytes;
  return fmin((s->budget.limit - taken) / 2, X(whole_job)()->bytes / 8);
}

/* Its set-up takes 2^rank transforms, and each return to the map itself two more. */
static bool toeplitz_pays(const linear_system *s, NFFT_INT howmany)
{
  const double steps = (double)s->options.max_steps * (double)howmany;
  return s->normal.nanoseconds < s->map->nanoseconds && steps >= 4 + ldexp(1, s->normal.rank);
}

static nfft_status prepare_toeplitz(linear_system *s, NFFT_INT howmany)
{
  const bool forced = s->options.method == SOLVER_TOEPLITZ;
  const bool possible = !s->projecting && X(toeplitz_lay_out)(&s->normal, s->map);
  if (forced && !possible)
    return REPORT(NFFT_ERROR_ARGUMENT,
                  "method: the Toeplitz form needs a complex NFFT of up to %d axes, and "
                  "regularisation if a damping factor is infinite",
                  MAX_RANK);
  if (forced && toeplitz_limit(s) > s->budget.limit)
    return X(refuse_budget)(s->map, s->budget, "for the Toeplitz form", toeplitz_limit(s));
  if (!forced && !(possible && toeplitz_pays(s, howmany) && toeplitz_fits(s)))
    return NFFT_OK;
  const double room = s->budget.limit - s->budget.held;
  const nfft_status status =
      X(toeplitz_prepare)(&s->normal, s->map, room, s->it.w, s->it.p, s->it.v);
  s->has_normal = status >= 0;
  return status == NFFT_ERROR_MEMORY && !forced ? NFFT_OK : status;
}

/* An iteration visits each value many times, so it keeps them in the order that suits the plan. */
static const real *ordered_weights(linear_system *s)
{
  const real *given = s->options.weights;
  real *w = given && s->own.order ? TAKE(&s->memory, s->map->M_total, real) : NULL;
  for (NFFT_INT i = 0; w && i < s->map->M_total; i++)
    w[i] = given[s->own.order[i]];
  return w ? w : given;
}

/* All that one of several processes can do, and fail to do, alone. */
static nfft_status take_arrays(linear_system *s, real **diagonals)
{
  if (X(open_plan_map)(&s->own, s->map, &s->memory))
    s->map = &s->own.map;
  const linear_map *map = s->map;
  const solver_method wanted = s->options.method;
  const int threads = map->threads;
  nfft_simd simd = NFFT_SIMD_BASELINE;
  const nfft_status status = X(simd_default)(&simd);
  if (status < 0)
    return status;
  iteration *it = &s->it;
  *it = (iteration){
      .method = wanted == SOLVER_AUTO || wanted == SOLVER_TOEPLITZ ? SOLVER_CGNR : wanted,
      .coefficients = {map->N_total, map->real_coefficients ? 1 : 2, threads, simd, map},
      .values = {map->M_total, map->real_values ? 1 : 2, threads, simd, map},
      .w = ordered_weights(s)};
  real **coefficients[] = {&it->f, &it->z, &it->p, &s->kept, s->room};
  real **values[] = {&it->r, &it->v, &s->y};
  for (size_t i = 0; i < sizeof coefficients / sizeof *coefficients; i++)
    *coefficients[i] = TAKE(&s->memory, reals_in(&it->coefficients), real);
  for (size_t i = 0; i < sizeof values / sizeof *values; i++)
    *values[i] = TAKE(&s->memory, reals_in(&it->values), real);
  it->y = s->y, s->room[1] = it->v;
  if (is_sparse(wanted))
    X(reserve_basis)(s, s->options.sparsity);
  *diagonals = s->options.regularisation > 0 ? TAKE(&s->memory, 3 * map->N_total, real) : NULL;
  if (s->memory.failed)
    return NFFT_ERROR_MEMORY;
  return s->options.damping && !*diagonals ? prepare_damped(s) : NFFT_OK;
}

nfft_status X(prepare_system)(linear_system *s, NFFT_INT howmany)
{
  const solver_method wanted = s->options.method;
  real *diagonals = NULL;
  s->budget = X(budget_of)(s->map);
  nfft_status status = take_arrays(s, &diagonals);
  if (s->chosen.bytes > s->budget.limit)
    status = X(refuse_budget)(
        s->map, s->budget, "to solve, as each chosen or unpenalised coefficient keeps its column",
        s->chosen.bytes);
  else if (s->memory.failed)
    status = REPORT(NFFT_ERROR_MEMORY, "no memory to solve for N_total = %td, M_total = %td%s",
                    s->map->N_total, s->map->M_total,
                    s->options.sparsity || s->options.damping
                        ? "; each chosen or unpenalised coefficient keeps its column"
                        : "");
  status = agreed(s->map, status);
  if (status >= 0 && diagonals)
    status = prepare_regularised(s, diagonals);
  if (status >= 0 && wanted == SOLVER_LANDWEBER)
    status = find_landweber_step(s);
  if (status >= 0 && (wanted == SOLVER_AUTO || wanted == SOLVER_TOEPLITZ))
    status = prepare_toeplitz(s, howmany);
  return status;
}

void X(release_system)(linear_system *s)
{
  X(toeplitz_release)(&s->normal);
  X(arena_free)(&s->memory);
}
