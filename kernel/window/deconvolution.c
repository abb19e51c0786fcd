#include "window/deconvolution.h"

#include "base/integers.h"
#include "window/chebyshev.h"

enum {
  LEAST_PIECE = 64, /* a shorter one does not repay its fit */
  GROUP = 16
};

static wide exact_factor(const window *phi, NFFT_INT n, wide k)
{
  return 1 / X(window_transform)(phi, k / (wide)n);
}

/* The powers' coefficients of the factor at centre + radius z. Gives their number. */
static int fit_piece(const window *phi, NFFT_INT n, wide centre, wide radius,
                     const long double *point, long double *power)
{
  long double value[PIECE_TERMS], series[PIECE_TERMS];
  for (int i = 0; i < PIECE_TERMS; i++)
    value[i] = exact_factor(phi, n, centre + radius * (wide)point[i]);
  X(chebyshev_series)(PIECE_TERMS, point, value, series);
  const int terms = X(chebyshev_length)(PIECE_TERMS, series, (double)series[0] * REAL_EPSILON);
  X(chebyshev_powers)(terms, series, power);
  return terms;
}

static void fill_by_polynomial(const window *phi, NFFT_INT n, NFFT_INT begin, NFFT_INT end,
                               const long double *point, real *factor)
{
  const wide centre = (wide)(begin + end) / 2, radius = (wide)(end - begin) / 2;
  long double power[PIECE_TERMS];
  const int terms = fit_piece(phi, n, centre, radius, point, power);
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

void X(fit_factors)(factor_curve *curve, axis_size size)
{
  window phi;
  long double point[PIECE_TERMS], power[PIECE_TERMS];
  X(window_init)(&phi, size);
  X(chebyshev_points)(PIECE_TERMS, point);
  const wide radius = (wide)size.N / (4 * PIECES);
  *curve = (factor_curve){.pieces_per_cycle = (wide)size.n / (2 * radius)};
  for (int piece = 0; piece < PIECES; piece++) {
    const int terms = fit_piece(&phi, size.n, (2 * piece + 1) * radius, radius, point, power);
    curve->terms = (int)max_int(curve->terms, terms);
    for (int i = 0; i < terms; i++)
      curve->power[piece][i] = (wide)power[i];
  }
}

/* A few at a time, whose sums stay in registers. The last round is filled up with its last. */
void X(multiply_by_factors)(const factor_curve *curve, const wide *v, NFFT_INT count, wide *product)
{
  enum {
    FEW = 6
  };
  for (NFFT_INT first = 0; first < count; first += FEW) {
    const wide *power[FEW];
    wide z[FEW], sum[FEW] = {0};
    for (NFFT_INT j = 0; j < FEW; j++) {
      const wide place = WIDE(fabs)(v[min_int(first + j, count - 1)]) * curve->pieces_per_cycle;
      const NFFT_INT piece = min_int((NFFT_INT)place, PIECES - 1);
      power[j] = curve->power[piece], z[j] = 2 * (place - (wide)piece) - 1;
    }
    for (int i = curve->terms - 1; i >= 0; i--)
      for (NFFT_INT j = 0; j < FEW; j++)
        sum[j] = sum[j] * z[j] + power[j][i];
    for (NFFT_INT j = 0; j < FEW; j++)
      if (first + j < count)
        product[first + j] *= sum[j];
  }
}
