/* The checks of a geometry, and what follows from its angles. */
#ifndef RADON_GEOMETRY_H
#define RADON_GEOMETRY_H

#include "../arguments.h"
#include "base/memory.h"

#include <nfft3_applications.h>

/* The sinogram's sizes and numbers. */
nfft_status check_sinogram(const nfft_radon_geometry *geometry, const double *sinogram);

/* Its sizes and angles. */
nfft_status check_angles(const nfft_radon_geometry *geometry);

/* All of it. */
nfft_status check_geometry(const nfft_radon_geometry *geometry);

static inline double angle_of(const nfft_radon_geometry *geometry, NFFT_INT a)
{
  return geometry->angle ? geometry->angle[a] : PI * (double)a / (double)geometry->angles;
}

/* The share of a half turn that each angle stands for. */
nfft_status weigh_angles(const nfft_radon_geometry *geometry, double *weights);

#endif
