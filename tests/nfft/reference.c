/* The reference and the measure of error, which all other tests trust.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/random.h"
#include "support/trial.h"

#include <math.h>

/* Where wide is quadruple, phase_exp's own limit. */
static const double wide_accuracy = sizeof(wide) > 8 && (wide)1 + 0x1p-100 > 1
                                        ? 1e-21
                                        : (double)(4 * LDBL_EPSILON);

static double distance(wide_complex a, wide_complex b)
{
  return (double)sqrtl(wide_abs_squared(wide_minus(a, b)));
}

TEST(exponentials_agree_with_libm_and_multiply)
{
  for (int i = 0; i < 2000; i++) {
    const long double x = random_centered();
    const long double angle = 2 * acosl(-1) * x;
    const phase a = phase_of(x, 1);
    const phase b = phase_of(random_centered(), 3);
    EXPECT_AT_MOST(distance(phase_exp(a), (wide_complex){cosl(angle), sinl(angle)}),
                   4 * LDBL_EPSILON);
    EXPECT_AT_MOST(distance(phase_exp(a + b), wide_times(phase_exp(a), phase_exp(b))),
                   wide_accuracy);
  }
}

/* 2^1000 = 1 modulo 3, and so is the multiple. */
TEST(phases_are_reduced_exactly)
{
  const wide_complex z = phase_exp((phase)1000000000000 * phase_of(0x1p1000L, 3));
  EXPECT_AT_MOST(fabsl((long double)(z.re + 0.5)), wide_accuracy);
  EXPECT_AT_MOST(fabsl((long double)(z.im * z.im - 0.75)), 2 * wide_accuracy);
  EXPECT(z.im > 0, "the wrong root of unity");
}

static wide_complex plain_sum(const struct problem *problem, enum direction direction, NFFT_INT out)
{
  wide_sum sum = {0};
  for (NFFT_INT in = 0; in < input_length(problem, direction); in++) {
    const NFFT_INT k = (direction == FORWARD ? in : out) - problem->N_total / 2;
    const phase angle = (phase)k * phase_of(problem->x[direction == FORWARD ? out : in], 1);
    wide_add(&sum, wide_times(widen(problem->input[direction][in]),
                              phase_exp(direction == FORWARD ? -angle : angle)));
  }
  return sum.total;
}

TEST(split_sums_agree_with_wide_ones_at_any_scale)
{
  const double scales[] = {1, 3e-30, 7e30};
  for (size_t i = 0; i < COUNT(scales); i++) {
    struct problem problem = problem_make((struct shape){{100}, .M = 90, .scale = scales[i]});
    for (enum direction way = FORWARD; way < DIRECTION_COUNT; way++) {
      const struct sample *truth = problem_truth(&problem, way);
      for (NFFT_INT s = 0; s < truth->count; s++)
        EXPECT_AT_MOST(distance(truth->value[s], plain_sum(&problem, way, truth->index[s])),
                       wide_accuracy * truth->input_norm);
    }
    problem_free(&problem);
  }
}

/* At x = (1/4, 1/2), f_hat at k = (1, -2) gives -i, and f = 1 gives i^k_0 (-1)^k_1. */
TEST(sums_and_errors_of_a_known_case)
{
  const real x[] = {0.25F, 0.5F};
  const complex_real f = 1;
  complex_real f_hat[3][4] = {{0}, {0}, {1}};
  struct problem problem = problem_from((struct shape){{3, 4}, .M = 1}, x, f_hat[0], &f);

  const complex_real forward = -I;
  complex_real adjoint[] = {-I, I, -I, I, 1, -1, 1, -1, I, -I, I, -I};
  EXPECT_AT_MOST(problem_error(&problem, FORWARD, &forward), wide_accuracy);
  EXPECT_AT_MOST(problem_error(&problem, ADJOINT, adjoint), wide_accuracy);
  adjoint[11] += 3;
  EXPECT_AT_MOST(fabs(problem_error(&problem, ADJOINT, adjoint) - sqrt(0.75)), 1e-15);
  adjoint[0] = NAN;
  EXPECT(isnan(problem_error(&problem, ADJOINT, adjoint)), "a NaN passes");
  problem_free(&problem);
}
