/* The checked calls of the transform with nonequispaced frequencies. */
#include "plan/calls.h"
#include "nnfft/pairs.h"

#define OWN(name) MODULE(nnfft, name)

MAP_CALLS(OWN(plan))
MV_CALLS(OWN(trafo), OWN(adjoint))

const plan_kind X(scattered) = {
    "nnfft",       BASIS_EXPONENTIAL, SPECIAL_OPTIONS | WINDOW_OPTIONS | OPTION_BIT(PERIOD),
    X(make_nnfft), mv_trafo,          mv_adjoint};

nfft_status X(make_scattered_plan)(handle *made, int d, double tolerance, size_t bytes)
{
  if (d < 1 || d > MAX_DIMENSION)
    return REPORT(d < 1 ? NFFT_ERROR_ARGUMENT : NFFT_ERROR_SIZE,
                  "d = %d: the dimension must be from 1 to %d", d, MAX_DIMENSION);
  return X(make_plan)(made, &(plan_state){.kind = &X(scattered), .d = d, .tolerance = tolerance},
                      bytes);
}

nfft_status X(check_frequencies)(int d, NFFT_INT L, bool given)
{
  const nfft_status status = X(check_node_count)(d, L);
  if (status < 0)
    return REPORT(status, "L = %td: the frequencies must number from 0 to 2^%d", L, MAX_NODE_BITS);
  return L > 0 && !given ? REPORT(NFFT_ERROR_ARGUMENT, "v is NULL") : NFFT_OK;
}

nfft_status OWN(create)(OWN(plan) **plan, int d, double tolerance)
{
  handle h = {0};
  const nfft_status status =
      plan ? X(make_scattered_plan)(&h, d, tolerance, sizeof **plan) : NO_PLAN;
  if (plan && (*plan = h.plan))
    **plan = (OWN(plan)){PLAN_MEMBERS(h.state), .d = d};
  return status;
}

static nfft_status set_nodes(OWN(plan) *plan, NFFT_INT L, const void *v, NFFT_INT M, const void *x,
                             bool doubles)
{
  nfft_status status = check_plan(HANDLE(plan));
  if (status < 0)
    return status;
  plan_state *state = plan->state;
  const node_list frequencies = {v, L, state->d, 1, NULL, doubles};
  if ((status = X(check_frequencies)(state->d, L, v)) < 0 ||
      (status = X(check_coordinates)("v", "frequency", &frequencies, plan_threads(state))) < 0)
    return status;
  if (state->keeper)
    return REPORT(NFFT_ERROR_STATE,
                  "plan is from init, and takes its nodes in its members v and x");
  problem p;
  if ((status = X(describe_checked)(&p, state, M, x, doubles)) < 0)
    return status;
  p.N_total = L, p.extras = &frequencies;
  if ((status = X(plan_to_tolerance)(state, &p)) >= 0)
    plan->N_total = L, plan->M_total = M;
  return status;
}

nfft_status OWN(set_nodes)(OWN(plan) *plan, NFFT_INT L, const real *v, NFFT_INT M, const real *x)
{
  return set_nodes(plan, L, v, M, x, false);
}

nfft_status OWN(set_nodes_double)(OWN(plan) *plan, NFFT_INT L, const double *v, NFFT_INT M,
                                  const double *x)
{
  return set_nodes(plan, L, v, M, x, true);
}

linear_map OWN(as_map)(const OWN(plan) *plan)
{
  return X(map_of)(HANDLE(plan), map_forward, map_adjoint);
}

SET_OPTION_CALL(OWN(set_option), OWN(plan))
GET_OPTION_CALL(OWN(get_option), OWN(plan))
GET_ORDER_CALL(OWN(get_node_order), OWN(plan))
FORWARD_CALL(OWN(execute), OWN(plan), FFTW(complex), FFTW(complex))
ADJOINT_CALL(OWN(execute_adjoint), OWN(plan), FFTW(complex), FFTW(complex))
DESTROY_CALL(OWN(destroy), OWN(plan))
