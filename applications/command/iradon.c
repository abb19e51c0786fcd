/* nfft3 iradon: from a sinogram to its image.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "commands.h"
#include "common.h"
#include "picture/image_views.h"
#include "projections.h"
#include "report.h"

#include <math.h>
#include <stdlib.h>

static struct option sinogram_operand = {.argument = "SINOGRAM"};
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

static void run(void)
{
  nfft_radon_geometry geometry = begin_geometry();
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

const struct command iradon_command = {
    .name = "iradon",
    .summary = "from projections to an image",
    .usage = "SINOGRAM -o IMAGE [options]",
    .description =
        "Filtered back projection for a parallel beam. It finds the centre of rotation,\n"
        "unless that is given, and mends dead pixels.\n" SHAPES,
    .example = "nfft3 iradon counts.npy --dark dark.npy --white white.npy -o slices.npy",
    .options =
        (struct option *const[]){&output_option, &picture_option, &angles_option, &radians_option,
                                 &dark_option, &white_option, &centre_option, &filter_option,
                                 &steps_option, &size_option, &spacing_option, &dead_option,
                                 &radon_tolerance_option, &threads_option, NULL},
    .run = run,
    .operand = &sinogram_operand};
