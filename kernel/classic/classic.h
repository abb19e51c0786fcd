/* How the classic calls are written, and how they give up. */
#ifndef CLASSIC_CLASSIC_H
#define CLASSIC_CLASSIC_H

#include "base/status.h"

/* Passes the last error, under the call's name, to nfft_die. */
_Noreturn void X(give_up)(const char *call);

static inline void insist(nfft_status status, const char *call)
{
  if (status < 0)
    X(give_up)(call);
}

/* Defines a call that takes a plan alone. */
#define CALL(name, plan_type, work)                                                                \
  void name(plan_type *plan)                                                                       \
  {                                                                                                \
    work;                                                                                          \
  }

#endif
