/* The nonequispaced FFT. Include <nfft3.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * NFFT3_NAME(create) stands for nfft_create, nfftf_create and nfftl_create, and
 * NFFT3_REAL and NFFT3_COMPLEX for the matching types.
 *
 *   forward   f[j]     = sum over k of f_hat[k] exp(-2 pi i k.x_j)
 *   adjoint   f_hat[k] = sum over j of f[j]     exp(+2 pi i k.x_j)
 *
 * k_t runs from -floor(N_t/2) upward, f_hat is row-major, and coordinate t of
 * node j is x[d*j + t]. Arrays need no special alignment, and inputs are never
 * changed. A call that fails leaves the plan as it was. No call prints or exits.
 *
 * Calls on different plans, and executes on one plan, may run at the same time.
 * Results have the same bits in every run and for every number of threads,
 * unless FFTW measures or has wisdom.
 */

/* A plan. Its members lie where NFFT 3.5 has them. The calls below fill in the sizes,
 * for reading only, and take their arrays as arguments; those of classic.h use
 * f_hat, f and x. */
typedef struct {
  MACRO_MV_PLAN(NFFT3_COMPLEX)
  NFFT_INT d;  /* the dimension */
  NFFT_INT *N; /* the d sizes */

  /* As asked of a classic init, whatever runs inside. Zero in a plan from create. */
  NFFT3_REAL *sigma; /* n / N on each axis */
  NFFT_INT *n;       /* the grid's d lengths */
  NFFT_INT n_total;  /* their product */
  NFFT_INT m;        /* the window's cut-off; with n, it sets the accuracy */
  NFFT3_REAL *b;     /* the window's shape on each axis */
  NFFT_INT K;        /* a lookup table's size */
  NFFT3_EXTENSION union {
    unsigned flags;
    unsigned nfft_flags; /* its name in Using NFFT 3 */
  };
  unsigned fftw_flags;
  NFFT3_REAL *x; /* the nodes */
  /* After configure --enable-measure-time and --enable-measure-time-fftw, the last classic
   * transform's seconds: 0; the FFTs with the deconvolution; the work at the nodes. */
  NFFT3_REAL MEASURE_TIME_t[3];

  /* Internal. Nothing points back at the plan, so it may be moved. */
  NFFT3_FFTW(plan) my_fftw_plan1, my_fftw_plan2;
  NFFT3_REAL **c_phi_inv, *psi;
  NFFT_INT *psi_index_g, *psi_index_f;
  NFFT3_COMPLEX *g, *g_hat, *g1, *g2;
  struct NFFT3_NAME(state) *state;
  NFFT_INT *index_x;
} NFFT3_NAME(plan);

/* Makes a plan for N[0] x ... x N[d-1] coefficients, with d >= 1, N[t] >= 1 and
 * at most 2^48 in all. The tolerance, 0 < tolerance < 1, bounds the relative l2
 * error on random data. On failure *plan is NULL. */
nfft_status NFFT3_NAME(create)(NFFT3_NAME(plan) **plan, int d, const NFFT_INT *N, double tolerance);

/* Sets an option, before the nodes. */
nfft_status NFFT3_NAME(set_option)(NFFT3_NAME(plan) *plan, nfft_option option, double value);

/* Reads an option: as set before the nodes, and as the planner chose after. */
nfft_status NFFT3_NAME(get_option)(const NFFT3_NAME(plan) *plan, nfft_option option, double *value);

/* Copies 0 <= M <= 2^40 finite nodes, and plans for them. May be repeated. */
nfft_status NFFT3_NAME(set_nodes)(NFFT3_NAME(plan) *plan, NFFT_INT M, const NFFT3_REAL *x);

/* Transforms howmany >= 0 vectors that follow one another: N_total numbers
 * each in f_hat, M_total each in f. The two arrays must not overlap. An array
 * of no elements may be NULL. */
nfft_status NFFT3_NAME(execute)(const NFFT3_NAME(plan) *plan, NFFT_INT howmany,
                                const NFFT3_COMPLEX *f_hat, NFFT3_COMPLEX *f);
nfft_status NFFT3_NAME(execute_adjoint)(const NFFT3_NAME(plan) *plan, NFFT_INT howmany,
                                        const NFFT3_COMPLEX *f, NFFT3_COMPLEX *f_hat);

/* The same for real values. The forward call gives the real part of f. The adjoint writes all
 * of f_hat, as the complex one does for these values. */
nfft_status NFFT3_NAME(execute_real)(const NFFT3_NAME(plan) *plan, NFFT_INT howmany,
                                     const NFFT3_COMPLEX *f_hat, NFFT3_REAL *f);
nfft_status NFFT3_NAME(execute_adjoint_real)(const NFFT3_NAME(plan) *plan, NFFT_INT howmany,
                                             const NFFT3_REAL *f, NFFT3_COMPLEX *f_hat);

/* The forward transform, and at gradient[d*j + t] its derivative by coordinate t at node j.
 * The plan needs NFFT_OPTION_GRADIENT. */
nfft_status NFFT3_NAME(execute_gradient)(const NFFT3_NAME(plan) *plan, NFFT_INT howmany,
                                         const NFFT3_COMPLEX *f_hat, NFFT3_COMPLEX *f,
                                         NFFT3_COMPLEX *gradient);

/* Frees a plan from create. Accepts NULL. */
void NFFT3_NAME(destroy)(NFFT3_NAME(plan) *plan);

/* The number of threads of this precision's new plans, at most 1024. Below 1
 * restores the default, which is OpenMP's (OMP_NUM_THREADS, or every core). */
void NFFT3_NAME(set_num_threads)(NFFT_INT threads);
NFFT_INT NFFT3_NAME(get_num_threads)(void);

/* This thread's last error or warning in this precision: which argument, which
 * index, and why. "" if there was none. The next one overwrites it. */
const char *NFFT3_NAME(last_error)(void);

/* Sets that message as printf would, for code that is built on the library: a solver's map, say. */
NFFT3_PRINTF void NFFT3_NAME(set_last_error)(const char *format, ...);
