/* Damping factors, after Kunis, Nonequispaced FFT: Generalisation and Inversion. */
#ifndef SOLVER_DAMPING_H
#define SOLVER_DAMPING_H

#include "base/memory.h"
#include "base/status.h"

nfft_status X(check_kernel)(solver_kernel kernel, const real *w_hat);

/* One axis's factors, in rising order of k, as in theorem 2.14. NULL fails the arena. */
const long double *X(axis_factors)(solver_kernel kernel, NFFT_INT N, arena *memory);

static inline int order_of(solver_kernel kernel)
{
  return kernel.kind == SOLVER_DIRICHLET ? 1 : kernel.kind == SOLVER_FEJER ? 2 : kernel.beta;
}

/* A factor of 0 would hold its coefficient. */
static inline real positive(long double factor)
{
  const long double least = sizeof(real) == sizeof(float) ? FLT_MIN : DBL_MIN;
  return (real)(factor > least ? factor : least);
}

#endif
