/* The calls of NFFT 3. Include <nfft3.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   nfft_plan p;
 *   nfft_init_1d(&p, N, M);          then fill p.x
 *   nfft_precompute_one_psi(&p);     then fill p.f_hat
 *   nfft_trafo(&p);                  the result is in p.f
 *   nfft_finalize(&p);
 *
 * They compute the sums of nfft.h, at least as accurately as NFFT 3.5 does with the
 * same m and n. A call that cannot go on passes a message to nfft_die. Options may be
 * set between init and the first precompute or transform.
 */

/* Any plan, cast to one of these, can be applied without knowing its kind. */
typedef struct {
  MACRO_MV_PLAN(NFFT3_COMPLEX)
} NFFT3_NAME(mv_plan_complex);

typedef struct {
  MACRO_MV_PLAN(NFFT3_REAL)
} NFFT3_NAME(mv_plan_double);

/* Plans of the default accuracy, which allocate x, f_hat and f, and have PRE_PSI. */
void NFFT3_NAME(init_1d)(NFFT3_NAME(plan) *plan, int N0, int M);
void NFFT3_NAME(init_2d)(NFFT3_NAME(plan) *plan, int N0, int N1, int M);
void NFFT3_NAME(init_3d)(NFFT3_NAME(plan) *plan, int N0, int N1, int N2, int M);
void NFFT3_NAME(init)(NFFT3_NAME(plan) *plan, int d, int *N, int M);

/* With the grid's lengths n and the cut-off m. An array without its MALLOC_ flag is the
 * caller's to set, before or after. Without FFTW_ESTIMATE, FFTW times its candidates. */
void NFFT3_NAME(init_guru)(NFFT3_NAME(plan) *plan, int d, int *N, int M, int *n, int m,
                           unsigned flags, unsigned fftw_flags);

/* The same, with the size of the lookup table. */
void NFFT3_NAME(init_lin)(NFFT3_NAME(plan) *plan, int d, int *N, int M, int *n, int m, int K,
                          unsigned flags, unsigned fftw_flags);

/* Each of these takes in the nodes x; the first, if a flag calls for it. May be repeated. */
void NFFT3_NAME(precompute_one_psi)(NFFT3_NAME(plan) *plan);
void NFFT3_NAME(precompute_psi)(NFFT3_NAME(plan) *plan);
void NFFT3_NAME(precompute_full_psi)(NFFT3_NAME(plan) *plan);
void NFFT3_NAME(precompute_fg_psi)(NFFT3_NAME(plan) *plan);

/* Needs no nodes, and leaves its work to the first transform. */
void NFFT3_NAME(precompute_lin_psi)(NFFT3_NAME(plan) *plan);

/* f from f_hat, and f_hat from f. A node that is not finite gives NaN in its own value,
 * and in all of the adjoint's coefficients. */
void NFFT3_NAME(trafo)(NFFT3_NAME(plan) *plan);
void NFFT3_NAME(adjoint)(NFFT3_NAME(plan) *plan);

/* The same, under other names. */
void NFFT3_NAME(trafo_1d)(NFFT3_NAME(plan) *plan);
void NFFT3_NAME(trafo_2d)(NFFT3_NAME(plan) *plan);
void NFFT3_NAME(trafo_3d)(NFFT3_NAME(plan) *plan);
void NFFT3_NAME(adjoint_1d)(NFFT3_NAME(plan) *plan);
void NFFT3_NAME(adjoint_2d)(NFFT3_NAME(plan) *plan);
void NFFT3_NAME(adjoint_3d)(NFFT3_NAME(plan) *plan);

/* By direct sums, at the nodes that x holds now. */
void NFFT3_NAME(trafo_direct)(const NFFT3_NAME(plan) *plan);
void NFFT3_NAME(adjoint_direct)(const NFFT3_NAME(plan) *plan);

/* NULL if the plan has its arrays and its nodes are finite; or else what is wrong. */
const char *NFFT3_NAME(check)(NFFT3_NAME(plan) *plan);

/* Frees the plan's memory, and the arrays that its flags name at that time. Does
 * nothing to a plan that is all zero, or finalized already. */
void NFFT3_NAME(finalize)(NFFT3_NAME(plan) *plan);

/* FFTW's aligned memory. nfft_malloc never gives NULL; nfft_free accepts it. */
void *NFFT3_NAME(malloc)(size_t bytes);
void NFFT3_NAME(free)(void *block);

/* Prints the message on standard error, and exits with EXIT_FAILURE. */
void NFFT3_NAME(die)(const char *message);

/* A hook that is not NULL does its function's work. A die hook gets the message in
 * place of standard error, and may leave by longjmp; if it returns, the program exits. */
typedef void *(*NFFT3_NAME(malloc_type_function))(size_t bytes);
typedef void (*NFFT3_NAME(free_type_function))(void *block);
typedef void (*NFFT3_NAME(die_type_function))(const char *message);
extern NFFT3_NAME(malloc_type_function) NFFT3_NAME(malloc_hook);
extern NFFT3_NAME(free_type_function) NFFT3_NAME(free_hook);
extern NFFT3_NAME(die_type_function) NFFT3_NAME(die_hook);
