/* The papers' error bounds, and the error that they bound.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef TESTS_SUPPORT_PUBLISHED_H
#define TESTS_SUPPORT_PUBLISHED_H

#include "trial.h"

/* Kunis, Nonequispaced FFT: Generalisation and Inversion, lemma 3.5: one axis, a window of
 * 2m points. The lowered window is held to the Kaiser-Bessel window's bound. */
double window_bound(nfft_window window, double sigma, double m);

/* The largest error in an entry of the matrix that the plan applies, in either direction. That
 * is the largest error over the sum of the inputs' moduli, for any input. */
double worst_entry(const plan_type *plan, const struct problem *problem);

#endif
