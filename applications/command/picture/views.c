/* Pictures of a transform's two sides: a grid of coefficients, and values at nodes.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "picture/views.h"

#include "allocate.h"
#include "picture/data_views.h"
#include "picture/plot.h"
#include "picture/text.h"

#include <float.h>
#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* In pixels. Powers of two, the usual sizes, then get cells of equal width. */
enum {
  SINGLE_SIDE = 768,
  SLICE_SIDE = 512,
  CURVE_WIDTH = 1280,
  CURVE_HEIGHT = 560
};

#define F_HAT "f" TEXT_HAT

/* Of three axes: the two that a slice shows, then the one that it cuts. */
static const int slice_axes[3][3] = {{0, 1, 2}, {0, 2, 1}, {1, 2, 0}};

static double *doubles(size_t count)
{
  return allocate(count, sizeof(double), "the picture");
}

static double modulus(const double *z)
{
  return fmin(hypot(z[0], z[1]), DBL_MAX);
}

double *moduli(const double *z, size_t count)
{
  double *values = doubles(count);
  for (size_t i = 0; i < count; i++)
    values[i] = modulus(z + 2 * i);
  return values;
}

struct axis frequency_axis(int t, size_t N, enum numbering numbering)
{
  const double low = (numbering < FROM_ZERO ? -floor((double)N / 2) : numbering == FROM_ONE) - 0.5;
  struct axis axis = {.low = low, .high = low + (double)N, .whole = true};
  (void)snprintf(axis.label, sizeof axis.label, "k_{%d}", t);
  return axis;
}

struct axis node_axis(const char *name, int t, int d, size_t M, const double *x)
{
  struct axis axis = axis_around(x + t, M, (size_t)d, 0.025);
  (void)snprintf(axis.label, sizeof axis.label, d > 1 ? "%s_{%d}" : "%s", name, t);
  return axis;
}

static void draw_curves(const char *path, const char *title, const struct axis *horizontal,
                        const char *symbol, size_t count, const double *x, const double *z,
                        size_t parts, bool joined)
{
  static const char *const names[] = {"real part", "imaginary part"};
  struct axis vertical = axis_around(z, parts * count, 1, 0.05);
  (void)snprintf(vertical.label, sizeof vertical.label, "%s", symbol);
  struct figure figure = figure_create(CURVE_HEIGHT);
  const struct panel panel =
      figure_add_panel(&figure, CURVE_WIDTH, CURVE_HEIGHT, horizontal, &vertical, "");
  for (size_t part = parts; part-- > 0;)
    plot_curve(&panel, count, x, z + part, parts, joined, curve_colours[part]);
  if (parts > 1)
    panel_add_legend(&panel, 2, names, curve_colours);
  figure_save(&figure, title, path);
}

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

/* Cells are square, unless that would leave an axis no room for its ticks. */
static int side_of(const struct grid *grid, int t, int most)
{
  double longest = 0;
  for (int s = 0; s < grid->rank && s < 3; s++)
    longest = fmax(longest, (double)grid->length[s]);
  return (int)lround(most * fmax((double)grid->length[t] / longest, 0.4));
}

static void draw_slices_of(const char *path, const char *title, const struct grid *grid)
{
  const int slices = grid->rank == 2 ? 1 : 3, most = slices == 1 ? SINGLE_SIDE : SLICE_SIDE;
  size_t start[4] = {0};
  int height = 0;
  for (int s = 0; s < slices; s++) {
    start[s + 1] = start[s] + grid->length[slice_axes[s][0]] * grid->length[slice_axes[s][1]];
    height = (int)fmax(height, side_of(grid, slice_axes[s][0], most));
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
    const struct panel panel = figure_add_panel(&figure, side_of(grid, b, most),
                                                side_of(grid, a, most), &across, &up, heading);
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

static void draw_along_line(const char *path, const char *title, const struct placed_values *values,
                            double bandwidth)
{
  const size_t M = values->M, parts = values->is_real ? 1 : 2;
  const double *x = values->x, *f = values->f;
  size_t *order = allocate(M, sizeof *order, "the picture");
  double *sorted = doubles(M), *z = doubles(2 * M);
  gsl_sort_index(order, x, 1, M);
  /* The fastest wave has the period 2 / bandwidth. */
  bool joined = true;
  for (size_t j = 0; j < M; j++) {
    sorted[j] = x[order[j]];
    memcpy(z + parts * j, f + parts * order[j], parts * sizeof *z);
    joined = joined && (j == 0 || (sorted[j] - sorted[j - 1]) * bandwidth <= 1);
  }
  const struct axis axis = node_axis(values->coefficients ? "k" : "x", 0, 1, M, x);
  draw_curves(path, title, &axis, values->coefficients ? F_HAT : "f", M, sorted, z, parts, joined);
  free(order);
  free(sorted);
  free(z);
}

struct scatter {
  const char *name;
  int d;
  size_t M;
  const double *x, *values;
  struct colour_scale scale;
};

/* Finds each node's distance from the middle of axis t, and returns how far a
 * slice reaches: to a few layers of nodes, or to all where there are few. */
static double cut(const struct scatter *nodes, int t, double *distance, char *heading)
{
  const struct axis axis = node_axis(nodes->name, t, nodes->d, nodes->M, nodes->x);
  const double middle = axis.low / 2 + axis.high / 2, M = (double)nodes->M;
  for (size_t j = 0; j < nodes->M; j++)
    distance[j] = fabs(nodes->x[j * (size_t)nodes->d + (size_t)t] - middle);
  const double reach = quantile(distance, nodes->M, fmin(fmax(3 / cbrt(M), 500 / M), 1));
  char low[24], high[24];
  format_rounded(low, sizeof low, middle - reach);
  format_rounded(high, sizeof high, middle + reach);
  (void)snprintf(heading, MAX_LABEL, "%s_{%d} from %s to %s", nodes->name, t, low, high);
  return reach;
}

static void add_scatter(struct figure *figure, const struct scatter *nodes, const int axes[3])
{
  const size_t M = nodes->M;
  double *distance = doubles(M), *across = doubles(M), *up = doubles(M), *values = doubles(M);
  char heading[MAX_LABEL] = "";
  const double reach = nodes->d > 2 ? cut(nodes, axes[2], distance, heading) : 0;
  size_t count = 0;
  for (size_t j = 0; j < M; j++)
    if (distance[j] <= reach) {
      const double *node = nodes->x + j * (size_t)nodes->d;
      across[count] = node[axes[0]];
      up[count] = node[axes[1]];
      values[count++] = nodes->values[j];
    }
  const struct axis horizontal = node_axis(nodes->name, axes[0], nodes->d, M, nodes->x);
  const struct axis vertical = node_axis(nodes->name, axes[1], nodes->d, M, nodes->x);
  const int side = figure->panel_height;
  const struct panel panel = figure_add_panel(figure, side, side, &horizontal, &vertical, heading);
  plot_dots(&panel, count, across, up, values, &nodes->scale);
  free(distance);
  free(across);
  free(up);
  free(values);
}

static void add_places(struct figure *figure, const struct scatter *nodes)
{
  double *north = doubles(nodes->M), *east = doubles(nodes->M);
  for (size_t j = 0; j < nodes->M; j++)
    north[j] = nodes->x[2 * j], east[j] = remainder(nodes->x[2 * j + 1], 360);
  const struct panel panel = add_world_panel(figure, "");
  plot_dots(&panel, nodes->M, east, north, nodes->values, &nodes->scale);
  free(north);
  free(east);
}

void draw_values(const char *path, const char *title, const struct placed_values *placed,
                 double bandwidth)
{
  const int d = placed->d;
  if (d == 1) {
    draw_along_line(path, title, placed, bandwidth);
    return;
  }
  double *sizes = placed->is_real ? NULL : moduli(placed->f, placed->M);
  const struct scatter nodes = {
      placed->coefficients ? "k" : "x",
      d,
      placed->M,
      placed->x,
      sizes ? sizes : placed->f,
      sizes ? scale_of_magnitudes(sizes, placed->M, placed->coefficients ? "|" F_HAT "|" : "|f|")
            : scale_of_values(placed->f, placed->M, "f")};
  struct figure figure = figure_create(d == 2 ? SINGLE_SIDE : SLICE_SIDE);
  if (placed->on_sphere)
    add_places(&figure, &nodes);
  for (int s = 0; !placed->on_sphere && s < (d == 2 ? 1 : 3); s++)
    add_scatter(&figure, &nodes, slice_axes[s]);
  figure_add_colour_bar(&figure, &nodes.scale);
  figure_save(&figure, title, path);
  free(sizes);
}
