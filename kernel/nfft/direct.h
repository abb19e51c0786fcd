/* The sums as they stand, by Horner's rule (Kunis, Nonequispaced FFT:
 * Generalisation and Inversion, section 3.1.1). */
#ifndef NFFT_DIRECT_H
#define NFFT_DIRECT_H

#include "base/cpu.h"
#include "plan/method.h"

enum {
  DIRECT_GROUP = 8, /* nodes in the widest vector */
  /* Each step of Horner's rule adds a rounding of the phase. A restart after this
   * many keeps the error to a few ulps, and costs about as much as they do. */
  HORNER_STEPS = 16,
  /* The most coefficients that the adjoint kernel takes. Each has six vectors on the stack, and a
   * host's thread may have only 64 KiB. */
  DIRECT_PIECE = 96
};

typedef struct {
  method base;
  basis_kind basis;
  int rank, d, coordinate[MAX_COEFFICIENT_BITS];
  NFFT_INT N[MAX_COEFFICIENT_BITS], N_total, M; /* the coefficients along each axis, and in all */
  wide period;
  nfft_order order;
  /* Coordinate t of node j is (fixed + rest) / 2^64 periods, at [t * stride + j].
   * Times an integer, `fixed` wraps round by itself and without error. */
  uint64_t *fixed;
  wide *rest;
  NFFT_INT stride;
} direct_sums;

typedef struct {
  nfft_simd simd;
  /* f[begin], ..., f[end - 1], for begin a multiple of DIRECT_GROUP; or, if axis >= 0, those
   * nodes' derivatives along it. */
  void (*forward)(const transform *job, NFFT_INT begin, NFFT_INT end, int axis);
  /* f_hat[begin], ..., f_hat[end - 1]. */
  void (*adjoint)(const transform *job, NFFT_INT begin, NFFT_INT end);
  /* What the coefficient at this position multiplies, at `count` nodes from such a `begin` on.
   * `factor` has room for a multiple of DIRECT_GROUP. */
  void (*factors)(const direct_sums *sums, const NFFT_INT *position, NFFT_INT begin, NFFT_INT count,
                  cplx *factor);
} direct_kernels;

DECLARE_SIMD_TABLES(direct_kernels);

double X(direct_nanoseconds)(const problem *p);
double X(phase_nanoseconds)(const problem *p); /* of one exponential, for one node */
double X(direct_bytes)(const problem *p);

/* NULL, or with a failed arena, if there is no memory. */
method *X(direct_make)(const problem *p);

#endif
