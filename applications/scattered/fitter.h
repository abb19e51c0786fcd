/* What a fitter holds, and the work that is done with it. */
#ifndef SCATTERED_FITTER_H
#define SCATTERED_FITTER_H

#include "fit.h"

/* The calls on structs make one on the stack, with the caller's own points. */
struct nfft_fitter {
  arena memory, points, harmonics;
  bool on_sphere;
  int d;
  NFFT_INT N[MAX_AXES], M; /* on the sphere, N[0] is the degree */
  const double *x;
  nfft_fit_options options;
  /* Of the last fit, which is one of the two. */
  nfft_fit *surface;
  double *coefficients, tolerance;
  nfft_fit_report report;
};

nfft_status check_fit_options(const nfft_fit_options *options);

/* These check the options and the points, and replace the last fit unless there is an error. */
nfft_status fit_in_space(nfft_fitter *fitter, const double *y);
nfft_status fit_on_sphere(nfft_fitter *fitter, const double *y);

/* For a fitter that has a fit. */
nfft_status evaluate_on_sphere(const nfft_fitter *fitter, NFFT_INT M, const double *x, double *y);

#endif
