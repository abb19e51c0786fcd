#include "plan/method.h"

#include "base/status.h"

#include <stdio.h>

void X(free_method)(method *how)
{
  if (!how)
    return;
  if (how->release)
    how->release(how);
  X(arena_free)(&how->node_memory);
  X(arena_free)(&how->memory);
}

static void name_limit(const job_share *job, char text[MESSAGE_LENGTH])
{
  if (!job) {
    (void)snprintf(text, MESSAGE_LENGTH, "the memory limit is lower");
    return;
  }
  const char *cause =
      job->by_cgroup ? "the job's cgroup allows less memory" : "this machine has less memory";
  if (job->processes > 1)
    (void)snprintf(text, MESSAGE_LENGTH, "%s: %.0f bytes for each of the %d ranks here", cause,
                   job->bytes, job->processes);
  else
    (void)snprintf(text, MESSAGE_LENGTH, "%s: %.0f bytes", cause, job->bytes);
}

nfft_status X(refuse_memory)(const problem *p, double bytes, bool over_limit)
{
  if (over_limit && p->needed) {
    *p->needed = bytes;
    return NFFT_ERROR_MEMORY;
  }
  if (over_limit)
    bytes = ceil(bytes + fmax(p->whole_limit - p->memory_limit, 0));
  char cause[MESSAGE_LENGTH] = "the system refused that memory";
  if (over_limit)
    name_limit(p->job, cause);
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
