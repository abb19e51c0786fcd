#include "base/pages.h"

#include "base/memory.h"
#include "base/threads.h"

#include <string.h>

enum {
  PAGE = 4 << 10,
  PIECE = 16 * PAGE /* so many small pages take about as long as a huge one */
};

/* The huge pages are tasks, and so are the pieces before and after them. */
typedef struct {
  char *block;
  NFFT_INT bytes, skipped, huge_pages;
} touching;

static void touch(const touching *job, NFFT_INT begin, NFFT_INT size, NFFT_INT limit)
{
  for (NFFT_INT i = begin; i < min_int(begin + size, limit); i += PAGE)
    job->block[i] = 0;
}

static void touch_task(const void *context, NFFT_INT task, int worker)
{
  (void)worker;
  const touching *job = context;
  const NFFT_INT piece = task - job->huge_pages, before = ceil_div(job->skipped, PIECE);
  const NFFT_INT tail = job->skipped + job->huge_pages * HUGE_PAGE;
  if (piece < 0)
    touch(job, job->skipped + task * HUGE_PAGE, HUGE_PAGE, tail);
  else if (piece < before)
    touch(job, piece * PIECE, PIECE, job->skipped);
  else
    touch(job, tail + (piece - before) * PIECE, PIECE, job->bytes);
}

void X(touch_pages)(void *block, size_t bytes, int threads)
{
  const NFFT_INT skipped = min_int((NFFT_INT)(-(uintptr_t)block % HUGE_PAGE), (NFFT_INT)bytes);
  const NFFT_INT rest = (NFFT_INT)bytes - skipped;
  const touching job = {block, (NFFT_INT)bytes, skipped, rest / HUGE_PAGE};
  const NFFT_INT pieces = ceil_div(skipped, PIECE) + ceil_div(rest % HUGE_PAGE, PIECE);
  if (threads > 1)
    X(parallel_for)(threads, job.huge_pages + pieces, touch_task, &job);
}

static void clear_range(const void *context, NFFT_INT begin, NFFT_INT end)
{
  char *const *array = context;
  memset(*array + begin * (NFFT_INT)sizeof(real), 0, (size_t)(end - begin) * sizeof(real));
}

void X(clear)(void *array, size_t bytes, int threads)
{
  const double ns_per_byte = 0.05;
  char *start = array;
  X(run_ranges)(X(threads_for)(threads, ns_per_byte * (double)bytes),
                (NFFT_INT)(bytes / sizeof(real)), clear_range, &start);
}
