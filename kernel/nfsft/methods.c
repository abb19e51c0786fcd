#include "nfsft/methods.h"

#include "base/status.h"

/* An angle's own rounding costs N units. A recurrence's errors add up as a random walk, and are
 * magnified by 1 / angle near the poles, and on the sphere near the equator too. The weights lie
 * above what double shows against long double, for degrees from 1 to 1024. */
static double rounding_of(const problem *p, const harmonics *h)
{
  const double N = (double)h->N + 1, step = h->rotations ? PI : PI / 2;
  const double to_steps = (double)(2 * PI_LONG / full_turn(h)) / step, nearest = 1 / (N * step);
  const NFFT_INT d = p->nodes.d, polar = coordinate_of(h, 0);
  const double shift = 0x3p51; /* adding it rounds to a whole number */
  double squares = 0, largest = 0;
  for (const real *x = p->nodes.x; p->nodes.M && x < p->nodes.x + d * p->nodes.M; x += d) {
    const double place = (double)x[polar] * to_steps, distance = place - ((place + shift) - shift);
    const double size = fabs((double)x[0]) + fabs((double)x[1]) + (d > 2 ? fabs((double)x[2]) : 0);
    squares += 1 / (distance * distance + nearest * nearest);
    largest = size > largest ? size : largest;
  }
  const double magnified = sqrt(squares / fmax((double)p->nodes.M, 1)) / step;
  const double periods = h->square ? 0 : largest / (2 * PI); /* the period, too, is rounded */
  const double chance = 1 + 2 / sqrt((double)p->nodes.M + 1);
  return ldexp(chance * (N * (0.4 + 0.45 * periods) + 0.4 * sqrt(N) * magnified), 1 - WIDE_DIGITS) +
         3 * REAL_EPSILON;
}

nfft_status X(make_harmonic_sums)(const problem *p, method **made)
{
  const harmonics *h = p->extras;
  const double rounding = rounding_of(p, h);
  if (p->gradient && p->method == NFFT_METHOD_DIRECT)
    return REPORT(NFFT_ERROR_ARGUMENT,
                  "the method is direct sums, and those give no gradient on the sphere");
  if (p->method == NFFT_METHOD_DIRECT || h->N == 0)
    return X(make_direct_harmonics)(p, rounding, made);
  const double *option = p->option;
  if (p->method || p->gradient || p->width || p->window || p->source ||
      option[NFFT_OPTION_OVERSAMPLING] > 0 || option[NFFT_OPTION_ROUTE] > 0)
    return X(make_torus)(p, rounding, made);
  const estimate direct = X(estimate_direct_harmonics)(p), fast = X(estimate_torus)(p, rounding);
  const bool by_sums =
      direct.bytes <= p->memory_limit &&
      direct.nanoseconds <= fast.nanoseconds * (fast.bytes <= p->memory_limit ? 1 : worth_waiting);
  return (by_sums ? X(make_direct_harmonics) : X(make_torus))(p, rounding, made);
}
