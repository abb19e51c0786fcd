/* Makes FFTW's planner safe among the host's threads, from load time on. */
#include "fft/library.h"

#include <dlfcn.h>
#include <pthread.h>
#include <string.h>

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

void X(guard_planner)(void)
{
  Dl_info found;
  const char *file =
      dladdr((void *)FFTW(make_planner_thread_safe), &found) ? found.dli_fname : NULL;
  const char *name = file ? strrchr(file, '/') : NULL;
  standing_in = name && strstr(name, "libfftw3") && strstr(name, "_omp") && FFTW(set_planner_hooks);
  if (standing_in)
    FFTW(set_planner_hooks)(lock_stand_in, unlock_stand_in);
  else
    FFTW(make_planner_thread_safe)();
}

__attribute__((destructor)) static void leave_planner(void)
{
  if (standing_in)
    FFTW(set_planner_hooks)(NULL, NULL);
}
