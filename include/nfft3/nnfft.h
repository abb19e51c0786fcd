/* The transform with nonequispaced frequencies too (type 3). Include <nfft3.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   forward   f[j]     = sum over l of f_hat[l] exp(-2 pi i v_l.x_j)
 *   adjoint   f_hat[l] = sum over j of f[j]     exp(+2 pi i v_l.x_j)
 *
 * for any finite v[d*l + t] and x[d*j + t]. Each call works as its namesake in nfft.h or
 * classic.h does.
 */
#define NFFT3_OWN(name) NFFT3_IN(nnfft, name)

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

/* The checked calls. Of the options, those for threads, the sign, the method, the memory limit,
 * the effort and the instruction set apply. set_nodes copies 0 <= L, M <= 2^40 points. */
nfft_status NFFT3_OWN(create)(NFFT3_OWN(plan) **plan, int d, double tolerance);
nfft_status NFFT3_OWN(set_option)(NFFT3_OWN(plan) *plan, nfft_option option, double value);
nfft_status NFFT3_OWN(get_option)(const NFFT3_OWN(plan) *plan, nfft_option option, double *value);
nfft_status NFFT3_OWN(set_nodes)(NFFT3_OWN(plan) *plan, NFFT_INT L, const NFFT3_REAL *v, NFFT_INT M,
                                 const NFFT3_REAL *x);
nfft_status NFFT3_OWN(execute)(const NFFT3_OWN(plan) *plan, NFFT_INT howmany,
                               const NFFT3_COMPLEX *f_hat, NFFT3_COMPLEX *f);
nfft_status NFFT3_OWN(execute_adjoint)(const NFFT3_OWN(plan) *plan, NFFT_INT howmany,
                                       const NFFT3_COMPLEX *f, NFFT3_COMPLEX *f_hat);
void NFFT3_OWN(destroy)(NFFT3_OWN(plan) *plan);

/* The calls of NFFT 3, in which frequency l is N[t] v[d*l + t]. Every transform uses x and v as
 * they are then; a precompute call only does some of its work ahead. */
void NFFT3_OWN(init)(NFFT3_OWN(plan) *plan, int d, int L, int M, int *N);
void NFFT3_OWN(init_1d)(NFFT3_OWN(plan) *plan, int N, int M); /* with L = N */
void NFFT3_OWN(init_guru)(NFFT3_OWN(plan) *plan, int d, int L, int M, int *N, int *N1, int m,
                          unsigned flags);
void NFFT3_OWN(precompute_one_psi)(NFFT3_OWN(plan) *plan);
void NFFT3_OWN(precompute_psi)(NFFT3_OWN(plan) *plan);
void NFFT3_OWN(precompute_full_psi)(NFFT3_OWN(plan) *plan);
void NFFT3_OWN(precompute_lin_psi)(NFFT3_OWN(plan) *plan);
void NFFT3_OWN(precompute_phi_hut)(NFFT3_OWN(plan) *plan);
void NFFT3_OWN(trafo)(NFFT3_OWN(plan) *plan);
void NFFT3_OWN(adjoint)(NFFT3_OWN(plan) *plan);
void NFFT3_OWN(trafo_direct)(NFFT3_OWN(plan) *plan);
void NFFT3_OWN(adjoint_direct)(NFFT3_OWN(plan) *plan);
void NFFT3_OWN(finalize)(NFFT3_OWN(plan) *plan);

#undef NFFT3_OWN
