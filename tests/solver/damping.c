/* Damping factors, against their kernels' closed forms.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/refusal.h"

#include <math.h>

static real w_hat[4096];

/* |sum over k of w_hat[k] exp(2 pi i k x)| */
static long double kernel_at(solver_kernel kernel, NFFT_INT N, long double x)
{
  long double complex sum = 0;
  REQUIRE_OK(SOLVER(damping)(kernel, 1, &N, NFFT_ORDER_CENTERED, w_hat));
  for (NFFT_INT k = 0; k < N; k++)
    sum += w_hat[k] * cexpl(8 * atanl(1) * I * k * x);
  return cabsl(sum);
}

/* Example 2.18 of the thesis. */
TEST(have_the_closed_forms)
{
  for (int i = 1; i < 9; i++) {
    const long double x = i / 17.0L, a = 4 * atanl(1) * x;
    EXPECT_AT_MOST(fabsl(kernel_at((solver_kernel){SOLVER_DIRICHLET}, 21, x) -
                         fabsl(sinl(21 * a) / (21 * sinl(a)))),
                   30 * EPSILON);
    EXPECT_AT_MOST(fabsl(kernel_at((solver_kernel){SOLVER_FEJER}, 20, x) -
                         cosl(a) * powl(sinl(10 * a) / (10 * sinl(a)), 2)),
                   30 * EPSILON);
    EXPECT_AT_MOST(fabsl(kernel_at((solver_kernel){SOLVER_JACKSON, 4}, 22, x) -
                         cosl(a) * powl(sinl(6 * a) / (6 * sinl(a)), 4)),
                   30 * EPSILON);
    EXPECT_AT_MOST(kernel_at((solver_kernel){SOLVER_B_SPLINE, 4}, 64, x),
                   2.7 * powl(64 * x / 1.2L, -4) + EPSILON);
  }
  /* g is 0, 9/32, 1 at z = -1/2, -1/4, 0, so that the factors are as 9 to 41. */
  kernel_at((solver_kernel){SOLVER_SOBOLEV, 2, 1, 0.0625}, 4, 0);
  EXPECT_AT_MOST(fabsl(w_hat[0] - 0.09L) + fabsl(w_hat[2] - 0.41L), 4 * EPSILON);
}

TEST(are_products_in_either_order)
{
  const solver_kernel kernel = {SOLVER_B_SPLINE, 3};
  const NFFT_INT N[] = {5, 4};
  real first[5], second[4];
  REQUIRE_OK(SOLVER(damping)(kernel, 1, N, NFFT_ORDER_CENTERED, first));
  REQUIRE_OK(SOLVER(damping)(kernel, 1, N + 1, NFFT_ORDER_CENTERED, second));
  REQUIRE_OK(SOLVER(damping)(kernel, 2, N, NFFT_ORDER_FFT, w_hat));
  for (int i = 0; i < 20; i++)
    EXPECT_AT_MOST(fabsl(w_hat[i] - first[(i / 4 + 2) % 5] * second[(i + 2) % 4]), EPSILON);
}

TEST(are_positive_and_add_up_to_one_also_on_the_cross)
{
  for (int i = 0; i < 5 * 12; i++) {
    const solver_kernel kernel = {(solver_kernel_kind)(i % 5), 4, 0.5, 1e-3};
    const int size = i / 5, d = 2 + size % 2, J = size / 2 % 4;
    NFFT_INT count = 1 + size * (size - 8);
    if (size >= 8) {
      REQUIRE_OK(SOLVER(damping)(kernel, 1, &count, NFFT_ORDER_FFT, w_hat));
    } else {
      NSFFT(plan) *plan = NULL;
      REQUIRE_OK(NSFFT(create)(&plan, d, J, 0.1));
      count = plan->N_total;
      NSFFT(destroy)(plan);
      REQUIRE_OK(SOLVER(cross_damping)(kernel, d, J, w_hat));
    }
    wide sum = 0;
    set_case("kernel %d, size %d", kernel.kind, size);
    for (NFFT_INT k = 0; k < count; k++)
      sum += w_hat[k] > 0 ? w_hat[k] : NAN;
    EXPECT_AT_MOST(fabsl((long double)(sum - 1)), 20 * EPSILON);
  }
}

TEST(name_a_bad_kernel)
{
  const solver_kernel bad[] = {
      {(solver_kernel_kind)9}, {SOLVER_B_SPLINE}, {SOLVER_JACKSON, 3}, {SOLVER_SOBOLEV, 2, 1}};
  const char *const words[] = {"kind", "beta", "even", "gamma"};
  for (size_t i = 0; i < COUNT(bad); i++)
    EXPECT_REFUSAL(SOLVER(damping)(bad[i], 1, &(NFFT_INT){8}, 0, w_hat), NFFT_ERROR_ARGUMENT,
                   words[i]);
  EXPECT_REFUSAL(SOLVER(cross_damping)((solver_kernel){0}, 4, 1, w_hat), NFFT_ERROR_ARGUMENT, "d");
}
