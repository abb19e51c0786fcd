/* The two griddings between a part of the frequencies and a part of the nodes (Keiner, Kunis and
 * Potts, Using NFFT 3, section 4.3).
 *
 * With v' and x' counted from the parts' centres, and P a period some sigma times the extent of x',
 *
 *   exp(-2 pi i v'.x') = sum over k of phi(P v' - k) exp(-2 pi i k.x'/P) / phi_hat(x'/P).
 *
 * So the first stage spreads the coefficients onto the integers k, and the second is an NFFT. */
#ifndef NNFFT_STAGES_H
#define NNFFT_STAGES_H

#include "gridding/design.h"
#include "nnfft/clouds.h"

typedef struct {
  grid_design design[2]; /* by side */
  double grid_cells;     /* between the two */
  double bytes, error_bound;
  double node_cost[2], fixed_cost; /* nanoseconds for a point of each side, and for the rest */
} stages;

/* The cells of 1 / (extent of x) that the extent of v covers: the least grid. May be infinite. */
double X(resolution_cells)(const axes *a, const cloud side[2]);

/* Finds the best stages for every pair of the clouds' parts, in `memory_limit` bytes if it can.
 * An error if there is no memory to look, and NFFT_ERROR_SIZE if no grid can be indexed. */
nfft_status X(design_stages)(const problem *p, const axes *a, const cloud side[2],
                             double memory_limit, stages *best);

/* The problem that one part poses to its stage. `frame` is room for d. */
problem X(stage_problem)(const problem *p, const axes *a, const cloud side[2], const stages *s,
                         int which, const part *own, axis_frame *frame);

#endif
