/* Pictures of values at nodes.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "picture/data_views.h"
#include "picture/view_parts.h"

#include <gsl/gsl_sort_double.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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
