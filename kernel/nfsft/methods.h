/* The ways to compute nfsft and nfsoft. A problem's `extras` are its harmonics. */
#ifndef NFSFT_METHODS_H
#define NFSFT_METHODS_H

#include "nfft/planner.h"
#include "nfsft/chain.h"

/* Takes the faster of these two. */
method_maker X(make_harmonic_sums);

/* `rounding` bounds the error of the recurrences and the angles. */
nfft_status X(make_direct_harmonics)(const problem *p, double rounding, method **made);
estimate X(estimate_direct_harmonics)(const problem *p);

nfft_status X(make_torus)(const problem *p, double rounding, method **made);
estimate X(estimate_torus)(const problem *p, double rounding);

#endif
