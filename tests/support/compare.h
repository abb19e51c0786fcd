/* Comparing results.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef TESTS_SUPPORT_COMPARE_H
#define TESTS_SUPPORT_COMPARE_H

#include "wide.h"

#include <stdbool.h>

/* True values of some or all of a transform's outputs. */
struct sample {
  NFFT_INT length;        /* of the whole output */
  long double input_norm; /* l2 */
  NFFT_INT count;
  NFFT_INT *index;
  wide_complex *value;
};

/* Draws one index from each of min(count, length) equal parts. The values are the caller's job. */
struct sample sample_draw(NFFT_INT length, NFFT_INT count, long double input_norm);
void sample_free(struct sample *sample);

/* The error that a tolerance bounds: the l2 error, relative to the true output's norm or, if that
 * is less, to the input's norm times the root of the output's length. NaN if any output, in the
 * sample or not, is not finite. */
double sample_error(const struct sample *sample, const complex_real *output);

long double l2_norm(const complex_real *values, NFFT_INT count);

/* The sum of a[i] conj(b[i]). */
wide_complex inner_product(const complex_real *a, const complex_real *b, NFFT_INT count);

/* Whether the numbers are identical and none is NaN. Ignores long double's padding. */
bool same_bits(const complex_real *a, const complex_real *b, NFFT_INT count);

#endif
