/* The axes and curves that grid_views.c and node_views.c share.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "picture/view_parts.h"

#include <stdio.h>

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

void draw_curves(const char *path, const char *title, const struct axis *horizontal,
                 const char *symbol, size_t count, const double *x, const double *z, size_t parts,
                 bool joined)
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
