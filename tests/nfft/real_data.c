/* Published answers: NIST's water box, and NFFT 3's sums to 60 digits.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/classic.h"
#include "support/data.h"
#include "support/trial.h"

#include <glob.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
  ATOMS = 300,
  BOX = 20,
  MODES = 11 /* k_t from -5 to 5 covers k.k < 27 */
};

/* SPC/E reference configuration 1. The nodes are the positions, and the period is the box. */
static struct problem read_water(void)
{
  FILE *file = data_open(data_path("water/spce_sample_config_periodic1.xyz"));
  const long double header[] = {ATOMS, 1, BOX, BOX, BOX};
  for (size_t i = 0; i < COUNT(header); i++)
    REQUIRE(data_number(file) == header[i], "another configuration");
  real x[ATOMS][3];
  complex_real charges[ATOMS];
  for (int j = 0; j < ATOMS; j++) {
    data_number(file);
    for (int t = 0; t < 3; t++)
      x[j][t] = (real)data_number(file);
    charges[j] = (real)(*data_word(file) == 'O' ? -0.8476L : 0.4238L);
  }
  (void)fclose(file);
  return problem_from((struct shape){{MODES, MODES, MODES}, ATOMS, .period = BOX}, x[0], NULL,
                      charges);
}

/* Ewald's reciprocal-space sum in kJ/mol, from the structure factors S, with alpha L = 5.6. */
static long double reciprocal_energy(const complex_real *S)
{
  const long double pi = acosl(-1);
  long double sum = 0;
  for (int k0 = -5; k0 <= 5; k0++)
    for (int k1 = -5; k1 <= 5; k1++)
      for (int k2 = -5; k2 <= 5; k2++, S++) {
        const int kk = k0 * k0 + k1 * k1 + k2 * k2;
        if (kk > 0 && kk < 27)
          sum += expl(-pi * pi / (5.6L * 5.6L) * kk) / kk * wide_abs_squared(widen(*S));
      }
  return 1389.3545764438197L / (2 * pi * BOX) * sum;
}

/* The energy is quadratic in S, and the published figure was itself summed in double. */
TEST(the_water_box_has_its_published_energy)
{
  const long double published = 52.13245734204947L;
  struct problem problem = read_water();
  const double tolerances[] = {1e-3, 1e-5, tolerance_limit(3)};
  for (size_t i = 0; i < COUNT(tolerances); i++)
    for (int method = NFFT_METHOD_AUTO; method <= NFFT_METHOD_DIRECT; method++) {
      struct outputs outputs =
          outputs_with(&problem, (struct settings){tolerances[i], .method = method});
      EXPECT_AT_MOST(fabsl(reciprocal_energy(outputs.values[ADJOINT]) / published - 1),
                     2 * tolerances[i] + 1e-14);
      outputs_free(&outputs);
    }
  problem_free(&problem);
}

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
