/* Memory, or a failure that says what it was for.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "allocate.h"

#include "report.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static double granted_to_job = INFINITY;

void limit_memory(double bytes)
{
  granted_to_job = bytes;
}

/* A system that overcommits would grant more than it has, and kill the process later. */
static void check_size(size_t count, size_t size, const char *purpose)
{
  const long pages = sysconf(_SC_PHYS_PAGES);
  const double installed = pages > 0 ? (double)pages * (double)sysconf(_SC_PAGESIZE) : INFINITY;
  const double limit = fmin(installed, (double)PTRDIFF_MAX), bytes = (double)count * (double)size;
  if (granted_to_job < limit && bytes >= granted_to_job)
    fail("%s: needs %.3g GB of memory, and the job's cgroup allows %.3g GB", purpose, bytes / 1e9,
         granted_to_job / 1e9);
  if (bytes >= limit)
    fail("%s: needs %.3g GB of memory, and this machine has %.3g GB", purpose, bytes / 1e9,
         limit / 1e9);
}

static void *granted(void *block, size_t bytes, const char *purpose)
{
  if (!block)
    fail("%s: out of memory, asking for %.3g MB", purpose, (double)bytes / 1e6);
  return block;
}

void *allocate(size_t count, size_t size, const char *purpose)
{
  check_size(count, size, purpose);
  return granted(calloc(count ? count : 1, size), count * size, purpose);
}

void *reserve(void *block, size_t *capacity, size_t count, size_t size, const char *purpose)
{
  if (count <= *capacity)
    return block;
  *capacity = count + count / 2 + 16;
  check_size(*capacity, size, purpose);
  return granted(realloc(block, *capacity * size), *capacity * size, purpose);
}

char *join(const char *head, size_t length, const char *tail)
{
  const size_t rest = strlen(tail) + 1;
  char *joined = allocate(length + rest, 1, head);
  memcpy(joined, head, length);
  memcpy(joined + length, tail, rest);
  return joined;
}
