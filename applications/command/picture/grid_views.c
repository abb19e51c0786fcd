/* Pictures of a grid of coefficients.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "picture/view_parts.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The axes of a grid that are longer than 1. */
struct grid {
  const double *f_hat;
  enum numbering numbering;
  int rank, number[MAX_RANK];
  size_t length[MAX_RANK], stride[MAX_RANK];
};

/* The element at index i of axis a and j of axis b, counted from the lowest k,
 * and at the least |k| on the others. */
static const double *element(const struct grid *grid, int a, size_t i, int b, size_t j)
{
  size_t position = 0;
  for (int t = 0; t < grid->rank; t++) {
    const size_t N = grid->length[t];
    size_t index = grid->numbering < FROM_ZERO ? N / 2 : 0;
    if (t == a || t == b)
      index = t == a ? i : j;
    position += grid->stride[t] * (grid->numbering == AS_IN_FFT ? (index + N - N / 2) % N : index);
  }
  return grid->f_hat + 2 * position;
}

static void draw_line_of(const char *path, const char *title, const struct grid *grid)
{
  const size_t N = grid->rank ? grid->length[0] : 1;
  double *k = doubles(N), *z = doubles(2 * N);
  struct axis axis = frequency_axis(0, N, grid->numbering);
  strcpy(axis.label, "k");
  for (size_t i = 0; i < N; i++) {
    k[i] = axis.low + 0.5 + (double)i;
    memcpy(z + 2 * i, element(grid, 0, i, 0, i), 2 * sizeof *z);
  }
  draw_curves(path, title, &axis, F_HAT, N, k, z, 2, true);
  free(k);
  free(z);
}

static void draw_slices_of(const char *path, const char *title, const struct grid *grid)
{
  const int slices = grid->rank == 2 ? 1 : 3;
  size_t start[4] = {0};
  int height = 0;
  for (int s = 0; s < slices; s++) {
    start[s + 1] = start[s] + grid->length[slice_axes[s][0]] * grid->length[slice_axes[s][1]];
    height = (int)fmax(height, slice_side(grid->length, grid->rank, slice_axes[s][0]));
  }
  double *values = doubles(start[slices]);
  for (int s = 0; s < slices; s++) {
    const int a = slice_axes[s][0], b = slice_axes[s][1];
    for (size_t i = 0; i < start[s + 1] - start[s]; i++)
      values[start[s] + i] = modulus(element(grid, a, i / grid->length[b], b, i % grid->length[b]));
  }

  const struct colour_scale scale = scale_of_magnitudes(values, start[slices], "|" F_HAT "|");
  struct figure figure = figure_create(height);
  for (int s = 0; s < slices; s++) {
    const int a = slice_axes[s][0], b = slice_axes[s][1];
    const struct axis up = frequency_axis(grid->number[a], grid->length[a], grid->numbering);
    const struct axis across = frequency_axis(grid->number[b], grid->length[b], grid->numbering);
    char heading[MAX_LABEL] = "";
    if (slices > 1)
      (void)snprintf(heading, sizeof heading, "k_{%d} %s= %d", grid->number[slice_axes[s][2]],
                     grid->rank > 3 ? "= other k " : "", grid->numbering == FROM_ONE);
    const struct panel panel =
        figure_add_panel(&figure, slice_side(grid->length, grid->rank, b),
                         slice_side(grid->length, grid->rank, a), &across, &up, heading);
    plot_image(&panel, values + start[s], grid->length[a], grid->length[b], &scale);
  }
  figure_add_colour_bar(&figure, &scale);
  figure_save(&figure, title, path);
  free(values);
}

void draw_coefficients(const char *path, const char *title, const double *f_hat,
                       const struct shape *size, enum numbering numbering)
{
  struct grid grid = {.f_hat = f_hat, .numbering = numbering};
  size_t stride = shape_count(size);
  for (int t = 0; t < size->rank; t++) {
    stride /= size->length[t];
    if (size->length[t] == 1)
      continue;
    grid.number[grid.rank] = t;
    grid.length[grid.rank] = size->length[t];
    grid.stride[grid.rank++] = stride;
  }
  if (grid.rank <= 1)
    draw_line_of(path, title, &grid);
  else
    draw_slices_of(path, title, &grid);
}
