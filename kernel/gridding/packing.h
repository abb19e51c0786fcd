/* Copies between the caller's coefficients and the first rows of the slab, for the transforms
 * whose columns are not the caller's own: cosines and sines, and half a spectrum. */
#ifndef GRIDDING_PACKING_H
#define GRIDDING_PACKING_H

#include "gridding/gridding.h"

/* Into the slab, or for the adjoint out of it. */
void X(pack_slab)(const transform *job);

#endif
