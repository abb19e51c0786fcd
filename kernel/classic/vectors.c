/* NFFT 3.5's helpers for arrays and integers. */
#include "base/integers.h"
#include "classic/classic.h"

static wide modulus(const FFTW(complex) *x, const FFTW(complex) *y, NFFT_INT i)
{
  return WIDE(hypot)((wide)x[i][0] - (y ? y[i][0] : 0), (wide)x[i][1] - (y ? y[i][1] : 0));
}

/* A NaN stays. */
static wide largest(const FFTW(complex) *x, const FFTW(complex) *y, NFFT_INT count)
{
  wide most = 0;
  for (NFFT_INT i = 0; i < count; i++) {
    const wide next = modulus(x, y, i);
    most = next > most || isnan(next) ? next : most;
  }
  return most;
}

real X(error_l_infty_complex)(const FFTW(complex) *x, const FFTW(complex) *y, NFFT_INT count)
{
  return (real)(largest(x, y, count) / largest(x, NULL, count));
}

real X(error_l_infty_1_complex)(const FFTW(complex) *x, const FFTW(complex) *y, NFFT_INT count,
                                const FFTW(complex) *z, NFFT_INT z_count)
{
  wide sum = 0;
  for (NFFT_INT i = 0; i < z_count; i++)
    sum += modulus(z, NULL, i);
  return (real)(largest(x, y, count) / sum);
}

real X(dot_complex)(FFTW(complex) *x, NFFT_INT count)
{
  wide sum = 0;
  for (NFFT_INT i = 0; i < count; i++)
    sum += (wide)x[i][0] * x[i][0] + (wide)x[i][1] * x[i][1];
  return (real)sum;
}

void X(upd_axpy_complex)(FFTW(complex) *x, real a, FFTW(complex) *y, NFFT_INT count)
{
  for (NFFT_INT i = 0; i < count; i++)
    x[i][0] = a * x[i][0] + y[i][0], x[i][1] = a * x[i][1] + y[i][1];
}

/* On the middle axis of an array of outer by N by inner. */
static void swap_halves(cplx *x, NFFT_INT outer, NFFT_INT N, NFFT_INT inner)
{
  const NFFT_INT half = N / 2 * inner;
  for (; outer > 0; outer--, x += N * inner)
    for (NFFT_INT i = 0; i < half; i++) {
      const cplx held = x[i];
      x[i] = x[i + half], x[i + half] = held;
    }
}

/* The sizes are in one array or the other. */
static void shift(FFTW(complex) *x, NFFT_INT d, const NFFT_INT *N, const int *int_N)
{
  NFFT_INT outer = 1, inner = 1;
  for (NFFT_INT t = 0; t < d; t++)
    inner *= max_int(N ? N[t] : int_N[t], 0);
  for (NFFT_INT t = 0; t < d && inner > 0; t++) {
    const NFFT_INT length = N ? N[t] : int_N[t];
    inner /= length;
    swap_halves((cplx *)x, outer, length, inner);
    outer *= length;
  }
}

void X(fftshift_complex)(FFTW(complex) *x, NFFT_INT d, NFFT_INT *N)
{
  insist(N ? NFFT_OK : REPORT(NFFT_ERROR_ARGUMENT, "N is NULL"), __func__);
  shift(x, d, N, NULL);
}

void X(fftshift_complex_int)(FFTW(complex) *x, int d, int *N)
{
  insist(N ? NFFT_OK : REPORT(NFFT_ERROR_ARGUMENT, "N is NULL"), __func__);
  shift(x, d, NULL, N);
}

NFFT_INT X(exp2i)(NFFT_INT exponent)
{
  if (exponent < 0 || exponent > bits_for(PTRDIFF_MAX) - 1)
    insist(REPORT(NFFT_ERROR_SIZE, "2 to the exponent %td is no NFFT_INT", exponent), __func__);
  return (NFFT_INT)1 << exponent;
}

NFFT_INT X(next_power_of_2)(NFFT_INT N)
{
  return N < 0 ? -1 : N == 1 ? 2 : X(exp2i)(bits_for(N));
}
