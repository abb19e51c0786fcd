/* The NFFT on the hyperbolic cross. Include <nfft3.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * These are the sums of nfft.h in 2 or 3 dimensions, over the frequencies on the cross of level J.
 * Those have -2^(J+1) <= k_t < 2^(J+1), but are never large on two axes at once. Their number,
 * N_total, is
 *
 *   d = 2, J <= 38   (J + 4) 2^(J+1)
 *   d = 3, J <= 28   6 2^J (2^((J+1)/2 + 1) - 1) + 2^(3 (J/2 + 1)),   with divisions rounded down
 */
#define NFFT3_OWN(name) NFFT3_IN(nsfft, name)

/* A plan holds the cross, the nodes and the tables of one transform. */
typedef struct {
  MACRO_MV_PLAN(NFFT3_COMPLEX)
  int d, J;

  /* For the classic calls. Zero in a plan from create. */
  int sigma; /* 2 */
  unsigned flags;
  /* With the flag NSDFT, and where an int holds it: each frequency's index in the full grid. */
  int *index_sparse_to_full;
  int r_act_nfft_plan;
  /* The nodes are act_nfft_plan->x, which center_nfft_plan shares. These two hold nothing else. */
  NFFT3_NAME(plan) *act_nfft_plan, *center_nfft_plan;
  NFFT3_FFTW(plan) *set_fftw_plan1, *set_fftw_plan2;
  NFFT3_NAME(plan) *set_nfft_plan_1d, *set_nfft_plan_2d;
  /* Room for the nodes with their coordinates exchanged, which NFFT 3 wants. Never read. */
  NFFT3_REAL *x_transposed, *x_102, *x_201, *x_120, *x_021;

  struct NFFT3_NAME(state) *state; /* internal */
} NFFT3_OWN(plan);

/* ---- The checked calls. Accuracy, statuses and threads are those of nfft.h. */

/* Makes a plan for the cross of level J >= 0 in d = 2 or 3 dimensions, with a tolerance as for
 * nfft_create. After an error *plan is NULL. */
nfft_status NFFT3_OWN(create)(NFFT3_OWN(plan) **plan, int d, int J, double tolerance);

/* Sets an nfft_option, before the nodes. Those for the order, Taylor expansions, gradients, the
 * route and sorted values do not apply. */
nfft_status NFFT3_OWN(set_option)(NFFT3_OWN(plan) *plan, nfft_option option, double value);

/* Writes an option to *value: as it was set, or once the plan has its nodes, as the planner chose
 * it. */
nfft_status NFFT3_OWN(get_option)(const NFFT3_OWN(plan) *plan, nfft_option option, double *value);

/* Copies M finite nodes x[d*j + t], and chooses a method for them. It may be repeated, and warns as
 * nfft_set_nodes does. */
nfft_status NFFT3_OWN(set_nodes)(NFFT3_OWN(plan) *plan, NFFT_INT M, const NFFT3_REAL *x);

/* Takes nodes of the type double in any precision, as nfft_set_nodes_double does. */
nfft_status NFFT3_OWN(set_nodes_double)(NFFT3_OWN(plan) *plan, NFFT_INT M, const double *x);

/* Computes the M_total values f from the N_total coefficients f_hat, for howmany vectors that
 * follow one another. The coefficients are in the order of nsfft_get_frequencies. The two arrays
 * must not overlap. */
nfft_status NFFT3_OWN(execute)(const NFFT3_OWN(plan) *plan, NFFT_INT howmany,
                               const NFFT3_COMPLEX *f_hat, NFFT3_COMPLEX *f);

/* Computes the adjoint sums f_hat from the values f. The arrays are laid out as for
 * nsfft_execute. */
nfft_status NFFT3_OWN(execute_adjoint)(const NFFT3_OWN(plan) *plan, NFFT_INT howmany,
                                       const NFFT3_COMPLEX *f, NFFT3_COMPLEX *f_hat);

/* Frees a plan from nsfft_create. It accepts NULL. */
void NFFT3_OWN(destroy)(NFFT3_OWN(plan) *plan);

/* Writes the frequency of f_hat[i] to k[d*i], ..., k[d*i + d - 1], for each i below N_total. It
 * needs no nodes. */
nfft_status NFFT3_OWN(get_frequencies)(const NFFT3_OWN(plan) *plan, NFFT_INT *k);

/* ---- The calls of NFFT 3. They follow the rules of classic.h. The nodes are in act_nfft_plan->x,
 * and every transform uses them as they are then. */

/* Fills in the caller's plan for the cross of level J and M nodes, and allocates the nodes, f_hat
 * and f. The accuracy is that of NFFT 3's Gaussian window with the cut-off m. The one flag that
 * counts is NSDFT, which fills index_sparse_to_full. */
void NFFT3_OWN(init)(NFFT3_OWN(plan) *plan, int d, int J, int M, int m, unsigned flags);

/* Fills f_hat by nfft_vrand_unit_complex, and then the nodes by nfft_vrand_shifted_unit_double. */
void NFFT3_OWN(init_random_nodes_coeffs)(NFFT3_OWN(plan) *plan);

/* Computes the plan's f from its f_hat. */
void NFFT3_OWN(trafo)(NFFT3_OWN(plan) *plan);

/* Computes the plan's f_hat from its f, by the adjoint sums. */
void NFFT3_OWN(adjoint)(NFFT3_OWN(plan) *plan);

/* Computes f from f_hat by direct sums. It does not need the flag NSDFT. */
void NFFT3_OWN(trafo_direct)(NFFT3_OWN(plan) *plan);

/* Computes f_hat from f by direct sums. It does not need the flag NSDFT. */
void NFFT3_OWN(adjoint_direct)(NFFT3_OWN(plan) *plan);

/* Frees the plan's memory and its arrays. It does nothing to a plan that is all zero, or finalized
 * already. */
void NFFT3_OWN(finalize)(NFFT3_OWN(plan) *plan);

/* Copies the coefficients, with zeros off the cross, and the nodes into the f_hat and x of a
 * classic NFFT plan. That plan must have the size 2^(J+2) on each of d axes, and at least as many
 * nodes. */
void NFFT3_OWN(cp)(NFFT3_OWN(plan) *plan, NFFT3_NAME(plan) *full);

#undef NFFT3_OWN
