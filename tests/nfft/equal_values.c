/* Equal values on nodes that coincide, whose sums are rounded the same way again and again.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/random.h"
#include "support/trial.h"

#include <math.h>
#include <stdlib.h>

/* Every `step`-th node is one of `places`, moved by up to `width` / N. */
struct repeats {
  NFFT_INT step, places;
  double width;
};

static struct problem repeated(struct shape shape, struct repeats how)
{
  struct problem drawn = problem_make(shape);
  const int d = drawn.d;
  real *x = allocate(shape.M * d, sizeof *x);
  complex_real *f = allocate(shape.M, sizeof *f), value = 1;
  if (random_one_in(2))
    random_fill(&value, 1, 1);
  const bool at_zero = random_one_in(2);
  for (NFFT_INT j = 0; j < shape.M; j++) {
    const NFFT_INT place = j / how.step % how.places;
    f[j] = value;
    for (int t = 0; t < d; t++)
      x[d * j + t] = j % how.step ? drawn.x[d * j + t]
                                  : (at_zero && place == 0 ? 0 : drawn.x[d * place + t]) +
                                        (real)(how.width * random_centered() / shape.N[t]);
  }
  const struct problem made = problem_from(shape, x, NULL, f);
  free(x), free(f);
  problem_free(&drawn);
  return made;
}

enum {
  MANY = BY_PRECISION(30000, 30000, 3000)
};

static const struct shape shapes[] = {
    {{300}, .M = MANY}, {{40000}, .M = MANY}, {{40, 36}, .M = MANY}, {{12, 14, 10}, .M = MANY}};

TEST(keep_the_tolerance_on_equal_nodes)
{
  for (size_t i = 0; i < COUNT(shapes); i++) {
    struct problem problem = repeated(shapes[i], (struct repeats){1, 1, 0});
    check_problem(&problem, GRIDDING(100 * tolerance_limit(problem.d)));
    check_problem(&problem, GRIDDING(tolerance_limit(problem.d)));
    if (problem.d < 3)
      check_best_effort(&problem, (struct settings){tolerance_limit(3) * 10, NFFT_METHOD_TAYLOR});
    problem_free(&problem);
  }
}

/* A large sum drops the smallest taps, always to one side. */
TEST(keep_the_tolerance_on_dense_nodes)
{
  const struct shape dense[] = {{{8, 8}, .M = BY_PRECISION(60000, 60000, 6000)},
                                {{6, 5, 4}, .M = BY_PRECISION(40000, 40000, 4000)}};
  for (size_t i = 0; i < COUNT(dense); i++) {
    struct problem problem = repeated(dense[i], (struct repeats){1, 1, 2});
    check_problem(&problem, GRIDDING(10 * tolerance_limit(problem.d)));
    problem_free(&problem);
  }
}

/* Each node then adds to a grid point several times. */
TEST(keep_the_bound_where_the_window_wraps_round_an_axis)
{
  for (int round = 0; round < BY_PRECISION(20, 20, 2); round++) {
    struct problem problem =
        repeated((struct shape){{3, 400}, .M = 200}, (struct repeats){1, 1, 0});
    check_best_effort(&problem, (struct settings){tolerance_limit(2) * random_logarithmic(10, 3000),
                                                  .oversampling = 1.25});
    problem_free(&problem);
  }
}

TEST(random_groups_keep_the_tolerance_and_their_bits)
{
  for (int round = 0; round < BY_PRECISION(12, 8, 1); round++) {
    struct shape shape = shapes[random_below(COUNT(shapes))];
    shape.layout = random_one_in(2) ? UNIFORM : RADIAL;
    const struct repeats how = {(NFFT_INT)random_logarithmic(1, 200),
                                (NFFT_INT)random_logarithmic(1, 30),
                                random_one_in(2) ? 0 : random_logarithmic(1e-9, 1)};
    struct problem problem = repeated(shape, how);
    struct settings settings = GRIDDING(tolerance_limit(problem.d) * random_logarithmic(3, 1000));
    check_problem(&problem, settings);
    settings.threads = 1;
    struct outputs alone = outputs_with(&problem, settings);
    settings.threads = 3;
    plan_type *plan = plan_make(&problem, settings);
    EXPECT_SAME_BITS(plan, &problem, &alone);
    NFFT(destroy)(plan);
    outputs_free(&alone);
    problem_free(&problem);
  }
}
