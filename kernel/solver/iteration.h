/* The steps of the four iterations, for both interfaces (Keiner, Kunis and Potts, Using NFFT 3,
 * algorithm 1).
 *
 * They minimise |y - A f|^2_w + f.R f, with the preconditioner P. Without R, that is the damping.
 */
#ifndef SOLVER_ITERATION_H
#define SOLVER_ITERATION_H

#include "solver/passes.h"

/* out = A (weight in), or the same with the adjoint. The weight may be NULL. */
typedef struct {
  const real *weight, *in;
  real *out;
} application;

typedef struct {
  solver_method method;
  vector_space coefficients, values;
  const real *w, *P, *R, *PRP; /* diagonals; NULL is 1 for the first two, and 0 for the others */
  const real *y;
  real *f, *r, *z, *p, *v; /* r = y - A f, z = A' w r - R f, and v = A P p */
  bool fills_v;            /* a step leaves w r in v, which spares the adjoint a pass over r */
  long double alpha, beta;
  long double dot_r, dot_z, dot_p, dot_v, penalty; /* r.w r, z.P z, p.P p, v.w v and f.R f */
  long double least_dot_r;
  /* Along P p, the objective falls by 2 alpha slope - alpha^2 (dot_v + curve). */
  long double slope, curve;
  bool measured; /* they hold for p and z as these are */
  /* Of the step under way. */
  bool afresh;
  long double old_dot_r, old_dot_z;
} iteration;

/* A step has three parts, between which the caller applies the map as they ask. One that is
 * `afresh` moves nothing, and finds all from f and y. Where no step can help, alpha is 0, nothing
 * moves, and the second part asks for no output and is the last. Landweber's alpha is given. */
application X(before_forward)(iteration *it, bool afresh);
application X(before_adjoint)(iteration *it);
void X(after_adjoint)(iteration *it);

/* p = z + beta p, for conjugate gradients, from the dot_z before. */
void X(turn_direction)(iteration *it, long double old_dot_z);

/* 0 unless it is a positive number. */
static inline long double safe_ratio(long double a, long double b)
{
  return a > 0 && b > 0 && isfinite((real)(a / b)) ? a / b : 0;
}

#endif
