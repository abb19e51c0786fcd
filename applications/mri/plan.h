/* What an MRI plan holds, and the work that is done with it. */
#ifndef MRI_PLAN_H
#define MRI_PLAN_H

#include "scan.h"

/* The calls on structs make one on the stack, with empty arenas and the caller's own arrays. */
struct nfft_mri_plan {
  arena memory, trajectory, weights, sensitivities, field;
  nfft_mri_scan scan; /* its slices are those of the call at hand */
  nfft_mri_options options;
  NFFT_INT weight_count, sensitivity_slices, field_slices, time_count; /* as they were set */
  bool has_results;
  double residual;
};

/* Any weights have M elements. */
nfft_status check_mri_options(const nfft_mri_options *options, NFFT_INT M);

/* These check the scan and the options, and take its arrays' sizes on trust. */
nfft_status simulate_scan(const nfft_mri_plan *plan, const fftw_complex *image, fftw_complex *data);
nfft_status reconstruct_scan(nfft_mri_plan *plan, const fftw_complex *data, fftw_complex *image);

#endif
