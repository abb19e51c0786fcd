/* solver_plan_double and its calls. */
#include "base/precision.h"

#define KIND(name) MODULE(solver, name##_double)
#define PARTS 1

typedef real element;
typedef X(mv_plan_double) mv_plan;

#include "classic/steps.h"
