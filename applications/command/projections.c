/* What radon and iradon share: the geometry, and their real arrays.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "projections.h"

#include "allocate.h"
#include "common.h"
#include "formats/formats.h"
#include "formats/table.h"
#include "output.h"
#include "report.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <string.h>

struct option angles_option = {.name = "--angles",
                               .argument = "FILE|N",
                               .help = "a list in degrees, or a number of even steps from\n"
                                       "0 to below 180"};
struct option radians_option = {.name = "--angle-unit",
                                .argument = "degrees|radians",
                                .help = "of that list (default degrees)"};
struct option centre_option = {.name = "--centre",
                               .alias = "--center",
                               .argument = "NUMBER",
                               .help = "the detector, from 0, on the axis of rotation"};
struct option spacing_option = {
    .name = "--spacing", .argument = "PIXELS", .help = "between two detectors (default 1)"};
struct option radon_tolerance_option = {
    .name = "--tolerance", .argument = "NUMBER", .help = "of the transforms (default 1e-6)"};

struct array read_real(const char *path, int least_rank)
{
  struct array array;
  if (format_of(path) == FORMAT_TEXT) {
    const struct table table = table_read(path);
    array = table.cells;
    array.shape = table.folded.rank && array.shape.length[1] == 1 ? table.folded : array.shape;
  } else
    array = read_array(path);
  array_make_real(&array);
  if (array.shape.rank < least_rank || array.shape.rank > 3)
    fail("%s: shape %s must have %d to 3 axes", array.name, shape_label(&array.shape).text,
         least_rank);
  return array;
}

void write_real(const struct array *array)
{
  if (output_option.value && array->shape.rank == 2)
    write_rows(output_option.value, array, "");
  else if (output_option.value)
    write_array(output_option.value, array);
  output_commit();
}

double *read_angles(NFFT_INT *count)
{
  const char *given = angles_option.value;
  if (!given || !given[strspn(given, "0123456789")]) {
    *count = option_whole(&angles_option, 1, MAX_LENGTH, *count);
    double *degrees = allocate((size_t)*count, sizeof *degrees, "the angles");
    for (NFFT_INT a = 0; a < *count; a++)
      degrees[a] = 180 * (double)a / (double)*count;
    return degrees;
  }
  const struct array list = read_real(given, 1);
  const size_t length = shape_count(&list.shape);
  if (shape_squeeze(&list.shape).rank > 1)
    fail("%s: shape %s is not a list of angles", list.name, shape_label(&list.shape).text);
  const double span = gsl_stats_max(list.data, 1, length) - gsl_stats_min(list.data, 1, length);
  if (!radians_option.value && length > 2 && span <= 2 * M_PI + 0.01)
    fail("%s: the angles span only %g degrees; say with --angle-unit whether they are radians",
         list.name, span);
  for (size_t a = 0; option_choice(&radians_option, 0) && a < length; a++)
    list.data[a] *= 180 / M_PI;
  *count = (NFFT_INT)length;
  return list.data;
}

double *to_radians(const double *degrees, NFFT_INT count)
{
  double *radians = allocate((size_t)count, sizeof *radians, "the angles");
  for (NFFT_INT a = 0; a < count; a++)
    radians[a] = degrees[a] * M_PI / 180;
  return radians;
}

nfft_radon_geometry begin_geometry(void)
{
  const nfft_radon_geometry geometry = {.spacing = option_number(&spacing_option, 1),
                                        .tolerance = option_tolerance(&radon_tolerance_option, 0)};
  if (!(geometry.spacing >= 1.0 / 16 && geometry.spacing <= 16))
    fail("--spacing: %s is not from 1/16 to 16", spacing_option.value);
  require_an_output();
  use_threads_option();
  check_outputs();
  return geometry;
}

void report_geometry(const nfft_radon_geometry *geometry, double time)
{
  result("size", "%tdx%td", geometry->rows, geometry->columns);
  result("slices", "%td", geometry->slices);
  result("angles", "%td", geometry->angles);
  result("detectors", "%td", geometry->detectors);
  result("centre", "%.2f", geometry->centre);
  result("computing time", "%.3g s", time);
  report_outputs();
}
