/* The vectors of a batch that iterate together.
 *
 * Whatever a vector does next, be it a start, a step or its final check, it needs one forward
 * transform and then at most one adjoint. So all take a turn together, in two batched calls, and
 * one that ends gives its place to the next of the batch. */
#ifndef SOLVER_GROUP_H
#define SOLVER_GROUP_H

#include "solver/system.h"

typedef enum {
  TURN_NONE, /* the place is free */
  TURN_START,
  TURN_STEP,
  TURN_CONFIRM, /* the true residual and gradient after steps on the Toeplitz form */
  TURN_UNDO,    /* the same for the coefficients before them */
  TURN_FINISH   /* a forward transform alone, for the report */
} turn_kind;

/* One vector's solve. */
typedef struct {
  turn_kind turn; /* the next, or the one under way */
  iteration it;
  real *y;                   /* scaled by `gain`, and in the order of the system's map */
  real *kept;                /* coefficients to go back to */
  long double gain;          /* a power of two */
  long double scale;         /* y.w y; or if that is 0, the same of the first residual */
  long double norm;          /* squared, of the preconditioned map: the greatest estimate so far */
  long double first, before; /* the objective at the last start, and before this turn */
  bool along_gradient;       /* of this turn's step */
  bool by_toeplitz;
  int idle; /* steps in a row that have gained no more than rounding */
  solver_report report;
} solution;

/* Gives solutions their arrays, and returns how many: as many as the map, the options and the
 * memory allow, and at least one. The first has the system's arrays. */
int X(make_group)(linear_system *s, NFFT_INT howmany, solution group[MAX_GROUP]);

/* Each solution that has a turn takes it. A final one leaves A f in it.r. */
nfft_status X(take_turns)(linear_system *s, solution *group, int size);

/* Draws the lessons of the turn that an iteration has taken, and gives its next. */
turn_kind X(next_turn)(linear_system *s, solution *u);

/* A whole solve by a sparse method, but for the final turn. It needs the system's arrays. */
nfft_status X(pursue)(linear_system *s, solution *u);

/* Shows the caller the report, and sets its stop if the caller cancels. */
void X(announce)(linear_system *s, solution *u);

#endif
