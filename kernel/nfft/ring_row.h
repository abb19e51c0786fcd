/* What comes before and after the work on one row of the ring: its halo, and where planes are
 * paired, the copy between `points` and one part of the row. The adjoint leaves the row zero. */
#ifndef NFFT_RING_ROW_H
#define NFFT_RING_ROW_H

#include "nfft/gridding.h"

void X(open_row)(const transform *job, int part, cplx *row, real *points);
void X(close_row)(const transform *job, int part, cplx *row, const real *points);

#endif
