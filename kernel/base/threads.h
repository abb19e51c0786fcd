/* Parallel loops. No result may depend on which worker runs which task. */
#ifndef BASE_THREADS_H
#define BASE_THREADS_H

#include "base/precision.h"

enum {
  MAX_THREADS = 1024
};

/* `worker`, below the loop's thread count, picks scratch space. */
typedef void parallel_task(const void *context, NFFT_INT task, int worker);

/* Runs tasks 0, ..., count - 1 on at most `threads` threads. */
SHARED void X(parallel_for)(int threads, NFFT_INT count, parallel_task *task, const void *context);

/* Runs a kernel on 0 <= i < count, in ranges that begin at multiples of a large power of two. */
typedef void range_kernel(const void *context, NFFT_INT begin, NFFT_INT end);
SHARED void X(run_ranges)(int threads, NFFT_INT count, range_kernel *kernel, const void *context);

/* Cuts `count` items, which take about a nanosecond each, into at most SCAN_PARTS parts, and runs a
 * kernel on each. Gives the number of parts, which does not depend on the threads. */
enum {
  SCAN_PARTS = 32
};
typedef void scan_kernel(const void *context, NFFT_INT part, NFFT_INT begin, NFFT_INT end);
int X(scan)(int threads, NFFT_INT count, scan_kernel *kernel, const void *context);

/* `threads`, or 1 where no team can be had: without OpenMP, inside the host's
 * parallel region, and in the child of a fork. */
int X(usable_threads)(int threads);

/* OpenMP's default number. */
int X(system_threads)(void);

/* The cores in this process's CPU set, or 1 without OpenMP. */
SHARED int X(system_cores)(void);

/* How many of `threads` pay off for work that takes one thread this long. */
SHARED int X(threads_for)(int threads, double nanoseconds);

#endif
