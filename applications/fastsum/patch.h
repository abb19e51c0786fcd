/* The far field of one level at a node's targets: an adjoint NFFT of the sources in range, a
 * multiplication, and an NFFT. */
#ifndef FASTSUM_PATCH_H
#define FASTSUM_PATCH_H

#include "near.h"
#include "width.h"

typedef struct patch {
  struct patch *next;
  NFFT_INT first, targets; /* slots */
  NFFT_INT sources, *source;
  /* If the targets are most of the sources, one plan serves both, and they begin at `offset`. */
  nfft_plan *from, *to;
  NFFT_INT offset, modes;
  bool odd;
  int rank, along[MAX_RANK]; /* the axes that are not flat */
  axis_layout axis[MAX_RANK];
  double *multiplier;
} patch;

typedef struct {
  const survey *view;
  const point_tree *sources, *targets;
  int threads;
  double most_modes;
  width_profiles profiles;
} patch_maker;

/* *made is NULL if no source is in range. Unless it is, patch_release must follow, also after an
 * error. NFFT_ERROR_SIZE says that the points do not allow this patch after all. */
nfft_status make_patch(patch **made, arena *memory, patch_maker *maker, NFFT_INT node,
                       const level *coarse, const level *fine);
void patch_release(const patch *made);

/* What two plans hold, which may be one. */
double bytes_of_pair(const nfft_plan *from, const nfft_plan *to);

/* Room for the largest patch's modes, twice with gradients, and for its points. */
typedef struct {
  cplx *spectrum, *derivative, *values;
  int threads;
} patch_space;

nfft_status add_patch(const patch *made, const patch_space *space, const columns *data);

#endif
