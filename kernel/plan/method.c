#include "plan/method.h"

#include "base/status.h"

void X(free_method)(method *how)
{
  if (!how)
    return;
  if (how->release)
    how->release(how);
  X(arena_free)(&how->node_memory);
  X(arena_free)(&how->memory);
}

nfft_status X(refuse_memory)(const problem *p, double bytes, bool over_limit)
{
  if (over_limit && p->needed) {
    *p->needed = bytes;
    return NFFT_ERROR_MEMORY;
  }
  if (over_limit)
    bytes = ceil(bytes + fmax(p->whole_limit - p->memory_limit, 0));
  const char *cause = !over_limit                               ? "the system refused that memory"
                      : p->option[NFFT_OPTION_MEMORY_LIMIT] > 0 ? "the memory limit is lower"
                                                                : "this machine has less memory";
  return REPORT(NFFT_ERROR_MEMORY, "N (%td coefficients) and M = %td need %.0f bytes, and %s",
                p->N_total, p->nodes.M, bytes, cause);
}

nfft_status X(deliver)(const problem *p, double bytes, method *how, method **made)
{
  if (!how || how->memory.failed) {
    X(free_method)(how);
    return X(refuse_memory)(p, bytes, false);
  }
  *made = how;
  return NFFT_OK;
}
