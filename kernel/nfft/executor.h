/* Runs a method on batches, for any number of callers at once. */
#ifndef NFFT_EXECUTOR_H
#define NFFT_EXECUTOR_H

#include "nfft/method.h"

typedef struct executor executor;

/* Plans the problem, with one work space ready. Sets *made unless it returns an error. */
nfft_status X(executor_make)(const problem *p, executor **made);

/* Accepts NULL. */
void X(executor_free)(executor *e);

const method *X(executor_method)(const executor *e);
double X(executor_bytes)(executor *e);

/* Fails only if another caller has the work space and there is no memory for a second. */
nfft_status X(executor_run)(executor *e, NFFT_INT howmany, bool adjoint, cplx *f_hat, cplx *f);

#endif
