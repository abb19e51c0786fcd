/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "harmonics.h"

#include <math.h>
#include <stdlib.h>

static const wide pi = (wide)3.141592653589793 + (wide)1.2246467991473532e-16;

wide_complex wide_unit(wide angle)
{
  if (BY_PRECISION(1, 1, 0))
    return (wide_complex){cosl((long double)angle), sinl((long double)angle)};
  const long double turns = rintl((long double)(angle / (2 * pi)));
  const wide part = (angle - 2 * pi * turns) / 64;
  wide_complex z = {1, 0};
  for (int k = 14; k > 0; k--)
    z = (wide_complex){1 - z.im * part / k, z.re * part / k};
  for (int i = 0; i < 6; i++)
    z = wide_times(z, z);
  return z;
}

wide wide_sqrt(wide x)
{
  const wide root = sqrtl((long double)x);
  return root > 0 ? (root + x / root) / 2 : 0;
}

wide_complex spherical_harmonic(NFFT_INT k, NFFT_INT n, const real *x, wide_complex *all)
{
  const wide_complex polar = wide_unit(x[0]), turn = wide_unit((wide)n * x[1]);
  const NFFT_INT m = labs(n);
  wide before = 0, now = 1, squared = 1 / (4 * pi), below = 0;
  for (NFFT_INT l = 1; l <= m; l++)
    now *= polar.im, squared *= (wide)(2 * l + 1) / (wide)(2 * l);
  now *= wide_sqrt(squared);
  for (NFFT_INT l = m;; l++) {
    const wide_complex Y = {now * turn.re, now * turn.im};
    if (all)
      all[l * l + l + n] = Y;
    if (l == k)
      return Y;
    const wide above =
        wide_sqrt((wide)((l + 1) * (l + 1) - m * m) / (wide)((2 * l + 1) * (2 * l + 3)));
    const wide next = (polar.re * now - below * before) / above;
    before = now, now = next, below = above;
  }
}

/* From its neighbours: by order for theta, and by order and degree for phi. */
wide_complex harmonic_slope(NFFT_INT k, NFFT_INT n, const real *x, int t)
{
  if (k == 0)
    return (wide_complex){0, 0};
  const NFFT_INT m = labs(n), l = k - t;
  const real meridian[] = {x[0], 0};
  const wide up = m < l ? spherical_harmonic(l, m + 1, meridian, NULL).re : 0;
  const wide down = m > 0 ? spherical_harmonic(l, m - 1, meridian, NULL).re : t ? 0 : -up;
  const wide_complex turn = wide_unit((wide)n * x[1]);
  if (t == 0)
    return wide_times(turn, (wide_complex){(wide_sqrt((k + m) * (k - m + 1)) * down -
                                            wide_sqrt((k - m) * (k + m + 1)) * up) /
                                               2,
                                           0});
  const wide sum = wide_sqrt((k + m) * (k + m - 1)) * down + wide_sqrt((k - m) * (k - m - 1)) * up;
  return wide_times(turn, (wide_complex){0, m ? wide_sqrt((wide)(2 * k + 1) / (wide)(2 * k - 1)) *
                                                    sum / (n < 0 ? -2 : 2)
                                              : 0});
}

/* x^count / count! */
static wide term(wide x, NFFT_INT count)
{
  wide product = 1;
  for (NFFT_INT i = 1; i <= count; i++)
    product *= x / (wide)i;
  return product;
}

wide_complex wigner_function(NFFT_INT n, NFFT_INT m, NFFT_INT l, const real *x)
{
  const wide_complex half = wide_unit((wide)x[1] / 2);
  wide d = 0;
  for (NFFT_INT s = n > m ? n - m : 0; s <= l + n && s <= l - m; s++)
    d += term(half.re, l + n - s) * term(half.re, l - m - s) * term(half.im, s) *
         term(-half.im, m - n + s);
  d *= wide_sqrt((wide)(2 * l + 1) /
                 (8 * pi * pi * term(1, l + m) * term(1, l - m) * term(1, l + n) * term(1, l - n)));
  d *= ((m > 0 ? m : 0) + (n > 0 ? n : 0)) % 2 ? -1 : 1;
  return wide_times((wide_complex){d, 0}, wide_unit(-(wide)m * x[0] - (wide)n * x[2]));
}
