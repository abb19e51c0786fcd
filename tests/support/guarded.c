/* Each array has pages of its own: a header, a guard, the elements, a guard.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "guarded.h"

#include "harness.h"
#include "precision.h"

#include <string.h>
#include <sys/mman.h>

enum {
  GUARD = 512,
  NAN_BYTE = 0xff,
  TINY_BYTE = 0xa5 /* a tiny number in every precision, which even an addition changes */
};

struct header {
  size_t bytes;
  unsigned char guard_byte;
};

enum {
  FIRST_GUARD = 64 + sizeof(real),
  ELEMENTS = FIRST_GUARD + GUARD
};

static struct header *header_of(void *array)
{
  return (struct header *)((char *)array - ELEMENTS);
}

static void fill_guards(unsigned char *array, unsigned char byte)
{
  struct header *header = header_of(array);
  header->guard_byte = byte;
  memset(array - GUARD, byte, GUARD);
  memset(array + header->bytes, byte, GUARD);
}

void *guarded_array(ptrdiff_t count, size_t size)
{
  const size_t bytes = (size_t)count * size;
  unsigned char *pages = mmap(NULL, ELEMENTS + bytes + GUARD, PROT_READ | PROT_WRITE,
                              MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  REQUIRE(pages != MAP_FAILED, "no memory for %zu bytes", bytes);
  unsigned char *array = pages + ELEMENTS;
  header_of(array)->bytes = bytes;
  memset(array, NAN_BYTE, bytes);
  fill_guards(array, TINY_BYTE);
  return array;
}

void guarded_seal(void *array)
{
  struct header *header = header_of(array);
  fill_guards(array, NAN_BYTE);
  REQUIRE(mprotect(header, ELEMENTS + header->bytes + GUARD, PROT_READ) == 0, "mprotect failed");
}

void guarded_free(void *array)
{
  if (!array)
    return;
  struct header *header = header_of(array);
  const unsigned char *before = (unsigned char *)array - GUARD;
  const unsigned char *after = (unsigned char *)array + header->bytes;
  for (int i = 0; i < GUARD; i++)
    if (!EXPECT(before[i] == header->guard_byte, "a write %d bytes before an array", GUARD - i) ||
        !EXPECT(after[i] == header->guard_byte, "a write %d bytes after an array", i))
      break;
  munmap(header, ELEMENTS + header->bytes + GUARD);
}

void *map_zeros(size_t bytes)
{
  void *zeros = mmap(NULL, bytes, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (zeros == MAP_FAILED)
    skip_test("too little address space");
#ifdef MADV_HUGEPAGE
  madvise(zeros, bytes, MADV_HUGEPAGE);
#endif
  return zeros;
}
