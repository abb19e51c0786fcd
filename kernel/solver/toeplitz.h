/* The matrix A' w A of an NFFT, whose entry (k, l) depends on k - l alone (Kunis, Nonequispaced
 * FFT: Generalisation and Inversion, lemma 5.1). It is the corner of a circulant matrix of
 * n >= 2N - 1, so it is applied by an FFT, a product with its eigenvalues, and an FFT back. As in
 * gridding, only axis 0 is ever transformed as a whole. */
#ifndef SOLVER_TOEPLITZ_H
#define SOLVER_TOEPLITZ_H

#include "fft/split.h"

typedef struct {
  /* From toeplitz_lay_out. */
  int rank;
  pruned_axis axis[MAX_RANK];
  NFFT_INT columns[MAX_RANK], points;
  double nanoseconds, bytes; /* for one product on one thread; at the most */
  double worker_bytes;       /* for each further thread */
  /* From toeplitz_prepare. */
  arena memory;
  split_fft split; /* if its rows > 1 */
  real *eigenvalue;
  int threads;
  cplx *slab, **scratch, **stage; /* [worker * MAX_RANK + t] */
} toeplitz;

/* False if the map is no complex NFFT, or too large. */
bool X(toeplitz_lay_out)(toeplitz *T, const linear_map *map);

/* Overwrites a vector of coefficients and one of values. The weights may be NULL. It takes no
 * more threads than `room` has bytes for. */
nfft_status X(toeplitz_prepare)(toeplitz *T, const linear_map *map, double room, const real *w,
                                real *coefficients, real *values);

/* Also for one that is all zero, or not prepared. */
void X(toeplitz_release)(const toeplitz *T);

/* In place. */
void X(toeplitz_apply)(const toeplitz *T, cplx *f_hat);

#endif
