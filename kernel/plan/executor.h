/* Runs a method on batches, for any number of callers at once. */
#ifndef PLAN_EXECUTOR_H
#define PLAN_EXECUTOR_H

#include "plan/method.h"

typedef struct executor executor;

/* Plans the problem, with one work space ready. *made is NULL, or the plan's executor so
 * far, which is updated or replaced. An error changes nothing. */
SHARED nfft_status X(executor_plan)(const problem *p, method_maker *make, executor **made);

/* Accepts NULL. */
SHARED void X(executor_free)(executor *e);

SHARED const method *X(executor_method)(const executor *e);
double X(executor_bytes)(executor *e);

/* Fails only without memory: for a second work space, if another caller has the first, or for
 * the tables of the first real transform; or as the method's run_batch does. */
SHARED nfft_status X(executor_run)(executor *e, const batch *b);

/* Keeps so many bytes under the memory limit free of further work spaces, until a call with their
 * negative. */
void X(executor_lend)(executor *e, double bytes);

#endif
