/* The checked calls of mri_inh. */
#include "base/status.h"
#include "mri/segments.h"

struct OWN(state) {
  arena memory;
  plan_struct *inner;
  double tolerance;
  segments by;
};

static plan_struct *inner_of(const OWN(plan) *plan)
{
  return plan ? plan->inner : NULL;
}

nfft_status OWN(create)(OWN(plan) **plan, int d, const NFFT_INT *N, double tolerance)
{
  if (!plan)
    return REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL");
  *plan = NULL;
  plan_struct *inner;
  const nfft_status status = X(create)(&inner, d, N, tolerance);
  if (status < 0)
    return status;
  inner->state->tolerance = tolerance / 2;
  arena memory = {0};
  if (!(*plan = TAKE(&memory, 1, OWN(plan)))) {
    X(destroy)(inner);
    return REPORT(NFFT_ERROR_MEMORY, "no memory for a plan");
  }
  **plan = (OWN(plan)){.memory = memory, .inner = inner, .tolerance = tolerance};
  return status;
}

nfft_status OWN(set_option)(OWN(plan) *plan, nfft_option option, double value)
{
  return option == NFFT_OPTION_SIGN
             ? REPORT(NFFT_ERROR_ARGUMENT, "option NFFT_OPTION_SIGN does not apply to mri_inh")
             : X(set_option)(inner_of(plan), option, value);
}

nfft_status OWN(set_nodes)(OWN(plan) *plan, NFFT_INT M, const real *x, const real *t,
                           const real *field)
{
  nfft_status status = X(check_plan)(inner_of(plan));
  if (status < 0 || (status = X(check_node_count)(plan->inner->d, M)) < 0 ||
      (status = X(check_list)("t", t, 0, M)) < 0 ||
      (status = X(check_list)("field", field, 0, plan->inner->N_total)) < 0)
    return status;
  segments by;
  status = X(make_segments)(&by, M, t, plan->inner->N_total, field, plan->tolerance / 2,
                            X(plan_threads)(plan->inner->state));
  if (status >= 0)
    status = X(set_nodes)(plan->inner, M, x);
  X(arena_free)(status < 0 ? &by.memory : &plan->by.memory);
  if (status >= 0)
    plan->by = by;
  return status;
}

static nfft_status execute(const OWN(plan) *plan, NFFT_INT howmany, bool adjoint, const void *f_hat,
                           const void *f)
{
  nfft_status status = X(check_ready)(inner_of(plan));
  if (status < 0)
    return status;
  const NFFT_INT N = plan->inner->N_total, M = plan->inner->M_total;
  batch vectors = X(own_batch)(plan->inner, adjoint);
  vectors.howmany = howmany, vectors.first.f_hat = (void *)f_hat, vectors.first.f = (void *)f;
  status = X(check_vectors)(&vectors);
  for (NFFT_INT i = 0; i < howmany && status >= 0; i++) {
    cplx *image = (cplx *)f_hat + i * N, *samples = M ? (cplx *)f + i * M : NULL;
    status = X(run_segments)(&plan->by, plan->inner, adjoint, adjoint ? samples : image,
                             adjoint ? image : samples);
  }
  return status;
}

nfft_status OWN(execute)(const OWN(plan) *plan, NFFT_INT howmany, const FFTW(complex) *f_hat,
                         FFTW(complex) *f)
{
  return execute(plan, howmany, false, f_hat, f);
}

nfft_status OWN(execute_adjoint)(const OWN(plan) *plan, NFFT_INT howmany, const FFTW(complex) *f,
                                 FFTW(complex) *f_hat)
{
  return execute(plan, howmany, true, f_hat, f);
}

static nfft_status forward(const linear_map *map, const void *f_hat, void *f)
{
  const nfft_status status = X(check_map_sizes)(map, inner_of(map->context));
  return status < 0 ? status : execute(map->context, 1, false, f_hat, f);
}

static nfft_status adjoint(const linear_map *map, const void *f, void *f_hat)
{
  const nfft_status status = X(check_map_sizes)(map, inner_of(map->context));
  return status < 0 ? status : execute(map->context, 1, true, f_hat, f);
}

linear_map OWN(as_map)(const OWN(plan) *plan)
{
  linear_map map = X(map_of)(inner_of(plan), plan);
  map.apply = forward, map.apply_adjoint = adjoint, map.tolerance *= 2;
  return map;
}

void OWN(destroy)(OWN(plan) *plan)
{
  if (!plan)
    return;
  X(destroy)(plan->inner), X(arena_free)(&plan->by.memory);
  X(arena_free)(&plan->memory);
}
