/* posix_memalign and free, in front of the C library's.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "allocator.h"

#include "harness.h"

#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum {
  MAX_BLOCKS = 4096,
  MAX_POISONED = 1U << 24U /* bytes of a block; filling more would be slow */
};

static atomic_bool watching;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct allocations counts;
static long grants;
static bool relents; /* after one refusal */
static struct block {
  void *address;
  size_t bytes;
} blocks[MAX_BLOCKS];
static int block_count;

void allocator_watch(void)
{
#ifndef __ELF__
  skip_test("posix_memalign cannot be interposed here");
#endif
  counts = (struct allocations){0};
  block_count = 0;
  grants = -1;
  watching = true;
}

void allocator_grant(long requests)
{
  grants = requests, relents = false;
}

void allocator_refuse_one(long requests)
{
  grants = requests, relents = true;
}

struct allocations allocator_counts(void)
{
  return counts;
}

void allocator_forget_peak(void)
{
  counts.peak_bytes = counts.live_bytes;
}

void allocator_release(void)
{
  watching = false;
}

#ifdef __ELF__

static int (*next_posix_memalign)(void **, size_t, size_t);
static void (*next_free)(void *);

/* Clang links a sanitizer's allocator into the program, where RTLD_NEXT does not look. */
extern int sanitizer_memalign(void **, size_t, size_t) __asm__("__interceptor_posix_memalign")
    __attribute__((weak));
extern void sanitizer_free(void *) __asm__("__interceptor_free") __attribute__((weak));

__attribute__((constructor)) static void find_next(void)
{
  *(void **)&next_posix_memalign = dlsym(RTLD_NEXT, "posix_memalign");
  *(void **)&next_free = dlsym(RTLD_NEXT, "free");
  if (sanitizer_free)
    next_posix_memalign = sanitizer_memalign, next_free = sanitizer_free;
}

static int watched_memalign(void **address, size_t alignment, size_t bytes)
{
  counts.requests++;
  if (grants == 0 || block_count == MAX_BLOCKS) {
    counts.refused++;
    grants -= relents && grants == 0;
    return ENOMEM;
  }
  grants -= grants > 0;
  const int error = next_posix_memalign(address, alignment, bytes);
  if (error == 0) {
    blocks[block_count++] = (struct block){*address, bytes};
    counts.live_bytes += bytes;
    if (counts.peak_bytes < counts.live_bytes)
      counts.peak_bytes = counts.live_bytes;
  }
  return error;
}

/* Other libraries, such as MPI, may not survive a refusal. */
static bool is_ours(const void *caller)
{
  Dl_info from, program;
  if (!dladdr(caller, &from) || !dladdr(blocks, &program))
    return true;
  return from.dli_fbase == program.dli_fbase || strstr(from.dli_fname, "libnfft3");
}

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
int posix_memalign(void **address, size_t alignment, size_t bytes)
{
  if (!next_posix_memalign)
    find_next();
  int error = 0;
  if (watching && is_ours(__builtin_return_address(0))) {
    pthread_mutex_lock(&lock);
    error = watched_memalign(address, alignment, bytes);
    pthread_mutex_unlock(&lock);
  } else {
    error = next_posix_memalign(address, alignment, bytes);
  }
  if (error == 0 && bytes > 0)
    memset(*address, 0xff, bytes < MAX_POISONED ? bytes : MAX_POISONED);
  return error;
}

static void forget(const void *address)
{
  pthread_mutex_lock(&lock);
  for (int i = 0; i < block_count; i++)
    if (blocks[i].address == address) {
      counts.live_bytes -= blocks[i].bytes;
      blocks[i] = blocks[--block_count];
      break;
    }
  pthread_mutex_unlock(&lock);
}

#if __has_attribute(disable_sanitizer_instrumentation)
#define UNCHECKED __attribute__((disable_sanitizer_instrumentation))
#else
#define UNCHECKED __attribute__((no_sanitize("address", "thread")))
#endif

/* Sanitizers call this while they start, before they can check it. What is freed before main
 * stays allocated. */
// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
UNCHECKED void free(void *address)
{
  if (!next_free)
    return;
  if (watching)
    forget(address);
  next_free(address);
}

#endif
