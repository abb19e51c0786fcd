#include "base/clock.h"

#include "base/precision.h"

real X(clock_gettime_seconds)(void)
{
  return (real)clock_seconds(CLOCK_MONOTONIC);
}
