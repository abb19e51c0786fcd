/* cot(c r) and log |sin(c r)| are singular at every multiple of pi / c, and no grid resolves that.
 * So they are faded out before the first such pole. */
#ifndef FASTSUM_POLES_H
#define FASTSUM_POLES_H

#include "radial.h"
#include "request.h"
#include "tree.h"

/* On a line, where the points span most of a period or more: wraps them into one, and gives each
 * source an image in both neighbouring periods. The faded kernel's images sum to the kernel.
 * Replaces *x by 3 L points and *y by M, and says whether it did; or fails the arena. */
bool wrap_into_period(radial *kernel, const sum_request *request, arena *memory, const double **x,
                      const double **y);

/* Otherwise fades the kernel between the largest distance and the pole, if there is room. */
void fade_before_pole(radial *kernel, const point_tree *sources, const point_tree *targets);

#endif
