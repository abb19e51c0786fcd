/* Phases in fixed point, and their exponentials from a table.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "wide.h"

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

enum {
  TABLE_BITS = 12,
  TABLE_SIZE = 1U << TABLE_BITS
};

/* 2 pi, to 159 bits. */
#define TWO_PI ((wide)0x1.921fb54442d18p+2 + 0x1.1a62633145c07p-52 - 0x1.f1976b7ed8fbcp-108)

/* exp(2 pi i l / TABLE_SIZE). */
static split_complex table[TABLE_SIZE];

/* For |turns| <= 1. */
static phase to_fixed_point(long double turns)
{
  const phase magnitude = fabsl(turns) < 1 ? (phase)(fabsl(turns) * 0x1p128L) : 0;
  return turns < 0 ? -magnitude : magnitude;
}

phase phase_of(long double x, double period)
{
  const long double rest = fabsl(x) < period ? x : fmodl(x, period);
  if (period == 1)
    return to_fixed_point(rest);
  const long double quotient = rest / period;
  return to_fixed_point(quotient) + to_fixed_point(fmal(-quotient, period, rest) / period);
}

/* exp(i angle) for |angle| <= pi/4, where the series' 32nd term is below 1e-38. */
static wide_complex taylor_exp(wide angle)
{
  wide_complex z = {1, 0};
  for (int n = 31; n > 0; n--)
    z = (wide_complex){1 - z.im * angle / n, z.re * angle / n};
  return z;
}

static void fill_table(void)
{
  for (int l = -TABLE_SIZE / 8; l < TABLE_SIZE / 8; l++) {
    wide_complex z = taylor_exp(TWO_PI * l / TABLE_SIZE);
    for (int quarter = 0; quarter < 4; quarter++) {
      const int index = (TABLE_SIZE + l + quarter * (TABLE_SIZE / 4)) % TABLE_SIZE;
      const double re = high_part((double)z.re), im = high_part((double)z.im);
      table[index] = (split_complex){{re, im}, {(double)(z.re - re), (double)(z.im - im)}};
      z = (wide_complex){-z.im, z.re};
    }
  }
}

/* The nearest entry z, plus z (exp(i a) - 1). As |a| < 8e-4, long double is enough for that. */
split_complex split_phase_exp(phase angle)
{
  static bool filled;
  if (!filled)
    fill_table();
  filled = true;

  const unsigned shift = 128 - TABLE_BITS;
  const size_t index = (size_t)((angle + ((phase)1 << (shift - 1))) >> shift);
  const int64_t rest = (int64_t)(angle >> (shift - 64));
  const long double a = (long double)rest * ((long double)TWO_PI * 0x1p-64L / TABLE_SIZE);
  const long double a2 = a * a;
  const long double re = a2 * (-0.5L + a2 * (1.0L / 24 - a2 * (1.0L / 720)));
  const long double im = a + a * a2 * (-1.0L / 6 + a2 * (1.0L / 120));
  const split_complex z = table[index];
  const long double z_re = (long double)z.high.re + z.low.re;
  const long double z_im = (long double)z.high.im + z.low.im;
  split_complex sum = split(z.low.re + (z_re * re - z_im * im), z.low.im + (z_re * im + z_im * re));
  sum.high.re += z.high.re, sum.high.im += z.high.im;
  return sum;
}

wide_complex phase_exp(phase angle)
{
  return joined(split_phase_exp(angle));
}
