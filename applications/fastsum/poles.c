#include "poles.h"

#include "census.h"

static void wrap_points(const radial *kernel, double origin, NFFT_INT count, const double *x,
                        int image, double *wrapped)
{
  const long double period = PI_LONG / kernel->c;
  for (NFFT_INT k = 0; k < count; k++)
    wrapped[k] = (double)(x[k] + period * (image - floorl((x[k] - origin) / period)));
}

bool wrap_into_period(radial *kernel, const sum_request *request, arena *memory, const double **x,
                      const double **y)
{
  const NFFT_INT L = request->L, M = request->M;
  const bool few = request->method == NFFT_METHOD_AUTO && (double)L * (double)M < 1e7;
  if (!has_poles(kernel) || request->d > 1 || request->method == NFFT_METHOD_DIRECT || few)
    return false;
  const double *targets = *y ? *y : *x, period = PI / kernel->c;
  double span[2] = {**x, **x};
  for (NFFT_INT i = 0; i < L + M; i++)
    widen_box(1, i < L ? *x + i : targets + (i - L), span);
  if (span[1] - span[0] < 0.75 * period || span[1] - span[0] > 1e6 * period)
    return false;
  double *wrapped = TAKE(memory, 3 * L + M, double);
  if (!wrapped)
    return false;
  /* No coordinate grows, so none loses digits. */
  const double origin = span[1] - span[0] < period ? span[0] : -period / 2;
  for (int image = 0; image < 3; image++)
    wrap_points(kernel, origin, L, *x, image - 1, wrapped + image * L);
  wrap_points(kernel, origin, M, targets, 0, wrapped + 3 * L);
  *x = wrapped, *y = wrapped + 3 * L;
  kernel->fade_from = period / 4, kernel->fade_to = 3 * period / 4;
  return true;
}

/* Of the ball around the middle of the sources' box that holds a tree's points. */
static double radius_around(const point_tree *sources, const point_tree *tree)
{
  const int d = tree->d;
  double largest = 0;
  for (NFFT_INT k = 0; k < tree->slots; k++) {
    double s = 0;
    for (int t = 0; t < d; t++)
      s += pow(tree->x[k * d + t] - (sources->box[t] + sources->box[d + t]) / 2, 2);
    largest = larger(largest, s);
  }
  return sqrt(largest);
}

void fade_before_pole(radial *kernel, const point_tree *sources, const point_tree *targets)
{
  if (!has_poles(kernel) || kernel->fade_to > 0)
    return;
  const double pole = PI / kernel->c;
  const double reach = smaller(diameter_of(sources, targets),
                               radius_around(sources, sources) + radius_around(sources, targets));
  if (reach < pole)
    kernel->fade_from = reach, kernel->fade_to = reach + 0.9 * (pole - reach);
}
