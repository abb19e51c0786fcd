/* Arithmetic for reference sums: exact phases, wide complex numbers, compensated sums.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef TESTS_SUPPORT_WIDE_H
#define TESTS_SUPPORT_WIDE_H

#include "precision.h"

/* An angle in units of 2^-128 turns. Integer arithmetic wraps, so sums and whole multiples are
 * reduced exactly. */
__extension__ typedef unsigned __int128 phase;

typedef struct {
  wide re, im;
} wide_complex;

/* Kahan's sum. Starts as all zeros. */
typedef struct {
  wide_complex total, excess;
} wide_sum;

/* x / period turns, to about 2^-126, for any finite x. */
phase phase_of(long double x, double period);

/* exp(i angle), within an ulp of wide or 2e-22, whichever is more. Not for threads. */
wide_complex phase_exp(phase angle);

static inline wide_complex widen(complex_real z)
{
  return (wide_complex){MATH(creal)(z), MATH(cimag)(z)};
}

static inline wide_complex wide_plus(wide_complex a, wide_complex b)
{
  return (wide_complex){a.re + b.re, a.im + b.im};
}

static inline wide_complex wide_minus(wide_complex a, wide_complex b)
{
  return (wide_complex){a.re - b.re, a.im - b.im};
}

static inline wide_complex wide_times(wide_complex a, wide_complex b)
{
  return (wide_complex){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

static inline long double wide_abs_squared(wide_complex z)
{
  const long double re = (long double)z.re;
  const long double im = (long double)z.im;
  return re * re + im * im;
}

static inline void wide_add(wide_sum *sum, wide_complex term)
{
  const wide_complex corrected = wide_minus(term, sum->excess);
  const wide_complex total = wide_plus(sum->total, corrected);
  sum->excess = wide_minus(wide_minus(total, sum->total), corrected);
  sum->total = total;
}

#endif
