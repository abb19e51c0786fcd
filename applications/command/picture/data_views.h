/* Pictures of what was fitted to a user's data. Labels are drawn as plain text.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_DATA_VIEWS_H
#define COMMAND_DATA_VIEWS_H

#include "array.h"
#include "picture/figure.h"

struct fit_view {
  const struct array *grid; /* of 1 to 3 axes, from `low` to `high` */
  const double *low, *high;
  size_t M;
  const double *column[4]; /* the coordinates, and then the values */
  const char *label[4];
};

/* A curve among its data; the data beside the fit; or three middle slices. */
void draw_fit(const char *path, const char *title, const struct fit_view *view);

struct period_view {
  double first, step; /* of the frequencies */
  size_t count, M;
  const double *power, *t, *y;
  const char *time_label, *label;
  double period, mean, amplitude, epoch;
};

/* The power, and the data folded on the period with their sinusoid. */
void draw_period(const char *path, const char *title, const struct period_view *view);

enum {
  WORLD_HEIGHT = 600 /* pixels; a map is twice as wide */
};

struct world_view {
  const double *values; /* one for each pixel, in rows from the south, and east from -180 */
  const char *label;
  size_t M;                /* may be 0 */
  const double *column[3]; /* the data's latitudes, longitudes and values */
};

struct panel add_world_panel(struct figure *figure, const char *title);

/* A map by latitude and longitude, after one of any data. */
void draw_world(const char *path, const char *title, const struct world_view *view);

#endif
