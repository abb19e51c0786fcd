#include "fft/library.h"

#include <pthread.h>

/* FFTW's planner is global and shared with the host. Its own lock (guard.c) guards single
 * calls against the host's threads; this one also guards the thread count. */
static pthread_mutex_t planner = PTHREAD_MUTEX_INITIALIZER;

static void lock_planner(void)
{
  (void)pthread_mutex_lock(&planner);
}

static void unlock_planner(void)
{
  (void)pthread_mutex_unlock(&planner);
}

/* FFTW's lock must not appear while a host thread plans. */
__attribute__((constructor)) static void guard_at_load(void)
{
  X(guard_planner)();
  (void)pthread_atfork(lock_planner, unlock_planner, unlock_planner);
}

static FFTW(plan) plan_once(fftw_shape shape, cplx *in, cplx *out, unsigned flags)
{
  return FFTW(plan_guru64_dft)(1, &shape.along, shape.across.n > 1, &shape.across,
                               (FFTW(complex) *)in, (FFTW(complex) *)out, FFTW_FORWARD,
                               flags | FFTW_PRESERVE_INPUT);
}

/* The host's fftw_plan_with_nthreads would make our lines threaded: slow, and
 * with other bits. */
static FFTW(plan) plan_serial(fftw_shape shape, cplx *in, cplx *out, unsigned flags)
{
  /* fftw_planner_nthreads creates the planner without FFTW's lock, so a call that
   * takes the lock comes first. */
  FFTW(plan) first = plan_once(shape, in, out, FFTW_ESTIMATE);
  const int host_threads = FFTW(planner_nthreads)();
  if (host_threads == 1 && flags == FFTW_ESTIMATE)
    return first;
  if (first)
    FFTW(destroy_plan)(first);
  /* Without fftw_init_threads, fftw_plan_with_nthreads would call fftw_cleanup. */
  const bool lowered = host_threads > 1 && FFTW(init_threads)();
  if (lowered)
    FFTW(plan_with_nthreads)(1);
  FFTW(plan) plan = plan_once(shape, in, out, flags);
  if (lowered)
    FFTW(plan_with_nthreads)(host_threads);
  return plan;
}

FFTW(plan) X(fftw_plan_for)(fftw_shape shape, nfft_effort effort)
{
  const NFFT_INT n =
      1 + max_int((shape.along.n - 1) * shape.along.is + (shape.across.n - 1) * shape.across.is,
                  (shape.along.n - 1) * shape.along.os + (shape.across.n - 1) * shape.across.os);
  /* FFTW aborts if it finds no memory. Its tables are smaller than a line, so it
   * is not called unless there is room for two and for the planner itself. */
  enum {
    PLANNER_BYTES = 120 << 10
  };
  arena lines = {0}, reserve = {0};
  cplx *in = TAKE(&lines, n, cplx), *out = TAKE(&lines, n, cplx);
  (void)TAKE(&reserve, 2 * n + PLANNER_BYTES / (NFFT_INT)sizeof(cplx), cplx);
  X(arena_free)(&reserve);
  FFTW(plan) plan = NULL;
  if (!lines.failed && !reserve.failed) {
    lock_planner();
    plan =
        plan_serial(shape, in, out, effort == NFFT_EFFORT_MEASURE ? FFTW_MEASURE : FFTW_ESTIMATE);
    unlock_planner();
  }
  X(arena_free)(&lines);
  return plan;
}

void X(fftw_release)(FFTW(plan) plan)
{
  if (!plan)
    return;
  lock_planner();
  FFTW(destroy_plan)(plan);
  unlock_planner();
}
