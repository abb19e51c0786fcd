/* A rank's share of the transform, as a method: a serial one for its assigned nodes, between the
 * exchanges of the coefficients and of the values. */
#ifndef MPI_SHARE_H
#define MPI_SHARE_H

#include "plan/method.h"

/* Collective, and so is the method's run. The problem has this rank's nodes, and its `slabs` as
 * extras. The last steps may fail on one rank alone. */
method_maker X(make_share);

#endif
