/* The cosine transform: the engine on mirrored axes (fft/cosine.h). */
#include "plan/calls.h"
#include "nfft/planner.h"

#define OWN(name) MODULE(nfct, name)

MAP_CALLS(OWN(plan))
MV_CALLS(OWN(trafo), OWN(adjoint))

const plan_kind X(cosines) = {"nfct",         BASIS_COSINE, SPECIAL_OPTIONS | OPTION_BIT(SIGN),
                              X(make_method), mv_trafo,     mv_adjoint};

nfft_status OWN(create)(OWN(plan) **plan, int d, const NFFT_INT *N, double tolerance)
{
  handle h = {0};
  const nfft_status status =
      plan ? X(make_plan_on_axes)(&h, &X(cosines), d, N, tolerance, sizeof **plan) : NO_PLAN;
  if (plan && (*plan = h.plan))
    **plan = (OWN(plan)){PLAN_MEMBERS(h.state), .d = d, .N = h.state->N};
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
FORWARD_CALL(OWN(execute), OWN(plan), real, real)
ADJOINT_CALL(OWN(execute_adjoint), OWN(plan), real, real)
DESTROY_CALL(OWN(destroy), OWN(plan))
