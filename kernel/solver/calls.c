/* A solver as a handle, and a solve in one call. On several processes, each verdict is agreed on
 * before anything changes, so that none is left to wait for the others. */
#include "base/handle.h"
#include "solver/operator.h"
#include "solver/system.h"

#define OWN(name) MODULE(solver, name)

typedef struct OWN(plan) {
  arena memory, weights, damping, results;
  linear_operator A;
  solve_options options;
  OWN(progress) *progress;
  void *context;
  solver_report *reports; /* NULL before the first solve */
  NFFT_INT howmany;
  bool running;
  const solver_report *shown; /* while `progress` runs */
} solver_handle;

static const member option_members[] = {
    MEMBER(SOLVER_OPTION_METHOD, solve_options, method, AS_INT),
    MEMBER(SOLVER_OPTION_REGULARISATION, solve_options, regularisation, AS_DOUBLE),
    MEMBER(SOLVER_OPTION_TOLERANCE, solve_options, tolerance, AS_DOUBLE),
    MEMBER(SOLVER_OPTION_MAX_STEPS, solve_options, max_steps, AS_COUNT),
    MEMBER(SOLVER_OPTION_SPARSITY, solve_options, sparsity, AS_COUNT),
    MEMBER(SOLVER_OPTION_HAS_START, solve_options, has_start, AS_FLAG)};
#define OPTIONS MEMBER_TABLE(option, solver_option, option_members)

static const member result_members[] = {
    READ_ONLY(SOLVER_RESULT_METHOD, solver_report, method, AS_INT),
    READ_ONLY(SOLVER_RESULT_STOP, solver_report, stop, AS_INT),
    READ_ONLY(SOLVER_RESULT_STEPS, solver_report, steps, AS_COUNT),
    READ_ONLY(SOLVER_RESULT_RESIDUAL, solver_report, residual, AS_DOUBLE)};
#define RESULTS MEMBER_TABLE(result, solver_result, result_members)

nfft_status OWN(create)(solver_handle **solver, const operator_handle *A)
{
  if (solver)
    *solver = NULL;
  if (!A)
    return REPORT(NFFT_ERROR_ARGUMENT, "A is NULL");
  arena memory = {0};
  solver_handle *made = solver ? TAKE(&memory, 1, solver_handle) : NULL;
  const nfft_status status =
      agreed(&A->inner.map, solver ? check_taken(&memory, "a solver")
                                   : REPORT(NFFT_ERROR_ARGUMENT, "solver is NULL"));
  if (status < 0 || !made)
    X(arena_free)(&memory);
  else
    *made = (solver_handle){.memory = memory, .A = A->inner}, *solver = made;
  return status;
}

void OWN(destroy)(solver_handle *solver)
{
  if (!solver)
    return;
  X(arena_free)(&solver->weights), X(arena_free)(&solver->damping);
  X(arena_free)(&solver->results), X(arena_free)(&solver->memory);
}

static nfft_status check_idle(const solver_handle *solver)
{
  if (!solver)
    return REPORT(NFFT_ERROR_ARGUMENT, "solver is NULL");
  return solver->running
             ? REPORT(NFFT_ERROR_STATE, "the solver is running, and can only be read until it ends")
             : NFFT_OK;
}

nfft_status OWN(set_option)(solver_handle *solver, solver_option option, double value)
{
  nfft_status status = check_idle(solver);
  if (status < 0)
    return status;
  solve_options alone = {0}; /* so that the order of the calls does not matter */
  if ((status = store_member(OPTIONS, (int)option, value, &alone)) >= 0)
    status = X(check_each_option)(&alone);
  status = agreed(&solver->A.map, status);
  return status < 0 ? status : store_member(OPTIONS, (int)option, value, &solver->options);
}

nfft_status OWN(get_option)(const solver_handle *solver, solver_option option, double *value)
{
  return solver ? load_member(OPTIONS, (int)option, &solver->options, value)
                : REPORT(NFFT_ERROR_ARGUMENT, "solver is NULL");
}

static nfft_status set_factors(solver_handle *solver, bool are_weights, const real *factors)
{
  nfft_status status = check_idle(solver);
  if (status < 0 || (status = X(refresh_operator)(&solver->A)) < 0)
    return status;
  const linear_map *map = &solver->A.map;
  arena fresh = {0};
  const real *copy = NULL;
  status =
      are_weights ? X(check_factors)(map, factors, NULL) : X(check_factors)(map, NULL, factors);
  if (status >= 0) {
    copy = copy_into(&fresh, factors, are_weights ? map->M_total : map->N_total, sizeof *copy);
    status = check_taken(&fresh, are_weights ? "the weights" : "the damping factors");
  }
  status =
      replace_arena(are_weights ? &solver->weights : &solver->damping, &fresh, agreed(map, status));
  if (status >= 0)
    *(are_weights ? &solver->options.weights : &solver->options.damping) = copy;
  return status;
}

nfft_status OWN(set_weights)(solver_handle *solver, const real *w)
{
  return set_factors(solver, true, w);
}

nfft_status OWN(set_damping)(solver_handle *solver, const real *w_hat)
{
  return set_factors(solver, false, w_hat);
}

nfft_status OWN(set_group_size)(solver_handle *solver, int size)
{
  const nfft_status status = check_idle(solver);
  if (status < 0)
    return status;
  if (size < 0 || size > MAX_GROUP)
    return REPORT(NFFT_ERROR_ARGUMENT,
                  "size = %d: a group has from 1 to %d vectors, or 0 for the default", size,
                  MAX_GROUP);
  solver->options.group_size = size;
  return NFFT_OK;
}

static int show_progress(void *context, const solver_report *report)
{
  solver_handle *solver = context;
  solver->shown = report;
  const int cancel = solver->progress(solver->context, solver, report->vector);
  solver->shown = NULL;
  return cancel;
}

nfft_status OWN(set_progress)(solver_handle *solver, OWN(progress) *progress, void *context)
{
  const nfft_status status = check_idle(solver);
  if (status < 0)
    return status;
  solver->progress = progress, solver->context = context;
  solver->options.progress = progress ? show_progress : NULL, solver->options.context = solver;
  return NFFT_OK;
}

static nfft_status check_elements(const linear_map *map, int real_values, int real_coefficients)
{
  static const char *const kinds[] = {"complex", "real"};
  static const char *const calls[2][2] = {{"execute", "execute_real_coefficients"},
                                          {"execute_real_values", "execute_real"}};
  if (real_values == map->real_values && real_coefficients == map->real_coefficients)
    return NFFT_OK;
  return REPORT(NFFT_ERROR_ARGUMENT,
                "y is %s and f_hat %s, but the operator has %s values and %s coefficients: its "
                "call is %s",
                kinds[real_values], kinds[real_coefficients], kinds[map->real_values],
                kinds[map->real_coefficients], calls[map->real_values][map->real_coefficients]);
}

static nfft_status execute(solver_handle *solver, NFFT_INT howmany, const void *y, int real_values,
                           void *f_hat, int real_coefficients)
{
  nfft_status status = check_idle(solver);
  if (status < 0 || (status = X(refresh_operator)(&solver->A)) < 0)
    return status;
  linear_map map = solver->A.map;
  own_functions own = solver->A.own;
  if (own.apply[0])
    map.context = &own;
  arena fresh = {0};
  solver_report *reports = NULL;
  if ((status = check_elements(&map, real_values, real_coefficients)) >= 0 &&
      (status = X(check_solve)(&map, &solver->options, howmany, y, f_hat)) >= 0)
    reports = TAKE(&fresh, howmany, solver_report), status = check_taken(&fresh, "the results");
  solver->running = true;
  status = X(solve_batch)(map, &solver->options, status, howmany, y, f_hat, reports);
  solver->running = false;
  if (replace_arena(&solver->results, &fresh, status) >= 0)
    solver->reports = reports, solver->howmany = howmany;
  return status ? status : own.warning;
}

nfft_status OWN(execute)(solver_handle *solver, NFFT_INT howmany, const FFTW(complex) *y,
                         FFTW(complex) *f_hat)
{
  return execute(solver, howmany, y, 0, f_hat, 0);
}

nfft_status OWN(execute_real)(solver_handle *solver, NFFT_INT howmany, const real *y, real *f_hat)
{
  return execute(solver, howmany, y, 1, f_hat, 1);
}

nfft_status OWN(execute_real_values)(solver_handle *solver, NFFT_INT howmany, const real *y,
                                     FFTW(complex) *f_hat)
{
  return execute(solver, howmany, y, 1, f_hat, 0);
}

nfft_status OWN(execute_real_coefficients)(solver_handle *solver, NFFT_INT howmany,
                                           const FFTW(complex) *y, real *f_hat)
{
  return execute(solver, howmany, y, 0, f_hat, 1);
}

nfft_status OWN(get_result)(const solver_handle *solver, NFFT_INT vector, solver_result result,
                            double *value)
{
  if (!solver)
    return REPORT(NFFT_ERROR_ARGUMENT, "solver is NULL");
  if (solver->shown)
    return vector == solver->shown->vector
               ? load_member(RESULTS, (int)result, solver->shown, value)
               : REPORT(NFFT_ERROR_ARGUMENT, "vector = %td: the running solve is at vector %td",
                        vector, solver->shown->vector);
  if (!solver->reports)
    return REPORT(NFFT_ERROR_STATE, "there is no result before a solve");
  if (vector < 0 || vector >= solver->howmany)
    return REPORT(NFFT_ERROR_ARGUMENT, "vector = %td: the last batch had %td, counted from 0",
                  vector, solver->howmany);
  return load_member(RESULTS, (int)result, solver->reports + vector, value);
}

nfft_status OWN(solve)(linear_map map, const OWN(options) *options, NFFT_INT howmany, const void *y,
                       void *f_hat, solver_report *reports)
{
  const OWN(options) o = options ? *options : (OWN(options)){0};
  const solve_options asked = {.method = o.method,
                               .weights = o.weights,
                               .damping = o.damping,
                               .regularisation = o.regularisation,
                               .tolerance = o.tolerance,
                               .max_steps = o.max_steps,
                               .sparsity = o.sparsity,
                               .has_start = o.has_start,
                               .progress = o.progress,
                               .context = o.context};
  return X(solve_batch)(map, &asked, X(check_solve)(&map, &asked, howmany, y, f_hat), howmany, y,
                        f_hat, reports);
}
