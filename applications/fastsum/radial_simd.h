/* The kernels' formulas, on vectors of squared distances. */
#ifndef FASTSUM_RADIAL_SIMD_H
#define FASTSUM_RADIAL_SIMD_H

#include "elementary_simd.h"
#include "radial.h"

typedef struct {
  vec value, slope;
} sloped;

/* (u cos u - sin u) / u^3, by its series where the formula cancels. */
ALWAYS_INLINE vec sinc_slope(vec u, phasors turn)
{
  vec series = broadcast(1);
  UNROLLED_FOR (int n = 14; n > 0; n -= 2)
    series = 1 - series * (u * u * (1.0 / (n * (n + 3))));
  return where_less(u, broadcast(0.5), series * (-1.0 / 3), (u * turn.re - turn.im) / (u * u * u));
}

/* The compiler drops what a kind does not use. */
ALWAYS_INLINE sloped formula(radial_kind kind, double c, vec s)
{
  const bool shifted =
      kind == MULTIQUADRIC || kind == INVERSE_MULTIQUADRIC || kind == INVERSE_MULTIQUADRIC3;
  const vec square = shifted ? s + c * c : s;
  const vec v = inverse_root(square), v2 = v * v, r = square * v;
  const phasors turn = vector_phasors(c * r);
  switch (kind) {
  case GAUSSIAN: {
    const vec value = vector_decay(s * (1 / (c * c)));
    return (sloped){value, value * (-2 / (c * c))};
  }
  case MULTIQUADRIC:
    return (sloped){r, v};
  case LOGARITHM:
    return (sloped){0.5 * vector_log(s), v2};
  case THINPLATE_SPLINE:
    return (sloped){0.5 * s * vector_log(s), vector_log(s) + 1};
  case ONE_OVER_SQUARE:
    return (sloped){v2, -2 * v2 * v2};
  case INVERSE_MULTIQUADRIC3:
  case ONE_OVER_CUBE:
    return (sloped){v * v2, -3 * v * v2 * v2};
  case SINC_KERNEL:
    return (sloped){turn.im * v, c * c * c * sinc_slope(c * r, turn)};
  case COSC:
    return (sloped){turn.re * v, -(c * turn.im + turn.re * v) * v2};
  case KCOT: {
    const vec cotangent = turn.re / turn.im;
    return (sloped){cotangent, -c * (1 + cotangent * cotangent) * v};
  }
  case LOG_SIN:
    return (sloped){vector_log(greater(greater(turn.im, -turn.im), broadcast(DBL_MIN))),
                    c * turn.re / turn.im * v};
  case LAPLACIAN_RBF: {
    const vec value = vector_decay(r * (1 / c));
    return (sloped){value, value * v * (-1 / c)};
  }
  default:
    return (sloped){v, -v * v2};
  }
}

ALWAYS_INLINE void apply_formula(radial_kind kind, double c, NFFT_INT count, const double *s,
                                 double *value, double *slope)
{
  for (NFFT_INT i = 0; !slope && i < count; i += LANES)
    store(value + i, formula(kind, c, load(s + i)).value);
  for (NFFT_INT i = 0; slope && i < count; i += LANES) {
    const sloped both = formula(kind, c, load(s + i));
    store(value + i, both.value), store(slope + i, both.slope);
  }
}

static void call_function(const radial *kernel, NFFT_INT count, const double *s, double limit,
                          double *value, double *slope)
{
  for (NFFT_INT i = 0; i < count; i++) {
    const bool wanted = s[i] >= least_square && s[i] < limit;
    const double r = sqrt(s[i]);
    value[i] = wanted ? kernel->function(r, 0, kernel->data) : 0;
    if (slope)
      slope[i] = wanted ? kernel->function(r, 1, kernel->data) / r : 0;
  }
}

/* From K to K / r. */
static void divide_by_distance(NFFT_INT count, const double *s, double *value, double *slope)
{
  for (NFFT_INT i = 0; i < count; i += LANES) {
    const vec v = inverse_root(load(s + i)), quotient = load(value + i) * v;
    store(value + i, quotient);
    if (slope)
      store(slope + i, (load(slope + i) - quotient * v) * v);
  }
}

/* By erfc, which is within 1e-17 of its limits at the two ends. */
static void fade(const radial *kernel, NFFT_INT count, const double *s, double *value,
                 double *slope)
{
  const double rate = 12 / (kernel->fade_to - kernel->fade_from);
  for (NFFT_INT i = 0; i < count; i++) {
    if (s[i] <= kernel->fade_from * kernel->fade_from)
      continue;
    const double r = sqrt(s[i]), z = rate * (r - kernel->fade_from) - 6, kept = erfc(z) / 2;
    if (slope)
      slope[i] = z < 6 ? slope[i] * kept - value[i] * rate * exp(-z * z) / (sqrt(PI) * r) : 0;
    value[i] = z < 6 ? value[i] * kept : 0;
  }
}

/* For whole vectors. The results at s = 0, and from `limit` on, are left undefined. */
static void kernel_values(const radial *kernel, NFFT_INT count, const double *s, double limit,
                          double *value, double *slope)
{
#define FORMULA(kind)                                                                              \
  case kind:                                                                                       \
    apply_formula(kind, kernel->c, count, s, value, slope);                                        \
    break
  switch (kernel->kind) {
    FORMULA(GAUSSIAN);
    FORMULA(MULTIQUADRIC);
    FORMULA(INVERSE_MULTIQUADRIC);
    FORMULA(LOGARITHM);
    FORMULA(THINPLATE_SPLINE);
    FORMULA(ONE_OVER_SQUARE);
    FORMULA(ONE_OVER_MODULUS);
    FORMULA(ONE_OVER_X);
    FORMULA(INVERSE_MULTIQUADRIC3);
    FORMULA(SINC_KERNEL);
    FORMULA(COSC);
    FORMULA(KCOT);
    FORMULA(ONE_OVER_CUBE);
    FORMULA(LOG_SIN);
    FORMULA(LAPLACIAN_RBF);
  case CUSTOM:
    call_function(kernel, count, s, limit, value, slope);
  }
#undef FORMULA
  if (kernel->fade_to > 0)
    fade(kernel, count, s, value, slope);
  if (kernel->odd)
    divide_by_distance(count, s, value, slope);
}

#endif
