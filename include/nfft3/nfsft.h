/* Spherical harmonics at any nodes. Include <nfft3.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   f[j] = sum over |n| <= k <= N of f_hat[k*k + k + n] Y_k^n(theta_j, phi_j),     N <= 32768
 *
 * Y_k^n = P_k^|n|(cos theta) exp(i n phi) is scaled to be orthonormal, without Condon and
 * Shortley's sign. A node is x[2j] = theta, from 0 at the north pole to pi, and x[2j + 1] = phi, in
 * radians. Each call works as its namesake in nfft.h or classic.h does.
 */
#define NFFT3_OWN(name) NFFT3_IN(nfsft, name)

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

/* The checked calls. The options for the sign, order, period and Taylor expansions do not apply. */
nfft_status NFFT3_OWN(create)(NFFT3_OWN(plan) **plan, NFFT_INT N, double tolerance);
nfft_status NFFT3_OWN(set_option)(NFFT3_OWN(plan) *plan, nfft_option option, double value);
nfft_status NFFT3_OWN(get_option)(const NFFT3_OWN(plan) *plan, nfft_option option, double *value);
nfft_status NFFT3_OWN(set_nodes)(NFFT3_OWN(plan) *plan, NFFT_INT M, const NFFT3_REAL *x);
nfft_status NFFT3_OWN(execute)(const NFFT3_OWN(plan) *plan, NFFT_INT howmany,
                               const NFFT3_COMPLEX *f_hat, NFFT3_COMPLEX *f);
nfft_status NFFT3_OWN(execute_adjoint)(const NFFT3_OWN(plan) *plan, NFFT_INT howmany,
                                       const NFFT3_COMPLEX *f, NFFT3_COMPLEX *f_hat);
void NFFT3_OWN(destroy)(NFFT3_OWN(plan) *plan);

/* For real values. The first reads only n >= 0, and takes (k, -n) for the conjugate of (k, n). */
nfft_status NFFT3_OWN(execute_real)(const NFFT3_OWN(plan) *plan, NFFT_INT howmany,
                                    const NFFT3_COMPLEX *f_hat, NFFT3_REAL *f);
nfft_status NFFT3_OWN(execute_adjoint_real)(const NFFT3_OWN(plan) *plan, NFFT_INT howmany,
                                            const NFFT3_REAL *f, NFFT3_COMPLEX *f_hat);

/* With NFFT_OPTION_GRADIENT: the values, and the slopes on the unit sphere, southward at
 * gradient[2j] and eastward at gradient[2j + 1]. At a pole, these are the limits along phi. */
nfft_status NFFT3_OWN(execute_gradient)(const NFFT3_OWN(plan) *plan, NFFT_INT howmany,
                                        const NFFT3_COMPLEX *f_hat, NFFT3_COMPLEX *f,
                                        NFFT3_COMPLEX *gradient);

/* A rule's nodes and weights, ring by ring from the north: the adjoint of w f gives the
 * coefficients of an f of degree N. Sets *M, and fills those of x and w that are not NULL. */
nfft_status NFFT3_OWN(quadrature)(nfsft_rule rule, NFFT_INT N, NFFT_INT *M, NFFT3_REAL *x,
                                  NFFT3_REAL *w);

/* The calls of NFFT 3, whose f_hat goes by NFSFT_INDEX. Every transform uses the nodes as they are
 * then. Each plan has its own tables, so precompute and forget do nothing. */
void NFFT3_OWN(precompute)(int N, NFFT3_REAL kappa, unsigned nfsft_flags, unsigned fpt_flags);
void NFFT3_OWN(forget)(void);
void NFFT3_OWN(init)(NFFT3_OWN(plan) *plan, int N, int M);
void NFFT3_OWN(init_advanced)(NFFT3_OWN(plan) *plan, int N, int M, unsigned flags);
void NFFT3_OWN(init_guru)(NFFT3_OWN(plan) *plan, int N, int M, unsigned flags, unsigned nfft_flags,
                          int m);
void NFFT3_OWN(precompute_x)(NFFT3_OWN(plan) *plan);
void NFFT3_OWN(trafo)(NFFT3_OWN(plan) *plan);
void NFFT3_OWN(adjoint)(NFFT3_OWN(plan) *plan);
void NFFT3_OWN(trafo_direct)(NFFT3_OWN(plan) *plan);
void NFFT3_OWN(adjoint_direct)(NFFT3_OWN(plan) *plan);
void NFFT3_OWN(finalize)(NFFT3_OWN(plan) *plan);

#undef NFFT3_OWN
