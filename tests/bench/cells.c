/* The processor time and the memory of Voronoi weights, for nodes of each shape. The argument is
 * their number. SPDX-License-Identifier: GPL-3.0-or-later */
#include "clock.h"
#include "density/shapes.h"
#include "problems.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static double draw(void)
{
  return drand48() - 0.5;
}

/* On the sphere, the unit square stands for (cos theta, phi). */
static void measure(enum sampling shape, solver_domain domain, int d, NFFT_INT M)
{
  double *x = random_reals(d * M), *w = random_reals(M);
  fill_shape(shape, d, M, draw, x);
  for (NFFT_INT j = 0; domain == SOLVER_SPHERE && j < M; j++)
    x[2 * j] = acos(2 * x[2 * j]), x[2 * j + 1] *= 2 * M_PI;
  const double before = peak_bytes();
  const clock_t start = clock();
  if (solver_voronoi_weights(domain, d, M, x, w) < 0) /* a flat hull */
    printf(" %13s", "-");
  else
    printf(" %7.1f %5.0f", 1e6 * (double)(clock() - start) / CLOCKS_PER_SEC / (double)M,
           (peak_bytes() - before) / (double)M);
  nfft_free(x), nfft_free(w);
}

int main(int count, char **argument)
{
  const NFFT_INT M = count > 1 ? (NFFT_INT)strtod(argument[1], NULL) : 100000;
  const solver_domain domains[] = {SOLVER_TORUS, SOLVER_HULL, SOLVER_SPHERE, SOLVER_TORUS,
                                   SOLVER_HULL};
  puts("us, bytes a node     2-D torus      2-D hull        sphere     3-D torus      3-D hull");
  for (enum sampling shape = 0; shape < SHAPE_COUNT; shape++) {
    printf("%-16s", shape_name(shape));
    for (int i = 0; i < 5; i++) {
      int status = 1;
      (void)fflush(stdout);
      const pid_t child = fork(); /* for a peak of its own */
      if (child == 0) {
        measure(shape, domains[i], i < 3 ? 2 : 3, M);
        return 0;
      }
      if (child < 0 || waitpid(child, &status, 0) < 0 || status != 0)
        return 1;
    }
    puts("");
  }
  return 0;
}
