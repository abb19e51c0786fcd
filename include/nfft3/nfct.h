/* The cosine and the sine transform. Include <nfft3.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * NFFT3_OWN(create) stands for nfct_create and nfst_create, in each precision.
 *
 *   nfct   f[j] = sum over 0 <= k_t < N_t of f_hat[k] product over t of cos(2 pi k_t x_jt)
 *   nfst   f[j] = sum over 1 <= k_t < N_t of f_hat[k] product over t of sin(2 pi k_t x_jt)
 *
 * The adjoint is the transpose. f_hat is row-major, with N_t numbers along an axis for cosines
 * and N_t - 1 for sines. Nodes are usually in [0, 1/2], and may lie anywhere. All arrays are real.
 */

/* A plan holds the sizes, the nodes and the tables of one transform. Its members mean what those of
 * nfft_plan do. */
typedef struct {
  MACRO_MV_PLAN(NFFT3_REAL)
  NFFT_INT d;
  NFFT_INT *N;

  /* As asked of a classic init, whatever runs inside. Zero in a plan from create. */
  NFFT_INT *n; /* the lengths of NFFT 3's DCT-I or DST-I */
  NFFT_INT n_total;
  NFFT3_REAL *sigma; /* (n - 1) / N for cosines, (n + 1) / N for sines */
  NFFT_INT m;
  NFFT3_REAL *b;
  NFFT_INT K;
  unsigned flags, fftw_flags;
  NFFT3_REAL *x;
  double MEASURE_TIME_t[3];

  /* Internal. */
  NFFT3_FFTW(plan) my_fftw_r2r_plan;
  NFFT3_FFTW(r2r_kind) *r2r_kind;
  NFFT3_REAL **c_phi_inv, *psi;
  NFFT_INT size_psi, *psi_index_g, *psi_index_f;
  NFFT3_REAL *g, *g_hat, *g1, *g2;
  struct NFFT3_NAME(state) *state;
#ifdef NFFT3_SINE
  NFFT3_REAL NFFT3_OWN(full_psi_eps);
#endif
} NFFT3_OWN(plan);

/* ---- The checked calls. Accuracy, statuses and threads are those of nfft.h. */

/* Makes a plan for the d sizes N, with the limits and the tolerance of nfft_create. Its N_total is
 * the number of coefficients. After an error *plan is NULL. */
nfft_status NFFT3_OWN(create)(NFFT3_OWN(plan) **plan, int d, const NFFT_INT *N, double tolerance);

/* Sets an nfft_option, before the nodes. Those for the sign, the order, Taylor expansions,
 * gradients and the route do not apply. NFFT_OPTION_PERIOD = 2 suits nodes in [0, 1]. */
nfft_status NFFT3_OWN(set_option)(NFFT3_OWN(plan) *plan, nfft_option option, double value);

/* Writes an option to *value: as it was set, or once the plan has its nodes, as the planner chose
 * it. */
nfft_status NFFT3_OWN(get_option)(const NFFT3_OWN(plan) *plan, nfft_option option, double *value);

/* Copies M finite nodes x[d*j + t], and chooses a method for them. It may be repeated, and warns as
 * nfft_set_nodes does. */
nfft_status NFFT3_OWN(set_nodes)(NFFT3_OWN(plan) *plan, NFFT_INT M, const NFFT3_REAL *x);

/* Takes nodes of the type double in any precision, as nfft_set_nodes_double does. */
nfft_status NFFT3_OWN(set_nodes_double)(NFFT3_OWN(plan) *plan, NFFT_INT M, const double *x);

/* Writes the order of the nodes for NFFT_OPTION_SORTED_VALUES, as nfft_get_node_order does. */
nfft_status NFFT3_OWN(get_node_order)(const NFFT3_OWN(plan) *plan, NFFT_INT *order);

/* Computes the M_total values f from the N_total coefficients f_hat, for howmany vectors that
 * follow one another. The two arrays must not overlap. */
nfft_status NFFT3_OWN(execute)(const NFFT3_OWN(plan) *plan, NFFT_INT howmany,
                               const NFFT3_REAL *f_hat, NFFT3_REAL *f);

/* Computes the transposed sums f_hat from the values f, for howmany vectors that follow one
 * another. The two arrays must not overlap. */
nfft_status NFFT3_OWN(execute_adjoint)(const NFFT3_OWN(plan) *plan, NFFT_INT howmany,
                                       const NFFT3_REAL *f, NFFT3_REAL *f_hat);

/* Frees a plan from create. It accepts NULL. */
void NFFT3_OWN(destroy)(NFFT3_OWN(plan) *plan);

/* ---- The calls of NFFT 3. They follow the rules of classic.h. */

/* Does what init does, for the size N0 in one dimension. */
void NFFT3_OWN(init_1d)(NFFT3_OWN(plan) *plan, int N0, int M);

/* Does what init does, for the sizes N0 and N1 in two dimensions. */
void NFFT3_OWN(init_2d)(NFFT3_OWN(plan) *plan, int N0, int N1, int M);

/* Does what init does, for the sizes N0, N1 and N2 in three dimensions. */
void NFFT3_OWN(init_3d)(NFFT3_OWN(plan) *plan, int N0, int N1, int N2, int M);

/* Fills in the caller's plan for the d sizes N and M nodes, at the default accuracy. It allocates
 * x, f_hat and f. The plan has the flag PRE_PSI, so precompute_one_psi must follow each change of
 * x. */
void NFFT3_OWN(init)(NFFT3_OWN(plan) *plan, int d, int *N, int M);

/* Does what init does, with the grid's d lengths n and the window's cut-off m, which together set
 * the accuracy. The flags are those of nfft_init_guru. */
void NFFT3_OWN(init_guru)(NFFT3_OWN(plan) *plan, int d, int *N, int M, int *n, int m,
                          unsigned flags, unsigned fftw_flags);

/* Takes in the nodes x, if the plan has the flag PRE_PSI, PRE_FULL_PSI or PRE_FG_PSI. Without those
 * flags it does nothing, and each transform uses x as it is then. */
void NFFT3_OWN(precompute_one_psi)(NFFT3_OWN(plan) *plan);

/* Takes in the nodes x, whatever the plan's flags are. It may be repeated. */
void NFFT3_OWN(precompute_psi)(NFFT3_OWN(plan) *plan);

/* Does what precompute_psi does. Programs call it for the flag PRE_FULL_PSI. */
void NFFT3_OWN(precompute_full_psi)(NFFT3_OWN(plan) *plan);

/* Does what precompute_psi does. Programs call it for the flag PRE_FG_PSI. */
void NFFT3_OWN(precompute_fg_psi)(NFFT3_OWN(plan) *plan);

/* Checks only that there is a plan, and needs no nodes. Programs call it for the flag PRE_LIN_PSI,
 * whose work is left to the first transform. */
void NFFT3_OWN(precompute_lin_psi)(NFFT3_OWN(plan) *plan);

/* Computes the plan's f from its f_hat. A node that is not finite gives NaN in its own value. */
void NFFT3_OWN(trafo)(NFFT3_OWN(plan) *plan);

/* Computes the plan's f_hat from its f, by the transposed sums. A node that is not finite gives NaN
 * in all of f_hat. */
void NFFT3_OWN(adjoint)(NFFT3_OWN(plan) *plan);

/* Computes f from f_hat by direct sums, at the nodes that x holds now. */
void NFFT3_OWN(trafo_direct)(const NFFT3_OWN(plan) *plan);

/* Computes f_hat from f by direct sums, at the nodes that x holds now. */
void NFFT3_OWN(adjoint_direct)(const NFFT3_OWN(plan) *plan);

/* Returns NULL if the plan has its arrays and its nodes are finite. Otherwise it returns what is
 * wrong, as nfft_last_error does. */
const char *NFFT3_OWN(check)(NFFT3_OWN(plan) *plan);

/* Frees the plan's memory, and the arrays that its flags name at that time. It does nothing to a
 * plan that is all zero, or finalized already. */
void NFFT3_OWN(finalize)(NFFT3_OWN(plan) *plan);

#undef NFFT3_OWN
#undef NFFT3_SINE
