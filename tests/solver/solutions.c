/* What solve finds, against dense solutions.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "solver/inverse.h"
#include "support/random.h"

#include <math.h>

typedef SOLVER(options) options;

static const struct outline tall[] = {{REAL_VALUES, {{13}, .M = 30}},
                                      {REAL_VALUES, {{3, 4}, .M = 36, .order = NFFT_ORDER_FFT}},
                                      {COSINES, {{4, 3}, .M = 36}},
                                      {SINES, {{20}, .M = 45}},
                                      {SCATTERED, {{12}, .M = 30}, .L = 12},
                                      {CROSS, {{1, 1}, .M = 36}, .J = 0},
                                      {SPHERE, {{1, 1}, .M = 50}, .J = 1},
                                      {ROTATIONS, {{1, 1, 1}, .M = 60}, .J = 1}};
static const struct outline flat[] = {{REAL_VALUES, {{31}, .M = 12}},
                                      {REAL_VALUES, {{6, 5}, .M = 9, .sign = 1}},
                                      {COSINES, {{7, 6}, .M = 16}},
                                      {SCATTERED, {{25}, .M = 10}, .L = 25},
                                      {CROSS, {{1, 1}, .M = 4}, .J = 1}};

TEST(least_squares_by_every_method)
{
  for (size_t i = 0; i < COUNT(tall); i++) {
    struct inverse p = inverse_make(tall[i], true);
    for (solver_method method = SOLVER_AUTO; method <= SOLVER_CGNR; method++) {
      const options asked = {method, p.w, i % 2 ? p.w_hat : NULL};
      EXPECT(check_solve(&p, asked, SOLVED).stop == SOLVER_MINIMUM, "another stop");
    }
    inverse_free(&p);
  }
}

TEST(least_norm_by_every_method_and_from_a_start)
{
  for (size_t i = 0; i <= COUNT(flat); i++) {
    struct inverse p = inverse_make(flat[i % COUNT(flat)], i < COUNT(flat));
    for (solver_method method = SOLVER_AUTO; method <= SOLVER_CGNE; method++) {
      p.f_hat[0] += 1;
      const options asked = {method, i % 2 ? p.w : NULL, p.w_hat, .has_start = method % 2 == 0};
      EXPECT(check_solve(&p, asked, SOLVED).stop == SOLVER_SAMPLES_MET, "another stop");
    }
    inverse_free(&p);
  }
}

/* The thesis's problems (5.6) and (5.15). */
TEST(with_unpenalised_and_held_coefficients)
{
  for (size_t i = 0; i < 6; i++) {
    struct inverse p = inverse_make(i < 3 ? tall[i] : flat[i - 3], true);
    p.w_hat[1] = p.w_hat[p.map.N_total / 2] = INFINITY, p.w_hat[3] = 0, p.w_hat[4] = 1e-3F;
    const real held = p.f_hat[3 * p.columns / p.map.N_total];
    check_solve(&p, (options){SOLVER_AUTO, p.w, p.w_hat, 2, .has_start = 1}, SOLVED);
    check_solve(&p, (options){SOLVER_LANDWEBER, p.w, p.w_hat, 4, .has_start = 1}, SOLVED);
    EXPECT(p.f_hat[3 * p.columns / p.map.N_total] == held, "a held coefficient moved");
    p.w_hat[4] = 0.3F;
    check_solve(&p, (options){SOLVER_AUTO, p.w, p.w_hat}, SOLVED);
    if (i >= 3)
      check_solve(&p, (options){SOLVER_CGNE, NULL, p.w_hat}, SOLVED);
    inverse_free(&p);
  }
}

TEST(the_toeplitz_form_for_any_sizes_and_order)
{
  const struct shape shapes[] = {
      {{2}, .M = 5},     {{13}, .M = 30, .order = NFFT_ORDER_FFT},       {{14}, .M = 30, .sign = 1},
      {{3, 4}, .M = 36}, {{1, 4, 1}, .M = 125, .order = NFFT_ORDER_FFT}, {{2, 3, 2}, .M = 64}};
  for (size_t i = 0; i < COUNT(shapes) - BY_PRECISION(0, 0, 1); i++) {
    struct inverse p = inverse_make((struct outline){REAL_VALUES, shapes[i]}, true);
    const options asked = {SOLVER_TOEPLITZ, p.w, p.w_hat, (double)(i % 2)};
    const solver_report report = check_solve(&p, asked, SOLVED);
    EXPECT(report.method == SOLVER_TOEPLITZ, "another method ran");
    inverse_free(&p);
  }
}

static int applications;

static nfft_status counted(const SOLVER(map) *map, const void *f_hat, void *f)
{
  applications++;
  return NFFT(execute)(map->context, 1, f_hat, f);
}

/* A wrong form would only cost steps, since the map itself has the last word. */
TEST(the_toeplitz_form_is_chosen_for_many_nodes_and_spares_the_map)
{
  const struct shape shapes[] = {
      {{BY_PRECISION(40000, 40000, 400)}, .M = BY_PRECISION(400000, 400000, 4000)},
      {{40, 9}, .M = 5000},
      {{5, 6, 7}, .M = 3000, .order = NFFT_ORDER_FFT}};
  for (size_t i = 0; i < COUNT(shapes); i++) {
    struct problem problem = problem_make(shapes[i]);
    plan_type *plan = plan_make(&problem, GRIDDING(FINE_TOLERANCE));
    struct outputs samples = outputs_of(plan, &problem);
    SOLVER(map) map = NFFT(as_map)(plan);
    map.apply = counted, applications = 0;
    complex_real *f_hat = samples.values[ADJOINT];
    solver_report report;
    REQUIRE_OK(SOLVER(solve)(map, NULL, 1, samples.values[FORWARD], f_hat, &report));
    EXPECT(report.method == SOLVER_TOEPLITZ && report.steps > 10 && applications <= 9,
           "method %d, %td steps, %d transforms", report.method, report.steps, applications);
    for (NFFT_INT k = 0; k < problem.N_total; k++)
      f_hat[k] -= problem.input[FORWARD][k];
    EXPECT_AT_MOST(l2_norm(f_hat, problem.N_total),
                   SOLVED * l2_norm(problem.input[FORWARD], problem.N_total));
    outputs_free(&samples);
    NFFT(destroy)(plan);
    problem_free(&problem);
  }
}

TEST(a_batch_is_its_vectors_at_any_scale)
{
  struct inverse p = inverse_make(tall[0], true);
  const real scales[] = {1, 0, MATH(ldexp)(1, BY_PRECISION(100, 900, 9000)),
                         MATH(ldexp)(1, -BY_PRECISION(90, 900, 9000))};
  real y[4][60], f_hat[4][26];
  solver_report reports[4];
  for (int i = 0; i < 4 * 60; i++)
    y[i / 60][i % 60] = scales[i / 60] * p.y[i % 60];
  const options asked = {SOLVER_CGNR};
  check_solve(&p, asked, SOLVED);
  REQUIRE_OK(SOLVER(solve)(p.map, &asked, 4, y, f_hat, reports));
  for (int i = 0; i < 4 * 26; i++)
    EXPECT(f_hat[i / 26][i % 26] == scales[i / 26] * p.f_hat[i % 26], "number %d differs", i);
  EXPECT(reports[3].vector == 3 && reports[1].steps == 0 && reports[1].residual == 0, "reports");
  inverse_free(&p);
}

TEST(random_regularised_problems)
{
  for (int round = 0; round < BY_PRECISION(150, 150, 12); round++) {
    struct outline outline = {(enum family)random_below(SINES + 1), {{2 + random_below(14)}}};
    outline.shape.M = 1 + random_below(30);
    struct inverse p = inverse_make(outline, !random_one_in(3));
    check_solve(&p,
                (options){random_one_in(2) ? SOLVER_AUTO : SOLVER_CGNR,
                          random_one_in(2) ? p.w : NULL, random_one_in(2) ? p.w_hat : NULL,
                          random_logarithmic(2, 100), .has_start = random_one_in(2)},
                SOLVED);
    inverse_free(&p);
  }
}

/* Jittered nodes would alias the frequencies, so these are random. */
TEST(sparse_coefficients_from_few_samples)
{
  enum {
    N = 256,
    M = 100
  };
  for (int round = 0; round < 4; round++) {
    struct task task =
        task_make((struct outline){round % 2 ? COSINES : REAL_VALUES, {{N}, .M = M}});
    const struct relative r = relative_make(&task, AUTOMATIC(FINE_TOLERANCE));
    const SOLVER(map) map = round % 2 ? NFCT(as_map)(r.plan) : NFFT(as_map)(r.plan);
    const int parts = 2 - round % 2, S = round < 2 ? 7 : 2;
    real truth[2 * N] = {0}, y[2 * M], found[2 * N];
    for (NFFT_INT i = 0; i < S; i++) {
      const NFFT_INT k = 1 + 36 * i + random_below(30);
      truth[parts * k] = 1, truth[parts * k + parts - 1] += (real)(0.2 * random_centered());
    }
    REQUIRE_OK(map.apply(&map, truth, y));
    options asked = {round < 2 ? SOLVER_PURSUIT : SOLVER_THRESHOLDING, .tolerance = SOLVED,
                     .sparsity = 30};
    solver_report report;
    REQUIRE_OK(SOLVER(solve)(map, &asked, 1, y, found, &report));
    EXPECT(report.stop == SOLVER_SAMPLES_MET && report.steps <= S + 3, "%td steps", report.steps);
    for (int k = 0; k < parts * N; k++)
      EXPECT_AT_MOST(fabsl(found[k] - truth[k]), SOLVED);

    asked.sparsity = 1;
    REQUIRE_OK(SOLVER(solve)(map, &asked, 1, y, found, &report));
    int used = 0;
    for (int k = 0; k < parts * N; k++)
      used += found[k] != 0;
    EXPECT(report.stop == SOLVER_SPARSITY && used == parts, "%d numbers are not 0", used);
    relative_destroy(r);
    task_free(&task);
  }
}
