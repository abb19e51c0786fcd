/* Fast sums keep their tolerance.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "clouds.h"

#include "support/data.h"
#include "support/instruction_sets.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct choice {
  double tolerance;
  nfft_method method;
  bool gradient;
  nfft_simd simd;
};

struct sums {
  double *f, *gradient;
  fastsum_summary summary;
};

static struct sums run_plan(fastsum_plan *plan, const struct sum_case *sum, struct choice how)
{
  const size_t count = (size_t)(sum->M * sum->width);
  struct sums got = {allocate(count, sizeof(double)),
                     how.gradient ? allocate(count * (size_t)sum->d, sizeof(double)) : NULL};
  REQUIRE_OK(fastsum_set_option(plan, NFFT_OPTION_METHOD, how.method));
  REQUIRE_OK(fastsum_set_option(plan, NFFT_OPTION_GRADIENT, how.gradient));
  REQUIRE_OK(fastsum_set_option(plan, NFFT_OPTION_SIMD, how.simd));
  REQUIRE_OK(fastsum_set_nodes(plan, sum->L, sum->x, sum->M, sum->y));
  const void *alpha = sum->alpha;
  void *f = got.f, *gradient = got.gradient;
  REQUIRE_OK(sum->width == 1
                 ? (gradient ? fastsum_execute_gradient_real(plan, 1, alpha, f, gradient)
                             : fastsum_execute_real(plan, 1, alpha, f))
                 : (gradient ? fastsum_execute_gradient(plan, 1, alpha, f, gradient)
                             : fastsum_execute(plan, 1, alpha, f)));
  REQUIRE_OK(fastsum_get_summary(plan, &got.summary));
  fastsum_destroy(plan);
  return got;
}

static struct sums run_named(const struct sum_case *sum, struct choice how)
{
  const struct named *kernel = sum->data;
  fastsum_plan *plan;
  REQUIRE_OK(fastsum_create(&plan, sum->d, kernel->name, kernel->c, how.tolerance));
  return run_plan(plan, sum, how);
}

static fastsum_summary expect_tolerance(const struct sum_case *sum, struct sums got,
                                        double tolerance)
{
  const struct errors errors = sum_errors(sum, 40, got.f, got.gradient);
  EXPECT_AT_MOST(errors.value, tolerance);
  EXPECT_AT_MOST(errors.gradient, tolerance);
  free(got.f), free(got.gradient);
  return got.summary;
}

static fastsum_summary try_named(struct named kernel, int d, enum cloud shape, NFFT_INT L,
                                 struct choice how)
{
  double *x = make_cloud(shape, d, L), *alpha = random_weights(L);
  const struct sum_case sum = {d, 1, L, L, x, x, alpha, named_kernel, &kernel};
  set_case("%s, c = %g, d = %d, shape %d, tolerance %g%s", kernel.name, kernel.c, d, shape,
           how.tolerance, how.gradient ? ", gradient" : "");
  const fastsum_summary summary = expect_tolerance(&sum, run_named(&sum, how), how.tolerance);
  free(x), free(alpha);
  return summary;
}

/* A parameter at which a kernel has features between the points' spacing and their diameter. */
static struct named kernel_number(int i)
{
  const char *name = fastsum_kernel_name(i);
  const bool waves = strcmp(name, "sinc_kernel") == 0 || strcmp(name, "cosc") == 0;
  const bool poles = strcmp(name, "kcot") == 0 || strcmp(name, "log_sin") == 0;
  return (struct named){name, waves ? 20 : poles ? 1 : 0.1};
}

TEST(direct_sums_are_exact_for_every_kernel_and_instruction_set)
{
  for (nfft_simd simd = NFFT_SIMD_BASELINE; simd <= widest_simd(); simd++)
    for (int i = 0; fastsum_kernel_name(i); i++)
      for (int d = 1; d <= 4; d++)
        (void)try_named(kernel_number(i), d, d % 2 ? CUBE : CLUSTERS, 75 + d,
                        (struct choice){1e-14, NFFT_METHOD_DIRECT, true, simd});
}

TEST(every_kernel_keeps_its_tolerance_on_uniform_and_clustered_points)
{
  int kernels = 0;
  for (; fastsum_kernel_name(kernels); kernels++)
    for (int i = 0; i < 12; i++) {
      const int d = 1 + i % 3;
      const double tolerance = i < 6 ? (d == 3 ? 1e-3 : 1e-5) : (kernels + i) % 2 ? 1e-10 : 1e-7;
      const struct choice how = {tolerance, NFFT_METHOD_GRIDDING, (kernels + i / 2) % 4 == 0};
      EXPECT(try_named(kernel_number(kernels), d, i % 2 ? CLUSTERS : CUBE, 2500, how).levels > 0,
             "summed directly");
    }
  EXPECT(kernels == 15, "%d kernels", kernels);
}

TEST(clusters_get_more_levels_and_few_pairs)
{
  for (int d = 1; d <= 3; d++)
    for (enum cloud shape = CLUSTERS; shape <= PLUMMER; shape++) {
      const struct named kernel = {d == 3   ? "one_over_modulus"
                                   : d == 2 ? "logarithm"
                                            : "one_over_x"};
      const struct choice how = {1e-4, NFFT_METHOD_AUTO, shape == PLUMMER,
                                 (nfft_simd)(d % (int)widest_simd() + 1)};
      const fastsum_summary summary = try_named(kernel, d, shape, 40000, how);
      EXPECT(summary.levels > (d > 1), "%d levels", summary.levels);
      EXPECT_AT_MOST(summary.pairs / 40000, 1500);
      EXPECT_AT_MOST(summary.modes / 40000, 100);
    }
}

TEST(flat_and_coinciding_points_stay_cheap)
{
  for (enum cloud shape = SURFACE; shape < SHAPES; shape++) {
    const fastsum_summary summary = try_named((struct named){"one_over_modulus"}, 3, shape, 20000,
                                              (struct choice){1e-5, 0, true});
    EXPECT_AT_MOST(summary.pairs / 20000, 4000);
  }
}

TEST(smooth_kernels_need_no_near_field_also_in_four_and_five_dimensions)
{
  const struct named kernels[] = {{"gaussian", 1}, {"multiquadric", 2}, {"gaussian", 2}};
  for (size_t i = 0; i < COUNT(kernels); i++) {
    const fastsum_summary summary = try_named(kernels[i], i < 2 ? 4 : 5, CUBE, 3000,
                                              (struct choice){1e-3, NFFT_METHOD_GRIDDING});
    EXPECT(summary.levels > 0 && summary.pairs == 0, "%g pairs", summary.pairs);
  }
}

TEST(a_narrow_kernel_is_cut_off_and_a_fast_wave_is_summed_directly)
{
  const struct choice how = {1e-8};
  EXPECT_AT_MOST(try_named((struct named){"gaussian", 0.01}, 3, CUBE, 20000, how).pairs, 1e6);
  EXPECT(try_named((struct named){"cosc", 3000}, 3, CUBE, 4000, how).levels == 0, "has a grid");
  EXPECT(try_named((struct named){"cosc", 3000}, 1, CUBE, 20000, how).levels > 0, "has no grid");
}

TEST(poles_are_faded_out_or_wrapped_around_or_else_summed_directly)
{
  const struct choice how = {1e-8, NFFT_METHOD_GRIDDING, true};
  for (int i = 0; i < 8; i++) {
    const struct named kernel = {i % 2 ? "kcot" : "log_sin", i < 4 ? 2.5 : i < 6 ? M_PI : 40};
    EXPECT_AT_MOST(try_named(kernel, i < 2 ? 2 : 1, i < 2 ? SURFACE : CUBE, 4000, how).pairs, 2e6);
  }
  EXPECT(try_named((struct named){"log_sin", 5}, 2, CUBE, 2000, how).levels == 0, "has a grid");
}

TEST(empty_space_between_sources_excuses_no_error)
{
  enum {
    L = 4000
  };
  double *x = make_cloud(CUBE, 2, L), *y = make_cloud(CUBE, 2, L), *alpha = random_weights(L);
  for (int k = 0; k < 2 * L; k++)
    x[k] = 0.01 * x[k] + (k % 2 ? k % 4 - 2 : 0), y[k] = 0.01 * y[k] + (k % 2 ? 0 : 0.7);
  for (int i = 0; i < 2; i++) {
    const struct named kernel = {"gaussian", i ? 0.3 : 0.08};
    const struct sum_case sum = {2, 1, L, L, x, y, alpha, named_kernel, &kernel};
    (void)expect_tolerance(&sum, run_named(&sum, (struct choice){1e-6, NFFT_METHOD_GRIDDING}),
                           1e-6);
  }
  /* Nor does wrapping cost a close pair near 0 its digits. */
  x[0] = 1e-15, x[1] = 2e-15;
  const struct sum_case sum = {1, 1, L, L, x, x, alpha, named_kernel, &(struct named){"kcot", 10}};
  (void)expect_tolerance(&sum, run_named(&sum, (struct choice){1e-9, NFFT_METHOD_GRIDDING}), 1e-9);
  free(x), free(y), free(alpha);
}

/* Against the direct sums at all targets, which the first test has checked. */
TEST(random_problems_in_any_units_keep_their_tolerance)
{
  for (int round = 0; round < 60; round++) {
    const int d = 1 + (int)random_below(3), number = (int)random_below(15);
    const enum cloud from = (enum cloud)random_below(SHAPES), to = (enum cloud)random_below(SHAPES);
    const NFFT_INT L = (NFFT_INT)random_logarithmic(300, 12000);
    const bool same = random_one_in(2);
    const NFFT_INT M = same ? L : (NFFT_INT)random_logarithmic(300, 6000);
    double *x = make_cloud(from, d, L), *y = same ? x : make_cloud(to, d, M);
    const double unit = random_one_in(2) ? 1 : random_logarithmic(1e-12, 1e12);
    const double origin = random_one_in(3) ? 100 : 0;
    const double away = random_one_in(4) ? random_logarithmic(0.3, 10) : 0;
    for (NFFT_INT i = 0; !same && i < M * d; i++)
      y[i] = unit * (y[i] + origin + (i % d ? 0 : away));
    for (NFFT_INT i = 0; i < L * d; i++)
      x[i] = unit * (x[i] + origin);
    struct named kernel = kernel_number(number);
    kernel.c = kernel.c < 1 ? unit * random_logarithmic(1e-3, 10)
                            : kernel.c / unit * random_logarithmic(0.05, 1.5);
    const int width = 1 + random_one_in(4);
    double *alpha = random_weights(L * width);
    const struct sum_case sum = {d, width, L, M, x, y, alpha, named_kernel, &kernel};
    const struct choice how = {random_logarithmic(1e-10, 1e-2), NFFT_METHOD_GRIDDING,
                               random_one_in(3)};
    set_case("round %d: %s, c = %g, d = %d, %td of shape %d, %td of shape %d %g away, unit %g, "
             "tolerance %g",
             round, kernel.name, kernel.c, d, L, from, same ? 0 : M, to, away, unit, how.tolerance);
    const struct sums got = run_named(&sum, how);
    const struct sums exact =
        run_named(&sum, (struct choice){0.5, NFFT_METHOD_DIRECT, how.gradient});
    EXPECT_AT_MOST(relative_distance(got.f, exact.f, M * width), how.tolerance);
    if (how.gradient)
      EXPECT_AT_MOST(relative_distance(got.gradient, exact.gradient, M * width * d), how.tolerance);
    free(got.f), free(got.gradient), free(exact.f), free(exact.gradient);
    free(same ? NULL : y), free(x), free(alpha);
  }
}

TEST(kernels_of_the_user_need_not_be_smooth)
{
  for (int i = 0; i < 24; i++) {
    int which = i / 4;
    const int d = 1 + i % 2;
    const struct choice how = {i % 4 < 2 ? 1e-3 : 1e-8, NFFT_METHOD_GRIDDING,
                               i % 3 == 0 && which != 3};
    double *x = make_cloud(i % 3 ? CUBE : CLUSTERS, d, 1200), *alpha = random_weights(1200);
    const struct sum_case sum = {d, 1, 1200, 1200, x, x, alpha, own_kernel, &which};
    fastsum_plan *plan;
    set_case("kernel %d, d = %d, tolerance %g", which, d, how.tolerance);
    REQUIRE_OK(fastsum_create_custom(&plan, d, call_own_kernel, &which, how.tolerance));
    const fastsum_summary summary =
        expect_tolerance(&sum, run_plan(plan, &sum, how), how.tolerance);
    EXPECT(summary.levels > 0 || which % 2, "summed directly");
    free(x), free(alpha);
  }
}

static double energy_of(const char *name, nfft_method method)
{
  enum {
    MOST = 2000
  };
  static double x[3 * MOST], q[MOST];
  NFFT_INT L = 0;
  FILE *file = data_open(data_path(name));
  for (; L < MOST && strcmp(data_word(file), "ATOM") == 0; L++) {
    for (int i = 0; i < 4; i++)
      (void)data_word(file);
    for (int t = 0; t < 3; t++)
      x[3 * L + t] = (double)data_number(file);
    q[L] = (double)data_number(file), (void)data_number(file);
    if (fscanf(file, " ") == EOF || feof(file)) {
      L++;
      break;
    }
  }
  (void)fclose(file);
  const struct named kernel = {"one_over_modulus"};
  const struct sums got = run_named(&(struct sum_case){3, 1, L, L, x, x, q, NULL, &kernel},
                                    (struct choice){1e-12, method});
  long double energy = 0;
  for (NFFT_INT k = 0; k < L; k++)
    energy += q[k] * got.f[k] / 2;
  free(got.f);
  return (double)energy;
}

/* FKBP with DMSO, from the examples of APBS. */
TEST(the_protein_has_its_known_binding_energy)
{
  for (nfft_method method = NFFT_METHOD_GRIDDING; method <= NFFT_METHOD_DIRECT; method++)
    EXPECT_AT_MOST(fabs(energy_of("protein/1d7h-dmso-complex.pqr", method) -
                        energy_of("protein/1d7h-min.pqr", method) -
                        energy_of("protein/dmso-min.pqr", method) + 0.0217266003795),
                   1e-11);
}
