#include "plan/plan.h"

#include "base/cpu.h"
#include "plan/checks.h"

#include <string.h>

NFFT_INT X(count_coefficients)(basis_kind basis, int d, const NFFT_INT *N)
{
  NFFT_INT count = 1;
  for (int t = 0; t < d; t++)
    count *= N[t] - (basis == BASIS_SINE);
  return count;
}

nfft_status X(make_plan)(handle *made, const plan_state *outline, size_t bytes)
{
  const double tolerance = outline->tolerance;
  if (!(tolerance > 0 && tolerance < 1))
    return REPORT(NFFT_ERROR_ARGUMENT, "tolerance = %g: it must lie between 0 and 1", tolerance);
  nfft_simd simd = NFFT_SIMD_BASELINE;
  const nfft_status status = X(simd_default)(&simd);
  if (status < 0)
    return status;
  arena memory = {0};
  plan_state *state = TAKE(&memory, 1, plan_state);
  NFFT_INT *N = outline->N ? TAKE(&memory, outline->d, NFFT_INT) : NULL;
  void *plan = X(arena_zeros)(&memory, 1, bytes);
  if (!state || !plan) {
    X(arena_free)(&memory);
    return REPORT(NFFT_ERROR_MEMORY, "no memory for a plan of d = %d", outline->d);
  }
  *state = *outline;
  state->memory = memory, state->N = N ? memcpy(N, outline->N, (size_t)state->d * sizeof *N) : NULL;
  state->option[NFFT_OPTION_SIGN] = -1, state->option[NFFT_OPTION_PERIOD] = 1;
  state->default_simd = simd, state->default_threads = (int)X(get_num_threads)();
  state->job = X(whole_job)();
  *made = (handle){plan, state};
  return NFFT_OK;
}

nfft_status X(make_plan_on_axes)(handle *made, const plan_kind *kind, int d, const NFFT_INT *N,
                                 double tolerance, size_t bytes)
{
  plan_state outline = {.kind = kind, .d = d, .N = (NFFT_INT *)N, .tolerance = tolerance};
  const nfft_status status = X(check_sizes)(d, N, &outline.N_total);
  if (status < 0)
    return status;
  outline.N_total = X(count_coefficients)(kind->basis, d, N);
  return X(make_plan)(made, &outline, bytes);
}

void X(destroy_plan)(handle h)
{
  if (!h.state)
    return;
  if (h.state->keeper)
    h.state->keeper->release(h);
  X(executor_free)(h.state->executor);
  X(arena_free)(&h.state->memory);
}

static void describe_axes(problem *p, const plan_state *state)
{
  const NFFT_INT *grid = state->grid;
  p->rank = 0;
  for (int t = 0; t < state->d && state->N; t++)
    if ((grid ? grid : state->N)[t] > 1)
      p->coordinate[p->rank++] = t;
  if (p->rank == 0 && state->N)
    p->coordinate[p->rank++] = 0;
  for (int t = 0; t < p->rank; t++)
    p->N[t] = state->N[p->coordinate[t]];
  for (int t = 0; t < MAX_RANK; t++)
    p->grid[t] = grid && t < p->rank ? grid[p->coordinate[t]] : 0, p->coverage[t] = 0;
}

void X(describe)(problem *p, const plan_state *state, NFFT_INT M, const real *x)
{
  const double *option = state->option, limit = option[NFFT_OPTION_MEMORY_LIMIT];
  describe_axes(p, state);
  p->basis = state->kind->basis;
  p->gradient = option[NFFT_OPTION_GRADIENT] != 0;
  p->weights = (node_weights){0}, p->profile = NULL;
  p->extras = state->extras;
  p->N_total = state->N_total;
  p->nodes = (node_list){
      x, M, state->d, -option[NFFT_OPTION_SIGN] * option[NFFT_OPTION_PERIOD], NULL, false};
  p->tolerance = state->tolerance;
  p->option = option;
  p->order = (nfft_order)option[NFFT_OPTION_ORDER];
  p->simd =
      option[NFFT_OPTION_SIMD] > 0 ? (nfft_simd)option[NFFT_OPTION_SIMD] : state->default_simd;
  p->threads = plan_threads(state);
  p->job = limit > 0 ? NULL : state->job;
  p->memory_limit = (p->job ? p->job->bytes : limit) - (double)state->memory.bytes;
  p->method = (nfft_method)option[NFFT_OPTION_METHOD];
  p->window = (nfft_window)option[NFFT_OPTION_WINDOW];
  p->source = (nfft_window_source)option[NFFT_OPTION_WINDOW_SOURCE];
  p->width = (int)option[NFFT_OPTION_WIDTH];
  p->terms = (int)option[NFFT_OPTION_TAYLOR_TERMS];
  p->density = (NFFT_INT)option[NFFT_OPTION_TABLE_DENSITY];
  p->whole_limit = p->memory_limit + (double)state->memory.bytes, p->needed = NULL;
  for (int t = 0; t < p->rank; t++)
    p->sigma[t] = option[NFFT_OPTION_OVERSAMPLING];
}

nfft_status X(plan_problem)(plan_state *state, const problem *p)
{
  const nfft_status status = X(executor_plan)(p, state->kind->make, &state->executor);
  if (status >= 0)
    state->N_total = p->N_total, state->M = p->nodes.M;
  return status;
}
