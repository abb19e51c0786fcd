/* The checked calls of mri_inh. */
#include "plan/calls.h"
#include "mri/plan.h"
#include "mri/segments.h"

#define OWN(name) MODULE(mri, inh_##name)

MAP_CALLS(OWN(plan))

static const plan_kind kind = {.name = "mri_inh",
                               .lacks =
                                   OPTION_BIT(SIGN) | OPTION_BIT(ROUTE) | OPTION_BIT(SORTED_VALUES),
                               .make = X(make_segments)};

nfft_status OWN(create)(OWN(plan) **plan, int d, const NFFT_INT *N, double tolerance)
{
  handle h = {0};
  const nfft_status status =
      plan ? X(make_plan_on_axes)(&h, &kind, d, N, tolerance, sizeof **plan) : NO_PLAN;
  if (plan && (*plan = h.plan))
    **plan = (OWN(plan)){h.state};
  return status;
}

static nfft_status set_nodes(OWN(plan) *plan, NFFT_INT M, const void *x, bool doubles,
                             const real *t, const real *field)
{
  problem p;
  nfft_status status = check_plan(HANDLE(plan));
  if (status < 0 || (status = X(check_node_count)(plan->state->d, M)) < 0 ||
      (status = X(check_list)("t", t, 0, M)) < 0 ||
      (status = X(check_list)("field", field, 0, plan->state->N_total)) < 0 ||
      (status = X(describe_checked)(&p, plan->state, M, x, doubles)) < 0)
    return status;
  p.extras = &(field_map){t, field};
  return X(plan_to_tolerance)(plan->state, &p);
}

nfft_status OWN(set_nodes)(OWN(plan) *plan, NFFT_INT M, const real *x, const real *t,
                           const real *field)
{
  return set_nodes(plan, M, x, false, t, field);
}

nfft_status OWN(set_nodes_double)(OWN(plan) *plan, NFFT_INT M, const double *x, const real *t,
                                  const real *field)
{
  return set_nodes(plan, M, x, true, t, field);
}

linear_map OWN(as_map)(const OWN(plan) *plan)
{
  return X(map_of)(HANDLE(plan), map_forward, map_adjoint);
}

SET_OPTION_CALL(OWN(set_option), OWN(plan))
GET_OPTION_CALL(OWN(get_option), OWN(plan))
FORWARD_CALL(OWN(execute), OWN(plan), FFTW(complex), FFTW(complex))
ADJOINT_CALL(OWN(execute_adjoint), OWN(plan), FFTW(complex), FFTW(complex))
DESTROY_CALL(OWN(destroy), OWN(plan))
