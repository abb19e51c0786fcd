/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "nodes.h"

#include "random.h"

#include <math.h>

enum {
  SPOKE_LENGTH = 50
};

const char *layout_name(enum layout layout)
{
  static const char *const names[LAYOUT_COUNT] = {
      "uniform", "clustered", "radial",  "ascending", "equal",   "edge",
      "on-grid", "half-way",  "outside", "extreme",   "lattice", "line",
  };
  return names[layout];
}

static real at_most_an_ulp_off(long double x)
{
  const real towards[] = {-INFINITY, (real)x, INFINITY};
  return MATH(nextafter)((real)x, RANDOM_CHOICE(towards));
}

static real any_magnitude(void)
{
  const real corners[] = {REAL_MAX,
                          REAL_TRUE_MIN,
                          0,
                          (real)0x1p31,
                          (real)0x1p63,
                          (real)(1 / EPSILON),
                          (real)(0.5 / EPSILON) + (real)0.5};
  if (random_one_in(4))
    return random_one_in(2) ? RANDOM_CHOICE(corners) : -RANDOM_CHOICE(corners);
  const int range = random_one_in(2) ? 70 : ilogbl(REAL_MAX);
  const int exponent = (int)random_below(2 * (NFFT_INT)range) - range;
  return (real)ldexpl(random_centered(), exponent);
}

/* In periods. */
static long double clustered(NFFT_INT j, int t)
{
  const long double centers[] = {0.5L, 0, 0.1L * (t + 1)};
  return j % 50 == 49 ? random_centered() : centers[j % 3] + random_centered() / 256;
}

/* In periods. */
static long double grid_point(NFFT_INT n, long double shift)
{
  const NFFT_INT l = random_below(n + 1) - n / 2;
  return (l + shift) / n;
}

/* In periods. */
static long double lattice_point(NFFT_INT j, NFFT_INT M, int d, int t)
{
  const NFFT_INT side = (NFFT_INT)ceil(pow((double)M, 1.0 / d) - 1e-9);
  for (int u = t + 1; u < d; u++)
    j /= side;
  const NFFT_INT l = j % side - side / 2;
  return (long double)l / side;
}

static void fill_line(real *x, NFFT_INT M, int d, double period)
{
  for (int t = 0; t < d; t++) {
    const long double start = random_centered(), slope = random_one_in(3) ? 0 : random_centered();
    for (NFFT_INT j = 0; j < M; j++) /* multiples of the golden ratio fill it evenly */
      x[d * j + t] = (real)(period * (start / 2 + slope * remainderl(0.6180339887498948L * j, 1)));
  }
}

void nodes_fill(real *x, NFFT_INT M, int d, enum layout layout, const NFFT_INT *n, double period)
{
  if (layout == COLLINEAR) {
    fill_line(x, M, d, period);
    return;
  }
  for (int t = 0; t < d; t++) {
    long double held = 0;
    for (NFFT_INT j = 0; j < M; j++) {
      const long double uniform = period * random_centered();
      if (j == 0 || (layout == RADIAL && j % SPOKE_LENGTH == 0))
        held = uniform;
      real *coordinate = &x[d * j + t];
      switch (layout) {
      case CLUSTERED:
        *coordinate = (real)(period * clustered(j, t));
        break;
      case RADIAL:
        *coordinate = (real)(held * (j % SPOKE_LENGTH) / SPOKE_LENGTH);
        break;
      case ASCENDING:
        *coordinate = (real)(t > 0 ? uniform : (period * (j + 0.5L) + uniform) / M - period / 2);
        break;
      case EQUAL:
        *coordinate = (real)held;
        break;
      case EDGES:
        *coordinate = at_most_an_ulp_off(period * grid_point(2, 0));
        break;
      case ON_GRID:
      case HALF_WAY:
        *coordinate = at_most_an_ulp_off(period * grid_point(n[t], layout == ON_GRID ? 0 : 0.5L));
        break;
      case OUTSIDE:
        *coordinate = (real)(uniform * random_logarithmic(2, 2e6));
        break;
      case EXTREME:
        *coordinate = any_magnitude();
        break;
      case EQUISPACED:
        *coordinate = (real)(period * lattice_point(j, M, d, t));
        break;
      default:
        *coordinate = (real)uniform;
      }
    }
  }
}
