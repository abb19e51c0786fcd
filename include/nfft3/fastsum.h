/* Fast summation through the calls of NFFT 3. They are in libnfft3_applications, in double only.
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

/* A kernel returns derivative number `der` of K at x. kernels.h has fifteen. The sums ask for
 * der = 0 only, from several threads at once. */
typedef C (*kernel)(R x, int der, const R *param);

/* These two change nothing: near fields are always exact, and found by a tree. */
#define EXACT_NEARFIELD (1U << 0)
#define NEARFIELD_BOXES (1U << 1)
/* This flag provides permutation_x_alpha, which is the identity. */
#define STORE_PERMUTATION_X_ALPHA (1U << 2)

/* These are the members of a fastsum_plan. The caller fills in the sources x[d*k + t], their
 * weights alpha and the targets y[d*j + t], and finds the sums in f. */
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

/* Fills in the caller's plan for N_total sources and M_total targets, and allocates x, alpha, y and
 * f. It makes the next three calls, with nn_oversampled = 2 nn. */
void fastsum_init_guru(fastsum_plan *ths, int d, int N_total, int M_total, kernel k, R *param,
                       unsigned flags, int nn, int m, int p, R eps_I, R eps_B);

/* Begins a plan in d dimensions for the kernel k, with no sources or targets yet. param is passed
 * to the kernel, and is not copied. nn is NFFT 3's number of frequencies on an axis, and serves
 * only as the measure of nn_oversampled. */
void fastsum_init_guru_kernel(fastsum_plan *ths, int d, kernel k, R *param, unsigned flags, int nn,
                              int p, R eps_I, R eps_B);

/* Allocates x and alpha for N_total sources. The cut-off m and the ratio nn_oversampled / nn set a
 * tolerance. The plan takes the coarser of this and the targets' tolerance. */
void fastsum_init_guru_source_nodes(fastsum_plan *ths, int N_total, int nn_oversampled, int m);

/* Allocates y and f for M_total targets. m and nn_oversampled set a tolerance, as they do for the
 * sources. */
void fastsum_init_guru_target_nodes(fastsum_plan *ths, int M_total, int nn_oversampled, int m);

/* Takes in the sources x, the targets y and the kernel's parameter. Call it whenever one of them
 * has changed. */
void fastsum_precompute(fastsum_plan *ths);

/* Notes that x has changed, so that the next fastsum_trafo takes it in. */
void fastsum_precompute_source_nodes(fastsum_plan *ths);

/* Notes that y has changed, so that the next fastsum_trafo takes it in. */
void fastsum_precompute_target_nodes(fastsum_plan *ths);

/* Computes the sums f from the weights alpha. A weight that is not finite spoils them. */
void fastsum_trafo(fastsum_plan *ths);

/* Computes f by direct sums of N_total M_total terms, at the points that x and y hold now. It needs
 * no precompute call. */
void fastsum_exact(fastsum_plan *ths);

/* Frees all that the plan holds. It makes the next three calls. */
void fastsum_finalize(fastsum_plan *ths);

/* Frees x, alpha and permutation_x_alpha. fastsum_init_guru_source_nodes may then give the plan new
 * sources. */
void fastsum_finalize_source_nodes(fastsum_plan *ths);

/* Frees y and f. fastsum_init_guru_target_nodes may then give the plan new targets. */
void fastsum_finalize_target_nodes(fastsum_plan *ths);

/* Frees the plan's own memory, but not the arrays of its sources and targets. */
void fastsum_finalize_kernel(fastsum_plan *ths);

/* Returns K at xx, made smooth by two-point Taylor interpolation with p <= 64 terms (Potts and
 * Steidl, Fast summation at nonequispaced knots by NFFTs). K is replaced between -a and a, and from
 * |xx| = 1/2 - b to 1/2, where it ends flat at the mean of K(-1/2) and K(1/2). */
C regkern(kernel k, R xx, int p, const R *param, R a, R b);

/* Returns the cubic interpolation of an even function at |x| <= a. Add[i] is its value at i a / Ad,
 * for i <= Ad + 2. */
C kubintkern(R x, const C *Add, int Ad, R a);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif

#endif
