/* The fast polynomial transform, from a recurrence's coefficients to values at its points (after
 * Keiner, Kunis and Potts, Using NFFT 3, section 4.5).
 *
 * The terms of a block that begins at c add up to A p_c + B p_(c+1), with polynomials A and B of
 * lower degree than its length. The recurrence gives the next block's two functions as a matrix of
 * polynomials times these, so blocks merge in pairs, by products at Chebyshev points. A large
 * matrix would magnify rounding errors. Its block is stabilised instead: it leaves the cascade, and
 * is multiplied by its own two functions at all the points. So, at the end, is the first. */
#ifndef FPT_CASCADE_H
#define FPT_CASCADE_H

#include "fft/cosine.h"
#include "fpt/recurrence.h"

enum {
  MAX_FPT_BITS = 20
};

/* The cosine transforms for up to `count` functions. */
typedef struct {
  NFFT_INT count, K;
  const long double *x;
  cosine_axis whole, level[MAX_FPT_BITS + 2]; /* of K points, and of 2^i */
  real *ones, *inverse;                       /* factors; with 2 / points, the second ones invert */
} chebyshev_grid;

/* The least even, usable K. */
NFFT_INT X(cascade_points)(NFFT_INT count);

/* chebyshev_release must follow, also if the arena fails. */
void X(chebyshev_prepare)(chebyshev_grid *grid, arena *memory, NFFT_INT count, nfft_simd simd);
void X(chebyshev_release)(const chebyshev_grid *grid);

typedef struct {
  NFFT_INT left, length; /* of the block before; a length of 0 is the final step's */
  bool stabilised;
  real *table; /* by point: the matrix, or the two functions */
} merge;

typedef struct {
  const chebyshev_grid *grid;
  NFFT_INT count, merges;
  merge *merge;
  arena memory;
  double nanoseconds;
} cascade;

/* Stabilises the steps that magnify by more than the threshold. Its arena fails if there is no
 * memory, or if it would take more bytes than the limit. */
cascade X(make_cascade)(const chebyshev_grid *grid, const recurrence *r, double threshold,
                        double limit);

/* Lowers the threshold until the error, as measured on random terms, is below the tolerance if
 * that can be had. It is relative to the values' root mean square, and is their own, or with
 * `worst` that of the worst point. It is infinite if a number overflows. */
cascade X(fit_cascade)(const chebyshev_grid *grid, const recurrence *r, double tolerance,
                       bool worst, double limit, double *error);

/* A cascade that must be had is made up to so many bytes past the limit, so that a refusal can name
 * its size. For a larger one it names the size with every step stabilised. */
static const double trial_bytes = 16 << 20;
double X(most_cascade_bytes)(NFFT_INT count, NFFT_INT K);

typedef struct {
  cplx *pairs, *points, *product, *scratch;
} cascade_space;

cascade_space X(cascade_room)(const chebyshev_grid *grid, arena *memory);

/* Between `used` terms and K values. */
void X(run_cascade)(const cascade *c, const cascade_space *space, bool transposed, NFFT_INT used,
                    cplx *terms, cplx *values);

/* Expands `count` rows of coefficients to the axis's points, or contracts those. */
void X(chebyshev_pass)(cosine_axis axis, const real *factor, NFFT_INT count, bool contract,
                       column_pass pass, cplx *scratch);

#endif
