/* NFFT 3's interface to fast summation, in double precision. Link with -lnfft3_applications.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   f[j] = sum over k < N_total of alpha[k] K(y_j - x_k)
 *
 * In more than one dimension, K is taken at the distance. New programs use the calls of sums.h,
 * whose planner also runs these: the cut-off m sets a tolerance, and n, p, eps_I and eps_B are only
 * kept. Points may lie anywhere, and keep their order. A call that fails goes to nfft_die. */
#ifndef NFFT3_FASTSUM_H
#define NFFT3_FASTSUM_H

#include "kernels.h"

#include "../nfft3_applications.h"

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

/* Derivative number `der` of K at x. The sums ask for der = 0 only, from several threads. */
typedef C (*kernel)(R x, int der, const R *param);

/* These two change nothing: near fields are always exact, and found by a tree. */
#define EXACT_NEARFIELD (1U << 0)
#define NEARFIELD_BOXES (1U << 1)
/* Provides permutation_x_alpha, which is the identity. */
#define STORE_PERMUTATION_X_ALPHA (1U << 2)

struct fastsum_plan_ {
  int d;
  int N_total, M_total; /* sources and targets */
  C *alpha, *f;
  R *x, *y;
  kernel k;
  R *kernel_param;
  unsigned flags;
  int n, p;
  R eps_I, eps_B;
  int *permutation_x_alpha;
  R MEASURE_TIME_t[8]; /* all 0 */

  /* Internal. Nothing points back at the plan, so it may be moved. */
  struct fastsum_state *state;
  struct fastsum_classic *classic;
};

/* The next three in one, with an oversampling of 2. */
void fastsum_init_guru(fastsum_plan *ths, int d, int N_total, int M_total, kernel k, R *param,
                       unsigned flags, int nn, int m, int p, R eps_I, R eps_B);
void fastsum_init_guru_kernel(fastsum_plan *ths, int d, kernel k, R *param, unsigned flags, int nn,
                              int p, R eps_I, R eps_B);
/* Allocates x and alpha. */
void fastsum_init_guru_source_nodes(fastsum_plan *ths, int N_total, int nn_oversampled, int m);
/* Allocates y and f. */
void fastsum_init_guru_target_nodes(fastsum_plan *ths, int M_total, int nn_oversampled, int m);

/* After the nodes are set or changed. The last two leave the work to the next transform. */
void fastsum_precompute(fastsum_plan *ths);
void fastsum_precompute_source_nodes(fastsum_plan *ths);
void fastsum_precompute_target_nodes(fastsum_plan *ths);

void fastsum_trafo(fastsum_plan *ths);
/* Direct sums, which need no precomputation. */
void fastsum_exact(fastsum_plan *ths);

/* The next three in one. */
void fastsum_finalize(fastsum_plan *ths);
void fastsum_finalize_source_nodes(fastsum_plan *ths);
void fastsum_finalize_target_nodes(fastsum_plan *ths);
void fastsum_finalize_kernel(fastsum_plan *ths);

/* K made smooth by two-point Taylor interpolation with p <= 64 terms (Potts and Steidl, Fast
 * summation at nonequispaced knots by NFFTs): between -a and a; and from |xx| = 1/2 - b to 1/2,
 * where it ends flat, at the mean of K(-1/2) and K(1/2). */
C regkern(kernel k, R xx, int p, const R *param, R a, R b);

/* Cubic interpolation at |x| <= a of an even function, from Add[i] at i a / Ad for i <= Ad + 2. */
C kubintkern(R x, const C *Add, int Ad, R a);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif

#endif
