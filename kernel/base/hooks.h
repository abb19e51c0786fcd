/* How a classic call gives up. */
#ifndef BASE_HOOKS_H
#define BASE_HOOKS_H

#include "base/precision.h"

/* Passes the last error, under the call's name, to nfft_die. */
_Noreturn void X(give_up)(const char *call);

static inline void insist(nfft_status status, const char *call)
{
  if (status < 0)
    X(give_up)(call);
}

#endif
