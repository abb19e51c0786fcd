/* The memory that a solve may take beyond its vectors. */
#ifndef SOLVER_BUDGET_H
#define SOLVER_BUDGET_H

#include "base/precision.h"

typedef struct {
  double limit; /* of the plan behind the map, or else the job's */
  bool is_set;  /* by that plan's option */
  /* What that plan holds: in all, and without its work spaces, which grow with the threads. */
  double held, tables;
} solve_budget;

solve_budget X(budget_of)(const linear_map *map);

/* The error for a part of the solve that takes a limit of so many bytes. */
nfft_status X(refuse_budget)(const linear_map *map, solve_budget budget, const char *part,
                             double bytes);

#endif
