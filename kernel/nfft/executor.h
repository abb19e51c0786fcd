/* Runs a method on batches, for any number of callers at once. */
#ifndef NFFT_EXECUTOR_H
#define NFFT_EXECUTOR_H

#include "nfft/method.h"

typedef struct executor executor;

/* Plans the problem, with one work space ready. *made is NULL, or the plan's executor so
 * far, which is updated or replaced. An error changes nothing. */
nfft_status X(executor_plan)(const problem *p, executor **made);

/* Accepts NULL. */
void X(executor_free)(executor *e);

const method *X(executor_method)(const executor *e);
double X(executor_bytes)(executor *e);

/* Fails only if another caller has the work space and there is no memory for a second.
 * `node_seconds` is that of a transform, and NULL for more than one vector. */
nfft_status X(executor_run)(executor *e, NFFT_INT howmany, bool adjoint, cplx *f_hat, cplx *f,
                            double *node_seconds);

#endif
