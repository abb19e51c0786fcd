/* Operators: of maps, of plans, and of the caller's own functions. */
#include "solver/operator.h"

#include "base/handle.h"
#include "base/threads.h"
#include "solver/system.h"

#define OWN(name) MODULE(solver, name)

static const member options[] = {
    MEMBER(SOLVER_OPERATOR_TOLERANCE, linear_map, tolerance, AS_DOUBLE),
    MEMBER(SOLVER_OPERATOR_THREADS, linear_map, threads, AS_INT),
    READ_ONLY(SOLVER_OPERATOR_N_TOTAL, linear_map, N_total, AS_COUNT),
    READ_ONLY(SOLVER_OPERATOR_M_TOTAL, linear_map, M_total, AS_COUNT),
    READ_ONLY(SOLVER_OPERATOR_REAL_COEFFICIENTS, linear_map, real_coefficients, AS_FLAG),
    READ_ONLY(SOLVER_OPERATOR_REAL_VALUES, linear_map, real_values, AS_FLAG)};
#define OPTIONS MEMBER_TABLE(option, solver_operator_option, options)

/* `status` is the caller's verdict on its own arguments. */
static nfft_status make(operator_handle **A, linear_operator inner, nfft_status status)
{
  linear_map *map = &inner.map;
  arena memory = {0};
  operator_handle *made = NULL;
  if (!A)
    status = REPORT(NFFT_ERROR_ARGUMENT, "A is NULL");
  if (status >= 0 && (status = X(check_map)(map)) >= 0)
    made = TAKE(&memory, 1, operator_handle), status = check_taken(&memory, "an operator");
  if ((status = agreed(map, status)) < 0)
    X(arena_free)(&memory), made = NULL;
  map->real_coefficients = map->real_coefficients != 0, map->real_values = map->real_values != 0;
  if (made)
    *made = (operator_handle){memory, inner};
  if (A)
    *A = made;
  return status;
}

nfft_status OWN(map_as_operator)(operator_handle **A, const linear_map *map)
{
  return make(A, (linear_operator){.map = map ? *map : (linear_map){0}},
              map ? NFFT_OK : REPORT(NFFT_ERROR_ARGUMENT, "map is NULL"));
}

nfft_status X(refresh_operator)(linear_operator *A)
{
  if (!A->plan)
    return agreed(&A->map, NFFT_OK);
  linear_map now = A->map_of(A->plan);
  if (now.N_total != A->map.N_total || now.M_total != A->map.M_total)
    return REPORT(NFFT_ERROR_STATE,
                  "the plan's sizes have changed since the operator was made of it");
  now.tolerance = A->tolerance_is_set ? A->map.tolerance : now.tolerance;
  now.threads = A->threads_are_set ? A->map.threads : now.threads;
  A->map = now;
  return NFFT_OK;
}

static nfft_status of_plan(operator_handle **A, const void *plan,
                           linear_map (*map_of)(const void *plan))
{
  return make(A, (linear_operator){.map = map_of(plan), .plan = plan, .map_of = map_of},
              plan ? NFFT_OK : REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL"));
}

#define OF_PLAN(module, call, plan_type, as_map)                                                   \
  static linear_map map_for_##module##_##call(const void *plan)                                    \
  {                                                                                                \
    return MODULE(module, as_map)(plan);                                                           \
  }                                                                                                \
  nfft_status MODULE(module, call)(operator_handle * *A, const MODULE(module, plan_type) *plan)    \
  {                                                                                                \
    return of_plan(A, plan, map_for_##module##_##call);                                            \
  }

OF_PLAN(nfft, as_operator, plan, as_map)
OF_PLAN(nfft, as_real_operator, plan, as_real_map)
OF_PLAN(nfct, as_operator, plan, as_map)
OF_PLAN(nfst, as_operator, plan, as_map)
OF_PLAN(nnfft, as_operator, plan, as_map)
OF_PLAN(nsfft, as_operator, plan, as_map)
OF_PLAN(fpt, as_operator, plan, as_map)
OF_PLAN(nfsft, as_operator, plan, as_map)
OF_PLAN(nfsft, as_real_operator, plan, as_real_map)
OF_PLAN(nfsoft, as_operator, plan, as_map)
OF_PLAN(mri, inh_as_operator, inh_plan, inh_as_map)

static nfft_status call_own(const linear_map *map, bool adjoint, const void *in, void *out)
{
  own_functions *own = map->context;
  void (*const apply)(void) = own->apply[adjoint];
  const bool real_in = adjoint ? map->real_values : map->real_coefficients,
             real_out = adjoint ? map->real_coefficients : map->real_values;
  const nfft_status status = real_in && real_out
                                 ? ((OWN(real_to_real) *)apply)(own->context, in, out)
                             : real_in  ? ((OWN(real_to_complex) *)apply)(own->context, in, out)
                             : real_out ? ((OWN(complex_to_real) *)apply)(own->context, in, out)
                                        : ((OWN(complex_to_complex) *)apply)(own->context, in, out);
  own->warning = status > 0 ? status : own->warning;
  return status;
}

static nfft_status forward(const linear_map *map, const void *f_hat, void *f)
{
  return call_own(map, false, f_hat, f);
}

static nfft_status adjoint(const linear_map *map, const void *f, void *f_hat)
{
  return call_own(map, true, f, f_hat);
}

static nfft_status of_functions(operator_handle **A, linear_map map, own_functions own)
{
  nfft_status status = NFFT_OK;
  if (!own.apply[0] || !own.apply[1])
    status = REPORT(NFFT_ERROR_ARGUMENT, "%s is NULL", own.apply[0] ? "apply_adjoint" : "apply");
  else if (map.N_total < 1 || map.M_total < 1)
    status = REPORT(NFFT_ERROR_ARGUMENT, "N_total = %td, M_total = %td: each must be at least 1",
                    map.N_total, map.M_total);
  map.apply = forward, map.apply_adjoint = adjoint;
  return make(A, (linear_operator){.map = map, .own = own}, status);
}

#define OF_FUNCTIONS(call, forward_type, adjoint_type, coefficients_are_real, values_are_real)     \
  nfft_status OWN(call)(operator_handle * *A, NFFT_INT N_total, NFFT_INT M_total,                  \
                        OWN(forward_type) *apply, OWN(adjoint_type) *apply_adjoint, void *context) \
  {                                                                                                \
    const linear_map map = {.N_total = N_total,                                                    \
                            .M_total = M_total,                                                    \
                            .real_coefficients = coefficients_are_real,                            \
                            .real_values = values_are_real};                                       \
    const own_functions own = {                                                                    \
        {(void (*)(void))apply, (void (*)(void))apply_adjoint}, context, NFFT_OK};                 \
    return of_functions(A, map, own);                                                              \
  }

OF_FUNCTIONS(operator_create, complex_to_complex, complex_to_complex, 0, 0)
OF_FUNCTIONS(operator_create_real, real_to_real, real_to_real, 1, 1)
OF_FUNCTIONS(operator_create_real_values, complex_to_real, real_to_complex, 0, 1)
OF_FUNCTIONS(operator_create_real_coefficients, real_to_complex, complex_to_real, 1, 0)

nfft_status OWN(operator_set_option)(operator_handle *A, solver_operator_option option,
                                     double value)
{
  if (!A)
    return REPORT(NFFT_ERROR_ARGUMENT, "A is NULL");
  linear_map map = A->inner.map;
  const nfft_status status = store_member(OPTIONS, (int)option, value, &map);
  if (status < 0)
    return status;
  if (option == SOLVER_OPERATOR_TOLERANCE && !(value >= 0 && value < 1))
    return REPORT(NFFT_ERROR_ARGUMENT, "tolerance = %g: it must be from 0 to below 1", value);
  if (option == SOLVER_OPERATOR_THREADS && value > MAX_THREADS)
    return REPORT(NFFT_ERROR_ARGUMENT, "threads = %g: the limit is %d", value, MAX_THREADS);
  A->inner.map = map, A->inner.tolerance_is_set |= option == SOLVER_OPERATOR_TOLERANCE;
  A->inner.threads_are_set |= option == SOLVER_OPERATOR_THREADS;
  return NFFT_OK;
}

nfft_status OWN(operator_get_option)(const operator_handle *A, solver_operator_option option,
                                     double *value)
{
  return A ? load_member(OPTIONS, (int)option, &A->inner.map, value)
           : REPORT(NFFT_ERROR_ARGUMENT, "A is NULL");
}

void OWN(operator_destroy)(operator_handle *A)
{
  if (A)
    X(arena_free)(&A->memory);
}
