/* The size of a kernel over the pairs of two sets, from a sample. */
#ifndef FASTSUM_TYPICAL_H
#define FASTSUM_TYPICAL_H

#include "request.h"

typedef double pair_function(const void *kernel, const double *x, const double *y);

/* Its root mean square, or most likely less: a few close pairs could inflate that, and are left
 * out. The request is settled, and y is not NULL. */
double typical_size(const sum_request *request, const double *x, const double *y,
                    pair_function *function, const void *kernel);

#endif
