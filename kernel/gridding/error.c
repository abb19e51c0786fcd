#include "gridding/error.h"

/* The root mean square of 2 pi k / n: how large a derivative by the grid's position is. */
static double mean_slope(axis_size size)
{
  const double N = (double)size.N;
  return 2 * PI * sqrt(fmax(N * N + (size.N % 2 ? -1 : 2), 6) / 12) / (double)size.n;
}

window_quality X(axis_quality)(const problem *p, int t, axis_size size)
{
  window_quality q = X(window_estimate)(size);
  if (p->profile)
    q.aliasing *= sqrt(fmax(1, fmin(p->profile->at_edge[t], 1 / q.edge_share)));
  /* The window's slope ends in a step. Its aliases are up to this much higher than the window's,
   * as measured beside the steps, for widths from 2 to 18 and sigma from 1.125 to 16. */
  if (p->gradient)
    q.aliasing *= (5.2 - 5.6 * band_edge(size)) * size.width / mean_slope(size);
  return q;
}

double X(amplification)(const problem *p, const window_quality *quality)
{
  double evenly = 1, centre = 1, log_range = 0, mean = 0;
  for (int t = 0; t < p->rank; t++)
    evenly *= quality[t].amplification, centre *= quality[t].centre,
        log_range = fmax(log_range, quality[t].log_range);
  if (!p->profile)
    return evenly;
  const double step = exp(2 * p->rank * log_range / PROFILE_BINS);
  for (int bin = PROFILE_BINS - 1; bin >= 0; bin--)
    mean = (mean + p->profile->radial[bin]) * step;
  return centre * sqrt(mean);
}

/* The squared error is a mean of independent terms: no more of them than there
 * are separate nodes, nor than coefficients at the band's edge. One term alone
 * exceeds 4^2 times its mean with probability exp(-16). */
double X(error_margin)(const problem *p, crowd crowding, double edge_share)
{
  const double terms = fmin(1 / crowding.chance, fmax(1, edge_share * (double)p->N_total /
                                                             (is_mirrored(p->basis) ? 4 : 2)));
  return 1.2 + 2.8 / sqrt(terms);
}

/* Rounding errors are in units of the precision's epsilon. Their weights lie 10 % or
 * more above what each precision shows against the next, for sigma from 1.25 to 2.5.
 * In long double the window is made with no digits to spare, and so its scale is off. */
#ifdef NFFT_PRECISION_LONG_DOUBLE
static const double tap_weight = 1.5, fft_weight = 0.12, scale_error = 10;
#else
static const double tap_weight = 0.4, fft_weight = 0.08, scale_error = 0;
#endif
static const double addition_weight = 0.015;

/* On two axes or more, many taps are so small that a large sum drops them. With equal values that
 * loses up to this much for each node that reaches it, as measured for widths from 6 to 18. */
static const double dropped_weight = sizeof(real) == sizeof(float) ? 0.009 : 0.005;

/* The adjoint rounds a grid value once for each node that reaches it. Those errors are independent,
 * unless the values are equal. `on_grid` is the square of their amplification. */
static double addition_error(const grid_design *g, const problem *p, crowd crowding, double on_grid,
                             double margin)
{
  const double M = (double)p->nodes.M, copies = (double)(g->rank == 1 ? g->copies : 1);
  const double most = g->run ? fmin((double)g->run, M / copies) : M / copies;
  double neighbours = crowding.chance * M, laps = 1;
  for (int t = 0; t < g->rank; t++) {
    const axis_size axis = g->axis[t];
    neighbours *= fmax(1, fmin(1, axis.width / (double)axis.n) * (double)axis.N);
    /* A window may wrap round a short axis several times. On the last one it runs into the halo. */
    laps *= t + 1 < g->rank ? fmax(1, axis.width / (double)g->points[t]) : 1;
  }
  const double reaching = fmin(neighbours / copies, most) * laps;
  const double alike = alike_weight * fmin(crowding.coinciding, most) * laps;
  /* Even equal nodes reach several grid points, whose sums round independently. */
  return hypot(fmin(margin, alike_margin) * sqrt(addition_weight * reaching),
               alike_margin * alike) *
             sqrt(on_grid) +
         (g->rank > 1 ? dropped_weight * reaching : 0);
}

/* Equal values on nodes that are dense, but apart, sum to low frequencies, which the window passes
 * best. The grid's squares are then larger by this factor, for a result of the same size. */
static double smooth_gain(const grid_design *g, const window_quality *quality, const problem *p,
                          crowd crowding)
{
  const double together = crowding.chance * (double)p->nodes.M;
  const double few = 6; /* in a box: the sample cannot tell so many from one */
  double gain = 1;
  for (int t = 0; t < g->rank && quality[t].centre > 0; t++)
    gain *= (double)g->axis[t].N / (double)g->axis[t].n / (quality[t].centre * quality[t].centre);
  return 1 + fmax(gain - 1, 0) * fmax(1 - fmax(few, crowding.coinciding) / fmax(together, 1), 0);
}

double X(error_bound)(const grid_design *g, const window_quality *quality, const problem *p,
                      crowd crowding)
{
  double sum = 0, squares = 0, share = 1, taps = 0, cells = 1, slope = 1;
  for (int t = 0; t < g->rank; t++) {
    const window_quality q = quality[t];
    sum += q.aliasing * (1 + sum);
    squares += q.aliasing * q.aliasing * (1 + squares);
    share = fmin(share, q.edge_share);
    slope = p->gradient ? fmin(slope, mean_slope(g->axis[t])) : 1;
    taps += 1 + q.amplification * q.amplification;
    cells *= (double)g->axis[t].n;
  }
  /* The axes' errors multiply each coefficient by 1 + e_t. They add like independent
   * ones only if they differ from node to node or from mode to mode. */
  const double aliasing = sqrt(0.75 * squares + 0.25 * sum * sum);
  const double amplification = X(amplification)(p, quality);
  const double on_grid = 1 + amplification * amplification * smooth_gain(g, quality, p, crowding);
  const double rounding = sqrt(tap_weight * taps + fft_weight * log2(cells) * on_grid) / slope;
  const double margin = X(error_margin)(p, crowding, share);
  const double adding = addition_error(g, p, crowding, on_grid, margin);
  if (!isfinite(aliasing + rounding))
    return INFINITY;
  return hypot(margin * hypot(aliasing, REAL_EPSILON * rounding),
               REAL_EPSILON * hypot(adding, scale_error * g->rank));
}
