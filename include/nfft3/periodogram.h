/* The Lomb-Scargle periodogram, with a floating mean and error weights (Zechmeister and Kuerster,
 * The generalised Lomb-Scargle periodogram). Include <nfft3_applications.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * The power at a frequency, from 0 to 1, is the share of the weighted variance that a sinusoid and
 * a constant explain. Frequencies are in cycles per unit of t. Times may be in any order, and as
 * large as Julian dates.
 *
 * Setters may be called in any order, also between two executes. A call that fails leaves the plan
 * as it was. A plan takes one call at a time.
 */

/* A plan holds a series, its frequencies, its settings, and the last peaks that were found. */
typedef struct nfft_periodogram_plan nfft_periodogram_plan;

/* These are the options of nfft_periodogram_set_option and nfft_periodogram_get_option. */
typedef enum {
  /* The most that a power may err, below 1. It is at first 0, which means 1e-10. */
  NFFT_PERIODOGRAM_OPTION_TOLERANCE = 0
} nfft_periodogram_option;

/* These are the results that nfft_periodogram_get_result reads. A peak stands for the sinusoid
 * y = mean + amplitude cos(2 pi (t - epoch) / period). */
typedef enum {
  NFFT_PERIODOGRAM_RESULT_PERIOD = 0,
  NFFT_PERIODOGRAM_RESULT_POWER = 1,
  NFFT_PERIODOGRAM_RESULT_MEAN = 2,
  NFFT_PERIODOGRAM_RESULT_AMPLITUDE = 3,
  NFFT_PERIODOGRAM_RESULT_EPOCH = 4
} nfft_periodogram_result;

/* Makes a plan, which has as yet no series and no frequencies. After an error *plan is NULL. */
nfft_status nfft_periodogram_create(nfft_periodogram_plan **plan);

/* Sets an option, or with 0 restores its default. */
nfft_status nfft_periodogram_set_option(nfft_periodogram_plan *plan, nfft_periodogram_option option,
                                        double value);

/* Reads an option as it was set, which is 0 for the default. */
nfft_status nfft_periodogram_get_option(const nfft_periodogram_plan *plan,
                                        nfft_periodogram_option option, double *value);

/* Copies a series of M >= 4 times and values, neither of them constant. `error` has a positive
 * error for each value, or is NULL if all weigh alike. */
nfft_status nfft_periodogram_set_series(nfft_periodogram_plan *plan, NFFT_INT M, const double *t,
                                        const double *y, const double *error);

/* Asks for frequencies that cover these periods, and put about ten on each peak. Their number then
 * depends on the series. This replaces any that nfft_periodogram_set_frequencies has named. */
nfft_status nfft_periodogram_set_periods(nfft_periodogram_plan *plan, double min_period,
                                         double max_period);

/* Names the frequencies first + i step, for i < count, with first >= 0, step > 0 and a count from 1
 * to 2^31. This replaces any range of periods. */
nfft_status nfft_periodogram_set_frequencies(nfft_periodogram_plan *plan, double first, double step,
                                             NFFT_INT count);

/* Reads the frequencies, into those of the three pointers that are not NULL. It gives
 * NFFT_ERROR_STATE until the plan has a series, and periods or frequencies. */
nfft_status nfft_periodogram_get_frequencies(const nfft_periodogram_plan *plan, double *first,
                                             double *step, NFFT_INT *count);

/* Computes the power at each frequency. `count` is the length of `power`, and must be that of
 * nfft_periodogram_get_frequencies. If one point has nearly all the weight, or very many waves
 * hardly vary over the times, the call may give NFFT_WARNING_ACCURACY. */
nfft_status nfft_periodogram_execute(nfft_periodogram_plan *plan, NFFT_INT count, double *power);

/* Refines the highest peaks of the power from nfft_periodogram_execute by the direct formula, and
 * keeps the best. It gives NFFT_ERROR_ARGUMENT if no frequency has any power. */
nfft_status nfft_periodogram_find_peaks(nfft_periodogram_plan *plan, NFFT_INT count,
                                        const double *power);

/* Reads a result for a peak that was kept. The best is peak 0, and no other is kept. It gives
 * NFFT_ERROR_STATE before nfft_periodogram_find_peaks. */
nfft_status nfft_periodogram_get_result(const nfft_periodogram_plan *plan, NFFT_INT peak,
                                        nfft_periodogram_result result, double *value);

/* Frees a plan. It accepts NULL. */
void nfft_periodogram_destroy(nfft_periodogram_plan *plan);

/* ---- The same in single calls, on structs. These cannot grow, so they get no new options. */

/* This is a series as a struct, whose arrays stay the caller's. */
typedef struct {
  NFFT_INT M; /* at least 4 */
  const double *t, *y;
  const double *error; /* of each y, positive; or NULL */
} nfft_series;

/* These are the frequencies first + i step, for i < count <= 2^31. */
typedef struct {
  double first, step;
  NFFT_INT count;
} nfft_frequencies;

/* This is the sinusoid y = mean + amplitude cos(2 pi (t - epoch) / period), with its power. */
typedef struct {
  double period, power, mean, amplitude, epoch;
} nfft_sinusoid;

/* Finds the frequencies that nfft_periodogram_set_periods asks for. */
nfft_status nfft_periodogram_grid(nfft_series series, double min_period, double max_period,
                                  nfft_frequencies *grid);

/* Computes the power as nfft_periodogram_execute does. A tolerance of 0 means 1e-10. */
nfft_status nfft_periodogram(nfft_series series, nfft_frequencies grid, double tolerance,
                             double *power);

/* Gives the best peak of that power, as nfft_periodogram_find_peaks finds it. */
nfft_status nfft_periodogram_peak(nfft_series series, nfft_frequencies grid, const double *power,
                                  nfft_sinusoid *best);
