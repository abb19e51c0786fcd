/* One coordinate of some nodes, side by side, so that loops over it are vectorised. */
#ifndef BASE_COLUMNS_H
#define BASE_COLUMNS_H

#include "base/memory.h"
#include "base/turns.h"

ALWAYS_INLINE void read_strided(const void *restrict x, bool doubles, NFFT_INT stride,
                                NFFT_INT count, wide *restrict to)
{
  for (NFFT_INT j = 0; j < count; j++)
    to[j] = load_coordinate(x, j * stride, doubles);
}

/* With a constant stride, the compiler loads whole vectors and picks their lanes. */
ALWAYS_INLINE void read_typed(const void *x, bool doubles, int d, NFFT_INT count, wide *to)
{
  if (d == 1)
    read_strided(x, doubles, 1, count, to);
  else if (d == 2)
    read_strided(x, doubles, 2, count, to);
  else if (d == 3)
    read_strided(x, doubles, 3, count, to);
  else
    read_strided(x, doubles, d, count, to);
}

/* Of nodes first, ..., first + count - 1. */
static inline void read_column(const node_list *list, int coordinate, NFFT_INT first,
                               NFFT_INT count, wide *to)
{
  const NFFT_INT start = first * list->d + coordinate;
  if (has_double_nodes(list))
    read_typed((const double *)list->x + start, true, list->d, count, to);
  else
    read_typed((const real *)list->x + start, false, list->d, count, to);
}

/* A batch is read in a burst and then worked on, so the hardware does not see the next one coming.
 * Nodes past the last are left out. */
ALWAYS_INLINE void prefetch_nodes(const node_list *list, NFFT_INT first, NFFT_INT count)
{
  const NFFT_INT end = min_int(first + count, list->M) * node_bytes(list);
  for (NFFT_INT i = first * node_bytes(list); i < end; i += CACHE_LINE)
    __builtin_prefetch((const char *)list->x + i, 0, 2);
}

#endif
