/* The Fourier coefficients of a patch's kernel F, from its samples.
 *
 * F is even on every axis, so only the frequencies from 0 upwards are kept, row-major. For an odd
 * kernel they are the imaginary parts. */
#ifndef FASTSUM_MULTIPLIERS_H
#define FASTSUM_MULTIPLIERS_H

#include "layout.h"

/* For `rank` axes. NULL, and a failed arena, if there is no memory. */
double *find_multipliers(arena *memory, const survey *view, const level *coarse, const level *fine,
                         int rank, const axis_layout *axis, int threads);

#endif
