/* The checked interface: a plan's life. */
#include "base/status.h"
#include "nfft/classic.h"

#include <string.h>

nfft_status X(create)(plan_struct **plan, int d, const NFFT_INT *N, double tolerance)
{
  if (!plan)
    return REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL");
  *plan = NULL;
  NFFT_INT total = 0;
  nfft_status status = X(check_sizes)(d, N, &total);
  if (status < 0)
    return status;
  plan_struct view;
  void *made = NULL;
  status = X(create_plan)(&X(exponentials), d, N, tolerance, sizeof view, &view, &made);
  if (status < 0)
    return status;
  view.N_total = total, view.mv_trafo = X(apply_forward), view.mv_adjoint = X(apply_adjoint);
  *plan = memcpy(made, &view, sizeof view);
  return NFFT_OK;
}

void X(destroy)(plan_struct *plan)
{
  if (plan && plan->state && plan->state->classic)
    X(finalize)(plan);
  else if (plan)
    X(free_state)(plan->state);
}

/* A classic plan's arrays were made for its M, and its calls read its x. */
static nfft_status set_classic_nodes(plan_struct *plan, NFFT_INT M, const real *x)
{
  if (M != plan->M_total)
    return REPORT(NFFT_ERROR_ARGUMENT, "M = %td: a plan from init keeps its %td nodes", M,
                  plan->M_total);
  if (M > 0 && !plan->x)
    return REPORT(NFFT_ERROR_STATE,
                  "a plan from init keeps its nodes in its member x, which is NULL");
  const nfft_status status = X(classic_set_nodes)(plan, x);
  if (status >= 0 && M > 0 && x != plan->x)
    memmove(plan->x, x, (size_t)(M * plan->d) * sizeof *x);
  return status;
}

nfft_status X(set_nodes)(plan_struct *plan, NFFT_INT M, const real *x)
{
  nfft_status status = X(check_plan)(plan);
  if (status < 0 || (status = X(check_nodes)(plan, M, x)) < 0)
    return status;
  if (plan->state->classic)
    return set_classic_nodes(plan, M, x);
  problem p;
  X(describe)(&p, plan, M, x);
  status = X(executor_plan)(&p, plan->state->kind->make, &plan->state->executor);
  if (status < 0)
    return status;

  plan->M_total = plan->state->M = M;
  return X(check_accuracy)(plan->state->executor, p.tolerance);
}

/* Both directions share their code, so the input loses its const here. */
static batch batch_of(const plan_struct *plan, NFFT_INT howmany, bool adjoint, const void *f_hat,
                      const void *f)
{
  batch b = X(own_batch)(plan, adjoint);
  b.howmany = howmany, b.first.f_hat = (cplx *)f_hat, b.first.f = (cplx *)f;
  return b;
}

nfft_status X(execute_batch)(const plan_struct *plan, const batch *b)
{
  const nfft_status status = X(check_vectors)(b);
  return status < 0 || b->howmany == 0 ? status : X(executor_run)(plan->state->executor, b);
}

static nfft_status execute(const plan_struct *plan, NFFT_INT howmany, bool adjoint,
                           bool real_values, const void *f_hat, const void *f)
{
  const nfft_status status = X(check_ready)(plan);
  if (status < 0)
    return status;
  batch b = batch_of(plan, howmany, adjoint, f_hat, f);
  if (real_values)
    b.first.real_values = true, b.f_bytes /= 2;
  return X(execute_batch)(plan, &b);
}

nfft_status X(execute_plan)(const plan_struct *plan, NFFT_INT howmany, bool adjoint,
                            const void *f_hat, const void *f)
{
  return execute(plan, howmany, adjoint, false, f_hat, f);
}

nfft_status X(execute)(const plan_struct *plan, NFFT_INT howmany, const FFTW(complex) *f_hat,
                       FFTW(complex) *f)
{
  return execute(plan, howmany, false, false, f_hat, f);
}

nfft_status X(execute_adjoint)(const plan_struct *plan, NFFT_INT howmany, const FFTW(complex) *f,
                               FFTW(complex) *f_hat)
{
  return execute(plan, howmany, true, false, f_hat, f);
}

nfft_status X(execute_real)(const plan_struct *plan, NFFT_INT howmany, const FFTW(complex) *f_hat,
                            real *f)
{
  return execute(plan, howmany, false, true, f_hat, f);
}

nfft_status X(execute_adjoint_real)(const plan_struct *plan, NFFT_INT howmany, const real *f,
                                    FFTW(complex) *f_hat)
{
  return execute(plan, howmany, true, true, f_hat, f);
}

nfft_status X(execute_gradient)(const plan_struct *plan, NFFT_INT howmany,
                                const FFTW(complex) *f_hat, FFTW(complex) *f,
                                FFTW(complex) *gradient)
{
  nfft_status status = X(check_ready)(plan);
  if (status < 0)
    return status;
  if (plan->state->option[NFFT_OPTION_GRADIENT] == 0)
    return REPORT(NFFT_ERROR_STATE,
                  "plan has no gradient: set NFFT_OPTION_GRADIENT to 1 before the nodes");
  batch b = batch_of(plan, howmany, false, f_hat, f);
  b.first.gradient = (cplx *)gradient, b.gradient_bytes = (size_t)plan->d * b.f_bytes;
  status = X(execute_batch)(plan, &b);
  for (NFFT_INT t = 0; t < plan->d && plan->N && status == NFFT_OK; t++)
    for (NFFT_INT j = 0; plan->N[t] == 1 && j < howmany * plan->M_total; j++)
      b.first.gradient[plan->d * j + t] = (cplx){0, 0};
  return status;
}
