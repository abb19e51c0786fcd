/* A fit on the sphere. Its penalty is the squared gradient, as for a membrane. Unlike a plate, that
 * does not carry slopes on into a region without data. */
#include "../arguments.h"
#include "base/handle.h"
#include "smoothing.h"

static nfft_status fit_on(nfsft_plan *plan, fitting *work, arena *kept, double **coefficients)
{
  const NFFT_INT N = plan->N, count = plan->N_total;
  nfft_status status = nfsft_set_nodes(plan, work->M, work->x);
  if (status < 0)
    return status;
  double *damping = TAKE(&work->memory, count, double),
         *series = X(arena_zeros)(kept, count, sizeof *series);
  work->memory.failed |= kept->failed;
  if (!damping || !series)
    return NFFT_ERROR_MEMORY;
  const double turn = 2 * fmax((double)N, 1); /* in cells */
  for (NFFT_INT k = 0; k <= N; k++)
    for (NFFT_INT i = k * k; i < (k + 1) * (k + 1); i++)
      damping[i] = k ? turn * turn / (double)(k * (k + 1)) : INFINITY;
  work->map = nfsft_as_real_map(plan), work->order = 1, work->damping = damping;
  work->density = 1 / (4 * PI), work->coarsest = turn, work->finest = 1e-3;
  status = fit_series(work, series);
  if (status < 0 || work->memory.failed)
    return status;
  for (NFFT_INT i = 0; i < count; i++)
    series[i] = work->scale * series[i] + (i ? 0 : work->offset * sqrt(4 * PI));
  *coefficients = series;
  return status;
}

nfft_status fit_on_sphere(nfft_fitter *fitter, const double *y)
{
  fitting work;
  nfsft_plan *plan = NULL;
  arena fresh = {0};
  double *coefficients = NULL;
  nfft_status status = begin_fitting(&work, fitter, y);
  if (status >= 0 && (status = check_thetas("x", fitter->M, fitter->x)) >= 0 &&
      (status = take_points(&work, fitter->x, y, true)) >= 0 &&
      (status = nfsft_create(&plan, fitter->N[0], work.options.tolerance)) >= 0)
    status = fit_on(plan, &work, &fresh, &coefficients);
  nfsft_destroy(plan);
  status = replace_arena(&fitter->harmonics, &fresh, end_fitting(&work, status, fitter));
  if (status >= 0)
    fitter->coefficients = coefficients;
  return status;
}

nfft_status evaluate_on_sphere(const nfft_fitter *fitter, NFFT_INT M, const double *x, double *y)
{
  nfsft_plan *plan = NULL;
  nfft_status status = M > 0 ? check_given("y", y) : NFFT_OK;
  if (status >= 0 && (status = nfsft_create(&plan, fitter->N[0], fitter->tolerance)) >= 0 &&
      (status = nfsft_set_nodes(plan, M, x)) >= 0 && M > 0) {
    const solver_map map = nfsft_as_real_map(plan);
    const nfft_status applied = map.apply(&map, fitter->coefficients, y);
    status = applied ? applied : status;
  }
  nfsft_destroy(plan);
  return status;
}
