/* A smooth function through scattered data. Include <nfft3_applications.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * In space, the data y[j] at x[d*j + t] are in any units, and not periodic. The fit is a plane plus
 * a cosine series, and minimises the squared misfit plus a multiple of its bending energy, as a
 * thin-plate spline does. Distances are measured in cells: N[t] of them span the data along axis t.
 *
 * On the sphere, a point is (theta, phi) as in nfsft.h, and the fit is a sum of harmonics up to the
 * degree N. The penalty is the squared gradient, so that a region without data follows the values
 * around it. A cell is pi / N.
 *
 * Setters may be called in any order, also between two executes. A call that fails leaves the
 * fitter as it was, with its last fit. The calls that read that fit give NFFT_ERROR_STATE if there
 * is none. They may run at the same time as each other, while any other call must run alone.
 */

/* A fitter holds the points, its settings, and its last fit. */
typedef struct nfft_fitter nfft_fitter;

/* These are the options of nfft_fitter_set_option and nfft_fitter_get_option. Each is at first 0.
 */
typedef enum {
  /* The wavelength, in cells and up to 1e9, that is damped to half where the data have their mean
   * density. By default cross-validation chooses it. */
  NFFT_FIT_OPTION_SMOOTHING = 0,
  /* A share of the data, below 1, that is kept out of a first fit and of that choice, to measure
   * its error. It is the same random share in each run. The final fit uses all. */
  NFFT_FIT_OPTION_HOLD_OUT = 1,
  /* The tolerance of the transforms and the solver, from 1e-12 to below 1. By default 1e-5. */
  NFFT_FIT_OPTION_TOLERANCE = 2
} nfft_fit_option;

/* These are the results that nfft_fitter_get_result reads. */
typedef enum {
  NFFT_FIT_RESULT_SMOOTHING = 0,    /* the one that was set or chosen */
  NFFT_FIT_RESULT_RMS = 1,          /* the root mean square of the misfit at the data */
  NFFT_FIT_RESULT_HOLD_OUT_RMS = 2, /* the same at the points held out, or 0 without any */
  NFFT_FIT_RESULT_HELD_OUT = 3,     /* their number */
  NFFT_FIT_RESULT_STEPS = 4         /* the solver's, in all its solves */
} nfft_fit_result;

/* Makes a fitter in d = 1, 2 or 3 dimensions, with N[t] >= 2 cells along axis t. After an error
 * *fitter is NULL. */
nfft_status nfft_fitter_create(nfft_fitter **fitter, int d, const NFFT_INT *N);

/* Makes a fitter on the sphere, up to the degree N >= 0. Its d is 2. After an error *fitter is
 * NULL. */
nfft_status nfft_fitter_create_on_sphere(nfft_fitter **fitter, NFFT_INT N);

/* Sets an option, or with 0 restores its default. */
nfft_status nfft_fitter_set_option(nfft_fitter *fitter, nfft_fit_option option, double value);

/* Reads an option as it was set, which is 0 for the default. */
nfft_status nfft_fitter_get_option(const nfft_fitter *fitter, nfft_fit_option option,
                                   double *value);

/* Copies M finite points. A fit needs at least d + 3, beside any that are held out. */
nfft_status nfft_fitter_set_points(nfft_fitter *fitter, NFFT_INT M, const double *x);

/* Has `progress` called with `context` during a fit. NULL ends that. */
nfft_status nfft_fitter_set_progress(nfft_fitter *fitter, nfft_progress *progress, void *context);

/* Fits a value y[j] at each point, and keeps that fit in the place of the last. It gives
 * NFFT_ERROR_STATE if there are no points. Constant values are refused, and in space so is a
 * constant coordinate. */
nfft_status nfft_fitter_execute(nfft_fitter *fitter, const double *y);

/* Reads a result of the last fit. */
nfft_status nfft_fitter_get_result(const nfft_fitter *fitter, nfft_fit_result result,
                                   double *value);

/* Writes the bounding box of the last fit's points, with d numbers each in `low` and `high`. */
nfft_status nfft_fitter_get_bounds(const nfft_fitter *fitter, double *low, double *high);

/* Writes the (N + 1)^2 coefficients of the last fit on the sphere, for the real harmonics of
 * nfsft_as_real_operator. A fitter in space is refused. */
nfft_status nfft_fitter_get_coefficients(const nfft_fitter *fitter, double *coefficients);

/* Evaluates the last fit at any M >= 0 points. In space, one that lies more than an eighth of the
 * data's extent outside the bounding box gets the value at that distance, and the call gives
 * NFFT_WARNING_ACCURACY. */
nfft_status nfft_fitter_evaluate(const nfft_fitter *fitter, NFFT_INT M, const double *x, double *y);

/* Evaluates the last fit in space on a row-major grid, whose n[t] >= 2 points along axis t span the
 * bounding box. A fitter on the sphere is refused. */
nfft_status nfft_fitter_evaluate_grid(const nfft_fitter *fitter, const NFFT_INT *n, double *y);

/* Frees a fitter with its fit. It accepts NULL. */
void nfft_fitter_destroy(nfft_fitter *fitter);

/* ---- The same in one call, on structs. These cannot grow, so they get no new options. */

/* This is a finished fit in space. */
typedef struct nfft_fit nfft_fit;

/* These are the settings of nfft_fit_option as a struct. Every member may be 0. */
typedef struct {
  double smoothing;
  double hold_out;
  double tolerance;
  nfft_progress *progress;
  void *context;
} nfft_fit_options;

/* These are the results of a fit as a struct. */
typedef struct {
  double low[3], high[3]; /* the data's bounding box */
  double smoothing;
  double rms;          /* of the misfit at the data */
  double hold_out_rms; /* 0 without a hold-out */
  NFFT_INT held_out, steps;
} nfft_fit_report;

/* Fits in space as nfft_fitter_execute does, and gives the fit, which the caller frees. `options`
 * and `report` may be NULL. After an error *fit is NULL. */
nfft_status nfft_fit_create(nfft_fit **fit, int d, const NFFT_INT *N, NFFT_INT M, const double *x,
                            const double *y, const nfft_fit_options *options,
                            nfft_fit_report *report);

/* Evaluates a fit at any points, as nfft_fitter_evaluate does. */
nfft_status nfft_fit_evaluate(const nfft_fit *fit, NFFT_INT M, const double *x, double *y);

/* Evaluates a fit on a grid, as nfft_fitter_evaluate_grid does. */
nfft_status nfft_fit_evaluate_grid(const nfft_fit *fit, const NFFT_INT *n, double *y);

/* Frees a fit. It accepts NULL. */
void nfft_fit_destroy(nfft_fit *fit);

/* Fits on the sphere as nfft_fitter_execute does, and writes the coefficients of
 * nfft_fitter_get_coefficients. `options` and `report` may be NULL. */
nfft_status nfft_sphere_fit(NFFT_INT N, NFFT_INT M, const double *x, const double *y,
                            const nfft_fit_options *options, double *coefficients,
                            nfft_fit_report *report);
