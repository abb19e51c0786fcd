/* The checked calls of the NFFT. */
#include "plan/calls.h"
#include "nfft/blocks.h"
#include "nfft/planner.h"

#include <stdio.h>

MAP_CALLS(X(plan))
MV_CALLS(X(trafo), X(adjoint))

/* The method in place is never taken unasked, so a refusal points to it. */
static nfft_status make(const problem *p, method **made)
{
  const nfft_status status = X(make_method)(p, made);
  if (status != NFFT_ERROR_MEMORY || p->method || p->memory_limit < LEAST_IN_PLACE)
    return status;
  char cause[MESSAGE_LENGTH];
  (void)snprintf(cause, sizeof cause, "%s", X(last_error)());
  return REPORT(status, "%s; NFFT_METHOD_IN_PLACE takes less", cause);
}

const plan_kind X(exponentials) = {"nfft", BASIS_EXPONENTIAL, OPTION_BIT(ROUTE),
                                   make,   mv_trafo,          mv_adjoint};

nfft_status X(create)(X(plan) **plan, int d, const NFFT_INT *N, double tolerance)
{
  handle h = {0};
  const nfft_status status =
      plan ? X(make_plan_on_axes)(&h, &X(exponentials), d, N, tolerance, sizeof **plan) : NO_PLAN;
  if (plan && (*plan = h.plan))
    **plan = (X(plan)){PLAN_MEMBERS(h.state), .d = d, .N = h.state->N};
  return status;
}

nfft_status X(execute_gradient)(const X(plan) *plan, NFFT_INT howmany, const FFTW(complex) *f_hat,
                                FFTW(complex) *f, FFTW(complex) *gradient)
{
  return X(execute_with_gradient)(HANDLE(plan), howmany, forward_job(f_hat, f, false), gradient);
}

linear_map X(as_map)(const X(plan) *plan)
{
  linear_map map = X(map_of)(HANDLE(plan), map_forward, map_adjoint);
  if (map.N_total)
    map.d = plan->state->d, map.N = plan->state->N,
    map.order = (nfft_order)plan->state->option[NFFT_OPTION_ORDER];
  return map;
}

linear_map X(as_real_map)(const X(plan) *plan)
{
  linear_map map = X(as_map)(plan);
  map.real_values = 1, map.d = 0, map.N = NULL;
  return map;
}

SET_OPTION_CALL(X(set_option), X(plan))
GET_OPTION_CALL(X(get_option), X(plan))
SET_NODES_CALL(X(set_nodes), X(plan), real)
SET_NODES_CALL(X(set_nodes_double), X(plan), double)
GET_ORDER_CALL(X(get_node_order), X(plan))
FORWARD_CALL(X(execute), X(plan), FFTW(complex), FFTW(complex))
ADJOINT_CALL(X(execute_adjoint), X(plan), FFTW(complex), FFTW(complex))
FORWARD_CALL(X(execute_real), X(plan), FFTW(complex), real)
ADJOINT_CALL(X(execute_adjoint_real), X(plan), FFTW(complex), real)
DESTROY_CALL(X(destroy), X(plan))
