/* Between a caller's polynomials and Chebyshev's, for both interfaces. */
#ifndef FPT_BASIS_H
#define FPT_BASIS_H

#include "fpt/cascade.h"

typedef struct {
  const chebyshev_grid *grid;
  NFFT_INT first; /* the degree of the recurrence's first function */
  recurrence r;
  cascade fast; /* without merges if there is none */
} polynomials;

/* Entry k of each array gives p_(k+1). */
typedef struct {
  const real *alpha, *beta, *gamma;
  real p_0;
} given_recurrence;

/* From the degree `first` up to the grid's last. Fails the arena if there is no memory. */
polynomials X(take_polynomials)(const chebyshev_grid *grid, given_recurrence given, NFFT_INT first,
                                arena *memory);

typedef struct {
  cascade_space fast;
  cplx *values;
  long double (*sums)[2];
} polynomial_space;

polynomial_space X(polynomial_room)(const chebyshev_grid *grid, arena *memory);

/* Between the terms from degree `first` to `last`, and Chebyshev coefficients from 0 to `last`. */
void X(change_basis)(const polynomials *p, const polynomial_space *space, bool direct,
                     bool transposed, NFFT_INT last, cplx *terms, cplx *chebyshev);

#endif
