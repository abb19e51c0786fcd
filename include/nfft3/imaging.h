/* MRI: reconstruction and simulation. Include <nfft3_applications.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * For each slice, the signal of coil c in sample j is
 *
 *   sum over voxels r of image[r] sensitivity_c[r] exp(-2 pi i (k_j.r + field[r] time[j])).
 *
 * Images are row-major, and voxel floor(N/2) of an axis lies at 0. Data go by slice, then coil,
 * then sample. A number that is not finite is refused with its index.
 *
 * Setters copy their arrays, and may be called in any order, also between two executes. Sizes that
 * do not fit each other are refused by the execute. A call that fails leaves the plan as it was. A
 * plan takes one call at a time.
 */

/* A plan holds a scan's trajectory and maps, its settings, and its last results. */
typedef struct nfft_mri_plan nfft_mri_plan;

/* These are the values of NFFT_MRI_OPTION_METHOD. */
typedef enum {
  NFFT_MRI_ITERATIVE = 0, /* weighted least squares, by conjugate gradients */
  NFFT_MRI_GRIDDING = 1   /* the adjoint of the weighted data */
} nfft_mri_method;

/* These are the options of nfft_mri_set_option and nfft_mri_get_option. Each is at first 0. */
typedef enum {
  /* An nfft_mri_method. */
  NFFT_MRI_OPTION_METHOD = 0,
  /* The most steps of the iteration, up to 2^30. By default 10, or 30 with sensitivities. */
  NFFT_MRI_OPTION_STEPS = 1,
  /* A penalty on differences of neighbours halves a wave of this length, in voxels, up to 1e6. By
   * default there is none. It needs the iterative method. */
  NFFT_MRI_OPTION_SMOOTHING = 2,
  /* With 1, and without sensitivities, each coil gets an image of its own. */
  NFFT_MRI_OPTION_SEPARATE_COILS = 3,
  /* The tolerance of the transforms, below 1. By default 1e-4, or 1e-10 for a simulation. */
  NFFT_MRI_OPTION_TOLERANCE = 4
} nfft_mri_option;

/* These are the results that nfft_mri_get_result reads. */
typedef enum {
  /* The weighted misfit and any penalty, relative to the data. It is 0 after gridding. */
  NFFT_MRI_RESULT_RESIDUAL = 0
} nfft_mri_result;

/* Makes a plan for images of N[0] x ... x N[d-1] voxels, with d = 2 or 3, which are seen by so many
 * coils. Each size, and the number of coils, is from 1 to 2^20. After an error *plan is NULL. */
nfft_status nfft_mri_create(nfft_mri_plan **plan, int d, const NFFT_INT *N, NFFT_INT coils);

/* Sets an option, or with 0 restores its default. */
nfft_status nfft_mri_set_option(nfft_mri_plan *plan, nfft_mri_option option, double value);

/* Reads an option as it was set, which is 0 for the default. */
nfft_status nfft_mri_get_option(const nfft_mri_plan *plan, nfft_mri_option option, double *value);

/* Copies the trajectory of M >= 1 samples, which all slices and coils share. Coordinate t of sample
 * j is k[d*j + t], in cycles per voxel, from -1/2 to 1/2. One beyond 0.55 is refused. */
nfft_status nfft_mri_set_trajectory(nfft_mri_plan *plan, NFFT_INT M, const double *k);

/* Copies the weights of the M samples, which are not negative. NULL restores the default, which
 * follows from the trajectory's density. */
nfft_status nfft_mri_set_weights(nfft_mri_plan *plan, NFFT_INT M, const double *weights);

/* Writes the weights of the trajectory's M samples. Unless you have set others, each is the
 * sample's volume of k-space, but no more than a voxel's where samples are sparse. */
nfft_status nfft_mri_get_weights(const nfft_mri_plan *plan, NFFT_INT M, double *weights);

/* Copies the coils' sensitivities for so many slices. They go by slice, coil and voxel. NULL
 * restores the default, in which all are 1. */
nfft_status nfft_mri_set_sensitivities(nfft_mri_plan *plan, NFFT_INT slices,
                                       const fftw_complex *sensitivities);

/* Copies a field map in hertz, by slice and voxel, and the times of the M samples in seconds. NULL
 * for both restores the default, which is an even field. */
nfft_status nfft_mri_set_field(nfft_mri_plan *plan, NFFT_INT slices, const double *field,
                               NFFT_INT M, const double *time);

/* Has `progress` called with `context` during a reconstruction. NULL ends that. */
nfft_status nfft_mri_set_progress(nfft_mri_plan *plan, nfft_progress *progress, void *context);

/* Simulates the data of an image for each of 1 to 2^20 slices. It gives NFFT_ERROR_STATE if the
 * plan has no trajectory. */
nfft_status nfft_mri_execute(nfft_mri_plan *plan, NFFT_INT slices, const fftw_complex *image,
                             fftw_complex *data);

/* Reconstructs an image for each of 1 to 2^20 slices. With sensitivities, several coils give
 * CG-SENSE. Without them, they give the root of the sum of their images' squares, or with
 * NFFT_MRI_OPTION_SEPARATE_COILS an image for each slice and coil. To reach the most steps is part
 * of the method, and gives no warning. */
nfft_status nfft_mri_execute_inverse(nfft_mri_plan *plan, NFFT_INT slices, const fftw_complex *data,
                                     fftw_complex *image);

/* Reads a result of the last reconstruction that gave no error. It gives NFFT_ERROR_STATE if there
 * was none. */
nfft_status nfft_mri_get_result(const nfft_mri_plan *plan, nfft_mri_result result, double *value);

/* Frees a plan. It accepts NULL. */
void nfft_mri_destroy(nfft_mri_plan *plan);

/* ---- The same in one call, on structs. These cannot grow, so they get no new options. */

/* This is a scan as a struct, whose arrays stay the caller's. */
typedef struct {
  int d; /* 2 or 3 */
  NFFT_INT N[3], M;
  const double *k; /* k[d*j + t], in cycles per voxel: from -1/2 to 1/2 */
  /* The rest may be 0. */
  NFFT_INT slices, coils;            /* data go by slice, then coil, then sample; 0 means 1 */
  const fftw_complex *sensitivities; /* by slice, coil and voxel; without them all are 1 */
  const double *field, *time;        /* hertz, by slice and voxel; and seconds, by sample */
} nfft_mri_scan;

/* These are the settings as a struct. Every member may be 0. */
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

/* Reconstructs as nfft_mri_execute_inverse does. `options` may be NULL. So may `residual`, which
 * otherwise gets NFFT_MRI_RESULT_RESIDUAL. */
nfft_status nfft_mri_reconstruct(const nfft_mri_scan *scan, const nfft_mri_options *options,
                                 const fftw_complex *data, fftw_complex *image, double *residual);

/* Simulates as nfft_mri_execute does. A tolerance of 0 means 1e-10. */
nfft_status nfft_mri_simulate(const nfft_mri_scan *scan, double tolerance,
                              const fftw_complex *image, fftw_complex *data);

/* Writes the default weights of nfft_mri_get_weights. Of the scan, it reads d, N, M and k. */
nfft_status nfft_mri_weights(const nfft_mri_scan *scan, double *weights);

/* ---- Trajectories and a phantom, for simulations. */

/* These are the trajectories that nfft_mri_trajectory makes. */
typedef enum {
  NFFT_RADIAL = 0, /* spokes through the centre; in three dimensions, spread over the sphere */
  NFFT_SPIRAL = 1, /* arms from the centre, together 1/N apart, at a steady speed */
  NFFT_ROSETTE = 2 /* petals through the centre */
} nfft_trajectory;

/* Writes a trajectory for an image of N voxels across. Coordinate t of an arm's sample i is
 * k[d * (samples * arm + i) + t]. Only spokes may have d = 3. */
nfft_status nfft_mri_trajectory(nfft_trajectory kind, int d, NFFT_INT N, NFFT_INT arms,
                                NFFT_INT samples, double *k);

/* Draws Shepp and Logan's head with Toft's contrasts, from 0 to 1, at the voxels of a scan, of
 * which it reads d and N. The last two axes are rows from the top, and columns. */
nfft_status nfft_shepp_logan(const nfft_mri_scan *scan, double *image);

/* Writes the Fourier integral of that head at the scan's M samples k. The simulated signal of the
 * drawn head approximates it. */
nfft_status nfft_shepp_logan_signal(const nfft_mri_scan *scan, fftw_complex *data);
