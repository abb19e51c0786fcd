/* Pictures of images, as a scanner's user expects them: the first row at the top.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_IMAGE_VIEWS_H
#define COMMAND_IMAGE_VIEWS_H

#include "array.h"

/* A real image, or the modulus of a complex one. Three axes give the three middle slices. */
void draw_image(const char *path, const char *title, const struct array *image, const char *label);

/* Rows lie `stride` apart, and at these angles in degrees. */
void draw_sinogram(const char *path, const char *title, const double *rows, size_t stride,
                   size_t detectors, size_t angles, const double *degrees);

#endif
