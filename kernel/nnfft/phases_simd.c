/* The kernels of phases.h, a point to a lane. */
#include "nnfft/phases.h"

#include "base/integers.h"
#include "base/phase_simd.h"
#include "base/turns.h"

enum {
  PLAIN_TERMS = 8 /* that are added without compensation */
};

/* a b modulo 1. Beyond twice the digits, a product is a whole number. */
static wide wild_fraction(wide a, wide b)
{
  int a_exponent = 0, b_exponent = 0;
  a = WIDE(frexp)(a, &a_exponent), b = WIDE(frexp)(b, &b_exponent);
  if (a_exponent + b_exponent >= 2 * WIDE_DIGITS)
    return 0;
  a = WIDE(ldexp)(a, a_exponent + b_exponent);
  const wide product = a * b;
  return WIDE(remainder)(product, 1) + WIDE(remainder)(product_minus(a, b, product), 1);
}

ALWAYS_INLINE wide_vec fractions(wide_vec a, wide b, bool tame)
{
  wide_vec fraction = tame ? nearest(a * b) : a;
  UNROLLED_FOR (int lane = 0; lane < WIDE_LANES; lane++)
    LANE(fraction, lane) = tame ? product_minus(LANE(a, lane), b, LANE(fraction, lane))
                                : wild_fraction(LANE(a, lane), b);
  return fraction;
}

ALWAYS_INLINE wide_vec add_turns(wide_vec phase, const wide_vec *a, const real *b, int d, bool tame)
{
  for (int t = 0; t < d; t++) {
    phase += fractions(a[t], b[t], tame);
    phase -= nearest(phase);
  }
  return phase;
}

/* The points from j on, by coordinate. The last one fills the spare lanes. */
ALWAYS_INLINE void load_points(phase_rule rule, points a, NFFT_INT j, wide_vec *coordinates)
{
  for (int t = 0; t < rule.d; t++) {
    wide_vec values = {0};
    UNROLLED_FOR (int lane = 0; lane < WIDE_LANES; lane++)
      LANE(values, lane) = a.x[rule.d * min_int(j + lane, a.count - 1) + t];
    coordinates[t] = rule.conjugate ? -values : values;
  }
}

static void turn(phase_rule rule, points a, const real *origin, const real *b, cplx *value)
{
  wide_vec coordinates[rule.d], start = {0};
  if (origin) {
    load_points(rule, (points){origin, 1}, 0, coordinates);
    start = -add_turns(start, coordinates, b, rule.d, false);
  }
  for (NFFT_INT j = 0; j < a.count; j += WIDE_LANES) {
    load_points(rule, a, j, coordinates);
    const phasors z = turned_phasors(rule.tame ? add_turns(start, coordinates, b, rule.d, true)
                                               : add_turns(start, coordinates, b, rule.d, false));
    for (NFFT_INT lane = 0; lane < min_int(WIDE_LANES, a.count - j); lane++) {
      const wide re = value[j + lane].re, im = value[j + lane].im;
      value[j + lane] = (cplx){(real)(re * LANE(z.re, lane) - im * LANE(z.im, lane)),
                               (real)(re * LANE(z.im, lane) + im * LANE(z.re, lane))};
    }
  }
}

ALWAYS_INLINE phasors sum_lanes(const wide_vec *coordinates, int d, points b, const cplx *in,
                                bool tame)
{
  long_sum total = {0};
  for (NFFT_INT first = 0; first < b.count; first += PLAIN_TERMS) {
    phasors part = {0};
    for (NFFT_INT l = first; l < min_int(first + PLAIN_TERMS, b.count); l++) {
      const phasors z = turned_phasors(add_turns((wide_vec){0}, coordinates, b.x + d * l, d, tame));
      const wide re = in[l].re, im = in[l].im;
      part.re += z.re * re - z.im * im, part.im += z.im * re + z.re * im;
    }
    add(&total, part);
  }
  return total.sum;
}

static void sum(phase_rule rule, points a, points b, const cplx *in, cplx *out)
{
  wide_vec coordinates[MAX_DIMENSION];
  for (NFFT_INT j = 0; j < a.count; j += WIDE_LANES) {
    load_points(rule, a, j, coordinates);
    const phasors total = rule.tame ? sum_lanes(coordinates, rule.d, b, in, true)
                                    : sum_lanes(coordinates, rule.d, b, in, false);
    for (NFFT_INT lane = 0; lane < min_int(WIDE_LANES, a.count - j); lane++)
      out[j + lane] = (cplx){(real)LANE(total.re, lane), (real)LANE(total.im, lane)};
  }
}

const phase_kernels ISA(phase_kernels) = {THIS_SIMD, turn, sum};
