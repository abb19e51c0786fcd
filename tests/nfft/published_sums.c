/* NFFT 3's sums to 60 digits.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/classic.h"
#include "support/data.h"
#include "support/trial.h"

#include <glob.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static real *read_reals(FILE *file, NFFT_INT count)
{
  real *values = allocate(count, sizeof *values);
  for (NFFT_INT i = 0; i < count; i++)
    values[i] = (real)data_number(file);
  return values;
}

/* d, N, M, the nodes, f_hat and f. One of the last two is the other's transform. */
static struct problem read_sums(const char *path)
{
  FILE *file = data_open(path);
  struct shape shape = {0};
  const int d = (int)data_number(file);
  REQUIRE(d >= 1 && d <= MAX_DIMENSION, "%s has d = %d", path, d);
  NFFT_INT N_total = 1;
  for (int t = 0; t < d; t++) {
    shape.N[t] = (NFFT_INT)data_number(file);
    N_total *= shape.N[t];
  }
  shape.M = (NFFT_INT)data_number(file);
  real *x = read_reals(file, d * shape.M);
  real *f_hat = read_reals(file, 2 * N_total);
  real *f = read_reals(file, 2 * shape.M);
  (void)fclose(file);
  const struct problem problem = problem_from(shape, x, (complex_real *)f_hat, (complex_real *)f);
  free(x);
  free(f_hat);
  free(f);
  return problem;
}

/* Reading moves a node by up to EPSILON / 8, and so a phase by pi N_t times that. */
static double reading_error(const struct problem *problem)
{
  double error = EPSILON;
  for (int t = 0; t < problem->d; t++)
    error += M_PI * (double)problem->shape.N[t] * EPSILON / 8;
  return error;
}

static void check_sums(const char *path)
{
  const enum direction direction = strstr(strrchr(path, '/'), "adjoint") ? ADJOINT : FORWARD;
  struct problem problem = read_sums(path);
  const complex_real *published = problem.input[!direction];
  const NFFT_INT length = output_length(&problem, direction);
  struct sample truth = sample_draw(
      length, length, l2_norm(problem.input[direction], input_length(&problem, direction)));
  for (NFFT_INT i = 0; i < length; i++)
    truth.value[i] = widen(published[i]);

  set_case("the tests' own sums for %s", path);
  EXPECT_AT_MOST(problem_error(&problem, direction, published), reading_error(&problem));

  const double limit = tolerance_limit(problem.d);
  const struct settings settings[] = {GRIDDING(1e-4), GRIDDING(limit), DIRECT(limit)};
  for (size_t i = 0; i < COUNT(settings); i++) {
    struct outputs outputs = outputs_with(&problem, settings[i]);
    const double error = sample_error(&truth, outputs.values[direction]);
    EXPECT(error <= settings[i].tolerance + reading_error(&problem), "%s: error %.3g", path, error);
    outputs_free(&outputs);
  }
  plan_type classic;
  classic_default(&classic, &problem);
  for (int direct = 0; direct <= 1; direct++) {
    const double error = sample_error(&truth, classic_run(&classic, &problem, direction, direct));
    EXPECT(error <= limit + reading_error(&problem), "%s: classic error %.3g", path, error);
  }
  NFFT(finalize)(&classic);
  sample_free(&truth);
  problem_free(&problem);
}

TEST(every_reference_sum_of_nfft_3)
{
  glob_t files;
  REQUIRE(glob(data_path("reference-sums/nfft_*.txt"), 0, NULL, &files) == 0, "there are no files");
  for (size_t i = 0; i < files.gl_pathc; i++)
    check_sums(files.gl_pathv[i]);
  globfree(&files);
}
