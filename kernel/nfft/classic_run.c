/* The classic interface: taking in the nodes, and transforming. */
#include "base/status.h"
#include "nfft/classic.h"

#include <string.h>

/* From configure. */
#ifndef MEASURE_TIME
#define MEASURE_TIME 0
#endif
#ifndef MEASURE_TIME_FFTW
#define MEASURE_TIME_FFTW 0
#endif

static NFFT_INT coordinates(const plan_struct *plan)
{
  return plan->d * plan->M_total;
}

/* M_total is read at each call, since programs lower it. */
static nfft_status check_nodes(const plan_struct *plan)
{
  nfft_status status = X(check_plan)(plan);
  if (status < 0 || (status = X(check_node_count)(plan->d, plan->M_total)) < 0)
    return status;
  return plan->x || plan->M_total == 0 ? NFFT_OK : REPORT(NFFT_ERROR_ARGUMENT, "x is NULL");
}

static nfft_status check_arrays(const plan_struct *plan)
{
  const nfft_status status = check_nodes(plan);
  return status < 0 ? status : X(check_vectors)(plan, 1, plan->f_hat, plan->f);
}

/* A coordinate that is not finite is planned as 0, and what it reaches is spoilt afterwards.
 * The plan will hold `held` bytes beside the executor. */
static nfft_status plan_nodes(const plan_struct *plan, const real *x, bool spoilt, bool direct,
                              size_t held, executor **made)
{
  arena temporary = {0};
  real *finite = spoilt ? TAKE(&temporary, coordinates(plan), real) : NULL;
  if (temporary.failed)
    return REPORT(NFFT_ERROR_MEMORY, "no memory for a copy of M = %td nodes", plan->M_total);
  for (NFFT_INT i = 0; finite && i < coordinates(plan); i++)
    finite[i] = isfinite(x[i]) ? x[i] : 0;
  problem p;
  X(describe)(&p, plan, plan->M_total, finite ? finite : x);
  p.memory_limit -= (double)held;
  if (direct)
    p.method = NFFT_METHOD_DIRECT;
  else
    X(describe_classic)(&p, plan);
  const nfft_status status = X(executor_plan)(&p, made);
  X(arena_free)(&temporary);
  /* The caller named no tolerance, so missing the finest by some rounding is worth no warning. */
  return status < 0 || direct ? status
                              : X(check_accuracy)(*made, fmax(p.tolerance, 100 * REAL_EPSILON));
}

static void spoil(const plan_struct *plan, const real *x, bool adjoint)
{
  const cplx nan = {(real)NAN, (real)NAN};
  for (NFFT_INT k = 0; adjoint && k < plan->N_total; k++)
    ((cplx *)plan->f_hat)[k] = nan;
  for (NFFT_INT i = 0; !adjoint && i < coordinates(plan); i++)
    if (!isfinite(x[i]))
      ((cplx *)plan->f)[i / plan->d] = nan;
}

nfft_status X(classic_set_nodes)(plan_struct *plan, const real *x)
{
  plan_state *state = plan->state;
  const NFFT_INT count = coordinates(plan);
  const bool spoilt = X(first_not_finite)(x, count) < count;
  arena memory = {0};
  real *seen = spoilt || X(follows_nodes)(plan) ? TAKE(&memory, count, real) : NULL;
  const nfft_status status =
      memory.failed
          ? REPORT(NFFT_ERROR_MEMORY, "no memory for a copy of M = %td nodes", plan->M_total)
          : plan_nodes(plan, x, spoilt, false, memory.bytes, &state->executor);
  X(arena_free)(status < 0 ? &memory : &state->seen_memory);
  if (status < 0)
    return status;
  if (seen && count > 0)
    memcpy(seen, x, (size_t)count * sizeof *x);
  state->seen_memory = memory, state->seen = seen, state->spoilt = spoilt, state->M = plan->M_total;
  return status;
}

static void precompute(plan_struct *plan, const char *call)
{
  insist(X(check_plan)(plan), call);
  if (!plan->state->classic)
    return;
  insist(check_nodes(plan), call);
  insist(X(classic_set_nodes)(plan, plan->x), call);
}

void X(precompute_one_psi)(plan_struct *plan)
{
  insist(X(check_plan)(plan), __func__);
  if (plan->flags & STORED_NODES)
    precompute(plan, __func__);
}

void X(precompute_lin_psi)(plan_struct *plan)
{
  insist(X(check_plan)(plan), __func__);
}

static bool nodes_are_current(const plan_struct *plan)
{
  const plan_state *state = plan->state;
  if (!state->executor || state->M != plan->M_total)
    return false;
  if (!X(follows_nodes)(plan) || plan->M_total == 0)
    return true;
  /* Equal nodes with other bits, such as -0, only cost a new plan. */
  // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison)
  return state->seen && plan->x &&
         memcmp(state->seen, plan->x, (size_t)coordinates(plan) * sizeof(real)) == 0;
}

static void run(plan_struct *plan, bool adjoint, const char *call)
{
  insist(X(check_plan)(plan), call);
  const plan_state *state = plan->state;
  if (!state->classic) {
    const FFTW(complex) *f_hat = (const FFTW(complex) *)plan->f_hat,
                        *f = (const FFTW(complex) *)plan->f;
    insist(adjoint ? X(execute_adjoint)(plan, 1, f, plan->f_hat)
                   : X(execute)(plan, 1, f_hat, plan->f),
           call);
    return;
  }
  if (!nodes_are_current(plan))
    precompute(plan, call);

  /* NFFT 3 is done with its input before it writes its output, so programs may share the two. */
  const size_t bytes = (size_t)(adjoint ? plan->M_total : plan->N_total) * sizeof(cplx);
  cplx *array[2] = {(cplx *)plan->f_hat, (cplx *)plan->f};
  arena temporary = {0};
  if (array[0] && array[1] && X(vectors_overlap)(plan, 1, array[0], array[1])) {
    void *copy = X(arena_take)(&temporary, 1, bytes);
    insist(copy ? NFFT_OK : REPORT(NFFT_ERROR_MEMORY, "no memory to part f from f_hat"), call);
    array[adjoint] = memcpy(copy, array[adjoint], bytes);
  }

  const bool timed = MEASURE_TIME + MEASURE_TIME_FFTW;
  const double start = timed ? clock_seconds(CLOCK_MONOTONIC) : 0;
  double at_nodes = 0;
  nfft_status status = X(check_vectors)(plan, 1, array[0], array[1]);
  if (status == NFFT_OK)
    status =
        X(executor_run)(state->executor, 1, adjoint, array[0], array[1], timed ? &at_nodes : NULL);
  X(arena_free)(&temporary);
  insist(status, call);
  if (MEASURE_TIME_FFTW)
    plan->MEASURE_TIME_t[1] = (real)(clock_seconds(CLOCK_MONOTONIC) - start - at_nodes);
  if (MEASURE_TIME)
    plan->MEASURE_TIME_t[2] = (real)at_nodes;
  if (state->spoilt)
    spoil(plan, state->seen, adjoint);
}

static void run_direct(const plan_struct *plan, bool adjoint, const char *call)
{
  insist(check_arrays(plan), call);
  const bool spoilt = X(first_not_finite)(plan->x, coordinates(plan)) < coordinates(plan);
  executor *sums = NULL;
  insist(plan_nodes(plan, plan->x, spoilt, true, 0, &sums), call);
  const nfft_status status =
      X(executor_run)(sums, 1, adjoint, (cplx *)plan->f_hat, (cplx *)plan->f, NULL);
  X(executor_free)(sums);
  insist(status, call);
  if (spoilt)
    spoil(plan, plan->x, adjoint);
}

const char *X(check)(plan_struct *plan)
{
  nfft_status status = X(check_plan)(plan);
  if (status == NFFT_OK && !plan->state->classic)
    status = plan->state->executor ? NFFT_OK : REPORT(NFFT_ERROR_STATE, "plan has no nodes");
  else if (status == NFFT_OK && (status = check_nodes(plan)) == NFFT_OK)
    status = X(check_finite)(plan->x, plan->d, plan->M_total);
  if (status == NFFT_OK && (!plan->f_hat || (!plan->f && plan->M_total > 0)))
    status = X(check_vectors)(plan, 1, plan->f_hat, plan->f);
  return status < 0 ? X(last_error)() : NULL;
}

void X(apply_forward)(void *plan)
{
  X(trafo)(plan);
}

void X(apply_adjoint)(void *plan)
{
  X(adjoint)(plan);
}

#define CALL(name, plan_type, work)                                                                \
  void name(plan_type *plan)                                                                       \
  {                                                                                                \
    work;                                                                                          \
  }

CALL(X(precompute_psi), plan_struct, precompute(plan, __func__))
CALL(X(precompute_full_psi), plan_struct, precompute(plan, __func__))
CALL(X(precompute_fg_psi), plan_struct, precompute(plan, __func__))
CALL(X(trafo), plan_struct, run(plan, false, __func__))
CALL(X(trafo_1d), plan_struct, run(plan, false, __func__))
CALL(X(trafo_2d), plan_struct, run(plan, false, __func__))
CALL(X(trafo_3d), plan_struct, run(plan, false, __func__))
CALL(X(adjoint), plan_struct, run(plan, true, __func__))
CALL(X(adjoint_1d), plan_struct, run(plan, true, __func__))
CALL(X(adjoint_2d), plan_struct, run(plan, true, __func__))
CALL(X(adjoint_3d), plan_struct, run(plan, true, __func__))
CALL(X(trafo_direct), const plan_struct, run_direct(plan, false, __func__))
CALL(X(adjoint_direct), const plan_struct, run_direct(plan, true, __func__))

#ifdef NFFT_PRECISION_DOUBLE
CALL(ndft_trafo, plan_struct, run_direct(plan, false, __func__))
CALL(ndft_adjoint, plan_struct, run_direct(plan, true, __func__))
#endif
