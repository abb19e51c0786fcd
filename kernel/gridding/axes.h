/* The tables and FFT plans of a gridding's axes. */
#ifndef GRIDDING_AXES_H
#define GRIDDING_AXES_H

#include "gridding/gridding.h"

/* Once the design is set. Fails the method's arena if there is no memory. */
void X(make_axes)(gridding *self, const problem *p);

void X(release_axes)(method *how);

#endif
