/* Runs a method on batches, for any number of callers at once. */
#ifndef NFFT_EXECUTOR_H
#define NFFT_EXECUTOR_H

#include "nfft/method.h"

typedef struct executor executor;

/* Plans the problem, with one work space ready. *made is NULL, or the plan's executor so
 * far, which is updated or replaced. An error changes nothing. */
nfft_status X(executor_plan)(const problem *p, method_maker *make, executor **made);

/* Accepts NULL. */
void X(executor_free)(executor *e);

const method *X(executor_method)(const executor *e);
double X(executor_bytes)(executor *e);

/* Vectors that follow one another. */
typedef struct {
  transform first; /* without its method, space and threads; with node_seconds, the only one */
  NFFT_INT howmany;
  size_t f_hat_bytes, f_bytes, gradient_bytes; /* of each */
} batch;

/* Fails only without memory: for a second work space, if another caller has the first, or for
 * the tables of the first real transform. */
nfft_status X(executor_run)(executor *e, const batch *b);

#endif
