/* Thin and mixed shapes, with their axes in many orders: the worst order's time and memory over the
 * best's. The time is the CPU's, for a forward and an adjoint transform on one thread.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "problems.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum {
  MOST_AXES = 8,
  ORDERS = 8
};

typedef struct {
  bool cosines;
  NFFT_INT M;
  double tolerance;
  NFFT_INT N[MOST_AXES + 1]; /* longest first, up to a zero */
} shape;

static const shape shapes[] = {{false, 400000, 1e-9, {100000, 2, 2}},
                               {false, 100000, 1e-6, {60000, 3}},
                               {false, 200000, 1e-9, {20000, 24}},
                               {false, 20000, 1e-6, {8000, 100}},
                               {false, 200000, 1e-6, {500, 400, 4}},
                               {false, 200000, 1e-9, {2000, 16, 14}},
                               {false, 300000, 1e-4, {256, 200, 20}},
                               {false, 5000, 1e-6, {300, 80, 30}},
                               {false, 50000, 1e-6, {400, 30, 6, 3}},
                               {false, 50000, 1e-4, {48, 24, 16, 10}},
                               {false, 20000, 1e-9, {100, 20, 8, 4, 2}},
                               {false, 10000, 1e-4, {32, 16, 8, 4, 4, 2}},
                               {false, 10000, 1e-6, {500, 12, 3, 2, 2, 2, 2}},
                               {false, 4000, 1e-9, {40, 10, 6, 4, 3, 3, 2, 2}},
                               {true, 100000, 1e-9, {30000, 3, 3, 3}},
                               {true, 100000, 1e-6, {1000, 60, 10}},
                               {true, 5000, 1e-9, {12, 10, 8, 8, 6, 4}}};

typedef struct {
  double seconds, bytes;
} cost;

#define ON_PLAN(call, ...)                                                                         \
  check(s->cosines ? nfct_##call(even, __VA_ARGS__) : nfft_##call(plan, __VA_ARGS__))

static cost measure(const shape *s, int d, const NFFT_INT *N, const double *x, void *f_hat, void *f,
                    void *back)
{
  nfft_plan *plan = NULL;
  nfct_plan *even = NULL;
  cost least = {INFINITY, 0};
  check(s->cosines ? nfct_create(&even, d, N, s->tolerance)
                   : nfft_create(&plan, d, N, s->tolerance));
  ON_PLAN(set_option, NFFT_OPTION_THREADS, 1);
  ON_PLAN(set_nodes, s->M, x);
  for (int round = 0; round < 3; round++) {
    const clock_t start = clock();
    ON_PLAN(execute, 1, f_hat, f);
    ON_PLAN(execute_adjoint, 1, f, back);
    least.seconds = fmin(least.seconds, (double)(clock() - start) / CLOCKS_PER_SEC);
  }
  ON_PLAN(get_option, NFFT_OPTION_MEMORY_USED, &least.bytes);
  nfft_destroy(plan), nfct_destroy(even);
  return least;
}

/* Every order of up to three axes; of more, both sorted ones and some at random. */
static void arrange(NFFT_INT *N, const shape *s, int d, int order)
{
  for (int t = 0; t < d; t++)
    N[t] = s->N[((order % 2 ? d - 1 - t : t) + order / 2) % d];
  for (int t = d - 1; t > 0 && d > 3 && order > 1; t--) {
    const NFFT_INT u = lrand48() % (t + 1), moved = N[t];
    N[t] = N[u], N[u] = moved;
  }
}

int main(void)
{
  puts("  best ms  worst/best   best MB  worst/best  problem");
  for (const shape *s = shapes; s < shapes + sizeof shapes / sizeof *shapes; s++) {
    int d = 0;
    NFFT_INT total = 1, N[MOST_AXES];
    for (; s->N[d]; d++)
      total *= s->N[d];
    double *x = random_reals(d * s->M), *f = random_reals(2 * s->M);
    double *f_hat = random_reals(2 * total), *back = random_reals(2 * total);
    cost best = {INFINITY, INFINITY}, worst = {0, 0};
    for (int order = 0; order < (d == 2 ? 2 : d == 3 ? 6 : ORDERS); order++) {
      arrange(N, s, d, order);
      const cost c = measure(s, d, N, x, f_hat, f, back);
      best = (cost){fmin(best.seconds, c.seconds), fmin(best.bytes, c.bytes)};
      worst = (cost){fmax(worst.seconds, c.seconds), fmax(worst.bytes, c.bytes)};
    }
    printf("%9.1f %11.2f %9.1f %11.2f  %s", 1e3 * best.seconds, worst.seconds / best.seconds,
           1e-6 * best.bytes, worst.bytes / best.bytes, s->cosines ? "nfct" : "nfft");
    for (int t = 0; t < d; t++)
      printf("%s%td", t ? " x " : " ", s->N[t]);
    printf(", M = %td, %g\n", s->M, s->tolerance);
    nfft_free(x), nfft_free(f), nfft_free(f_hat), nfft_free(back);
  }
  return 0;
}
