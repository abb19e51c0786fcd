/* A time series made ready. */
#ifndef PERIODOGRAM_SERIES_H
#define PERIODOGRAM_SERIES_H

#include "base/memory.h"

#include <nfft3_applications.h>

/* The weights add up to 1, and y = (given - mean) / deviation has mean 0 and variance 1. */
typedef struct {
  nfft_series given;
  double middle, span; /* of the times */
  long double mean, deviation;
  double balance; /* 1 less the sum of w^2: about the most variance that a wave can have */
  double *w, *wy;
} weighted_series;

/* Refuses a series that has no periodogram. Takes the arrays unless the arena is NULL. */
nfft_status weigh_series(nfft_series given, arena *memory, weighted_series *s);

nfft_status check_grid(nfft_frequencies grid);
nfft_status check_periods(double min_period, double max_period);

/* frequency (t[j] - middle), less the nearest integer. The product keeps 64 bits where long double
 * has them. */
static inline double turns_at(const weighted_series *s, NFFT_INT j, long double frequency)
{
  const long double turns = ((long double)s->given.t[j] - s->middle) * frequency;
  const double high = (double)turns;
  return high - rint(high) + (double)(turns - high);
}

#endif
