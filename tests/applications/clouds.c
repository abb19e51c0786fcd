#include "clouds.h"

#include <gsl/gsl_sf_legendre.h>
#include <math.h>
#include <string.h>

static double uniform(void)
{
  return (double)random_centered();
}

static void on_sphere(double *x, int d, double radius)
{
  double norm = 0;
  for (int t = 0; t < d; t++) {
    x[t] = sqrt(-log(0.5 - uniform())) * cos(2 * M_PI * uniform());
    norm = hypot(norm, x[t]);
  }
  for (int t = 0; t < d; t++)
    x[t] *= radius / norm;
}

static void place(enum cloud shape, int d, NFFT_INT k, NFFT_INT count, const double *cloud,
                  double *x)
{
  const double along = uniform();
  const NFFT_INT side = (NFFT_INT)ceil(pow((double)count, 1.0 / d));
  for (int t = 0; t < d; t++) {
    x[t] = shape == LINE ? along * (1 - 0.3 * t)
           : shape == LATTICE
               ? (double)(k / (NFFT_INT)pow((double)side, t) % side) / (double)side - 0.5
               : uniform();
    if (shape == CLUSTERS && k >= 16 && k % 8 > 0) /* two families, each around one of the first */
      x[t] = 0.8 * cloud[k % 2 * d + t] + x[t] * 0.2 * pow(0.08, floor((double)(k % 8) / 2));
    if (shape == TWINS && k >= 8 && k % 4 > 0)
      x[t] = cloud[(k % 4 < 3 ? 0 : k / 4 % 8) * d + t];
    if (shape == SPECKS)
      x[t] = (k < 1 + count % 3 ? copysign(0.5, x[t])
                                : copysign(0.5, cloud[k % (1 + count % 3) * d + t])) +
             1e-5 * uniform();
  }
  if (shape == PLUMMER)
    on_sphere(x, d,
              fmin(0.5, 0.01 / sqrt(pow(0.5 - along, -2.0 / 3) - 1)) * (1 + 0.01 * uniform()));
  if (shape == SURFACE && d > 1)
    on_sphere(x, d, 0.5);
  if ((shape == PLANE || shape == SHEET) && d > 1)
    x[0] = shape == PLANE ? 0.25 : 1e-5 * x[0];
}

double *make_cloud(enum cloud shape, int d, NFFT_INT count)
{
  double *x = allocate((size_t)(count * d), sizeof *x);
  for (NFFT_INT k = 0; k < count; k++)
    place(shape, d, k, count, x, x + k * d);
  return x;
}

double *random_weights(NFFT_INT count)
{
  return make_cloud(CUBE, 1, count);
}

long double complex named_kernel(long double x, long double *slope, const void *data)
{
  const struct named *kernel = data;
  const long double c = kernel->c, r = fabsl(x), q = x * x + c * c, sign = x < 0 ? -1 : 1;
  long double K = 0;
  *slope = 0;
#define IS(word) (kernel->name[0] == (word)[0] && strcmp(kernel->name, word) == 0)
  if (IS("gaussian"))
    K = expl(-x * x / (c * c)), *slope = -2 * x / (c * c) * K;
  else if (IS("multiquadric"))
    K = sqrtl(q), *slope = x == 0 ? 0 : x / K;
  else if (IS("inverse_multiquadric"))
    K = 1 / sqrtl(q), *slope = -x / q * K;
  else if (IS("inverse_multiquadric3"))
    K = 1 / (q * sqrtl(q)), *slope = -3 * x / q * K;
  else if (IS("laplacian_rbf"))
    K = expl(-r / c), *slope = x == 0 ? 0 : -sign * K / c;
  else if (x == 0)
    K = IS("sinc_kernel") ? c : 0;
  else if (IS("logarithm"))
    K = logl(r), *slope = 1 / x;
  else if (IS("thinplate_spline"))
    K = x * x * logl(r), *slope = 2 * K / x + x;
  else if (IS("one_over_square"))
    K = 1 / (x * x), *slope = -2 * K / x;
  else if (IS("one_over_modulus") || IS("one_over_x"))
    K = 1 / (IS("one_over_x") ? x : r), *slope = -K / x;
  else if (IS("one_over_cube"))
    K = 1 / (x * x * x), *slope = -3 * K / x;
  else if (IS("sinc_kernel"))
    K = sinl(c * x) / x, *slope = c * r < 1e-3 ? c * c * c * x * (c * c * x * x / 30 - 1.0L / 3)
                                               : (c * cosl(c * x) - K) / x;
  else if (IS("cosc"))
    K = cosl(c * x) / r, *slope = -c * sinl(c * x) / r - K / x;
  else if (IS("kcot"))
    K = 1 / tanl(c * x), *slope = -c * (1 + K * K);
  else if (IS("log_sin"))
    K = logl(fabsl(sinl(c * x))), *slope = c / tanl(c * x);
  else
    REQUIRE(false, "no formula for %s", kernel->name);
  return K;
}

long double complex chirp(long double r, long double *slope, const void *sigma)
{
  *slope = 0;
  return cexpl(-*(const double complex *)sigma * (r * r));
}

long double complex zonal_kernel(long double chord, long double *slope, const void *data)
{
  const struct zonal_case *kernel = data;
  const long double t = 1 - chord * chord / 2, h = kernel->h, pi = acosl(-1);
  long double sum = *slope = 0;
  double P[32];
  if (!kernel->name) {
    (void)gsl_sf_legendre_Pl_array((int)h, fmax(-1, (double)t), P);
    for (int k = 0; k <= (int)h; k++)
      sum += (2 * k + 1) / (4 * pi) / (k + 1) * P[k];
    return sum;
  }
  if (strcmp(kernel->name, "poisson") == 0)
    return (1 - h * h) / (4 * pi * powl(1 - 2 * h * t + h * h, 1.5L));
  if (strcmp(kernel->name, "singularity") == 0)
    return 1 / (2 * pi * sqrtl(1 - 2 * h * t + h * h));
  if (strcmp(kernel->name, "spherical_gaussian") == 0)
    return expl(2 * h * (t - 1));
  return t > h ? (kernel->lambda + 1) / (2 * pi * (1 - h)) * powl((t - h) / (1 - h), kernel->lambda)
               : 0;
}

long double complex own_kernel(long double x, long double *slope, const void *data)
{
  const long double r = fabsl(x), u = r / 0.3L, bump = expl(-200 * (r - 0.6L) * (r - 0.6L));
  long double K = 0;
  switch (*(const int *)data) {
  case 0:
    K = r > 0 ? expl(-8 * r) / r : 0, *slope = r > 0 ? -K * (8 + 1 / r) : 0;
    break;
  case 1:
    K = u < 1 ? powl(1 - u, 4) * (4 * u + 1) : 0,
    *slope = u < 1 ? -20 * u * powl(1 - u, 3) / 0.3L : 0;
    break;
  case 2:
    K = r + bump * sinl(150 * r);
    *slope = 1 + bump * (150 * cosl(150 * r) - 400 * (r - 0.6L) * sinl(150 * r));
    break;
  case 3:
    K = u < 1 ? 2 : 1, *slope = 0;
    break;
  case 5:
    K = fabsl(u - 1) < 1e-4L, *slope = 0;
    break;
  default:
    K = sqrtl(9 - r * r) * r, *slope = (9 - 2 * r * r) / sqrtl(9 - r * r);
  }
  *slope *= x < 0 ? -1 : 1;
  return K;
}

double call_own_kernel(double r, int derivative, void *data)
{
  long double slope;
  const double K = (double)creall(own_kernel(r, &slope, data));
  return derivative ? (double)slope : r == 0 && *(int *)data == 0 ? INFINITY : K;
}

static long double complex element(const struct sum_case *sum, const double *array, NFFT_INT i)
{
  return sum->width == 1 ? array[i] : array[2 * i] + array[2 * i + 1] * (long double complex)I;
}

struct errors sum_errors(const struct sum_case *sum, NFFT_INT sample, const double *f,
                         const double *gradient)
{
  const int d = sum->d;
  long double error[2] = {0}, norm[2] = {0};
  for (NFFT_INT j = 0; j < sum->M; j += sum->M / sample | 1) {
    long double complex exact[1 + FASTSUM_MAX_DIMENSION] = {0};
    for (NFFT_INT k = 0; k < sum->L; k++) {
      long double difference[FASTSUM_MAX_DIMENSION] = {0}, s = 0, slope = 0;
      for (int t = 0; t < d; t++) {
        difference[t] = (long double)sum->y[j * d + t] - sum->x[k * d + t];
        s += difference[t] * difference[t];
      }
      const long double r = d == 1 ? difference[0] : sqrtl(s);
      const long double complex alpha = element(sum, sum->alpha, k);
      exact[0] += alpha * sum->kernel(r, &slope, sum->data);
      for (int t = 0; gradient && r != 0 && t < d; t++)
        exact[1 + t] += alpha * (slope * difference[t] / r);
    }
    for (int i = 0; i <= (gradient ? d : 0); i++) {
      const long double complex got =
          i ? element(sum, gradient, j * d + i - 1) : element(sum, f, j);
      error[i > 0] = hypotl(error[i > 0], cabsl(got - exact[i]));
      norm[i > 0] = hypotl(norm[i > 0], cabsl(exact[i]));
    }
  }
  return (struct errors){error[0] == 0 ? 0 : (double)(error[0] / norm[0]),
                         error[1] == 0 ? 0 : (double)(error[1] / norm[1]),
                         {(double)error[0], (double)error[1]}};
}

double relative_distance(const double *got, const double *exact, NFFT_INT count)
{
  long double error = 0, norm = 0;
  for (NFFT_INT i = 0; i < count; i++) {
    error += ((long double)got[i] - exact[i]) * ((long double)got[i] - exact[i]);
    norm += (long double)exact[i] * exact[i];
  }
  return error == 0 ? 0 : (double)sqrtl(error / norm);
}
