/* The checked calls that read the same for the three kinds of sums. */
#ifndef FASTSUM_CALLS_H
#define FASTSUM_CALLS_H

#include "plan/calls.h"
#include "request.h"

/* As make_plan, with the check of d. The state's extras are to be the kernel. */
nfft_status make_sum_plan(handle *made, const plan_kind *kind, int d, double tolerance,
                          size_t bytes);

nfft_status set_sum_option(handle h, nfft_option option, double value);

/* The two steps of set_nodes. With y NULL, the sources are the targets. */
nfft_status check_sum_nodes(handle h, NFFT_INT L, const double *x, NFFT_INT M, const double *y);
nfft_status plan_sum_nodes(plan_state *state, NFFT_INT L, const double *x, NFFT_INT M,
                           const double *y);

/* The two steps of execute. The weights stand for f_hat, and are real if f is. */
nfft_status check_sum_arrays(handle h, NFFT_INT howmany, transform job, bool wants_gradient);
nfft_status run_sums(const plan_state *state, NFFT_INT howmany, transform job);

/* Both, without gradients. */
nfft_status execute_sums(handle h, NFFT_INT howmany, transform job);

nfft_status get_sum_summary(handle h, fastsum_summary *summary);

#endif
