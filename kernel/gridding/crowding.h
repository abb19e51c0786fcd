/* How much the nodes crowd together, which bears on the error in two ways:
 * coinciding nodes err alike, and their sum on the grid gathers rounding. */
#ifndef GRIDDING_CROWDING_H
#define GRIDDING_CROWDING_H

#include "plan/problem.h"

/* The chance that two nodes drawn at random lie in one box of sides 1 / N_t:
 * from about 1/M or 1/N_total up to 1. Estimated from a fixed sample. Negative
 * if there is no memory. */
double X(crowding)(const problem *p);

/* For nodes that are not at hand: the size of that sample among M, the index of its member i, and
 * the estimate from a problem whose nodes are those members. */
SHARED NFFT_INT X(sample_size)(NFFT_INT M);
SHARED NFFT_INT X(sample_member)(NFFT_INT M, NFFT_INT i);
SHARED double X(sample_crowding)(const problem *sample, NFFT_INT M);

#endif
