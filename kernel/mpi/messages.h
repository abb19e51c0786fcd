/* Exchanges between all ranks. They go in steps 0, ..., size - 1: in each, a rank sends to the one
 * that far above it, and receives from the one that far below. */
#ifndef MPI_MESSAGES_H
#define MPI_MESSAGES_H

#include "mpi/team.h"

/* Rows of bytes, of any number and length. */
typedef struct {
  void *start;
  NFFT_INT rows, bytes, stride;
} region;

/* Elements first, ..., first + count - 1 of an array, which may be NULL if there are none. */
static inline region elements(const void *array, NFFT_INT first, NFFT_INT count, size_t size)
{
  return (region){count ? (char *)array + (size_t)first * size : NULL, 1, count * (NFFT_INT)size,
                  0};
}

static inline int rank_above(const team *ranks, int step)
{
  return (int)(((int64_t)ranks->rank + step) % ranks->size);
}

static inline int rank_below(const team *ranks, int step)
{
  return rank_above(ranks, ranks->size - step);
}

/* One step. The two ends of a message have as many rows, of one length. */
void X(exchange)(const team *ranks, int step, region out, region in);

#endif
