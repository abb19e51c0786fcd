/* A plan's state, which the checked and the classic calls share, and the problem that it poses. */
#include "nfft/plan.h"

#include "base/cpu.h"
#include "base/status.h"
#include "nfft/planner.h"

#include <string.h>

const plan_kind X(exponentials) = {"nfft", BASIS_EXPONENTIAL, OPTION_BIT(ROUTE), X(make_method),
                                   true};

NFFT_INT X(count_coefficients)(basis_kind basis, int d, const NFFT_INT *N)
{
  NFFT_INT count = 1;
  for (int t = 0; t < d; t++)
    count *= N[t] - (basis == BASIS_SINE);
  return count;
}

nfft_status X(make_state)(const plan_kind *kind, double tolerance, plan_state **made)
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
                        .kind = kind,
                        .tolerance = tolerance,
                        .option = {[NFFT_OPTION_SIGN] = -1, [NFFT_OPTION_PERIOD] = 1},
                        .default_simd = simd,
                        .default_threads = (int)X(get_num_threads)()};
  *made = state;
  return NFFT_OK;
}

nfft_status X(create_plan)(const plan_kind *kind, int d, const NFFT_INT *N, double tolerance,
                           size_t bytes, plan_struct *view, void **made)
{
  if (!(tolerance > 0 && tolerance < 1))
    return REPORT(NFFT_ERROR_ARGUMENT, "tolerance = %g: it must lie between 0 and 1", tolerance);
  plan_state *state = NULL;
  const nfft_status status = X(make_state)(kind, tolerance, &state);
  if (status < 0)
    return status;
  void *plan = X(arena_zeros)(&state->memory, 1, bytes);
  NFFT_INT *sizes = N ? TAKE(&state->memory, d, NFFT_INT) : NULL;
  if (state->memory.failed) {
    X(free_state)(state);
    return REPORT(NFFT_ERROR_MEMORY, "no memory for a plan of d = %d", d);
  }
  if (sizes)
    memcpy(sizes, N, (size_t)d * sizeof *N);
  *view = (plan_struct){.d = d, .N = sizes, .state = state};
  *made = plan;
  return NFFT_OK;
}

void X(free_state)(plan_state *state)
{
  if (!state)
    return;
  X(executor_free)(state->executor);
  X(arena_free)(&state->seen_memory);
  X(arena_free)(&state->frequency_memory);
  X(arena_free)(&state->memory);
}

batch X(own_batch)(const plan_struct *plan, bool adjoint)
{
  const size_t size = element_bytes(plan->state);
  return (batch){{.adjoint = adjoint,
                  .f_hat = (cplx *)plan->f_hat,
                  .f = (cplx *)plan->f,
                  .real_values = size == sizeof(real)},
                 1,
                 (size_t)plan->N_total * size,
                 (size_t)plan->M_total * size,
                 0};
}

static void describe_axes(problem *p, const plan_struct *plan)
{
  const NFFT_INT *grid = plan->state->grid;
  p->rank = 0;
  for (int t = 0; t < plan->d && plan->N; t++)
    if ((grid ? grid : plan->N)[t] > 1)
      p->coordinate[p->rank++] = t;
  if (p->rank == 0 && plan->N)
    p->coordinate[p->rank++] = 0;
  for (int t = 0; t < p->rank; t++)
    p->N[t] = plan->N[p->coordinate[t]];
  for (int t = 0; t < MAX_RANK; t++)
    p->grid[t] = grid && t < p->rank ? grid[p->coordinate[t]] : 0, p->coverage[t] = 0;
}

void X(describe)(problem *p, const plan_struct *plan, NFFT_INT M, const real *x)
{
  const plan_state *state = plan->state;
  const double *option = state->option, limit = option[NFFT_OPTION_MEMORY_LIMIT];
  describe_axes(p, plan);
  p->basis = state->kind->basis;
  p->gradient = option[NFFT_OPTION_GRADIENT] != 0;
  p->weights = (node_weights){NULL, NULL}, p->profile = NULL;
  p->frequencies = state->frequencies, p->extras = state->extras;
  p->N_total = plan->N_total;
  p->nodes =
      (node_list){x, M, (int)plan->d, -option[NFFT_OPTION_SIGN] * option[NFFT_OPTION_PERIOD], NULL};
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
