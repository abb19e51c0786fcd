/* How the planner ranks designs, by these tests in turn: it fits the memory limit on
 * one thread; it meets the tolerance, or comes nearest; it is fastest. */
#ifndef GRIDDING_MERIT_H
#define GRIDDING_MERIT_H

#include "plan/problem.h"

typedef struct {
  double bytes;  /* at least the limit */
  double excess; /* 0 within the tolerance */
  double nanoseconds;
} merit;

static const merit no_merit = {INFINITY, INFINITY, INFINITY};

/* Out of reach, errors within a factor of 1.25 count as equal, and time decides. */
static inline merit merit_of(const problem *p, double bytes, double error, double nanoseconds)
{
  const double excess = error / fmax(p->tolerance, REAL_EPSILON / 2);
  return (merit){fmax(bytes, p->memory_limit),
                 excess <= 1 ? 0 : fmin(ceil(log(excess) / log(1.25)), DBL_MAX), nanoseconds};
}

static inline bool is_better(merit a, merit b)
{
  if (a.bytes != b.bytes)
    return a.bytes < b.bytes;
  return a.excess != b.excess ? a.excess < b.excess : a.nanoseconds < b.nanoseconds;
}

static inline bool is_adequate(const problem *p, merit m)
{
  return m.bytes <= p->memory_limit && m.excess == 0;
}

#endif
