/* The Radon transform. Include <nfft3_applications.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * Detector i at the angle a gets the integral along x cos a + y sin a = (i - centre) spacing. x
 * runs along a row and y up a column, in pixels from pixel floor(N/2). A detector sees the image's
 * frequencies up to half a cycle per spacing.
 *
 * A stack of images goes by slice, row and column, and its sinogram by angle, slice and detector.
 * Each of these sizes is from 1 to 2^20. A number that is not finite is refused with its index.
 *
 * Setters may be called in any order, also between two executes. Every execute needs the angles, or
 * gives NFFT_ERROR_STATE. A call that fails leaves the plan as it was. A plan takes one call at a
 * time.
 */

/* A plan holds a geometry, its settings, and its last results. */
typedef struct nfft_radon_plan nfft_radon_plan;

/* These are the values of NFFT_RADON_OPTION_FILTER, from the sharpest to the smoothest. */
typedef enum {
  NFFT_RAMP = 0,
  NFFT_SHEPP_LOGAN = 1,
  NFFT_COSINE = 2,
  NFFT_HAMMING = 3,
  NFFT_HANN = 4
} nfft_filter;

/* These are the options of nfft_radon_set_option and nfft_radon_get_option. But for the centre,
 * each is at first 0, which stands for its default. */
typedef enum {
  /* The detector that the axis of rotation falls on, from -1/2 to detectors - 1/2. It is at first
   * floor(detectors / 2). */
  NFFT_RADON_OPTION_CENTRE = 0,
  /* The distance between two detectors in pixels, from 1/16 to 16. By default 1. */
  NFFT_RADON_OPTION_SPACING = 1,
  /* The tolerance of the transforms, below 1. By default 1e-6. */
  NFFT_RADON_OPTION_TOLERANCE = 2,
  /* The inverse's nfft_filter. */
  NFFT_RADON_OPTION_FILTER = 3,
  /* The most steps of least squares on the filtered sinogram, which start from its back projection,
   * up to 2^30. By default there are none. */
  NFFT_RADON_OPTION_STEPS = 4,
  /* With 1, the correction also mends pixels that only stand far out from their neighbours. A thin,
   * dense wire on the axis may look like one. */
  NFFT_RADON_OPTION_MEND_OUTLIERS = 5
} nfft_radon_option;

/* These are the results that nfft_radon_get_result reads. */
typedef enum {
  NFFT_RADON_RESULT_DEAD_PIXELS = 0 /* the number that the last correction has mended */
} nfft_radon_result;

/* Makes a plan for slices of rows x columns pixels, and so many detectors in a row. After an error
 * *plan is NULL. */
nfft_status nfft_radon_create(nfft_radon_plan **plan, NFFT_INT rows, NFFT_INT columns,
                              NFFT_INT detectors);

/* Sets an option. */
nfft_status nfft_radon_set_option(nfft_radon_plan *plan, nfft_radon_option option, double value);

/* Reads an option as it was set. The centre may also come from nfft_radon_execute_centring. */
nfft_status nfft_radon_get_option(const nfft_radon_plan *plan, nfft_radon_option option,
                                  double *value);

/* Copies so many angles, in radians and in any order. NULL stands for even steps from 0 to below
 * pi. */
nfft_status nfft_radon_set_angles(nfft_radon_plan *plan, NFFT_INT angles, const double *angle);

/* Has `progress` called with `context` during an inversion. NULL ends that. */
nfft_status nfft_radon_set_progress(nfft_radon_plan *plan, nfft_progress *progress, void *context);

/* Computes the sinogram of a stack of so many slices. */
nfft_status nfft_radon_execute(nfft_radon_plan *plan, NFFT_INT slices, const double *image,
                               double *sinogram);

/* Computes a stack of so many slices from its sinogram, by filtered back projection and any steps
 * of least squares. In a full turn, the centre may lie near an end of the detector. */
nfft_status nfft_radon_execute_inverse(nfft_radon_plan *plan, NFFT_INT slices,
                                       const double *sinogram, double *image);

/* Corrects a sinogram in place. Given white frames, it turns counts into
 * -log((counts - dark) / (white - dark)), with the frames' means. Pixels that are blind in those,
 * and counts without light, get their neighbours' values. A frame goes by slice and detector.
 * Either count may be 0, with an array that is NULL, but dark frames need white ones. */
nfft_status nfft_radon_execute_correction(nfft_radon_plan *plan, NFFT_INT slices,
                                          NFFT_INT dark_count, const double *dark,
                                          NFFT_INT white_count, const double *white,
                                          double *sinogram);

/* Sets NFFT_RADON_OPTION_CENTRE from a sinogram, with one centre for all its slices. If the
 * sinogram does not tell it, the call takes floor(detectors / 2) and gives NFFT_WARNING_ACCURACY.
 */
nfft_status nfft_radon_execute_centring(nfft_radon_plan *plan, NFFT_INT slices,
                                        const double *sinogram);

/* Reads a result. It gives NFFT_ERROR_STATE before the call that makes it. */
nfft_status nfft_radon_get_result(const nfft_radon_plan *plan, nfft_radon_result result,
                                  double *value);

/* Frees a plan. It accepts NULL. */
void nfft_radon_destroy(nfft_radon_plan *plan);

/* ---- The same in single calls, on structs. These cannot grow, so they get no new options. */

/* This is a geometry as a struct, whose angles stay the caller's. */
typedef struct {
  NFFT_INT rows, columns, slices, angles, detectors; /* each from 1 to 2^20 */
  const double *angle; /* in radians, in any order; or NULL for even steps from 0 to below pi */
  double centre;       /* the detector that the axis of rotation falls on */
  double spacing;      /* from 1/16 to 16; 0 means 1 */
  double tolerance;    /* by default 1e-6 */
} nfft_radon_geometry;

/* Computes a sinogram as nfft_radon_execute does. */
nfft_status nfft_radon(const nfft_radon_geometry *geometry, const double *image, double *sinogram);

/* These are the inverse's settings as a struct. Every member may be 0. */
typedef struct {
  nfft_filter filter;
  NFFT_INT steps; /* at most, of least squares on the filtered sinogram, from that result */
  nfft_progress *progress;
  void *context;
} nfft_radon_options;

/* Computes an image as nfft_radon_execute_inverse does. `options` may be NULL. */
nfft_status nfft_radon_invert(const nfft_radon_geometry *geometry,
                              const nfft_radon_options *options, const double *sinogram,
                              double *image);

/* These are so many frames, each by slice and detector. */
typedef struct {
  NFFT_INT count;
  const double *frames;
} nfft_flat_field;

/* Corrects a sinogram as nfft_radon_execute_correction does. `dead` may be NULL, or gets the number
 * of mended pixels. Of the geometry, only the sinogram's sizes are read. */
nfft_status nfft_radon_correct(const nfft_radon_geometry *geometry, nfft_flat_field dark,
                               nfft_flat_field white, int mend_outliers, double *sinogram,
                               NFFT_INT *dead);

/* Sets geometry->centre from a sinogram, as nfft_radon_execute_centring does. */
nfft_status nfft_radon_find_centre(nfft_radon_geometry *geometry, const double *sinogram);
