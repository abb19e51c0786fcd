/* Measures the error of a sum's patches before they are trusted.
 *
 * With random weights, the squared error of the sums is that of the kernel over all pairs. So for
 * the census's targets, and sources at each distance from them, this compares the kernel with what
 * the patches and the near field make of it. That costs a small part of one sum. The windows'
 * errors are measured apart, in width.h. */
#ifndef FASTSUM_AUDIT_H
#define FASTSUM_AUDIT_H

#include "sum.h"

/* Sets the relative errors of the values, and of the gradients or 0. `at` has each cell's last
 * level. False without memory. */
bool audit_sum(const radial_sum *sum, const survey *view, const short *at, double error[2]);

#endif
