/* The far field of one level at a node's targets: an adjoint NFFT of the sources in range, a
 * multiplication, and an NFFT. */
#ifndef FASTSUM_PATCH_H
#define FASTSUM_PATCH_H

#include "inner.h"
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
  double centre[MAX_RANK];
  double *multiplier;
  const level *coarse, *fine;
  double least_bytes[2]; /* of `from`; of `to`, if that is another */
} patch;

typedef struct {
  const survey *view;
  const point_tree *sources, *targets;
  const sum_request *request;
  double most_modes;
  double window_error; /* the largest that choose_width has left */
  width_profiles profiles;
} patch_maker;

/* *made is NULL if no source is in range. Unless it is, patch_release must follow, also after an
 * error. NFFT_ERROR_SIZE says that the points do not allow this patch after all. */
nfft_status make_patch(patch **made, arena *memory, patch_maker *maker, NFFT_INT node,
                       const level *coarse, const level *fine);
void patch_release(const patch *made);

/* Gives the transforms their nodes. Each may hold this multiple of its least bytes. */
nfft_status finish_patch(const patch *made, const point_tree *sources, const point_tree *targets,
                         const sum_request *request, double multiple);

/* A slot's node, on axis t of the patch. */
static inline double patch_coordinate(const patch *made, const point_tree *tree, NFFT_INT slot,
                                      int t)
{
  return (tree->x[slot * tree->d + made->along[t]] - made->centre[t]) * (1 / made->axis[t].period);
}

static inline NFFT_INT count_multipliers(const patch *made)
{
  NFFT_INT count = 1;
  for (int t = 0; t < made->rank; t++)
    count *= (NFFT_INT)made->axis[t].half + 1;
  return count;
}

/* Room for the largest patch's modes, twice with gradients, and for its points. */
typedef struct {
  cplx *spectrum, *derivative, *values;
  int threads;
} patch_space;

nfft_status add_patch(const patch *made, const patch_space *space, const columns *data);

#endif
