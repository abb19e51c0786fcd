/* Fast summation. Include <nfft3_applications.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   f[j] = sum over k < L of alpha[k] K(y_j, x_k),     j < M
 *
 * Coordinate t of source k is x[d*k + t], in any unit, up to 1e50. The tolerance bounds the
 * relative l2 error for random weights. The calls work as their namesakes in nfft.h do, and:
 *
 *   set_option   takes NFFT_OPTION_THREADS, _SIMD, _MEMORY_LIMIT, and _METHOD for direct sums or to
 *                avoid them; for fastsum also _GRADIENT
 *   get_option   gives those and, after the nodes, NFFT_OPTION_MEMORY_USED and _ERROR_BOUND
 *   set_nodes    with y NULL and M = L, takes the sources for the targets
 *   execute      refuses a weight that is not finite
 */

#define FASTSUM_MAX_DIMENSION 32

/* ---- Radial kernels: K(r) with r = |y - x|.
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
typedef struct fastsum_plan_ fastsum_plan;

/* c is from 1e-100 to 1e100, or 0 for multiquadric. A kernel without one ignores it. */
nfft_status fastsum_create(fastsum_plan **plan, int d, const char *name, double c,
                           double tolerance);

/* The known names, from i = 0 until NULL. */
const char *fastsum_kernel_name(int i);

/* K(r) for r >= 0 if `derivative` is 0. Only a plan for gradients asks for K'(r), with 1. It is
 * called from several threads at once, at 0, and beyond the points' diameter; where it has no
 * value, it returns NaN or an infinity. It may have kinks and steps, but is fast only where it is
 * smooth. A spike or gap narrower than a hundredth of its distance may be missed, except by direct
 * sums. */
typedef double fastsum_function(double r, int derivative, void *data);
nfft_status fastsum_create_custom(fastsum_plan **plan, int d, fastsum_function *function,
                                  void *data, double tolerance);

nfft_status fastsum_set_option(fastsum_plan *plan, nfft_option option, double value);
nfft_status fastsum_get_option(const fastsum_plan *plan, nfft_option option, double *value);
nfft_status fastsum_set_nodes(fastsum_plan *plan, NFFT_INT L, const double *x, NFFT_INT M,
                              const double *y);
nfft_status fastsum_execute(const fastsum_plan *plan, NFFT_INT howmany, const fftw_complex *alpha,
                            fftw_complex *f);
nfft_status fastsum_execute_real(const fastsum_plan *plan, NFFT_INT howmany, const double *alpha,
                                 double *f);

/* The sums, and at gradient[d*j + t] their derivatives by coordinate t of target j. */
nfft_status fastsum_execute_gradient(const fastsum_plan *plan, NFFT_INT howmany,
                                     const fftw_complex *alpha, fftw_complex *f,
                                     fftw_complex *gradient);
nfft_status fastsum_execute_gradient_real(const fastsum_plan *plan, NFFT_INT howmany,
                                          const double *alpha, double *f, double *gradient);

/* What the plan chose for its nodes. */
typedef struct {
  int levels;       /* the most pairs of transforms that a target goes through */
  NFFT_INT patches; /* all such pairs */
  double modes;     /* their Fourier coefficients */
  double pairs;     /* of points that are summed directly, as estimated */
  double bytes;     /* that the plan holds, with work space for one real vector */
} fastsum_summary;
nfft_status fastsum_get_summary(const fastsum_plan *plan, fastsum_summary *summary);

void fastsum_destroy(fastsum_plan *plan);

/* ---- The Gauss transform: K = exp(-(a + i b) |y - x|^2), with a > 0. */
typedef struct fastgauss_plan_ fastgauss_plan;

nfft_status fastgauss_create(fastgauss_plan **plan, int d, double a, double b, double tolerance);
nfft_status fastgauss_set_option(fastgauss_plan *plan, nfft_option option, double value);
nfft_status fastgauss_get_option(const fastgauss_plan *plan, nfft_option option, double *value);

/* Before the nodes: K's Fourier series gets this period and N terms on each axis, whatever the
 * error. The tolerance is then that of the transforms alone. */
nfft_status fastgauss_set_series(fastgauss_plan *plan, double period, NFFT_INT N);

/* A bound on that series' error in one dimension, where |y - x| <= reach < period. For
 * reach = period / 2, it is theorem 4.7 of Kunis, Nonequispaced FFT: Generalisation and Inversion.
 */
double fastgauss_error_bound(double a, double b, double reach, double period, NFFT_INT N);

nfft_status fastgauss_set_nodes(fastgauss_plan *plan, NFFT_INT L, const double *x, NFFT_INT M,
                                const double *y);
nfft_status fastgauss_execute(const fastgauss_plan *plan, NFFT_INT howmany,
                              const fftw_complex *alpha, fftw_complex *f);
nfft_status fastgauss_get_summary(const fastgauss_plan *plan, fastsum_summary *summary);
void fastgauss_destroy(fastgauss_plan *plan);

/* ---- Zonal kernels on the unit sphere: K(t), with t the cosine of the angle between x and y. A
 * point is (theta, phi) in radians, as for nfsft.
 *
 *   poisson             (1 - h^2) / (4 pi (1 - 2 h t + h^2)^(3/2))               0 < h < 1
 *   singularity         1 / (2 pi (1 - 2 h t + h^2)^(1/2))                       0 < h < 1
 *   locally_supported   (lambda + 1) max(t - h, 0)^lambda                       -1 < h < 1
 *                         / (2 pi (1 - h)^(lambda + 1))                    0 <= lambda <= 1000
 *   spherical_gaussian  exp(2 h (t - 1))                                         0 < h <= 1e100 */
typedef struct fastsumS2_plan_ fastsumS2_plan;

nfft_status fastsumS2_create(fastsumS2_plan **plan, const char *name, double h, double lambda,
                             double tolerance);
const char *fastsumS2_kernel_name(int i);

/* K(t) = sum over k <= N of (2k + 1) / (4 pi) w[k] P_k(t), with N <= 32768. Copies w. */
nfft_status fastsumS2_create_legendre(fastsumS2_plan **plan, NFFT_INT N, const double *w,
                                      double tolerance);

nfft_status fastsumS2_set_option(fastsumS2_plan *plan, nfft_option option, double value);
nfft_status fastsumS2_get_option(const fastsumS2_plan *plan, nfft_option option, double *value);
nfft_status fastsumS2_set_nodes(fastsumS2_plan *plan, NFFT_INT L, const double *x, NFFT_INT M,
                                const double *y);
nfft_status fastsumS2_execute(const fastsumS2_plan *plan, NFFT_INT howmany,
                              const fftw_complex *alpha, fftw_complex *f);
nfft_status fastsumS2_execute_real(const fastsumS2_plan *plan, NFFT_INT howmany,
                                   const double *alpha, double *f);
nfft_status fastsumS2_get_summary(const fastsumS2_plan *plan, fastsum_summary *summary);
void fastsumS2_destroy(fastsumS2_plan *plan);
