/* What an operator holds. A solver has a copy. */
#ifndef SOLVER_OPERATOR_H
#define SOLVER_OPERATOR_H

#include "base/memory.h"

/* The caller's own two functions, whose types follow from the map's. */
typedef struct {
  void (*apply[2])(void); /* forward and adjoint; NULL if the map came whole */
  void *context;
  nfft_status warning; /* the last that they gave */
} own_functions;

typedef struct {
  linear_map map; /* with own functions, a solve points its context at them */
  own_functions own;
  const void *plan; /* or NULL */
  linear_map (*map_of)(const void *plan);
  bool tolerance_is_set, threads_are_set; /* or else they follow the plan's */
} linear_operator;

typedef struct MODULE(solver, operator) {
  arena memory;
  linear_operator inner;
} operator_handle;

/* Follows the plan to its present nodes. This must precede any reading of the caller's arrays,
 * which would have the plan's new sizes. It is collective. */
nfft_status X(refresh_operator)(linear_operator *A);

#endif
