/* NFFT 3's calls for the transform with nonequispaced frequencies. */
#include "classic/plans.h"
#include "nnfft/pairs.h"
#include "window/shapes.h"

#include <limits.h>

#define OWN(name) MODULE(nnfft, name)

static members members_of(const void *untyped)
{
  const OWN(plan) *plan = untyped;
  return MEMBERS(plan, plan->x);
}

static void release(members given)
{
  OWN(plan) *plan = given.h.plan;
  const unsigned flags = plan->nnfft_flags;
  X(free)(flags & MALLOC_X ? plan->x : NULL);
  X(free)(flags & MALLOC_V ? plan->v : NULL);
  X(free)(flags & MALLOC_F_HAT ? plan->f_hat : NULL);
  X(free)(flags & MALLOC_F ? plan->f : NULL);
  plan->state = NULL;
  plan->N = plan->N1 = plan->aN1 = plan->n = NULL, plan->sigma = plan->a = plan->b = NULL;
}

/* N1 is NULL for NFFT 3.5's default, the even number from 1.5 N up. */
static nfft_status fill_axes(OWN(plan) *plan, const int *N, const int *N1)
{
  const NFFT_INT d = plan->d;
  plan->N = TAKE(&plan->state->memory, 3 * d, int);
  plan->sigma = TAKE(&plan->state->memory, 3 * d, real);
  if (!plan->N || !plan->sigma)
    return REPORT(NFFT_ERROR_MEMORY, "no memory for a plan of d = %td", d);
  plan->n = plan->N1 = plan->N + d, plan->aN1 = plan->N + 2 * d;
  plan->a = plan->sigma + d, plan->b = plan->sigma + 2 * d;
  double total = 1;
  for (int t = 0; t < d; t++) {
    if (N[t] < 1 || (N1 && N1[t] < 1))
      return REPORT(NFFT_ERROR_ARGUMENT, "%s[%d] = %d: a size must be at least 1",
                    N[t] < 1 ? "N" : "N1", t, N[t] < 1 ? N[t] : N1[t]);
    const double length = N1 ? N1[t] : 2 * ceil(0.75 * N[t]);
    const double padded = 2 * ceil(length / 2 + plan->m);
    plan->N[t] = N[t], plan->N1[t] = (int)fmin(length, INT_MAX);
    plan->aN1[t] = (int)fmin(padded, INT_MAX), total *= padded;
    plan->sigma[t] = (real)((wide)length / N[t]),
    plan->a[t] = (real)(1 + 2 * (wide)plan->m / length);
    plan->b[t] = (real)X(published_shape)(classic_window, length / N[t], plan->m);
  }
  plan->aN1_total = (int)fmin(total, INT_MAX);
  plan->state->tolerance = X(classic_tolerance)(d, plan->sigma, plan->m);
  return NFFT_OK;
}

static nfft_status fill(OWN(plan) *plan, const int *N, const int *N1)
{
  handle made = {0};
  nfft_status status = X(make_scattered_plan)(&made, plan->d, REAL_EPSILON, sizeof(classic_state));
  if (status < 0)
    return status;
  plan->state = X(keep_plan)(made, members_of, release);
  plan->state->extras = &classic_of(plan->state)->list;
  if ((status = X(check_frequencies)(plan->d, plan->N_total, true)) < 0 ||
      (status = X(check_node_count)(plan->d, plan->M_total)) < 0)
    return status;
  if (!N)
    return REPORT(NFFT_ERROR_ARGUMENT, "N is NULL");
  return (status = check_cut_off(plan->m)) < 0 ? status : fill_axes(plan, N, N1);
}

static void init(OWN(plan) *plan, int d, int L, int M, const int *N, const int *N1, int m,
                 unsigned flags, const char *call)
{
  insist(plan ? NFFT_OK : NO_PLAN, call);
  *plan = (OWN(plan)){L,
                      M,
                      flags & MALLOC_F_HAT ? NULL : plan->f_hat,
                      flags & MALLOC_F ? NULL : plan->f,
                      X(scattered).mv_trafo,
                      X(scattered).mv_adjoint,
                      d,
                      .m = m,
                      .K = 2001,
                      .nnfft_flags = flags,
                      .x = flags & MALLOC_X ? NULL : plan->x,
                      .v = flags & MALLOC_V ? NULL : plan->v};
  const nfft_status status = fill(plan, N, N1);
  if (status < 0)
    OWN(finalize)(plan);
  insist(status, call);
  if (flags & MALLOC_X)
    plan->x = X(malloc)((size_t)(d * plan->M_total) * sizeof(real));
  if (flags & MALLOC_V)
    plan->v = X(malloc)((size_t)(d * plan->N_total) * sizeof(real));
  if (flags & MALLOC_F_HAT)
    plan->f_hat = X(malloc)((size_t)L * sizeof(cplx));
  if (flags & MALLOC_F)
    plan->f = X(malloc)((size_t)M * sizeof(cplx));
}

void OWN(init_guru)(OWN(plan) *plan, int d, int L, int M, int *N, int *N1, int m, unsigned flags)
{
  init(plan, d, L, M, N, N1, m, flags, __func__);
}

void OWN(init)(OWN(plan) *plan, int d, int L, int M, int *N)
{
  const unsigned flags = PRE_PSI | PRE_PHI_HUT | MALLOC_X | MALLOC_V | MALLOC_F_HAT | MALLOC_F;
  init(plan, d, L, M, N, NULL, (int)X(get_default_window_cut_off)(), flags, __func__);
}

void OWN(init_1d)(OWN(plan) *plan, int N, int M)
{
  OWN(init)(plan, 1, N, M, &N);
}

/* Keeps the frequencies N v for the planner, with 0 for any that is not finite. If they have
 * changed, the plan needs its nodes again. Gives whether all were finite. */
static bool take_frequencies(const OWN(plan) *plan, const char *call)
{
  insist(check_plan(HANDLE(plan)), call);
  plan_state *state = plan->state;
  classic_state *own = classic_of(state);
  if (!own)
    return true;
  insist(X(check_frequencies)(plan->d, plan->N_total, plan->v), call);
  if (!own->list.x || own->list.M != plan->N_total) {
    arena memory = {0};
    const real *room = X(arena_zeros)(&memory, plan->d * plan->N_total, sizeof(real));
    insist(room ? NFFT_OK : REPORT(NFFT_ERROR_MEMORY, "no memory for a copy of v"), call);
    X(arena_free)(&own->list_memory);
    own->list_memory = memory,
    own->list = (node_list){room, plan->N_total, plan->d, 1, NULL, false};
    state->N_total = plan->N_total, state->M = -1;
  }
  real *kept = (real *)own->list.x;
  bool finite = true;
  for (NFFT_INT l = 0, i = 0; l < plan->N_total; l++)
    for (int t = 0; t < plan->d; t++, i++) {
      const real scaled = (real)plan->N[t] * plan->v[i], v = isfinite(scaled) ? scaled : 0;
      finite &= isfinite(scaled) != 0;
      if (v != kept[i])
        kept[i] = v, state->M = -1;
    }
  return finite;
}

static void run(OWN(plan) *plan, bool adjoint, bool direct, const char *call)
{
  const bool finite = take_frequencies(plan, call);
  if (direct && !classic_of(plan->state))
    insist(REPORT(NFFT_ERROR_STATE, "plan is from create: set NFFT_OPTION_METHOD to direct"), call);
  (direct ? X(classic_run_direct) : X(classic_run))(members_of(plan), adjoint, call);
  const cplx nan = {(real)NAN, (real)NAN};
  for (NFFT_INT j = 0; !finite && !adjoint && j < plan->M_total; j++)
    ((cplx *)plan->f)[j] = nan;
  for (NFFT_INT i = 0; !finite && adjoint && i < plan->d * plan->N_total; i++)
    if (!isfinite((real)plan->N[i % plan->d] * plan->v[i]))
      ((cplx *)plan->f_hat)[i / plan->d] = nan;
}

/* Programs call several of these in a row, and some before they have set both v and x. */
static void precompute(OWN(plan) *plan, const char *call)
{
  insist(check_plan(HANDLE(plan)), call);
  if (!plan->x || !plan->v)
    return;
  (void)take_frequencies(plan, call);
  X(classic_update)(members_of(plan), call);
}

CALL(OWN(precompute_one_psi), OWN(plan), precompute(plan, __func__))
CALL(OWN(precompute_psi), OWN(plan), precompute(plan, __func__))
CALL(OWN(precompute_full_psi), OWN(plan), precompute(plan, __func__))
CALL(OWN(precompute_lin_psi), OWN(plan), insist(check_plan(HANDLE(plan)), __func__))
CALL(OWN(precompute_phi_hut), OWN(plan), insist(check_plan(HANDLE(plan)), __func__))
CALL(OWN(trafo), OWN(plan), run(plan, false, false, __func__))
CALL(OWN(adjoint), OWN(plan), run(plan, true, false, __func__))
CALL(OWN(trafo_direct), OWN(plan), run(plan, false, true, __func__))
CALL(OWN(adjoint_direct), OWN(plan), run(plan, true, true, __func__))
DESTROY_CALL(OWN(finalize), OWN(plan))
