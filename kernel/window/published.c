#include "window/shapes.h"

/* The centred cardinal B-spline of this order, by the recurrence of de Boor and Cox.
 * GSL's B-splines and I0 are good to double only. */
long double X(b_spline)(int order, long double u)
{
  const long double x = order / 2.0L - fabsl(u);
  if (x <= 0)
    return 0;
  const int piece = (int)x;
  long double value[MAX_WIDTH] = {0}; /* value[i] = N_k(x - i) */
  value[piece] = 1;
  for (int k = 2; k <= order; k++)
    for (int i = piece >= k ? piece - k + 1 : 0; i <= piece && i <= order - k; i++)
      value[i] = ((x - i) * value[i] + (k - x + i) * value[i + 1]) / (k - 1);
  return value[0];
}

static long double bessel_i0(long double x_squared)
{
  long double term = 1, sum = 1;
  for (int k = 1; term > sum * LDBL_EPSILON; k++)
    sum += term *= x_squared / (4 * k * k);
  return sum;
}

static long double sinc_power(long double x, int power)
{
  return x == 0 ? 1 : powl(sinl(x) / x, power);
}

double X(published_shape)(nfft_window kind, double sigma, double m)
{
  const double band = 2 - 1 / sigma;
  if (kind == NFFT_WINDOW_GAUSSIAN)
    return 2 * m / (PI * band);
  /* At sigma = 1 the sinc window's transform would vanish at the band's edge. */
  return kind == NFFT_WINDOW_KAISER_BESSEL ? PI * band : fmax(band, 1.05);
}

void X(published_init)(window *phi, axis_size size)
{
  const long double m = size.width / 2.0L;
  phi->shape = X(published_shape)(size.kind, (double)size.n / (double)size.N, (double)m);
  phi->scale = size.kind == NFFT_WINDOW_KAISER_BESSEL ? PI_LONG * m / sinhl(phi->shape * m)
               : size.kind == NFFT_WINDOW_GAUSSIAN    ? sqrtl(PI_LONG * phi->shape)
               : size.kind == NFFT_WINDOW_B_SPLINE    ? 1 / X(b_spline)(size.width, 0)
                                                      : 2 * m / phi->shape;
}

/* sinh(b r) / r with r^2 = m^2 - u^2, over its peak. b (m - r) is found without cancellation. */
static long double kaiser_bessel(long double b, long double m, long double u)
{
  const long double r = sqrtl(fmaxl((m - u) * (m + u), 0));
  const long double rise = r > 0 ? expm1l(-2 * b * r) / r : -2 * b;
  return m * expl(-b * u * u / (m + r)) * rise / expm1l(-2 * b * m);
}

long double X(published_value)(const window *phi, long double u)
{
  switch (phi->kind) {
  case NFFT_WINDOW_KAISER_BESSEL:
    return kaiser_bessel(phi->shape, phi->width / 2.0L, u);
  case NFFT_WINDOW_GAUSSIAN:
    return expl(-u * u / phi->shape);
  case NFFT_WINDOW_B_SPLINE:
    return phi->scale * X(b_spline)(phi->width, u);
  default:
    return sinc_power(PI_LONG * phi->shape * u / phi->width, phi->width);
  }
}

long double X(published_transform)(const window *phi, long double v)
{
  const long double b = phi->shape, m = phi->width / 2.0L, a = PI_LONG * v;
  switch (phi->kind) {
  case NFFT_WINDOW_KAISER_BESSEL:
    return phi->scale * bessel_i0(m * m * (b - 2 * a) * (b + 2 * a));
  case NFFT_WINDOW_GAUSSIAN:
    return phi->scale * expl(-b * a * a);
  case NFFT_WINDOW_B_SPLINE:
    return phi->scale * sinc_power(a, phi->width);
  default:
    return phi->scale * X(b_spline)(phi->width, phi->scale * v);
  }
}
