#include "calls.h"

#include "../arguments.h"

#include <stdio.h>

static const double largest_coordinate = 1e50; /* its sixth power is a double */

nfft_status make_sum_plan(handle *made, const plan_kind *kind, int d, double tolerance,
                          size_t bytes)
{
  if (d < 1 || d > FASTSUM_MAX_DIMENSION)
    return REPORT(NFFT_ERROR_ARGUMENT, "d = %d: the dimension of %s is from 1 to %d", d, kind->name,
                  FASTSUM_MAX_DIMENSION);
  return X(make_plan)(made, &(plan_state){.kind = kind, .d = d, .tolerance = tolerance}, bytes);
}

nfft_status set_sum_option(handle h, nfft_option option, double value)
{
  if (!h.state)
    return NO_PLAN;
  const plan_kind *kind = h.state->kind;
  const bool has_gradients = !(kind->lacks & OPTION_BIT(GRADIENT));
  if (option != NFFT_OPTION_THREADS && option != NFFT_OPTION_SIMD &&
      option != NFFT_OPTION_MEMORY_LIMIT && option != NFFT_OPTION_METHOD &&
      !(option == NFFT_OPTION_GRADIENT && has_gradients))
    return REPORT(NFFT_ERROR_ARGUMENT,
                  "option = %d: %s takes NFFT_OPTION_THREADS, _METHOD, %s_SIMD and _MEMORY_LIMIT",
                  (int)option, kind->name, has_gradients ? "_GRADIENT, " : "");
  if (h.state->executor && !(option == NFFT_OPTION_METHOD && value > NFFT_METHOD_DIRECT))
    return REPORT(NFFT_ERROR_STATE, "options must be set before the nodes");
  return X(set_plan_option)(h, option, value);
}

static nfft_status check_points(int d, const char *count_name, NFFT_INT count, const char *name,
                                const double *x)
{
  const nfft_status status = check_count(count_name, count, 0, MAX_NODE_BITS);
  if (status < 0)
    return status;
  if (count && !x)
    return REPORT(NFFT_ERROR_ARGUMENT, "%s is NULL", name);
  for (NFFT_INT i = 0; i < count * d; i++)
    if (!(fabs(x[i]) <= largest_coordinate))
      return REPORT(NFFT_ERROR_ARGUMENT, "%s[%td], coordinate %td of point %td, is %s", name, i,
                    i % d, i / d,
                    isnan(x[i])   ? "NaN"
                    : isinf(x[i]) ? "infinite"
                                  : "beyond 1e50");
  return NFFT_OK;
}

nfft_status check_sum_nodes(handle h, NFFT_INT L, const double *x, NFFT_INT M, const double *y)
{
  if (!h.state)
    return NO_PLAN;
  const nfft_status status = check_points(h.state->d, "L", L, "x", x);
  if (status >= 0 && !y && M != L && M != 0)
    return REPORT(NFFT_ERROR_ARGUMENT,
                  "y is NULL, so the targets are the L = %td sources, but M = %td", L, M);
  return status < 0 || !y ? status : check_points(h.state->d, "M", M, "y", y);
}

static nfft_status explain_memory(nfft_status status, const plan_state *state, NFFT_INT L,
                                  NFFT_INT M)
{
  return status == NFFT_ERROR_MEMORY
             ? REPORT(status,
                      "no memory for %s of %td sources at %td targets, or more than the limit",
                      state->kind->name, L, M)
             : status;
}

nfft_status plan_sum_nodes(plan_state *state, NFFT_INT L, const double *x, NFFT_INT M,
                           const double *y)
{
  problem p;
  X(describe)(&p, state, M, y);
  double shortfall = INFINITY;
  p.N_total = L, p.extras = &(sum_extras){x, state->extras, &shortfall};
  /* The planner tries methods and transforms that it then does without. */
  char before[MESSAGE_LENGTH];
  (void)snprintf(before, sizeof before, "%s", nfft_last_error());
  const nfft_status status = X(plan_problem)(state, &p);
  if (status == NFFT_OK)
    return REPORT(status, "%s", before);
  if (explain_memory(status, state, L, M) != NFFT_ERROR_MEMORY || !isfinite(shortfall))
    return status;
  const char *cause = !p.job             ? ""
                      : p.job->by_cgroup ? ", and the job's cgroup allows less memory"
                                         : ", and this machine has less memory";
  return REPORT(status, "%s: they need %.0f bytes%s", nfft_last_error(),
                ceil(p.memory_limit + (double)state->memory.bytes + shortfall), cause);
}

nfft_status check_sum_arrays(handle h, NFFT_INT howmany, transform job, bool wants_gradient)
{
  const plan_state *state = h.state;
  if (!state)
    return NO_PLAN;
  if (!state->executor)
    return REPORT(NFFT_ERROR_STATE, "the plan has no nodes: call %s_set_nodes first",
                  state->kind->name);
  if (wants_gradient && state->option[NFFT_OPTION_GRADIENT] == 0)
    return REPORT(NFFT_ERROR_STATE, "gradients need NFFT_OPTION_GRADIENT, set before the nodes");
  if (howmany < 0)
    return REPORT(NFFT_ERROR_ARGUMENT, "howmany = %td is negative", howmany);
  if ((double)howmany * (double)max_int(state->N_total, state->M * state->d) > 0x1p56)
    return REPORT(NFFT_ERROR_SIZE, "howmany = %td: the arrays would be too large to index",
                  howmany);
  if (howmany && state->M && (!job.f || (wants_gradient && !job.gradient)))
    return REPORT(NFFT_ERROR_ARGUMENT, "%s is NULL", job.f ? "gradient" : "f");
  return check_numbers("alpha", job.f_hat, howmany * state->N_total, job.real_values ? 1 : 2);
}

nfft_status run_sums(const plan_state *state, NFFT_INT howmany, transform job)
{
  const batch vectors = {.first = job, .howmany = howmany};
  return explain_memory(X(executor_run)(state->executor, &vectors), state, state->N_total,
                        state->M);
}

nfft_status execute_sums(handle h, NFFT_INT howmany, transform job)
{
  const nfft_status status = check_sum_arrays(h, howmany, job, false);
  return status < 0 ? status : run_sums(h.state, howmany, job);
}

nfft_status get_sum_summary(handle h, fastsum_summary *summary)
{
  const nfft_status status = summary ? check_sum_arrays(h, 0, (transform){0}, false)
                                     : REPORT(NFFT_ERROR_ARGUMENT, "summary is NULL");
  if (status < 0)
    return status;
  *summary = ((const sum_method *)X(executor_method)(h.state->executor))->summary;
  return X(get_plan_option)(h, NFFT_OPTION_MEMORY_USED, &summary->bytes);
}
