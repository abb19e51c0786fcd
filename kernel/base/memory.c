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

/* Links a block to the one before. A small block begins on the next cache line. A large one lies
 * apart, so that it begins on a huge page, and nobody has touched that yet. */
typedef struct head {
  struct head *older;
  void *apart;
} head;

/* With no wider an alignment than malloc's, the GNU C library serves a request from its quick
 * lists, in a third of the time. AddressSanitizer should see a block's very end, though. */
#ifndef __has_feature
#define __has_feature(feature) 0 // NOLINT(bugprone-reserved-identifier)
#endif
#if defined(__SANITIZE_ADDRESS__) || __has_feature(address_sanitizer)
static const size_t head_alignment = CACHE_LINE;
#else
static const size_t head_alignment = sizeof(head);
#endif

void *X(arena_take)(arena *memory, NFFT_INT count, size_t size)
{
  void *line = NULL, *apart = NULL;
  size_t bytes = 0;
  if (memory->failed || __builtin_mul_overflow(count, size, &bytes) || bytes > PTRDIFF_MAX ||
      (bytes >= LARGE_BLOCK && posix_memalign(&apart, HUGE_PAGE, bytes) != 0) ||
      posix_memalign(&line, head_alignment, CACHE_LINE + (apart ? 0 : bytes)) != 0) {
    free(apart);
    memory->failed = true;
    return NULL;
  }
  void *block = apart ? apart : (char *)line + (CACHE_LINE - (uintptr_t)line % CACHE_LINE);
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
