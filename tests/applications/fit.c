/* Fits to known functions, and to the glacier.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "handles.h"

#include "support/data.h"
#include "support/random.h"
#include "support/refusal.h"

#include <math.h>
#include <nfft3_applications.h>

enum {
  MOST = 8345
};

static double x[3 * MOST], y[MOST];

/* Not periodic, and far from the origin in unlike units. */
static double place(int t, double u)
{
  return t == 0 ? 2459000 + 10 * u : t == 1 ? 1e-6 * u : -300 * u;
}

static void sample(int d, NFFT_INT M, double noise)
{
  for (NFFT_INT j = 0; j < M; j++) {
    y[j] = 1e4 + noise * sqrt(12) * (double)random_centered();
    for (int t = 0; t < d; t++) {
      const double u = (double)random_centered();
      x[d * j + t] = place(t, u), y[j] += exp(u) * sin(5 * u + t);
    }
  }
}

TEST(smooth_functions_are_found_with_and_without_noise)
{
  for (int i = 0; i < 6; i++) {
    const int d = 1 + i / 2;
    const NFFT_INT M = 800 * (NFFT_INT)d, N = d == 1 ? 200 : d == 2 ? 40 : 12;
    const double noise = i % 2 * 0.2;
    nfft_fit *fit = NULL;
    nfft_fit_report report;
    set_case("d %d, noise %g", d, noise);
    sample(d, M, noise);
    REQUIRE_OK(nfft_fit_create(&fit, d, (NFFT_INT[]){N, N, N}, M, x, y,
                               &(nfft_fit_options){.hold_out = 0.25}, &report));
    EXPECT(report.held_out == M / 4, "%td are held out", report.held_out);
    EXPECT_AT_MOST(fabs(report.hold_out_rms - noise), noise > 0 ? 0.03 : 0.01);
    double values[500], error = 0;
    sample(d, 500, 0);
    REQUIRE_OK(nfft_fit_evaluate(fit, 500, x, values));
    for (int j = 0; j < 500; j++)
      error += pow(values[j] - y[j], 2) / 500;
    EXPECT_AT_MOST(sqrt(error), noise > 0 ? noise * (0.1 + 0.1 * d) : 0.01);
    nfft_fit_destroy(fit);
  }
}

TEST(a_plane_is_met_on_the_grid_and_held_beyond_the_margin)
{
  const double corners[] = {0, 0, 8, 0, 0, 1, 8, 1, 4, 0.5, 2, 0.25};
  double grid[3][2];
  for (NFFT_INT j = 0; j < 6; j++)
    y[j] = corners[2 * j] + 10 * corners[2 * j + 1];
  nfft_fit *fit = NULL;
  REQUIRE_OK(nfft_fit_create(&fit, 2, (NFFT_INT[]){8, 8}, 6, corners, y, NULL, NULL));
  REQUIRE_OK(nfft_fit_evaluate_grid(fit, (NFFT_INT[]){3, 2}, grid[0]));
  for (int i = 0; i < 3; i++)
    EXPECT_AT_MOST(fabs(grid[i][0] - 4 * i) + fabs(grid[i][1] - 4 * i - 10), 1e-4);
  EXPECT_REFUSAL(nfft_fit_evaluate(fit, 1, (double[]){1e9, 0}, y), NFFT_WARNING_ACCURACY,
                 "outside");
  EXPECT_AT_MOST(fabs(y[0] - 9), 1e-4);
  nfft_fit_destroy(fit);
}

/* The header defines the smoothing by this. */
TEST(a_wave_as_long_as_the_smoothing_is_halved)
{
  for (int j = 0; j <= 1000; j++)
    x[j] = j, y[j] = cos(2 * M_PI * j / 100);
  nfft_fit *fit = NULL;
  REQUIRE_OK(nfft_fit_create(&fit, 1, &(NFFT_INT){200}, 1001, x, y,
                             &(nfft_fit_options){.smoothing = 20}, NULL));
  REQUIRE_OK(nfft_fit_evaluate(fit, 1, &(double){500}, y));
  EXPECT_AT_MOST(fabs(y[0] - 0.5), 0.01);
  nfft_fit_destroy(fit);
}

static int cancel(void *context, double done)
{
  (void)context;
  return done > 0.1;
}

TEST(bad_data_are_named_and_a_fit_can_be_cancelled)
{
  const NFFT_INT N[] = {16, 16};
  nfft_fit *fit = NULL;
  sample(2, 100, 0);
  EXPECT_REFUSAL(
      nfft_fit_create(&fit, 2, N, 100, x, y, &(nfft_fit_options){.progress = cancel}, NULL),
      NFFT_WARNING_CONVERGENCE, "cancelled");
  nfft_fit_destroy(fit);
  EXPECT_REFUSAL(nfft_fit_create(&fit, 4, N, 100, x, y, NULL, NULL), NFFT_ERROR_ARGUMENT, "d 3");
  EXPECT_REFUSAL(nfft_fit_create(&fit, 2, N, 4, x, y, NULL, NULL), NFFT_ERROR_ARGUMENT, "few 5");
  y[70] = NAN;
  EXPECT_REFUSAL(nfft_fit_create(&fit, 2, N, 100, x, y, NULL, NULL), NFFT_ERROR_ARGUMENT,
                 "y 70 NaN");
  for (int j = 0; j < 50; j++)
    x[2 * j + 1] = 3;
  EXPECT_REFUSAL(nfft_fit_create(&fit, 2, N, 50, x, y, NULL, NULL), NFFT_ERROR_ARGUMENT,
                 "coordinate 1 constant");
  EXPECT(!fit, "*fit is not NULL");
}

static void configure(nfft_fitter *fitter, nfft_fit_options options)
{
  SET(nfft_fitter, fitter, NFFT_FIT_OPTION_SMOOTHING, options.smoothing);
  SET(nfft_fitter, fitter, NFFT_FIT_OPTION_HOLD_OUT, options.hold_out);
  SET(nfft_fitter, fitter, NFFT_FIT_OPTION_TOLERANCE, options.tolerance);
}

static void expect_results(const nfft_fitter *fitter, int d, const nfft_fit_report *report)
{
  const double wanted[] = {report->smoothing, report->rms, report->hold_out_rms,
                           (double)report->held_out, (double)report->steps};
  double low[3], high[3];
  for (nfft_fit_result result = 0; result < COUNT(wanted); result++)
    EXPECT(READ(nfft_fitter_get_result, fitter, result) == wanted[result], "result %d", result);
  REQUIRE_OK(nfft_fitter_get_bounds(fitter, low, high));
  EXPECT(same_numbers(low, report->low, d) && same_numbers(high, report->high, d), "the bounds");
}

TEST(a_fitter_finds_the_function_and_has_the_bits_of_one_call)
{
  const NFFT_INT N[] = {40, 40}, n[] = {20, 25};
  const nfft_fit_options ways[] = {{.hold_out = 0.2}, {.smoothing = 2, .tolerance = 1e-6}};
  for (int d = 1; d <= 2; d++) {
    nfft_fitter *fitter = NULL;
    REQUIRE_OK(nfft_fitter_create(&fitter, d, N));
    for (size_t i = 0; i < COUNT(ways); i++) {
      const NFFT_INT M = 1600 + 100 * (NFFT_INT)i;
      double values[2][500], error = 0;
      nfft_fit *fit = NULL;
      nfft_fit_report report;
      set_case("d %d, way %zu", d, i);
      sample(d, M, 0);
      REQUIRE_OK(nfft_fit_create(&fit, d, N, M, x, y, ways + i, &report));
      REQUIRE_OK(nfft_fitter_set_points(fitter, M, x));
      x[0] = NAN; /* the fitter has a copy */
      configure(fitter, ways[i]);
      REQUIRE_OK(nfft_fitter_execute(fitter, y));
      expect_results(fitter, d, &report);
      sample(d, 500, 0);
      REQUIRE_OK(nfft_fitter_evaluate(fitter, 500, x, values[0]));
      for (int j = 0; j < 500; j++)
        error += pow(values[0][j] - y[j], 2) / 500;
      EXPECT_AT_MOST(sqrt(error), 0.01);
      REQUIRE_OK(nfft_fitter_evaluate_grid(fitter, n, values[0]));
      REQUIRE_OK(nfft_fit_evaluate_grid(fit, n, values[1]));
      EXPECT(same_numbers(values[0], values[1], d == 1 ? 20 : 500), "the grids differ");
      nfft_fit_destroy(fit);
    }
    nfft_fitter_destroy(fitter);
  }
}

/* The harmonics (0, 0) and (1, 0) are (4 pi)^(-1/2) and (3 / (4 pi))^(1/2) cos theta. */
static void sample_sphere(NFFT_INT M)
{
  for (NFFT_INT j = 0; j < M; j++) {
    const double theta = acos(2 * (double)random_centered()),
                 phi = 2 * M_PI * (double)random_centered();
    x[2 * j] = theta, x[2 * j + 1] = phi;
    y[j] = 5 + 2 * cos(theta) + pow(sin(theta), 2) * sin(2 * phi + 1);
  }
}

TEST(a_fitter_on_the_sphere_finds_its_harmonics)
{
  const nfft_fit_options options = {.smoothing = 1e-4, .hold_out = 0.1, .tolerance = 1e-10};
  double coefficients[2][25], values[50];
  nfft_fitter *fitter = NULL;
  nfft_fit_report report;
  sample_sphere(400);
  REQUIRE_OK(nfft_fitter_create_on_sphere(&fitter, 4));
  configure(fitter, options);
  REQUIRE_OK(nfft_fitter_set_points(fitter, 400, x));
  REQUIRE_OK(nfft_fitter_execute(fitter, y));
  REQUIRE_OK(nfft_fitter_get_coefficients(fitter, coefficients[0]));
  EXPECT_AT_MOST(fabs(coefficients[0][0] - 5 * sqrt(4 * M_PI)), 1e-6);
  EXPECT_AT_MOST(fabs(coefficients[0][2] - 2 * sqrt(4 * M_PI / 3)), 1e-6);
  REQUIRE_OK(nfft_sphere_fit(4, 400, x, y, &options, coefficients[1], &report));
  EXPECT(same_numbers(coefficients[0], coefficients[1], 25), "the coefficients differ");
  expect_results(fitter, 2, &report);

  sample_sphere(50);
  REFUSES(nfft_fitter_set_points(fitter, 5, (double[10]){[8] = 4}), "theta 4 range");
  REFUSES(nfft_fitter_execute(fitter, (double[400]){0}), "constant");
  REFUSES(nfft_fitter_evaluate_grid(fitter, (NFFT_INT[]){2, 2}, values), "sphere grid");
  REFUSES(nfft_fitter_evaluate(fitter, 1, (double[]){4, 0}, values), "theta");
  REFUSES(nfft_fitter_evaluate(fitter, 1, x, NULL), "y NULL");
  REQUIRE_OK(nfft_fitter_evaluate(fitter, 0, NULL, NULL));
  REQUIRE_OK(nfft_fitter_evaluate(fitter, 50, x, values));
  for (int j = 0; j < 50; j++)
    EXPECT_AT_MOST(fabs(values[j] - y[j]), 1e-6);
  nfft_fitter_destroy(fitter);
}

TEST(a_fitter_refuses_bad_settings_and_keeps_its_fit)
{
  double value = 0, line[] = {1, 3, 5, 7, 9};
  nfft_fitter *fitter = (nfft_fitter *)&value;
  REFUSES(nfft_fitter_create(&fitter, 1, &(NFFT_INT){1}), "N 2");
  EXPECT(!fitter, "fitter is not NULL");
  REFUSES(nfft_fitter_create_on_sphere(&fitter, -1), "N");
  REFUSES(nfft_fitter_create_on_sphere(NULL, 1), "fitter NULL");
  REQUIRE_OK(nfft_fitter_create(&fitter, 1, &(NFFT_INT){8}));
  IS_NOT_READY(nfft_fitter_execute(fitter, line), "points");
  IS_NOT_READY(nfft_fitter_evaluate(fitter, 1, line, &value), "before");
  IS_NOT_READY(nfft_fitter_get_result(fitter, NFFT_FIT_RESULT_RMS, &value), "before");
  REQUIRE_OK(nfft_fitter_set_points(fitter, 5, (double[]){0, 1, 2, 3, 4}));

  REFUSES(nfft_fitter_set_points(fitter, 3, line), "M 3");
  REFUSES(nfft_fitter_set_points(fitter, 4, (double[]){0, 1, NAN, 3}), "x 2 NaN");
  REFUSES(nfft_fitter_set_option(fitter, NFFT_FIT_OPTION_HOLD_OUT, 1), "hold_out");
  REFUSES(nfft_fitter_set_option(fitter, NFFT_FIT_OPTION_SMOOTHING, NAN), "smoothing");
  REFUSES(nfft_fitter_set_option(fitter, (nfft_fit_option)99, 0), "option 99");
  REQUIRE_OK(nfft_fitter_execute(fitter, line));
  REFUSES(nfft_fitter_execute(fitter, (double[]){1, 2, 3, NAN, 5}), "y 3 NaN");
  REFUSES(nfft_fitter_get_coefficients(fitter, line), "sphere");
  REFUSES(nfft_fitter_get_bounds(fitter, &value, NULL), "high NULL");
  EXPECT_AT_MOST(fabs(READ(nfft_fitter_evaluate, fitter, 1, &(double){2.5}) - 6), 1e-4);

  int calls = 0;
  line[2] = 0;
  REQUIRE_OK(nfft_fitter_set_progress(fitter, stop_at_once, &calls));
  EXPECT_REFUSAL(nfft_fitter_execute(fitter, line), NFFT_WARNING_CONVERGENCE, "cancelled");
  EXPECT(calls == 1, "%d calls", calls);
  nfft_fitter_destroy(fitter), nfft_fitter_destroy(fitter = NULL);

  REFUSES(nfft_fitter_set_option(fitter, NFFT_FIT_OPTION_SMOOTHING, 1), "fitter NULL");
  REFUSES(nfft_fitter_get_option(fitter, NFFT_FIT_OPTION_SMOOTHING, &value), "fitter NULL");
  REFUSES(nfft_fitter_set_points(fitter, 5, line), "fitter NULL");
  REFUSES(nfft_fitter_set_progress(fitter, NULL, NULL), "fitter NULL");
  REFUSES(nfft_fitter_execute(fitter, line), "fitter NULL");
  REFUSES(nfft_fitter_evaluate(fitter, 1, line, &value), "fitter NULL");
}

/* Richard Franke's level curves. */
TEST(the_glacier)
{
  FILE *file = data_open(data_path("glacier/vol87.dat"));
  for (int i = 0; i < 3; i++)
    data_word(file);
  for (NFFT_INT j = 0; j < MOST; j++)
    x[2 * j] = (double)data_number(file), x[2 * j + 1] = (double)data_number(file),
          y[j] = (double)data_number(file);
  (void)fclose(file);
  nfft_fit *fit = NULL;
  nfft_fit_report report;
  REQUIRE_OK(nfft_fit_create(&fit, 2, (NFFT_INT[]){256, 256}, MOST, x, y,
                             &(nfft_fit_options){.hold_out = 0.1}, &report));
  EXPECT(report.hold_out_rms <= 2.5 && report.hold_out_rms > 2 * report.rms,
         "%g held out, and %g at all", report.hold_out_rms, report.rms);
  nfft_fit_destroy(fit);
}
