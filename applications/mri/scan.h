/* The checks of a scan, and its sizes. */
#ifndef MRI_SCAN_H
#define MRI_SCAN_H

#include "../arguments.h"
#include "base/memory.h"

#include <nfft3_applications.h>

typedef struct {
  NFFT_INT voxels, slices, coils;
} scan_sizes;

/* Only d and N. */
nfft_status check_image(const nfft_mri_scan *scan, scan_sizes *sizes);

/* These and the trajectory. */
nfft_status check_trajectory(const nfft_mri_scan *scan, scan_sizes *sizes);

nfft_status check_scan(const nfft_mri_scan *scan, scan_sizes *sizes);

#endif
