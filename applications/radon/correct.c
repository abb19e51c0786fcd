/* From a detector's counts to line integrals, without its dead pixels. */
#include "plan.h"

#include <gsl/gsl_statistics_double.h>
#include <stdlib.h>

enum {
  REACH = 4,   /* neighbours on each side that a pixel is compared with */
  SAMPLED = 63 /* angles at which that is done */
};

/* One row of the detector. */
typedef struct {
  NFFT_INT count, angles, stride;
  double *values; /* of the first angle */
  double *dark, *gain, *typical;
  bool *dead;
} detector_row;

static void average_frames(nfft_flat_field field, const detector_row *row, NFFT_INT slice,
                           double *mean)
{
  for (NFFT_INT i = 0; i < row->count; i++) {
    mean[i] = 0;
    for (NFFT_INT frame = 0; frame < field.count; frame++)
      mean[i] += field.frames[frame * row->stride + slice * row->count + i] / (double)field.count;
  }
}

/* Over a window that lies evenly around i, so that a slope leaves it at the pixel's own value. */
static double median_around(const double *values, NFFT_INT count, NFFT_INT i)
{
  double window[2 * REACH + 1];
  const NFFT_INT reach = max_int(min_int(REACH, min_int(i, count - 1 - i)), 1);
  const NFFT_INT first = max_int(min_int(i - reach, count - 2 * reach - 1), 0);
  const NFFT_INT size = min_int(2 * reach + 1, count);
  for (NFFT_INT k = 0; k < size; k++)
    window[k] = values[first + k];
  return gsl_stats_median(window, 1, (size_t)size);
}

/* A pixel that is NaN has no value yet: a straight line joins its neighbours. */
static void fill_gaps(double *values, NFFT_INT count)
{
  for (NFFT_INT first = 0, end; first < count; first = end + 1) {
    for (end = first; end < count && isnan(values[end]);)
      end++;
    const double right = end < count ? values[end] : first ? values[first - 1] : 0;
    const double left = first ? values[first - 1] : right;
    for (NFFT_INT i = first; i < end; i++)
      values[i] = left + (right - left) * (double)(i - first + 1) / (double)(end - first + 1);
  }
}

static void take_logarithms(const detector_row *row)
{
  for (NFFT_INT i = 0; i < row->count; i++)
    row->typical[i] = row->gain[i] -= row->dark[i];
  const double usual = gsl_stats_median(row->typical, 1, (size_t)row->count);
  for (NFFT_INT i = 0; i < row->count; i++) {
    const double around = median_around(row->gain, row->count, i);
    row->dead[i] = !(row->gain[i] > fmax(0, fmax(around / 5, usual / 50)));
  }
  for (NFFT_INT a = 0; a < row->angles; a++) {
    double *line = row->values + a * row->stride;
    for (NFFT_INT i = 0; i < row->count; i++)
      line[i] = line[i] > row->dark[i] && !row->dead[i]
                    ? log(row->gain[i] / (line[i] - row->dark[i]))
                    : NAN;
    fill_gaps(line, row->count);
  }
}

/* A pixel is dead if at a third of the angles it stands out from its neighbours: by a factor of 2
 * in counts; or if it never changes, where no wire or tube around the axis would explain that. */
static void find_outliers(const detector_row *row, bool from_counts)
{
  const NFFT_INT sampled = min_int(SAMPLED, row->angles);
  double low = INFINITY, high = -INFINITY;
  for (NFFT_INT i = 0; i < row->count; i++) {
    double apart[SAMPLED], own[2] = {INFINITY, -INFINITY}, others[2] = {INFINITY, -INFINITY};
    for (NFFT_INT s = 0; s < sampled; s++) {
      const double *line = row->values + s * row->angles / sampled * row->stride;
      const double around = median_around(line, row->count, i);
      apart[s] = fabs(line[i] - around);
      own[0] = fmin(own[0], line[i]), own[1] = fmax(own[1], line[i]);
      others[0] = fmin(others[0], around), others[1] = fmax(others[1], around);
    }
    low = fmin(low, others[0]), high = fmax(high, others[1]);
    const double typical = gsl_stats_select(apart, 1, (size_t)sampled, (size_t)(2 * sampled / 3));
    const bool in_air = fabs(others[1]) < typical / 10 && labs(2 * i - row->count) > row->count / 4;
    const bool stuck =
        own[0] == own[1] && (others[1] - others[0] > typical / 100 || own[0] == 0 || in_air);
    row->typical[i] = stuck || (from_counts && typical > log(2)) ? typical : 0;
  }
  for (NFFT_INT i = 0; sampled >= 8 && i < row->count; i++)
    row->dead[i] |= row->typical[i] > (high - low) / 50;
}

static NFFT_INT correct_row(const detector_row *row, bool from_counts, bool mend_outliers)
{
  NFFT_INT dead = 0;
  for (NFFT_INT i = 0; i < row->count; i++)
    row->dead[i] = false;
  if (from_counts)
    take_logarithms(row);
  if (mend_outliers)
    find_outliers(row, from_counts);
  for (NFFT_INT i = 0; i < row->count; i++)
    dead += row->dead[i];
  for (NFFT_INT a = 0; dead && a < row->angles; a++) {
    double *line = row->values + a * row->stride;
    for (NFFT_INT i = 0; i < row->count; i++)
      line[i] = row->dead[i] ? NAN : line[i];
    fill_gaps(line, row->count);
  }
  return dead;
}

static nfft_status check_field(const char *name, nfft_flat_field field, NFFT_INT pixels)
{
  nfft_status status = check_count(name, field.count, 0, 20);
  if (status < 0 || (status = check_total(name, (double)(field.count * pixels))) < 0)
    return status;
  return check_numbers(name, field.frames, field.count * pixels, 1);
}

static nfft_status check_light(const detector_row *row, NFFT_INT slices, nfft_flat_field dark,
                               nfft_flat_field white)
{
  NFFT_INT lit = 0;
  for (NFFT_INT slice = 0; slice < slices; slice++) {
    average_frames(dark, row, slice, row->dark), average_frames(white, row, slice, row->gain);
    for (NFFT_INT i = 0; i < row->count; i++)
      lit += row->gain[i] > row->dark[i];
  }
  return 2 * lit > row->stride
             ? NFFT_OK
             : REPORT(NFFT_ERROR_ARGUMENT,
                      "white is above dark in only %td of %td pixels: are they swapped?", lit,
                      row->stride);
}

nfft_status correct_stack(nfft_radon_plan *plan, nfft_flat_field dark, nfft_flat_field white,
                          double *sinogram)
{
  const nfft_radon_geometry *geometry = &plan->geometry;
  nfft_status status = check_sinogram(geometry, sinogram);
  if (status < 0)
    return status;
  const NFFT_INT count = geometry->detectors, stride = geometry->slices * count;
  if ((status = check_field("dark", dark, stride)) < 0 ||
      (status = check_field("white", white, stride)) < 0)
    return status;
  if (dark.count && !white.count)
    return REPORT(NFFT_ERROR_ARGUMENT, "dark frames need white ones too");
  arena scratch = {0};
  detector_row row = {count,
                      geometry->angles,
                      stride,
                      sinogram,
                      TAKE(&scratch, count, double),
                      TAKE(&scratch, count, double),
                      TAKE(&scratch, count, double),
                      TAKE(&scratch, count, bool)};
  status = OR_NO_MEMORY(NFFT_OK, &scratch, "a detector's row");
  if (status >= 0 && white.count)
    status = check_light(&row, geometry->slices, dark, white);
  NFFT_INT found = 0;
  for (NFFT_INT slice = 0; status >= 0 && slice < geometry->slices; slice++, row.values += count) {
    average_frames(dark, &row, slice, row.dark), average_frames(white, &row, slice, row.gain);
    found += correct_row(&row, white.count > 0, plan->mend_outliers);
  }
  if (status >= 0)
    plan->dead_pixels = found, plan->has_corrected = true;
  X(arena_free)(&scratch);
  return status;
}
