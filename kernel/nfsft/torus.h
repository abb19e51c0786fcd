/* The fast method. Each column's sum is found on K rings, at the angles pi (l + 1/2) / K: by its
 * recurrence, or by a fast polynomial transform. As it is even or odd, that gives it all round the
 * circle, and an FFT gives its coefficients in an NFFT whose nodes fill half the torus. Two
 * columns, an even and an odd one, share that FFT. */
#ifndef NFSFT_TORUS_H
#define NFSFT_TORUS_H

#include "fpt/cascade.h"
#include "nfsft/methods.h"

typedef struct {
  method base;
  harmonics h;
  method *inner;
  NFFT_INT K, M;
  double tolerance;
  bool gradient;
  int workers;      /* for the columns */
  line_fft fft;     /* of 2K */
  const cplx *root; /* exp(-2 pi i k / 4K) */
  real *cosecant;   /* by ring, for gradients */
  const copy_kernels *copy;
  /* One route or the other. */
  point_set rings; /* on the sphere, the northern ones */
  const chain_kernels *kernels;
  chebyshev_grid grid;
  cascade *cascades; /* by |n| */
} torus;

typedef struct {
  chain_space chain;
  cascade_space cascade;
  cplx *values, *circle, *spectrum, *lines;
} torus_worker;

typedef struct {
  void *inner;
  cplx *slopes; /* one for each node */
  torus_worker *worker;
} torus_space;

void X(run_torus)(const transform *job);

#endif
