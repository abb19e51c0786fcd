/* The checked calls of the transform on the hyperbolic cross. */
#include "plan/calls.h"
#include "nsfft/boxes.h"

#include <string.h>

#define OWN(name) MODULE(nsfft, name)

MAP_CALLS(OWN(plan))
MV_CALLS(OWN(trafo), OWN(adjoint))

static const plan_kind kind = {
    "nsfft",       BASIS_EXPONENTIAL, SPECIAL_OPTIONS | OPTION_BIT(SORTED_VALUES),
    X(make_boxes), mv_trafo,          mv_adjoint};

nfft_status X(make_cross_plan)(handle *made, cross c, double tolerance, size_t bytes)
{
  const nfft_status status = X(check_cross)(c);
  if (status < 0)
    return status;
  const NFFT_INT N = (NFFT_INT)4 << c.J;
  const plan_state outline = {.kind = &kind,
                              .d = c.d,
                              .N = (NFFT_INT[]){N, N, N},
                              .N_total = X(cross_size)(c),
                              .tolerance = tolerance};
  return X(make_plan)(made, &outline, bytes);
}

nfft_status OWN(create)(OWN(plan) **plan, int d, int J, double tolerance)
{
  handle h = {0};
  const nfft_status status =
      plan ? X(make_cross_plan)(&h, (cross){d, J}, tolerance, sizeof **plan) : NO_PLAN;
  if (plan && (*plan = h.plan))
    **plan = (OWN(plan)){PLAN_MEMBERS(h.state), .d = d, .J = J};
  return status;
}

linear_map OWN(as_map)(const OWN(plan) *plan)
{
  return X(map_of)(HANDLE(plan), map_forward, map_adjoint);
}

typedef struct {
  int d;
  NFFT_INT *k;
} listing;

static void list_frequency(void *context, NFFT_INT index, const NFFT_INT *k)
{
  const listing *list = context;
  memcpy(list->k + list->d * index, k, (size_t)list->d * sizeof *k);
}

nfft_status OWN(get_frequencies)(const OWN(plan) *plan, NFFT_INT *k)
{
  const nfft_status status = check_plan(HANDLE(plan));
  if (status < 0)
    return status;
  if (!k)
    return REPORT(NFFT_ERROR_ARGUMENT, "k is NULL");
  X(visit_cross)(cross_of(plan->state), list_frequency, &(listing){plan->state->d, k});
  return NFFT_OK;
}

SET_OPTION_CALL(OWN(set_option), OWN(plan))
GET_OPTION_CALL(OWN(get_option), OWN(plan))
SET_NODES_CALL(OWN(set_nodes), OWN(plan), real)
SET_NODES_CALL(OWN(set_nodes_double), OWN(plan), double)
FORWARD_CALL(OWN(execute), OWN(plan), FFTW(complex), FFTW(complex))
ADJOINT_CALL(OWN(execute_adjoint), OWN(plan), FFTW(complex), FFTW(complex))
DESTROY_CALL(OWN(destroy), OWN(plan))
