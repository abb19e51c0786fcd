/* A fit on the sphere. Its penalty is the squared gradient, as for a membrane. Unlike a plate, that
 * does not carry slopes on into a region without data. */
#include "../arguments.h"
#include "smoothing.h"

static nfft_status fit_on(nfsft_plan *plan, fitting *work, double *coefficients)
{
  const NFFT_INT N = plan->N, count = plan->N_total;
  nfft_status status = nfsft_set_nodes(plan, work->M, work->x);
  if (status < 0)
    return status;
  double *damping = TAKE(&work->memory, count, double),
         *series = X(arena_zeros)(&work->memory, count, sizeof *series);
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
    coefficients[i] = work->scale * series[i] + (i ? 0 : work->offset * sqrt(4 * PI));
  return status;
}

nfft_status nfft_sphere_fit(NFFT_INT N, NFFT_INT M, const double *x, const double *y,
                            const nfft_fit_options *options, double *coefficients,
                            nfft_fit_report *report)
{
  if (!coefficients)
    return REPORT(NFFT_ERROR_ARGUMENT, "coefficients is NULL");
  fitting work;
  nfsft_plan *plan = NULL;
  nfft_status status = begin_fitting(&work, 2, M, x, y, options);
  if (status >= 0 && (status = check_thetas("x", M, x)) >= 0 &&
      (status = take_points(&work, x, y, true)) >= 0 &&
      (status = nfsft_create(&plan, N, work.options.tolerance)) >= 0)
    status = fit_on(plan, &work, coefficients);
  nfsft_destroy(plan);
  return end_fitting(&work, status, report);
}
