/* Seeded random numbers, from the same bits on every platform.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef TESTS_SUPPORT_RANDOM_H
#define TESTS_SUPPORT_RANDOM_H

#include "precision.h"

#include <stdbool.h>
#include <stdint.h>

/* An element of an array. */
#define RANDOM_CHOICE(array) ((array)[random_below(sizeof(array) / sizeof((array)[0]))])

/* Starts the stream of this seed and name. The harness does so before each test. */
void random_seed(uint64_t seed, const char *name);

/* Uniform in 0, ..., count - 1. */
NFFT_INT random_below(NFFT_INT count);

/* True once in so many times. */
bool random_one_in(int times);

/* Uniform in [-1/2, 1/2), with 64 random bits. */
long double random_centered(void);

/* From low to high, with a uniform logarithm. */
double random_logarithmic(double low, double high);

/* Real and imaginary parts uniform in [-scale/2, scale/2]. */
void random_fill(complex_real *values, NFFT_INT count, double scale);

#endif
