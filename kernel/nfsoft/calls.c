/* The checked calls of the transform on the rotation group. */
#include "plan/calls.h"
#include "nfsft/methods.h"

#define OWN(name) MODULE(nfsoft, name)

MAP_CALLS(OWN(plan))
MV_CALLS(OWN(trafo), OWN(adjoint))

const plan_kind X(rotations) = {"nfsoft",
                                BASIS_EXPONENTIAL,
                                SPECIAL_OPTIONS | OPTION_BIT(SIGN) | OPTION_BIT(PERIOD),
                                X(make_harmonic_sums),
                                mv_trafo,
                                mv_adjoint};

nfft_status OWN(create)(OWN(plan) **plan, NFFT_INT N, double tolerance)
{
  handle h = {0};
  const nfft_status status =
      plan ? X(make_harmonic_plan)(&h, &X(rotations), (harmonics){.N = N, .rotations = true},
                                   tolerance, sizeof **plan)
           : NO_PLAN;
  if (plan && (*plan = h.plan))
    **plan = (OWN(plan)){PLAN_MEMBERS(h.state)};
  return status;
}

linear_map OWN(as_map)(const OWN(plan) *plan)
{
  return X(map_of)(HANDLE(plan), map_forward, map_adjoint);
}

SET_OPTION_CALL(OWN(set_option), OWN(plan))
GET_OPTION_CALL(OWN(get_option), OWN(plan))
SET_NODES_CALL(OWN(set_nodes), OWN(plan), real)
SET_NODES_CALL(OWN(set_nodes_double), OWN(plan), double)
GET_ORDER_CALL(OWN(get_node_order), OWN(plan))
FORWARD_CALL(OWN(execute), OWN(plan), FFTW(complex), FFTW(complex))
ADJOINT_CALL(OWN(execute_adjoint), OWN(plan), FFTW(complex), FFTW(complex))
DESTROY_CALL(OWN(destroy), OWN(plan))
