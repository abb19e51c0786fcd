/* The checked calls of the transform on the sphere. */
#include "plan/calls.h"
#include "nfsft/methods.h"

#define OWN(name) MODULE(nfsft, name)

MAP_CALLS(OWN(plan))
MV_CALLS(OWN(trafo), OWN(adjoint))

const plan_kind X(sphere) = {"nfsft",
                             BASIS_EXPONENTIAL,
                             OPTION_BIT(SIGN) | OPTION_BIT(ORDER) | OPTION_BIT(PERIOD) |
                                 OPTION_BIT(TAYLOR_TERMS),
                             X(make_harmonic_sums),
                             mv_trafo,
                             mv_adjoint};

nfft_status X(make_harmonic_plan)(handle *made, const plan_kind *kind, harmonics h,
                                  double tolerance, size_t bytes)
{
  nfft_status status = X(check_degree)(h);
  if (status < 0)
    return status;
  const plan_state outline = {
      .kind = kind, .d = 2 + h.rotations, .N_total = coefficients_of(&h), .tolerance = tolerance};
  const size_t place = (size_t)round_up((NFFT_INT)bytes, CACHE_LINE);
  if ((status = X(make_plan)(made, &outline, place + sizeof h)) >= 0)
    *(harmonics *)(made->state->extras = (char *)made->plan + place) = h;
  return status;
}

nfft_status OWN(create)(OWN(plan) **plan, NFFT_INT N, double tolerance)
{
  handle h = {0};
  const nfft_status status =
      plan ? X(make_harmonic_plan)(&h, &X(sphere), (harmonics){.N = N}, tolerance, sizeof **plan)
           : NO_PLAN;
  if (plan && (*plan = h.plan))
    **plan = (OWN(plan)){PLAN_MEMBERS(h.state), .N = (int)N};
  return status;
}

nfft_status OWN(execute_gradient)(const OWN(plan) *plan, NFFT_INT howmany,
                                  const FFTW(complex) *f_hat, FFTW(complex) *f,
                                  FFTW(complex) *gradient)
{
  return X(execute_with_gradient)(HANDLE(plan), howmany, forward_job(f_hat, f, false), gradient);
}

linear_map OWN(as_map)(const OWN(plan) *plan)
{
  return X(map_of)(HANDLE(plan), map_forward, map_adjoint);
}

linear_map OWN(as_real_map)(const OWN(plan) *plan)
{
  linear_map map = OWN(as_map)(plan);
  map.real_coefficients = map.real_values = 1;
  return map;
}

SET_OPTION_CALL(OWN(set_option), OWN(plan))
GET_OPTION_CALL(OWN(get_option), OWN(plan))
SET_NODES_CALL(OWN(set_nodes), OWN(plan), real)
SET_NODES_CALL(OWN(set_nodes_double), OWN(plan), double)
GET_ORDER_CALL(OWN(get_node_order), OWN(plan))
FORWARD_CALL(OWN(execute), OWN(plan), FFTW(complex), FFTW(complex))
ADJOINT_CALL(OWN(execute_adjoint), OWN(plan), FFTW(complex), FFTW(complex))
FORWARD_CALL(OWN(execute_real), OWN(plan), FFTW(complex), real)
ADJOINT_CALL(OWN(execute_adjoint_real), OWN(plan), FFTW(complex), real)
DESTROY_CALL(OWN(destroy), OWN(plan))
