/* The three grids of Fenn, Kunis and Potts, On the computation of the polar FFT. */
#include "../arguments.h"
#include "base/memory.h"

#include <nfft3_applications.h>

typedef struct {
  nfft_polar_plan shown; /* first, so that its address is the plan's */
  arena memory;
} polar_plan;

/* Counts the nodes, and unless x is NULL lists them. */
static NFFT_INT lay_lines(nfft_polar_grid grid, NFFT_INT T, NFFT_INT R, double *x, double *weights)
{
  const double area = (grid == NFFT_LINOGRAM ? 4 : PI) / ((double)T * (double)R * (double)R);
  NFFT_INT M = 0;
  for (NFFT_INT t = -(T / 2); t < T - T / 2; t++) {
    const double share = (double)t / (double)T;
    double along[] = {cos(PI * share), sin(PI * share)};
    if (grid == NFFT_LINOGRAM)
      along[t >= 0] = 1, along[t < 0] = 1 - 4 * fabs(share);
    NFFT_INT first = -(R / 2), end = R - R / 2;
    if (grid == NFFT_MODIFIED_POLAR) {
      const double reach = (double)R / (2 * fmax(fabs(along[0]), fabs(along[1])));
      first = -(NFFT_INT)floor(reach + 1e-9), end = (NFFT_INT)ceil(reach - 1e-9);
    }
    for (NFFT_INT r = first; x && r < end; r++) {
      const NFFT_INT j = M + r - first;
      x[2 * j] = along[0] * (double)r / (double)R, x[2 * j + 1] = along[1] * (double)r / (double)R;
      weights[j] = area * (r ? fabs((double)r) : 0.25);
    }
    M += end - first;
  }
  return M;
}

nfft_status nfft_polar_create(nfft_polar_plan **plan, nfft_polar_grid grid, NFFT_INT N, NFFT_INT T,
                              NFFT_INT R, double tolerance)
{
  nfft_status status = check_given("plan", plan);
  if (status < 0)
    return status;
  *plan = NULL;
  if (grid != NFFT_POLAR && grid != NFFT_MODIFIED_POLAR && grid != NFFT_LINOGRAM)
    return REPORT(NFFT_ERROR_ARGUMENT, "grid = %d is not an nfft_polar_grid", (int)grid);
  if ((status = check_count("N", N, 1, 20)) < 0 || (status = check_count("T", T, 1, 20)) < 0 ||
      (status = check_count("R", R, 1, 20)) < 0)
    return status;
  if (grid == NFFT_LINOGRAM && T % 2)
    return REPORT(NFFT_ERROR_ARGUMENT, "T = %td: a linogram has an even number of lines", T);

  arena memory = {0};
  const NFFT_INT M = lay_lines(grid, T, R, NULL, NULL);
  double *x = TAKE(&memory, 2 * M, double), *weights = TAKE(&memory, M, double);
  polar_plan *own = TAKE(&memory, 1, polar_plan);
  if (!own) {
    X(arena_free)(&memory);
    return REPORT(NFFT_ERROR_MEMORY, "no memory for %td nodes", M);
  }
  *own = (polar_plan){{lay_lines(grid, T, R, x, weights), x, weights, NULL}, memory};
  status = nfft_create(&own->shown.transform, 2, (NFFT_INT[]){N, N}, or_default(tolerance, 1e-10));
  if (status >= 0)
    status = nfft_set_nodes(own->shown.transform, M, x);
  if (status < 0)
    nfft_polar_destroy(&own->shown);
  else
    *plan = &own->shown;
  return status;
}

nfft_status nfft_polar_invert(const nfft_polar_plan *plan, NFFT_INT steps, NFFT_INT howmany,
                              const fftw_complex *f, fftw_complex *f_hat)
{
  nfft_status status = check_given("plan", plan);
  if (status < 0 || (status = check_count("steps", steps, 0, 30)) < 0)
    return status;
  const solver_options options = {.weights = plan->weights, .max_steps = steps ? steps : 200};
  return solver_solve(nfft_as_map(plan->transform), &options, howmany, f, f_hat, NULL);
}

void nfft_polar_destroy(nfft_polar_plan *plan)
{
  if (!plan)
    return;
  nfft_destroy(plan->transform);
  X(arena_free)(&((polar_plan *)plan)->memory);
}
