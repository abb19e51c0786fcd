/* Taylor expansions about the points of a grid that need not be oversampled (Kunis,
 * Nonequispaced fast Fourier transforms without oversampling). A node lies at grid
 * position l + z, and with a_t = pi k_t / n_t,
 *
 *   f = sum over |s| < terms of (-i)^|s| (2z)^s G_s[l],   G_s = FFT of f_hat a^s / s!
 *
 * so each derivative takes one FFT, all in one grid. Where n < N, coefficients whose
 * frequencies agree modulo n are added up first. The two-point expansion is Hermite's
 * interpolation from the same G_s at l and l + 1. */
#ifndef NFFT_TAYLOR_H
#define NFFT_TAYLOR_H

#include "fft/plain.h"
#include "gridding/crowding.h"
#include "plan/method.h"

enum {
  MAX_DERIVATIVES = 1 << 20
};

typedef struct {
  plain_fft fft;
  int terms;
  bool two_point;
  double error_bound, nanoseconds, shared_bytes, worker_bytes;
} taylor_design;

/* The best by the planner's merit. False if the grid or the derivatives are too many. */
bool X(search_taylor)(const problem *p, crowd crowding, taylor_design *best);

/* Of the designs that keep to this error. Infinite if there is none. */
double X(least_taylor_bytes)(const problem *p, crowd crowding, double error);

typedef struct {
  method base;
  taylor_design design;
  NFFT_INT N[MAX_RANK], N_total, M;
  nfft_order order;
  NFFT_INT *place;        /* of each node's grid point l */
  real *offset[MAX_RANK]; /* z; between two points, from their middle */
} taylor;

typedef struct {
  cplx *grid, **scratch;
} taylor_space;

/* NULL, or with a failed arena, if there is no memory. */
method *X(taylor_make)(const problem *p, const taylor_design *design);

void X(run_taylor)(const transform *job);

#endif
