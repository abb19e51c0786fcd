/* Random problems for every transform, each held to all that support/promises.h lists.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/promises.h"
#include "support/instruction_sets.h"
#include "support/random.h"

#include <math.h>

/* Coefficients times nodes. Any plan may end in direct sums, and many must be worth threads. */
static const double most_terms = BY_PRECISION(1e6, 1e6, 1e4);

static NFFT_INT count_nodes(double coefficients, double share)
{
  const double most = fmax(1, fmin(8000, share * most_terms / coefficients));
  return random_one_in(40) ? 0 : random_one_in(3) ? (NFFT_INT)most : up_to(most);
}

/* Cubes and thin boxes, with about so many coefficients at most. Gives the dimension. */
static int draw_box(struct outline *o, double most, double share)
{
  const int dimensions[] = {1, 1, 1, 2, 2, 2, 3, 3, 4}, d = RANDOM_CHOICE(dimensions);
  const bool cube = random_one_in(2);
  const int first = (int)random_below(d);
  double count = 1;
  for (int i = 0; i < d; i++) {
    NFFT_INT *N = o->shape.N + (first + i) % d;
    *N = up_to(cube ? pow(most, 1.0 / d) : most / count), count *= (double)*N;
    *N += o->family == SINES;
  }
  o->shape.M = count_nodes(count, d > 3 ? share / 30 : share);
  o->shape.M = d > 3 ? o->shape.M % 100 : o->shape.M;
  return d;
}

static void draw_conventions(struct outline *o)
{
  if (random_one_in(8))
    o->shape.layout = random_one_in(2) ? OUTSIDE : EXTREME;
  if (random_one_in(3))
    o->shape.period = random_logarithmic(1e-3, 1e3);
  if (o->family != COSINES && o->family != SINES && o->family != FIELD)
    o->shape.sign = random_one_in(2) ? 1 : -1;
  if (o->family == COMPLEX_VALUES || o->family == REAL_VALUES || o->family == FIELD)
    o->shape.order = (nfft_order)random_below(2);
}

/* One tolerance in ten or so is finer than the manual promises. */
static struct settings draw_settings(double finest)
{
  const nfft_method methods[] = {NFFT_METHOD_AUTO,     NFFT_METHOD_AUTO,     NFFT_METHOD_GRIDDING,
                                 NFFT_METHOD_GRIDDING, NFFT_METHOD_GRIDDING, NFFT_METHOD_DIRECT};
  struct settings s = {random_logarithmic(finest / (random_one_in(3) ? 100 : 1), 0.1)};
  s.method = RANDOM_CHOICE(methods);
  s.simd = (nfft_simd)random_below(widest_simd() + 1);
  return s;
}

/* Now and then forces the window, which may put any tolerance out of reach. */
static void check_with_windows(struct outline o, struct settings s, double finest)
{
  const bool forced = s.method == NFFT_METHOD_GRIDDING && random_one_in(4);
  if (forced) {
    s.oversampling = random_one_in(2) ? random_logarithmic(1.125, 3) : 0;
    s.width = random_one_in(2) ? 2 + (int)random_below(o.shape.N[2] ? 7 : 15) : 0;
  }
  /* The other windows are slow to plan and to run. */
  if (forced && !o.slope && !o.shape.N[2] && o.shape.M < 300 && (o.family != CROSS || o.J < 2)) {
    s.window = (nfft_window)random_below(NFFT_WINDOW_SINC_POWER + 1);
    s.source = (nfft_window_source)random_below(NFFT_SOURCE_FULL + 1);
    s.density = s.source == NFFT_SOURCE_TABLE ? 1 << (4 + random_below(8)) : 0;
  }
  check_promises(o, s, !forced && s.tolerance >= finest);
}

static void check_box(enum family family, bool gradient)
{
  struct outline o = draw_outline(family);
  const int d = draw_box(&o, random_one_in(8) ? most_terms / 25 : sqrt(most_terms) * 4, 1);
  draw_conventions(&o);
  o.slope = gradient ? 1 + (int)random_below(d) : 0;
  check_with_windows(o, draw_settings(tolerance_limit(d)), tolerance_limit(d));
}

static void complex_values(void)
{
  check_box(COMPLEX_VALUES, false);
}

static void real_values(void)
{
  check_box(REAL_VALUES, false);
}

/* On one axis the planner then takes a polynomial for each cell. */
static void dense_lines(void)
{
  struct outline o = draw_outline(random_one_in(3) ? REAL_VALUES : COMPLEX_VALUES);
  o.shape.N[0] = up_to(sqrt(most_terms) / 3);
  o.shape.M = (NFFT_INT)(fmin(60000, most_terms / (double)o.shape.N[0]) / random_logarithmic(1, 4));
  draw_conventions(&o);
  struct settings s = draw_settings(tolerance_limit(1));
  s.method = NFFT_METHOD_AUTO;
  check_promises(o, s, s.tolerance >= tolerance_limit(1));
}

static void gradients(void)
{
  check_box(COMPLEX_VALUES, true);
}

static void cosines_and_sines(void)
{
  check_box(random_one_in(2) ? COSINES : SINES, false);
}

static enum family any_box(void)
{
  const enum family families[] = {COMPLEX_VALUES, COMPLEX_VALUES, REAL_VALUES, COSINES, SINES};
  return RANDOM_CHOICE(families);
}

/* The planner may put the axes in another order, and sum the short ones directly. */
static void short_axes(void)
{
  struct outline o = draw_outline(any_box());
  const int d = 2 + (int)random_below(5);
  const NFFT_INT longest = random_below(d);
  double count = 1;
  for (int t = 0; t < d; t++)
    count *= (double)(o.shape.N[t] = t == longest ? 1 : up_to(3));
  count *= (double)(o.shape.N[longest] =
                        1 + (NFFT_INT)(random_logarithmic(1, 8) * sqrt(most_terms) / count));
  for (int t = 0; t < d; t++)
    o.shape.N[t] += o.family == SINES;
  o.shape.M = count_nodes(count, 2);
  draw_conventions(&o);
  o.slope = o.family == COMPLEX_VALUES && random_one_in(3) ? 1 + (int)random_below(d) : 0;
  struct settings s = draw_settings(tolerance_limit(d));
  s.method = NFFT_METHOD_AUTO;
  check_promises(o, s, s.tolerance >= tolerance_limit(d));
}

static void in_place(void)
{
  struct outline o = draw_outline(random_one_in(3) ? REAL_VALUES : COMPLEX_VALUES);
  const int d = draw_box(&o, most_terms / 25, 0.3);
  draw_conventions(&o);
  struct settings s = draw_settings(tolerance_limit(d));
  s.method = NFFT_METHOD_IN_PLACE;
  check_promises(o, s, s.tolerance >= tolerance_limit(d));
}

static void taylor_expansions(void)
{
  struct outline o = draw_outline(random_one_in(3) ? REAL_VALUES : COMPLEX_VALUES);
  const int d = 1 + random_one_in(3);
  for (int t = 0; t < d; t++)
    o.shape.N[t] = up_to(d == 1 ? sqrt(most_terms) : 12);
  o.shape.M = count_nodes(d == 1 ? 500 : 5000, 1);
  draw_conventions(&o);
  struct settings s = draw_settings(tolerance_limit(d));
  s.method = d == 1 && random_one_in(2) ? NFFT_METHOD_TWO_POINT_TAYLOR : NFFT_METHOD_TAYLOR;
  s.oversampling = random_one_in(4) ? random_logarithmic(0.4, 3) : 0;
  check_promises(o, s, s.oversampling == 0 && s.tolerance >= tolerance_limit(d));
}

static void scattered_frequencies(void)
{
  struct outline o = draw_outline(SCATTERED);
  const int d = 1 + (int)random_below(3);
  for (int t = 0; t < d; t++)
    o.shape.N[t] = up_to(d == 1 ? 3000 : d == 2 ? 50 : 8);
  o.L = count_nodes(500, 0.3), o.shape.M = count_nodes((double)o.L + 100, 0.3);
  o.shape.sign = random_one_in(2) ? 1 : -1;
  if (random_one_in(2))
    o.v_centre = random_logarithmic(1e-2, 1e4), o.x_centre = -random_logarithmic(1e-2, 1e4);
  const struct settings s = draw_settings(5 * tolerance_limit(d));
  check_promises(o, s, s.tolerance >= 5 * tolerance_limit(d));
}

static void crosses(void)
{
  struct outline o = draw_outline(CROSS);
  const int d = 2 + random_one_in(3);
  o.shape.N[0] = o.shape.N[1] = 1, o.shape.N[2] = d - 2;
  o.J = (int)random_below(d == 2 ? BY_PRECISION(8, 8, 5) : BY_PRECISION(5, 5, 3));
  o.shape.M = count_nodes(ldexp(100, o.J), 1);
  draw_conventions(&o);
  check_with_windows(o, draw_settings(2 * tolerance_limit(d)), 2 * tolerance_limit(d));
}

static void fields(void)
{
  struct outline o = draw_outline(FIELD);
  const int d = draw_box(&o, sqrt(most_terms), 0.05);
  draw_conventions(&o);
  o.cycles = random_logarithmic(1e-3, 10);
  if (random_one_in(2))
    o.v_centre = random_logarithmic(1e-2, 1e4), o.x_centre = random_logarithmic(1e-2, 1e3);
  check_with_windows(o, draw_settings(2 * tolerance_limit(d)), 2 * tolerance_limit(d));
}

static void polynomials(void)
{
  struct outline o = draw_outline(POLYNOMIALS);
  o.shape.N[0] = 1, o.J = (int)up_to(BY_PRECISION(150, 150, 40)) - 1;
  o.recurrence = (enum recurrence)random_below(RECURRENCE_COUNT);
  const double finest = fmax(1e-20 * o.J * o.J, 20 * EPSILON);
  const struct settings s = draw_settings(finest);
  check_promises(o, s, s.tolerance >= finest);
}

static void sphere(void)
{
  struct outline o = draw_outline(random_one_in(3) ? REAL_SPHERE : SPHERE);
  o.shape.N[0] = o.shape.N[1] = 1, o.J = (int)up_to(BY_PRECISION(40, 40, 12)) - 1;
  o.shape.M = count_nodes((o.J + 10) * (o.J + 10), 0.2);
  o.slope = o.family == SPHERE && random_one_in(3) ? 1 + (int)random_below(2) : 0;
  const double finest = BY_PRECISION(1e-6, 3e-16 * o.J + 5e-15, 1e-17);
  struct settings s = draw_settings(finest);
  if (s.method == NFFT_METHOD_DIRECT && o.slope)
    s.method = NFFT_METHOD_AUTO;
  if (s.method == NFFT_METHOD_GRIDDING)
    s.route = (nfft_route)random_below(NFFT_ROUTE_FPT + 1);
  check_with_windows(o, s, finest);
}

static void rotations(void)
{
  struct outline o = draw_outline(ROTATIONS);
  o.shape.N[0] = o.shape.N[1] = o.shape.N[2] = 1, o.J = (int)random_below(BY_PRECISION(7, 7, 4));
  o.shape.M = count_nodes(pow(o.J + 3, 3), 0.05);
  check_with_windows(o, draw_settings(tolerance_limit(3)), tolerance_limit(3));
}

RANDOM_TEST(complex_values, 24)
RANDOM_TEST(real_values, 12)
RANDOM_TEST(dense_lines, 16)
RANDOM_TEST(gradients, 12)
RANDOM_TEST(short_axes, 8)
RANDOM_TEST(in_place, 8)
RANDOM_TEST(taylor_expansions, 8)
RANDOM_TEST(cosines_and_sines, 16)
RANDOM_TEST(scattered_frequencies, 12)
RANDOM_TEST(crosses, 8)
RANDOM_TEST(fields, 8)
RANDOM_TEST(polynomials, 8)
RANDOM_TEST(sphere, 12)
RANDOM_TEST(rotations, 8)
