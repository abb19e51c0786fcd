#include "base/clock.h"

#include "base/precision.h"

/* After a day, a float would count the system's own time in steps of 8 ms. */
static double start;

__attribute__((constructor)) static void start_clock(void)
{
  start = clock_seconds(CLOCK_MONOTONIC) - 1;
}

real X(clock_gettime_seconds)(void)
{
  return (real)(clock_seconds(CLOCK_MONOTONIC) - start);
}
