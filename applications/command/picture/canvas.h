/* A raster with smooth lines, saved as PNG.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_CANVAS_H
#define COMMAND_CANVAS_H

#include "picture/colour.h"

/* In pixels, right and down from the top left corner of the first one. */
struct point {
  double x, y;
};

struct box {
  int left, top, width, height;
};

struct canvas {
  int width, height;
  struct colour *pixels;
  float *coverage;     /* of each pixel by the strokes that wait for their colour */
  struct point lo, hi; /* the corners of what they touch */
};

/* All white. Whatever is drawn outside it is left out. */
struct canvas canvas_create(int width, int height);
void canvas_destroy(struct canvas *canvas);

void canvas_fill(struct canvas *canvas, struct box box, struct colour colour);

/* A line with round ends, which from a point to itself is a disc. Strokes show
 * at canvas_paint(), as one shape, so that their joints are not painted twice. */
void canvas_stroke(struct canvas *canvas, struct point from, struct point to, double thickness);
void canvas_paint(struct canvas *canvas, struct colour colour);

/* Writes the first `width` columns and frees the canvas. The file appears at output_commit(). */
void canvas_save(struct canvas *canvas, int width, const char *path);

#endif
