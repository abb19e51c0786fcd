/* The caller's coefficients, in a slab of rows on each rank; and for a replicated grid, their way
 * to every rank and back. */
#ifndef MPI_SLABS_H
#define MPI_SLABS_H

#include "mpi/team.h"

typedef struct {
  team ranks;
  NFFT_INT rows, row_length; /* N[0], and the product of the other sizes */
} slabs;

static inline NFFT_INT slab_start(const slabs *s, int rank)
{
  return part_begin(s->rows, s->ranks.size, rank);
}

static inline NFFT_INT slab_rows(const slabs *s, int rank)
{
  return slab_start(s, rank + 1) - slab_start(s, rank);
}

/* These two are collective. The first gives each rank the whole array. */
void X(gather_slabs)(const slabs *s, const cplx *slab, cplx *whole);

/* Adds up all ranks' whole arrays, and gives each its slab. `spare` is as large as that. */
void X(add_slabs)(const slabs *s, const cplx *whole, cplx *slab, cplx *spare);

#endif
