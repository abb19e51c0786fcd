/* The only file that calls OpenMP. A host such as MATLAB may put Intel's runtime in front of the
 * compiler's, and each call that it lacks would go to the other one, which knows nothing of the
 * team. So this file needs only a plain parallel region and the calls of OpenMP 1.0. */
#include "base/threads.h"

#include "base/loading.h"
#include "base/memory.h"

#ifdef _OPENMP
#include <omp.h>
#include <pthread.h>
#include <stdatomic.h>

/* A child inherits OpenMP's pool without its threads, and would wait for them for ever. */
static bool forked;

static void note_fork(void)
{
  forked = true;
}

__attribute__((constructor)) static void watch_for_forks(void)
{
  forked = X(may_be_inherited)((void (*)(void))omp_get_thread_num);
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

int X(system_cores)(void)
{
  return omp_get_num_procs();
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

int X(system_cores)(void)
{
  return 1;
}
#endif

/* Threads beyond the tasks come along idle, since GCC's runtime ends those that a team leaves out,
 * and starts them again for the next. */
void X(parallel_for)(int threads, NFFT_INT count, parallel_task *task, const void *context)
{
  const int team = count > 1 ? X(usable_threads)(threads) : 1;
  if (team == 1) {
    for (NFFT_INT i = 0; i < count; i++)
      task(context, i, 0);
    return;
  }
#ifdef _OPENMP
  _Alignas(CACHE_LINE) atomic_ptrdiff_t next = 0;
#pragma omp parallel num_threads(team)
  {
    const int worker = omp_get_thread_num();
    for (NFFT_INT i = 0;
         worker < count && (i = atomic_fetch_add_explicit(&next, 1, memory_order_relaxed)) < count;)
      task(context, i, worker);
  }
#endif
}

enum {
  RANGE = 1 << 14,
  LEAST_SCANNED = 1 << 13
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
  const int parts = (int)max_int(min_int(SCAN_PARTS, count / LEAST_SCANNED), 1);
  X(parallel_for)(X(threads_for)(threads, 2 * (double)count), parts, scan_part,
                  &(scanning){kernel, context, count, parts});
  return parts;
}

int X(threads_for)(int threads, double nanoseconds)
{
  /* A transform starts a team two or three times, and moves its grid between
   * the cores' caches. On a 2 GHz Xeon two threads break even near this. */
  const double least_share = 50e3;
  return (int)fmax(1, fmin(threads, nanoseconds / least_share));
}
