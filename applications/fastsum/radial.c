#include "radial.h"

#include "base/integers.h"
#include "base/status.h"
#include "near.h"

#include <stdio.h>
#include <string.h>

static const double least_parameter = 1e-100, largest_parameter = 1e100;

/* Times are estimates from the count of AVX-512 operations, at 2 GHz. */
static const struct {
  const char *name;
  bool has_parameter, singular;
  double nanoseconds;
} known[] = {[GAUSSIAN] = {"gaussian", true, false, 0.9},
             [MULTIQUADRIC] = {"multiquadric", true, false, 0.4},
             [INVERSE_MULTIQUADRIC] = {"inverse_multiquadric", true, false, 0.3},
             [LOGARITHM] = {"logarithm", false, true, 1.1},
             [THINPLATE_SPLINE] = {"thinplate_spline", false, false, 1.1},
             [ONE_OVER_SQUARE] = {"one_over_square", false, true, 0.4},
             [ONE_OVER_MODULUS] = {"one_over_modulus", false, true, 0.3},
             [ONE_OVER_X] = {"one_over_x", false, true, 0.4},
             [INVERSE_MULTIQUADRIC3] = {"inverse_multiquadric3", true, false, 0.4},
             [SINC_KERNEL] = {"sinc_kernel", true, false, 2.2},
             [COSC] = {"cosc", true, true, 2.2},
             [KCOT] = {"kcot", true, true, 2.8},
             [ONE_OVER_CUBE] = {"one_over_cube", false, true, 0.4},
             [LOG_SIN] = {"log_sin", true, true, 3.5},
             [LAPLACIAN_RBF] = {"laplacian_rbf", true, false, 1.3}};

const char *fastsum_kernel_name(int i)
{
  return i >= 0 && i < CUSTOM ? known[i].name : NULL;
}

static nfft_status refuse_name(const char *name)
{
  char list[256] = "";
  size_t used = 0;
  for (int i = 0; i < CUSTOM && used < sizeof list; i++)
    used += (size_t)snprintf(list + used, sizeof list - used, "%s%s", i ? ", " : "", known[i].name);
  return REPORT(NFFT_ERROR_ARGUMENT, "kernel \"%.20s\" is not one of %s", name, list);
}

static double value_at_zero(radial_kind kind, double c)
{
  switch (kind) {
  case GAUSSIAN:
  case LAPLACIAN_RBF:
    return 1;
  case MULTIQUADRIC:
  case SINC_KERNEL:
    return c;
  case INVERSE_MULTIQUADRIC:
    return 1 / c;
  case INVERSE_MULTIQUADRIC3:
    return 1 / (c * c * c);
  default:
    return 0;
  }
}

nfft_status radial_by_name(radial *kernel, const char *name, double c, int d)
{
  if (!name)
    return REPORT(NFFT_ERROR_ARGUMENT, "kernel is NULL");
  radial_kind kind = strcmp(name, "cot") == 0 ? KCOT : GAUSSIAN;
  if (kind != KCOT)
    while (kind < CUSTOM && strcmp(name, known[kind].name) != 0)
      kind++;
  if (kind == CUSTOM)
    return refuse_name(name);
  const bool or_zero = kind == MULTIQUADRIC;
  if (known[kind].has_parameter && !(c >= least_parameter && c <= largest_parameter) &&
      !(or_zero && c == 0))
    return REPORT(NFFT_ERROR_ARGUMENT, "c = %g: the parameter of %s is %sfrom %g to %g", c, name,
                  or_zero ? "0, or " : "", least_parameter, largest_parameter);
  *kernel = (radial){.kind = kind,
                     .c = c,
                     .odd = d == 1 && (kind == ONE_OVER_X || kind == ONE_OVER_CUBE || kind == KCOT),
                     .singular = known[kind].singular,
                     .at_zero = value_at_zero(kind, c),
                     .frequency = kind == SINC_KERNEL || kind == COSC ? c : 0,
                     .nanoseconds = known[kind].nanoseconds};
  return NFFT_OK;
}

radial radial_by_function(fastsum_function *function, void *data, bool odd)
{
  /* NFFT 3's kernels give 0 at a singularity. */
  const double at_zero = odd ? NAN : function(0, 0, data);
  const bool hidden =
      at_zero == 0 && fabs(function(1e-12, 0, data)) > fabs(function(1e-6, 0, data));
  return (radial){.kind = CUSTOM,
                  .odd = odd,
                  .singular = !isfinite(at_zero) || hidden,
                  .at_zero = isfinite(at_zero) ? at_zero : 0,
                  .nanoseconds = 10,
                  .function = function,
                  .data = data};
}

void radial_evaluate(const radial *kernel, nfft_simd simd, NFFT_INT count, const double *s,
                     double *value, double *slope)
{
  SIMD_TABLE(near_kernels, simd)->evaluate(kernel, count, s, value, slope);
}

void radial_sample(const radial *kernel, nfft_simd simd, NFFT_INT count, const double *r,
                   double *value, double *derivative)
{
  for (NFFT_INT first = 0; first < count; first += MAX_LANES) {
    const NFFT_INT n = min_int(MAX_LANES, count - first);
    double s[MAX_LANES] = {0}, even[MAX_LANES], slope[MAX_LANES];
    for (NFFT_INT i = 0; i < n; i++)
      s[i] = r[first + i] * r[first + i];
    radial_evaluate(kernel, simd, MAX_LANES, s, even, derivative ? slope : NULL);
    for (NFFT_INT i = 0; i < n; i++) {
      value[first + i] = kernel->odd ? r[first + i] * even[i] : even[i];
      if (derivative)
        derivative[first + i] = kernel->odd ? even[i] + s[i] * slope[i] : r[first + i] * slope[i];
    }
  }
}
