/* The fast polynomial transform. Include <nfft3.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * For p_-1 = 0, p_0 = 1 and p_(k+1)(x) = (alpha[k] x + beta[k]) p_k(x) + gamma[k] p_(k-1)(x),
 * it finds the Chebyshev coefficients f of a sum over 0 <= k <= N <= 2^20:
 *
 *   sum of f_hat[k] p_k  =  sum of f[k] T_k.
 *
 * The adjoint is the transpose. The set-up takes time N^2, and a transform N log^2 N.
 */
#define NFFT3_OWN(name) NFFT3_IN(fpt, name)

/* A plan holds one recurrence, and its tables up to the degree N. */
typedef struct {
  NFFT_INT N;
  struct NFFT3_NAME(state) *state; /* internal */
} NFFT3_OWN(plan);

/* ---- The checked calls. Statuses and threads are those of nfft.h. */

/* Makes a plan for the degree 0 <= N <= 2^20, with a tolerance as for nfft_create. After an error
 * *plan is NULL. */
nfft_status NFFT3_OWN(create)(NFFT3_OWN(plan) **plan, NFFT_INT N, double tolerance);

/* Sets an nfft_option, before the recurrence. Those for threads, the memory limit, the instruction
 * set and the method apply. NFFT_METHOD_DIRECT is Clenshaw's algorithm, in time N^2. */
nfft_status NFFT3_OWN(set_option)(NFFT3_OWN(plan) *plan, nfft_option option, double value);

/* Writes an option to *value: as it was set, or once the plan has its recurrence, as the planner
 * chose it. */
nfft_status NFFT3_OWN(get_option)(const NFFT3_OWN(plan) *plan, nfft_option option, double *value);

/* Copies the recurrence from N finite numbers of each array, and makes the tables. gamma[0] is not
 * used. Polynomials that overflow the precision are refused. The call may be repeated, and warns as
 * nfft_set_nodes does. */
nfft_status NFFT3_OWN(set_recurrence)(NFFT3_OWN(plan) *plan, const NFFT3_REAL *alpha,
                                      const NFFT3_REAL *beta, const NFFT3_REAL *gamma);

/* Computes the N + 1 Chebyshev coefficients f from the N + 1 coefficients f_hat, for howmany
 * vectors that follow one another. The two arrays must not overlap. */
nfft_status NFFT3_OWN(execute)(const NFFT3_OWN(plan) *plan, NFFT_INT howmany,
                               const NFFT3_COMPLEX *f_hat, NFFT3_COMPLEX *f);

/* Applies the transpose of fpt_execute to f, and writes f_hat. The arrays are laid out in the same
 * way. */
nfft_status NFFT3_OWN(execute_adjoint)(const NFFT3_OWN(plan) *plan, NFFT_INT howmany,
                                       const NFFT3_COMPLEX *f, NFFT3_COMPLEX *f_hat);

/* Frees a plan from fpt_create. It accepts NULL. */
void NFFT3_OWN(destroy)(NFFT3_OWN(plan) *plan);

/* ---- The calls of NFFT 3. One that cannot go on passes a message to nfft_die. Transforms keep
 * their input, and may run at the same time. */

/* A set holds several recurrences and their tables. */
typedef struct NFFT3_OWN(set_s_) *NFFT3_OWN(set);

/* Returns a set for the recurrences m = 0, ..., M, with degrees up to 2^t, for t <= 20. Of the
 * flags, FPT_NO_STABILIZATION and FPT_NO_FAST_ALGORITHM count. */
NFFT3_OWN(set) NFFT3_OWN(init)(int M, int t, unsigned flags);

/* Copies recurrence m into the set, and makes its tables for sums that begin at the degree k_start.
 * Here p_0 = gamma[0], and entry k + 1 of each array gives p_(k+1), so each has 2^t + 1 numbers.
 * Steps that magnify errors by more than the threshold, as a rule 1000, are stabilised. */
void NFFT3_OWN(precompute)(NFFT3_OWN(set) set, int m, NFFT3_REAL *alpha, NFFT3_REAL *beta,
                           NFFT3_REAL *gamma, int k_start, NFFT3_REAL threshold);

/* Computes the Chebyshev coefficients y[0], ..., y[k_end] of a sum of the polynomials of recurrence
 * m. x has the coefficients of p_(k_start), ..., p_(k_end), from x[0] on. With the flag
 * FPT_FUNCTION_VALUES, y gets the sum's values instead. */
void NFFT3_OWN(trafo)(NFFT3_OWN(set) set, int m, const NFFT3_COMPLEX *x, NFFT3_COMPLEX *y,
                      int k_end, unsigned flags);

/* Does what fpt_trafo does, by Clenshaw's algorithm. */
void NFFT3_OWN(trafo_direct)(NFFT3_OWN(set) set, int m, const NFFT3_COMPLEX *x, NFFT3_COMPLEX *y,
                             int k_end, unsigned flags);

/* Applies the transpose of fpt_trafo: it reads y, and writes x. */
void NFFT3_OWN(transposed)(NFFT3_OWN(set) set, int m, NFFT3_COMPLEX *x, NFFT3_COMPLEX *y, int k_end,
                           unsigned flags);

/* Does what fpt_transposed does, by Clenshaw's algorithm. */
void NFFT3_OWN(transposed_direct)(NFFT3_OWN(set) set, int m, NFFT3_COMPLEX *x, NFFT3_COMPLEX *y,
                                  int k_end, unsigned flags);

/* Frees a set from fpt_init. It accepts NULL. */
void NFFT3_OWN(finalize)(NFFT3_OWN(set) set);

#undef NFFT3_OWN
