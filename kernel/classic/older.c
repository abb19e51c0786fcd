/* The arithmetic of nfft3util.h. */
#include "base/clock.h"
#include "base/precision.h"

#include <gsl/gsl_sf_bessel.h>
#include <nfft3util.h>

double nfft_second(void)
{
  return clock_seconds(CLOCK_PROCESS_CPUTIME_ID);
}

int nfft_int_2_pow(int exponent)
{
  return (int)nfft_exp2i(exponent);
}

double nfft_sinc(double x)
{
  return x == 0 ? 1 : sin(x) / x;
}

/* GSL's unscaled I0 calls the error handler where it overflows. */
double nfft_i0(double x)
{
  if (!isfinite(x))
    return fabs(x);
  const double root = exp(fabs(x) / 2);
  return root * gsl_sf_bessel_I0_scaled(x) * root;
}

double nfft_modified_fejer(int N, int k)
{
  return 2.0 / N * (1 - fabs(2.0 * k + 1) / N);
}

int nfft_prod_int(int *factors, int d)
{
  unsigned product = 1;
  for (int t = 0; t < d; t++)
    product *= (unsigned)factors[t];
  return (int)product;
}

double nfft_prod_real(double *factors, int d)
{
  double product = 1;
  for (int t = 0; t < d; t++)
    product *= factors[t];
  return product;
}

int nfft_plain_loop(int *index, int *N, int d)
{
  unsigned position = 0;
  for (int t = 0; t < d; t++)
    position = position * (unsigned)N[t] + (unsigned)index[t];
  return (int)position;
}

/* An element has one part or two. NULL stands for weights of 1, or for a y of zeros. */
enum {
  REAL = 1,
  COMPLEX = 2
};

static double squares(const void *x, const void *y, const double *w, const double *w2, int parts,
                      NFFT_INT count)
{
  double sum = 0;
  for (NFFT_INT i = 0; i < parts * count; i++) {
    const double part =
        (((const double *)x)[i] - (y ? ((const double *)y)[i] : 0)) * (w2 ? w2[i / parts] : 1);
    sum += (w ? w[i / parts] : 1) * part * part;
  }
  return sum;
}

/* x = a x + b w y. For a = 0, x is not read. */
static void combine(void *x, double a, const void *y, double b, const double *w, int parts,
                    NFFT_INT count)
{
  double *sum = x;
  for (NFFT_INT i = 0; i < parts * count; i++) {
    const double term = b * (w ? w[i / parts] : 1) * ((const double *)y)[i];
    sum[i] = a == 0 ? term : a * sum[i] + term;
  }
}

/* The calls that exist for both kinds of element. */
#define DEFINE_FOR(kind, type, parts)                                                              \
  double nfft_dot_w_##kind(type *x, double *w, int count)                                          \
  {                                                                                                \
    return squares(x, NULL, w, NULL, parts, count);                                                \
  }                                                                                                \
  void nfft_cp_##kind(type *x, type *y, int count)                                                 \
  {                                                                                                \
    combine(x, 0, y, 1, NULL, parts, count);                                                       \
  }                                                                                                \
  void nfft_cp_a_##kind(type *x, double a, type *y, int count)                                     \
  {                                                                                                \
    combine(x, 0, y, a, NULL, parts, count);                                                       \
  }                                                                                                \
  void nfft_cp_w_##kind(type *x, double *w, type *y, int count)                                    \
  {                                                                                                \
    combine(x, 0, y, 1, w, parts, count);                                                          \
  }                                                                                                \
  void nfft_upd_xpay_##kind(type *x, double a, type *y, int count)                                 \
  {                                                                                                \
    combine(x, 1, y, a, NULL, parts, count);                                                       \
  }                                                                                                \
  void nfft_upd_axpby_##kind(type *x, double a, type *y, double b, int count)                      \
  {                                                                                                \
    combine(x, a, y, b, NULL, parts, count);                                                       \
  }                                                                                                \
  void nfft_upd_xpawy_##kind(type *x, double a, double *w, type *y, int count)                     \
  {                                                                                                \
    combine(x, 1, y, a, w, parts, count);                                                          \
  }                                                                                                \
  void nfft_upd_axpwy_##kind(type *x, double a, double *w, type *y, int count)                     \
  {                                                                                                \
    combine(x, a, y, 1, w, parts, count);                                                          \
  }                                                                                                \
  double nfft_error_l_2_##kind(type *x, type *y, int count)                                        \
  {                                                                                                \
    return sqrt(squares(x, y, NULL, NULL, parts, count) /                                          \
                squares(x, NULL, NULL, NULL, parts, count));                                       \
  }

DEFINE_FOR(double, double, REAL)
DEFINE_FOR(complex, fftw_complex, COMPLEX)

double nfft_dot_double(double *x, int count)
{
  return squares(x, NULL, NULL, NULL, REAL, count);
}

double nfft_dot_w2_complex(fftw_complex *x, double *w2, int count)
{
  return squares(x, NULL, NULL, w2, COMPLEX, count);
}

double nfft_dot_w_w2_complex(fftw_complex *x, double *w, double *w2, int count)
{
  return squares(x, NULL, w, w2, COMPLEX, count);
}

void nfft_upd_axpy_double(double *x, double a, double *y, int count)
{
  combine(x, a, y, 1, NULL, REAL, count);
}

/* A NaN stays. */
static double largest(const double *x, const double *y, int count)
{
  double most = 0;
  for (int i = 0; i < count; i++) {
    const double next = fabs(x[i] - (y ? y[i] : 0));
    most = next > most || isnan(next) ? next : most;
  }
  return most;
}

double nfft_error_l_infty_double(double *x, double *y, int count)
{
  return largest(x, y, count) / largest(x, NULL, count);
}

double nfft_error_l_infty_1_double(double *x, double *y, int count, double *z, int z_count)
{
  double sum = 0;
  for (int i = 0; i < z_count; i++)
    sum += fabs(z[i]);
  return largest(x, y, count) / sum;
}
