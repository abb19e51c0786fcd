/* The polar FFT and ridgelets. Include <nfft3_applications.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * Images are row-major, and pixel floor(N/2) of an axis lies at 0. A tolerance is that of the
 * transforms inside, or 0 for the default.
 */

/* ---- The polar FFT (Fenn, Kunis and Potts, On the computation of the polar FFT): an NFFT of
 * N x N on T lines through the origin. Nodes go line by line, with r rising. */

/* These are the grids that nfft_polar_create lays out. */
typedef enum {
  /* r / R (cos a, sin a), for R values of r from -floor(R/2), at a = pi t / T from t = -floor(T/2)
   */
  NFFT_POLAR = 0,
  NFFT_MODIFIED_POLAR = 1, /* the same, with every r that stays in the square */
  /* For an even T: r / R (1, 4t / T + 1) where t < 0, and else r / R (1 - 4t / T, 1) */
  NFFT_LINOGRAM = 2
} nfft_polar_grid;

/* A plan shows its grid and its NFFT, for reading only. */
typedef struct {
  NFFT_INT M;
  const double *x, *weights; /* the nodes, and the area of each */
  nfft_plan *transform;      /* for nfft_execute and nfft_execute_adjoint */
} nfft_polar_plan;

/* Makes a plan for N x N pixels, and T lines of R nodes. N, T and R are from 1 to 2^20, and the
 * tolerance is 1e-10 by default. After an error *plan is NULL. */
nfft_status nfft_polar_create(nfft_polar_plan **plan, nfft_polar_grid grid, NFFT_INT N, NFFT_INT T,
                              NFFT_INT R, double tolerance);

/* Finds howmany images from their spectra by weighted least squares, in at most `steps` steps, or
 * 200 for 0. It warns as solver_execute does. The two grids that fill the square determine any
 * image from about T = 3N and R = 1.5N. */
nfft_status nfft_polar_invert(const nfft_polar_plan *plan, NFFT_INT steps, NFFT_INT howmany,
                              const fftw_complex *f, fftw_complex *f_hat);

/* Frees a plan with its NFFT. It accepts NULL. */
void nfft_polar_destroy(nfft_polar_plan *plan);

/* ---- The ridgelet transform of a real N x N image: the projections of the linogram grid, each
 * split into octaves by Meyer's wavelet, without decimation. Coefficients go by scale, direction
 * and offset. Scale 0 is the finest, and the last one holds the rest. White noise gives about its
 * own variance to those whose line crosses the whole image. */

/* A plan shows the sizes of its coefficients, for reading only. */
typedef struct {
  NFFT_INT scales, directions, offsets;
} nfft_ridgelet_plan;

/* Makes a plan for N x N pixels. N is from 1 to 2^15, with 1 <= scales <= log2 N + 1. The tolerance
 * is 1e-8 by default. After an error *plan is NULL. */
nfft_status nfft_ridgelet_create(nfft_ridgelet_plan **plan, NFFT_INT N, int scales,
                                 double tolerance);

/* Computes an image's scales x directions x offsets coefficients. */
nfft_status nfft_ridgelet(const nfft_ridgelet_plan *plan, const double *image,
                          double *coefficients);

/* Computes the image of these coefficients. If they are no image's, it gives the least-squares
 * solution with the linogram's weights. */
nfft_status nfft_ridgelet_invert(const nfft_ridgelet_plan *plan, const double *coefficients,
                                 double *image);

/* Frees a plan. It accepts NULL. */
void nfft_ridgelet_destroy(nfft_ridgelet_plan *plan);
