/* exp(-2 pi i field t), as a short sum of products: it is interpolated in t at Chebyshev points.
 * Each point is a segment of Noll, Meyer, Pauly, Nishimura and Macovski's time segmentation, and
 * costs one NFFT. */
#ifndef MRI_SEGMENTS_H
#define MRI_SEGMENTS_H

#include "plan/method.h"

/* A problem's extras: a finite time for each node, and a finite field for each coefficient. */
typedef struct {
  const real *t, *field;
} field_map;

method_maker X(make_segments);

#endif
