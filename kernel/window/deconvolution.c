#include "window/deconvolution.h"

#include "base/integers.h"
#include "window/chebyshev.h"

/* On a 32nd of the band, the series of the lowered window's 1 / phi_hat loses more than a digit a
 * term for sigma >= 1.125, and Horner's rule is ten times as fast as exp. */
enum {
  PIECES = 32,
  PIECE_TERMS = WIDE_DIGITS / 4 + 2,
  LEAST_PIECE = 64, /* a shorter one does not repay its fit */
  GROUP = 16
};

static wide exact_factor(const window *phi, NFFT_INT n, wide k)
{
  return 1 / X(window_transform)(phi, k / (wide)n);
}

static void fill_by_polynomial(const window *phi, NFFT_INT n, NFFT_INT begin, NFFT_INT end,
                               const long double *point, real *factor)
{
  const wide centre = (wide)(begin + end) / 2, radius = (wide)(end - begin) / 2;
  long double value[PIECE_TERMS], series[PIECE_TERMS], power[PIECE_TERMS];
  for (int i = 0; i < PIECE_TERMS; i++)
    value[i] = exact_factor(phi, n, centre + radius * (wide)point[i]);
  X(chebyshev_series)(PIECE_TERMS, point, value, series);
  const int terms = X(chebyshev_length)(PIECE_TERMS, series, (double)series[0] * REAL_EPSILON);
  X(chebyshev_powers)(terms, series, power);

  for (NFFT_INT k = begin; k < end; k += GROUP) {
    wide z[GROUP], sum[GROUP] = {0};
    for (int j = 0; j < GROUP; j++)
      z[j] = ((wide)k - centre + j) * (1 / radius);
    for (int i = terms - 1; i >= 0; i--)
      for (int j = 0; j < GROUP; j++)
        sum[j] = sum[j] * z[j] + (wide)power[i];
    for (NFFT_INT j = 0; j < min_int(GROUP, end - k); j++)
      factor[k + j] = (real)sum[j];
  }
}

void X(deconvolution)(const window *phi, axis_size size, real *factor)
{
  const NFFT_INT count = size.N / 2 + 1;
  if (size.kind == NFFT_WINDOW_LOWERED_BESSEL && count >= (NFFT_INT)PIECES * LEAST_PIECE &&
      size.n - size.N >= size.N / 8) {
    long double point[PIECE_TERMS];
    X(chebyshev_points)(PIECE_TERMS, point);
    for (NFFT_INT i = 0; i < PIECES; i++)
      fill_by_polynomial(phi, size.n, part_begin(count, PIECES, i),
                         part_begin(count, PIECES, i + 1), point, factor);
  } else {
    for (NFFT_INT k = 0; k < count; k++)
      factor[k] = (real)exact_factor(phi, size.n, (wide)k);
  }
  for (NFFT_INT k = 1; k < count; k++)
    factor[-k] = factor[k];
}
