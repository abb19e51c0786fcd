/* The Gauss transform by the kernel's Fourier series: algorithm 4.1 of Kunis, Nonequispaced FFT:
 * Generalisation and Inversion, as a product over the axes. */
#ifndef FASTGAUSS_SERIES_H
#define FASTGAUSS_SERIES_H

#include "../fastsum/request.h"
#include "base/memory.h"

typedef struct {
  double a, b;
} chirp;

typedef struct {
  arena memory;
  int d;
  double period[MAX_RANK], centre[MAX_RANK];
  NFFT_INT N[MAX_RANK], modes;
  cplx *factor[MAX_RANK];
  nfft_plan *from, *to; /* may be one */
} gauss_series;

/* Sets the centres, and the least periods and sizes whose bound on the kernel's error is this.
 * Gives the number of modes. For d <= MAX_RANK, and y not NULL. */
double design_series(gauss_series *series, chirp sigma, double error, const sum_request *request,
                     const double *x, const double *y);

/* With transforms of this tolerance. release_series must follow, also after an error. */
nfft_status plan_series(gauss_series *series, chirp sigma, double tolerance,
                        const sum_request *request, const double *x, const double *y);
void release_series(const gauss_series *series);

nfft_status run_series(const gauss_series *series, const sum_request *request, NFFT_INT howmany,
                       const fftw_complex *alpha, fftw_complex *f);

#endif
