/* The number of threads of new plans. */
#include "base/integers.h"
#include "base/job.h"
#include "base/threads.h"

#include <stdatomic.h>
#include <stdlib.h>

static atomic_int default_threads; /* 0: the system's */

void X(set_num_threads)(NFFT_INT threads)
{
  default_threads = (int)min_int(max_int(threads, 0), MAX_THREADS);
}

/* OpenMP's default follows the CPU set, but knows of no quota. The user's own number stands. */
static int most_threads(void)
{
  static atomic_int known;
  if (!known) {
    const char *asked = getenv("OMP_NUM_THREADS");
    const double cores = asked && *asked ? INFINITY : ceil(X(whole_job)()->cores);
    known = (int)fmin(cores, MAX_THREADS);
  }
  return known;
}

NFFT_INT X(get_num_threads)(void)
{
  const int chosen = default_threads;
  return chosen ? chosen : min_int(X(system_threads)(), most_threads());
}

NFFT_INT X(has_threads_enabled)(void)
{
#ifdef _OPENMP
  return 1;
#else
  return 0;
#endif
}
