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
  if (!(tolerance > 0 && tolerance < 1))
    return REPORT(NFFT_ERROR_ARGUMENT, "tolerance = %g: it must lie between 0 and 1", tolerance);
  plan_state *state = NULL;
  status = X(make_state)(tolerance, &state);
  if (status < 0)
    return status;

  plan_struct *made = TAKE(&state->memory, 1, plan_struct);
  NFFT_INT *sizes = TAKE(&state->memory, d, NFFT_INT);
  if (!made || !sizes) {
    X(free_state)(state);
    return REPORT(NFFT_ERROR_MEMORY, "no memory for a plan of d = %d", d);
  }
  *made = (plan_struct){.N_total = total,
                        .mv_trafo = X(apply_forward),
                        .mv_adjoint = X(apply_adjoint),
                        .d = d,
                        .N = memcpy(sizes, N, (size_t)d * sizeof *N),
                        .state = state};
  *plan = made;
  return NFFT_OK;
}

void X(destroy)(plan_struct *plan)
{
  if (plan && plan->state && plan->state->classic)
    X(finalize)(plan);
  else if (plan)
    X(free_state)(plan->state);
}

static nfft_status check_nodes(const plan_struct *plan, NFFT_INT M, const real *x)
{
  const NFFT_INT d = plan->d;
  const nfft_status status = X(check_node_count)(d, M);
  if (status < 0)
    return status;
  if (M > 0 && !x)
    return REPORT(NFFT_ERROR_ARGUMENT, "x is NULL");
  return X(check_finite)(x, d, M);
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
  if (status < 0 || (status = check_nodes(plan, M, x)) < 0)
    return status;
  if (plan->state->classic)
    return set_classic_nodes(plan, M, x);
  problem p;
  X(describe)(&p, plan, M, x);
  status = X(executor_plan)(&p, &plan->state->executor);
  if (status < 0)
    return status;

  plan->M_total = plan->state->M = M;
  return X(check_accuracy)(plan->state->executor, p.tolerance);
}

static nfft_status execute(const plan_struct *plan, NFFT_INT howmany, bool adjoint, cplx *f_hat,
                           cplx *f)
{
  nfft_status status = X(check_plan)(plan);
  if (status < 0)
    return status;
  if (!plan->state->executor || plan->state->M != plan->M_total)
    return REPORT(NFFT_ERROR_STATE, "plan has no nodes: call set_nodes before execute");
  if (plan->state->spoilt)
    return REPORT(NFFT_ERROR_STATE, "plan was precomputed for nodes x that are not finite");
  status = X(check_vectors)(plan, howmany, f_hat, f);
  if (status < 0 || howmany == 0)
    return status;
  return X(executor_run)(plan->state->executor, howmany, adjoint, f_hat, f, NULL);
}

/* Both directions share their code, so the input loses its const here. Nothing writes to it. */

nfft_status X(execute)(const plan_struct *plan, NFFT_INT howmany, const FFTW(complex) * f_hat,
                       FFTW(complex) * f)
{
  return execute(plan, howmany, false, (cplx *)f_hat, (cplx *)f);
}

nfft_status X(execute_adjoint)(const plan_struct *plan, NFFT_INT howmany, const FFTW(complex) * f,
                               FFTW(complex) * f_hat)
{
  return execute(plan, howmany, true, (cplx *)f_hat, (cplx *)f);
}
