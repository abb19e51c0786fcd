/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "trajectory.h"

#include "allocate.h"
#include "formats/formats.h"
#include "nodes.h"
#include "report.h"

#include <math.h>
#include <stdlib.h>

struct option trajectory_option = {.name = "--trajectory",
                                   .argument = "FILE",
                                   .help = "the samples' places in k-space",
                                   .required = true};
struct option image_size_option = {.name = "--size",
                                   .argument = "SIZE",
                                   .help = "of the image, like 128x128 (default in the unit\n"
                                           "1/FOV: as far as the trajectory reaches)"};
struct option units_option = {.name = "--units",
                              .argument = "voxel|fov|radians",
                              .help = "cycles per voxel (default), per field of view\n"
                                      "(default for .cfl), or radians per voxel"};
struct option times_option = {.name = "--times",
                              .argument = "FILE",
                              .help = "in seconds: of each sample, or along one readout"};

enum units {
  PER_VOXEL,
  PER_FIELD,
  RADIANS
};

static double reach_on(const struct nodes *nodes, int t)
{
  double reach = 0;
  for (size_t j = 0; j < nodes->M; j++)
    reach = fmax(reach, fabs(nodes->array.data[j * (size_t)nodes->d + (size_t)t]));
  return reach;
}

static struct shape given_size(const struct nodes *nodes, enum units units,
                               enum coordinate_axis axis)
{
  struct shape size = option_shape(&image_size_option);
  if (!size.rank && units != PER_FIELD)
    fail("--size is needed, unless the trajectory is in the unit 1/FOV");
  if (!size.rank)
    size = (struct shape){nodes_dimension(nodes, axis), {1, 1, 1}};
  else if (size.rank == 3 && size.length[2] == 1 && nodes_fit(nodes, 2))
    size.rank = 2;
  if (size.rank != 2 && size.rank != 3)
    fail("%s: an image has 2 or 3 axes, and not %d",
         image_size_option.value ? "--size" : nodes->array.name, size.rank);
  return size;
}

/* Gradient delays allow a little more than 1/2. */
static void check_units(const struct nodes *nodes, enum units units, const struct shape *size,
                        const double *unit)
{
  static const char *const names[] = {"cycles per voxel", "cycles per field of view",
                                      "radians per voxel"};
  double most = 0, cells = 0;
  for (int t = 0; t < nodes->d; t++) {
    const double reach = reach_on(nodes, t), N = (double)size->length[t];
    if (reach / unit[t] > 0.55)
      fail("%s: coordinate %d reaches %g, but in %s a size of %s ends at %g: the trajectory is in "
           "other units (see --units), or --size is too small",
           nodes->array.name, t, reach, names[units], shape_label(size).text, unit[t] / 2);
    most = fmax(most, reach), cells = fmax(cells, reach / unit[t] * N);
  }
  if (cells <= (units == PER_FIELD ? 3.2 : 1) && shape_count(size) > 64)
    fail("%s: reaches only %g, which in %s resolves nothing: the trajectory is in other units (see "
         "--units)",
         nodes->array.name, most, names[units]);
}

struct shape settle_trajectory(struct nodes *nodes, const struct vectors *data)
{
  const bool from_bart = format_of(nodes->path) == FORMAT_CFL;
  const enum units units =
      (enum units)option_choice(&units_option, from_bart ? PER_FIELD : PER_VOXEL);
  const enum coordinate_axis axis =
      (enum coordinate_axis)option_choice(&coordinate_axis_option, COORDINATES_UNSTATED);
  if (from_bart && nodes->array.shape.rank > 3)
    fail("%s: shape %s has several frames; give one at a time", nodes->array.name,
         shape_label(&nodes->array.shape).text);
  struct shape size = given_size(nodes, units, axis);
  nodes_arrange(nodes, axis, &size, "--size", data);
  double unit[3] = {1, 1, 1};
  for (int t = 0; t < nodes->d; t++) {
    if (!image_size_option.value)
      size.length[t] = (size_t)fmin(fmax(2 * ceil(reach_on(nodes, t)), 1), 0x1p21);
    unit[t] = units == PER_FIELD ? (double)size.length[t] : units == RADIANS ? 2 * M_PI : 1;
  }
  if (!image_size_option.value && shape_count(&size) <= 64)
    fail("%s: reaches only %g cycles per field of view: the trajectory is in other units (see "
         "--units)",
         nodes->array.name, reach_on(nodes, 0));
  check_units(nodes, units, &size, unit);
  for (size_t i = 0; i < nodes->M * (size_t)nodes->d; i++)
    nodes->array.data[i] /= unit[i % (size_t)nodes->d];
  return size;
}

double *read_times(const struct nodes *nodes)
{
  struct array given = read_array(times_option.value);
  array_make_real(&given);
  const struct shape shape = shape_squeeze(&given.shape), wanted = shape_squeeze(&nodes->shape);
  const size_t count = shape_count(&shape);
  const bool from_bart = format_of(nodes->path) == FORMAT_CFL;
  if (shape_equal(&shape, &wanted) || (count == nodes->M && shape.rank == 1 && !from_bart))
    return given.data;
  /* A readout is BART's first axis, and otherwise the last. In a flat list, they follow one
   * another. */
  const bool first = from_bart && wanted.rank > 1;
  if (shape.rank != 1 || wanted.rank < 1 ||
      (wanted.rank == 1 ? nodes->M % count != 0
                        : wanted.length[first ? 0 : wanted.rank - 1] != count))
    fail("%s: shape %s is not the shape %s of %s, nor that of one readout", given.name,
         shape_label(&given.shape).text, shape_label(&nodes->shape).text, nodes->description);
  double *times = allocate(nodes->M, sizeof *times, given.name);
  for (size_t j = 0; j < nodes->M; j++)
    times[j] = given.data[first ? j / (nodes->M / count) : j % count];
  free(given.data);
  return times;
}
