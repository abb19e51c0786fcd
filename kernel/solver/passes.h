/* Passes over the solver's vectors.
 *
 * A complex vector counts as a real one of twice the length, whose weights come in equal pairs:
 * every scalar of the iterations is real. A pass does all its work on one block, while that is in
 * cache, before the next. Its sums have the same bits for any number of threads. */
#ifndef SOLVER_PASSES_H
#define SOLVER_PASSES_H

#include "base/cpu.h"

enum {
  PASS_STEPS = 3
};

/* The coefficients or the values. */
typedef struct {
  NFFT_INT length;
  int parts, threads;
  nfft_simd simd;
  const linear_map *map; /* for its sum over processes; may be NULL */
} vector_space;

static inline NFFT_INT reals_in(const vector_space *space)
{
  return space->length * space->parts;
}

/* out = keep out + factor weight in. With keep = 0, out is not read. A NULL weight is 1. */
typedef struct {
  real *out;
  long double keep, factor;
  const real *weight, *in;
} update;

/* *sum = the sum of weight a b */
typedef struct {
  long double *sum;
  const real *weight, *a, *b;
} dot_product;

/* Updates in order, and then products. Those whose `in` or `a` is NULL are left out. */
typedef struct {
  update updates[PASS_STEPS];
  dot_product products[PASS_STEPS];
} pass;

/* A pass over some elements, which adds to each product's sum. */
typedef struct {
  void (*run)(const pass *work, NFFT_INT begin, NFFT_INT end, int parts, long double *sum);
} pass_kernels;

DECLARE_SIMD_TABLES(pass_kernels);

void X(run_pass)(const vector_space *space, const pass *work);

static inline long double dot(const vector_space *space, const real *weight, const real *a,
                              const real *b)
{
  long double sum = 0;
  X(run_pass)(space, &(pass){.products = {{&sum, weight, a, b}}});
  return sum;
}

static inline void combine(const vector_space *space, update one)
{
  X(run_pass)(space, &(pass){.updates = {one}});
}

#endif
