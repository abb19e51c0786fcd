/* nfft3 radon and iradon: between images and their sinograms.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "allocate.h"
#include "commands.h"
#include "common.h"
#include "formats/formats.h"
#include "formats/table.h"
#include "output.h"
#include "picture/image_views.h"
#include "report.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <nfft3_applications.h>
#include <stdlib.h>
#include <string.h>

enum {
  MAX_LENGTH = 1 << 20
};

static struct option image_operand = {.argument = "IMAGE"},
                     sinogram_operand = {.argument = "SINOGRAM"};
static struct option angles_option = {.name = "--angles",
                                      .argument = "FILE|N",
                                      .help = "a list in degrees, or a number of even steps from\n"
                                              "0 to below 180"};
static struct option radians_option = {.name = "--angle-unit",
                                       .argument = "degrees|radians",
                                       .help = "of that list (default degrees)"};
static struct option detectors_option = {.name = "--detectors",
                                         .argument = "N",
                                         .help = "(default: as wide as the image's longer side)"};
static struct option centre_option = {.name = "--centre",
                                      .alias = "--center",
                                      .argument = "NUMBER",
                                      .help = "the detector, from 0, on the axis of rotation"};
static struct option spacing_option = {
    .name = "--spacing", .argument = "PIXELS", .help = "between two detectors (default 1)"};
static struct option size_option = {.name = "--size",
                                    .argument = "ROWSxCOLUMNS",
                                    .help = "of a slice (default: as wide as the detector)"};
static struct option dark_option = {
    .name = "--dark", .argument = "FILE", .help = "frames without a beam"};
static struct option white_option = {.name = "--white",
                                     .argument = "FILE",
                                     .help = "frames without the object; the data are then counts"};
static struct option filter_option = {.name = "--filter",
                                      .argument = "ramp|shepp-logan|cosine|hamming|hann",
                                      .help = "from the sharpest (default) to the smoothest"};
static struct option steps_option = {
    .name = "--steps", .argument = "N", .help = "of least squares, after the back projection"};
static struct option dead_option = {.name = "--dead-pixels",
                                    .argument = "mend|keep",
                                    .help = "those that only stand out (default: mend)"};
static struct option radon_tolerance_option = {
    .name = "--tolerance", .argument = "NUMBER", .help = "of the transforms (default 1e-6)"};

/* A table is a matrix, unless a comment gives it a shape. */
static struct array read_real(const char *path, int least_rank)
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

static void write_real(const struct array *array)
{
  if (output_option.value && array->shape.rank == 2)
    write_rows(output_option.value, array, "");
  else if (output_option.value)
    write_array(output_option.value, array);
  output_commit();
}

/* In degrees: those of --angles, or *count even steps. */
static double *read_angles(NFFT_INT *count)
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

static double *to_radians(const double *degrees, NFFT_INT count)
{
  double *radians = allocate((size_t)count, sizeof *radians, "the angles");
  for (NFFT_INT a = 0; a < count; a++)
    radians[a] = degrees[a] * M_PI / 180;
  return radians;
}

static nfft_radon_geometry start(void)
{
  const nfft_radon_geometry geometry = {.spacing = option_number(&spacing_option, 1),
                                        .tolerance = option_tolerance(&radon_tolerance_option, 0)};
  if (!(geometry.spacing >= 1.0 / 16 && geometry.spacing <= 16))
    fail("--spacing: %s is not from 1/16 to 16", spacing_option.value);
  if (!output_option.value && !picture_option.value)
    fail("-o or --picture is needed");
  use_threads_option();
  check_outputs();
  return geometry;
}

static void report_geometry(const nfft_radon_geometry *geometry, double time)
{
  result("size", "%tdx%td", geometry->rows, geometry->columns);
  result("slices", "%td", geometry->slices);
  result("angles", "%td", geometry->angles);
  result("detectors", "%td", geometry->detectors);
  result("centre", "%.2f", geometry->centre);
  result("computing time", "%.3g s", time);
  report_outputs();
}

static void warn_of_cut_corners(const nfft_radon_geometry *geometry, const struct array *image)
{
  const NFFT_INT rows = geometry->rows, columns = geometry->columns;
  const double seen =
      (fmin(geometry->centre, (double)geometry->detectors - 1 - geometry->centre) + 1.5) *
      geometry->spacing;
  double all = 0, outside = 0;
  for (NFFT_INT i = 0; i < geometry->slices * rows * columns; i++) {
    const NFFT_INT x = i % columns - columns / 2, y = i / columns % rows - rows / 2;
    all += fabs(image->data[i]);
    outside += (double)(x * x + y * y) > seen * seen ? fabs(image->data[i]) : 0;
  }
  if (outside > 1e-3 * all)
    warning("%s: %.2g %% of it misses the detector at some angles; --detectors %.0f sees all",
            image->name, 100 * outside / all,
            ceil(hypot((double)rows, (double)columns) / geometry->spacing) + 2);
}

static void run_forward(void)
{
  nfft_radon_geometry geometry = start();
  const struct array image = read_real(image_operand.value, 2);
  const int rank = image.shape.rank;
  geometry.slices = rank == 3 ? (NFFT_INT)image.shape.length[0] : 1;
  geometry.rows = (NFFT_INT)image.shape.length[rank - 2];
  geometry.columns = (NFFT_INT)image.shape.length[rank - 1];
  const double side = fmax((double)geometry.rows, (double)geometry.columns);
  geometry.detectors =
      option_whole(&detectors_option, 1, MAX_LENGTH, (long)ceil(side / geometry.spacing));
  geometry.centre = option_number(&centre_option, floor((double)geometry.detectors / 2));
  geometry.angles = (NFFT_INT)ceil(M_PI / 2 * side / fmax(geometry.spacing, M_SQRT1_2));
  double *degrees = read_angles(&geometry.angles), *radians = to_radians(degrees, geometry.angles);
  geometry.angle = radians;

  const size_t detectors = (size_t)geometry.detectors, slices = (size_t)geometry.slices;
  struct shape shape = {1, {(size_t)geometry.angles}};
  if (rank == 3)
    shape_append(&shape, slices, "the sinogram");
  shape_append(&shape, detectors, "the sinogram");
  const struct array sinogram = array_create("the sinogram", &shape, false);
  const double begun = seconds();
  progress("projecting", image.name, -1);
  check(nfft_radon(&geometry, image.data, sinogram.data));
  const double time = seconds() - begun;
  array_require_finite(&sinogram);
  warn_of_cut_corners(&geometry, &image);
  if (picture_option.value)
    draw_sinogram(picture_option.value, slices > 1 ? "Sinogram of the middle slice" : "Sinogram",
                  sinogram.data + slices / 2 * detectors, slices * detectors, detectors,
                  shape.length[0], degrees);
  write_real(&sinogram);
  report_geometry(&geometry, time);
  free(image.data), free(sinogram.data), free(degrees), free(radians);
}

/* One frame, or several. */
static nfft_flat_field read_frames(const struct option *option, const struct array *sinogram)
{
  if (!option->value)
    return (nfft_flat_field){0, NULL};
  const struct array frames = read_real(option->value, 1);
  const struct shape whole = shape_part(&sinogram->shape, 1, sinogram->shape.rank);
  const struct shape frame = shape_squeeze(&whole), given = shape_squeeze(&frames.shape);
  const struct shape own = shape_part(&given, given.rank > frame.rank, given.rank);
  if (!shape_equal(&own, &frame))
    fail("%s: shape %s does not match the frames of %s, whose shape is %s", frames.name,
         shape_label(&frames.shape).text, sinogram->name, shape_label(&sinogram->shape).text);
  return (nfft_flat_field){(NFFT_INT)(shape_count(&given) / shape_count(&frame)), frames.data};
}

static NFFT_INT correct(const nfft_radon_geometry *geometry, const struct array *sinogram)
{
  const nfft_flat_field dark = read_frames(&dark_option, sinogram),
                        white = read_frames(&white_option, sinogram);
  NFFT_INT dead = 0;
  progress("correcting", sinogram->name, -1);
  check(nfft_radon_correct(geometry, dark, white, !option_choice(&dead_option, 0), sinogram->data,
                           &dead));
  free((void *)dark.frames), free((void *)white.frames);
  return dead;
}

static void run_inverse(void)
{
  nfft_radon_geometry geometry = start();
  const nfft_radon_options options = {.filter = (nfft_filter)option_choice(&filter_option, 0),
                                      .steps = option_whole(&steps_option, 1, 1000000, 0),
                                      .progress = show_reconstruction};
  struct shape size = option_shape(&size_option);
  if (size.rank > 2)
    fail("--size: %s is not rows by columns", size_option.value);
  if (dark_option.value && !white_option.value)
    fail("--dark needs --white");
  const struct array sinogram = read_real(sinogram_operand.value, 2);
  const int rank = sinogram.shape.rank;
  geometry.angles = (NFFT_INT)sinogram.shape.length[0];
  geometry.slices = rank == 3 ? (NFFT_INT)sinogram.shape.length[1] : 1;
  geometry.detectors = (NFFT_INT)sinogram.shape.length[rank - 1];
  double *degrees = read_angles(&geometry.angles), *radians = to_radians(degrees, geometry.angles);
  if ((size_t)geometry.angles != sinogram.shape.length[0])
    fail("%s: shape %s has %zu angles on its first axis, and --angles %s has %td", sinogram.name,
         shape_label(&sinogram.shape).text, sinogram.shape.length[0], angles_option.value,
         geometry.angles);
  geometry.angle = radians;
  if (!size.rank)
    size = (struct shape){
        1, {(size_t)fmax(floor((double)geometry.detectors * geometry.spacing + 1e-9), 1)}};
  size = (struct shape){2, {size.length[0], size.length[size.rank - 1]}};
  geometry.rows = (NFFT_INT)size.length[0], geometry.columns = (NFFT_INT)size.length[1];

  const NFFT_INT dead = correct(&geometry, &sinogram);
  const struct shape shape = shape_join(shape_part(&sinogram.shape, 1, rank - 1), &size, "--size");
  const struct array image = array_create("the image", &shape, false);
  const double begun = seconds();
  geometry.centre = option_number(&centre_option, 0);
  if (!centre_option.value)
    check(nfft_radon_find_centre(&geometry, sinogram.data));
  check(nfft_radon_invert(&geometry, &options, sinogram.data, image.data));
  const double time = seconds() - begun;
  array_require_finite(&image);
  const struct array middle = {image.name, size, false,
                               image.data + geometry.slices / 2 * geometry.rows * geometry.columns};
  if (picture_option.value)
    draw_image(picture_option.value, geometry.slices > 1 ? "The middle slice" : "Reconstruction",
               &middle, "density, per pixel");
  write_real(&image);
  result("dead pixels", "%td", dead);
  report_geometry(&geometry, time);
  free(image.data), free(sinogram.data), free(degrees), free(radians);
}

#define SHAPES                                                                                     \
  "An image is rows x columns, and its sinogram angles x detectors. A stack is slices x\n"         \
  "rows x columns, and angles x slices x detectors. At 0 degrees, columns are summed."

const struct command radon_command = {
    .name = "radon",
    .summary = "from an image to its projections",
    .usage = "IMAGE -o SINOGRAM [options]",
    .description = "Integrates along parallel lines, by default at as many angles as the inverse "
                   "needs.\n" SHAPES,
    .example = "nfft3 radon image.npy -o sinogram.npy --picture sinogram.png",
    .options =
        (struct option *const[]){&output_option, &picture_option, &angles_option, &radians_option,
                                 &detectors_option, &centre_option, &spacing_option,
                                 &radon_tolerance_option, &threads_option, NULL},
    .run = run_forward,
    .operand = &image_operand};

const struct command iradon_command = {
    .name = "iradon",
    .summary = "from projections to an image",
    .usage = "SINOGRAM -o IMAGE [options]",
    .description =
        "Filtered back projection for a parallel beam. It finds the centre of rotation, unless\n"
        "that is given, and mends dead pixels.\n" SHAPES,
    .example = "nfft3 iradon counts.npy --angles theta.npy --dark dark.npy --white white.npy -o "
               "slices.npy",
    .options =
        (struct option *const[]){&output_option, &picture_option, &angles_option, &radians_option,
                                 &dark_option, &white_option, &centre_option, &filter_option,
                                 &steps_option, &size_option, &spacing_option, &dead_option,
                                 &radon_tolerance_option, &threads_option, NULL},
    .run = run_inverse,
    .operand = &sinogram_operand};
