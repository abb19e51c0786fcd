/* From one slice's image to its coils' data, and its penalty. */
#ifndef MRI_MODEL_H
#define MRI_MODEL_H

#include "plan.h"

enum {
  MAX_COIL_GROUP = 16 /* a larger batch is no faster for each coil */
};

typedef struct {
  const nfft_mri_scan *scan;
  scan_sizes sizes;
  nfft_plan *plain;
  mri_inh_plan *inhomogeneous;
  solver_map encoding; /* of one coil, without its sensitivity */
  /* Of the slice at hand. Without sensitivities, each coil is an image of its own. */
  const cplx *sensitivities;
  NFFT_INT coils;
  bool penalised;
  NFFT_INT group; /* the coils of one batched transform */
  cplx *product;  /* their images */
  arena memory;
} signal_model;

/* close_model must follow, also after an error. */
nfft_status open_model(signal_model *model, const nfft_mri_scan *scan, scan_sizes sizes,
                       double tolerance, bool penalised);
nfft_status choose_slice(signal_model *model, NFFT_INT slice);
void close_model(const signal_model *model);

/* A batch of the encoding, or of its adjoint. */
nfft_status encode(const signal_model *model, bool adjoint, NFFT_INT howmany, const void *in,
                   void *out);

/* Its values are the coils' samples, and with a penalty the differences along each axis. */
solver_map model_as_map(signal_model *model);

#endif
