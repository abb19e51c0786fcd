/* The NFFT on the hyperbolic cross. Include <nfft3.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * The sums of nfft.h, in 2 or 3 dimensions, over those -2^(J+1) <= k_t < 2^(J+1) that lie on the
 * cross of level J. get_frequencies lists them in the order of f_hat. Their number, N_total, is
 *
 *   d = 2, J <= 38   (J + 4) 2^(J+1)
 *   d = 3, J <= 28   6 2^J (2^((J+1)/2 + 1) - 1) + 2^(3 (J/2 + 1)),   with divisions rounded down
 *
 * Each call works as its namesake in nfft.h or classic.h does.
 */
#define NFFT3_OWN(name) NFFT3_IN(nsfft, name)

typedef struct {
  MACRO_MV_PLAN(NFFT3_COMPLEX)
  int d, J;

  /* For the classic calls. Zero in a plan from create. */
  int sigma; /* 2 */
  unsigned flags;
  /* With the flag NSDFT, and where an int holds it: each frequency's index in the full grid. */
  int *index_sparse_to_full;
  int r_act_nfft_plan;
  /* The nodes are act_nfft_plan->x, which center_nfft_plan shares. These two hold nothing else. */
  NFFT3_NAME(plan) *act_nfft_plan, *center_nfft_plan;
  NFFT3_FFTW(plan) *set_fftw_plan1, *set_fftw_plan2;
  NFFT3_NAME(plan) *set_nfft_plan_1d, *set_nfft_plan_2d;
  /* Room for the nodes with their coordinates exchanged, which NFFT 3 wants. Never read. */
  NFFT3_REAL *x_transposed, *x_102, *x_201, *x_120, *x_021;

  struct NFFT3_NAME(state) *state; /* internal */
} NFFT3_OWN(plan);

/* The checked calls. The options for the order, Taylor expansions and gradients do not apply. */
nfft_status NFFT3_OWN(create)(NFFT3_OWN(plan) **plan, int d, int J, double tolerance);
nfft_status NFFT3_OWN(set_option)(NFFT3_OWN(plan) *plan, nfft_option option, double value);
nfft_status NFFT3_OWN(get_option)(const NFFT3_OWN(plan) *plan, nfft_option option, double *value);
nfft_status NFFT3_OWN(set_nodes)(NFFT3_OWN(plan) *plan, NFFT_INT M, const NFFT3_REAL *x);
nfft_status NFFT3_OWN(execute)(const NFFT3_OWN(plan) *plan, NFFT_INT howmany,
                               const NFFT3_COMPLEX *f_hat, NFFT3_COMPLEX *f);
nfft_status NFFT3_OWN(execute_adjoint)(const NFFT3_OWN(plan) *plan, NFFT_INT howmany,
                                       const NFFT3_COMPLEX *f, NFFT3_COMPLEX *f_hat);
void NFFT3_OWN(destroy)(NFFT3_OWN(plan) *plan);

/* Writes the frequency of f_hat[i] to k[d*i], ..., k[d*i + d - 1]. Needs no nodes. */
nfft_status NFFT3_OWN(get_frequencies)(const NFFT3_OWN(plan) *plan, NFFT_INT *k);

/* The calls of NFFT 3. The accuracy is that of its Gaussian window with the cut-off m. Every
 * transform uses the nodes as they are then. */
void NFFT3_OWN(init)(NFFT3_OWN(plan) *plan, int d, int J, int M, int m, unsigned flags);
void NFFT3_OWN(init_random_nodes_coeffs)(NFFT3_OWN(plan) *plan);
void NFFT3_OWN(trafo)(NFFT3_OWN(plan) *plan);
void NFFT3_OWN(adjoint)(NFFT3_OWN(plan) *plan);
void NFFT3_OWN(trafo_direct)(NFFT3_OWN(plan) *plan);
void NFFT3_OWN(adjoint_direct)(NFFT3_OWN(plan) *plan);
void NFFT3_OWN(finalize)(NFFT3_OWN(plan) *plan);

/* Gives an NFFT plan of 2^(J+2) on each axis these coefficients, with zeros off the cross, and
 * these nodes. */
void NFFT3_OWN(cp)(NFFT3_OWN(plan) *plan, NFFT3_NAME(plan) *full);

#undef NFFT3_OWN
