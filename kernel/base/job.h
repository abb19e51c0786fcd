/* The memory and the cores that the system grants this process. */
#ifndef BASE_JOB_H
#define BASE_JOB_H

#include "base/precision.h"

typedef struct {
  double bytes;   /* the least of the machine's memory, the cgroups' limits and the address space */
  bool by_cgroup; /* a cgroup is what limits the bytes */
  double cores;   /* by the cgroups' CPU quotas and sets; may be a fraction, or infinite */
  int processes;  /* that share the job; the above is each one's part */
} job_share;

/* One process's equal part of all that it shares with processes - 1 others. This reads files. */
SHARED job_share X(read_job)(int processes);

/* The part of a process that is alone, as it was when first asked for. */
SHARED const job_share *X(whole_job)(void);

/* Field `number` of Linux's /proc/PID/stat, counted as in proc(5) and from 4 on, or -1. A `process`
 * of 0 is this one. */
SHARED long long X(process_field)(long process, int number);

#endif
