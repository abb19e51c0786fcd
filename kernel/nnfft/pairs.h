/* The transform as a sum over pairs: a part of the frequencies, and a part of the nodes.
 *
 * Each pair is summed directly or passes through the two stages, whichever is faster. All pairs
 * share the stages' tables and work space, and differ in phases, since with centres vc and xc
 *
 *   v.x = v'.x' + v.xc + vc.(x - xc). */
#ifndef NNFFT_PAIRS_H
#define NNFFT_PAIRS_H

#include "nnfft/stages.h"
#include "plan/plan.h"

typedef struct {
  cloud side[2];
  bool gridded;  /* if not, all is summed directly */
  stages stages; /* if gridded */
  double bytes, error_bound, nanoseconds;
} pair_design;

/* Fills in the last three members. */
void X(appraise_pairs)(const problem *p, const axes *a, pair_design *design);

/* The bytes that the clouds take beside the stages. */
double X(cloud_bytes)(const cloud side[2], bool gridded);

/* Copies what it needs of the clouds. NULL, or with a failed arena, if there is no memory. */
method *X(pairs_make)(const problem *p, const axes *a, const pair_design *design);

/* Chooses how to cut the clouds, and makes the method. The extras are the frequencies' list. */
method_maker X(make_nnfft);

extern const plan_kind X(scattered);

/* As make_plan, with the checks of d; and those of L frequencies. */
nfft_status X(make_scattered_plan)(handle *made, int d, double tolerance, size_t bytes);
nfft_status X(check_frequencies)(int d, NFFT_INT L, bool given);

#endif
