/* The number of threads of new plans. */
#include "base/integers.h"
#include "base/threads.h"

#include <stdatomic.h>

static atomic_int default_threads; /* 0: the system's */

void X(set_num_threads)(NFFT_INT threads)
{
  default_threads = (int)min_int(max_int(threads, 0), MAX_THREADS);
}

NFFT_INT X(get_num_threads)(void)
{
  const int chosen = default_threads;
  return chosen ? chosen : min_int(X(system_threads)(), MAX_THREADS);
}

NFFT_INT X(has_threads_enabled)(void)
{
#ifdef _OPENMP
  return 1;
#else
  return 0;
#endif
}
