/* What comes before and after the work on one row of the ring: its halo, and where planes are
 * paired, the copy between `points` and one part of the row. The adjoint leaves the row zero. */
#ifndef GRIDDING_RING_ROW_H
#define GRIDDING_RING_ROW_H

#include "gridding/gridding.h"

void X(open_row)(const transform *job, int part, cplx *row, real *points);
void X(close_row)(const transform *job, int part, cplx *row, const real *points);

#endif
