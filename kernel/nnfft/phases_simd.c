/* The kernels of phases.h, a point to a lane. */
#include "nnfft/phases.h"

#include "base/integers.h"
#include "base/phase_simd.h"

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

ALWAYS_INLINE wide_vec add_turns(wide_vec phase, const wide_vec *a, const node_list *b, NFFT_INT l,
                                 bool tame)
{
  for (int t = 0; t < b->d; t++) {
    phase += fractions(a[t], node_coordinate(b, l, t), tame);
    phase -= nearest(phase);
  }
  return phase;
}

/* The points from j on, by coordinate. The last one fills the spare lanes. */
ALWAYS_INLINE void load_points(phase_rule rule, const node_list *a, NFFT_INT j,
                               wide_vec *coordinates)
{
  for (int t = 0; t < rule.d; t++) {
    wide_vec values = {0};
    UNROLLED_FOR (int lane = 0; lane < WIDE_LANES; lane++)
      LANE(values, lane) = node_coordinate(a, min_int(j + lane, a->M - 1), t);
    coordinates[t] = rule.conjugate ? -values : values;
  }
}

static void turn(phase_rule rule, const node_list *a, const wide *origin, const wide *point,
                 cplx *value)
{
  const node_list b = wide_nodes(point, 1, rule.d);
  wide_vec coordinates[rule.d], start = {0};
  if (origin) {
    const node_list shift = wide_nodes(origin, 1, rule.d);
    load_points(rule, &shift, 0, coordinates);
    start = -add_turns(start, coordinates, &b, 0, rule.tame);
  }
  for (NFFT_INT j = 0; j < a->M; j += WIDE_LANES) {
    load_points(rule, a, j, coordinates);
    const phasors z = turned_phasors(rule.tame ? add_turns(start, coordinates, &b, 0, true)
                                               : add_turns(start, coordinates, &b, 0, false));
    for (NFFT_INT lane = 0; lane < min_int(WIDE_LANES, a->M - j); lane++) {
      const wide re = value[j + lane].re, im = value[j + lane].im;
      value[j + lane] = (cplx){(real)(re * LANE(z.re, lane) - im * LANE(z.im, lane)),
                               (real)(re * LANE(z.im, lane) + im * LANE(z.re, lane))};
    }
  }
}

ALWAYS_INLINE phasors sum_lanes(const wide_vec *coordinates, const node_list *b, const cplx *in,
                                bool tame)
{
  long_sum total = {0};
  for (NFFT_INT first = 0; first < b->M; first += PLAIN_TERMS) {
    phasors part = {0};
    for (NFFT_INT l = first; l < min_int(first + PLAIN_TERMS, b->M); l++) {
      const phasors z = turned_phasors(add_turns((wide_vec){0}, coordinates, b, l, tame));
      const wide re = in[l].re, im = in[l].im;
      part.re += z.re * re - z.im * im, part.im += z.im * re + z.re * im;
    }
    add(&total, part);
  }
  return total.sum;
}

static void sum(phase_rule rule, const node_list *a, const node_list *b, const cplx *in, cplx *out)
{
  wide_vec coordinates[MAX_DIMENSION];
  for (NFFT_INT j = 0; j < a->M; j += WIDE_LANES) {
    load_points(rule, a, j, coordinates);
    const phasors total =
        rule.tame ? sum_lanes(coordinates, b, in, true) : sum_lanes(coordinates, b, in, false);
    for (NFFT_INT lane = 0; lane < min_int(WIDE_LANES, a->M - j); lane++)
      out[j + lane] = (cplx){(real)LANE(total.re, lane), (real)LANE(total.im, lane)};
  }
}

const phase_kernels ISA(phase_kernels) = {THIS_SIMD, turn, sum};
