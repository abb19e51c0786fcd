/* A smooth function through scattered data. Include <nfft3_applications.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * The data y[j] at x[d*j + t] are in any units, and not periodic. The fit is a plane plus a cosine
 * series, and minimises the squared misfit plus a multiple of its bending energy, as a thin-plate
 * spline does. Distances are measured in cells: N[t] of them span the data along axis t.
 */

typedef struct nfft_fit nfft_fit;

/* Every member may be 0. */
typedef struct {
  /* The wavelength, in cells, that is damped to half where the data have their mean density. By
   * default cross-validation chooses it. */
  double smoothing;
  /* A share of the data, below 1, that is kept out of a first fit and of that choice, to measure
   * its error. It is the same random share in each run. The final fit uses all. */
  double hold_out;
  double tolerance; /* of the transforms and the solver, from 1e-12; by default 1e-5 */
  /* Gets about the share of the work that is done. A result other than 0 ends it early. */
  int (*progress)(void *context, double done);
  void *context;
} nfft_fit_options;

typedef struct {
  double low[3], high[3]; /* the data's bounding box */
  double smoothing;
  double rms;          /* of the misfit at the data */
  double hold_out_rms; /* 0 without a hold-out */
  NFFT_INT held_out, steps;
} nfft_fit_report;

/* For d = 1, 2 or 3, and at least d + 3 points beside any that are held out. `options` and `report`
 * may be NULL. After an error *fit is NULL. NFFT_WARNING_CONVERGENCE says that it was ended early.
 */
nfft_status nfft_fit_create(nfft_fit **fit, int d, const NFFT_INT *N, NFFT_INT M, const double *x,
                            const double *y, const nfft_fit_options *options,
                            nfft_fit_report *report);

/* At any points. One that lies more than an eighth of the data's extent outside the bounding box
 * gets the value at that distance, and the call gives NFFT_WARNING_ACCURACY. */
nfft_status nfft_fit_evaluate(const nfft_fit *fit, NFFT_INT M, const double *x, double *y);

/* On a row-major grid of n[t] >= 2 points from low[t] to high[t]. */
nfft_status nfft_fit_evaluate_grid(const nfft_fit *fit, const NFFT_INT *n, double *y);

/* Accepts NULL. */
void nfft_fit_destroy(nfft_fit *fit);

/* On the sphere, at nodes (theta, phi) as in nfsft.h, up to the degree N. It gives the (N + 1)^2
 * real coefficients of nfsft_as_real_map. The penalty is the squared gradient, so that a region
 * without data follows the values around it. A cell is pi / N. */
nfft_status nfft_sphere_fit(NFFT_INT N, NFFT_INT M, const double *x, const double *y,
                            const nfft_fit_options *options, double *coefficients,
                            nfft_fit_report *report);
