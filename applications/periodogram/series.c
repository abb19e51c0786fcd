#include "series.h"

#include "base/status.h"

enum {
  LEAST_POINTS = 4, /* three are met exactly at almost any frequency */
  MAX_FREQUENCY_BITS = 31
};

/* Frequencies for each peak's width, 1 / span. */
static const double oversampling = 10;

static nfft_status check_column(const char *name, const double *column, NFFT_INT M, bool errors)
{
  bool constant = !errors;
  for (NFFT_INT j = 0; j < M; j++) {
    if (!isfinite(column[j]) || (errors && column[j] <= 0))
      return REPORT(NFFT_ERROR_ARGUMENT, "%s[%td] is %s", name, j,
                    isnan(column[j])   ? "NaN"
                    : isinf(column[j]) ? "infinite"
                                       : "not positive");
    constant &= column[j] == column[0];
  }
  return constant ? REPORT(NFFT_ERROR_ARGUMENT, "%s is constant: all are %g", name, column[0])
                  : NFFT_OK;
}

static void find_weights(weighted_series *s)
{
  const nfft_series *given = &s->given;
  double least = INFINITY;
  long double sum = 0, variance = 0;
  for (NFFT_INT j = 0; given->error && j < given->M; j++)
    least = given->error[j] < least ? given->error[j] : least;
  for (NFFT_INT j = 0; j < given->M; j++) {
    const double ratio = given->error ? least / given->error[j] : 1;
    s->w[j] = ratio * ratio;
    sum += s->w[j], s->mean += s->w[j] * ((long double)given->y[j] - given->y[0]);
  }
  s->mean = given->y[0] + s->mean / sum;
  for (NFFT_INT j = 0; j < given->M; j++) {
    s->w[j] = (double)(s->w[j] / sum);
    variance += s->w[j] * (given->y[j] - s->mean) * (given->y[j] - s->mean);
  }
  s->deviation = sqrtl(variance);
  for (NFFT_INT j = 0; j < given->M; j++) {
    s->wy[j] = (double)(s->w[j] * (given->y[j] - s->mean) / s->deviation);
    s->balance += s->w[j] * (1 - s->w[j]);
  }
}

nfft_status weigh_series(nfft_series given, arena *memory, weighted_series *s)
{
  if (given.M < LEAST_POINTS)
    return REPORT(NFFT_ERROR_ARGUMENT, "M = %td: too few points, as a periodogram needs %d",
                  given.M, LEAST_POINTS);
  if (!given.t || !given.y)
    return REPORT(NFFT_ERROR_ARGUMENT, "%s is NULL", given.t ? "y" : "t");
  nfft_status status = check_column("t", given.t, given.M, false);
  if (status < 0 || (status = check_column("y", given.y, given.M, false)) < 0 ||
      (given.error && (status = check_column("error", given.error, given.M, true)) < 0))
    return status;
  double first = given.t[0], last = first;
  for (NFFT_INT j = 0; j < given.M; j++)
    first = given.t[j] < first ? given.t[j] : first, last = given.t[j] > last ? given.t[j] : last;
  *s = (weighted_series){.given = given, .middle = first / 2 + last / 2, .span = last - first};
  if (!memory)
    return NFFT_OK;
  s->w = TAKE(memory, given.M, double), s->wy = TAKE(memory, given.M, double);
  if (memory->failed)
    return REPORT(NFFT_ERROR_MEMORY, "no memory for M = %td points", given.M);
  find_weights(s);
  if (s->balance < 1e-10)
    return REPORT(NFFT_ERROR_ARGUMENT,
                  "one error is so small that its point has all the weight but %.0e",
                  s->balance / 2);
  return s->deviation > 0
             ? NFFT_OK
             : REPORT(NFFT_ERROR_ARGUMENT, "y is constant wherever its errors give it weight");
}

nfft_status check_grid(nfft_frequencies grid)
{
  if (grid.count < 1 || (double)grid.count > ldexp(1, MAX_FREQUENCY_BITS))
    return REPORT(grid.count < 1 ? NFFT_ERROR_ARGUMENT : NFFT_ERROR_SIZE,
                  "grid.count = %td: it must be from 1 to 2^%d", grid.count, MAX_FREQUENCY_BITS);
  if (!(grid.first >= 0 && grid.step > 0 && isfinite(grid.first + grid.step * (double)grid.count)))
    return REPORT(NFFT_ERROR_ARGUMENT,
                  "grid.first = %g, grid.step = %g: frequencies must rise from 0 or more",
                  grid.first, grid.step);
  return NFFT_OK;
}

nfft_status check_periods(double min_period, double max_period)
{
  if (!(min_period > 0 && 1 / min_period > 1 / max_period && max_period > 0 &&
        isfinite(max_period)))
    return REPORT(NFFT_ERROR_ARGUMENT,
                  "min_period = %g, max_period = %g: they must be positive, and rise", min_period,
                  max_period);
  return NFFT_OK;
}

nfft_status nfft_periodogram_grid(nfft_series series, double min_period, double max_period,
                                  nfft_frequencies *grid)
{
  weighted_series s;
  nfft_status status = weigh_series(series, NULL, &s);
  if (status < 0)
    return status;
  if (!grid)
    return REPORT(NFFT_ERROR_ARGUMENT, "grid is NULL");
  if ((status = check_periods(min_period, max_period)) < 0)
    return status;
  const double band = 1 / min_period - 1 / max_period;
  const double steps = fmax(ceil(oversampling * band * s.span), oversampling);
  if (!(steps < ldexp(1, MAX_FREQUENCY_BITS)))
    return REPORT(NFFT_ERROR_SIZE,
                  "min_period = %g over a span of %g needs %.3g frequencies, and the limit is 2^%d",
                  min_period, s.span, steps, MAX_FREQUENCY_BITS);
  *grid = (nfft_frequencies){1 / max_period, band / steps, (NFFT_INT)steps + 1};
  return NFFT_OK;
}
