/* The checked interface: a plan's life, and the checks of its arguments. */
#include "nfft/plan.h"

#include "base/cpu.h"
#include "base/status.h"

#include <string.h>

/* The most elements of one array, also where pointers have 32 bits. */
static NFFT_INT size_limit(int bits)
{
  return (NFFT_INT)fmin(ldexp(1, bits), (double)(PTRDIFF_MAX / 64));
}

nfft_status X(check_plan)(const X(plan) * plan)
{
  if (!plan)
    return REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL");
  return plan->state ? NFFT_OK : REPORT(NFFT_ERROR_STATE, "plan has not been created");
}

static nfft_status check_sizes(int d, const NFFT_INT *N, NFFT_INT *total)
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

static void apply_forward(void *plan)
{
  X(plan) *p = plan;
  (void)X(execute)(p, 1, (const FFTW(complex) *)p->f_hat, p->f);
}

static void apply_adjoint(void *plan)
{
  X(plan) *p = plan;
  (void)X(execute_adjoint)(p, 1, (const FFTW(complex) *)p->f, p->f_hat);
}

nfft_status X(create)(X(plan) * *plan, int d, const NFFT_INT *N, double tolerance)
{
  if (!plan)
    return REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL");
  *plan = NULL;
  NFFT_INT total = 0;
  nfft_simd simd = NFFT_SIMD_BASELINE;
  nfft_status status = check_sizes(d, N, &total);
  if (status < 0)
    return status;
  if (!(tolerance > 0 && tolerance < 1))
    return REPORT(NFFT_ERROR_ARGUMENT, "tolerance = %g: it must lie between 0 and 1", tolerance);
  status = X(simd_default)(&simd);
  if (status < 0)
    return status;

  arena memory = {0};
  X(plan) *made = TAKE(&memory, 1, X(plan));
  NFFT_INT *sizes = TAKE(&memory, d, NFFT_INT);
  plan_state *state = TAKE(&memory, 1, plan_state);
  if (!made || !sizes || !state) {
    X(arena_free)(&memory);
    return REPORT(NFFT_ERROR_MEMORY, "no memory for a plan of d = %d", d);
  }
  *state = (plan_state){.memory = memory,
                        .tolerance = tolerance,
                        .option = {[NFFT_OPTION_SIGN] = -1, [NFFT_OPTION_PERIOD] = 1},
                        .default_simd = simd,
                        .default_threads = (int)X(get_num_threads)()};
  *made = (X(plan)){.N_total = total,
                    .mv_trafo = apply_forward,
                    .mv_adjoint = apply_adjoint,
                    .d = d,
                    .N = memcpy(sizes, N, (size_t)d * sizeof *N),
                    .state = state};
  *plan = made;
  return NFFT_OK;
}

void X(destroy)(X(plan) * plan)
{
  if (!plan || !plan->state)
    return;
  X(executor_free)(plan->state->executor);
  X(arena_free)(&plan->state->memory);
}

/* The index of the first number that is not finite, or `count`. */
static NFFT_INT first_not_finite(const real *x, NFFT_INT count)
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

static nfft_status check_nodes(const X(plan) * plan, NFFT_INT M, const real *x)
{
  const NFFT_INT d = plan->d, limit = min_int(size_limit(MAX_NODE_BITS), size_limit(63) / d);
  if (M < 0)
    return REPORT(NFFT_ERROR_ARGUMENT, "M = %td: the number of nodes cannot be negative", M);
  if (M > limit)
    return REPORT(NFFT_ERROR_SIZE, "M = %td is past the limit, %td", M, limit);
  if (M > 0 && !x)
    return REPORT(NFFT_ERROR_ARGUMENT, "x is NULL");
  const NFFT_INT i = first_not_finite(x, M * d);
  if (i < M * d)
    return REPORT(NFFT_ERROR_ARGUMENT, "x[%td], coordinate %td of node %td, is %s", i, i % d, i / d,
                  isnan(x[i]) ? "NaN" : "infinite");
  return NFFT_OK;
}

static void describe(problem *p, const X(plan) * plan, NFFT_INT M, const real *x)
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
}

nfft_status X(set_nodes)(X(plan) * plan, NFFT_INT M, const real *x)
{
  nfft_status status = X(check_plan)(plan);
  if (status < 0 || (status = check_nodes(plan, M, x)) < 0)
    return status;
  problem p;
  executor *made = NULL;
  describe(&p, plan, M, x);
  status = X(executor_make)(&p, &made);
  if (status < 0)
    return status;

  X(executor_free)(plan->state->executor);
  plan->state->executor = made;
  plan->M_total = M;
  const double bound = X(executor_method)(made)->error_bound;
  if (bound > p.tolerance)
    return REPORT(NFFT_WARNING_ACCURACY,
                  "tolerance = %g is out of reach with this precision, these nodes and these "
                  "options: the error may be %.1e",
                  p.tolerance, bound);
  return NFFT_OK;
}

static nfft_status execute(const X(plan) * plan, NFFT_INT howmany, bool adjoint, cplx *f_hat,
                           cplx *f)
{
  const nfft_status status = X(check_plan)(plan);
  if (status < 0)
    return status;
  if (!plan->state->executor)
    return REPORT(NFFT_ERROR_STATE, "plan has no nodes: call set_nodes before execute");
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
  const size_t each = (size_t)howmany * sizeof(cplx);
  if (plan->M_total > 0 && ((uintptr_t)f - (uintptr_t)f_hat < each * (size_t)plan->N_total ||
                            (uintptr_t)f_hat - (uintptr_t)f < each * (size_t)plan->M_total))
    return REPORT(NFFT_ERROR_ARGUMENT, "f and f_hat overlap");
  return X(executor_run)(plan->state->executor, howmany, adjoint, f_hat, f);
}

/* Both directions share their code, so the input loses its const here. Nothing writes to it. */

nfft_status X(execute)(const X(plan) * plan, NFFT_INT howmany, const FFTW(complex) * f_hat,
                       FFTW(complex) * f)
{
  return execute(plan, howmany, false, (cplx *)f_hat, (cplx *)f);
}

nfft_status X(execute_adjoint)(const X(plan) * plan, NFFT_INT howmany, const FFTW(complex) * f,
                               FFTW(complex) * f_hat)
{
  return execute(plan, howmany, true, (cplx *)f_hat, (cplx *)f);
}
