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

/* A complex number as high + low, where high is a multiple of 2^-22. If the parts are at most 2,
 * then SPLIT_RUN products of highs add up exactly in double, and the rest is rounded at 2^-72.
 * This is as accurate as phase_exp, and far quicker than quadruple precision. */
typedef struct {
  struct {
    double re, im;
  } high, low;
} split_complex;

enum {
  SPLIT_RUN = 32
};

/* Kahan's sum. Starts as all zeros. */
typedef struct {
  wide_complex total, excess;
} wide_sum;

/* x / period turns, to about 2^-126, for any finite x. */
phase phase_of(long double x, double period);

/* exp(i angle), within an ulp of wide or 2e-22, whichever is more. Not for threads. */
wide_complex phase_exp(phase angle);

split_complex split_phase_exp(phase angle);

static inline double high_part(double x)
{
  return (double)(x + 0x1.8p30) - 0x1.8p30;
}

static inline split_complex split(long double re, long double im)
{
  const double high_re = high_part((double)re), high_im = high_part((double)im);
  return (split_complex){{high_re, high_im}, {(double)(re - high_re), (double)(im - high_im)}};
}

static inline wide_complex joined(split_complex z)
{
  return (wide_complex){(wide)z.high.re + z.low.re, (wide)z.high.im + z.low.im};
}

static inline void split_add_product(split_complex *sum, split_complex a, split_complex b)
{
  const double b_re = b.high.re + b.low.re, b_im = b.high.im + b.low.im;
  sum->high.re += a.high.re * b.high.re - a.high.im * b.high.im;
  sum->high.im += a.high.re * b.high.im + a.high.im * b.high.re;
  sum->low.re += a.high.re * b.low.re - a.high.im * b.low.im + (a.low.re * b_re - a.low.im * b_im);
  sum->low.im += a.high.re * b.low.im + a.high.im * b.low.re + (a.low.re * b_im + a.low.im * b_re);
}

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
