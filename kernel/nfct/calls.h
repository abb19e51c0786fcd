/* Both interfaces of the cosine or the sine transform. The file that includes this defines
 * OWN(name) and the plan_kind `kind`. */
#include "base/status.h"

typedef OWN(plan) own_plan;
typedef real element;

static plan_struct *view_of(const own_plan *plan, plan_struct *view)
{
  if (!plan)
    return NULL;
  view->N_total = plan->N_total, view->M_total = plan->M_total, view->state = plan->state;
  view->f_hat = (FFTW(complex) *)plan->f_hat, view->f = (FFTW(complex) *)plan->f, view->x = plan->x;
  view->d = plan->d, view->N = plan->N, view->n = plan->n, view->sigma = plan->sigma;
  view->m = plan->m, view->K = plan->K, view->flags = plan->flags, view->psi = plan->psi;
  return view;
}

#include "nfft/shared_calls.h"

/* All but the arrays, which the caller may have set. */
static void take_sizes(own_plan *plan, const plan_struct *view)
{
  plan->N_total = view->N_total, plan->M_total = view->M_total, plan->state = view->state;
  plan->mv_trafo = apply_forward, plan->mv_adjoint = apply_adjoint;
  plan->d = view->d, plan->N = view->N, plan->n = view->n, plan->n_total = view->n_total;
  plan->sigma = view->sigma, plan->m = view->m, plan->b = view->b, plan->K = view->K;
  plan->flags = view->flags, plan->fftw_flags = view->fftw_flags;
}

nfft_status OWN(create)(own_plan **plan, int d, const NFFT_INT *N, double tolerance)
{
  if (!plan)
    return REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL");
  *plan = NULL;
  plan_struct view;
  void *made = NULL;
  nfft_status status = X(check_sizes)(d, N, &view.N_total);
  if (status < 0 ||
      (status = X(create_plan)(&kind, d, N, tolerance, sizeof(own_plan), &view, &made)) < 0)
    return status;
  view.N_total = X(count_coefficients)(kind.basis, d, N);
  take_sizes(*plan = made, &view);
  return NFFT_OK;
}

nfft_status OWN(set_nodes)(own_plan *plan, NFFT_INT M, const real *x)
{
  const nfft_status status = X(set_nodes)(VIEW(plan), M, x);
  if (status >= 0)
    plan->M_total = M;
  return status;
}

static void init(own_plan *plan, request r, const char *call)
{
  insist(plan ? NFFT_OK : REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL"), call);
  own_plan blank = {0};
  keep_unless(r.flags & MALLOC_X, &blank.x, &plan->x);
  keep_unless(r.flags & MALLOC_F_HAT, &blank.f_hat, &plan->f_hat);
  keep_unless(r.flags & MALLOC_F, &blank.f, &plan->f);
  *plan = blank;
  plan_struct view;
  const nfft_status status = X(classic_fill)(&view, &r);
  take_sizes(plan, &view);
  insist(status, call);
  if (r.flags & MALLOC_X)
    plan->x = X(malloc)((size_t)(plan->d * plan->M_total) * sizeof(real));
  if (r.flags & MALLOC_F_HAT)
    plan->f_hat = X(malloc)((size_t)plan->N_total * sizeof(real));
  if (r.flags & MALLOC_F)
    plan->f = X(malloc)((size_t)plan->M_total * sizeof(real));
}

void OWN(init_guru)(own_plan *plan, int d, int *N, int M, int *n, int m, unsigned flags,
                    unsigned fftw_flags)
{
  init(plan, X(guru_request)(&kind, d, N, M, n, m, flags, fftw_flags), __func__);
}

void OWN(init)(own_plan *plan, int d, int *N, int M)
{
  init(plan, X(plain_request)(&kind, d, N, M), __func__);
}

void OWN(init_1d)(own_plan *plan, int N0, int M)
{
  OWN(init)(plan, 1, &N0, M);
}

void OWN(init_2d)(own_plan *plan, int N0, int N1, int M)
{
  OWN(init)(plan, 2, (int[]){N0, N1}, M);
}

void OWN(init_3d)(own_plan *plan, int N0, int N1, int N2, int M)
{
  OWN(init)(plan, 3, (int[]){N0, N1, N2}, M);
}

void OWN(precompute_one_psi)(own_plan *plan)
{
  insist(X(check_plan)(VIEW(plan)), __func__);
  if (plan->flags & STORED_NODES)
    X(classic_precompute)(VIEW(plan), __func__);
}

static void run(own_plan *plan, bool adjoint, const char *call)
{
  plan_struct view = {0};
  X(classic_run)(view_of(plan, &view), adjoint, call);
  for (int i = 0; i < 3; i++)
    plan->MEASURE_TIME_t[i] = (double)view.MEASURE_TIME_t[i];
}

CALL(OWN(precompute_psi), own_plan, X(classic_precompute)(VIEW(plan), __func__))
CALL(OWN(precompute_full_psi), own_plan, X(classic_precompute)(VIEW(plan), __func__))
CALL(OWN(precompute_fg_psi), own_plan, X(classic_precompute)(VIEW(plan), __func__))
CALL(OWN(precompute_lin_psi), own_plan, insist(X(check_plan)(VIEW(plan)), __func__))
CALL(OWN(trafo), own_plan, run(plan, false, __func__))
CALL(OWN(adjoint), own_plan, run(plan, true, __func__))
CALL(OWN(trafo_direct), const own_plan, X(classic_run_direct)(VIEW(plan), false, __func__))
CALL(OWN(adjoint_direct), const own_plan, X(classic_run_direct)(VIEW(plan), true, __func__))

const char *OWN(check)(own_plan *plan)
{
  return X(check)(VIEW(plan));
}

void OWN(finalize)(own_plan *plan)
{
  const bool classic = plan && plan->state && plan->state->classic;
  X(finalize)(VIEW(plan)); /* a plan from create goes with its state */
  if (classic)
    plan->state = NULL, plan->N = plan->n = NULL, plan->sigma = plan->b = NULL;
}
