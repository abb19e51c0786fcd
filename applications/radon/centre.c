/* The axis of rotation, from the sum of the slices' sinograms. */
#include "plan.h"

#include <gsl/gsl_statistics_double.h>

typedef struct {
  const nfft_radon_geometry *geometry;
  NFFT_INT count;
  double *rows, *scores;
} summed_sinogram;

/* The level of the air at both ends of a projection. */
static double air_of(const double *row, NFFT_INT count, int side)
{
  double ends[16];
  const NFFT_INT size = max_int(min_int(16, count / 64), 1);
  for (NFFT_INT i = 0; i < size; i++)
    ends[i] = row[side ? count - 1 - i : i];
  return gsl_stats_median(ends, 1, (size_t)size);
}

/* Whether every projection falls to about one level at both ends. */
static bool shows_whole_object(const summed_sinogram *sum)
{
  const NFFT_INT angles = sum->geometry->angles, count = sum->count;
  double low = INFINITY, high = -INFINITY;
  for (NFFT_INT i = 0; i < 2 * angles; i++) {
    const double air = air_of(sum->rows + i / 2 * count, count, (int)(i % 2));
    low = fmin(low, air), high = fmax(high, air);
  }
  const double peak = gsl_stats_max(sum->rows, 1, (size_t)(angles * count));
  return fmax(high - low, fabs(high) / 4) <= 0.05 * (peak - low);
}

/* A whole object's centre of mass runs on a sinusoid around the axis. NaN if it has little mass, or
 * the angles are too few to tell the sinusoid from a constant. */
static double by_centre_of_mass(const summed_sinogram *sum)
{
  const NFFT_INT angles = sum->geometry->angles, count = sum->count;
  long double S[4][4] = {{0}}; /* of the products of 1, cos, sin and the centre of mass */
  for (NFFT_INT a = 0; a < angles; a++) {
    const double *row = sum->rows + a * count, angle = angle_of(sum->geometry, a);
    const double left = air_of(row, count, 0), right = air_of(row, count, 1);
    double mass = 0, moment = 0, size = 0;
    for (NFFT_INT i = 0; i < count; i++) {
      const double value = row[i] - left - (right - left) * ((double)i + 0.5) / (double)count;
      mass += value, moment += value * (double)i, size += fabs(value);
    }
    if (!(fabs(mass) > size / 4))
      return NAN;
    const double term[] = {1, cos(angle), sin(angle), moment / mass};
    for (int i = 0; i < 16; i++)
      S[i / 4][i % 4] += (long double)term[i / 4] * term[i % 4];
  }
  for (int pivot = 2; pivot > 0; pivot--) {
    if (!(S[pivot][pivot] > 1e-9 * (double)angles))
      continue;
    for (int i = 0; i < pivot; i++) {
      const long double factor = S[i][pivot] / S[pivot][pivot];
      for (int j = 0; j < 4; j++)
        S[i][j] -= factor * S[pivot][j];
    }
  }
  return S[0][0] > 1e-3 * (double)angles ? (double)(S[0][3] / S[0][0]) : NAN;
}

/* From angle a plus a half turn to angle b. */
static double lag_of(const summed_sinogram *sum, NFFT_INT a, NFFT_INT b)
{
  return remainder(angle_of(sum->geometry, b) - angle_of(sum->geometry, a) - PI, 2 * PI);
}

/* The mean squared difference of two rows, one mirrored about twice / 2, over their variance. */
static double mismatch(const double *first, const double *second, NFFT_INT count, NFFT_INT twice)
{
  const NFFT_INT begin = max_int(0, twice - count + 1), end = min_int(count, twice + 1);
  double sum = 0, squares = 0, apart = 0;
  for (NFFT_INT i = begin; i < end; i++) {
    const double a = first[i], b = second[twice - i];
    sum += a + b, squares += a * a + b * b, apart += (a - b) * (a - b);
  }
  const double spread = squares - sum * sum / (double)(2 * (end - begin));
  return spread > 1e-9 * squares ? apart / spread : 2;
}

/* Where the mirror image of one row fits another best, with at least an eighth in common. */
static double mirror_of(const summed_sinogram *sum, NFFT_INT a, NFFT_INT b)
{
  const NFFT_INT count = sum->count, first = count / 8, end = 2 * count - 1 - first;
  NFFT_INT best = first;
  for (NFFT_INT twice = first; twice < end; twice++) {
    sum->scores[twice] = mismatch(sum->rows + a * count, sum->rows + b * count, count, twice);
    best = sum->scores[twice] < sum->scores[best] ? twice : best;
  }
  const double *around = sum->scores + best;
  if (best == first || best == end - 1 || *around > 0.2)
    return NAN;
  return ((double)best + (around[-1] - around[1]) / (2 * (around[-1] - 2 * *around + around[1]))) /
         2;
}

/* Opposite projections are mirror images, also of an object that is cut off. Where the nearest two
 * are not quite opposite, the next pair tells how the estimate drifts with the angle. */
static double by_opposite_views(const summed_sinogram *sum)
{
  const NFFT_INT angles = sum->geometry->angles;
  const double *given = sum->geometry->angle;
  const NFFT_INT a = given ? (NFFT_INT)gsl_stats_min_index(given, 1, (size_t)angles) : 0;
  NFFT_INT nearest = a, next = a;
  for (NFFT_INT b = 0; b < angles; b++)
    nearest = fabs(lag_of(sum, a, b)) < fabs(lag_of(sum, a, nearest)) ? b : nearest;
  const double lag = lag_of(sum, a, nearest);
  for (NFFT_INT b = 0; b < angles; b++)
    if (fabs(lag_of(sum, a, b) - lag) > fabs(lag) / 2 + 1e-9 &&
        fabs(lag_of(sum, a, b)) < fabs(lag_of(sum, a, next)))
      next = b;
  if (fabs(lag) > 0.06)
    return NAN;
  const double estimate = mirror_of(sum, a, nearest), other = mirror_of(sum, a, next);
  return isnan(other) ? estimate
                      : estimate - (other - estimate) * lag / (lag_of(sum, a, next) - lag);
}

nfft_status centre_stack(nfft_radon_plan *plan, const double *sinogram)
{
  nfft_radon_geometry *geometry = &plan->geometry;
  nfft_status status = check_angles(geometry);
  if (status < 0 || (status = check_sinogram(geometry, sinogram)) < 0)
    return status;
  const NFFT_INT count = geometry->detectors, middle = count / 2;
  arena scratch = {0};
  const summed_sinogram sum = {geometry, count,
                               X(arena_zeros)(&scratch, geometry->angles * count, sizeof(double)),
                               TAKE(&scratch, 2 * count, double)};
  if (!scratch.failed) {
    for (NFFT_INT line = 0; line < geometry->angles * geometry->slices; line++)
      for (NFFT_INT i = 0; i < count; i++)
        sum.rows[line / geometry->slices * count + i] += sinogram[line * count + i];
    double centre = shows_whole_object(&sum) ? by_centre_of_mass(&sum) : NAN;
    /* The first is finer, but a background that is not flat misleads it. */
    const double mirrored = by_opposite_views(&sum);
    centre = isnan(centre) || fabs(mirrored - centre) > 2 + (double)count / 500 ? mirrored : centre;
    const bool found = centre >= 0 && centre <= (double)(count - 1);
    geometry->centre = found ? centre : (double)middle;
    if (!found)
      status = REPORT(NFFT_WARNING_ACCURACY,
                      "the sinogram does not tell its centre of rotation: detector %td is taken",
                      middle);
  }
  X(arena_free)(&scratch);
  return OR_NO_MEMORY(status, &scratch, "the summed sinogram");
}
