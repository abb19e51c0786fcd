/* Wigner-D expansions on the rotation group. Include <nfft3.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   f[j] = sum of f_hat[n, m, l] s ((2l + 1) / (8 pi^2))^(1/2) d^l_mn(beta)
 *          exp(-i m alpha - i n gamma)
 *
 * over -N <= n <= N, then -N <= m <= N, and fastest max(|m|, |n|) <= l <= N <= 1000. A node is the
 * z-y-z Euler angles (alpha, beta, gamma) in radians. d is Wigner's, with d^1_10 = -sin(beta) /
 * 2^(1/2), and s = (-1)^(max(m, 0) + max(n, 0)) makes the functions rotate the harmonics of
 * nfsft.h. Each call works as its namesake in nfft.h or classic.h does.
 */
#define NFFT3_OWN(name) NFFT3_IN(nfsoft, name)

/* N_total counts the coefficients; but in a plan from init it is the degree, as in NFFT 3. */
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

/* The checked calls. They have the options of nfsft, but for the gradient and the route. */
nfft_status NFFT3_OWN(create)(NFFT3_OWN(plan) **plan, NFFT_INT N, double tolerance);
nfft_status NFFT3_OWN(set_option)(NFFT3_OWN(plan) *plan, nfft_option option, double value);
nfft_status NFFT3_OWN(get_option)(const NFFT3_OWN(plan) *plan, nfft_option option, double *value);
nfft_status NFFT3_OWN(set_nodes)(NFFT3_OWN(plan) *plan, NFFT_INT M, const NFFT3_REAL *x);
nfft_status NFFT3_OWN(execute)(const NFFT3_OWN(plan) *plan, NFFT_INT howmany,
                               const NFFT3_COMPLEX *f_hat, NFFT3_COMPLEX *f);
nfft_status NFFT3_OWN(execute_adjoint)(const NFFT3_OWN(plan) *plan, NFFT_INT howmany,
                                       const NFFT3_COMPLEX *f, NFFT3_COMPLEX *f_hat);
void NFFT3_OWN(destroy)(NFFT3_OWN(plan) *plan);

/* The calls of NFFT 3. Every transform uses the nodes as they are then. */
void NFFT3_OWN(init)(NFFT3_OWN(plan) *plan, int N, int M);
void NFFT3_OWN(init_advanced)(NFFT3_OWN(plan) *plan, int N, int M, unsigned flags);
void NFFT3_OWN(init_guru)(NFFT3_OWN(plan) *plan, int N, int M, unsigned flags, unsigned nfft_flags,
                          int m, int kappa);
void NFFT3_OWN(init_guru_advanced)(NFFT3_OWN(plan) *plan, int N, int M, unsigned flags,
                                   unsigned nfft_flags, int m, int kappa, int n);
void NFFT3_OWN(precompute)(NFFT3_OWN(plan) *plan);
void NFFT3_OWN(trafo)(NFFT3_OWN(plan) *plan);
void NFFT3_OWN(adjoint)(NFFT3_OWN(plan) *plan);
void NFFT3_OWN(finalize)(NFFT3_OWN(plan) *plan);

#undef NFFT3_OWN
