/* Makes FFTW's planner safe among the host's threads, from load time on. Each way into the library
 * includes this, since a static link may take its lines from libnfft3_applications' copy. */
#ifndef FFT_GUARD_H
#define FFT_GUARD_H

#include "base/precision.h"

void X(guard_planner)(void);

/* FFTW's lock must not appear while a host thread plans. */
__attribute__((constructor)) static void guard_at_load(void)
{
  X(guard_planner)();
}

#endif
