#include "scan.h"

enum {
  WEIGHT_STEPS = 6
};

/* Delays of the gradients push a trajectory a little beyond 1/2. */
static const double farthest_frequency = 0.55;

nfft_status check_image(const nfft_mri_scan *scan, scan_sizes *sizes)
{
  if (!scan)
    return REPORT(NFFT_ERROR_ARGUMENT, "scan is NULL");
  if (scan->d != 2 && scan->d != 3)
    return REPORT(NFFT_ERROR_ARGUMENT, "d = %d: an image has 2 or 3 dimensions", scan->d);
  nfft_status status = NFFT_OK;
  double voxels = 1;
  for (int t = 0; t < scan->d && status >= 0; t++)
    status = check_count("N", scan->N[t], 1, 20), voxels *= (double)scan->N[t];
  if (status < 0 || (status = check_total("the image", voxels)) < 0)
    return status;
  *sizes = (scan_sizes){(NFFT_INT)voxels, max_int(scan->slices, 1), max_int(scan->coils, 1)};
  return NFFT_OK;
}

nfft_status check_trajectory(const nfft_mri_scan *scan, scan_sizes *sizes)
{
  nfft_status status = check_image(scan, sizes);
  if (status < 0 || (status = check_count("M", scan->M, 1, 40)) < 0 ||
      (status = check_numbers("k", scan->k, scan->M * scan->d, 1)) < 0)
    return status;
  NFFT_INT at = 0;
  for (NFFT_INT i = 1; i < scan->M * scan->d; i++)
    at = fabs(scan->k[i]) > fabs(scan->k[at]) ? i : at;
  if (fabs(scan->k[at]) > farthest_frequency)
    return REPORT(NFFT_ERROR_ARGUMENT,
                  "k[%td] = %g: the trajectory is in the wrong units, and must be in cycles per "
                  "voxel, from -1/2 to 1/2",
                  at, scan->k[at]);
  return NFFT_OK;
}

nfft_status check_scan(const nfft_mri_scan *scan, scan_sizes *sizes)
{
  nfft_status status = check_trajectory(scan, sizes);
  if (status < 0 || (status = check_count("slices", scan->slices, 0, 20)) < 0 ||
      (status = check_count("coils", scan->coils, 0, 20)) < 0)
    return status;
  const NFFT_INT vectors = sizes->slices * sizes->coils;
  status = check_total("the coils", (double)vectors * (double)max_int(scan->M, sizes->voxels));
  if (status >= 0 && scan->sensitivities)
    status = check_numbers("sensitivities", scan->sensitivities, vectors * sizes->voxels, 2);
  if (status >= 0 && (scan->field || scan->time) &&
      (status = check_numbers("field", scan->field, sizes->slices * sizes->voxels, 1)) >= 0)
    status = check_numbers("time", scan->time, scan->M, 1);
  return status;
}

nfft_status nfft_mri_weights(const nfft_mri_scan *scan, double *weights)
{
  scan_sizes sizes;
  const nfft_status status = check_trajectory(scan, &sizes);
  return status < 0
             ? status
             : solver_pipe_menon_weights(scan->d, scan->N, WEIGHT_STEPS, scan->M, scan->k, weights);
}
