/* NFFT 3's two plans for an inhomogeneous field. Their NFFT only holds the caller's arrays: both
 * run one checked plan, which is renewed when its nodes, times or field have changed. */
#include "nfft/classic.h"
#include "base/status.h"
#include "mri/segments.h"

struct OWN(classic) {
  arena memory;
  OWN(plan) *checked;
  real *x, *t, *field; /* as it has them */
  bool current;
  NFFT_INT M;
};

/* The two structs are alike, and this is the one that is used. */
typedef OWN(2d1d_plan) either_plan;

static either_plan view_of(const OWN(3d_plan) *plan)
{
  either_plan view;
  memcpy(&view, plan, sizeof view);
  return view;
}

static void take(real *kept, real now, bool *current)
{
  *current &= *kept == now;
  *kept = now;
}

static nfft_status renew(const either_plan *plan)
{
  struct OWN(classic) *state = plan->state;
  const NFFT_INT d = plan->plan.d;
  const real *x = plan->plan.x;
  if (!x)
    return REPORT(NFFT_ERROR_STATE, "plan.x is NULL");
  state->current &= state->M == plan->M_total, state->M = plan->M_total;
  for (NFFT_INT j = 0; j < plan->M_total; j++) {
    take(state->x + 2 * j, x[d * j], &state->current);
    take(state->x + 2 * j + 1, x[d * j + 1], &state->current);
    take(state->t + j, d == 2 ? plan->t[j] : x[d * j + 2], &state->current);
  }
  for (NFFT_INT k = 0; k < plan->N_total; k++)
    take(state->field + k, (real)plan->N3 * plan->w[k], &state->current);
  const nfft_status status = state->current ? NFFT_OK
                                            : OWN(set_nodes)(state->checked, plan->M_total,
                                                             state->x, state->t, state->field);
  state->current = status >= 0;
  return status;
}

static void run(const either_plan *plan, bool adjoint, const char *call)
{
  insist(plan->state ? renew(plan) : REPORT(NFFT_ERROR_STATE, "no init has made the plan"), call);
  insist(adjoint ? OWN(execute_adjoint)(plan->state->checked, 1, (const void *)plan->f, plan->f_hat)
                 : OWN(execute)(plan->state->checked, 1, (const void *)plan->f_hat, plan->f),
         call);
}

static void init(either_plan *plan, int d, int *N, int M, int *n, int m, real sigma, unsigned flags,
                 unsigned fftw_flags, const char *call)
{
  /* A 3d plan's own coefficients would never be used. */
  X(init_guru)(&plan->plan, d, N, M, n, m, d == 3 ? flags & ~MALLOC_F_HAT : flags, fftw_flags);
  plan->N_total = (NFFT_INT)N[0] * N[1], plan->M_total = M, plan->N3 = N[2], plan->sigma3 = sigma;
  plan->f = plan->plan.f;
  plan->f_hat = d == 2 ? plan->plan.f_hat : X(malloc)((size_t)plan->N_total * sizeof(cplx));
  plan->t = d == 2 ? X(malloc)((size_t)M * sizeof(real)) : NULL;
  plan->w = X(malloc)((size_t)plan->N_total * sizeof(real));

  arena memory = {0};
  real *copies = X(arena_zeros)(&memory, 3 * plan->M_total + plan->N_total, sizeof *copies);
  plan->state = TAKE(&memory, 1, struct OWN(classic));
  if (!plan->state) {
    X(arena_free)(&memory);
    insist(REPORT(NFFT_ERROR_MEMORY, "no memory for a copy of the nodes"), call);
  }
  *plan->state = (struct OWN(classic)){
      memory, NULL, copies, copies + 2 * plan->M_total, copies + 3 * plan->M_total, false, 0};
  const double tolerance = X(classic_tolerance)(2, plan->plan.sigma, m);
  insist(OWN(create)(&plan->state->checked, 2, plan->plan.N, tolerance), call);
}

static void finalize(const either_plan *plan)
{
  if (!plan->state)
    return;
  OWN(destroy)(plan->state->checked), X(arena_free)(&plan->state->memory);
  X(free)(plan->t), X(free)(plan->w), X(free)(plan->plan.d == 3 ? plan->f_hat : NULL);
}

CALL(OWN(2d1d_trafo), OWN(2d1d_plan), run(plan, false, __func__))
CALL(OWN(2d1d_adjoint), OWN(2d1d_plan), run(plan, true, __func__))
CALL(OWN(3d_trafo), OWN(3d_plan), const either_plan view = view_of(plan);
     run(&view, false, __func__))
CALL(OWN(3d_adjoint), OWN(3d_plan), const either_plan view = view_of(plan);
     run(&view, true, __func__))

static void forward_2d1d(void *plan)
{
  OWN(2d1d_trafo)(plan);
}

static void adjoint_2d1d(void *plan)
{
  OWN(2d1d_adjoint)(plan);
}

static void forward_3d(void *plan)
{
  OWN(3d_trafo)(plan);
}

static void adjoint_3d(void *plan)
{
  OWN(3d_adjoint)(plan);
}

void OWN(2d1d_init_guru)(OWN(2d1d_plan) *plan, int *N, int M, int *n, int m, real sigma,
                         unsigned nfft_flags, unsigned fftw_flags)
{
  *plan = (either_plan){.mv_trafo = forward_2d1d, .mv_adjoint = adjoint_2d1d};
  init(plan, 2, N, M, n, m, sigma, nfft_flags, fftw_flags, __func__);
}

void OWN(3d_init_guru)(OWN(3d_plan) *plan, int *N, int M, int *n, int m, real sigma,
                       unsigned nfft_flags, unsigned fftw_flags)
{
  either_plan made = {.mv_trafo = forward_3d, .mv_adjoint = adjoint_3d};
  init(&made, 3, N, M, n, m, sigma, nfft_flags, fftw_flags, __func__);
  memcpy(plan, &made, sizeof made);
}

void OWN(2d1d_finalize)(OWN(2d1d_plan) *plan)
{
  finalize(plan), X(finalize)(&plan->plan);
  plan->state = NULL;
}

void OWN(3d_finalize)(OWN(3d_plan) *plan)
{
  const either_plan view = view_of(plan);
  finalize(&view), X(finalize)(&plan->plan);
  plan->state = NULL;
}
