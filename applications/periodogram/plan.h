/* What a periodogram's plan holds, and the work that is done with it. */
#ifndef PERIODOGRAM_PLAN_H
#define PERIODOGRAM_PLAN_H

#include "series.h"

/* The calls on structs make one on the stack, with empty arenas and the caller's own series. */
struct nfft_periodogram_plan {
  arena memory, columns;
  nfft_series series;
  double min_period, max_period; /* or 0 */
  nfft_frequencies grid;         /* with periods, that of the call at hand */
  double tolerance;
  bool has_peak;
  nfft_sinusoid best;
};

/* These check the grid and the series. */
nfft_status compute_power(const nfft_periodogram_plan *plan, double *power);
nfft_status find_best_peak(nfft_periodogram_plan *plan, const double *power);

#endif
