/* nfft3 radon: from an image to its sinogram.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "commands.h"
#include "common.h"
#include "picture/image_views.h"
#include "projections.h"
#include "report.h"

#include <math.h>
#include <stdlib.h>

static struct option image_operand = {.argument = "IMAGE"};
static struct option detectors_option = {.name = "--detectors",
                                         .argument = "N",
                                         .help = "(default: as wide as the image's longer side)"};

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

static void run(void)
{
  nfft_radon_geometry geometry = begin_geometry();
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

const struct command radon_command = {
    .name = "radon",
    .summary = "from an image to its projections",
    .usage = "IMAGE -o SINOGRAM [options]",
    .description = "Integrates along parallel lines, by default at as many angles as the "
                   "inverse\nneeds.\n" SHAPES,
    .example = "nfft3 radon image.npy -o sinogram.npy --picture sinogram.png",
    .options =
        (struct option *const[]){&output_option, &picture_option, &angles_option, &radians_option,
                                 &detectors_option, &centre_option, &spacing_option,
                                 &radon_tolerance_option, &threads_option, NULL},
    .run = run,
    .operand = &image_operand};
