/* The checks of a solve's arguments. */
#include "plan/checks.h"
#include "base/status.h"
#include "solver/system.h"

#include <string.h>

nfft_status X(check_map)(const linear_map *map)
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

nfft_status X(check_each_option)(const solve_options *o)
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
  return NFFT_OK;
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

nfft_status X(check_factors)(const linear_map *map, const real *weights, const real *damping)
{
  nfft_status status = NFFT_OK;
  if (weights)
    status = check_numbers("weights", weights, map->M_total, 1, true, false);
  if (status == NFFT_OK && damping)
    status = check_numbers("damping", damping, map->N_total, 1, true, true);
  bool weightless = weights && !map->sum;
  for (NFFT_INT j = 0; weightless && j < map->M_total; j++)
    weightless = weights[j] == 0;
  return status == NFFT_OK && weightless ? REPORT(NFFT_ERROR_ARGUMENT, "weights are all 0")
                                         : status;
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
  if (X(overlap)(howmany, y, (size_t)(M * parts[1]) * sizeof(real), f_hat,
                 (size_t)(N * parts[0]) * sizeof(real)))
    return REPORT(NFFT_ERROR_ARGUMENT, "y and f_hat overlap");
  nfft_status status = check_numbers("y", y, howmany * M, parts[1], false, false);
  if (status == NFFT_OK && o->has_start)
    status = check_numbers("the start value f_hat", f_hat, howmany * N, parts[0], false, false);
  return status < 0 ? status : X(check_factors)(map, o->weights, o->damping);
}

/* Processes that differ in these would not take the same steps. Each compares a hash of its own
 * with the mean of all. */
nfft_status X(check_accord)(const linear_map *map, solve_options o, NFFT_INT howmany)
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

nfft_status X(check_solve)(const linear_map *map, const solve_options *o, NFFT_INT howmany,
                           const real *y, const real *f_hat)
{
  nfft_status status = X(check_map)(map);
  if (status >= 0 && (status = X(check_each_option)(o)) >= 0 &&
      (status = check_sparse(map, o)) >= 0)
    status = check_arrays(map, o, howmany, y, f_hat);
  return status;
}
