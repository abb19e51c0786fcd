#include "geometry.h"

#include <gsl/gsl_sort_double.h>

static nfft_status check_sizes(const nfft_radon_geometry *geometry)
{
  nfft_status status = check_count("slices", geometry->slices, 1, 20);
  if (status < 0 || (status = check_count("angles", geometry->angles, 1, 20)) < 0 ||
      (status = check_count("detectors", geometry->detectors, 1, 20)) < 0)
    return status;
  return check_total("the sinogram",
                     (double)(geometry->slices * geometry->angles * geometry->detectors));
}

nfft_status check_sinogram(const nfft_radon_geometry *geometry, const double *sinogram)
{
  const nfft_status status = check_sizes(geometry);
  return status < 0 ? status
                    : check_numbers("sinogram", sinogram,
                                    geometry->slices * geometry->angles * geometry->detectors, 1);
}

nfft_status check_angles(const nfft_radon_geometry *geometry)
{
  const nfft_status status = check_sizes(geometry);
  return status < 0 || !geometry->angle
             ? status
             : check_numbers("angle", geometry->angle, geometry->angles, 1);
}

nfft_status check_geometry(const nfft_radon_geometry *geometry)
{
  nfft_status status = check_angles(geometry);
  if (status < 0 || (status = check_count("rows", geometry->rows, 1, 20)) < 0 ||
      (status = check_count("columns", geometry->columns, 1, 20)) < 0)
    return status;
  if (geometry->spacing != 0 && !(geometry->spacing >= 1.0 / 16 && geometry->spacing <= 16))
    return REPORT(NFFT_ERROR_ARGUMENT, "spacing = %g is not from 1/16 to 16", geometry->spacing);
  if (!(geometry->centre >= -0.5 && geometry->centre <= (double)geometry->detectors - 0.5))
    return REPORT(NFFT_ERROR_ARGUMENT, "centre = %g is not on the detector, from 0 to %td",
                  geometry->centre, geometry->detectors - 1);
  return check_total("the image", (double)(geometry->slices * geometry->rows * geometry->columns));
}

/* Cells on the circle of directions. One beside a missing wedge would fill it with streaks, so each
 * gap counts for no more than three times the next largest. */
nfft_status weigh_angles(const nfft_radon_geometry *geometry, double *weights)
{
  const NFFT_INT count = geometry->angles;
  arena scratch = {0};
  double *turn = TAKE(&scratch, count, double), *gap = TAKE(&scratch, count, double);
  size_t *order = TAKE(&scratch, count, size_t);
  if (order) {
    for (NFFT_INT a = 0; a < count; a++)
      turn[a] = angle_of(geometry, a) / PI - floor(angle_of(geometry, a) / PI);
    gsl_sort_index(order, turn, 1, (size_t)count);
    for (NFFT_INT i = 0; i < count; i++)
      gap[i] = turn[order[(i + 1) % count]] - turn[order[i]] + (i == count - 1);
    double largest[2] = {1, 1};
    if (count > 2)
      (void)gsl_sort_largest(largest, 2, gap, 1, (size_t)count);
    const double most = largest[1] > 1e-9 ? 3 * largest[1] : 1;
    /* Equal directions, as from a full turn, share their cell. */
    for (NFFT_INT first = 0, end; first < count; first = end) {
      for (end = first + 1; end < count && gap[end - 1] < 1e-9;)
        end++;
      const double cell =
          (fmin(gap[(first + count - 1) % count], most) + fmin(gap[end - 1], most)) / 2;
      for (NFFT_INT i = first; i < end; i++)
        weights[order[i]] = cell / (double)(end - first);
    }
  }
  X(arena_free)(&scratch);
  return OR_NO_MEMORY(NFFT_OK, &scratch, "the angles' weights");
}
