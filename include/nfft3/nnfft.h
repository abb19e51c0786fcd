/* The transform with nonequispaced frequencies too (type 3). Include <nfft3.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   forward   f[j]     = sum over l of f_hat[l] exp(-2 pi i v_l.x_j)
 *   adjoint   f_hat[l] = sum over j of f[j]     exp(+2 pi i v_l.x_j)
 *
 * The L frequencies v[d*l + t] and the M nodes x[d*j + t] may be any finite numbers, in your own
 * units. The cost grows with the product, over the axes, of the extent of v times that of x.
 */
#define NFFT3_OWN(name) NFFT3_IN(nnfft, name)

/* A plan holds the frequencies, the nodes and the tables of one transform. */
typedef struct {
  MACRO_MV_PLAN(NFFT3_COMPLEX) /* N_total is L, the number of frequencies */
  int d;

  /* As asked of a classic init, whatever runs inside. Zero in a plan from create. */
  NFFT3_REAL *sigma; /* N1 / N */
  NFFT3_REAL *a;     /* 1 + 2m / N1 */
  int *N;            /* the classic calls multiply v by these */
  int *N1, *aN1;
  int m;
  NFFT3_REAL *b;
  int K, aN1_total;
  NFFT3_NAME(plan) *direct_plan; /* NULL */
  unsigned nnfft_flags;
  int *n; /* N1 */
  NFFT3_REAL *x, *v;

  /* Internal. */
  NFFT3_REAL *c_phi_inv, *psi;
  int size_psi, *psi_index_g, *psi_index_f;
  NFFT3_COMPLEX *F;
  struct NFFT3_NAME(state) *state;
} NFFT3_OWN(plan);

/* ---- The checked calls. Accuracy, statuses and threads are those of nfft.h. */

/* Makes a plan in 1 <= d <= 256 dimensions, with a tolerance as for nfft_create. After an error
 * *plan is NULL. */
nfft_status NFFT3_OWN(create)(NFFT3_OWN(plan) **plan, int d, double tolerance);

/* Sets an nfft_option, before the nodes. Those for threads, the sign, the method, the memory limit,
 * the effort, the instruction set and sorted values apply. */
nfft_status NFFT3_OWN(set_option)(NFFT3_OWN(plan) *plan, nfft_option option, double value);

/* Writes an option to *value: as it was set, or once the plan has its nodes, as the planner chose
 * it. */
nfft_status NFFT3_OWN(get_option)(const NFFT3_OWN(plan) *plan, nfft_option option, double *value);

/* Copies L frequencies v and M nodes x, each from 0 to 2^40 in number, and chooses a method for
 * them. It may be repeated, and warns as nfft_set_nodes does. */
nfft_status NFFT3_OWN(set_nodes)(NFFT3_OWN(plan) *plan, NFFT_INT L, const NFFT3_REAL *v, NFFT_INT M,
                                 const NFFT3_REAL *x);

/* Takes frequencies and nodes of the type double in any precision, as nfft_set_nodes_double does.
 */
nfft_status NFFT3_OWN(set_nodes_double)(NFFT3_OWN(plan) *plan, NFFT_INT L, const double *v,
                                        NFFT_INT M, const double *x);

/* Writes the order of the nodes for NFFT_OPTION_SORTED_VALUES, as nfft_get_node_order does. */
nfft_status NFFT3_OWN(get_node_order)(const NFFT3_OWN(plan) *plan, NFFT_INT *order);

/* Computes the M values f from the L coefficients f_hat, for howmany vectors that follow one
 * another. The two arrays must not overlap. */
nfft_status NFFT3_OWN(execute)(const NFFT3_OWN(plan) *plan, NFFT_INT howmany,
                               const NFFT3_COMPLEX *f_hat, NFFT3_COMPLEX *f);

/* Computes the L adjoint sums f_hat from the M values f, for howmany vectors that follow one
 * another. The two arrays must not overlap. */
nfft_status NFFT3_OWN(execute_adjoint)(const NFFT3_OWN(plan) *plan, NFFT_INT howmany,
                                       const NFFT3_COMPLEX *f, NFFT3_COMPLEX *f_hat);

/* Frees a plan from nnfft_create. It accepts NULL. */
void NFFT3_OWN(destroy)(NFFT3_OWN(plan) *plan);

/* ---- The calls of NFFT 3. They follow the rules of classic.h. Frequency l is N[t] v[d*l + t]
 * here, and every transform uses x and v as they are then. */

/* Fills in the caller's plan for L frequencies and M nodes in d dimensions, at the default
 * accuracy. N has the d factors by which v is multiplied. It allocates v, x, f_hat and f. */
void NFFT3_OWN(init)(NFFT3_OWN(plan) *plan, int d, int L, int M, int *N);

/* Does what nnfft_init does in one dimension, with N as both the factor and the number of
 * frequencies. */
void NFFT3_OWN(init_1d)(NFFT3_OWN(plan) *plan, int N, int M);

/* Does what nnfft_init does, with the d oversampled lengths N1 and the window's cut-off m, which
 * together set the accuracy. It allocates only the arrays that MALLOC_V, MALLOC_X, MALLOC_F_HAT and
 * MALLOC_F name in flags; the others are the caller's to set. */
void NFFT3_OWN(init_guru)(NFFT3_OWN(plan) *plan, int d, int L, int M, int *N, int *N1, int m,
                          unsigned flags);

/* Takes in v and x now, which the next transform would otherwise do. It does nothing while either
 * is NULL. */
void NFFT3_OWN(precompute_one_psi)(NFFT3_OWN(plan) *plan);

/* Does what nnfft_precompute_one_psi does. Programs call it for the flag PRE_PSI. */
void NFFT3_OWN(precompute_psi)(NFFT3_OWN(plan) *plan);

/* Does what nnfft_precompute_one_psi does. Programs call it for the flag PRE_FULL_PSI. */
void NFFT3_OWN(precompute_full_psi)(NFFT3_OWN(plan) *plan);

/* Checks only that there is a plan. Programs call it for the flag PRE_LIN_PSI. */
void NFFT3_OWN(precompute_lin_psi)(NFFT3_OWN(plan) *plan);

/* Checks only that there is a plan. Programs call it for the flag PRE_PHI_HUT. */
void NFFT3_OWN(precompute_phi_hut)(NFFT3_OWN(plan) *plan);

/* Computes the plan's f from its f_hat. A node that is not finite gives NaN in its own value, and
 * such a frequency in all of f. */
void NFFT3_OWN(trafo)(NFFT3_OWN(plan) *plan);

/* Computes the plan's f_hat from its f, by the adjoint sums. A frequency that is not finite gives
 * NaN in its own coefficient, and such a node in all of f_hat. */
void NFFT3_OWN(adjoint)(NFFT3_OWN(plan) *plan);

/* Computes f from f_hat by direct sums of L M terms. */
void NFFT3_OWN(trafo_direct)(NFFT3_OWN(plan) *plan);

/* Computes f_hat from f by direct sums of L M terms. */
void NFFT3_OWN(adjoint_direct)(NFFT3_OWN(plan) *plan);

/* Frees the plan's memory, and the arrays that nnfft_flags names at that time. It does nothing to a
 * plan that is all zero, or finalized already. */
void NFFT3_OWN(finalize)(NFFT3_OWN(plan) *plan);

#undef NFFT3_OWN
