/* What the checked and the classic calls share: a plan's state, and the checks of its arguments. */
#include "nfft/plan.h"

#include "base/cpu.h"
#include "base/status.h"

/* The most elements of one array, also where pointers have 32 bits. */
static NFFT_INT size_limit(int bits)
{
  return (NFFT_INT)fmin(ldexp(1, bits), (double)(PTRDIFF_MAX / 64));
}

nfft_status X(check_plan)(const plan_struct *plan)
{
  if (!plan)
    return REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL");
  return plan->state ? NFFT_OK : REPORT(NFFT_ERROR_STATE, "plan has not been created");
}

nfft_status X(check_sizes)(int d, const NFFT_INT *N, NFFT_INT *total)
{
  if (d < 1)
    return REPORT(NFFT_ERROR_ARGUMENT, "d = %d: the dimension must be at least 1", d);
  if (!N)
    return REPORT(NFFT_ERROR_ARGUMENT, "N is NULL");
  *total = 1;
  for (int t = 0; t < d; t++) {
    if (N[t] < 1)
      return REPORT(NFFT_ERROR_ARGUMENT, "N[%d] = %td: a size must be at least 1", t, N[t]);
    if (__builtin_mul_overflow(*total, N[t], total) || *total > size_limit(MAX_COEFFICIENT_BITS))
      return REPORT(NFFT_ERROR_SIZE,
                    "N[%d] = %td takes the product of the sizes past the limit, %td", t, N[t],
                    size_limit(MAX_COEFFICIENT_BITS));
  }
  return NFFT_OK;
}

nfft_status X(make_state)(double tolerance, plan_state **made)
{
  nfft_simd simd = NFFT_SIMD_BASELINE;
  const nfft_status status = X(simd_default)(&simd);
  if (status < 0)
    return status;
  arena memory = {0};
  plan_state *state = TAKE(&memory, 1, plan_state);
  if (!state)
    return REPORT(NFFT_ERROR_MEMORY, "no memory for a plan");
  *state = (plan_state){.memory = memory,
                        .tolerance = tolerance,
                        .option = {[NFFT_OPTION_SIGN] = -1, [NFFT_OPTION_PERIOD] = 1},
                        .default_simd = simd,
                        .default_threads = (int)X(get_num_threads)()};
  *made = state;
  return NFFT_OK;
}

void X(free_state)(plan_state *state)
{
  if (!state)
    return;
  X(executor_free)(state->executor);
  X(arena_free)(&state->seen_memory);
  X(arena_free)(&state->memory);
}

NFFT_INT X(first_not_finite)(const real *x, NFFT_INT count)
{
  enum {
    RUN = 64,
    SUMS = 8
  };
  NFFT_INT i = 0;
  for (; i + RUN <= count; i += RUN) {
    real zero[SUMS] = {0}, all = 0; /* 0 x is 0, or NaN; unlike a test, a sum is vectorised */
    for (int j = 0; j < RUN; j += SUMS)
      for (int k = 0; k < SUMS; k++)
        zero[k] += 0 * x[i + j + k];
    for (int k = 0; k < SUMS; k++)
      all += zero[k];
    if (all != 0)
      break;
  }
  while (i < count && isfinite(x[i]))
    i++;
  return i;
}

nfft_status X(check_finite)(const real *x, NFFT_INT d, NFFT_INT M)
{
  const NFFT_INT i = X(first_not_finite)(x, M * d);
  if (i < M * d)
    return REPORT(NFFT_ERROR_ARGUMENT, "x[%td], coordinate %td of node %td, is %s", i, i % d, i / d,
                  isnan(x[i]) ? "NaN" : "infinite");
  return NFFT_OK;
}

nfft_status X(check_node_count)(NFFT_INT d, NFFT_INT M)
{
  const NFFT_INT limit = min_int(size_limit(MAX_NODE_BITS), size_limit(63) / d);
  if (M < 0)
    return REPORT(NFFT_ERROR_ARGUMENT, "M = %td: the number of nodes cannot be negative", M);
  if (M > limit)
    return REPORT(NFFT_ERROR_SIZE, "M = %td is past the limit, %td", M, limit);
  return NFFT_OK;
}

bool X(vectors_overlap)(const plan_struct *plan, NFFT_INT howmany, const void *f_hat, const void *f)
{
  const size_t each = (size_t)howmany * sizeof(cplx);
  return plan->M_total > 0 && ((uintptr_t)f - (uintptr_t)f_hat < each * (size_t)plan->N_total ||
                               (uintptr_t)f_hat - (uintptr_t)f < each * (size_t)plan->M_total);
}

nfft_status X(check_vectors)(const plan_struct *plan, NFFT_INT howmany, const void *f_hat,
                             const void *f)
{
  if (howmany < 0)
    return REPORT(NFFT_ERROR_ARGUMENT, "howmany = %td: it cannot be negative", howmany);
  if (howmany > size_limit(63) / max_int(plan->N_total, plan->M_total))
    return REPORT(NFFT_ERROR_SIZE, "howmany = %td vectors are more than an array can hold",
                  howmany);
  if (howmany == 0)
    return NFFT_OK;
  if (!f_hat)
    return REPORT(NFFT_ERROR_ARGUMENT, "f_hat is NULL");
  if (!f && plan->M_total > 0)
    return REPORT(NFFT_ERROR_ARGUMENT, "f is NULL");
  if (X(vectors_overlap)(plan, howmany, f_hat, f))
    return REPORT(NFFT_ERROR_ARGUMENT, "f and f_hat overlap");
  return NFFT_OK;
}

nfft_status X(check_accuracy)(const executor *e, double tolerance)
{
  const double bound = X(executor_method)(e)->error_bound;
  if (bound > tolerance)
    return REPORT(NFFT_WARNING_ACCURACY,
                  "tolerance = %g is out of reach with this precision, these nodes and these "
                  "options: the error may be %.1e",
                  tolerance, bound);
  return NFFT_OK;
}

void X(describe)(problem *p, const plan_struct *plan, NFFT_INT M, const real *x)
{
  const plan_state *state = plan->state;
  const double *option = state->option, limit = option[NFFT_OPTION_MEMORY_LIMIT];
  p->rank = 0;
  for (int t = 0; t < plan->d; t++)
    if (plan->N[t] > 1 || (t == 0 && plan->N_total == 1))
      p->N[p->rank] = plan->N[t], p->coordinate[p->rank++] = t;
  p->N_total = plan->N_total;
  p->nodes =
      (node_list){x, M, (int)plan->d, -option[NFFT_OPTION_SIGN] * option[NFFT_OPTION_PERIOD]};
  p->tolerance = state->tolerance;
  p->option = option;
  p->order = (nfft_order)option[NFFT_OPTION_ORDER];
  p->simd = X(plan_simd)(state);
  p->threads = X(plan_threads)(state);
  p->memory_limit = (limit > 0 ? limit : X(physical_memory)()) - (double)state->memory.bytes;
  p->method = (nfft_method)option[NFFT_OPTION_METHOD];
  p->window = (nfft_window)option[NFFT_OPTION_WINDOW];
  p->source = (nfft_window_source)option[NFFT_OPTION_WINDOW_SOURCE];
  p->width = (int)option[NFFT_OPTION_WIDTH];
  p->terms = (int)option[NFFT_OPTION_TAYLOR_TERMS];
  p->density = (NFFT_INT)option[NFFT_OPTION_TABLE_DENSITY];
  for (int t = 0; t < p->rank; t++)
    p->sigma[t] = option[NFFT_OPTION_OVERSAMPLING];
}
