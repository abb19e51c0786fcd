/* Identities, and random problems that lean to corners.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/instruction_sets.h"
#include "support/random.h"
#include "support/trial.h"

#include <math.h>

/* From 1 to most: often tiny, the largest, or next to a power of two. */
static NFFT_INT corner_count(NFFT_INT most)
{
  const NFFT_INT any = (NFFT_INT)random_logarithmic(1, (double)most + 1);
  const NFFT_INT power = (NFFT_INT)exp2(floor(log2((double)any)));
  const NFFT_INT choices[] = {1, 2, 3, power - 1, power, power + 1, most, any, any, any, any};
  const NFFT_INT count = RANDOM_CHOICE(choices);
  return count >= 1 && count <= most ? count : any;
}

static struct shape random_shape(void)
{
  const int dimensions[] = {1, 1, 1, 2, 2, 2, 3, 3, 4};
  const NFFT_INT longest[] = {0, BY_PRECISION(40000, 40000, 4000), 130, 26, 7};
  const NFFT_INT most_nodes[] = {0, 3000, 3000, 500, 40};
  const double periods[] = {1, 1, 1, 2 * M_PI, 0.3, 1024};
  const int d = RANDOM_CHOICE(dimensions);

  struct shape shape = {0};
  for (int t = 0; t < d; t++)
    shape.N[t] = corner_count(longest[d]);
  shape.M = corner_count(most_nodes[d] + 1) - 1;
  shape.layout = (enum layout)random_below(LAYOUT_COUNT);
  shape.sign = random_one_in(3) ? 1 : -1;
  shape.order = random_one_in(3) ? NFFT_ORDER_FFT : NFFT_ORDER_CENTERED;
  shape.period = RANDOM_CHOICE(periods);
  return shape;
}

static struct settings random_settings(int d)
{
  const nfft_method methods[] = {NFFT_METHOD_AUTO, NFFT_METHOD_GRIDDING, NFFT_METHOD_GRIDDING};
  struct settings settings = {0};
  settings.tolerance =
      random_one_in(5) ? tolerance_limit(d) : random_logarithmic(tolerance_limit(d), 0.1);
  settings.method = RANDOM_CHOICE(methods);
  settings.simd = (nfft_simd)random_below(widest_simd() + 1);
  settings.threads = (int)random_below(4);
  return settings;
}

TEST(random_problems_meet_their_tolerance)
{
  for (int i = 0; i < BY_PRECISION(400, 400, 150); i++) {
    struct problem problem = problem_make(random_shape());
    check_problem(&problem, random_settings(problem.d));
    problem_free(&problem);
  }
}

TEST(random_forced_windows_meet_their_bound)
{
  for (int i = 0; i < BY_PRECISION(200, 200, 80); i++) {
    struct problem problem = problem_make(random_shape());
    struct settings settings = random_settings(problem.d);
    if (!random_one_in(3))
      settings.width = 1 + (int)corner_count(problem.d <= 2 ? 47 : 13);
    if (settings.width == 0 || random_one_in(2))
      settings.oversampling = random_logarithmic(1.1, 5);
    check_best_effort(&problem, settings);
    problem_free(&problem);
  }
}

/* <A f_hat, f> = <f_hat, A* f> up to rounding even at a coarse tolerance, as iterative solvers
 * need. It involves every output, also those that a sample misses. The inner products are of the
 * size sqrt(M N_total) times the elements'. */
static void check_adjoint_identity(struct shape shape, struct settings settings)
{
  struct problem problem = problem_make(shape);
  struct outputs outputs = outputs_with(&problem, settings);
  const complex_real *f_hat = problem.input[FORWARD];
  const complex_real *f = problem.input[ADJOINT];
  const wide_complex difference =
      wide_minus(inner_product(outputs.values[FORWARD], f, shape.M),
                 inner_product(f_hat, outputs.values[ADJOINT], problem.N_total));
  const long double size = l2_norm(f_hat, problem.N_total) * l2_norm(f, shape.M);
  EXPECT_AT_MOST(sqrtl(wide_abs_squared(difference)) / size, 1000 * EPSILON);
  outputs_free(&outputs);
  problem_free(&problem);
}

TEST(the_adjoint_is_the_adjoint)
{
  static const struct shape shapes[] = {
      {{37}, .M = 50},
      {{100001}, .M = 100000},
      {{300, 257}, .M = 100000, .layout = RADIAL},
      {{40, 45, 50}, .M = 50000},
      {{40, 45, 50}, .M = 50000, .layout = CLUSTERED, .sign = 1, .order = NFFT_ORDER_FFT},
      {{12, 10, 11, 13}, .M = 3000},
      {{6, 5, 7, 4, 6}, .M = 300},
  };
  for (size_t i = 0; i < COUNT(shapes); i++)
    for (nfft_simd simd = NFFT_SIMD_BASELINE; simd <= widest_simd(); simd++)
      check_adjoint_identity(shapes[i], (struct settings){1e-2, .simd = simd, .oversampling = 2});
  check_adjoint_identity((struct shape){{50, 41}, .M = 1000}, DIRECT(1e-2));
}
