/* The reference: the NFFT's sums as they stand, sharing nothing with the library.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef TESTS_SUPPORT_NDFT_H
#define TESTS_SUPPORT_NDFT_H

#include "problem.h"

/* Fills in the sample's values. */
void ndft_sample(const struct problem *problem, enum direction direction, struct sample *sample);

#endif
