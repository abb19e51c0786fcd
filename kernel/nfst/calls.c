/* The sine transform: the engine on mirrored axes (fft/cosine.h). */
#include "plan/calls.h"
#include "nfft/planner.h"

#define OWN(name) MODULE(nfst, name)

/* The grid holds half a period, and each coordinate in the other half changes a node's sign. */
static bool is_negated(const node_list *nodes, NFFT_INT j)
{
  bool negated = false;
  for (int t = 0; t < nodes->d; t++)
    negated ^= node_turns(nodes, j, t).high < 0;
  return negated;
}

static void weigh_by_signs(const void *context, const node_list *nodes, cplx *weight)
{
  (void)context;
  for (NFFT_INT j = 0; j < nodes->M; j++)
    weight[j] = (cplx){is_negated(nodes, j) ? -1 : 1, 0};
}

static nfft_status make_sines(const problem *p, method **made)
{
  bool in_first_half = true;
  const real half = (real)(p->nodes.period / 2 * (1 - 2 * (wide)REAL_EPSILON));
  for (NFFT_INT i = 0; i < p->nodes.M * p->nodes.d; i++) {
    const wide x = load_coordinate(p->nodes.x, i, has_double_nodes(&p->nodes));
    in_first_half &= (x >= 0) & (x <= half);
  }
  problem signs = *p;
  if (!in_first_half)
    signs.weights = (node_weights){.weigh = weigh_by_signs};
  return X(make_method)(&signs, made);
}

MAP_CALLS(OWN(plan))
MV_CALLS(OWN(trafo), OWN(adjoint))

const plan_kind X(sines) = {"nfst",     BASIS_SINE, SPECIAL_OPTIONS | OPTION_BIT(SIGN),
                            make_sines, mv_trafo,   mv_adjoint};

nfft_status OWN(create)(OWN(plan) **plan, int d, const NFFT_INT *N, double tolerance)
{
  handle h = {0};
  const nfft_status status =
      plan ? X(make_plan_on_axes)(&h, &X(sines), d, N, tolerance, sizeof **plan) : NO_PLAN;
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
