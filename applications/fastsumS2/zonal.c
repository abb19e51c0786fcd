#include "zonal.h"

#include "base/status.h"

#include <string.h>

static const char *const names[] = {"poisson", "singularity", "locally_supported",
                                    "spherical_gaussian"};

const char *fastsumS2_kernel_name(int i)
{
  return i >= 0 && i < LEGENDRE ? names[i] : NULL;
}

nfft_status zonal_by_name(zonal *kernel, const char *name, double h, double lambda)
{
  if (!name)
    return REPORT(NFFT_ERROR_ARGUMENT, "kernel is NULL");
  *kernel = (zonal){POISSON, h, lambda, 0, NULL};
  while (kernel->kind < LEGENDRE && strcmp(name, names[kernel->kind]) != 0)
    kernel->kind++;
  if (kernel->kind == LEGENDRE)
    return REPORT(NFFT_ERROR_ARGUMENT, "kernel \"%.40s\" is not one of %s, %s, %s, %s", name,
                  names[0], names[1], names[2], names[3]);
  const bool local = kernel->kind == LOCALLY_SUPPORTED, bell = kernel->kind == SPHERICAL_GAUSSIAN;
  if (!(local ? h > -1 : h >= 1e-100) || !(bell ? h <= 1e100 : h < 1))
    return REPORT(NFFT_ERROR_ARGUMENT, "h = %g: the parameter of %s is %s", h, name,
                  local  ? "above -1 and below 1"
                  : bell ? "from 1e-100 to 1e100"
                         : "at least 1e-100, and below 1");
  if (local && !(lambda >= 0 && lambda <= 1000))
    return REPORT(NFFT_ERROR_ARGUMENT, "lambda = %g: the exponent of %s is from 0 to 1000", lambda,
                  name);
  return NFFT_OK;
}

static double legendre_sum(const zonal *kernel, double t)
{
  double sum = 0, P = 1, before = 0;
  for (NFFT_INT i = 0; i <= kernel->N; i++) {
    const double k = (double)i, next = ((2 * k + 1) * t * P - k * before) * (1 / (k + 1));
    sum += (2 * k + 1) * kernel->w[i] * P;
    before = P, P = next;
  }
  return sum / (4 * PI);
}

double zonal_value(const zonal *kernel, double s)
{
  const double h = kernel->h, gap = 1 - h, square = gap * gap + h * s;
  switch (kernel->kind) {
  case POISSON:
    return gap * (1 + h) / (4 * PI * square * sqrt(square));
  case SINGULARITY:
    return 1 / (2 * PI * sqrt(square));
  case LOCALLY_SUPPORTED:
    return s < 2 * gap
               ? (kernel->lambda + 1) / (2 * PI * gap) * pow(1 - s / (2 * gap), kernel->lambda)
               : 0;
  case SPHERICAL_GAUSSIAN:
    return exp(-h * s);
  default:
    return legendre_sum(kernel, 1 - s / 2);
  }
}

/* 4 pi exp(-2h) i_k(2h), by the Bessel functions' ratios: the recurrence is stable downwards. GSL
 * would call its error handler where they underflow. */
static void gaussian_coefficients(double h, NFFT_INT N, double *w)
{
  const NFFT_INT start = N + 32 + (NFFT_INT)fmin(sqrt(80 * h), 1e6);
  const double first = 2 * (double)start + 3;
  double ratio = 4 * h / (first + hypot(first, 4 * h));
  for (NFFT_INT k = start; k > 0; k--) {
    ratio = 1 / ((2 * (double)k + 1) / (2 * h) + ratio);
    if (k <= N)
      w[k] = ratio;
  }
  w[0] = -PI * expm1(-4 * h) / h;
  for (NFFT_INT k = 1; k <= N; k++)
    w[k] *= w[k - 1];
}

static void local_coefficients(double h, double lambda, NFFT_INT N, double *w)
{
  long double before = 1, own = 1;
  for (NFFT_INT i = 0; i <= N; i++) {
    const long double k = (long double)i;
    const long double next = ((2 * k + 1) * h * own - (k - lambda - 1) * before) / (k + lambda + 2);
    w[i] = (double)own, before = own, own = next;
  }
}

void zonal_coefficients(const zonal *kernel, NFFT_INT N, double *w)
{
  if (kernel->kind == SPHERICAL_GAUSSIAN)
    gaussian_coefficients(kernel->h, N, w);
  else if (kernel->kind == LOCALLY_SUPPORTED)
    local_coefficients(kernel->h, kernel->lambda, N, w);
  else
    for (NFFT_INT k = 0; k <= N; k++)
      w[k] = kernel->kind == LEGENDRE  ? (k <= kernel->N ? kernel->w[k] : 0)
             : kernel->kind == POISSON ? pow(kernel->h, (double)k)
                                       : 2 * pow(kernel->h, (double)k) / (2 * (double)k + 1);
}

static double value_at_chord(double r, int derivative, void *kernel)
{
  (void)derivative;
  return zonal_value(kernel, r * r);
}

nfft_status zonal_in_space(radial_terms *in_space, zonal *kernel)
{
  const double h = kernel->h;
  radial *function = &in_space->term->kernel;
  *in_space = (radial_terms){.terms = 1, .factor = 1};
  if (kernel->kind == LOCALLY_SUPPORTED) {
    *function = radial_by_function(value_at_chord, kernel, false);
    return NFFT_OK;
  }
  if (kernel->kind == SPHERICAL_GAUSSIAN)
    return radial_by_name(function, "gaussian", 1 / sqrt(h), 3);
  /* 1 - 2 h t + h^2 = h (r^2 + c^2) */
  const bool poisson = kernel->kind == POISSON;
  in_space->factor = (poisson ? (1 - h) * (1 + h) / (2 * h) : 1) / (2 * PI * sqrt(h));
  return radial_by_name(function, poisson ? "inverse_multiquadric3" : "inverse_multiquadric",
                        (1 - h) / sqrt(h), 3);
}
