/* nfft3 mri: an image from samples of k-space.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "commands.h"
#include "common.h"
#include "formats/formats.h"
#include "nodes.h"
#include "output.h"
#include "picture/image_views.h"
#include "report.h"
#include "stacks.h"
#include "trajectory.h"

#include <math.h>
#include <nfft3_applications.h>
#include <stdio.h>
#include <stdlib.h>

static struct option data_option = {.name = "--data",
                                    .argument = "FILE",
                                    .help = "the samples, by any slices and coils",
                                    .required = true};
static struct option method_option = {.name = "--method",
                                      .argument = "iterative|gridding",
                                      .help = "least squares (default), or the weighted adjoint"};
static struct option steps_option = {
    .name = "--steps", .argument = "N", .help = "at most (default 10, or 30 with sensitivities)"};
static struct option penalty_option = {.name = "--smoothing",
                                       .argument = "VOXELS",
                                       .help =
                                           "the wavelength that a penalty halves (default: none)"};
static struct option coils_option = {.name = "--coils",
                                     .argument = "combined|separate",
                                     .help = "the root sum of squares (default), or each image"};
static struct option sensitivities_option = {
    .name = "--sensitivities", .argument = "FILE", .help = "an image for each coil, for CG-SENSE"};
static struct option field_option = {.name = "--field-map",
                                     .argument = "FILE",
                                     .help = "each voxel's offset in hertz; needs --times"};
static struct option density_option = {.name = "--weights",
                                       .argument = "FILE",
                                       .help = "of the samples (default: from their density)"};
static struct option mri_tolerance_option = {
    .name = "--tolerance", .argument = "NUMBER", .help = "of the transforms (default 1e-4)"};

static nfft_mri_options read_options(void)
{
  const nfft_mri_options options = {.method = (nfft_mri_method)option_choice(&method_option, 0),
                                    .steps = option_whole(&steps_option, 1, 1000000, 0),
                                    .smoothing = option_number(&penalty_option, 0),
                                    .separate_coils = option_choice(&coils_option, 0),
                                    .tolerance = option_tolerance(&mri_tolerance_option, 0),
                                    .progress = show_reconstruction};
  option_refuse_if(&steps_option, options.method == NFFT_MRI_GRIDDING, &method_option);
  option_refuse_if(&penalty_option, options.method == NFFT_MRI_GRIDDING, &method_option);
  option_refuse_if(&coils_option, sensitivities_option.value != NULL, &sensitivities_option);
  if (!field_option.value != !times_option.value)
    fail("--field-map and --times go together");
  require_an_output();
  return options;
}

/* One for each slice of the data; empty if the option is not given. */
static struct array read_maps(const struct option *option, const struct shape *size,
                              const struct stack *data, bool for_coils)
{
  if (!option->value)
    return (struct array){0};
  struct stack maps =
      stack_arrange(vectors_read(option->value, size, 0), size, "--size", for_coils);
  if (for_coils && maps.coils != data->coils)
    fail("%s: has %zu coils, and %s has %zu", maps.array.name, maps.coils, data->array.name,
         data->coils);
  stack_match(&maps, data);
  if (!for_coils)
    array_make_real(&maps.array);
  return maps.array;
}

static double *read_weights(const struct nodes *nodes)
{
  if (!density_option.value)
    return NULL;
  struct vectors weights = vectors_read(density_option.value, &nodes->shape, 1);
  (void)vectors_arrange(&weights, &nodes->shape, nodes->description);
  array_make_real(&weights.array);
  return weights.array.data;
}

/* BART's transforms are unitary. */
static void scale_images(const struct stack *images)
{
  const size_t voxels = shape_count(&images->array.shape);
  const double scale = format_of(data_option.value) == FORMAT_CFL ? sqrt((double)voxels) : 1;
  for (size_t i = 0; i < 2 * images->slices * images->coils * voxels; i++)
    if (!isfinite(images->array.data[i] *= scale))
      fail("the image overflows double precision: scale the data down");
}

static void write_images(struct stack *images, bool is_real)
{
  const struct shape size = images->array.shape;
  if (picture_option.value) {
    struct array middle = images->array;
    middle.data += 2 * (images->slices / 2) * images->coils * shape_count(&size);
    char title[96] = "Reconstruction";
    if (images->slices * images->coils > 1)
      (void)snprintf(title, sizeof title, "Reconstruction of slice %zu%s", images->slices / 2,
                     images->coils > 1 ? ", coil 0" : "");
    progress("drawing", picture_option.value, -1);
    draw_image(picture_option.value, title, &middle, "modulus");
  }
  if (is_real) {
    images->array.shape = (struct shape){1, {images->slices * shape_count(&size)}};
    array_make_real(&images->array);
    images->array.shape = size;
  }
  if (output_option.value)
    stack_write(output_option.value, images);
  output_commit();
}

static void run(void)
{
  nfft_mri_options options = read_options();
  use_threads_option();
  check_outputs();
  struct nodes nodes = nodes_read(trajectory_option.value);
  const struct vectors samples = vectors_read(data_option.value, NULL, 0);
  const struct shape size = settle_trajectory(&nodes, &samples);
  const struct stack data = stack_arrange(samples, &nodes.shape, nodes.description, true);
  const struct array sensitivities = read_maps(&sensitivities_option, &size, &data, true);
  const struct array field = read_maps(&field_option, &size, &data, false);
  double *times = times_option.value ? read_times(&nodes) : NULL, *weights = read_weights(&nodes);
  nfft_mri_scan scan = {.d = size.rank,
                        .M = (NFFT_INT)nodes.M,
                        .k = nodes.array.data,
                        .slices = (NFFT_INT)data.slices,
                        .coils = (NFFT_INT)data.coils,
                        .sensitivities = (const void *)sensitivities.data,
                        .field = field.data,
                        .time = times};
  for (int t = 0; t < size.rank; t++)
    scan.N[t] = (NFFT_INT)size.length[t];
  options.weights = weights;

  struct stack images = {.slices = data.slices,
                         .coils = options.separate_coils ? data.coils : 1,
                         .slice_axes = data.slice_axes};
  const struct shape all =
      shape_join((struct shape){2, {images.slices, images.coils}}, &size, "--size");
  images.array = array_create("the image", &all, true), images.array.shape = size;
  double residual = 0;
  const double start = seconds();
  progress("reconstructing", "the image", -1);
  check(nfft_mri_reconstruct(&scan, &options, (const void *)data.array.data,
                             (void *)images.array.data, &residual));
  const double time = seconds() - start;
  scale_images(&images);
  write_images(&images, data.coils > images.coils && !sensitivities.data);
  result("samples", "%zu", nodes.M);
  result("coils", "%zu", data.coils);
  result("slices", "%zu", data.slices);
  result("size", "%s", shape_label(&size).text);
  if (options.method == NFFT_MRI_ITERATIVE)
    result("residual", "%.3g", residual);
  result("computing time", "%.3g s", time);
  report_outputs();
  free(nodes.array.data), free(data.array.data), free(sensitivities.data), free(field.data);
  free(times), free(weights), free(images.array.data);
}

const struct command mri_command = {
    .name = "mri",
    .summary = "an image from samples of k-space",
    .usage = "--trajectory FILE --data FILE --size SIZE -o FILE [options]",
    .description =
        "Reconstructs a 2-D or 3-D image from samples on any trajectory. The data have\n"
        "the trajectory's shape without its coordinates, after an axis of coils, or one\n"
        "of slices and one of coils. .cfl files follow BART, as for bart nufft -i.",
    .example = "nfft3 mri --trajectory k.npy --data data.npy --size 256x256 --picture mri.png",
    .options = (struct option *const[]){&trajectory_option, &data_option, &image_size_option,
                                        &output_option, &picture_option, &method_option,
                                        &steps_option, &penalty_option, &coils_option,
                                        &sensitivities_option, &field_option, &times_option,
                                        &density_option, &units_option, &coordinate_axis_option,
                                        &mri_tolerance_option, &threads_option, NULL},
    .run = run};
