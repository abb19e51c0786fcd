/* What goes inside a panel: images, coloured dots and curves.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "picture/plot.h"

#include "allocate.h"

#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

double quantile(const double *values, size_t count, double fraction)
{
  /* A heap sort, since a selection can take quadratic time. A sample bounds its
   * cost; the golden ratio keeps the sample from following an image's columns. */
  const size_t most = 1 << 17, taken = count < most ? count : most;
  double *sample = allocate(taken, sizeof *sample, "the picture");
  for (size_t i = 0; i < taken; i++)
    sample[i] =
        values[count == taken
                   ? i
                   : (size_t)(fmod((double)i * (sqrt(5) - 1) / 2, 1) * (double)(count - 1))];
  gsl_sort(sample, 1, taken);
  const double value = sample[(size_t)ceil(fraction * (double)(taken - 1))];
  free(sample);
  return value;
}

struct colour_scale scale_of_magnitudes(const double *values, size_t count, const char *label)
{
  /* Far below the peak, the quantile is the floor under a sparse signal, and
   * close to it there is nothing to gain. */
  const double peak = gsl_stats_max(values, 1, count), bulk = quantile(values, count, 0.995);
  const bool clipped = bulk > peak / 5 && bulk < 0.75 * peak;
  struct colour_scale scale = {.axis.high = clipped ? bulk : peak, .clipped_high = clipped};
  if (scale.axis.high < 1e-290)
    scale.axis.high = 1;
  (void)snprintf(scale.axis.label, sizeof scale.axis.label, "%s", label);
  return scale;
}

struct colour_scale scale_of_values(const double *values, size_t count, const char *label)
{
  struct colour_scale scale = {.axis = axis_around(values, count, 1, 0)};
  const double low = quantile(values, count, 0.005), high = quantile(values, count, 0.995);
  const double far = high / 4 - low / 4;
  if (far > 0 && (scale.clipped_low = low - scale.axis.low > far))
    scale.axis.low = low;
  if (far > 0 && (scale.clipped_high = scale.axis.high - high > far))
    scale.axis.high = high;
  (void)snprintf(scale.axis.label, sizeof scale.axis.label, "%s", label);
  return scale;
}

/* The cells from *first up to *end that a pixel shows. */
static void cells_of(int pixel, int pixels, size_t cells, size_t *first, size_t *end)
{
  const double per_pixel = (double)cells / pixels;
  if (per_pixel <= 1) {
    *first = (size_t)((pixel + 0.5) * per_pixel);
    *end = *first + 1;
  } else {
    *first = (size_t)(pixel * per_pixel);
    *end = pixel == pixels - 1 ? cells : (size_t)((pixel + 1) * per_pixel);
  }
}

void plot_image(const struct panel *panel, const double *values, size_t rows, size_t columns,
                const struct colour_scale *scale)
{
  const struct box box = panel->box;
  for (int y = 0; y < box.height; y++)
    for (int x = 0; x < box.width; x++) {
      size_t row, row_end, column, column_end;
      cells_of(y, box.height, rows, &row, &row_end);
      cells_of(x, box.width, columns, &column, &column_end);
      double largest = -INFINITY;
      for (; row < row_end; row++)
        for (size_t c = column; c < column_end; c++)
          largest = fmax(largest, values[row * columns + c]);
      canvas_fill(panel->canvas, (struct box){box.left + x, box.top + box.height - 1 - y, 1, 1},
                  colour_map(axis_fraction(&scale->axis, largest)));
    }
}

void plot_dots(const struct panel *panel, size_t count, const double *horizontal,
               const double *vertical, const double *values, const struct colour_scale *scale)
{
  /* On white, the colour map's pale end would vanish. */
  canvas_fill(panel->canvas, panel->box, (struct colour){214, 214, 218});
  const double area = (double)panel->box.width * panel->box.height;
  const double diameter = fmin(fmax(1.2 * sqrt(area / (double)count), 2.5), 16);
  for (size_t j = 0; j < count; j++) {
    const struct point at = panel_point(panel, horizontal[j], vertical[j]);
    canvas_stroke(panel->canvas, at, at, diameter);
    canvas_paint(panel->canvas, colour_map(axis_fraction(&scale->axis, values[j])));
  }
}

void plot_curve(const struct panel *panel, size_t count, const double *horizontal,
                const double *vertical, size_t stride, bool joined, struct colour colour)
{
  const double spacing = panel->box.width / (double)count;
  const double line = 2.4, dot = fmin(fmax(3.5 * sqrt(spacing), 3), 10);
  /* Within one column of pixels, all that shows of a curve is its extent. */
  struct point last = panel_point(panel, horizontal[0], vertical[0]), top = last, bottom = last;
  for (size_t j = 0; j < count; j++) {
    const struct point at = panel_point(panel, horizontal[j], vertical[j * stride]);
    if (!joined || spacing > 12)
      canvas_stroke(panel->canvas, at, at, dot);
    if (!joined)
      continue;
    if (floor(at.x) != floor(last.x)) {
      canvas_stroke(panel->canvas, top, bottom, line);
      canvas_stroke(panel->canvas, last, at, line);
      top = bottom = at;
    }
    top = at.y < top.y ? at : top;
    bottom = at.y > bottom.y ? at : bottom;
    last = at;
  }
  canvas_stroke(panel->canvas, top, bottom, line);
  canvas_paint(panel->canvas, colour);
}
