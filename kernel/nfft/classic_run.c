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
    p.method = NFFT_METHOD_DIRECT, p.grid[0] = 0;
  else
    X(describe_classic)(&p, plan);
  const nfft_status status = X(executor_plan)(&p, plan->state->kind->make, made);
  X(arena_free)(&temporary);
  /* The caller named no tolerance, so missing the finest by some rounding is worth no warning. */
  return status < 0 || direct ? status
                              : X(check_accuracy)(*made, fmax(p.tolerance, 100 * REAL_EPSILON));
}

static void spoil(const plan_struct *plan, const real *x, bool adjoint)
{
  const cplx nan = {(real)NAN, (real)NAN};
  const bool real_parts = element_bytes(plan->state) == sizeof(real);
  for (NFFT_INT k = 0; adjoint && k < plan->N_total; k++)
    store_element((cplx *)plan->f_hat, k, real_parts, nan);
  for (NFFT_INT i = 0; !adjoint && i < coordinates(plan); i++)
    if (!isfinite(x[i]))
      store_element((cplx *)plan->f, i / plan->d, real_parts, nan);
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

void X(classic_precompute)(plan_struct *plan, const char *call)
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
    X(classic_precompute)(plan, __func__);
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

void X(classic_update)(plan_struct *plan, const char *call)
{
  if (!nodes_are_current(plan))
    X(classic_precompute)(plan, call);
}

void X(classic_run)(plan_struct *plan, bool adjoint, const char *call)
{
  insist(X(check_plan)(plan), call);
  const plan_state *state = plan->state;
  if (!state->classic) {
    insist(X(execute_plan)(plan, 1, adjoint, plan->f_hat, plan->f), call);
    return;
  }
  X(classic_update)(plan, call);

  /* NFFT 3 is done with its input before it writes its output, so programs may share the two. */
  batch b = X(own_batch)(plan, adjoint);
  arena temporary = {0};
  if (plan->f_hat && plan->f && X(vectors_overlap)(&b)) {
    const size_t bytes = adjoint ? b.f_bytes : b.f_hat_bytes;
    cplx **input = adjoint ? &b.first.f : &b.first.f_hat;
    void *copy = X(arena_take)(&temporary, 1, bytes);
    insist(copy ? NFFT_OK : REPORT(NFFT_ERROR_MEMORY, "no memory to part f from f_hat"), call);
    *input = memcpy(copy, *input, bytes);
  }

  const bool timed = MEASURE_TIME + MEASURE_TIME_FFTW;
  const double start = timed ? clock_seconds(CLOCK_MONOTONIC) : 0;
  double at_nodes = 0;
  b.first.node_seconds = timed ? &at_nodes : NULL;
  const nfft_status status = X(execute_batch)(plan, &b);
  X(arena_free)(&temporary);
  insist(status, call);
  if (MEASURE_TIME_FFTW)
    plan->MEASURE_TIME_t[1] = (real)(clock_seconds(CLOCK_MONOTONIC) - start - at_nodes);
  if (MEASURE_TIME)
    plan->MEASURE_TIME_t[2] = (real)at_nodes;
  if (state->spoilt)
    spoil(plan, state->seen, adjoint);
}

void X(classic_run_direct)(const plan_struct *plan, bool adjoint, const char *call)
{
  insist(check_nodes(plan), call);
  const batch b = X(own_batch)(plan, adjoint);
  insist(X(check_vectors)(&b), call);
  const bool spoilt = X(first_not_finite)(plan->x, coordinates(plan)) < coordinates(plan);
  executor *sums = NULL;
  insist(plan_nodes(plan, plan->x, spoilt, true, 0, &sums), call);
  const nfft_status status = X(executor_run)(sums, &b);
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
    status = X(check_finite)("x", "node", plan->x, plan->d, plan->M_total, 1);
  if (status == NFFT_OK && (!plan->f_hat || !plan->f)) {
    const batch b = X(own_batch)(plan, false);
    status = X(check_vectors)(&b);
  }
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

CALL(X(precompute_psi), plan_struct, X(classic_precompute)(plan, __func__))
CALL(X(precompute_full_psi), plan_struct, X(classic_precompute)(plan, __func__))
CALL(X(precompute_fg_psi), plan_struct, X(classic_precompute)(plan, __func__))
CALL(X(trafo), plan_struct, X(classic_run)(plan, false, __func__))
CALL(X(trafo_1d), plan_struct, X(classic_run)(plan, false, __func__))
CALL(X(trafo_2d), plan_struct, X(classic_run)(plan, false, __func__))
CALL(X(trafo_3d), plan_struct, X(classic_run)(plan, false, __func__))
CALL(X(adjoint), plan_struct, X(classic_run)(plan, true, __func__))
CALL(X(adjoint_1d), plan_struct, X(classic_run)(plan, true, __func__))
CALL(X(adjoint_2d), plan_struct, X(classic_run)(plan, true, __func__))
CALL(X(adjoint_3d), plan_struct, X(classic_run)(plan, true, __func__))
CALL(X(trafo_direct), const plan_struct, X(classic_run_direct)(plan, false, __func__))
CALL(X(adjoint_direct), const plan_struct, X(classic_run_direct)(plan, true, __func__))

#ifdef NFFT_PRECISION_DOUBLE
CALL(ndft_trafo, plan_struct, X(classic_run_direct)(plan, false, __func__))
CALL(ndft_adjoint, plan_struct, X(classic_run_direct)(plan, true, __func__))
#endif
