/* A plan that a benchmark can see into. These programs are linked with the library's objects.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef TESTS_BENCH_PARTS_H
#define TESTS_BENCH_PARTS_H

#include "clock.h"
#include "gridding/gridding.h"
#include "plan/calls.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
  int d;
  NFFT_INT N[MAX_RANK], M, total;
  double tolerance;
  real *x;
  cplx *f_hat, *f;
} sample;

static inline void require(nfft_status status)
{
  if (status < 0) {
    (void)fprintf(stderr, "%s\n", X(last_error)());
    exit(1);
  }
}

static inline void *random_reals(NFFT_INT count)
{
  real *values = X(malloc)((size_t)count * sizeof *values);
  X(ask_for_huge_pages)(values, (size_t)count * sizeof *values);
  for (NFFT_INT i = 0; i < count; i++)
    values[i] = (real)(drand48() - 0.5);
  return values;
}

/* From text such as "64x64 1e5 1e-9". */
static inline sample sample_of(const char *text)
{
  sample s = {.total = 1};
  char *rest = (char *)text;
  do
    s.total *= s.N[s.d++] = strtol(rest, &rest, 10);
  while (*rest == 'x' && s.d < MAX_RANK && *++rest);
  s.M = (NFFT_INT)strtod(rest, &rest), s.tolerance = strtod(rest, NULL);
  s.x = random_reals(s.d * s.M);
  s.f_hat = random_reals(2 * s.total), s.f = random_reals(2 * s.M);
  return s;
}

static inline void free_sample(sample s)
{
  X(free)(s.x), X(free)(s.f_hat), X(free)(s.f);
}

/* A gridding on one thread. `sigma` has a number for each axis, or is NULL for the planner's. */
static inline X(plan) *plan_sample(const sample *s, const double *sigma)
{
  X(plan) *plan = NULL;
  problem p;
  require(X(create)(&plan, s->d, s->N, s->tolerance));
  require(X(set_option)(plan, NFFT_OPTION_THREADS, 1));
  require(X(set_option)(plan, NFFT_OPTION_METHOD, NFFT_METHOD_GRIDDING));
  if (!sigma) {
    require(X(set_nodes)(plan, s->M, s->x));
    return plan;
  }
  X(describe)(&p, plan->state, s->M, s->x);
  for (int t = 0; t < s->d; t++)
    p.sigma[t] = sigma[t];
  require(X(plan_problem)(plan->state, &p));
  return plan;
}

static inline const gridding *gridding_in(const X(plan) *plan)
{
  return (const gridding *)X(executor_method)(plan->state->executor);
}

typedef struct {
  double all, nodes;
} stage_seconds;

/* The mean of enough transforms to fill `least` seconds. */
static inline stage_seconds time_stages(const X(plan) *plan, bool adjoint, cplx *f_hat, cplx *f,
                                        double least)
{
  double nodes = 0, calls = 0, elapsed = 0;
  const transform job = {.adjoint = adjoint, .f_hat = f_hat, .f = f, .node_seconds = &nodes};
  const batch b = X(batch_of)(plan->state, plan->state->M, 1, job);
  const double start = now();
  while (elapsed <= least) {
    require(X(executor_run)(plan->state->executor, &b));
    calls++, elapsed = now() - start;
  }
  return (stage_seconds){elapsed / calls, nodes / calls};
}

static inline int by_size(const void *a, const void *b)
{
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static inline double median(double *values, int count)
{
  qsort(values, (size_t)count, sizeof *values, by_size);
  return (values[(count - 1) / 2] + values[count / 2]) / 2;
}

/* Such as "128:7 96:9", with each axis's grid points and width. */
static inline const char *name_design(const grid_design *g, char name[static 128])
{
  for (int t = 0, used = 0; t < g->rank && used < 100; t++)
    used += snprintf(name + used, 28, "%s%td:%d", t ? " " : "", g->axis[t].n, g->axis[t].width);
  return name;
}

#endif
