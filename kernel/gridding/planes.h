/* The FFTs between a plane of the slab, which has only axis 0 transformed, and a
 * plane of the oversampled grid. */
#ifndef GRIDDING_PLANES_H
#define GRIDDING_PLANES_H

#include "gridding/gridding.h"

/* The whole slab from f_hat, or f_hat from the slab. */
void X(transform_slab)(const transform *job);

/* Finishes slab plane l0 into `plane`, with its rows' halos. The adjoint goes the
 * other way, and leaves `plane` zero. On the grid alone, this copies. Paired planes
 * come in turn, the even one first. */
void X(transform_plane)(const transform *job, int worker, NFFT_INT l0, cplx *plane);

/* The adjoint of a plane that no node reaches. */
void X(skip_plane)(const transform *job, NFFT_INT l0);

#endif
