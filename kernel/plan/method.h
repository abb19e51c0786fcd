/* A way to compute the transform, made for one set of nodes. */
#ifndef PLAN_METHOD_H
#define PLAN_METHOD_H

#include "base/clock.h"
#include "base/memory.h"
#include "plan/problem.h"

typedef struct method method;

/* One vector's transform. Forward it reads f_hat, and the adjoint reads f. */
typedef struct {
  const method *how;
  void *space;
  int threads;
  bool adjoint;
  cplx *f_hat, *f;      /* either may stand for a real array */
  bool real_values;     /* f is real. With cosines and sines it always is, and so is f_hat. */
  bool sorted_values;   /* f and the gradient follow write_order, which the method then has */
  bool real_basis;      /* with real values on the sphere: f_hat is real too */
  bool in_slab;         /* there is no f_hat: see gridding_slab */
  bool grid_only;       /* f_hat is the grid itself, and real if f is */
  cplx *gradient;       /* if not NULL, gets d numbers for each node */
  double *node_seconds; /* if not NULL, worker 0 adds its time at the nodes */
} transform;

/* Vectors that follow one another. */
typedef struct {
  transform first; /* without its method, space and threads; with node_seconds, the only one */
  NFFT_INT howmany;
  size_t f_hat_bytes, f_bytes, gradient_bytes; /* of each */
} batch;

static inline cplx *advanced(cplx *array, NFFT_INT vectors, size_t bytes)
{
  return array ? (cplx *)((char *)array + (size_t)vectors * bytes) : NULL;
}

static inline transform vector_of(const batch *b, NFFT_INT vector)
{
  transform job = b->first;
  job.f_hat = advanced(job.f_hat, vector, b->f_hat_bytes);
  job.f = advanced(job.f, vector, b->f_bytes);
  job.gradient = advanced(job.gradient, vector, b->gradient_bytes);
  return job;
}

static inline double start_nodes(const transform *job, int worker)
{
  return job->node_seconds && worker == 0 ? clock_seconds(CLOCK_MONOTONIC) : 0;
}

static inline void stop_nodes(const transform *job, int worker, double start)
{
  if (job->node_seconds && worker == 0)
    *job->node_seconds += clock_seconds(CLOCK_MONOTONIC) - start;
}

/* How a method takes several complex vectors at once, if it can. */
typedef struct {
  const method *owner; /* so that a copy of the method does not pass for one that can */
  void *(*make_space)(const method *how, arena *memory);
  void (*run)(const batch *b);
  int most, least; /* vectors; fewer are faster one by one */
  int workers;
  double bytes; /* of that space, for which the memory limit has room */
} lane_method;

enum {
  MOST_LANES = 8,
  LANE_OVERHEAD = 1024 /* bytes that the holder of such a space may add to it */
};

/* The first member of each method's own struct. No transform writes to that, but for prepare_real
 * under the executor's lock. */
struct method {
  /* All that a transform writes, for up to `workers` threads. May be NULL if that is nothing. */
  void *(*make_space)(const method *how, arena *memory);
  void (*run)(const transform *job);
  /* If not NULL, takes the place of `run` and gets whole batches. It may hold `spare_bytes` more
   * for the length of the call. */
  nfft_status (*run_batch)(const batch *b, double spare_bytes);
  /* Frees what is not in `memory`, also after a failure. May be NULL. */
  void (*release)(method *how);
  /* If not NULL, comes before each transform of real values, one call at a time. False, with
   * nothing changed, if there is no memory. */
  bool (*prepare_real)(method *how);
  /* Writes the caller's index of each node, in the order that the method visits them. NULL if
   * that is the caller's order. */
  void (*write_order)(const method *how, NFFT_INT *order);
  lane_method lanes;
  double reserved_bytes; /* outside the two arenas: for that call, or for methods within */
  double promised_bytes; /* what it may take later, and further work spaces must leave free */
  arena memory;
  arena node_memory; /* what new nodes replace, where the method can take them */
  int workers;
  double nanoseconds; /* the estimate for one vector on one thread */
  /* What options read back. */
  nfft_method kind;
  nfft_route route;
  nfft_simd simd;
  nfft_window window;
  nfft_window_source source;
  double sigma, width, density, terms, error_bound;
};

/* *made is NULL, or the plan's method so far. If that one serves, it gets the new nodes;
 * otherwise *made becomes another. An error changes nothing, and a warning is passed on. */
typedef nfft_status method_maker(const problem *p, method **made);

/* Accepts NULL. */
SHARED void X(free_method)(method *how);

/* The error for a problem that needs so many bytes: more than the limit, or than it got. In the
 * first case the message names a limit for the whole plan that is enough. */
SHARED nfft_status X(refuse_memory)(const problem *p, double bytes, bool over_limit);

/* Sets *made, unless `how` is NULL or has a failed arena. Then it frees it and refuses. */
nfft_status X(deliver)(const problem *p, double bytes, method *how, method **made);

static inline double method_bytes(const method *how)
{
  return (double)(how->memory.bytes + how->node_memory.bytes) + how->reserved_bytes;
}

/* How many of a batch's first vectors go several at once. */
static inline NFFT_INT vectors_in_lanes(const method *how, const transform *job, NFFT_INT howmany)
{
  if (how->lanes.owner != how || job->real_values || job->grid_only)
    return 0;
  const NFFT_INT rest = howmany % how->lanes.most;
  return rest < how->lanes.least ? howmany - rest : howmany;
}

/* Transforms with a method that serves as a part of the job's own. */
static inline void run_part(const transform *job, const method *how, void *space, transform inner)
{
  inner.how = how, inner.space = space, inner.threads = (int)min_int(job->threads, how->workers);
  how->run(&inner);
}

#endif
