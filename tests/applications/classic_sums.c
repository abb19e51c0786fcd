/* NFFT 3's fastsum.h and kernels.h.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "clouds.h"

#include <math.h>
#include <nfft3/fastsum.h>
#include <stdlib.h>
#include <string.h>

static const kernel functions[] = {gaussian,
                                   multiquadric,
                                   inverse_multiquadric,
                                   logarithm,
                                   thinplate_spline,
                                   one_over_square,
                                   one_over_modulus,
                                   one_over_x,
                                   inverse_multiquadric3,
                                   sinc_kernel,
                                   cosc,
                                   kcot,
                                   one_over_cube,
                                   log_sin,
                                   laplacian_rbf};

/* Summed as a Taylor series, the derivatives give the kernel and its slope a step away. */
TEST(kernels_have_their_formulas_and_derivatives)
{
  const double places[] = {-0.4, 0.7, 0.01, 0};
  for (size_t i = 0; i < COUNT(functions) * COUNT(places); i++) {
    const struct named named = {fastsum_kernel_name((int)(i / COUNT(places))), 1.3};
    const kernel k = functions[i / COUNT(places)];
    const double x = places[i % COUNT(places)], step = x / 3;
    long double slope, sum[2] = {0}, term = 1;
    for (int der = 0; der < (x == 0 ? 1 : 45); der++) {
      for (int j = 0; j < 2; j++)
        sum[j] += term * creal(k(x, der + j, &named.c));
      term *= step / (long double)(der + 1);
    }
    const long double value = creall(named_kernel((long double)x + step, &slope, &named));
    set_case("%s at %g", named.name, x);
    EXPECT_AT_MOST(fabsl(sum[0] - value), 1e-14 * fabsl(value));
    if (x != 0)
      EXPECT_AT_MOST(fabsl(sum[1] - slope), 1e-13 * fabsl(slope));
  }
}

static void fill(double *to, int d, int count)
{
  double *x = make_cloud(CUBE, d, count);
  for (int i = 0; i < d * count; i++)
    to[i] = x[i] / 4;
  free(x);
}

static double error_of(const fastsum_plan *plan, reference_kernel *exact, const void *data)
{
  const struct sum_case sum = {plan->d, 2,       plan->N_total,         plan->M_total,
                               plan->x, plan->y, (double *)plan->alpha, exact,
                               data};
  return sum_errors(&sum, 20, (double *)plan->f, NULL).value;
}

TEST(a_program_for_nfft_3_gets_its_sums)
{
  for (size_t i = 0; i < COUNT(functions); i++) {
    struct named named = {fastsum_kernel_name((int)i), 0.7};
    const int d = i == 7 || i == 12 ? 1 : 1 + (int)i % 3, count = i % 4 ? 300 : 6000;
    fastsum_plan plan;
    set_case("%s, d = %d", named.name, d);
    fastsum_init_guru(&plan, d, count, count - 7, functions[i], &named.c, STORE_PERMUTATION_X_ALPHA,
                      128, 4, 4, 4.0 / 128, 1.0 / 16);
    fill(plan.x, d, count), fill(plan.y, d, count - 7), fill((double *)plan.alpha, 2, count);
    fastsum_exact(&plan);
    EXPECT_AT_MOST(error_of(&plan, named_kernel, &named), 1e-14);
    fastsum_precompute(&plan);
    fill((double *)plan.alpha, 2, count);
    fastsum_trafo(&plan);
    EXPECT_AT_MOST(error_of(&plan, named_kernel, &named), 1e-9);
    EXPECT(plan.permutation_x_alpha[count - 1] == count - 1 && plan.n == 128, "members");
    fastsum_finalize(&plan);
  }
}

/* Complex, and in one dimension neither even nor odd. */
static C skewed(R x, int der, const R *param)
{
  return der == 0 && x != 0 ? cexp(I * param[0] * x + x) * log(fabs(x)) : 0;
}

static long double complex exactly_skewed(long double x, long double *slope, const void *param)
{
  *slope = 0;
  return x != 0 ? cexpl(I * *(const R *)param * x + x) * logl(fabsl(x)) : 0;
}

TEST(a_complex_kernel_of_no_parity_works_in_a_moved_plan_with_new_targets)
{
  for (int d = 1; d <= 2; d++) {
    R param = 9;
    fastsum_plan first, plan;
    fastsum_init_guru_kernel(&first, d, skewed, &param, NEARFIELD_BOXES, 64, 4, 0.05, 0.05);
    fastsum_init_guru_source_nodes(&first, 3000, 128, 3);
    fill(first.x, d, 3000), fill((double *)first.alpha, 2, 3000);
    fastsum_precompute_source_nodes(&first);
    plan = first, memset(&first, 0, sizeof first);
    for (int M = 1; M < 3000; M *= 50) {
      fastsum_init_guru_target_nodes(&plan, M, 128, 3);
      fill(plan.y, d, M);
      fastsum_precompute_target_nodes(&plan);
      fastsum_trafo(&plan);
      EXPECT_AT_MOST(error_of(&plan, exactly_skewed, &param), 1e-7);
      fastsum_finalize_target_nodes(&plan);
    }
    fastsum_summary summary;
    REQUIRE_OK(fastsum_get_summary(&plan, &summary));
    EXPECT(summary.patches >= 6 - 2 * d, "%td patches", summary.patches);
    fastsum_finalize_source_nodes(&plan), fastsum_finalize_kernel(&plan), fastsum_finalize(&first);
  }
}

/* The figures are NFFT 3.5.3's. The first is 35/16 over a, the start of a binomial series. */
TEST(the_regularised_kernel_and_the_cubic_are_those_of_nfft_3)
{
  const double x[] = {0, -0.03, 0.2, 0.42, -0.47, 0.7};
  const double even[] = {21.875, 20.01028437, 5, 2.375168, 2.034435441, 2};
  const double odd[] = {0, -10.475013, 5, 2.30848, -0.2865074414, 0};
  for (size_t i = 0; i < COUNT(x); i++) {
    EXPECT_AT_MOST(cabs(regkern(one_over_modulus, x[i], 4, NULL, 0.1, 0.1) - even[i]), 1e-8);
    EXPECT_AT_MOST(cabs(regkern(one_over_x, x[i], 4, NULL, 0.1, 0.1) - odd[i]), 1e-8);
  }
  C table[13];
  for (int j = 0; j < 13; j++)
    table[j] = cos(j * 0.9) + j * j * j * I;
  EXPECT_AT_MOST(fabs(creal(kubintkern(0.004, table, 10, 0.1)) - 0.9234215451), 1e-9);
  EXPECT_AT_MOST(fabs(cimag(kubintkern(-0.037, table, 10, 0.1)) - 3.7 * 3.7 * 3.7), 1e-12);
}
