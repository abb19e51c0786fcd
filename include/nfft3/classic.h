/* The NFFT through the calls of NFFT 3. Include <nfft3.h>, not this file.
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

/* Any plan of complex data, cast to this type, can be applied without knowing its kind. */
typedef struct {
  MACRO_MV_PLAN(NFFT3_COMPLEX)
} NFFT3_NAME(mv_plan_complex);

/* Any plan of real data, cast to this type, can be applied without knowing its kind. */
typedef struct {
  MACRO_MV_PLAN(NFFT3_REAL)
} NFFT3_NAME(mv_plan_double);

/* Does what nfft_init does, for N0 coefficients in one dimension. */
void NFFT3_NAME(init_1d)(NFFT3_NAME(plan) *plan, int N0, int M);

/* Does what nfft_init does, for N0 x N1 coefficients in two dimensions. */
void NFFT3_NAME(init_2d)(NFFT3_NAME(plan) *plan, int N0, int N1, int M);

/* Does what nfft_init does, for N0 x N1 x N2 coefficients in three dimensions. */
void NFFT3_NAME(init_3d)(NFFT3_NAME(plan) *plan, int N0, int N1, int N2, int M);

/* Fills in the caller's plan for N[0] x ... x N[d-1] coefficients and M nodes, at the default
 * accuracy, which is near that of the precision. It allocates x, f_hat and f. The plan has the flag
 * PRE_PSI, so nfft_precompute_one_psi must follow each change of x. */
void NFFT3_NAME(init)(NFFT3_NAME(plan) *plan, int d, int *N, int M);

/* Does what nfft_init does, with the d lengths n of the oversampled grid and the window's cut-off
 * m, which together set the accuracy. It allocates only the arrays that MALLOC_X, MALLOC_F_HAT and
 * MALLOC_F name in flags; the others are the caller's to set, before or after. Without
 * FFTW_ESTIMATE in fftw_flags, FFTW times its candidates. */
void NFFT3_NAME(init_guru)(NFFT3_NAME(plan) *plan, int d, int *N, int M, int *n, int m,
                           unsigned flags, unsigned fftw_flags);

/* Does what nfft_init_guru does, with the size K of the window's lookup table, or 0 for the
 * default. K matters only to a plan whose NFFT_OPTION_WINDOW_SOURCE is NFFT_SOURCE_TABLE. */
void NFFT3_NAME(init_lin)(NFFT3_NAME(plan) *plan, int d, int *N, int M, int *n, int m, int K,
                          unsigned flags, unsigned fftw_flags);

/* Takes in the nodes x, if the plan has the flag PRE_PSI, PRE_FULL_PSI or PRE_FG_PSI. Call it again
 * whenever x has changed. Without those flags it does nothing, and each transform uses x as it is
 * then. */
void NFFT3_NAME(precompute_one_psi)(NFFT3_NAME(plan) *plan);

/* Takes in the nodes x, whatever the plan's flags are. It may be repeated. */
void NFFT3_NAME(precompute_psi)(NFFT3_NAME(plan) *plan);

/* Does what nfft_precompute_psi does. Programs call it for the flag PRE_FULL_PSI. */
void NFFT3_NAME(precompute_full_psi)(NFFT3_NAME(plan) *plan);

/* Does what nfft_precompute_psi does. Programs call it for the flag PRE_FG_PSI. */
void NFFT3_NAME(precompute_fg_psi)(NFFT3_NAME(plan) *plan);

/* Checks only that there is a plan, and needs no nodes. Programs call it for the flag PRE_LIN_PSI,
 * whose work is left to the first transform. */
void NFFT3_NAME(precompute_lin_psi)(NFFT3_NAME(plan) *plan);

/* Computes the plan's f from its f_hat. A node that is not finite gives NaN in its own value. */
void NFFT3_NAME(trafo)(NFFT3_NAME(plan) *plan);

/* Computes the plan's f_hat from its f, by the adjoint sums. A node that is not finite gives NaN in
 * all of f_hat. */
void NFFT3_NAME(adjoint)(NFFT3_NAME(plan) *plan);

/* Does what nfft_trafo does, for a plan of any dimension. */
void NFFT3_NAME(trafo_1d)(NFFT3_NAME(plan) *plan);

/* Does what nfft_trafo does, for a plan of any dimension. */
void NFFT3_NAME(trafo_2d)(NFFT3_NAME(plan) *plan);

/* Does what nfft_trafo does, for a plan of any dimension. */
void NFFT3_NAME(trafo_3d)(NFFT3_NAME(plan) *plan);

/* Does what nfft_adjoint does, for a plan of any dimension. */
void NFFT3_NAME(adjoint_1d)(NFFT3_NAME(plan) *plan);

/* Does what nfft_adjoint does, for a plan of any dimension. */
void NFFT3_NAME(adjoint_2d)(NFFT3_NAME(plan) *plan);

/* Does what nfft_adjoint does, for a plan of any dimension. */
void NFFT3_NAME(adjoint_3d)(NFFT3_NAME(plan) *plan);

/* Computes f from f_hat by direct sums of N_total M_total terms, at the nodes that x holds now. It
 * needs no precompute call. */
void NFFT3_NAME(trafo_direct)(const NFFT3_NAME(plan) *plan);

/* Computes f_hat from f by direct sums of N_total M_total terms, at the nodes that x holds now. It
 * needs no precompute call. */
void NFFT3_NAME(adjoint_direct)(const NFFT3_NAME(plan) *plan);

/* Returns NULL if the plan has its arrays and its nodes are finite. Otherwise it returns what is
 * wrong, as nfft_last_error does. */
const char *NFFT3_NAME(check)(NFFT3_NAME(plan) *plan);

/* Frees the plan's memory, and the arrays that its flags name at that time. It does nothing to a
 * plan that is all zero, or finalized already. */
void NFFT3_NAME(finalize)(NFFT3_NAME(plan) *plan);

/* ---- Memory and failure. */

/* Returns memory that is aligned as FFTW's is, for nfft_free to release. It never returns NULL:
 * without memory it calls nfft_die. */
void *NFFT3_NAME(malloc)(size_t bytes);

/* Frees a block from nfft_malloc. It accepts NULL. */
void NFFT3_NAME(free)(void *block);

/* Prints the message on standard error, and exits with EXIT_FAILURE. */
void NFFT3_NAME(die)(const char *message);

/* A function of this type can stand in for nfft_malloc. */
typedef void *(*NFFT3_NAME(malloc_type_function))(size_t bytes);

/* A function of this type can stand in for nfft_free. */
typedef void (*NFFT3_NAME(free_type_function))(void *block);

/* A function of this type can stand in for nfft_die. */
typedef void (*NFFT3_NAME(die_type_function))(const char *message);

/* If this is not NULL, nfft_malloc gets its memory from it. So it serves the public arrays of
 * classic plans, but not their tables. */
extern NFFT3_NAME(malloc_type_function) NFFT3_NAME(malloc_hook);

/* If this is not NULL, nfft_free passes every block but NULL to it. */
extern NFFT3_NAME(free_type_function) NFFT3_NAME(free_hook);

/* If this is not NULL, it gets the message of nfft_die in place of standard error. It may leave by
 * longjmp; if it returns, the program exits. */
extern NFFT3_NAME(die_type_function) NFFT3_NAME(die_hook);
