/* A new classic plan with one transform, from nfft_init to nfft_finalize, in microseconds. It uses
 * NFFT 3.5's interface alone, so the same source measures that library too.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "clock.h"

#include <nfft3.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

enum {
  MOST_NUMBERS = 1 << 16,
  OTHER_PLANS = 150 /* more than the library remembers */
};

typedef struct {
  int d, N, M;
  bool adjoint;
} job;

static double numbers[MOST_NUMBERS];

/* Each plan has other nodes than the one before. */
static void cycle(void *argument)
{
  static unsigned turn;
  const job *j = argument;
  const double *from = numbers + turn++ * 101 % (MOST_NUMBERS / 4);
  nfft_plan p;
  nfft_init(&p, j->d, (int[]){j->N, j->N}, j->M);
  memcpy(p.x, from, (size_t)(j->d * j->M) * sizeof *p.x);
  memcpy(j->adjoint ? p.f : p.f_hat, from, (size_t)(j->adjoint ? j->M : p.N_total) * sizeof *p.f);
  nfft_precompute_one_psi(&p);
  (j->adjoint ? nfft_adjoint : nfft_trafo)(&p);
  nfft_finalize(&p);
}

/* A single cycle, after so many others that nothing of its sizes is left but FFTW's wisdom. */
static double first_time(job j)
{
  double best = INFINITY;
  for (int round = 0; round < 5; round++) {
    for (int i = 0; i < OTHER_PLANS; i++)
      cycle(&(job){1, 130 + 2 * i, 300, j.adjoint});
    const double start = now();
    cycle(&j);
    best = fmin(best, now() - start);
  }
  return best;
}

static void measure(int d, int N, int M, bool with_first)
{
  printf("%d %5d %5d", d, N, M);
  for (int adjoint = 0; adjoint <= 1; adjoint++)
    printf(" %9.2f", 1e6 * best_time(cycle, &(job){d, N, M, adjoint}, 0.002));
  printf(" %9.2f\n", with_first ? 1e6 * first_time((job){d, N, M, false}) : NAN);
}

/* With any argument, the last column is left out, which takes most of the time. */
int main(int argc, char **argv)
{
  static const int sizes[][2] = {{1, 16},   {1, 30}, {1, 64}, {1, 256}, {1, 1000}, {1, 2048},
                                 {1, 4000}, {2, 16}, {2, 32}, {2, 64},  {2, 128}};
  static const int nodes[] = {1, 8, 30, 100, 500, 2500};
  (void)argv;
  nfft_vrand_shifted_unit_double(numbers, MOST_NUMBERS);
  puts("d     N     M   forward   adjoint     first");
  for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++)
    for (size_t k = 0; k < sizeof nodes / sizeof *nodes; k++)
      measure(sizes[i][0], sizes[i][1], nodes[k], argc == 1);
  return 0;
}
