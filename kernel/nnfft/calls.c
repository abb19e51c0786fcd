/* Both interfaces of the transform with nonequispaced frequencies. */
#include "base/status.h"
#include "nfft/classic.h"
#include "nnfft/pairs.h"
#include "window/shapes.h"

#include <limits.h>

#define OWN(name) MODULE(nnfft, name)

typedef OWN(plan) own_plan;
typedef FFTW(complex) element;

static const plan_kind kind = {"nnfft", BASIS_EXPONENTIAL,
                               SPECIAL_OPTIONS | WINDOW_OPTIONS | OPTION_BIT(PERIOD), X(make_nnfft),
                               false};

static plan_struct *view_of(const own_plan *plan, plan_struct *view)
{
  if (!plan)
    return NULL;
  view->N_total = plan->N_total, view->M_total = plan->M_total, view->state = plan->state;
  view->f_hat = plan->f_hat, view->f = plan->f, view->x = plan->x, view->d = plan->d;
  return view;
}

#include "nfft/shared_calls.h"

static nfft_status check_dimension(int d)
{
  if (d < 1 || d > MAX_DIMENSION)
    return REPORT(d < 1 ? NFFT_ERROR_ARGUMENT : NFFT_ERROR_SIZE,
                  "d = %d: the dimension must be from 1 to %d", d, MAX_DIMENSION);
  return NFFT_OK;
}

static nfft_status check_count(int d, NFFT_INT L)
{
  const nfft_status status = X(check_node_count)(d, L);
  return status < 0 ? REPORT(status, "L = %td: the frequencies must number from 0 to 2^%d", L,
                             MAX_NODE_BITS)
                    : status;
}

static nfft_status check_frequencies(int d, NFFT_INT L, const real *v)
{
  const nfft_status status = check_count(d, L);
  return status == NFFT_OK && L > 0 && !v ? REPORT(NFFT_ERROR_ARGUMENT, "v is NULL") : status;
}

nfft_status OWN(create)(own_plan **plan, int d, double tolerance)
{
  if (!plan)
    return REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL");
  *plan = NULL;
  plan_struct view;
  void *made = NULL;
  nfft_status status = check_dimension(d);
  if (status < 0 ||
      (status = X(create_plan)(&kind, d, NULL, tolerance, sizeof(own_plan), &view, &made)) < 0)
    return status;
  *plan = made;
  **plan = (own_plan){
      .mv_trafo = apply_forward, .mv_adjoint = apply_adjoint, .d = d, .state = view.state};
  return NFFT_OK;
}

nfft_status OWN(set_nodes)(own_plan *plan, NFFT_INT L, const real *v, NFFT_INT M, const real *x)
{
  plan_struct view = {0};
  nfft_status status = X(check_plan)(view_of(plan, &view));
  if (status < 0 || (status = check_frequencies(plan->d, L, v)) < 0 ||
      (status = X(check_finite)("v", "frequency", v, plan->d, L, X(plan_threads)(plan->state))) < 0)
    return status;
  if (plan->state->classic)
    return REPORT(NFFT_ERROR_STATE,
                  "plan is from init, and takes its nodes in its members v and x");
  plan->state->frequencies = (node_list){v, L, plan->d, 1, NULL};
  view.N_total = L;
  status = X(set_nodes)(&view, M, x);
  plan->state->frequencies = (node_list){0};
  if (status >= 0)
    plan->N_total = L, plan->M_total = M;
  return status;
}

/* N1 is NULL for NFFT 3.5's default, the even number from 1.5 N up. */
static nfft_status fill_axes(own_plan *plan, const int *N, const int *N1)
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

static nfft_status fill(own_plan *plan, const int *N, const int *N1)
{
  nfft_status status = check_dimension(plan->d);
  if (status < 0 || (status = check_count(plan->d, plan->N_total)) < 0 ||
      (status = X(check_node_count)(plan->d, plan->M_total)) < 0)
    return status;
  if (!N)
    return REPORT(NFFT_ERROR_ARGUMENT, "N is NULL");
  if ((status = X(check_cut_off)(plan->m)) >= 0)
    status = X(make_state)(&kind, REAL_EPSILON, &plan->state);
  if (status < 0)
    return status;
  plan->state->classic = true;
  return fill_axes(plan, N, N1);
}

/* `made` has the sizes, m and the flags. */
static void init(own_plan *plan, own_plan made, const int *N, const int *N1, const char *call)
{
  insist(plan ? NFFT_OK : REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL"), call);
  const unsigned flags = made.nnfft_flags;
  keep_unless(flags & MALLOC_X, &made.x, &plan->x);
  keep_unless(flags & MALLOC_V, &made.v, &plan->v);
  keep_unless(flags & MALLOC_F_HAT, &made.f_hat, &plan->f_hat);
  keep_unless(flags & MALLOC_F, &made.f, &plan->f);
  made.mv_trafo = apply_forward, made.mv_adjoint = apply_adjoint, made.K = 2001;
  *plan = made;
  const nfft_status status = fill(plan, N, N1);
  if (status < 0)
    OWN(finalize)(plan);
  insist(status, call);
  if (flags & MALLOC_X)
    plan->x = X(malloc)((size_t)(plan->d * plan->M_total) * sizeof(real));
  if (flags & MALLOC_V)
    plan->v = X(malloc)((size_t)(plan->d * plan->N_total) * sizeof(real));
  if (flags & MALLOC_F_HAT)
    plan->f_hat = X(malloc)((size_t)plan->N_total * sizeof(cplx));
  if (flags & MALLOC_F)
    plan->f = X(malloc)((size_t)plan->M_total * sizeof(cplx));
}

void OWN(init_guru)(own_plan *plan, int d, int L, int M, int *N, int *N1, int m, unsigned flags)
{
  init(plan, (own_plan){.N_total = L, .M_total = M, .d = d, .m = m, .nnfft_flags = flags}, N, N1,
       __func__);
}

void OWN(init)(own_plan *plan, int d, int L, int M, int *N)
{
  const unsigned flags = PRE_PSI | PRE_PHI_HUT | MALLOC_X | MALLOC_V | MALLOC_F_HAT | MALLOC_F;
  const int m = (int)X(get_default_window_cut_off)();
  init(plan, (own_plan){.N_total = L, .M_total = M, .d = d, .m = m, .nnfft_flags = flags}, N, NULL,
       __func__);
}

void OWN(init_1d)(own_plan *plan, int N, int M)
{
  OWN(init)(plan, 1, N, M, &N);
}

/* Keeps the frequencies N v for the planner, with 0 for any that is not finite. If they have
 * changed, the plan needs its nodes again. Gives whether all were finite. */
static bool take_frequencies(const own_plan *plan, const char *call)
{
  insist(X(check_plan)(VIEW(plan)), call);
  plan_state *state = plan->state;
  if (!state->classic)
    return true;
  insist(check_frequencies(plan->d, plan->N_total, plan->v), call);
  if (!state->frequencies.x || state->frequencies.M != plan->N_total) {
    arena memory = {0};
    const real *room = X(arena_zeros)(&memory, plan->d * plan->N_total, sizeof(real));
    insist(room ? NFFT_OK : REPORT(NFFT_ERROR_MEMORY, "no memory for a copy of v"), call);
    X(arena_free)(&state->frequency_memory);
    state->frequency_memory = memory, state->M = -1;
    state->frequencies = (node_list){room, plan->N_total, plan->d, 1, NULL};
  }
  real *kept = (real *)state->frequencies.x;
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

static void run(own_plan *plan, bool adjoint, bool direct, const char *call)
{
  const bool finite = take_frequencies(plan, call);
  if (direct && !plan->state->classic)
    insist(REPORT(NFFT_ERROR_STATE, "plan is from create: set NFFT_OPTION_METHOD to direct"), call);
  if (direct)
    X(classic_run_direct)(VIEW(plan), adjoint, call);
  else
    X(classic_run)(VIEW(plan), adjoint, call);
  const cplx nan = {(real)NAN, (real)NAN};
  for (NFFT_INT j = 0; !finite && !adjoint && j < plan->M_total; j++)
    ((cplx *)plan->f)[j] = nan;
  for (NFFT_INT i = 0; !finite && adjoint && i < plan->d * plan->N_total; i++)
    if (!isfinite((real)plan->N[i % plan->d] * plan->v[i]))
      ((cplx *)plan->f_hat)[i / plan->d] = nan;
}

/* Programs call several of these in a row, and some before they have set both v and x. */
static void precompute(own_plan *plan, const char *call)
{
  insist(X(check_plan)(VIEW(plan)), call);
  if (!plan->x || !plan->v)
    return;
  (void)take_frequencies(plan, call);
  X(classic_update)(VIEW(plan), call);
}

CALL(OWN(precompute_one_psi), own_plan, precompute(plan, __func__))
CALL(OWN(precompute_psi), own_plan, precompute(plan, __func__))
CALL(OWN(precompute_full_psi), own_plan, precompute(plan, __func__))
CALL(OWN(precompute_lin_psi), own_plan, insist(X(check_plan)(VIEW(plan)), __func__))
CALL(OWN(precompute_phi_hut), own_plan, insist(X(check_plan)(VIEW(plan)), __func__))
CALL(OWN(trafo), own_plan, run(plan, false, false, __func__))
CALL(OWN(adjoint), own_plan, run(plan, true, false, __func__))
CALL(OWN(trafo_direct), own_plan, run(plan, false, true, __func__))
CALL(OWN(adjoint_direct), own_plan, run(plan, true, true, __func__))

void OWN(finalize)(own_plan *plan)
{
  if (!plan || !plan->state)
    return;
  plan_state *state = plan->state;
  if (state->classic) {
    const unsigned flags = plan->nnfft_flags;
    X(free)(flags & MALLOC_X ? plan->x : NULL);
    X(free)(flags & MALLOC_V ? plan->v : NULL);
    X(free)(flags & MALLOC_F_HAT ? plan->f_hat : NULL);
    X(free)(flags & MALLOC_F ? plan->f : NULL);
    plan->state = NULL;
    plan->N = plan->N1 = plan->aN1 = plan->n = NULL, plan->sigma = plan->a = plan->b = NULL;
  }
  X(free_state)(state);
}
