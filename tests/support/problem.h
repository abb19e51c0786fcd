/* A problem for the NFFT: sizes, nodes, an input for each direction, and the true outputs.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef TESTS_SUPPORT_PROBLEM_H
#define TESTS_SUPPORT_PROBLEM_H

#include "compare.h"
#include "nodes.h"

enum {
  MAX_DIMENSION = 40
};

enum direction {
  FORWARD,
  ADJOINT,
  DIRECTION_COUNT
};

/* Members that are left out have their defaults: {.N = {16, 20}, .M = 100}. */
struct shape {
  NFFT_INT N[MAX_DIMENSION + 1]; /* ends at the first zero */
  NFFT_INT M;
  enum layout layout;
  int sign; /* -1 */
  nfft_order order;
  double period;    /* 1 */
  double scale;     /* of the inputs; 1 */
  double grid_step; /* of ON_GRID and HALF_WAY nodes, times N; 1/2 */
};

struct problem {
  struct shape shape; /* with the defaults filled in */
  int d;
  NFFT_INT N_total;
  real *x;                              /* read-only */
  complex_real *input[DIRECTION_COUNT]; /* f_hat and f, read-only */
  struct sample truth[DIRECTION_COUNT]; /* summed on first use */
};

/* With random nodes and inputs. */
struct problem problem_make(struct shape shape);

/* With copies of the given arrays. Those that are NULL are random. */
struct problem problem_from(struct shape shape, const real *x, const complex_real *f_hat,
                            const complex_real *f);

void problem_free(struct problem *problem);

NFFT_INT input_length(const struct problem *problem, enum direction direction);
NFFT_INT output_length(const struct problem *problem, enum direction direction);

/* The true outputs: all of them if that is cheap, or else a sample. */
const struct sample *problem_truth(struct problem *problem, enum direction direction);

/* See sample_error(). */
double problem_error(struct problem *problem, enum direction direction, const complex_real *output);

/* The frequency at position i of an axis. */
static inline NFFT_INT frequency_at(NFFT_INT i, NFFT_INT N, nfft_order order)
{
  if (order == NFFT_ORDER_FFT)
    return i < (N + 1) / 2 ? i : i - N;
  return i - N / 2;
}

#endif
