/* Between the caller's slabs and the slabs of the ranks' griddings.
 *
 * The caller's axis 0 lies across the ranks, and the next one does not. So the griddings take these
 * two the other way round: a rank transforms its rows along the second, which gives it a strip of
 * every plane, and sends each rank the strips of the planes that it sweeps. That goes in rounds of
 * a few rows, so the strips take little memory. The adjoint runs backwards, and adds the strips. */
#ifndef MPI_TRANSPOSE_H
#define MPI_TRANSPOSE_H

#include "gridding/gridding.h"
#include "mpi/slabs.h"

typedef struct {
  NFFT_INT first, count;
} plane_range;

typedef struct {
  slabs caller;
  NFFT_INT n, planes; /* of the swept axis; and with those past its end */
  NFFT_INT columns;   /* of a strip, for each row */
  NFFT_INT round_rows, strip_stride;
  plane_range *held; /* by rank */
} transposition;

/* All but `held`. */
transposition X(lay_out_transposition)(const slabs *caller, const grid_design *g);

typedef struct {
  cplx *strips, *received;
  cplx **scratch; /* by worker */
} strip_space;

strip_space X(make_strips)(const transposition *t, int workers, arena *memory);
double X(strip_bytes)(const transposition *t, int workers);

/* Collective. `job` has the caller's slab, and `inner` is that of this rank's gridding. */
void X(transpose)(const transposition *t, const strip_space *space, const transform *job,
                  const transform *inner);

#endif
