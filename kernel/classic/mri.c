/* NFFT 3's two plans for an inhomogeneous field. Their NFFT only holds the caller's arrays: both
 * run one checked plan, which is renewed when its nodes, times or field have changed. */
#include "classic/plans.h"

#define OWN(name) MODULE(mri, inh_##name)

struct OWN(classic) {
  arena memory;
  OWN(plan) *checked;
  real *x, *t, *field; /* as it has them */
  bool current;
  NFFT_INT M;
};

/* The members that the two plans have alike. */
typedef struct {
  NFFT_INT N_total, M_total;
  int N3;
  FFTW(complex) *f_hat, *f;
  real *t, *w;
  struct OWN(classic) *state;
} field_members;

#define FIELD_MEMBERS(p)                                                                           \
  .N_total = (p)->N_total, .M_total = (p)->M_total, .N3 = (p)->N3, .f_hat = (p)->f_hat,            \
  .f = (p)->f, .t = (p)->t, .w = (p)->w, .state = (p)->state
#define PARTS(p)                                                                                   \
  &(p)->plan, &(field_members)                                                                     \
  {                                                                                                \
    FIELD_MEMBERS(p)                                                                               \
  }

static void take(real *kept, real now, bool *current)
{
  *current &= *kept == now;
  *kept = now;
}

static nfft_status renew(const X(plan) *holder, const field_members *plan)
{
  struct OWN(classic) *state = plan->state;
  const NFFT_INT d = holder->d;
  const real *x = holder->x;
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

static void run(const X(plan) *holder, const field_members *plan, bool adjoint, const char *call)
{
  insist(plan->state ? renew(holder, plan) : REPORT(NFFT_ERROR_STATE, "no init has made the plan"),
         call);
  insist(adjoint ? OWN(execute_adjoint)(plan->state->checked, 1, (const void *)plan->f, plan->f_hat)
                 : OWN(execute)(plan->state->checked, 1, (const void *)plan->f_hat, plan->f),
         call);
}

static field_members init(X(plan) *holder, int d, int *N, int M, int *n, int m, unsigned flags,
                          unsigned fftw_flags, const char *call)
{
  /* A 3d plan's own coefficients would never be used. */
  X(init_guru)(holder, d, N, M, n, m, d == 3 ? flags & ~MALLOC_F_HAT : flags, fftw_flags);
  field_members plan = {(NFFT_INT)N[0] * N[1], M, N[2], .f = holder->f};
  plan.f_hat = d == 2 ? holder->f_hat : X(malloc)((size_t)plan.N_total * sizeof(cplx));
  plan.t = d == 2 ? X(malloc)((size_t)M * sizeof(real)) : NULL;
  plan.w = X(malloc)((size_t)plan.N_total * sizeof(real));

  arena memory = {0};
  real *copies = X(arena_zeros)(&memory, 3 * plan.M_total + plan.N_total, sizeof *copies);
  OWN(plan) *checked = NULL;
  plan.state = TAKE(&memory, 1, struct OWN(classic));
  const nfft_status status =
      plan.state ? OWN(create)(&checked, 2, holder->N, X(classic_tolerance)(2, holder->sigma, m))
                 : REPORT(NFFT_ERROR_MEMORY, "no memory for a copy of the nodes");
  if (status < 0)
    X(arena_free)(&memory), X(give_up)(call);
  *plan.state = (struct OWN(classic)){
      memory, checked, copies, copies + 2 * plan.M_total, copies + 3 * plan.M_total, false, 0};
  return plan;
}

static void finalize(X(plan) *holder, const field_members *plan)
{
  if (plan->state) {
    OWN(destroy)(plan->state->checked), X(arena_free)(&plan->state->memory);
    X(free)(plan->t), X(free)(plan->w), X(free)(holder->d == 3 ? plan->f_hat : NULL);
  }
  X(finalize)(holder);
}

CALL(OWN(2d1d_trafo), OWN(2d1d_plan), run(PARTS(plan), false, __func__))
CALL(OWN(2d1d_adjoint), OWN(2d1d_plan), run(PARTS(plan), true, __func__))
CALL(OWN(2d1d_finalize), OWN(2d1d_plan), (finalize(PARTS(plan)), plan->state = NULL))
CALL(OWN(3d_trafo), OWN(3d_plan), run(PARTS(plan), false, __func__))
CALL(OWN(3d_adjoint), OWN(3d_plan), run(PARTS(plan), true, __func__))
CALL(OWN(3d_finalize), OWN(3d_plan), (finalize(PARTS(plan)), plan->state = NULL))

MV_CALL(forward_2d1d, OWN(2d1d_trafo))
MV_CALL(adjoint_2d1d, OWN(2d1d_adjoint))
MV_CALL(forward_3d, OWN(3d_trafo))
MV_CALL(adjoint_3d, OWN(3d_adjoint))

void OWN(2d1d_init_guru)(OWN(2d1d_plan) *plan, int *N, int M, int *n, int m, real sigma,
                         unsigned nfft_flags, unsigned fftw_flags)
{
  *plan = (OWN(2d1d_plan)){0};
  const field_members made = init(&plan->plan, 2, N, M, n, m, nfft_flags, fftw_flags, __func__);
  *plan = (OWN(2d1d_plan)){FIELD_MEMBERS(&made), .mv_trafo = forward_2d1d,
                           .mv_adjoint = adjoint_2d1d, .plan = plan->plan, .sigma3 = sigma};
}

void OWN(3d_init_guru)(OWN(3d_plan) *plan, int *N, int M, int *n, int m, real sigma,
                       unsigned nfft_flags, unsigned fftw_flags)
{
  *plan = (OWN(3d_plan)){0};
  const field_members made = init(&plan->plan, 3, N, M, n, m, nfft_flags, fftw_flags, __func__);
  *plan = (OWN(3d_plan)){FIELD_MEMBERS(&made), .mv_trafo = forward_3d, .mv_adjoint = adjoint_3d,
                         .plan = plan->plan, .sigma3 = sigma};
}
