/* What goes inside a panel: images, coloured dots and curves.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_PLOT_H
#define COMMAND_PLOT_H

#include "allocate.h"
#include "picture/figure.h"

/* Blue and orange stay apart with every common kind of colour blindness. */
static const struct colour curve_colours[] = {{24, 84, 166}, {232, 134, 36}};

static inline double *doubles(size_t count)
{
  return allocate(count, sizeof(double), "the picture");
}

/* A scale from 0 for count >= 1 magnitudes. A few bright values may be clipped,
 * where they would leave all the others dark. */
struct colour_scale scale_of_magnitudes(const double *values, size_t count, const char *label);

/* The same for values of any sign, over their own range. */
struct colour_scale scale_of_values(const double *values, size_t count, const char *label);

/* The value that this fraction of count >= 1 values does not exceed. */
double quantile(const double *values, size_t count, double fraction);

/* Fills the panel with a row-major image, its first row at the bottom. A pixel
 * that covers several values shows the largest, so that no peak is lost. */
void plot_image(const struct panel *panel, const double *values, size_t rows, size_t columns,
                const struct colour_scale *scale);

/* Discs at the points, sized so that evenly spread ones about touch. */
void plot_dots(const struct panel *panel, size_t count, const double *horizontal,
               const double *vertical, const double *values, const struct colour_scale *scale);

/* Points in one colour, `joined` in their order or not. Their vertical
 * coordinates lie `stride` apart. */
void plot_curve(const struct panel *panel, size_t count, const double *horizontal,
                const double *vertical, size_t stride, bool joined, struct colour colour);

#endif
