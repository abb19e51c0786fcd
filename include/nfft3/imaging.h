/* MRI, the polar FFT, and the Radon and ridgelet transforms. Include <nfft3_applications.h>, not
 * this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * Images are row-major, and voxel floor(N/2) of an axis lies at 0. A number that is not finite is
 * refused with its index. A tolerance is that of the transforms inside, or 0 for the default.
 */

/* Gets the share of the work that is done. A result other than 0 ends it, with
 * NFFT_WARNING_CONVERGENCE. */
typedef int nfft_progress(void *context, double done);

/* ---- MRI. For each slice, the signal of coil c in sample j is
 *
 *   sum over voxels r of image[r] sensitivity_c[r] exp(-2 pi i (k_j.r + field[r] time[j])). */
typedef struct {
  int d; /* 2 or 3 */
  NFFT_INT N[3], M;
  const double *k; /* k[d*j + t], in cycles per voxel: from -1/2 to 1/2 */
  /* The rest may be 0. */
  NFFT_INT slices, coils;            /* data go by slice, then coil, then sample; 0 means 1 */
  const fftw_complex *sensitivities; /* by slice, coil and voxel; without them all are 1 */
  const double *field, *time;        /* hertz, by slice and voxel; and seconds, by sample */
} nfft_mri_scan;

typedef enum {
  NFFT_MRI_ITERATIVE = 0, /* weighted least squares, by conjugate gradients */
  NFFT_MRI_GRIDDING = 1   /* the adjoint of the weighted data */
} nfft_mri_method;

/* Every member may be 0. */
typedef struct {
  nfft_mri_method method;
  NFFT_INT steps; /* at most; by default 10, or 30 with sensitivities */
  /* A penalty on differences of neighbours halves a wave of this length, in voxels. */
  double smoothing;
  const double *weights; /* of the samples; by default those of nfft_mri_weights */
  int separate_coils;    /* 1: without sensitivities, an image for each coil */
  double tolerance;      /* by default 1e-4 */
  nfft_progress *progress;
  void *context;
} nfft_mri_options;

/* An image for each slice. Several coils give CG-SENSE with sensitivities, and else the root of the
 * sum of their images' squares. `options` may be NULL. So may `residual`, which gets the weighted
 * misfit and any penalty, relative to the data; or 0 for gridding. */
nfft_status nfft_mri_reconstruct(const nfft_mri_scan *scan, const nfft_mri_options *options,
                                 const fftw_complex *data, fftw_complex *image, double *residual);

/* The data of an image for each slice. The tolerance is 1e-10 by default. */
nfft_status nfft_mri_simulate(const nfft_mri_scan *scan, double tolerance,
                              const fftw_complex *image, fftw_complex *data);

/* Each sample's volume of k-space, but no more than a voxel's where samples are sparse. */
nfft_status nfft_mri_weights(const nfft_mri_scan *scan, double *weights);

typedef enum {
  NFFT_RADIAL = 0, /* spokes through the centre; in three dimensions, spread over the sphere */
  NFFT_SPIRAL = 1, /* arms from the centre, together 1/N apart, at a steady speed */
  NFFT_ROSETTE = 2 /* petals through the centre */
} nfft_trajectory;

/* k[d * (samples * arm + i) + t], for an image of N voxels across. Only spokes have d = 3. */
nfft_status nfft_mri_trajectory(nfft_trajectory kind, int d, NFFT_INT N, NFFT_INT arms,
                                NFFT_INT samples, double *k);

/* Shepp and Logan's head with Toft's contrasts, from 0 to 1, at the voxels of a scan of 2 or 3
 * dimensions. Its last two axes are rows from the top, and columns. The second call gives the
 * Fourier integral at the scan's k, which the signal of the first approximates. */
nfft_status nfft_shepp_logan(const nfft_mri_scan *scan, double *image);
nfft_status nfft_shepp_logan_signal(const nfft_mri_scan *scan, fftw_complex *data);

/* ---- The polar FFT (Fenn, Kunis and Potts, On the computation of the polar FFT): an NFFT of
 * N x N on T lines through the origin. Nodes go line by line, with r rising. */
typedef enum {
  /* r / R (cos a, sin a), for R values of r from -floor(R/2), at a = pi t / T from t = -floor(T/2)
   */
  NFFT_POLAR = 0,
  NFFT_MODIFIED_POLAR = 1, /* the same, with every r that stays in the square */
  /* For an even T: r / R (1, 4t / T + 1) where t < 0, and else r / R (1 - 4t / T, 1) */
  NFFT_LINOGRAM = 2
} nfft_polar_grid;

typedef struct {
  NFFT_INT M;
  const double *x, *weights; /* the nodes, and the area of each */
  nfft_plan *transform;      /* for nfft_execute and nfft_execute_adjoint */
} nfft_polar_plan;

/* N, T and R are from 1 to 2^20, and the tolerance is 1e-10 by default. */
nfft_status nfft_polar_create(nfft_polar_plan **plan, nfft_polar_grid grid, NFFT_INT N, NFFT_INT T,
                              NFFT_INT R, double tolerance);

/* Weighted least squares, in at most `steps` steps, or 200 for 0. Warns as solver_solve does. The
 * two grids that fill the square determine any image from about T = 3N and R = 1.5N. */
nfft_status nfft_polar_invert(const nfft_polar_plan *plan, NFFT_INT steps, NFFT_INT howmany,
                              const fftw_complex *f, fftw_complex *f_hat);
void nfft_polar_destroy(nfft_polar_plan *plan);

/* ---- The Radon transform: integrals along x cos a + y sin a = (i - centre) spacing, where x runs
 * along a row and y up a column, in pixels. Detector i sees the image's frequencies up to half a
 * cycle per spacing. A stack of images goes by slice, and its sinogram by angle, slice and i. */
typedef struct {
  NFFT_INT rows, columns, slices, angles, detectors; /* each from 1 to 2^20 */
  const double *angle; /* in radians, in any order; or NULL for even steps from 0 to below pi */
  double centre;       /* the detector that the axis of rotation falls on */
  double spacing;      /* from 1/16 to 16; 0 means 1 */
  double tolerance;    /* by default 1e-6 */
} nfft_radon_geometry;

nfft_status nfft_radon(const nfft_radon_geometry *geometry, const double *image, double *sinogram);

typedef enum {
  NFFT_RAMP = 0,
  NFFT_SHEPP_LOGAN = 1,
  NFFT_COSINE = 2,
  NFFT_HAMMING = 3,
  NFFT_HANN = 4
} nfft_filter;

/* Every member may be 0. */
typedef struct {
  nfft_filter filter;
  NFFT_INT steps; /* at most, of least squares on the filtered sinogram, from that result */
  nfft_progress *progress;
  void *context;
} nfft_radon_options;

/* Filtered back projection. In a full turn, the centre may lie near an end of the detector.
 * `options` may be NULL. */
nfft_status nfft_radon_invert(const nfft_radon_geometry *geometry,
                              const nfft_radon_options *options, const double *sinogram,
                              double *image);

/* Frames by slice and detector. */
typedef struct {
  NFFT_INT count;
  const double *frames;
} nfft_flat_field;

/* In place. With white frames, turns counts into -log((counts - dark) / (white - dark)), where dark
 * may have none. Pixels that are blind in those, and counts without light, get their neighbours'
 * values. With mend_outliers = 1, so do pixels that stand far out from them; a thin, dense wire on
 * the axis may look like one. `dead` may be NULL, or gets the number of mended pixels. Of the
 * geometry, only the sinogram's sizes are read. */
nfft_status nfft_radon_correct(const nfft_radon_geometry *geometry, nfft_flat_field dark,
                               nfft_flat_field white, int mend_outliers, double *sinogram,
                               NFFT_INT *dead);

/* Sets geometry->centre from a sinogram. If that does not tell it, takes floor(detectors / 2) and
 * gives NFFT_WARNING_ACCURACY. */
nfft_status nfft_radon_find_centre(nfft_radon_geometry *geometry, const double *sinogram);

/* ---- The ridgelet transform of a real N x N image: the projections of the linogram grid, each
 * split into octaves by Meyer's wavelet, without decimation. Coefficients go by scale, direction
 * and offset. Scale 0 is the finest, and the last one holds the rest. White noise gives about its
 * own variance to those whose line crosses the whole image. */
typedef struct {
  NFFT_INT scales, directions, offsets;
} nfft_ridgelet_plan;

/* N is from 1 to 2^15, with 1 <= scales <= log2 N + 1. The tolerance is 1e-8 by default. */
nfft_status nfft_ridgelet_create(nfft_ridgelet_plan **plan, NFFT_INT N, int scales,
                                 double tolerance);
nfft_status nfft_ridgelet(const nfft_ridgelet_plan *plan, const double *image,
                          double *coefficients);
/* For coefficients that are no image's, least squares with the linogram's weights. */
nfft_status nfft_ridgelet_invert(const nfft_ridgelet_plan *plan, const double *coefficients,
                                 double *image);
void nfft_ridgelet_destroy(nfft_ridgelet_plan *plan);
