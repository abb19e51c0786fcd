/* Work space that a plan keeps between calls, since fresh pages are slow. A call that runs beside
 * another gets its own. */
#ifndef FASTSUM_SPARE_H
#define FASTSUM_SPARE_H

#include "base/memory.h"

#include <stdatomic.h>

typedef struct {
  arena memory;
  NFFT_INT count;
  double *reals;
} work_space;

typedef _Atomic(work_space *) spare_space; /* starts as NULL */

static inline void free_space(const work_space *work)
{
  if (work)
    X(arena_free)(&work->memory);
}

/* NULL if there is no memory. */
static inline work_space *borrow_space(spare_space *spare, NFFT_INT count)
{
  work_space *work = atomic_exchange(spare, NULL);
  if (work && work->count >= count)
    return work;
  free_space(work);
  arena memory = {0};
  double *reals = TAKE(&memory, count, double);
  if ((work = TAKE(&memory, 1, work_space)))
    *work = (work_space){memory, count, reals};
  else
    X(arena_free)(&memory);
  return work;
}

static inline void return_space(spare_space *spare, work_space *work)
{
  free_space(atomic_exchange(spare, work));
}

#endif
