#include "base/memory.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum {
  HUGE_PAGE = 2 << 20
};

void X(ask_for_huge_pages)(void *block, size_t bytes)
{
#ifdef MADV_HUGEPAGE
  const size_t skipped = -(uintptr_t)block % HUGE_PAGE;
  if (bytes >= skipped + HUGE_PAGE)
    (void)madvise((char *)block + skipped, (bytes - skipped) / HUGE_PAGE * HUGE_PAGE,
                  MADV_HUGEPAGE);
#else
  (void)block, (void)bytes;
#endif
}

/* A block's first cache line links it to the one before. */
void *X(arena_take)(arena *memory, NFFT_INT count, size_t size)
{
  void *block = NULL;
  size_t bytes = 0;
  if (memory->failed || __builtin_mul_overflow(count, size, &bytes) || bytes > PTRDIFF_MAX ||
      posix_memalign(&block, CACHE_LINE, bytes + CACHE_LINE) != 0) {
    memory->failed = true;
    return NULL;
  }
  X(ask_for_huge_pages)(block, bytes);
  *(void **)block = memory->newest;
  memory->newest = block;
  memory->bytes += bytes + CACHE_LINE;
  return (char *)block + CACHE_LINE;
}

void *X(arena_zeros)(arena *memory, NFFT_INT count, size_t size)
{
  void *block = X(arena_take)(memory, count, size);
  return block ? memset(block, 0, (size_t)count * size) : NULL;
}

void X(arena_free)(const arena *memory)
{
  for (void *block = memory->newest; block;) {
    void *older = *(void **)block;
    free(block);
    block = older;
  }
}
