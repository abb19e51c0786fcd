/* A raster with smooth lines, saved as PNG.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "picture/canvas.h"

#include "allocate.h"
#include "output.h"
#include "report.h"

#include <math.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

_Static_assert(sizeof(struct colour) == 3, "libpng reads the pixels as packed RGB");

static void forget_strokes(struct canvas *canvas)
{
  canvas->lo = (struct point){canvas->width, canvas->height};
  canvas->hi = (struct point){0, 0};
}

struct canvas canvas_create(int width, int height)
{
  const size_t count = (size_t)width * (size_t)height;
  struct canvas canvas = {.width = width,
                          .height = height,
                          .pixels = allocate(count, sizeof(struct colour), "the picture"),
                          .coverage = allocate(count, sizeof(float), "the picture")};
  memset(canvas.pixels, 255, count * sizeof(struct colour));
  forget_strokes(&canvas);
  return canvas;
}

void canvas_destroy(struct canvas *canvas)
{
  free(canvas->pixels);
  free(canvas->coverage);
}

/* The pixels of the canvas that a rectangle touches. */
static struct box pixels_under(const struct canvas *canvas, struct point lo, struct point hi)
{
  const int left = (int)fmin(fmax(lo.x, 0), canvas->width);
  const int top = (int)fmin(fmax(lo.y, 0), canvas->height);
  return (struct box){left, top, (int)ceil(fmin(fmax(hi.x, 0), canvas->width)) - left,
                      (int)ceil(fmin(fmax(hi.y, 0), canvas->height)) - top};
}

void canvas_fill(struct canvas *canvas, struct box box, struct colour colour)
{
  box = pixels_under(canvas, (struct point){box.left, box.top},
                     (struct point){box.left + box.width, box.top + box.height});
  for (int y = box.top; y < box.top + box.height; y++)
    for (int x = box.left; x < box.left + box.width; x++)
      canvas->pixels[y * canvas->width + x] = colour;
}

void canvas_stroke(struct canvas *canvas, struct point from, struct point to, double thickness)
{
  /* Coverage falls from 1 to 0 across the one pixel around the line's edge. */
  const double reach = thickness / 2 + 0.5;
  const struct point lo = {fmin(from.x, to.x) - reach, fmin(from.y, to.y) - reach};
  const struct point hi = {fmax(from.x, to.x) + reach, fmax(from.y, to.y) + reach};
  const struct box box = pixels_under(canvas, lo, hi);
  const double dx = to.x - from.x, dy = to.y - from.y, square = dx * dx + dy * dy;
  for (int y = box.top; y < box.top + box.height; y++)
    for (int x = box.left; x < box.left + box.width; x++) {
      const double px = x + 0.5 - from.x, py = y + 0.5 - from.y;
      const double along = square > 0 ? fmin(fmax((px * dx + py * dy) / square, 0), 1) : 0;
      const double ex = px - along * dx, ey = py - along * dy;
      const float covered = (float)(reach - sqrt(ex * ex + ey * ey));
      float *coverage = &canvas->coverage[y * canvas->width + x];
      if (covered > *coverage)
        *coverage = covered < 1 ? covered : 1;
    }
  canvas->lo = (struct point){fmin(canvas->lo.x, lo.x), fmin(canvas->lo.y, lo.y)};
  canvas->hi = (struct point){fmax(canvas->hi.x, hi.x), fmax(canvas->hi.y, hi.y)};
}

static unsigned char blend(unsigned char under, unsigned char over, float coverage)
{
  return (unsigned char)lrintf((float)under + coverage * (float)(over - under));
}

void canvas_paint(struct canvas *canvas, struct colour colour)
{
  const struct box box = pixels_under(canvas, canvas->lo, canvas->hi);
  for (int y = box.top; y < box.top + box.height; y++)
    for (int x = box.left; x < box.left + box.width; x++) {
      float *coverage = &canvas->coverage[y * canvas->width + x];
      struct colour *pixel = &canvas->pixels[y * canvas->width + x];
      if (*coverage > 0)
        *pixel = (struct colour){blend(pixel->red, colour.red, *coverage),
                                 blend(pixel->green, colour.green, *coverage),
                                 blend(pixel->blue, colour.blue, *coverage)};
      *coverage = 0;
    }
  forget_strokes(canvas);
}

void canvas_save(struct canvas *canvas, int width, const char *path)
{
  png_image image = {.version = PNG_IMAGE_VERSION,
                     .width = (png_uint_32)(width < canvas->width ? width : canvas->width),
                     .height = (png_uint_32)canvas->height,
                     .format = PNG_FORMAT_RGB};
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
  void *bytes = allocate(size, 1, path);
  if (!png_image_write_to_memory(&image, bytes, &size, 0, canvas->pixels, 3 * canvas->width, NULL))
    fail("%s: cannot encode the picture: %s", path, image.message);
  const struct output output = output_open(path);
  output_write(&output, bytes, size);
  output_close(&output);
  free(bytes);
  canvas_destroy(canvas);
}
