/* The ways to compute nfsft and nfsoft. A problem's `extras` are its harmonics. */
#ifndef NFSFT_METHODS_H
#define NFSFT_METHODS_H

#include "nfft/planner.h"
#include "nfsft/chain.h"
#include "plan/plan.h"

/* Takes the faster of these two. */
method_maker X(make_harmonic_sums);

/* `rounding` bounds the error of the recurrences and the angles. */
nfft_status X(make_direct_harmonics)(const problem *p, double rounding, method **made);
estimate X(estimate_direct_harmonics)(const problem *p);

nfft_status X(make_torus)(const problem *p, double rounding, method **made);
estimate X(estimate_torus)(const problem *p, double rounding);

extern const plan_kind X(sphere), X(rotations);

/* As make_plan, with the check of the degree. */
nfft_status X(make_harmonic_plan)(handle *made, const plan_kind *kind, harmonics h,
                                  double tolerance, size_t bytes);

#endif
