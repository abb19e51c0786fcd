/* Fits to known functions, and to the glacier.
 * SPDX-License-Identifier: GPL-3.0-or-later */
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
