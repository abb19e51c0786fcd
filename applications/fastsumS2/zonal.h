/* Zonal kernels, and their Legendre coefficients (Keiner, Kunis and Potts, Fast summation of radial
 * functions on the sphere):  K(t) = sum over k of (2k + 1) / (4 pi) w[k] P_k(t). */
#ifndef FASTSUMS2_ZONAL_H
#define FASTSUMS2_ZONAL_H

#include "../fastsum/plan.h"

typedef struct {
  enum {
    POISSON,
    SINGULARITY,
    LOCALLY_SUPPORTED,
    SPHERICAL_GAUSSIAN,
    LEGENDRE
  } kind;
  double h, lambda;
  NFFT_INT N; /* with w, for LEGENDRE */
  const double *w;
} zonal;

nfft_status zonal_by_name(zonal *kernel, const char *name, double h, double lambda);

/* At the squared chord s = 2 - 2t, which keeps the digits of small angles. */
double zonal_value(const zonal *kernel, double s);

/* w[0], ..., w[N]. */
void zonal_coefficients(const zonal *kernel, NFFT_INT N, double *w);

/* K as a function of the chord in space. Not for LEGENDRE. The kernel must outlive it. */
nfft_status zonal_in_space(radial_terms *in_space, zonal *kernel);

#endif
