/* A watch on posix_memalign, from which the library takes all its memory.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * Watched or not, new blocks are full of NaN, so that reading one before writing it shows. */
#ifndef TESTS_SUPPORT_ALLOCATOR_H
#define TESTS_SUPPORT_ALLOCATOR_H

#include <stddef.h>

struct allocations {
  long requests;
  long refused;
  size_t live_bytes;
  size_t peak_bytes;
};

/* Starts counting from zero. Skips the test where functions cannot be interposed. */
void allocator_watch(void);

/* Grants so many more requests, and refuses all after them. A negative number grants all. */
void allocator_grant(long requests);

/* Grants so many more requests, refuses the next, and grants all after it. */
void allocator_refuse_one(long requests);

struct allocations allocator_counts(void);

/* Lowers the peak to what is live. */
void allocator_forget_peak(void);

/* Stops counting and refusing. The harness does so after each test. */
void allocator_release(void);

#endif
