/* What fits in space and on the sphere share: their data, and the search for a smoothing. */
#ifndef SCATTERED_SMOOTHING_H
#define SCATTERED_SMOOTHING_H

#include "fitter.h"

typedef struct {
  /* From begin_fitting and take_points. The points are in a random order: first the `training`
   * ones, and then those held out. */
  nfft_fit_options options; /* with its tolerance filled in */
  nfft_fit_report report;
  arena memory;
  int d;
  NFFT_INT M, training;
  double *x, *y, offset, scale; /* the given value is offset + scale y */
  /* For fit_series. A mode of k cycles a cell has the damping factor k^(-2 order). */
  solver_map map;
  int order;
  const double *damping;
  double density;          /* a mode's squared norm, for each point */
  double coarsest, finest; /* the smoothing's range, from the longest mode's wavelength */
} fitting;

/* Checks the arguments that all fits have. */
nfft_status begin_fitting(fitting *work, const nfft_fitter *fitter, const double *y);

/* Copies the points, and finds their ranges. A coordinate may be constant only if `flat`. */
nfft_status take_points(fitting *work, const double *x, const double *y, bool flat);

/* Finds the series, from zeros, and the report's smoothing, errors and steps. */
nfft_status fit_series(fitting *work, double *series);

/* Frees the work, and gives the status, or an error if its arena has failed. Without an error, the
 * fitter gets the report. */
nfft_status end_fitting(const fitting *work, nfft_status status, nfft_fitter *fitter);

#endif
