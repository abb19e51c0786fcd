/* The fast polynomial transform. Include <nfft3.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * For p_-1 = 0, p_0 = 1 and p_(k+1)(x) = (alpha[k] x + beta[k]) p_k(x) + gamma[k] p_(k-1)(x),
 * it finds the Chebyshev coefficients f of a sum over 0 <= k <= N <= 2^20:
 *
 *   sum of f_hat[k] p_k  =  sum of f[k] T_k.
 *
 * The adjoint is the transpose. Each call works as its namesake in nfft.h does.
 */
#define NFFT3_OWN(name) NFFT3_IN(fpt, name)

typedef struct {
  NFFT_INT N;
  struct NFFT3_NAME(state) *state; /* internal */
} NFFT3_OWN(plan);

/* The checked calls. The options are THREADS, MEMORY_LIMIT and METHOD, where NFFT_METHOD_DIRECT
 * is Clenshaw's algorithm. set_recurrence takes the place of set_nodes, and reads N numbers of
 * each array. */
nfft_status NFFT3_OWN(create)(NFFT3_OWN(plan) **plan, NFFT_INT N, double tolerance);
nfft_status NFFT3_OWN(set_option)(NFFT3_OWN(plan) *plan, nfft_option option, double value);
nfft_status NFFT3_OWN(get_option)(const NFFT3_OWN(plan) *plan, nfft_option option, double *value);
nfft_status NFFT3_OWN(set_recurrence)(NFFT3_OWN(plan) *plan, const NFFT3_REAL *alpha,
                                      const NFFT3_REAL *beta, const NFFT3_REAL *gamma);
nfft_status NFFT3_OWN(execute)(const NFFT3_OWN(plan) *plan, NFFT_INT howmany,
                               const NFFT3_COMPLEX *f_hat, NFFT3_COMPLEX *f);
nfft_status NFFT3_OWN(execute_adjoint)(const NFFT3_OWN(plan) *plan, NFFT_INT howmany,
                                       const NFFT3_COMPLEX *f, NFFT3_COMPLEX *f_hat);
void NFFT3_OWN(destroy)(NFFT3_OWN(plan) *plan);

/* The calls of NFFT 3. A set holds the recurrences m = 0, ..., M, for degrees up to 2^t. Here
 * p_0 = gamma[0], and entry k + 1 of each array gives p_(k+1). x[0] is the coefficient of
 * p_(k_start), and y[0] that of T_0. Steps that magnify by more than the threshold, as a rule 1000,
 * are stabilised. Transforms keep their input, and may run at the same time. */
typedef struct NFFT3_OWN(set_s_) *NFFT3_OWN(set);

NFFT3_OWN(set) NFFT3_OWN(init)(int M, int t, unsigned flags);
void NFFT3_OWN(precompute)(NFFT3_OWN(set) set, int m, NFFT3_REAL *alpha, NFFT3_REAL *beta,
                           NFFT3_REAL *gamma, int k_start, NFFT3_REAL threshold);
void NFFT3_OWN(trafo)(NFFT3_OWN(set) set, int m, const NFFT3_COMPLEX *x, NFFT3_COMPLEX *y,
                      int k_end, unsigned flags);
void NFFT3_OWN(trafo_direct)(NFFT3_OWN(set) set, int m, const NFFT3_COMPLEX *x, NFFT3_COMPLEX *y,
                             int k_end, unsigned flags);
void NFFT3_OWN(transposed)(NFFT3_OWN(set) set, int m, NFFT3_COMPLEX *x, NFFT3_COMPLEX *y, int k_end,
                           unsigned flags);
void NFFT3_OWN(transposed_direct)(NFFT3_OWN(set) set, int m, NFFT3_COMPLEX *x, NFFT3_COMPLEX *y,
                                  int k_end, unsigned flags);
void NFFT3_OWN(finalize)(NFFT3_OWN(set) set);

#undef NFFT3_OWN
