#include "fft/line.h"

#include <dlfcn.h>
#include <pthread.h>
#include <string.h>

/* FFTW's planner is global and shared with the host. Its own lock guards single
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

/* Threaded programs for NFFT 3 link libfftw3_omp, whose fftw_make_planner_thread_safe does
 * nothing. Then FFTW gets a lock from here, by the call that libfftw3_threads uses for its
 * own (api/apiplan.c in FFTW 3.3.10). No installed header declares it. */
extern void FFTW(set_planner_hooks)(void (*before)(void), void (*after)(void))
    __attribute__((weak, visibility("default")));

static pthread_mutex_t stand_in = PTHREAD_MUTEX_INITIALIZER;
static bool standing_in;

static void lock_stand_in(void)
{
  (void)pthread_mutex_lock(&stand_in);
}

static void unlock_stand_in(void)
{
  (void)pthread_mutex_unlock(&stand_in);
}

/* At load time, because FFTW's lock must not appear while a host thread plans. */
__attribute__((constructor)) static void guard_planner(void)
{
  Dl_info found;
  const char *file =
      dladdr((void *)FFTW(make_planner_thread_safe), &found) ? found.dli_fname : NULL;
  const char *name = file ? strrchr(file, '/') : NULL;
  standing_in = FFTW(set_planner_hooks) && name && strstr(name, "libfftw3") && strstr(name, "_omp");
  if (standing_in)
    FFTW(set_planner_hooks)(lock_stand_in, unlock_stand_in);
  else
    FFTW(make_planner_thread_safe)();
  (void)pthread_atfork(lock_planner, unlock_planner, unlock_planner);
}

__attribute__((destructor)) static void leave_planner(void)
{
  if (standing_in)
    FFTW(set_planner_hooks)(NULL, NULL);
}

static line_fft plan_once(NFFT_INT n, cplx *in, cplx *out, unsigned flags)
{
  const FFTW(iodim64) line = {n, 1, 1};
  return FFTW(plan_guru64_dft)(1, &line, 0, NULL, (FFTW(complex) *)in, (FFTW(complex) *)out,
                               FFTW_FORWARD, flags | FFTW_PRESERVE_INPUT);
}

/* The host's fftw_plan_with_nthreads would make our lines threaded: slow, and
 * with other bits. */
static line_fft plan_serial(NFFT_INT n, cplx *in, cplx *out, unsigned flags)
{
  /* fftw_planner_nthreads creates the planner without FFTW's lock, so a call that
   * takes the lock comes first. */
  const line_fft first = plan_once(n, in, out, FFTW_ESTIMATE);
  const int host_threads = FFTW(planner_nthreads)();
  if (host_threads == 1 && flags == FFTW_ESTIMATE)
    return first;
  if (first)
    FFTW(destroy_plan)(first);
  /* Without fftw_init_threads, fftw_plan_with_nthreads would call fftw_cleanup. */
  const bool lowered = host_threads > 1 && FFTW(init_threads)();
  if (lowered)
    FFTW(plan_with_nthreads)(1);
  const line_fft plan = plan_once(n, in, out, flags);
  if (lowered)
    FFTW(plan_with_nthreads)(host_threads);
  return plan;
}

line_fft X(line_plan)(NFFT_INT n, nfft_effort effort, arena *memory)
{
  if (memory->failed)
    return NULL;
  /* FFTW aborts if it finds no memory. Its tables are smaller than a line, so it
   * is not called unless there is room for two and for the planner itself. */
  enum {
    PLANNER_BYTES = 120 << 10
  };
  arena lines = {0}, reserve = {0};
  cplx *in = TAKE(&lines, n, cplx), *out = TAKE(&lines, n, cplx);
  (void)TAKE(&reserve, 2 * n + PLANNER_BYTES / (NFFT_INT)sizeof(cplx), cplx);
  X(arena_free)(&reserve);
  line_fft plan = NULL;
  if (!lines.failed && !reserve.failed) {
    lock_planner();
    plan = plan_serial(n, in, out, effort == NFFT_EFFORT_MEASURE ? FFTW_MEASURE : FFTW_ESTIMATE);
    unlock_planner();
  }
  X(arena_free)(&lines);
  memory->failed = !plan;
  return plan;
}

void X(line_destroy)(line_fft plan)
{
  if (!plan)
    return;
  lock_planner();
  FFTW(destroy_plan)(plan);
  unlock_planner();
}

void X(line_run)(line_fft plan, const cplx *in, cplx *out)
{
  FFTW(execute_dft)(plan, (FFTW(complex) *)in, (FFTW(complex) *)out);
}
