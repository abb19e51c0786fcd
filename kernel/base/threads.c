/* The only file that calls OpenMP. */
#include "base/threads.h"

#include "base/integers.h"

#ifdef _OPENMP
#include <omp.h>
#include <pthread.h>

/* A child inherits OpenMP's pool without its threads, and would wait for them for ever. */
static bool forked;

static void note_fork(void)
{
  forked = true;
}

__attribute__((constructor)) static void watch_for_forks(void)
{
  (void)pthread_atfork(NULL, NULL, note_fork);
}

int X(usable_threads)(int threads)
{
  return threads <= 1 || forked || omp_in_parallel() ? 1 : threads;
}

int X(system_threads)(void)
{
  return omp_get_max_threads();
}
#else
int X(usable_threads)(int threads)
{
  (void)threads;
  return 1;
}

int X(system_threads)(void)
{
  return 1;
}
#endif

void X(parallel_for)(int threads, NFFT_INT count, parallel_task *task, const void *context)
{
  const int team = X(usable_threads)((int)min_int(threads, count));
  if (team == 1) {
    for (NFFT_INT i = 0; i < count; i++)
      task(context, i, 0);
    return;
  }
#ifdef _OPENMP
#pragma omp parallel for num_threads(team) schedule(dynamic)
  for (NFFT_INT i = 0; i < count; i++)
    task(context, i, omp_get_thread_num());
#endif
}

enum {
  RANGE = 1 << 14
};

typedef struct {
  range_kernel *kernel;
  const void *context;
  NFFT_INT count;
} ranges;

static void run_range(const void *context, NFFT_INT task, int worker)
{
  (void)worker;
  const ranges *job = context;
  job->kernel(job->context, task * RANGE, min_int((task + 1) * RANGE, job->count));
}

void X(run_ranges)(int threads, NFFT_INT count, range_kernel *kernel, const void *context)
{
  X(parallel_for)(threads, ceil_div(count, RANGE), run_range, &(ranges){kernel, context, count});
}

typedef struct {
  scan_kernel *kernel;
  const void *context;
  NFFT_INT count, parts;
} scanning;

static void scan_part(const void *context, NFFT_INT part, int worker)
{
  (void)worker;
  const scanning *job = context;
  job->kernel(job->context, part, part_begin(job->count, job->parts, part),
              part_begin(job->count, job->parts, part + 1));
}

int X(scan)(int threads, NFFT_INT count, scan_kernel *kernel, const void *context)
{
  const int parts = X(threads_for)(SCAN_PARTS, (double)count);
  X(parallel_for)(threads, parts, scan_part, &(scanning){kernel, context, count, parts});
  return parts;
}

int X(threads_for)(int threads, double nanoseconds)
{
  /* A transform starts a team two or three times, and moves its grid between
   * the cores' caches. On a 2 GHz Xeon two threads break even near this. */
  const double least_share = 50e3;
  return (int)fmax(1, fmin(threads, nanoseconds / least_share));
}
