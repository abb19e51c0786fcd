/* Spherical harmonics at any nodes. Include <nfft3.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   f[j] = sum over |n| <= k <= N of f_hat[k*k + k + n] Y_k^n(theta_j, phi_j),     N <= 32768
 *
 * Y_k^n = P_k^|n|(cos theta) exp(i n phi) is scaled to be orthonormal, without Condon and
 * Shortley's sign. A node is x[2j] = theta, from 0 at the north pole to pi, and x[2j + 1] = phi, in
 * radians. The adjoint has the conjugate harmonics, and sums over the nodes.
 */
#define NFFT3_OWN(name) NFFT3_IN(nfsft, name)

/* A plan holds the degree N, the nodes and the tables of one transform. */
typedef struct {
  MACRO_MV_PLAN(NFFT3_COMPLEX)
  int N;

  /* For the classic calls. Zero in a plan from create. */
  NFFT3_REAL *x; /* (phi, theta) / (2 pi) */
  int t;
  unsigned flags;
  NFFT3_NAME(plan) plan_nfft; /* holds nothing but d, m and x */
  NFFT3_COMPLEX *f_hat_intern;
  double MEASURE_TIME_t[3];

  struct NFFT3_NAME(state) *state; /* internal */
} NFFT3_OWN(plan);

/* ---- The checked calls. Statuses and threads are those of nfft.h. */

/* Makes a plan for the (N + 1)^2 coefficients up to the degree 0 <= N <= 32768, with a tolerance as
 * for nfft_create. After an error *plan is NULL. */
nfft_status NFFT3_OWN(create)(NFFT3_OWN(plan) **plan, NFFT_INT N, double tolerance);

/* Sets an nfft_option, before the nodes. Those for the sign, the order, the period and Taylor
 * expansions do not apply. */
nfft_status NFFT3_OWN(set_option)(NFFT3_OWN(plan) *plan, nfft_option option, double value);

/* Writes an option to *value: as it was set, or once the plan has its nodes, as the planner chose
 * it. */
nfft_status NFFT3_OWN(get_option)(const NFFT3_OWN(plan) *plan, nfft_option option, double *value);

/* Copies M nodes (theta, phi), and chooses a method for them. theta must lie from 0 to pi, and phi
 * may be any finite number. The call may be repeated, and warns as nfft_set_nodes does. */
nfft_status NFFT3_OWN(set_nodes)(NFFT3_OWN(plan) *plan, NFFT_INT M, const NFFT3_REAL *x);

/* Takes nodes of the type double in any precision, as nfft_set_nodes_double does. */
nfft_status NFFT3_OWN(set_nodes_double)(NFFT3_OWN(plan) *plan, NFFT_INT M, const double *x);

/* Writes the order of the nodes for NFFT_OPTION_SORTED_VALUES, as nfft_get_node_order does. */
nfft_status NFFT3_OWN(get_node_order)(const NFFT3_OWN(plan) *plan, NFFT_INT *order);

/* Computes the M_total values f from the (N + 1)^2 coefficients f_hat, for howmany vectors that
 * follow one another. The two arrays must not overlap. */
nfft_status NFFT3_OWN(execute)(const NFFT3_OWN(plan) *plan, NFFT_INT howmany,
                               const NFFT3_COMPLEX *f_hat, NFFT3_COMPLEX *f);

/* Computes the adjoint sums f_hat from the values f. The arrays are laid out as for
 * nfsft_execute. */
nfft_status NFFT3_OWN(execute_adjoint)(const NFFT3_OWN(plan) *plan, NFFT_INT howmany,
                                       const NFFT3_COMPLEX *f, NFFT3_COMPLEX *f_hat);

/* Frees a plan from nfsft_create. It accepts NULL. */
void NFFT3_OWN(destroy)(NFFT3_OWN(plan) *plan);

/* Does what nfsft_execute does, for a real function. f_hat keeps its full layout, but only the
 * orders n >= 0 are read: (k, -n) is taken for the conjugate of (k, n). */
nfft_status NFFT3_OWN(execute_real)(const NFFT3_OWN(plan) *plan, NFFT_INT howmany,
                                    const NFFT3_COMPLEX *f_hat, NFFT3_REAL *f);

/* Computes what nfsft_execute_adjoint gives for values f that are real. It writes all of f_hat. */
nfft_status NFFT3_OWN(execute_adjoint_real)(const NFFT3_OWN(plan) *plan, NFFT_INT howmany,
                                            const NFFT3_REAL *f, NFFT3_COMPLEX *f_hat);

/* Computes f as nfsft_execute does, and its slopes on the unit sphere: southward at gradient[2j],
 * and eastward at gradient[2j + 1]. At a pole, these are the limits along the meridian phi.
 * NFFT_OPTION_GRADIENT must have been set to 1 before the nodes. */
nfft_status NFFT3_OWN(execute_gradient)(const NFFT3_OWN(plan) *plan, NFFT_INT howmany,
                                        const NFFT3_COMPLEX *f_hat, NFFT3_COMPLEX *f,
                                        NFFT3_COMPLEX *gradient);

/* Gives the nodes x and weights w of a rule, ring by ring from the north. With them, the adjoint of
 * w f has the coefficients of any f of degree N. The call sets *M to the number of nodes, and fills
 * those of x and w that are not NULL: so call it first with neither, to learn their sizes. */
nfft_status NFFT3_OWN(quadrature)(nfsft_rule rule, NFFT_INT N, NFFT_INT *M, NFFT3_REAL *x,
                                  NFFT3_REAL *w);

/* ---- The calls of NFFT 3. They follow the rules of classic.h. A node is (phi, theta) / (2 pi)
 * here, and NFSFT_INDEX gives a coefficient's place in f_hat. Every transform uses the nodes as
 * they are then. */

/* Checks only the degree N, since each plan makes its own tables. */
void NFFT3_OWN(precompute)(int N, NFFT3_REAL kappa, unsigned nfsft_flags, unsigned fpt_flags);

/* Does nothing, since each plan frees its own tables. */
void NFFT3_OWN(forget)(void);

/* Fills in the caller's plan for the degree N <= 23169 and M nodes, and allocates x, f_hat and f.
 * The harmonics are not normalised: see NFSFT_NORMALIZED. */
void NFFT3_OWN(init)(NFFT3_OWN(plan) *plan, int N, int M);

/* Does what nfsft_init does, with the NFSFT_ flags of sphere_types.h. It allocates only the arrays
 * that those name; the others are the caller's to set. The cut-off m is 6. */
void NFFT3_OWN(init_advanced)(NFFT3_OWN(plan) *plan, int N, int M, unsigned flags);

/* Does what nfsft_init_advanced does, with the window's cut-off m, which sets the accuracy.
 * nfft_flags is ignored. */
void NFFT3_OWN(init_guru)(NFFT3_OWN(plan) *plan, int N, int M, unsigned flags, unsigned nfft_flags,
                          int m);

/* Takes in the nodes x now, which the next transform would otherwise do. */
void NFFT3_OWN(precompute_x)(NFFT3_OWN(plan) *plan);

/* Computes the plan's f from its f_hat, which it keeps. */
void NFFT3_OWN(trafo)(NFFT3_OWN(plan) *plan);

/* Computes the plan's f_hat from its f, by the adjoint sums. Places of f_hat that hold no
 * coefficient become 0. */
void NFFT3_OWN(adjoint)(NFFT3_OWN(plan) *plan);

/* Computes f from f_hat by direct sums, in time M N^2. */
void NFFT3_OWN(trafo_direct)(NFFT3_OWN(plan) *plan);

/* Computes f_hat from f by direct sums, in time M N^2. */
void NFFT3_OWN(adjoint_direct)(NFFT3_OWN(plan) *plan);

/* Frees the plan's memory, and the arrays that its flags name at that time. It does nothing to a
 * plan that is all zero, or finalized already. */
void NFFT3_OWN(finalize)(NFFT3_OWN(plan) *plan);

#undef NFFT3_OWN
