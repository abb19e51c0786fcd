/* Aligned memory, held in groups that are counted and freed together. */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include "base/integers.h"
#include "base/job.h"

enum {
  CACHE_LINE = 64,     /* bytes; every block begins on one */
  HUGE_PAGE = 2 << 20, /* bytes */
  LINE_CELLS = CACHE_LINE / sizeof(cplx)
};

/* Starts as {0}. After a refusal every later request is refused too, so a
 * caller may make several and test `failed` once. */
typedef struct {
  void *newest;
  size_t bytes;
  bool failed;
} arena;

/* An uninitialised array, or NULL. An empty one is not NULL. */
SHARED void *X(arena_take)(arena *memory, NFFT_INT count, size_t size);

/* The same, cleared. */
SHARED void *X(arena_zeros)(arena *memory, NFFT_INT count, size_t size);

/* Frees every block. The arena itself may lie in one of them. */
SHARED void X(arena_free)(const arena *memory);

#define TAKE(memory, count, type) ((type *)X(arena_take)(memory, count, sizeof(type)))

/* Grids are walked by columns and values at random, and each small page costs a
 * fault and a TLB entry. Every arena's block has this already. */
void X(ask_for_huge_pages)(void *block, size_t bytes);

/* A row length of at least `cells` complex numbers that is an odd number of
 * cache lines, so that a column falls evenly on the cache's sets. */
static inline NFFT_INT padded_row(NFFT_INT cells)
{
  return (ceil_div(cells, LINE_CELLS) | 1) * LINE_CELLS;
}

#endif
