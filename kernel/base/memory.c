#include "base/memory.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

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

enum {
  /* The GNU C library maps such a block afresh each time. A smaller one may get pages that were
   * freed before, which is better still, and a wide alignment would prevent that. */
  LARGE_BLOCK = 32 << 20
};

/* A cache line that links a block to the one before. A small block follows it. A large one lies
 * apart, so that it begins on a huge page, and nobody has touched that yet. */
typedef struct head {
  struct head *older;
  void *apart;
} head;

void *X(arena_take)(arena *memory, NFFT_INT count, size_t size)
{
  void *line = NULL, *apart = NULL;
  size_t bytes = 0;
  if (memory->failed || __builtin_mul_overflow(count, size, &bytes) || bytes > PTRDIFF_MAX ||
      (bytes >= LARGE_BLOCK && posix_memalign(&apart, HUGE_PAGE, bytes) != 0) ||
      posix_memalign(&line, CACHE_LINE, CACHE_LINE + (apart ? 0 : bytes)) != 0) {
    free(apart);
    memory->failed = true;
    return NULL;
  }
  void *block = apart ? apart : (char *)line + CACHE_LINE;
  X(ask_for_huge_pages)(block, bytes);
  *(head *)line = (head){memory->newest, apart};
  memory->newest = line;
  memory->bytes += bytes + CACHE_LINE;
  return block;
}

void *X(arena_zeros)(arena *memory, NFFT_INT count, size_t size)
{
  void *block = X(arena_take)(memory, count, size);
  return block ? memset(block, 0, (size_t)count * size) : NULL;
}

void X(arena_free)(const arena *memory)
{
  for (head *line = memory->newest; line;) {
    head *older = line->older;
    free(line->apart);
    free(line);
    line = older;
  }
}
