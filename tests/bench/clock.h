/* Time and memory, for the benchmarks.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef TESTS_BENCH_CLOCK_H
#define TESTS_BENCH_CLOCK_H

#include <math.h>
#include <sys/resource.h>
#include <time.h>

static inline double now(void)
{
  struct timespec time;
  (void)clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* Seconds for one call: the least of five rounds, each of which lasts at least `round` seconds. */
static inline double best_time(void (*call)(void *), void *argument, double round)
{
  double best = INFINITY;
  for (int i = 0; i < 5; i++) {
    const double start = now();
    double calls = 0, elapsed = 0;
    for (long burst = 1; elapsed < round; burst *= 2) {
      for (long j = 0; j < burst; j++)
        call(argument);
      calls += (double)burst, elapsed = now() - start;
    }
    best = fmin(best, elapsed / calls);
  }
  return best;
}

/* The most that the process has had in memory. Linux counts it in KiB. */
static inline double peak_bytes(void)
{
  struct rusage used;
  (void)getrusage(RUSAGE_SELF, &used);
  return 1024 * (double)used.ru_maxrss;
}

#endif
