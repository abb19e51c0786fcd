/* The Lomb-Scargle periodogram, with a floating mean and error weights (Zechmeister and Kuerster,
 * The generalised Lomb-Scargle periodogram). Include <nfft3_applications.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * The power at a frequency, from 0 to 1, is the share of the weighted variance that a sinusoid and
 * a constant explain. Frequencies are in cycles per unit of t. Times may be in any order, and as
 * large as Julian dates.
 */

typedef struct {
  NFFT_INT M; /* at least 4 */
  const double *t, *y;
  const double *error; /* of each y, positive; or NULL */
} nfft_series;

/* The frequencies first + i step, for i < count <= 2^31. */
typedef struct {
  double first, step;
  NFFT_INT count;
} nfft_frequencies;

/* y = mean + amplitude cos(2 pi (t - epoch) / period) */
typedef struct {
  double period, power, mean, amplitude, epoch;
} nfft_sinusoid;

/* Frequencies that cover these periods, and put about ten on each peak. */
nfft_status nfft_periodogram_grid(nfft_series series, double min_period, double max_period,
                                  nfft_frequencies *grid);

/* The power at each. The tolerance is that of the transforms, or 0 for 1e-10. */
nfft_status nfft_periodogram(nfft_series series, nfft_frequencies grid, double tolerance,
                             double *power);

/* Refines the highest peaks of that power by the direct formula, and gives the best. */
nfft_status nfft_periodogram_peak(nfft_series series, nfft_frequencies grid, const double *power,
                                  nfft_sinusoid *best);
