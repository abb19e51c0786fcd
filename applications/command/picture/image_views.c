/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "picture/image_views.h"

#include "allocate.h"
#include "picture/view_parts.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The middle voxel lies at 0, and the position rises against the index where that runs down. */
static struct axis voxel_axis(int t, size_t N, bool down)
{
  const double middle = floor((double)N / 2), low = down ? middle + 1 - (double)N : -middle;
  struct axis axis = {.low = low - 0.5, .high = low + (double)N - 0.5, .whole = true};
  (void)snprintf(axis.label, sizeof axis.label, "voxels along axis %d%s", t,
                 down ? ", reversed" : "");
  return axis;
}

/* Axis a runs down and b across. */
static void cut_slice(const struct array *image, int a, int b, double *values)
{
  const size_t *N = image->shape.length;
  for (size_t i = 0; i < N[a] * N[b]; i++) {
    size_t at = 0;
    for (int t = 0; t < image->shape.rank; t++)
      at = at * N[t] + (t == a ? N[a] - 1 - i / N[b] : t == b ? i % N[b] : N[t] / 2);
    values[i] = image->is_complex ? modulus(image->data + 2 * at) : image->data[at];
  }
}

void draw_image(const char *path, const char *title, const struct array *image, const char *label)
{
  const size_t *N = image->shape.length;
  const int slices = image->shape.rank == 2 ? 1 : 3;
  size_t start[4] = {0};
  for (int s = 0; s < slices; s++)
    start[s + 1] = start[s] + N[slice_axes[s][0]] * N[slice_axes[s][1]];
  double *values = doubles(start[slices]);
  int side[3] = {0};
  for (int t = 0; t < image->shape.rank; t++)
    side[t] = slice_side(N, image->shape.rank, t);
  for (int s = 0; s < slices; s++)
    cut_slice(image, slice_axes[s][0], slice_axes[s][1], values + start[s]);

  const struct colour_scale scale = scale_of_values(values, start[slices], label);
  struct figure figure = figure_create(slices == 1 || side[0] > side[1] ? side[0] : side[1]);
  for (int s = 0; s < slices; s++) {
    const int a = slice_axes[s][0], b = slice_axes[s][1];
    const struct axis up = voxel_axis(a, N[a], true), across = voxel_axis(b, N[b], false);
    const struct panel panel = figure_add_panel(&figure, side[b], side[a], &across, &up, "");
    plot_image(&panel, values + start[s], N[a], N[b], &scale);
  }
  figure_add_colour_bar(&figure, &scale);
  figure_save(&figure, title, path);
  free(values);
}

void draw_sinogram(const char *path, const char *title, const double *rows, size_t stride,
                   size_t detectors, size_t angles, const double *degrees)
{
  struct axis up = axis_around(degrees, angles, 1, 0.5 / fmax((double)angles - 1, 1));
  strcpy(up.label, "angle, in degrees");
  size_t *order = allocate(angles, sizeof *order, "the picture");
  double *values = allocate(SINGLE_SIDE * detectors, sizeof *values, "the picture");
  gsl_sort_index(order, degrees, 1, angles);
  /* Each row of pixels shows the nearest angle. */
  for (size_t row = 0, i = 0; row < SINGLE_SIDE; row++) {
    const double angle = up.low + (up.high - up.low) * ((double)row + 0.5) / SINGLE_SIDE;
    while (i + 1 < angles && degrees[order[i + 1]] - angle < angle - degrees[order[i]])
      i++;
    memcpy(values + row * detectors, rows + order[i] * stride, detectors * sizeof *values);
  }
  const struct axis across = {"detector", -0.5, (double)detectors - 0.5, true};
  const struct colour_scale scale =
      scale_of_values(values, SINGLE_SIDE * detectors, "line integral");
  struct figure figure = figure_create(SINGLE_SIDE);
  const struct panel panel = figure_add_panel(&figure, SINGLE_SIDE, SINGLE_SIDE, &across, &up, "");
  plot_image(&panel, values, SINGLE_SIDE, detectors, &scale);
  figure_add_colour_bar(&figure, &scale);
  figure_save(&figure, title, path);
  free(order);
  free(values);
}
