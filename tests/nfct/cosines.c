/* The checked cosine and sine transforms.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/data.h"
#include "support/refusal.h"
#include "support/relatives.h"

#include <glob.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

TEST(keep_the_tolerance_in_every_shape)
{
  const struct shape shapes[] = {
      {{300}, .M = 500},       {{BY_PRECISION(70000, 70000, 5000)}, .M = 200},
      {{40, 33}, .M = 1500},   {{17, 64}, .M = 300, .period = 6.25, .layout = OUTSIDE},
      {{30, 1, 21}, .M = 200}, {{12, 9, 14}, .M = 400},
      {{5, 4, 6, 5}, .M = 30}, {{20, 20}, .M = 0},
      {{20, 20}, .M = 1},
  };
  for (size_t i = 0; i < COUNT(shapes); i++)
    check_outlines((struct outline[]){{COSINES, shapes[i]}, {SINES, shapes[i]}}, 2);
}

TEST(every_small_size)
{
  for (enum family family = COSINES; family <= SINES; family++)
    for (NFFT_INT N = 1; N <= 20; N++) {
      check_outlines(&(struct outline){family, {{N}, .M = 25}}, 1);
      check_outline((struct outline){family, {{N, 21 - N}, .M = 25}}, GRIDDING(1e-4));
    }
}

TEST(every_layout_of_nodes)
{
  for (enum layout layout = UNIFORM; layout < LAYOUT_COUNT; layout++)
    for (enum family family = COSINES; family <= SINES; family++) {
      check_outline((struct outline){family, {{64}, 200, layout}}, GRIDDING(FINE_TOLERANCE));
      check_outline((struct outline){family, {{16, 12}, 200, layout}}, GRIDDING(1e-4));
    }
}

/* Sines need no signs there, and a plan that had none must get them. */
TEST(nodes_in_the_first_half_period_and_then_outside)
{
  struct task inside =
      task_make((struct outline){SINES, {{24, 20}, 500, .period = 2}, .x_centre = 1});
  struct task anywhere = task_make((struct outline){SINES, {{24, 20}, 500, .period = 2}});
  for (int i = 0; i < 1000; i++)
    inside.x[i] /= 2;
  const struct relative r = relative_make(&inside, GRIDDING(1e-4));
  check_relative(r, &inside, 1e-4);
  REQUIRE_OK(relative_set_nodes(r, &anywhere));
  check_relative(r, &anywhere, 1e-4);
  relative_destroy(r);
  task_free(&inside);
  task_free(&anywhere);
}

TEST(the_finest_tolerance_and_the_papers_windows)
{
  for (enum family family = COSINES; family <= SINES; family++) {
    check_outline((struct outline){family, {{200}, .M = 300}}, GRIDDING(tolerance_limit(1)));
    check_outline((struct outline){family, {{30, 24}, .M = 300}}, GRIDDING(tolerance_limit(2)));
    const struct outline outline = {family, {{14, 11}, .M = 40}};
    for (nfft_window window = NFFT_WINDOW_KAISER_BESSEL; window <= NFFT_WINDOW_SINC_POWER; window++)
      check_outline(outline, (struct settings){1e-3, .window = window});
    for (int source = NFFT_SOURCE_EVALUATED; source <= NFFT_SOURCE_STORED_GAUSSIAN; source++)
      check_outline(outline, (struct settings){1e-3, .source = source});
  }
}

TEST(sizes_and_options_that_do_not_apply_are_named)
{
  NFST(plan) *plan = NULL;
  EXPECT_REFUSAL(NFST(create)(&plan, 2, (NFFT_INT[]){4, 0}, 1e-3), NFFT_ERROR_ARGUMENT, "N 1");
  EXPECT_REFUSAL(NFST(create)(&plan, 0, (NFFT_INT[]){4}, 1e-3), NFFT_ERROR_ARGUMENT, "d");
  REQUIRE_OK(NFST(create)(&plan, 2, (NFFT_INT[]){4, 6}, 1e-3));
  EXPECT(plan->N_total == 15, "N_total is %td", plan->N_total);
  EXPECT_REFUSAL(NFST(set_option)(plan, NFFT_OPTION_SIGN, 1), NFFT_ERROR_ARGUMENT, "sign nfst");
  REQUIRE_OK(NFST(set_option)(plan, NFFT_OPTION_OVERSAMPLING, 0.5));
  EXPECT_REFUSAL(NFST(set_nodes)(plan, 1, (real[]){0.1F, 0.2F}), NFFT_ERROR_ARGUMENT,
                 "oversampling");
  NFST(destroy)(plan);
}

/* d, N, M, the nodes, f_hat and f. One of the last two is the other's transform. Reading moves a
 * node by up to EPSILON / 8, and so a phase by pi N_t EPSILON / 4. */
static struct task read_sums(const char *path, double *reading_error)
{
  FILE *file = data_open(path);
  struct outline outline = {strstr(strrchr(path, '/'), "nfst") ? SINES : COSINES};
  const int d = (int)data_number(file);
  REQUIRE(d >= 1 && d <= MAX_DIMENSION, "%s has d = %d", path, d);
  *reading_error = EPSILON;
  for (int t = 0; t < d; t++) {
    outline.shape.N[t] = (NFFT_INT)data_number(file);
    *reading_error += M_PI * (double)outline.shape.N[t] * EPSILON / 4;
  }
  outline.shape.M = (NFFT_INT)data_number(file);
  struct task task = task_make(outline);
  for (NFFT_INT i = 0; i < d * outline.shape.M; i++)
    task.x[i] = (real)data_number(file);
  for (int direction = FORWARD; direction <= ADJOINT; direction++)
    for (NFFT_INT i = 0; i < task.length[direction]; i++)
      task.input[direction][i] = (real)data_number(file);
  (void)fclose(file);
  return task;
}

static void check_sums(const char *path)
{
  const enum direction direction = strstr(strrchr(path, '/'), "adjoint") ? ADJOINT : FORWARD;
  double reading_error = 0;
  struct task task = read_sums(path, &reading_error);
  const NFFT_INT length = task.length[!direction];
  set_case("the tests' own sums for %s", path);
  EXPECT_AT_MOST(task_error(&task, direction, task.input[!direction]), reading_error);
  struct sample truth = sample_draw(length, length, task.truth[direction].input_norm);
  for (NFFT_INT i = 0; i < length; i++)
    truth.value[i] = widen(task.input[!direction][i]);

  const double limit = tolerance_limit(task.d);
  const struct settings settings[] = {GRIDDING(1e-4), GRIDDING(limit), DIRECT(limit)};
  for (size_t i = 0; i < COUNT(settings); i++) {
    const struct relative r = relative_make(&task, settings[i]);
    complex_real *output = relative_output(r, &task, direction, 1, task.input[direction]);
    const double error = sample_error(&truth, output);
    EXPECT(error <= settings[i].tolerance + reading_error, "%s: error %.3g", path, error);
    free(output);
    relative_destroy(r);
  }
  sample_free(&truth);
  task_free(&task);
}

TEST(every_reference_sum_of_nfft_3)
{
  glob_t files;
  REQUIRE(glob(data_path("reference-sums/nf[cs]t_*.txt"), 0, NULL, &files) == 0,
          "there are no files");
  for (size_t i = 0; i < files.gl_pathc; i++)
    check_sums(files.gl_pathv[i]);
  globfree(&files);
}
