#include "mpi/slabs.h"

#include "mpi/messages.h"

static region slab_in(const slabs *s, const cplx *whole, int rank)
{
  return elements(whole, slab_start(s, rank) * s->row_length, slab_rows(s, rank) * s->row_length,
                  sizeof(cplx));
}

void X(gather_slabs)(const slabs *s, const cplx *slab, cplx *whole)
{
  const team *ranks = &s->ranks;
  const region own = elements(slab, 0, slab_rows(s, ranks->rank) * s->row_length, sizeof(cplx));
  for (int step = 0; step < ranks->size; step++)
    X(exchange)(ranks, step, own, slab_in(s, whole, rank_below(ranks, step)));
}

void X(add_slabs)(const slabs *s, const cplx *whole, cplx *slab, cplx *spare)
{
  const team *ranks = &s->ranks;
  const NFFT_INT length = slab_rows(s, ranks->rank) * s->row_length;
  for (int step = 0; step < ranks->size; step++) {
    X(exchange)(ranks, step, slab_in(s, whole, rank_above(ranks, step)),
                elements(step ? spare : slab, 0, length, sizeof(cplx)));
    if (step)
      add_row(slab, spare, length);
  }
}
