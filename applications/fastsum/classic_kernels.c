/* The kernels of kernels.h. Derivatives come from arithmetic on Taylor series (Griewank and
 * Walther, Evaluating Derivatives, chapter 13). */
#include <nfft3/kernels.h>

#include <math.h>

enum {
  MAX_DERIVATIVE = 63
};

/* The coefficients up to number n, about the point in question. */
typedef struct {
  int n;
  double a[MAX_DERIVATIVE + 1];
} series;

/* value + slope h + curve h^2 */
static void parabola(series *v, double value, double slope, double curve)
{
  for (int k = 0; k <= v->n; k++)
    v->a[k] = k == 0 ? value : k == 1 ? slope : k == 2 ? curve : 0;
}

static void multiply_by(series *v, const series *u)
{
  for (int k = v->n; k >= 0; k--) {
    double sum = 0;
    for (int j = 0; j <= k; j++)
      sum += v->a[j] * u->a[k - j];
    v->a[k] = sum;
  }
}

static void raise_to(series *v, double power)
{
  double u[MAX_DERIVATIVE + 1] = {v->a[0]};
  v->a[0] = pow(u[0], power);
  for (int k = 1; k <= v->n; k++) {
    u[k] = v->a[k], v->a[k] = 0;
    for (int j = 1; j <= k; j++)
      v->a[k] += (power * j - (k - j)) * u[j] * v->a[k - j] / (k * u[0]);
  }
}

static void exponentiate(series *v)
{
  double u[MAX_DERIVATIVE + 1];
  v->a[0] = exp(v->a[0]);
  for (int k = 1; k <= v->n; k++) {
    u[k] = v->a[k], v->a[k] = 0;
    for (int j = 1; j <= k; j++)
      v->a[k] += j * u[j] * v->a[k - j] / k;
  }
}

static void take_log_modulus(series *v)
{
  double u[MAX_DERIVATIVE + 1] = {v->a[0]};
  v->a[0] = log(fabs(u[0]));
  for (int k = 1; k <= v->n; k++) {
    double sum = u[k] = v->a[k];
    for (int j = 1; j < k; j++)
      sum -= j * v->a[j] * u[k - j] / k;
    v->a[k] = sum / u[0];
  }
}

/* sin(c x), or with one quarter turn cos(c x). */
static void wave(series *v, double x, double c, int quarters)
{
  const double turned[] = {sin(c * x), cos(c * x), -sin(c * x), -cos(c * x)};
  double scale = 1;
  for (int k = 0; k <= v->n; k++)
    v->a[k] = scale * turned[(k + quarters) % 4], scale *= c / (k + 1);
}

static void power_of_x(series *v, double x, double power)
{
  parabola(v, x, 1, 0), raise_to(v, power);
}

static void power_of_quadric(series *v, double x, double c, double power)
{
  parabola(v, x * x + c * c, 2 * x, 1), raise_to(v, power);
}

static void over_modulus(series *v, double x)
{
  series inverse;
  inverse.n = v->n;
  parabola(&inverse, fabs(x), x < 0 ? -1 : 1, 0), raise_to(&inverse, -1), multiply_by(v, &inverse);
}

static void gaussian_series(series *v, double x, double c)
{
  parabola(v, -x * x / (c * c), -2 * x / (c * c), -1 / (c * c)), exponentiate(v);
}

static void laplacian_series(series *v, double x, double c)
{
  parabola(v, -fabs(x) / c, (x < 0 ? 1 : -1) / c, 0), exponentiate(v);
}

static void thinplate_series(series *v, double x)
{
  series square;
  square.n = v->n;
  parabola(&square, x * x, 2 * x, 1);
  parabola(v, x, 1, 0), take_log_modulus(v), multiply_by(v, &square);
}

/* Near 0 the quotient cancels, and sin(c x) / x is the integral of cos(t x) from 0 to c. */
static void sinc_series(series *v, double x, double c)
{
  if (fabs(c * x) >= fmin(1 + v->n, 8)) {
    wave(v, x, x < 0 ? -c : c, 0), over_modulus(v, x);
    return;
  }
  double scale = c;
  for (int k = 0; k <= v->n; k++) {
    double sum = 0, term = scale;
    for (int j = 0; j < 50; j++)
      sum += (j + k) % 2 ? 0 : ((j + k) % 4 ? -term : term) / (j + k + 1), term *= c * x / (j + 1);
    v->a[k] = sum, scale *= c / (k + 1);
  }
}

static void cotangent_series(series *v, double x, double c)
{
  series cosine;
  cosine.n = v->n;
  wave(&cosine, x, c, 1), wave(v, x, c, 0), raise_to(v, -1), multiply_by(v, &cosine);
}

static C derivative_of(const series *v, double x)
{
  double value = v->a[v->n];
  for (int k = 2; k <= v->n; k++)
    value *= k;
  return x == 0 && !isfinite(value) ? 0 : value;
}

#define KERNEL(name, ...)                                                                          \
  C name(R x, int der, const R *param)                                                             \
  {                                                                                                \
    (void)param;                                                                                   \
    if (der < 0 || der > MAX_DERIVATIVE)                                                           \
      return 0;                                                                                    \
    series v;                                                                                      \
    v.n = der;                                                                                     \
    __VA_ARGS__;                                                                                   \
    return derivative_of(&v, x);                                                                   \
  }

KERNEL(gaussian, gaussian_series(&v, x, *param))
KERNEL(multiquadric, power_of_quadric(&v, x, *param, 0.5))
KERNEL(inverse_multiquadric, power_of_quadric(&v, x, *param, -0.5))
KERNEL(inverse_multiquadric3, power_of_quadric(&v, x, *param, -1.5))
KERNEL(laplacian_rbf, laplacian_series(&v, x, *param))
KERNEL(logarithm, parabola(&v, x, 1, 0), take_log_modulus(&v))
KERNEL(thinplate_spline, thinplate_series(&v, x))
KERNEL(one_over_x, power_of_x(&v, x, -1))
KERNEL(one_over_modulus, parabola(&v, 1, 0, 0), over_modulus(&v, x))
KERNEL(one_over_square, power_of_x(&v, x, -2))
KERNEL(one_over_cube, power_of_x(&v, x, -3))
KERNEL(sinc_kernel, sinc_series(&v, x, *param))
KERNEL(cosc, wave(&v, x, *param, 1), over_modulus(&v, x))
KERNEL(kcot, cotangent_series(&v, x, *param))
KERNEL(log_sin, wave(&v, x, *param, 0), take_log_modulus(&v))
