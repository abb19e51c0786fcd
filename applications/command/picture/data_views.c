/* Pictures of what was fitted to a user's data.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "picture/data_views.h"

#include "picture/plot.h"
#include "picture/text.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* In pixels. */
enum {
  MAP_SIDE = 640,
  SLICE_SIDE = 480,
  CURVE_WIDTH = 1200,
  CURVE_HEIGHT = 520,
  WAVE_POINTS = 200
};

static struct axis labelled(struct axis axis, const char *label)
{
  text_quote(axis.label, sizeof axis.label, label);
  return axis;
}

/* Each grid point lies in the middle of its cell. */
static struct axis grid_axis(const struct fit_view *view, int t)
{
  const double half =
      (view->high[t] / 2 - view->low[t] / 2) / (double)(view->grid->shape.length[t] - 1);
  return labelled((struct axis){.low = view->low[t] - half, .high = view->high[t] + half},
                  view->label[t]);
}

static double grid_point(const struct fit_view *view, int t, size_t i)
{
  const double share = (double)i / (double)(view->grid->shape.length[t] - 1);
  return (1 - share) * view->low[t] + share * view->high[t];
}

static void plot_data_and_fit(const struct panel *panel, size_t M, const double *x, const double *y,
                              size_t count, const double *along, const double *fit)
{
  static const char *const names[] = {"data", "fit"};
  plot_curve(panel, M, x, y, 1, false, curve_colours[0]);
  plot_curve(panel, count, along, fit, 1, true, curve_colours[1]);
  panel_add_legend(panel, 2, names, curve_colours);
}

static struct axis around_both(const double *a, size_t a_count, const double *b, size_t b_count)
{
  const struct axis first = axis_around(a, a_count, 1, 0.05),
                    second = axis_around(b, b_count, 1, 0.05);
  return (struct axis){.low = fmin(first.low, second.low), .high = fmax(first.high, second.high)};
}

static void add_curve(struct figure *figure, const struct fit_view *view)
{
  const size_t count = view->grid->shape.length[0];
  double *along = doubles(count);
  for (size_t i = 0; i < count; i++)
    along[i] = grid_point(view, 0, i);
  const struct axis horizontal = labelled(axis_around(along, count, 1, 0.02), view->label[0]);
  const struct axis vertical =
      labelled(around_both(view->column[1], view->M, view->grid->data, count), view->label[1]);
  const struct panel panel =
      figure_add_panel(figure, CURVE_WIDTH, CURVE_HEIGHT, &horizontal, &vertical, "");
  plot_data_and_fit(&panel, view->M, view->column[0], view->column[1], count, along,
                    view->grid->data);
  free(along);
}

/* Axis a runs across and b upward; a third one is cut in its middle. */
static void add_slice(struct figure *figure, const struct fit_view *view, int a, int b,
                      const struct colour_scale *scale)
{
  const struct shape *shape = &view->grid->shape;
  const int cut = 3 - a - b;
  const size_t columns = shape->length[a], rows = shape->length[b];
  double *values = doubles(rows * columns);
  size_t index[3] = {0};
  char heading[2 * MAX_LABEL] = "fit";
  if (shape->rank == 3) {
    index[cut] = shape->length[cut] / 2;
    (void)snprintf(heading, sizeof heading, "%s = %.6g", grid_axis(view, cut).label,
                   grid_point(view, cut, index[cut]));
  }
  for (size_t i = 0; i < rows * columns; i++) {
    size_t position = 0;
    index[a] = i % columns, index[b] = i / columns;
    for (int t = 0; t < shape->rank; t++)
      position = position * shape->length[t] + index[t];
    values[i] = view->grid->data[position];
  }
  const struct axis across = grid_axis(view, a), up = grid_axis(view, b);
  const int side = figure->panel_height;
  const struct panel panel = figure_add_panel(figure, side, side, &across, &up, heading);
  plot_image(&panel, values, rows, columns, scale);
  free(values);
}

/* The data's range, beyond which a fit is clipped. */
static struct colour_scale scale_for(const double *data, size_t M, const double *fit, size_t count,
                                     const char *label)
{
  const struct axis given = axis_around(data, M, 1, 0), fitted = axis_around(fit, count, 1, 0);
  return (struct colour_scale){labelled(given, label),
                               fitted.low<given.low, fitted.high> given.high};
}

struct panel add_world_panel(struct figure *figure, const char *title)
{
  const struct axis across = {"longitude, in degrees east", -180, 180, false},
                    up = {"latitude, in degrees north", -90, 90, false};
  return figure_add_panel(figure, 2 * figure->panel_height, figure->panel_height, &across, &up,
                          title);
}

void draw_world(const char *path, const char *title, const struct world_view *view)
{
  const size_t rows = WORLD_HEIGHT, count = 2 * rows * rows;
  const struct colour_scale scale =
      scale_for(view->M ? view->column[2] : view->values, view->M ? view->M : count, view->values,
                count, view->label);
  struct figure figure = figure_create(WORLD_HEIGHT);
  if (view->M) {
    double *east = doubles(view->M);
    for (size_t j = 0; j < view->M; j++)
      east[j] = remainder(view->column[1][j], 360);
    const struct panel panel = add_world_panel(&figure, "data");
    plot_dots(&panel, view->M, east, view->column[0], view->column[2], &scale);
    free(east);
  }
  const struct panel panel = add_world_panel(&figure, view->M ? "fit" : "");
  plot_image(&panel, view->values, rows, 2 * rows, &scale);
  figure_add_colour_bar(&figure, &scale);
  figure_save(&figure, title, path);
}

void draw_fit(const char *path, const char *title, const struct fit_view *view)
{
  const int d = view->grid->shape.rank;
  struct figure figure = figure_create(d == 1 ? CURVE_HEIGHT : d == 2 ? MAP_SIDE : SLICE_SIDE);
  const struct colour_scale scale = scale_for(view->column[d], view->M, view->grid->data,
                                              shape_count(&view->grid->shape), view->label[d]);
  if (d == 1)
    add_curve(&figure, view);
  if (d == 2) {
    const struct axis across = grid_axis(view, 0), up = grid_axis(view, 1);
    const struct panel panel = figure_add_panel(&figure, MAP_SIDE, MAP_SIDE, &across, &up, "data");
    plot_dots(&panel, view->M, view->column[0], view->column[1], view->column[2], &scale);
  }
  for (int b = 1; b < d; b++)
    for (int a = 0; a < b; a++)
      add_slice(&figure, view, a, b, &scale);
  if (d > 1)
    figure_add_colour_bar(&figure, &scale);
  figure_save(&figure, title, path);
}

static void add_power(struct figure *figure, const struct period_view *view)
{
  double *frequency = doubles(view->count), highest = 0;
  for (size_t i = 0; i < view->count; i++)
    frequency[i] = view->first + (double)i * view->step, highest = fmax(highest, view->power[i]);
  struct axis horizontal = axis_around(frequency, view->count, 1, 0.02);
  char unit[MAX_LABEL / 2];
  text_quote(unit, sizeof unit, view->time_label);
  (void)snprintf(horizontal.label, sizeof horizontal.label, "frequency, in cycles per unit of %s",
                 unit);
  const struct axis vertical = {"power", 0, 1.1 * highest, false};
  const struct panel panel = figure_add_panel(figure, 3 * CURVE_WIDTH / 4, CURVE_HEIGHT,
                                              &horizontal, &vertical, "periodogram");
  plot_curve(&panel, view->count, frequency, view->power, 1, true, curve_colours[0]);
  plot_curve(&panel, 1, &(double){1 / view->period}, &highest, 1, false, curve_colours[1]);
  free(frequency);
}

void draw_period(const char *path, const char *title, const struct period_view *view)
{
  struct figure figure = figure_create(CURVE_HEIGHT);
  add_power(&figure, view);
  double *phase = doubles(view->M), along[WAVE_POINTS], wave[WAVE_POINTS];
  for (size_t j = 0; j < view->M; j++) {
    const double turns = (view->t[j] - view->epoch) / view->period;
    phase[j] = turns - floor(turns);
  }
  for (int i = 0; i < WAVE_POINTS; i++) {
    along[i] = i / (WAVE_POINTS - 1.0);
    wave[i] = view->mean + view->amplitude * cos(2 * M_PI * along[i]);
  }
  const struct axis horizontal = {"phase", -0.02, 1.02, false};
  const struct axis vertical =
      labelled(around_both(view->y, view->M, wave, WAVE_POINTS), view->label);
  const struct panel panel =
      figure_add_panel(&figure, MAP_SIDE, CURVE_HEIGHT, &horizontal, &vertical, "folded");
  plot_data_and_fit(&panel, view->M, phase, view->y, WAVE_POINTS, along, wave);
  figure_save(&figure, title, path);
  free(phase);
}
