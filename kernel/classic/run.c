/* A classic plan takes in its nodes, and transforms. */
#include "classic/plans.h"

/* From configure. */
#ifndef MEASURE_TIME
#define MEASURE_TIME 0
#endif
#ifndef MEASURE_TIME_FFTW
#define MEASURE_TIME_FFTW 0
#endif

static NFFT_INT coordinates(const members *plan)
{
  return plan->h.state->d * plan->M;
}

static batch own_batch(const members *plan, bool adjoint)
{
  return X(batch_of)(plan->h.state, plan->M, 1,
                     (transform){.adjoint = adjoint, .f_hat = plan->f_hat, .f = plan->f});
}

/* M_total is read at each call, since programs lower it. */
static nfft_status check_nodes(const members *plan)
{
  nfft_status status = check_plan(plan->h);
  if (status < 0 || (status = X(check_node_count)(plan->h.state->d, plan->M)) < 0)
    return status;
  return plan->x || plan->M == 0 ? NFFT_OK : REPORT(NFFT_ERROR_ARGUMENT, "x is NULL");
}

/* A coordinate that is not finite is planned as 0, and what it reaches is spoilt afterwards.
 * The plan will hold `held` bytes beside the executor. */
static nfft_status plan_spoilt(const members *plan, const real *x, bool spoilt, bool direct,
                               size_t held, executor **made)
{
  arena temporary = {0};
  real *finite = spoilt ? TAKE(&temporary, coordinates(plan), real) : NULL;
  if (temporary.failed)
    return REPORT(NFFT_ERROR_MEMORY, "no memory for a copy of M = %td nodes", plan->M);
  for (NFFT_INT i = 0; finite && i < coordinates(plan); i++)
    finite[i] = isfinite(x[i]) ? x[i] : 0;
  problem p;
  X(describe)(&p, plan->h.state, plan->M, finite ? finite : x);
  p.memory_limit -= (double)held;
  if (direct)
    p.method = NFFT_METHOD_DIRECT, p.grid[0] = 0;
  else
    X(describe_classic)(&p, &plan->grid);
  const nfft_status status = X(executor_plan)(&p, plan->h.state->kind->make, made);
  X(arena_free)(&temporary);
  /* The caller named no tolerance, so missing the finest by some rounding is worth no warning. */
  return status || direct ? status
                          : X(check_accuracy)(*made, fmax(p.tolerance, 100 * REAL_EPSILON));
}

static void spoil(const members *plan, const real *x, bool adjoint)
{
  const plan_state *state = plan->h.state;
  const cplx nan = {(real)NAN, (real)NAN};
  const bool real_parts = is_mirrored(state->kind->basis);
  for (NFFT_INT k = 0; adjoint && k < state->N_total; k++)
    store_element(plan->f_hat, k, real_parts, nan);
  for (NFFT_INT i = 0; !adjoint && i < coordinates(plan); i++)
    if (!isfinite(x[i]))
      store_element(plan->f, i / state->d, real_parts, nan);
}

/* Plans for M_total nodes, finite or not. Warns as set_nodes does. An error changes nothing. */
static nfft_status take_nodes(const members *plan, const real *x)
{
  plan_state *state = plan->h.state;
  classic_state *own = classic_of(state);
  const NFFT_INT count = coordinates(plan);
  const bool spoilt = X(first_not_finite)(x, count) < count;
  arena memory = {0};
  real *seen = spoilt || X(follows_nodes)(&plan->grid) ? TAKE(&memory, count, real) : NULL;
  const nfft_status status =
      memory.failed ? REPORT(NFFT_ERROR_MEMORY, "no memory for a copy of M = %td nodes", plan->M)
                    : plan_spoilt(plan, x, spoilt, false, memory.bytes + own->list_memory.bytes,
                                  &state->executor);
  X(arena_free)(status < 0 ? &memory : &own->seen_memory);
  if (status < 0)
    return status;
  if (seen && count > 0)
    memcpy(seen, x, (size_t)count * sizeof *x);
  own->seen_memory = memory, own->seen = seen, own->spoilt = spoilt, state->M = plan->M;
  return status;
}

/* For the checked calls. A classic plan's arrays were made for its M, and its calls read its x. */
static nfft_status set_nodes(handle h, NFFT_INT M, const real *x)
{
  const members plan = classic_of(h.state)->read(h.plan);
  if (M != plan.M)
    return REPORT(NFFT_ERROR_ARGUMENT, "M = %td: a plan from init keeps its %td nodes", M, plan.M);
  if (M > 0 && !plan.x)
    return REPORT(NFFT_ERROR_STATE,
                  "a plan from init keeps its nodes in its member x, which is NULL");
  const nfft_status status = take_nodes(&plan, x);
  if (status >= 0 && M > 0 && x != plan.x)
    memmove(plan.x, x, (size_t)coordinates(&plan) * sizeof *x);
  return status;
}

static NFFT_INT count_nodes(handle h)
{
  return classic_of(h.state)->read(h.plan).M;
}

static nfft_status check_unspoilt(const plan_state *state)
{
  return classic_of(state)->spoilt
             ? REPORT(NFFT_ERROR_STATE, "plan was precomputed for nodes x that are not finite")
             : NFFT_OK;
}

static size_t kept_bytes(const plan_state *state)
{
  return classic_of(state)->seen_memory.bytes + classic_of(state)->list_memory.bytes;
}

static void release_kept(handle h)
{
  const classic_state *own = classic_of(h.state);
  own->release(own->read(h.plan));
  X(arena_free)(&own->seen_memory), X(arena_free)(&own->list_memory);
}

plan_state *X(keep_plan)(handle made, member_reader *read, void (*release)(members plan))
{
  classic_state *own = made.plan;
  own->keeper = (plan_keeper){set_nodes, count_nodes, check_unspoilt, kept_bytes, release_kept};
  own->read = read, own->release = release, made.state->keeper = &own->keeper;
  return made.state;
}

void X(classic_precompute)(members plan, const char *call)
{
  insist(check_plan(plan.h), call);
  if (!classic_of(plan.h.state))
    return;
  insist(check_nodes(&plan), call);
  insist(take_nodes(&plan, plan.x), call);
}

void X(classic_precompute_stored)(members plan, const char *call)
{
  insist(check_plan(plan.h), call);
  if (*plan.grid.flags & STORED_NODES)
    X(classic_precompute)(plan, call);
}

static bool nodes_are_current(const members *plan)
{
  const plan_state *state = plan->h.state;
  const classic_state *own = classic_of(state);
  if (!own || !state->executor || state->M != plan->M)
    return false;
  if (!X(follows_nodes)(&plan->grid) || plan->M == 0)
    return true;
  /* Equal nodes with other bits, such as -0, only cost a new plan. */
  // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison)
  return own->seen && plan->x &&
         memcmp(own->seen, plan->x, (size_t)coordinates(plan) * sizeof(real)) == 0;
}

void X(classic_update)(members plan, const char *call)
{
  insist(check_plan(plan.h), call);
  if (!nodes_are_current(&plan))
    X(classic_precompute)(plan, call);
}

static void record_seconds(const members *plan, int stage, double seconds)
{
  if (plan->grid.seconds && is_mirrored(plan->h.state->kind->basis))
    ((double *)plan->grid.seconds)[stage] = seconds;
  else if (plan->grid.seconds)
    ((real *)plan->grid.seconds)[stage] = (real)seconds;
}

void X(classic_run)(members plan, bool adjoint, const char *call)
{
  X(classic_update)(plan, call);
  const plan_state *state = plan.h.state;
  const classic_state *own = classic_of(state);
  batch b = own_batch(&plan, adjoint);
  if (!own) {
    insist(state->executor && state->M == plan.M ? X(execute_batch)(state, &b) : NO_NODES, call);
    return;
  }

  /* NFFT 3 is done with its input before it writes its output, so programs may share the two. */
  arena temporary = {0};
  if (plan.f_hat && plan.f && X(overlap)(1, plan.f_hat, b.f_hat_bytes, plan.f, b.f_bytes)) {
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
  const nfft_status status = X(execute_batch)(state, &b);
  X(arena_free)(&temporary);
  insist(status, call);
  if (MEASURE_TIME_FFTW)
    record_seconds(&plan, 1, clock_seconds(CLOCK_MONOTONIC) - start - at_nodes);
  if (MEASURE_TIME)
    record_seconds(&plan, 2, at_nodes);
  if (own->spoilt)
    spoil(&plan, own->seen, adjoint);
}

void X(classic_run_direct)(members plan, bool adjoint, const char *call)
{
  insist(check_nodes(&plan), call);
  const batch b = own_batch(&plan, adjoint);
  insist(X(check_vectors)(&b), call);
  const bool spoilt = X(first_not_finite)(plan.x, coordinates(&plan)) < coordinates(&plan);
  executor *sums = NULL;
  insist(plan_spoilt(&plan, plan.x, spoilt, true, 0, &sums), call);
  const nfft_status status = X(executor_run)(sums, &b);
  X(executor_free)(sums);
  insist(status, call);
  if (spoilt)
    spoil(&plan, plan.x, adjoint);
}

const char *X(classic_check)(members plan)
{
  nfft_status status = check_plan(plan.h);
  if (status == NFFT_OK && !classic_of(plan.h.state))
    status = plan.h.state->executor ? NFFT_OK : REPORT(NFFT_ERROR_STATE, "plan has no nodes");
  else if (status == NFFT_OK && (status = check_nodes(&plan)) == NFFT_OK)
    status = X(check_finite)("x", "node", plan.x, plan.h.state->d, plan.M, 1);
  if (status == NFFT_OK && (!plan.f_hat || !plan.f)) {
    const batch b = own_batch(&plan, false);
    status = X(check_vectors)(&b);
  }
  return status < 0 ? X(last_error)() : NULL;
}
