/* The transform on the cross as a sum of NFFTs.
 *
 * The blocks of a few levels along one axis lie in one centred box, with zeros around them.
 * Unlike the blocks themselves, which the thesis transforms, a box needs no twiddle factors, and
 * the nodes are visited less often. */
#ifndef NSFFT_BOXES_H
#define NSFFT_BOXES_H

#include "nsfft/cross.h"
#include "plan/plan.h"

/* The problem's N is the cross's bandwidth. */
method_maker X(make_boxes);

/* As make_plan, with the checks of the cross. */
nfft_status X(make_cross_plan)(handle *made, cross c, double tolerance, size_t bytes);

static inline cross cross_of(const plan_state *state)
{
  return (cross){state->d, bits_for(state->N[0]) - 2};
}

#endif
