/* The Gauss transform by the kernel's Fourier series: algorithm 4.1 of Kunis, Nonequispaced FFT:
 * Generalisation and Inversion, as a product over the axes. */
#ifndef FASTGAUSS_SERIES_H
#define FASTGAUSS_SERIES_H

#include "../fastsum/typical.h"

typedef struct {
  double a, b;
} chirp;

typedef struct {
  int d;
  double period[MAX_RANK], centre[MAX_RANK];
  double reach[MAX_RANK]; /* the largest difference of a source and a target */
  NFFT_INT N[MAX_RANK];
} gauss_series;

/* Sets the centres, and the least periods and sizes whose bound on the kernel's error is this.
 * Gives the number of modes. For d <= MAX_RANK, and y not NULL. */
double design_series(gauss_series *series, chirp sigma, double error, const sum_request *request,
                     const double *x, const double *y);

/* As a method_maker, with transforms of this tolerance. Its error bound is theirs. */
nfft_status make_series(const gauss_series *series, chirp sigma, double tolerance,
                        const sum_request *request, const double *x, const double *y,
                        method **made);

/* Its distance from the kernel, for such a method whose sizes are even. */
pair_function error_of_series;

#endif
