/* What a Radon plan holds, and the work that is done with it. */
#ifndef RADON_PLAN_H
#define RADON_PLAN_H

#include "geometry.h"

/* The calls on structs make one on the stack, with empty arenas and the caller's own angles. */
struct nfft_radon_plan {
  arena memory, angles;
  nfft_radon_geometry geometry; /* its slices are those of the call at hand */
  nfft_radon_options options;
  int mend_outliers;
  bool has_corrected;
  NFFT_INT dead_pixels;
};

nfft_status check_inversion(const nfft_radon_options *options);

/* Each checks as much of the plan as it reads. */
nfft_status project_stack(const nfft_radon_plan *plan, const double *image, double *sinogram);
nfft_status invert_stack(const nfft_radon_plan *plan, const double *sinogram, double *image);
nfft_status correct_stack(nfft_radon_plan *plan, nfft_flat_field dark, nfft_flat_field white,
                          double *sinogram);
nfft_status centre_stack(nfft_radon_plan *plan, const double *sinogram);

#endif
