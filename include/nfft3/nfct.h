/* The cosine and the sine transform. Include <nfft3.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * NFFT3_OWN(create) stands for nfct_create and nfst_create, in each precision.
 *
 *   nfct   f[j] = sum over 0 <= k_t < N_t of f_hat[k] product over t of cos(2 pi k_t x_jt)
 *   nfst   f[j] = sum over 1 <= k_t < N_t of f_hat[k] product over t of sin(2 pi k_t x_jt)
 *
 * The adjoint is the transpose. f_hat is row-major, with N_t numbers along an axis for cosines
 * and N_t - 1 for sines. Nodes are usually in [0, 1/2], and may lie anywhere. Each call works as
 * its namesake in nfft.h or classic.h does.
 */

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

/* The checked calls. The options for the sign, the order, Taylor expansions and gradients do
 * not apply. */
nfft_status NFFT3_OWN(create)(NFFT3_OWN(plan) **plan, int d, const NFFT_INT *N, double tolerance);
nfft_status NFFT3_OWN(set_option)(NFFT3_OWN(plan) *plan, nfft_option option, double value);
nfft_status NFFT3_OWN(get_option)(const NFFT3_OWN(plan) *plan, nfft_option option, double *value);
nfft_status NFFT3_OWN(set_nodes)(NFFT3_OWN(plan) *plan, NFFT_INT M, const NFFT3_REAL *x);
nfft_status NFFT3_OWN(execute)(const NFFT3_OWN(plan) *plan, NFFT_INT howmany,
                               const NFFT3_REAL *f_hat, NFFT3_REAL *f);
nfft_status NFFT3_OWN(execute_adjoint)(const NFFT3_OWN(plan) *plan, NFFT_INT howmany,
                                       const NFFT3_REAL *f, NFFT3_REAL *f_hat);
void NFFT3_OWN(destroy)(NFFT3_OWN(plan) *plan);

/* The calls of NFFT 3. */
void NFFT3_OWN(init_1d)(NFFT3_OWN(plan) *plan, int N0, int M);
void NFFT3_OWN(init_2d)(NFFT3_OWN(plan) *plan, int N0, int N1, int M);
void NFFT3_OWN(init_3d)(NFFT3_OWN(plan) *plan, int N0, int N1, int N2, int M);
void NFFT3_OWN(init)(NFFT3_OWN(plan) *plan, int d, int *N, int M);
void NFFT3_OWN(init_guru)(NFFT3_OWN(plan) *plan, int d, int *N, int M, int *n, int m,
                          unsigned flags, unsigned fftw_flags);
void NFFT3_OWN(precompute_one_psi)(NFFT3_OWN(plan) *plan);
void NFFT3_OWN(precompute_psi)(NFFT3_OWN(plan) *plan);
void NFFT3_OWN(precompute_full_psi)(NFFT3_OWN(plan) *plan);
void NFFT3_OWN(precompute_fg_psi)(NFFT3_OWN(plan) *plan);
void NFFT3_OWN(precompute_lin_psi)(NFFT3_OWN(plan) *plan);
void NFFT3_OWN(trafo)(NFFT3_OWN(plan) *plan);
void NFFT3_OWN(adjoint)(NFFT3_OWN(plan) *plan);
void NFFT3_OWN(trafo_direct)(const NFFT3_OWN(plan) *plan);
void NFFT3_OWN(adjoint_direct)(const NFFT3_OWN(plan) *plan);
const char *NFFT3_OWN(check)(NFFT3_OWN(plan) *plan);
void NFFT3_OWN(finalize)(NFFT3_OWN(plan) *plan);

#undef NFFT3_OWN
#undef NFFT3_SINE
