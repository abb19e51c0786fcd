/* What the pictures of grids, images and nodes share.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_VIEW_PARTS_H
#define COMMAND_VIEW_PARTS_H

#include "picture/plot.h"
#include "picture/text.h"
#include "picture/views.h"

#include <float.h>
#include <math.h>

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

static inline double modulus(const double *z)
{
  return fmin(hypot(z[0], z[1]), DBL_MAX);
}

/* The pixels along axis t of a slice. Cells are square, unless that would leave no room for ticks.
 */
static inline int slice_side(const size_t *length, int rank, int t)
{
  double longest = 0;
  for (int s = 0; s < rank && s < 3; s++)
    longest = fmax(longest, (double)length[s]);
  return (int)lround((rank == 2 ? SINGLE_SIDE : SLICE_SIDE) *
                     fmax((double)length[t] / longest, 0.4));
}

/* A picture of `count` real or complex numbers z, with so many parts, over x. */
void draw_curves(const char *path, const char *title, const struct axis *horizontal,
                 const char *symbol, size_t count, const double *x, const double *z, size_t parts,
                 bool joined);

#endif
