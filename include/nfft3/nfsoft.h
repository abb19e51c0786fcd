/* Wigner-D expansions on the rotation group. Include <nfft3.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   f[j] = sum of f_hat[n, m, l] s ((2l + 1) / (8 pi^2))^(1/2) d^l_mn(beta)
 *          exp(-i m alpha - i n gamma)
 *
 * over -N <= n <= N, then -N <= m <= N, and fastest max(|m|, |n|) <= l <= N <= 1000. A node is the
 * z-y-z Euler angles (alpha, beta, gamma) in radians. d is Wigner's, with d^1_10 = -sin(beta) /
 * 2^(1/2), and s = (-1)^(max(m, 0) + max(n, 0)) makes the functions rotate the harmonics of
 * nfsft.h. The adjoint has the conjugate functions, and sums over the nodes.
 */
#define NFFT3_OWN(name) NFFT3_IN(nfsoft, name)

/* A plan holds the nodes and the tables of one transform. N_total counts the coefficients; but in a
 * plan from init it is the degree, as in NFFT 3. */
typedef struct NFFT3_OWN(plan_) {
  MACRO_MV_PLAN(NFFT3_COMPLEX)

  /* For the classic calls. Zero in a plan from create. */
  NFFT3_REAL *x;
  NFFT3_COMPLEX *wig_coeffs, *cheby, *aux;
  int t;
  unsigned flags;
  NFFT3_NAME(plan) p_nfft; /* holds nothing but d, m and x */
  NFFT3_IN(fpt, set) *internal_fpt_set;
  int nthreads;

  struct NFFT3_NAME(state) *state; /* internal */
} NFFT3_OWN(plan);

/* ---- The checked calls. Statuses and threads are those of nfft.h. */

/* Makes a plan for the NFSOFT_F_HAT_SIZE(N) coefficients up to the degree 0 <= N <= 1000, with a
 * tolerance as for nfft_create. After an error *plan is NULL. */
nfft_status NFFT3_OWN(create)(NFFT3_OWN(plan) **plan, NFFT_INT N, double tolerance);

/* Sets an nfft_option, before the nodes. Those for the sign, the order, the period, Taylor
 * expansions, gradients and the route do not apply. */
nfft_status NFFT3_OWN(set_option)(NFFT3_OWN(plan) *plan, nfft_option option, double value);

/* Writes an option to *value: as it was set, or once the plan has its nodes, as the planner chose
 * it. */
nfft_status NFFT3_OWN(get_option)(const NFFT3_OWN(plan) *plan, nfft_option option, double *value);

/* Copies M nodes of three finite angles each, and chooses a method for them. It may be repeated,
 * and warns as nfft_set_nodes does. */
nfft_status NFFT3_OWN(set_nodes)(NFFT3_OWN(plan) *plan, NFFT_INT M, const NFFT3_REAL *x);

/* Takes nodes of the type double in any precision, as nfft_set_nodes_double does. */
nfft_status NFFT3_OWN(set_nodes_double)(NFFT3_OWN(plan) *plan, NFFT_INT M, const double *x);

/* Writes the order of the nodes for NFFT_OPTION_SORTED_VALUES, as nfft_get_node_order does. */
nfft_status NFFT3_OWN(get_node_order)(const NFFT3_OWN(plan) *plan, NFFT_INT *order);

/* Computes the M_total values f from the N_total coefficients f_hat, for howmany vectors that
 * follow one another. The two arrays must not overlap. */
nfft_status NFFT3_OWN(execute)(const NFFT3_OWN(plan) *plan, NFFT_INT howmany,
                               const NFFT3_COMPLEX *f_hat, NFFT3_COMPLEX *f);

/* Computes the adjoint sums f_hat from the values f. The arrays are laid out as for
 * nfsoft_execute. */
nfft_status NFFT3_OWN(execute_adjoint)(const NFFT3_OWN(plan) *plan, NFFT_INT howmany,
                                       const NFFT3_COMPLEX *f, NFFT3_COMPLEX *f_hat);

/* Frees a plan from nfsoft_create. It accepts NULL. */
void NFFT3_OWN(destroy)(NFFT3_OWN(plan) *plan);

/* ---- The calls of NFFT 3. They follow the rules of classic.h. Every transform uses the nodes as
 * they are then. */

/* Fills in the caller's plan for the degree N and M nodes, and allocates x, f_hat and f. The
 * functions have neither the root nor the sign s of the formula: see NFSOFT_NORMALIZED and
 * NFSOFT_REPRESENT. */
void NFFT3_OWN(init)(NFFT3_OWN(plan) *plan, int N, int M);

/* Does what nfsoft_init does, with the NFSOFT_ flags of sphere_types.h. It allocates only the
 * arrays that those name; the others are the caller's to set. The cut-off m is 6. */
void NFFT3_OWN(init_advanced)(NFFT3_OWN(plan) *plan, int N, int M, unsigned flags);

/* Does what nfsoft_init_advanced does, with the window's cut-off m, which sets the accuracy.
 * nfft_flags and kappa are ignored. */
void NFFT3_OWN(init_guru)(NFFT3_OWN(plan) *plan, int N, int M, unsigned flags, unsigned nfft_flags,
                          int m, int kappa);

/* Does what nfsoft_init_guru does, with the oversampled grid's length n in place of 8N. Together
 * with m, it sets the accuracy. */
void NFFT3_OWN(init_guru_advanced)(NFFT3_OWN(plan) *plan, int N, int M, unsigned flags,
                                   unsigned nfft_flags, int m, int kappa, int n);

/* Takes in the nodes x now, which the next transform would otherwise do. */
void NFFT3_OWN(precompute)(NFFT3_OWN(plan) *plan);

/* Computes the plan's f from its f_hat, which it keeps. */
void NFFT3_OWN(trafo)(NFFT3_OWN(plan) *plan);

/* Computes the plan's f_hat from its f, by the adjoint sums. */
void NFFT3_OWN(adjoint)(NFFT3_OWN(plan) *plan);

/* Frees the plan's memory, and the arrays that its flags name at that time. It does nothing to a
 * plan that is all zero, or finalized already. */
void NFFT3_OWN(finalize)(NFFT3_OWN(plan) *plan);

#undef NFFT3_OWN
