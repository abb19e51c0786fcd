#include "density/envelope.h"

#include <float.h>

enum {
  SWEEPS = 5 /* Jacobi's method converges quadratically; the bounds hold for any axes */
};

/* Turns the axes i and j so that the points' coordinates along them are uncorrelated. */
static void rotate(const vector3 *moments, vector3 *axis, int i, int j)
{
  const vector3 a = axis[i], b = axis[j];
  const vector3 of_a = {dot(moments[0], a), dot(moments[1], a), dot(moments[2], a)};
  const vector3 of_b = {dot(moments[0], b), dot(moments[1], b), dot(moments[2], b)};
  const double mixed = dot(a, of_b), excess = (dot(a, of_a) - dot(b, of_b)) / 2;
  if (fabs(mixed) <= DBL_EPSILON * fabs(excess))
    return;
  const double tangent = mixed / (excess + copysign(hypot(excess, mixed), excess));
  axis[i] = unit(moved(a, tangent, b)), axis[j] = unit(moved(b, -tangent, a));
}

static void find_axes(envelope *e, const vector3 *point, NFFT_INT count)
{
  vector3 mean = {0, 0, 0}, moments[3] = {{0, 0, 0}};
  for (NFFT_INT i = 0; i < count; i++)
    mean = moved(mean, 1, minus(point[i], point[0]));
  e->centre = moved(point[0], 1 / (double)count, mean);
  for (NFFT_INT i = 0; i < count; i++) {
    const vector3 u = minus(point[i], e->centre);
    moments[0] = moved(moments[0], u.x, u), moments[1] = moved(moments[1], u.y, u);
    moments[2] = moved(moments[2], u.z, u);
  }
  for (int t = 0; t < 3; t++)
    e->axis[t] = (vector3){t == 0, t == 1, t == 2};
  for (int i = 0; i < 3 * SWEEPS; i++)
    rotate(moments, e->axis, i % 3, (i + 1) % 3);
}

/* Sets u, and gives u.u - slope.u. */
static double residual(const envelope *e, vector3 point, double *u)
{
  double sum = 0;
  for (int t = 0; t < 3; t++) {
    u[t] = dot(e->axis[t], minus(point, e->centre));
    sum += u[t] * (u[t] - e->slope[t]);
  }
  return sum;
}

/* Least squares, which fall apart by the axes since the coordinates are uncorrelated. */
static void improve_ball(envelope *e, const vector3 *point, NFFT_INT count)
{
  double u[3], square[3] = {0}, product[3] = {0}, sum[3] = {0}, mean = 0;
  for (NFFT_INT i = 0; i < count; i++) {
    const double rest = residual(e, point[i], u);
    mean += rest / (double)count;
    for (int t = 0; t < 3; t++)
      square[t] += u[t] * u[t], product[t] += u[t] * rest, sum[t] += u[t];
  }
  /* A thickness that may be rounding alone tells nothing. */
  const double noise = DBL_EPSILON * DBL_EPSILON * (double)count * dot(e->centre, e->centre) +
                       1e-24 * (square[0] + square[1] + square[2]);
  for (int t = 0; t < 3; t++)
    e->slope[t] += square[t] > noise ? (product[t] - mean * sum[t]) / square[t] : 0;
}

envelope X(envelope_of)(const vector3 *point, NFFT_INT count)
{
  envelope e = {.low = {INFINITY, INFINITY, INFINITY},
                .high = {-INFINITY, -INFINITY, -INFINITY},
                .level = INFINITY};
  find_axes(&e, point, count);
  for (int round = 0; round < 2; round++) /* the second removes the first one's rounding */
    improve_ball(&e, point, count);
  for (NFFT_INT i = 0; i < count; i++) {
    double u[3];
    e.level = smaller(e.level, residual(&e, point[i], u));
    for (int t = 0; t < 3; t++)
      e.low[t] = smaller(e.low[t], u[t]), e.high[t] = larger(e.high[t], u[t]);
  }
  return e;
}
