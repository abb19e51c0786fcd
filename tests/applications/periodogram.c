/* The periodogram, against the direct formula.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "handles.h"
#include "jobs.h"

#include "support/random.h"
#include "support/refusal.h"

#include <math.h>
#include <nfft3_applications.h>
#include <stdlib.h>

enum {
  M = 150
};

static double t[M], y[M], error[M];

/* Zechmeister and Kuerster, The generalised Lomb-Scargle periodogram, equations 4 to 15. NaN if a
 * wave of this frequency has less variance than `least`. */
static double power_above(nfft_series series, long double frequency, double least)
{
  long double sum[4][4] = {{0}}; /* of the products of 1, y, cos and sin */
  for (int j = 0; j < series.M; j++) {
    const long double angle = 8 * atanl(1) * fmodl(frequency * (t[j] - t[0]), 1);
    const long double term[] = {1, y[j] - y[0], cosl(angle), sinl(angle)};
    for (int i = 0; i < 16; i++)
      sum[i / 4][i % 4] += term[i / 4] * term[i % 4] / (series.error ? powl(error[j], 2) : 1);
  }
  for (int i = 0; i < 9; i++)
    sum[1 + i / 3][1 + i % 3] -= sum[0][1 + i / 3] * sum[0][1 + i % 3] / sum[0][0];
  const long double YC = sum[1][2], YS = sum[1][3], CC = sum[2][2], SS = sum[3][3], CS = sum[2][3];
  if (CC * SS - CS * CS < least * (CC + SS) * sum[0][0])
    return NAN;
  return (double)((SS * YC * YC + CC * YS * YS - 2 * CS * YC * YS) /
                  (sum[1][1] * (CC * SS - CS * CS)));
}

static double direct_power(nfft_series series, long double frequency)
{
  return power_above(series, frequency, 0);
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

struct search {
  nfft_series series;
  nfft_frequencies grid;
  double tolerance;
};

static nfft_status find_power(const void *context, double *power)
{
  const struct search *s = context;
  return nfft_periodogram(s->series, s->grid, s->tolerance, power);
}

static double power_excess(void *context, const double *power)
{
  const struct search *s = context;
  double worst = 0;
  for (NFFT_INT k = 0; k < s->grid.count; k += 1 + random_below(1 + s->grid.count / 10)) {
    const long double frequency = s->grid.first + (long double)k * s->grid.step;
    const double wanted = power_above(s->series, frequency, 1e-7); /* or it lacks digits */
    worst = (double)worse(worst, isnan(wanted) ? 0 * power[k] : fabs(power[k] - wanted));
  }
  return worst / s->tolerance;
}

static void series(void)
{
  const enum layout layouts[] = {UNIFORM, CLUSTERED, RADIAL, EQUISPACED, COLLINEAR, ASCENDING};
  const enum layout layout = RANDOM_CHOICE(layouts);
  const double origin = random_one_in(2) ? 2459000.5 : 0, noise = random_logarithmic(1e-3, 100);
  const double step = random_logarithmic(1e-4, 1e-2);
  struct search s = {observe(0, noise),
                     {step * random_logarithmic(1, 1e3), step, up_to(2e4)},
                     random_logarithmic(1e-10, 1e-2)};
  s.series.M = 4 + random_below(M - 3), s.series.error = random_one_in(2) ? error : NULL;
  nodes_fill(t, s.series.M, 1, layout, NULL, 1000);
  t[0] = -500; /* a line may be a point */
  for (int j = 0; j < M; j++)
    t[j] += origin;
  set_case("M %td %s, origin %g, errors %d, %td frequencies %g apart from %g, tolerance %g",
           s.series.M, layout_name(layout), origin, s.series.error != NULL, s.grid.count, step,
           s.grid.first, s.tolerance);
  check_job((struct job){find_power, power_excess, &s, s.grid.count, true});
}

RANDOM_TEST(series, 12)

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

TEST(long_periods_and_near_aliases_keep_the_tolerance)
{
  const nfft_series series = observe(0, 10);
  const nfft_frequencies grids[] = {{2e-5, 2e-5, 20}, {1.00002, 2e-5, 20}, {0.500002, 2e-6, 20}};
  double power[20];
  for (int j = 0; j < M; j++)
    t[j] = 7 * j;
  for (int i = 0; i < 6; i++) {
    const nfft_frequencies grid = grids[i / 2];
    const double tolerance = i % 2 ? 1e-10 : 1e-4;
    REQUIRE_OK(nfft_periodogram(series, grid, tolerance, power));
    for (int k = 0; k < 20; k++)
      EXPECT_AT_MOST(fabs(power[k] - direct_power(series, grid.first + (long double)k * grid.step)),
                     tolerance);
  }
}

TEST(too_many_waves_that_hardly_vary_give_a_warning)
{
  const nfft_frequencies grid = {1e-3, 1e-3, 100000};
  double *power = allocate(grid.count, sizeof *power);
  const nfft_series series = observe(0, 10);
  for (int j = 0; j < M; j++)
    t[j] = j % 2 + 1e-12 * j;
  EXPECT_REFUSAL(nfft_periodogram(series, grid, 0, power), NFFT_WARNING_ACCURACY, "hardly vary");
  free(power);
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

static double best_of(const nfft_periodogram_plan *plan, nfft_periodogram_result result)
{
  return READ(nfft_periodogram_get_result, plan, 0, result);
}

TEST(one_plan_follows_its_series_and_has_the_bits_of_single_calls)
{
  nfft_periodogram_plan *plan = NULL;
  REQUIRE_OK(nfft_periodogram_create(&plan));
  REQUIRE_OK(nfft_periodogram_set_periods(plan, 0.07, 0.08));
  for (int round = 0; round < 4; round++) {
    nfft_series series = observe(2459000.5 * (round % 2), 1);
    nfft_frequencies grid, wanted = {13.5, 1e-4, 3000};
    nfft_sinusoid best;
    const double tolerance = round == 1 ? 1e-11 : 0, first_value = y[0];
    set_case("round %d", round);
    series.error = round == 2 ? NULL : error;
    REQUIRE_OK(nfft_periodogram_set_series(plan, M, t, y, series.error));
    SET(nfft_periodogram, plan, NFFT_PERIODOGRAM_OPTION_TOLERANCE, tolerance);
    if (round == 2)
      REQUIRE_OK(nfft_periodogram_set_frequencies(plan, wanted.first, wanted.step, wanted.count));
    else
      REQUIRE_OK(nfft_periodogram_grid(series, 0.07, 0.08, &wanted));
    if (round == 3)
      REQUIRE_OK(nfft_periodogram_set_periods(plan, 0.07, 0.08));
    y[0] = NAN; /* the plan has a copy */
    REQUIRE_OK(nfft_periodogram_get_frequencies(plan, &grid.first, &grid.step, &grid.count));
    REQUIRE(grid.first == wanted.first && grid.step == wanted.step && grid.count == wanted.count,
            "%td frequencies, and not %td", grid.count, wanted.count);
    double *power = allocate(2 * grid.count, sizeof *power), *other = power + grid.count;
    REQUIRE_OK(nfft_periodogram_execute(plan, grid.count, power));
    REQUIRE_OK(nfft_periodogram_find_peaks(plan, grid.count, power));
    y[0] = first_value;
    for (NFFT_INT k = 0; k < grid.count; k += 1 + grid.count / 50)
      EXPECT_AT_MOST(fabs(power[k] - direct_power(series, grid.first + (long double)k * grid.step)),
                     1e-9);
    EXPECT_AT_MOST(fabs(best_of(plan, NFFT_PERIODOGRAM_RESULT_PERIOD) - 0.0731), 1e-6);

    REQUIRE_OK(nfft_periodogram(series, grid, tolerance, other));
    REQUIRE_OK(nfft_periodogram_peak(series, grid, other, &best));
    EXPECT(same_numbers(power, other, grid.count), "the powers differ");
    const double results[] = {best.period, best.power, best.mean, best.amplitude, best.epoch};
    for (nfft_periodogram_result result = 0; result < COUNT(results); result++)
      EXPECT(best_of(plan, result) == results[result], "result %d", result);
    free(power);
  }
  nfft_periodogram_destroy(plan);
}

TEST(a_plan_refuses_bad_settings_and_stays_as_it_was)
{
  const nfft_series series = observe(0, 1);
  const nfft_periodogram_result period = NFFT_PERIODOGRAM_RESULT_PERIOD;
  double power[3], value = 0;
  nfft_periodogram_plan *plan = NULL;
  REFUSES(nfft_periodogram_create(NULL), "plan NULL");
  REQUIRE_OK(nfft_periodogram_create(&plan));
  IS_NOT_READY(nfft_periodogram_execute(plan, 3, power), "series");
  REQUIRE_OK(nfft_periodogram_set_series(plan, M, t, y, error));
  IS_NOT_READY(nfft_periodogram_get_frequencies(plan, NULL, NULL, NULL), "periods frequencies");
  IS_NOT_READY(nfft_periodogram_get_result(plan, 0, period, &value), "before");
  REQUIRE_OK(nfft_periodogram_set_frequencies(plan, 1, 0.5, 3));

  REFUSES(nfft_periodogram_set_series(plan, 3, t, y, NULL), "few");
  REFUSES(nfft_periodogram_set_series(plan, M, t, NULL, NULL), "NULL");
  REFUSES(nfft_periodogram_set_series(plan, 4, t, y, (double[]){1, 1, 0, 1}), "error 2 positive");
  REFUSES(nfft_periodogram_set_periods(plan, 2, 1), "min_period rise");
  REFUSES(nfft_periodogram_set_frequencies(plan, 1, 0, 3), "step rise");
  REFUSES(nfft_periodogram_set_option(plan, NFFT_PERIODOGRAM_OPTION_TOLERANCE, 1), "tolerance");
  REFUSES(nfft_periodogram_set_option(plan, (nfft_periodogram_option)99, 0), "option 99");
  REFUSES(nfft_periodogram_execute(plan, 2, power), "count 2 3");
  REFUSES(nfft_periodogram_find_peaks(plan, 2, power), "count 2 3");
  REFUSES(nfft_periodogram_execute(plan, 3, NULL), "power NULL");
  REQUIRE_OK(nfft_periodogram_execute(plan, 3, power));
  EXPECT_AT_MOST(fabs(power[2] - direct_power(series, 2)), 1e-9);
  REQUIRE_OK(nfft_periodogram_find_peaks(plan, 3, power));
  const double found = best_of(plan, period);
  REFUSES(nfft_periodogram_find_peaks(plan, 3, (double[3]){0}), "no power");
  EXPECT(best_of(plan, period) == found, "the peak is lost");
  REFUSES(nfft_periodogram_get_result(plan, 1, period, &value), "peak 1");
  nfft_periodogram_destroy(plan), nfft_periodogram_destroy(plan = NULL);

  REFUSES(nfft_periodogram_set_option(plan, NFFT_PERIODOGRAM_OPTION_TOLERANCE, 0), "plan NULL");
  REFUSES(nfft_periodogram_get_option(plan, NFFT_PERIODOGRAM_OPTION_TOLERANCE, &value),
          "plan NULL");
  REFUSES(nfft_periodogram_set_series(plan, M, t, y, NULL), "plan NULL");
  REFUSES(nfft_periodogram_set_periods(plan, 1, 2), "plan NULL");
  REFUSES(nfft_periodogram_set_frequencies(plan, 1, 1, 1), "plan NULL");
  REFUSES(nfft_periodogram_execute(plan, 3, power), "plan NULL");
  REFUSES(nfft_periodogram_get_result(plan, 0, period, &value), "plan NULL");
}
