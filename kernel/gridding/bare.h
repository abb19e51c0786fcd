/* Spreading and interpolation alone: copies between the caller's grid and the rows that the
 * nodes visit, in place of the FFTs. */
#ifndef GRIDDING_BARE_H
#define GRIDDING_BARE_H

#include "gridding/gridding.h"

/* Copies `count` points, from `first` on, of the caller's row with this row-major number. The
 * adjoint copies them back conjugated. */
void X(copy_points)(const transform *job, NFFT_INT row, NFFT_INT first, NFFT_INT count,
                    cplx *points);

/* Like transform_plane. For the adjoint, a NULL plane is one of zeros. */
void X(copy_plane)(const transform *job, NFFT_INT l0, cplx *plane);

#endif
