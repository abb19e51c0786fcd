/* A way to compute the transform, made for one set of nodes. */
#ifndef NFFT_METHOD_H
#define NFFT_METHOD_H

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
} transform;

/* The first member of each method's own struct, which is read-only once made. */
struct method {
  /* All that a transform writes, for up to `workers` threads. May be NULL if that is nothing. */
  void *(*make_space)(const method *how, arena *memory);
  void (*run)(const transform *job);
  /* Frees what is not in `memory`, also after a failure. May be NULL. */
  void (*release)(method *how);
  arena memory;
  int workers;
  double nanoseconds; /* the estimate for one vector on one thread */
  /* What options read back. */
  nfft_method kind;
  nfft_simd simd;
  double sigma, width, error_bound;
};

#endif
