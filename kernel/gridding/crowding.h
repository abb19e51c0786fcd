/* How much the nodes crowd together, which bears on the error in two ways:
 * coinciding nodes err alike, and their sum on the grid gathers rounding. */
#ifndef GRIDDING_CROWDING_H
#define GRIDDING_CROWDING_H

#include "plan/problem.h"

typedef struct {
  /* That two nodes drawn at random lie in one box of sides 1 / N_t: from about 1/M or 1/N_total up
   * to 1. Negative if there was no memory to find it. */
  double chance;
  /* The most nodes that lie so close that equal values there are rounded alike, each time one is
   * added to the grid. It is only a bound where they hardly matter at the problem's tolerance. */
  double coinciding;
} crowd;

/* Estimated from fixed samples. */
crowd X(crowding)(const problem *p);

static inline crowd no_crowding(NFFT_INT M)
{
  return (crowd){1 / fmax((double)M, 1), 0};
}

/* For nodes that are not at hand: the size of a sample among M, the index of its member i, and
 * the estimate from a problem whose nodes are those members. */
SHARED NFFT_INT X(sample_size)(NFFT_INT M);
SHARED NFFT_INT X(sample_member)(NFFT_INT M, NFFT_INT i);
SHARED crowd X(sample_crowding)(const problem *sample, NFFT_INT M);

#endif
