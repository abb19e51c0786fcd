/* What radon and iradon share: the geometry, and their real arrays.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_PROJECTIONS_H
#define COMMAND_PROJECTIONS_H

#include "options.h"

#include <nfft3_applications.h>

enum {
  MAX_LENGTH = 1 << 20
};

extern struct option angles_option, radians_option, centre_option, spacing_option,
    radon_tolerance_option;

#define SHAPES                                                                                     \
  "An image is rows x columns, and its sinogram angles x detectors. A stack is\n"                  \
  "slices x rows x columns, and angles x slices x detectors. At 0 degrees, columns\n"              \
  "are summed."

/* Checks the options and the outputs. */
nfft_radon_geometry begin_geometry(void);
void report_geometry(const nfft_radon_geometry *geometry, double time);

/* A table is a matrix, unless a comment gives it a shape. */
struct array read_real(const char *path, int least_rank);
void write_real(const struct array *array);

/* In degrees: those of --angles, or *count even steps. The caller frees both results. */
double *read_angles(NFFT_INT *count);
double *to_radians(const double *degrees, NFFT_INT count);

#endif
