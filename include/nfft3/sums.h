/* Fast summation. Include <nfft3_applications.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   f[j] = sum over k < L of alpha[k] K(y_j, x_k),     j < M
 *
 * The L sources x have the weights alpha, and the sums f are taken at the M targets y. Coordinate t
 * of source k is x[d*k + t], in any unit, up to 1e50. The tolerance bounds the relative l2 error
 * for random weights. Statuses and threads are those of nfft.h.
 */

/* This is the largest dimension d of fastsum and fastgauss. */
#define FASTSUM_MAX_DIMENSION 32

/* ---- Radial kernels. These are functions K(r) of the distance r = |y - x|.
 *
 *   gaussian               exp(-r^2 / c^2)       logarithm         log r
 *   multiquadric           (r^2 + c^2)^(1/2)     thinplate_spline  r^2 log r
 *   inverse_multiquadric   (r^2 + c^2)^(-1/2)    one_over_modulus  1 / r
 *   inverse_multiquadric3  (r^2 + c^2)^(-3/2)    one_over_square   1 / r^2
 *   laplacian_rbf          exp(-r / c)           one_over_cube     1 / r^3
 *   sinc_kernel            sin(c r) / r          one_over_x        1 / r
 *   cosc                   cos(c r) / r          kcot              cot(c r)
 *   log_sin                log |sin(c r)|
 *
 * In one dimension one_over_x, one_over_cube and kcot are odd, with y - x for r. Where K(0) is not
 * finite, a source that coincides with a target adds nothing; to a gradient, it never does. */

/* A plan holds a radial kernel, the points and the tables for its sums. */
typedef struct fastsum_plan_ fastsum_plan;

/* Makes a plan in d dimensions for the kernel of this name, with 0 < tolerance < 1. c is from
 * 1e-100 to 1e100, or 0 for multiquadric. A kernel without c ignores it. After an error *plan is
 * NULL. */
nfft_status fastsum_create(fastsum_plan **plan, int d, const char *name, double c,
                           double tolerance);

/* Returns name number i of those that fastsum_create knows, counted from 0, and NULL after the
 * last. */
const char *fastsum_kernel_name(int i);

/* A kernel of your own returns K(r) for r >= 0 if `derivative` is 0. Only a plan for gradients asks
 * for K'(r), with 1. It is called from several threads at once, at 0, and beyond the points'
 * diameter; where it has no value, it returns NaN or an infinity. It may have kinks and steps, but
 * is fast only where it is smooth. A spike or gap narrower than a hundredth of its distance may be
 * missed, except by direct sums. */
typedef double fastsum_function(double r, int derivative, void *data);

/* Does what fastsum_create does, for a kernel of your own. Each call of the function gets `data`,
 * which must last as long as the plan. */
nfft_status fastsum_create_custom(fastsum_plan **plan, int d, fastsum_function *function,
                                  void *data, double tolerance);

/* Sets an nfft_option, before the nodes. Those for threads, the instruction set, the memory limit,
 * gradients and the method apply. NFFT_METHOD_DIRECT asks for direct sums, and NFFT_METHOD_GRIDDING
 * avoids them. */
nfft_status fastsum_set_option(fastsum_plan *plan, nfft_option option, double value);

/* Writes an option to *value: as it was set, or once the plan has its nodes, as the planner chose
 * it. NFFT_OPTION_MEMORY_USED and NFFT_OPTION_ERROR_BOUND are known only then. */
nfft_status fastsum_get_option(const fastsum_plan *plan, nfft_option option, double *value);

/* Copies L sources x and M targets y, each up to 2^40 in number, and plans their sums. With y NULL
 * and M = L, the sources are the targets. The call may be repeated. It gives NFFT_WARNING_ACCURACY
 * if the tolerance is out of reach: fast sums end at about 1e-13. */
nfft_status fastsum_set_nodes(fastsum_plan *plan, NFFT_INT L, const double *x, NFFT_INT M,
                              const double *y);

/* Computes the M sums f from the L weights alpha, for howmany vectors that follow one another. A
 * weight that is not finite is refused. */
nfft_status fastsum_execute(const fastsum_plan *plan, NFFT_INT howmany, const fftw_complex *alpha,
                            fftw_complex *f);

/* Does what fastsum_execute does, for real weights and sums. */
nfft_status fastsum_execute_real(const fastsum_plan *plan, NFFT_INT howmany, const double *alpha,
                                 double *f);

/* Computes f as fastsum_execute does, and at gradient[d*j + t] its derivative by coordinate t of
 * target j. NFFT_OPTION_GRADIENT must have been set to 1 before the nodes. */
nfft_status fastsum_execute_gradient(const fastsum_plan *plan, NFFT_INT howmany,
                                     const fftw_complex *alpha, fftw_complex *f,
                                     fftw_complex *gradient);

/* Does what fastsum_execute_gradient does, for real weights, sums and derivatives. */
nfft_status fastsum_execute_gradient_real(const fastsum_plan *plan, NFFT_INT howmany,
                                          const double *alpha, double *f, double *gradient);

/* A summary tells what a plan chose for its nodes, and so what its sums cost. */
typedef struct {
  int levels;       /* the most pairs of transforms that a target goes through */
  NFFT_INT patches; /* all such pairs */
  double modes;     /* their Fourier coefficients */
  double pairs;     /* of points that are summed directly, as estimated */
  /* This is what NFFT_OPTION_MEMORY_USED gives: all that the plan holds, with the work space for
   * one complex vector. */
  double bytes;
} fastsum_summary;

/* Fills in the summary of a plan that has its nodes. */
nfft_status fastsum_get_summary(const fastsum_plan *plan, fastsum_summary *summary);

/* Frees a plan from fastsum_create or fastsum_create_custom. It accepts NULL. */
void fastsum_destroy(fastsum_plan *plan);

/* ---- The Gauss transform. Its kernel is K = exp(-(a + i b) |y - x|^2), with a > 0. */

/* A plan holds a, b, the points and the tables for its sums. It has no public members. */
typedef struct fastgauss_plan_ fastgauss_plan;

/* Makes a plan in d dimensions, with 0 < tolerance < 1. a is from 1e-200 to 1e200, and |b| at most
 * 1e12 a. After an error *plan is NULL. */
nfft_status fastgauss_create(fastgauss_plan **plan, int d, double a, double b, double tolerance);

/* Sets an option as fastsum_set_option does, but there are no gradients. */
nfft_status fastgauss_set_option(fastgauss_plan *plan, nfft_option option, double value);

/* Reads an option as fastsum_get_option does. */
nfft_status fastgauss_get_option(const fastgauss_plan *plan, nfft_option option, double *value);

/* Gives K's Fourier series this period and N terms on each of d <= 8 axes, whatever its error then
 * is. The tolerance holds for the transforms alone. The call must come before the nodes; without
 * it, the plan chooses both numbers. */
nfft_status fastgauss_set_series(fastgauss_plan *plan, double period, NFFT_INT N);

/* Returns a bound on the error of that series in one dimension, where |y - x| <= reach < period.
 * For reach = period / 2, it is theorem 4.7 of Kunis, Nonequispaced FFT: Generalisation and
 * Inversion. */
double fastgauss_error_bound(double a, double b, double reach, double period, NFFT_INT N);

/* Takes in L sources and M targets, as fastsum_set_nodes does. It also warns if b / a is so large
 * that rounding the phases costs more than the tolerance. */
nfft_status fastgauss_set_nodes(fastgauss_plan *plan, NFFT_INT L, const double *x, NFFT_INT M,
                                const double *y);

/* Computes the M sums f from the L weights alpha, for howmany vectors that follow one another. A
 * weight that is not finite is refused. */
nfft_status fastgauss_execute(const fastgauss_plan *plan, NFFT_INT howmany,
                              const fftw_complex *alpha, fftw_complex *f);

/* Fills in the summary of a plan that has its nodes. */
nfft_status fastgauss_get_summary(const fastgauss_plan *plan, fastsum_summary *summary);

/* Frees a plan from fastgauss_create. It accepts NULL. */
void fastgauss_destroy(fastgauss_plan *plan);

/* ---- Zonal kernels on the unit sphere. These are functions K(t) of the cosine t of the angle
 * between x and y. A point is (theta, phi) in radians, as in nfsft.h.
 *
 *   poisson             (1 - h^2) / (4 pi (1 - 2 h t + h^2)^(3/2))               0 < h < 1
 *   singularity         1 / (2 pi (1 - 2 h t + h^2)^(1/2))                       0 < h < 1
 *   locally_supported   (lambda + 1) max(t - h, 0)^lambda                       -1 < h < 1
 *                         / (2 pi (1 - h)^(lambda + 1))                    0 <= lambda <= 1000
 *   spherical_gaussian  exp(2 h (t - 1))                                         0 < h <= 1e100 */

/* A plan holds a zonal kernel, the points and the tables for its sums. */
typedef struct fastsumS2_plan_ fastsumS2_plan;

/* Makes a plan for the kernel of this name, with 0 < tolerance < 1. Only locally_supported reads
 * lambda. After an error *plan is NULL. */
nfft_status fastsumS2_create(fastsumS2_plan **plan, const char *name, double h, double lambda,
                             double tolerance);

/* Returns name number i of those that fastsumS2_create knows, counted from 0, and NULL after the
 * last. */
const char *fastsumS2_kernel_name(int i);

/* Does what fastsumS2_create does, for a kernel that is given by N + 1 coefficients w of the
 * Legendre polynomials P_k. It copies w.
 *
 *   K(t) = sum over k <= N of (2k + 1) / (4 pi) w[k] P_k(t),     N <= 32768 */
nfft_status fastsumS2_create_legendre(fastsumS2_plan **plan, NFFT_INT N, const double *w,
                                      double tolerance);

/* Sets an option as fastsum_set_option does, but there are no gradients. */
nfft_status fastsumS2_set_option(fastsumS2_plan *plan, nfft_option option, double value);

/* Reads an option as fastsum_get_option does. */
nfft_status fastsumS2_get_option(const fastsumS2_plan *plan, nfft_option option, double *value);

/* Takes in L sources and M targets, as fastsum_set_nodes does. Each theta must lie from 0 to pi. */
nfft_status fastsumS2_set_nodes(fastsumS2_plan *plan, NFFT_INT L, const double *x, NFFT_INT M,
                                const double *y);

/* Computes the M sums f from the L weights alpha, for howmany vectors that follow one another. A
 * weight that is not finite is refused. */
nfft_status fastsumS2_execute(const fastsumS2_plan *plan, NFFT_INT howmany,
                              const fftw_complex *alpha, fftw_complex *f);

/* Does what fastsumS2_execute does, for real weights and sums. */
nfft_status fastsumS2_execute_real(const fastsumS2_plan *plan, NFFT_INT howmany,
                                   const double *alpha, double *f);

/* Fills in the summary of a plan that has its nodes. */
nfft_status fastsumS2_get_summary(const fastsumS2_plan *plan, fastsum_summary *summary);

/* Frees a plan from fastsumS2_create or fastsumS2_create_legendre. It accepts NULL. */
void fastsumS2_destroy(fastsumS2_plan *plan);
