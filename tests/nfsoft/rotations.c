/* The checked calls on the rotation group.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/harmonics.h"
#include "support/instruction_sets.h"
#include "support/random.h"
#include "support/refusal.h"
#include "support/relatives.h"

#include <math.h>
#include <stdlib.h>

TEST(both_ways_keep_the_tolerance)
{
  for (int N = 0; N <= BY_PRECISION(8, 8, 4); N += 1 + N / 2) {
    struct task task = task_make((struct outline){
        ROTATIONS, {{1, 1, 1}, .M = 1 + 9 * N, .layout = N % 2 ? EDGES : UNIFORM}, .J = N});
    check_task(&task, N ? GRIDDING(1e-3) : AUTOMATIC(1e-3));
    check_task(&task, N ? GRIDDING(FINE_TOLERANCE) : AUTOMATIC(FINE_TOLERANCE));
    check_task(&task, DIRECT(FINE_TOLERANCE));
    task_free(&task);
  }
}

TEST(random_rotations_keep_their_bounds)
{
  for (int round = 0; round < BY_PRECISION(20, 20, 4); round++) {
    const struct shape shape = {
        {1, 1, 1}, (NFFT_INT)random_logarithmic(1, 30), random_below(OUTSIDE)};
    check_outline_at_best(
        (struct outline){ROTATIONS, shape, (int)random_below(BY_PRECISION(7, 7, 4))},
        (struct settings){random_logarithmic(tolerance_limit(3), 1e-2), random_below(3),
                          1 + random_below(widest_simd()), (int)random_below(3)});
  }
}

/* The sum over m of D_mn Y_l^m(x) is Y_l^n at x turned back, up to the factor of the norm. */
TEST(the_functions_rotate_spherical_harmonics)
{
  const real angles[] = {0.75F, 2.25F, -1.5F}, x[] = {1, 2};
  const long double u = sinl(x[0]) * cosl(x[1] - angles[0]),
                    v = sinl(x[0]) * sinl(x[1] - angles[0]);
  const long double w = u * cosl(angles[1]) - cosl(x[0]) * sinl(angles[1]),
                    z = u * sinl(angles[1]) + cosl(x[0]) * cosl(angles[1]);
  const real back[] = {(real)acosl(z), (real)(atan2l(v, w) - angles[2])};
  for (nfft_method method = NFFT_METHOD_GRIDDING; method <= NFFT_METHOD_DIRECT; method++) {
    const NFFT_INT N =
        method == NFFT_METHOD_DIRECT ? BY_PRECISION(40, 180, 20) : BY_PRECISION(40, 40, 12);
    NFSOFT(plan) *plan = NULL;
    REQUIRE_OK(NFSOFT(create)(&plan, N, 10 * FINE_TOLERANCE));
    REQUIRE_OK(NFSOFT(set_option)(plan, NFFT_OPTION_METHOD, method));
    REQUIRE_OK(NFSOFT(set_nodes)(plan, 1, angles));
    complex_real *D = allocate(plan->N_total, sizeof *D), *next = D;
    wide_complex *Y = allocate((N + 1) * (N + 1), sizeof *Y);
    REQUIRE_OK(NFSOFT(execute_adjoint)(plan, 1, &(complex_real){1}, D));
    for (NFFT_INT m = -N; m <= N; m++)
      spherical_harmonic(N, m, x, Y);
    for (NFFT_INT n = -N; n <= N; n++) {
      wide_complex sum = wide_times(spherical_harmonic(N, n, back, NULL),
                                    (wide_complex){-sqrtl((2 * N + 1) / 128.0L) / atanl(1), 0});
      for (NFFT_INT m = -N; m <= N; m++) {
        next += N + 1 - labs(labs(m) > labs(n) ? m : n);
        sum = wide_plus(sum, wide_times(widen(MATH(conj)(next[-1])), Y[N * N + N + m]));
      }
      EXPECT_AT_MOST(sqrtl(wide_abs_squared(sum)), 10 * FINE_TOLERANCE);
    }
    NFSOFT(destroy)(plan);
    free(D);
    free(Y);
  }
}

TEST(the_limit_on_the_degree_is_named)
{
  NFSOFT(plan) *plan = NULL;
  EXPECT_REFUSAL(NFSOFT(create)(&plan, 1001, 0.1), NFFT_ERROR_SIZE, "degree limit 1000");
}
