/* A way to compute the transform, made for one set of nodes. */
#ifndef NFFT_METHOD_H
#define NFFT_METHOD_H

#include "base/clock.h"
#include "base/memory.h"
#include "nfft/problem.h"

typedef struct method method;

/* One vector's transform. Forward it reads f_hat, and the adjoint reads f. */
typedef struct {
  const method *how;
  void *space;
  int threads;
  bool adjoint;
  cplx *f_hat, *f;
  double *node_seconds; /* if not NULL, worker 0 adds its time at the nodes */
} transform;

static inline double start_nodes(const transform *job, int worker)
{
  return job->node_seconds && worker == 0 ? clock_seconds(CLOCK_MONOTONIC) : 0;
}

static inline void stop_nodes(const transform *job, int worker, double start)
{
  if (job->node_seconds && worker == 0)
    *job->node_seconds += clock_seconds(CLOCK_MONOTONIC) - start;
}

/* The first member of each method's own struct, which no transform writes to. */
struct method {
  /* All that a transform writes, for up to `workers` threads. May be NULL if that is nothing. */
  void *(*make_space)(const method *how, arena *memory);
  void (*run)(const transform *job);
  /* Frees what is not in `memory`, also after a failure. May be NULL. */
  void (*release)(method *how);
  arena memory;
  arena node_memory; /* what new nodes replace, where the method can take them */
  int workers;
  double nanoseconds; /* the estimate for one vector on one thread */
  /* What options read back. */
  nfft_method kind;
  nfft_simd simd;
  nfft_window window;
  nfft_window_source source;
  double sigma, width, density, terms, error_bound;
};

#endif
