/* Times NFFT 3's interface to fast summation, with complex weights at random points of a ball. The
 * same source links with NFFT 3.5.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   classic_sums D POINTS n m p eps_I*n eps_B*n FLAGS [SIGMA]
 *
 * The kernel is 1/|x| in three dimensions, and log|x| in two. */
#include "clock.h"

#include <fastsum.h>
#include <kernels.h>
#include <stdio.h>
#include <stdlib.h>

static void fill_ball(double *x, int count, int d, double radius)
{
  for (double *point = x; point < x + count * d;) {
    double r = 0;
    for (int t = 0; t < d; t++)
      point[t] = (2 * drand48() - 1) * radius, r = hypot(r, point[t]);
    point += r < radius ? d : 0;
  }
}

static double error_of(const fastsum_plan *plan)
{
  double error = 0, norm = 0;
  for (int j = 0; j < 100; j++) {
    C sum = 0;
    for (int k = 0; k < plan->N_total; k++) {
      double s = 0;
      for (int t = 0; t < plan->d; t++)
        s += pow(plan->y[j * plan->d + t] - plan->x[k * plan->d + t], 2);
      sum += plan->alpha[k] * (plan->d == 2 ? log(s) / 2 : 1 / sqrt(s));
    }
    error = hypot(error, cabs(sum - plan->f[j])), norm = hypot(norm, cabs(sum));
  }
  return error / norm;
}

int main(int count, char **word)
{
  double given[10] = {[9] = 2};
  for (int i = 1; i < count && i < 10; i++)
    given[i] = strtod(word[i], NULL);
  const int d = (int)given[1], points = (int)given[2], n = (int)given[3], m = (int)given[4];
  if (count < 9 || points < 100) {
    (void)fputs("usage: classic_sums D POINTS n m p eps_I*n eps_B*n FLAGS [SIGMA]\n", stderr);
    return 2;
  }
  const int oversampled = 2 * (int)(given[9] * n / 2);
  const double eps_B = given[7] / n;
  fastsum_plan plan;
  double start = now(), c = 0;
  fastsum_init_guru_kernel(&plan, d, d == 2 ? logarithm : one_over_modulus, &c, (unsigned)given[8],
                           n, (int)given[5], given[6] / n, eps_B);
  fastsum_init_guru_source_nodes(&plan, points, oversampled, m);
  fastsum_init_guru_target_nodes(&plan, points, oversampled, m);
  start -= now();
  fill_ball(plan.x, points, d, 0.25 - eps_B / 2), fill_ball(plan.y, points, d, 0.25 - eps_B / 2);
  for (int k = 0; k < points; k++)
    plan.alpha[k] = drand48() - 0.5 + I * (drand48() - 0.5);
  start += now();
  fastsum_precompute(&plan);
  const double planned = now();
  fastsum_trafo(&plan);
  const double end = now();
  printf("in all %.2f s, the sum %.2f s, %.0f MB, error %.1e\n", end - start, end - planned,
         peak_bytes() / 1e6, error_of(&plan));
  fastsum_finalize(&plan);
  return 0;
}
