/* solver_plan_complex and its calls. */
#include "base/precision.h"

#define KIND(name) MODULE(solver, name##_complex)
#define PARTS 2

typedef FFTW(complex) element;
typedef X(mv_plan_complex) mv_plan;

#include "classic/steps.h"
