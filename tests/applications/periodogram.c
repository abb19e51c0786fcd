/* The periodogram, against the direct formula.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/random.h"
#include "support/refusal.h"

#include <math.h>
#include <nfft3_applications.h>
#include <stdlib.h>

enum {
  M = 150
};

static double t[M], y[M], error[M];

/* Zechmeister and Kuerster, The generalised Lomb-Scargle periodogram, equations 4 to 15. */
static double direct_power(nfft_series series, long double frequency)
{
  long double sum[4][4] = {{0}}; /* of the products of 1, y, cos and sin */
  for (int j = 0; j < M; j++) {
    const long double angle = 8 * atanl(1) * fmodl(frequency * (t[j] - t[0]), 1);
    const long double term[] = {1, y[j] - y[0], cosl(angle), sinl(angle)};
    for (int i = 0; i < 16; i++)
      sum[i / 4][i % 4] += term[i / 4] * term[i % 4] / (series.error ? powl(error[j], 2) : 1);
  }
  for (int i = 0; i < 9; i++)
    sum[1 + i / 3][1 + i % 3] -= sum[0][1 + i / 3] * sum[0][1 + i % 3] / sum[0][0];
  const long double YC = sum[1][2], YS = sum[1][3], CC = sum[2][2], SS = sum[3][3], CS = sum[2][3];
  return (double)((SS * YC * YC + CC * YS * YS - 2 * CS * YC * YS) /
                  (sum[1][1] * (CC * SS - CS * CS)));
}

static nfft_series observe(double origin, double noise)
{
  for (int j = 0; j < M; j++) {
    t[j] = origin + 1000 * (double)random_centered(), error[j] = random_logarithmic(0.1, 1);
    y[j] = 1e3 + 2 * cos(2 * M_PI * (t[j] - origin - 0.01) / 0.0731) +
           noise * error[j] * (double)random_centered();
  }
  return (nfft_series){M, t, y, error};
}

TEST(agrees_with_the_direct_formula_at_julian_dates_and_in_pieces)
{
  const nfft_frequencies grids[] = {{0.01, 1e-4, 777}, {13, 0.37, 1}, {0.5, 1e-4, 2500001}};
  for (size_t i = 0; i < COUNT(grids); i++) {
    nfft_series series = observe(2459000.5, 10);
    series.error = i == 1 ? NULL : error;
    double *power = allocate(grids[i].count, sizeof *power);
    REQUIRE_OK(nfft_periodogram(series, grids[i], 0, power));
    for (NFFT_INT k = grids[i].count - 1; k >= 0; k -= 1 + grids[i].count / 200)
      EXPECT_AT_MOST(
          fabs(power[k] - direct_power(series, grids[i].first + (long double)k * grids[i].step)),
          1e-9);
    free(power);
  }
}

TEST(the_peak_is_refined_far_below_the_step)
{
  const nfft_series series = observe(2459000.5, 0);
  nfft_frequencies grid;
  nfft_sinusoid best;
  REQUIRE_OK(nfft_periodogram_grid(series, 0.05, 10, &grid));
  double *power = allocate(grid.count, sizeof *power);
  REQUIRE_OK(nfft_periodogram(series, grid, 1e-6, power));
  REQUIRE_OK(nfft_periodogram_peak(series, grid, power, &best));
  EXPECT_AT_MOST(fabs(best.period - 0.0731), 1e-12);
  EXPECT_AT_MOST(fabs(best.power - 1) + fabs(best.mean - 1e3) + fabs(best.amplitude - 2), 1e-6);
  EXPECT_AT_MOST(fabs(remainder(best.epoch - 2459000.51, 0.0731)), 1e-8);
  free(power);
}

TEST(a_coarse_tolerance_and_one_heavy_point_leave_the_power)
{
  const nfft_series series = observe(0, 10);
  const nfft_frequencies grid = {13.6, 1e-3, 200};
  double power[200];
  for (int heavy = 0; heavy <= 1; heavy++) {
    error[7] = heavy ? 1e-6 : 1;
    EXPECT_STATUS(nfft_periodogram(series, grid, heavy ? 0 : 0.1, power),
                  heavy ? NFFT_WARNING_ACCURACY : NFFT_OK);
    for (int k = 0; k < 200; k++)
      EXPECT_AT_MOST(fabs(power[k] - direct_power(series, grid.first + k * grid.step)), 1e-4);
  }
  error[7] = 1e-9;
  EXPECT_REFUSAL(nfft_periodogram(series, grid, 0, power), NFFT_ERROR_ARGUMENT, "error weight");
}

/* At 0 and 1 the wave is constant, and at 1/2 its sine vanishes. */
TEST(even_sampling_has_no_nan_at_its_aliases)
{
  double power[3];
  for (int j = 0; j < M; j++)
    t[j] = j, y[j] = j % 2;
  REQUIRE_OK(nfft_periodogram((nfft_series){M, t, y}, (nfft_frequencies){0, 0.5, 3}, 0, power));
  EXPECT_AT_MOST(power[0] + fabs(power[1] - 1) + power[2], 1e-8);
}

TEST(bad_series_are_named)
{
  nfft_series series = observe(0, 1);
  nfft_frequencies grid;
  EXPECT_REFUSAL(nfft_periodogram_grid(series, 2, 1, &grid), NFFT_ERROR_ARGUMENT,
                 "min_period rise");
  EXPECT_REFUSAL(nfft_periodogram_grid(series, 1e-9, 1, &grid), NFFT_ERROR_SIZE,
                 "frequencies limit");
  EXPECT_REFUSAL(nfft_periodogram_grid((nfft_series){3, t, y}, 1, 2, &grid), NFFT_ERROR_ARGUMENT,
                 "few");
  error[9] = -1;
  EXPECT_REFUSAL(nfft_periodogram_grid(series, 1, 2, &grid), NFFT_ERROR_ARGUMENT,
                 "error 9 positive");
  y[4] = NAN;
  EXPECT_REFUSAL(nfft_periodogram_grid(series, 1, 2, &grid), NFFT_ERROR_ARGUMENT, "y 4 NaN");
  series.t = (double[M]){0};
  EXPECT_REFUSAL(nfft_periodogram_grid(series, 1, 2, &grid), NFFT_ERROR_ARGUMENT, "t constant");
}
