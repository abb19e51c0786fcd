/* The sums as they stand. A run of frequencies c - h, ..., c + h along the last axis gives
 *
 *   exp(-2 pi i c.x) (f_hat[c] + sum over 0 < k <= h of (f_hat[c + k] + f_hat[c - k]) cos(2 pi k x)
 *                                             - i (f_hat[c + k] - f_hat[c - k]) sin(2 pi k x))
 *
 * All runs share a node's table of those cosines and sines, so a term takes two multiplications.
 * Every phase is reduced exactly, and no error grows with N. */
#ifndef NFFT_DIRECT_H
#define NFFT_DIRECT_H

#include "base/cpu.h"
#include "plan/method.h"

enum {
  DIRECT_GROUP = 8, /* nodes in the widest vector */
  /* The largest h. A run's own exponential then costs about a third as much as its terms. */
  DIRECT_REACH = 16,
  DIRECT_RUN = 2 * DIRECT_REACH + 1,
  /* The most coefficients that the adjoint kernel takes. Their sums lie on the stack beside the
   * tables, and a host's thread may have only 64 KiB. */
  DIRECT_PIECE = 8 * DIRECT_RUN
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
