/* What NFFT 3's parameters mean to the planner. */
#include "classic/plans.h"
#include "nfft/taylor.h"
#include "window/sources.h"

enum {
  /* Up to this sum of the sizes, NFFT 3.5's direct sums lose fewer digits than gridding does. */
  EXACT_EXTENT = 32,
  CLASSIC_DENSITY = 1 << 20 /* NFFT 3.5's default tables grow to more than a gigabyte */
};

void X(get_version)(unsigned *major, unsigned *minor, unsigned *patch)
{
  *major = 3, *minor = 5, *patch = 3;
}

/* NFFT 3.5's names, and its default cut-offs for float, double and long double. */
static const struct {
  const char *name;
  int m[3];
} windows[] = {[NFFT_WINDOW_KAISER_BESSEL] = {"kaiserbessel", {4, 8, 9}},
               [NFFT_WINDOW_GAUSSIAN] = {"gaussian", {5, 13, 17}},
               [NFFT_WINDOW_B_SPLINE] = {"bspline", {11, 11, 11}},
               [NFFT_WINDOW_SINC_POWER] = {"sinc", {11, 11, 13}}};

const char *X(get_window_name)(void)
{
  return windows[classic_window].name;
}

NFFT_INT X(get_default_window_cut_off)(void)
{
  return windows[classic_window]
      .m[(sizeof(real) > sizeof(float)) + (sizeof(real) > sizeof(double))];
}

/* On so small a grid NFFT 3.5's results are those of its direct sums. */
static bool is_exact(const grid_members *grid)
{
  bool exact = false;
  for (int t = 0; t < *grid->d; t++)
    exact |= (*grid->N)[t] <= *grid->m || (*grid->n)[t] <= 2 * *grid->m + 2;
  return exact;
}

bool X(follows_nodes)(const grid_members *grid)
{
  return !grid->n || !(*grid->flags & STORED_NODES) || is_exact(grid);
}

/* NFFT 3.5.3, with its Kaiser-Bessel window, errs on random data by 0.9 to 1.5 times
 * (0.3 + 2.2 r^2) exp(-2 pi m r) on each axis, where r^2 = 1 - 1/sigma; as measured for
 * sigma from 1.125 to 4. The tolerance is well below, for data that is not random. At low
 * frequencies it errs by as little as 0.2 exp(-pi m (2 - 1/sigma)), and we by under a tenth of the
 * tolerance, which is therefore at most twice that exponential. Its rounding is at least `ulps` on
 * each axis. Without oversampling its results are wrong, and ours are those for sigma = 2. */
double X(classic_tolerance)(NFFT_INT d, const real *sigma, double m)
{
  const double share = 0.4, ulps = sizeof(real) == sizeof(float) ? 4 : 11, coarsest = 1e-2;
  double squares = 0;
  for (int t = 0; t < d; t++) {
    const double room = sigma[t] > 1 ? 1 - 1 / (double)sigma[t] : 0.5;
    const double error = fmin(share * (0.3 + 2.2 * room) * exp(-2 * PI * m * sqrt(room)),
                              2 * exp(-PI * m * (1 + room)));
    squares += error * error;
  }
  return fmin(fmax(sqrt(squares), ulps * sqrt((double)d) * REAL_EPSILON), coarsest);
}

void X(describe_classic)(problem *p, const grid_members *grid)
{
  if (!grid->n)
    return;
  const NFFT_INT d = *grid->d, *N = *grid->N, *n = *grid->n, m = *grid->m, K = *grid->K;
  p->tolerance = X(classic_tolerance)(d, *grid->sigma, is_exact(grid) ? INFINITY : (double)m);
  const bool expands = p->method == NFFT_METHOD_TAYLOR ||
                       p->method == NFFT_METHOD_TWO_POINT_TAYLOR || (!p->method && p->terms);
  bool configured = classic_window != NFFT_WINDOW_KAISER_BESSEL && !is_exact(grid) && !p->gradient;
  NFFT_INT extent = 0;
  for (int t = 0; t < d; t++)
    configured &= n[t] > N[t], extent += N[t];
  if (!expands && !p->window && !p->source && !configured) {
    if (is_exact(grid) && extent <= EXACT_EXTENT && !p->method && !p->width && !(p->sigma[0] > 0) &&
        !p->grid[0])
      p->method = NFFT_METHOD_DIRECT;
    return;
  }
  /* A named scheme runs with the plan's own n and m. NFFT 3.5 reaches 2m + 2 points. */
  for (int t = 0; t < p->rank && !(p->option[NFFT_OPTION_OVERSAMPLING] > 0); t++)
    p->sigma[t] = (double)n[p->coordinate[t]] / (double)p->N[t];
  if (expands) {
    p->terms = p->terms ? p->terms : (int)max_int(min_int(m, MAX_TAYLOR_TERMS), 1);
    return;
  }
  p->width = p->width ? p->width : (int)min_int(2 * m + 2, MAX_WIDTH);
  if (!p->window && !is_fast_gaussian(p->source))
    p->window = classic_window;
  if (!p->density && K > 0)
    p->density = min_int(ceil_div(K, m + 2), CLASSIC_DENSITY);
}
