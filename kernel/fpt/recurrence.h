/* Functions with a three-term recurrence, at the Chebyshev points cos(pi (l + 1/2) / K).
 * All here is in long double, whose range also holds what would underflow at the ends. */
#ifndef FPT_RECURRENCE_H
#define FPT_RECURRENCE_H

#include "base/memory.h"

/* p_(k+1) = (alpha x + beta) p_k + gamma p_(k-1) */
typedef struct {
  long double alpha, beta, gamma;
} recurrence_step;

typedef struct {
  long double before, now;
} neighbours;

typedef struct {
  NFFT_INT count, K;     /* of the functions, and of the points */
  recurrence_step *step; /* count - 1 */
  const long double *x;
  neighbours *start; /* p_-1 and p_0 at each point */
} recurrence;

static inline neighbours advance(neighbours p, recurrence_step step, long double x)
{
  return (neighbours){p.now, (step.alpha * x + step.beta) * p.now + step.gamma * p.before};
}

/* NULL fails the arena. */
const long double *X(cosine_points)(arena *memory, NFFT_INT K);

/* values[l] = sum over k < used of terms[k] p_k(x[l]), by Clenshaw's algorithm; and its transpose.
 */
void X(clenshaw)(const recurrence *r, NFFT_INT used, const cplx *terms, cplx *values);
void X(clenshaw_transposed)(const recurrence *r, NFFT_INT used, cplx *terms, const cplx *values,
                            long double (*sums)[2]);

#endif
