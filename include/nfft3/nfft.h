/* The nonequispaced FFT. Include <nfft3.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * NFFT3_NAME(create) stands for nfft_create, nfftf_create and nfftl_create, and
 * NFFT3_REAL and NFFT3_COMPLEX for the matching types. The manual's reference, and its folder
 * doc/declarations, have every call of every header under its real name.
 *
 * The forward transform evaluates a trigonometric polynomial, given by its coefficients f_hat, at
 * any M nodes x_j. The adjoint is its conjugate transpose, and not its inverse.
 *
 *   forward   f[j]     = sum over k of f_hat[k] exp(-2 pi i k.x_j)
 *   adjoint   f_hat[k] = sum over j of f[j]     exp(+2 pi i k.x_j)
 *
 * k_t runs from -floor(N_t/2) upward, f_hat is row-major, and coordinate t of
 * node j is x[d*j + t]. Arrays need no special alignment, and inputs are never
 * changed. A call that fails leaves the plan as it was. No call prints or exits.
 *
 * A program calls nfft_create, nfft_set_nodes, nfft_execute or nfft_execute_adjoint as often as it
 * likes, and nfft_destroy.
 *
 * Calls on different plans, and executes on one plan, may run at the same time.
 * Results have the same bits in every run and for every number of threads,
 * unless FFTW measures or has wisdom.
 */

/* A plan holds the sizes, the nodes and the tables of one transform. Its members lie where NFFT 3.5
 * has them. The calls below fill in the sizes, for reading only, and take their arrays as
 * arguments; those of classic.h use f_hat, f and x. */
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

/* Makes a plan for N[0] x ... x N[d-1] coefficients, with d >= 1, N[t] >= 1 and at most 2^48 in
 * all. The tolerance, 0 < tolerance < 1, bounds the relative l2 error on random data. After an
 * error *plan is NULL. */
nfft_status NFFT3_NAME(create)(NFFT3_NAME(plan) **plan, int d, const NFFT_INT *N, double tolerance);

/* Sets an nfft_option, before the nodes. All but NFFT_OPTION_ROUTE apply. */
nfft_status NFFT3_NAME(set_option)(NFFT3_NAME(plan) *plan, nfft_option option, double value);

/* Writes an option to *value: as it was set, or once the plan has its nodes, as the planner chose
 * it. NFFT_OPTION_MEMORY_USED and NFFT_OPTION_ERROR_BOUND are known only then. */
nfft_status NFFT3_NAME(get_option)(const NFFT3_NAME(plan) *plan, nfft_option option, double *value);

/* Copies 0 <= M <= 2^40 nodes of d coordinates each, and chooses a method for them. The nodes have
 * period 1 by default, and may be any finite numbers. The call may be repeated with other nodes. It
 * gives NFFT_WARNING_ACCURACY if the tolerance is out of reach; the plan then does its best, and
 * NFFT_OPTION_ERROR_BOUND says how well. */
nfft_status NFFT3_NAME(set_nodes)(NFFT3_NAME(plan) *plan, NFFT_INT M, const NFFT3_REAL *x);

/* Does as nfft_set_nodes, for nodes of the type double in any precision. A float plan then meets
 * its tolerance at these nodes, whereas rounding them to float would cost an error of some N times
 * 1e-8. The plan is as fast and as small as with float nodes. A float or long double plan from a
 * classic init gives NFFT_ERROR_STATE. */
nfft_status NFFT3_NAME(set_nodes_double)(NFFT3_NAME(plan) *plan, NFFT_INT M, const double *x);

/* Writes the plan's own order of its nodes: M_total indices, each of them once. With
 * NFFT_OPTION_SORTED_VALUES, f[i] is the value at node order[i], in every checked call and in the
 * plan's solvers. The order holds until the next nfft_set_nodes, and is the same for any number of
 * threads. A method that does not sort the nodes gives 0, 1, 2, ... */
nfft_status NFFT3_NAME(get_node_order)(const NFFT3_NAME(plan) *plan, NFFT_INT *order);

/* Computes the values f at the nodes from the coefficients f_hat, for howmany >= 0 vectors that
 * follow one another. Each vector has N_total numbers in f_hat, and M_total in f. The two arrays
 * must not overlap. An array of no elements may be NULL. */
nfft_status NFFT3_NAME(execute)(const NFFT3_NAME(plan) *plan, NFFT_INT howmany,
                                const NFFT3_COMPLEX *f_hat, NFFT3_COMPLEX *f);

/* Computes the adjoint sums f_hat from the values f at the nodes. The arrays are laid out as for
 * nfft_execute. */
nfft_status NFFT3_NAME(execute_adjoint)(const NFFT3_NAME(plan) *plan, NFFT_INT howmany,
                                        const NFFT3_COMPLEX *f, NFFT3_COMPLEX *f_hat);

/* Computes the real part of what nfft_execute gives, whether or not f_hat is symmetric. f is real,
 * and f_hat keeps its full layout. */
nfft_status NFFT3_NAME(execute_real)(const NFFT3_NAME(plan) *plan, NFFT_INT howmany,
                                     const NFFT3_COMPLEX *f_hat, NFFT3_REAL *f);

/* Computes what nfft_execute_adjoint gives for values f that are real. It writes all of f_hat. */
nfft_status NFFT3_NAME(execute_adjoint_real)(const NFFT3_NAME(plan) *plan, NFFT_INT howmany,
                                             const NFFT3_REAL *f, NFFT3_COMPLEX *f_hat);

/* Computes f as nfft_execute does, and at gradient[d*j + t] its derivative by coordinate t at node
 * j. Each vector has d M_total numbers in gradient. NFFT_OPTION_GRADIENT must have been set to 1
 * before the nodes. */
nfft_status NFFT3_NAME(execute_gradient)(const NFFT3_NAME(plan) *plan, NFFT_INT howmany,
                                         const NFFT3_COMPLEX *f_hat, NFFT3_COMPLEX *f,
                                         NFFT3_COMPLEX *gradient);

/* Frees a plan from nfft_create. It accepts NULL. */
void NFFT3_NAME(destroy)(NFFT3_NAME(plan) *plan);

/* Sets the number of threads of this precision's new plans. More than 1024 counts as 1024. Less
 * than 1 restores the default, which is OMP_NUM_THREADS, or else the cores of the job's CPU set and
 * CPU quota. */
void NFFT3_NAME(set_num_threads)(NFFT_INT threads);

/* Returns the number of threads that a new plan of this precision may use. */
NFFT_INT NFFT3_NAME(get_num_threads)(void);

/* Returns the bytes that a plan may hold unless NFFT_OPTION_MEMORY_LIMIT is set: the machine's
 * memory, or the limit of the job's cgroup if that is lower. */
double NFFT3_NAME(get_default_memory_limit)(void);

/* Returns this thread's last error or warning in this precision: which argument, which index, and
 * why. It is "" if there was none. The library owns the text, and the next error or warning
 * overwrites it. */
const char *NFFT3_NAME(last_error)(void);

/* Sets the message of nfft_last_error, formatted as by printf and cut to 255 bytes. It serves code
 * that is built on the library, such as a map for the solver. */
NFFT3_PRINTF void NFFT3_NAME(set_last_error)(const char *format, ...);
