/* Weights from the nodes' density itself: counted in boxes, or smoothed by a window. */
#include "base/status.h"
#include "density/points.h"
#include "plan/checks.h"

#include <limits.h>

enum {
  DEFAULT_STEPS = 20,
  SMOOTHING_WIDTH = 4 /* points of a grid of 2N: the window spans two Nyquist intervals */
};

static NFFT_INT box_of(int d, const NFFT_INT *n, const real *x)
{
  NFFT_INT box = 0;
  for (int t = 0; t < d; t++)
    box = box * n[t] +
          wrap((NFFT_INT)WIDE(floor)(to_turns(x[t], 1).high * (wide)n[t] + (wide)0.5), n[t]);
  return box;
}

nfft_status MODULE(solver, box_weights)(int d, const NFFT_INT *n, NFFT_INT M, const real *x,
                                        real *w)
{
  NFFT_INT boxes = 0;
  nfft_status status = X(check_sizes)(d, n, &boxes);
  if (status < 0 || (status = X(check_points)(SOLVER_TORUS, d, INT_MAX, M, 0, x, w)) < 0)
    return status;
  arena memory = {0};
  memory.failed = (double)boxes * sizeof(NFFT_INT) > X(whole_job)()->bytes;
  NFFT_INT *count = X(arena_zeros)(&memory, boxes, sizeof *count);
  if (!count)
    return REPORT(NFFT_ERROR_MEMORY, "no memory for the %td boxes of n", boxes);
  for (NFFT_INT j = 0; j < M; j++)
    count[box_of(d, n, x + d * j)]++;
  for (NFFT_INT j = 0; j < M; j++)
    w[j] = (real)(1 / ((wide)boxes * (wide)count[box_of(d, n, x + d * j)]));
  X(arena_free)(&memory);
  return NFFT_OK;
}

/* Pipe and Menon, Sampling density compensation in MRI: rationale and an iterative numerical
 * solution. Each weight is divided by the smoothed density of all. Weights that are volumes have
 * the smoothed density phi_hat(0)^2 / n along each axis. */
static nfft_status iterate_weights(const X(plan) *plan, int steps, real *w, arena *memory)
{
  const plan_state *state = plan->state;
  NFFT_INT points = 1, longest = 0;
  for (int t = 0; t < state->d; t++)
    points *= state->grid[t], longest = max_int(longest, state->N[t]);
  real *grid = TAKE(memory, points, real), *density = TAKE(memory, state->M, real);
  real *phi_hat = TAKE(memory, longest, real), *weights = TAKE(memory, state->M, real);
  if (!grid || !density || !phi_hat || !weights)
    return NFFT_OK;
  nfft_status status = NFFT_OK;
  wide even = 1 / (wide)points;
  for (int t = 0; t < state->d && (status = X(get_phi_hat)(plan, t, phi_hat)) >= 0; t++)
    even *= (wide)phi_hat[0] * phi_hat[0];
  for (NFFT_INT j = 0; j < state->M; j++)
    weights[j] = 1;
  for (int step = 0; step < steps && status >= 0; step++) {
    if ((status = X(spread_real)(plan, 1, weights, grid)) >= 0)
      status = X(interpolate_real)(plan, 1, grid, density);
    for (NFFT_INT j = 0; j < state->M && status >= 0; j++)
      weights[j] /= density[j];
  }
  for (NFFT_INT j = 0; j < state->M && status >= 0; j++)
    w[j] = (real)(weights[j] * even);
  return status;
}

nfft_status MODULE(solver, pipe_menon_weights)(int d, const NFFT_INT *N, int steps, NFFT_INT M,
                                               const real *x, real *w)
{
  X(plan) *plan = NULL;
  NFFT_INT n[MAX_RANK], total = 0;
  nfft_status status = X(check_points)(SOLVER_TORUS, d, MAX_RANK, M, 0, x, w);
  if (status < 0 || (status = X(check_sizes)(d, N, &total)) < 0)
    return status;
  if (steps < 0)
    return REPORT(NFFT_ERROR_ARGUMENT, "steps = %d: it cannot be negative", steps);
  for (int t = 0; t < d; t++)
    n[t] = N[t] > 1 ? 2 * N[t] : 1;
  arena memory = {0};
  /* The window's accuracy does not matter here, so neither does a warning about it. */
  if ((status = X(create)(&plan, d, N, 0.5)) >= 0 && (status = X(set_grid)(plan, n)) >= 0 &&
      (status = X(set_option)(plan, NFFT_OPTION_WIDTH, SMOOTHING_WIDTH)) >= 0 &&
      (status = X(set_option)(plan, NFFT_OPTION_ORDER, NFFT_ORDER_FFT)) >= 0 &&
      (status = X(set_nodes)(plan, M, x)) >= 0)
    status = iterate_weights(plan, steps ? steps : DEFAULT_STEPS, w, &memory);
  X(destroy)(plan);
  return X(finish_geometry)(status, &memory, M);
}
