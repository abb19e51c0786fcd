/* exp(-2 pi i field t), as a short sum of products: it is interpolated in t at Chebyshev points.
 * Each point is a segment of Noll, Meyer, Pauly, Nishimura and Macovski's time segmentation, and
 * costs one NFFT. */
#ifndef MRI_SEGMENTS_H
#define MRI_SEGMENTS_H

#include "nfft/plan.h"

#define OWN(name) MODULE(mri, inh_##name)

typedef struct {
  arena memory;
  int count;
  wide *point, *weight; /* of each segment, for the barycentric formula */
  wide *time;           /* of each sample, from -1 to 1 */
  cplx *factor; /* of each sample: the mean field's phase, over that formula's denominator */
  cplx *phase;  /* of each segment and voxel */
} segments;

/* For finite times and field. The memory must be freed, also after an error. */
nfft_status X(make_segments)(segments *made, NFFT_INT M, const real *t, NFFT_INT voxels,
                             const real *field, double tolerance, int threads);

nfft_status X(run_segments)(const segments *by, const plan_struct *plan, bool adjoint,
                            const cplx *in, cplx *out);

#endif
