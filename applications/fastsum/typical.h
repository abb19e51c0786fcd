/* The size of a kernel, and the error of its series, over the pairs of two sets, from a sample. */
#ifndef FASTSUM_TYPICAL_H
#define FASTSUM_TYPICAL_H

#include "request.h"

typedef double pair_function(const void *kernel, const double *x, const double *y);

/* Its root mean square, or most likely less: a few close pairs could inflate that, and are left
 * out. y is not NULL. Negative without memory. */
double typical_size(const sum_request *request, const double *x, const double *y,
                    pair_function *function, const void *kernel);

/* The root mean square of a series' error at a few pairs, with their share of those at which a
 * target is its own source. */
double typical_error(const sum_request *request, const double *x, const double *y,
                     pair_function *error, const void *series);

#endif
