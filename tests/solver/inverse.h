/* An inverse problem, and its solution by dense elimination.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef TESTS_SOLVER_INVERSE_H
#define TESTS_SOLVER_INVERSE_H

#include "support/relatives.h"

/* What a well-conditioned solve on a plan of FINE_TOLERANCE must reach. */
#define SOLVED (100 * FINE_TOLERANCE)

/* Complex arrays count as real ones of twice the length. */
struct inverse {
  struct task task;
  struct relative plan;
  SOLVER(map) map;
  NFFT_INT rows, columns;
  wide *A;
  real *y, *w, *w_hat; /* random; the factors from 1/2 to 3/2 */
  real *f_hat;         /* random */
};

/* On jittered grids, which are well conditioned either way. With `complex_nfft`, the family
 * REAL_VALUES stands for the plain NFFT. */
struct inverse inverse_make(struct outline outline, bool complex_nfft);
void inverse_free(struct inverse *p);

/* The solution that solver.h defines, from the start value in p->f_hat if the options have one.
 * For free(). */
wide *dense_solution(const struct inverse *p, SOLVER(options) options);

/* The relative l2 distance of p->f_hat from it, which is freed. */
double distance_from(const struct inverse *p, wide *solution);

/* Solves, and compares. */
solver_report check_solve(struct inverse *p, SOLVER(options) options, double bound);

#endif
