/* The periodogram as a handle, and in single calls on structs. */
#include "../arguments.h"
#include "base/handle.h"
#include "plan.h"

static const member option_members[] = {
    MEMBER(NFFT_PERIODOGRAM_OPTION_TOLERANCE, nfft_periodogram_plan, tolerance, AS_DOUBLE)};
#define OPTIONS MEMBER_TABLE(option, nfft_periodogram_option, option_members)

static const member result_members[] = {
    READ_ONLY(NFFT_PERIODOGRAM_RESULT_PERIOD, nfft_sinusoid, period, AS_DOUBLE),
    READ_ONLY(NFFT_PERIODOGRAM_RESULT_POWER, nfft_sinusoid, power, AS_DOUBLE),
    READ_ONLY(NFFT_PERIODOGRAM_RESULT_MEAN, nfft_sinusoid, mean, AS_DOUBLE),
    READ_ONLY(NFFT_PERIODOGRAM_RESULT_AMPLITUDE, nfft_sinusoid, amplitude, AS_DOUBLE),
    READ_ONLY(NFFT_PERIODOGRAM_RESULT_EPOCH, nfft_sinusoid, epoch, AS_DOUBLE)};
#define RESULTS MEMBER_TABLE(result, nfft_periodogram_result, result_members)

nfft_status nfft_periodogram_create(nfft_periodogram_plan **plan)
{
  if (!plan)
    return REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL");
  arena memory = {0};
  if ((*plan = TAKE(&memory, 1, nfft_periodogram_plan)))
    **plan = (nfft_periodogram_plan){.memory = memory};
  return check_taken(&memory, "a periodogram's plan");
}

void nfft_periodogram_destroy(nfft_periodogram_plan *plan)
{
  if (plan)
    X(arena_free)(&plan->columns), X(arena_free)(&plan->memory);
}

nfft_status nfft_periodogram_set_option(nfft_periodogram_plan *plan, nfft_periodogram_option option,
                                        double value)
{
  if (!plan)
    return REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL");
  nfft_periodogram_plan changed = *plan;
  nfft_status status = store_member(OPTIONS, (int)option, value, &changed);
  if (status >= 0 && (status = check_tolerance_option(changed.tolerance)) >= 0)
    *plan = changed;
  return status;
}

nfft_status nfft_periodogram_get_option(const nfft_periodogram_plan *plan,
                                        nfft_periodogram_option option, double *value)
{
  const nfft_status status = check_given("plan", plan);
  return status < 0 ? status : load_member(OPTIONS, (int)option, plan, value);
}

nfft_status nfft_periodogram_set_series(nfft_periodogram_plan *plan, NFFT_INT M, const double *t,
                                        const double *y, const double *error)
{
  weighted_series checked;
  nfft_status status = check_given("plan", plan);
  if (status < 0 || (status = check_total("the series", (double)M)) < 0 ||
      (status = weigh_series((nfft_series){M, t, y, error}, NULL, &checked)) < 0)
    return status;
  arena fresh = {0};
  t = copy_into(&fresh, t, M, sizeof *t);
  y = copy_into(&fresh, y, M, sizeof *y);
  error = copy_into(&fresh, error, M, sizeof *error);
  status = replace_arena(&plan->columns, &fresh, check_taken(&fresh, "the series"));
  if (status >= 0)
    plan->series = (nfft_series){M, t, y, error};
  return status;
}

nfft_status nfft_periodogram_set_periods(nfft_periodogram_plan *plan, double min_period,
                                         double max_period)
{
  nfft_status status = check_given("plan", plan);
  if (status >= 0 && (status = check_periods(min_period, max_period)) >= 0)
    plan->min_period = min_period, plan->max_period = max_period;
  return status;
}

nfft_status nfft_periodogram_set_frequencies(nfft_periodogram_plan *plan, double first, double step,
                                             NFFT_INT count)
{
  const nfft_frequencies grid = {first, step, count};
  nfft_status status = check_given("plan", plan);
  if (status >= 0 && (status = check_grid(grid)) >= 0)
    plan->grid = grid, plan->min_period = plan->max_period = 0;
  return status;
}

static nfft_status find_grid(const nfft_periodogram_plan *plan, nfft_frequencies *grid)
{
  if (!plan)
    return REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL");
  if (!plan->series.t)
    return REPORT(NFFT_ERROR_STATE, "the plan needs its series first");
  if (plan->min_period > 0)
    return nfft_periodogram_grid(plan->series, plan->min_period, plan->max_period, grid);
  *grid = plan->grid;
  return grid->count ? NFFT_OK
                     : REPORT(NFFT_ERROR_STATE, "the plan needs its periods or frequencies first");
}

nfft_status nfft_periodogram_get_frequencies(const nfft_periodogram_plan *plan, double *first,
                                             double *step, NFFT_INT *count)
{
  nfft_frequencies grid;
  const nfft_status status = find_grid(plan, &grid);
  if (status < 0)
    return status;
  if (first)
    *first = grid.first;
  if (step)
    *step = grid.step;
  if (count)
    *count = grid.count;
  return status;
}

static nfft_status settle_grid(nfft_periodogram_plan *plan, NFFT_INT count)
{
  nfft_frequencies grid;
  const nfft_status status = find_grid(plan, &grid);
  if (status < 0)
    return status;
  if (count != grid.count)
    return REPORT(NFFT_ERROR_ARGUMENT, "count = %td: the plan has %td frequencies", count,
                  grid.count);
  plan->grid = grid;
  return status;
}

nfft_status nfft_periodogram_execute(nfft_periodogram_plan *plan, NFFT_INT count, double *power)
{
  const nfft_status status = settle_grid(plan, count);
  return status < 0 ? status : compute_power(plan, power);
}

nfft_status nfft_periodogram_find_peaks(nfft_periodogram_plan *plan, NFFT_INT count,
                                        const double *power)
{
  const nfft_status status = settle_grid(plan, count);
  return status < 0 ? status : find_best_peak(plan, power);
}

nfft_status nfft_periodogram_get_result(const nfft_periodogram_plan *plan, NFFT_INT peak,
                                        nfft_periodogram_result result, double *value)
{
  if (!plan)
    return REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL");
  if (!plan->has_peak)
    return REPORT(NFFT_ERROR_STATE, "there is no result before the peaks are found");
  return peak == 0 ? load_member(RESULTS, (int)result, &plan->best, value)
                   : REPORT(NFFT_ERROR_ARGUMENT, "peak = %td: only the best, 0, is kept", peak);
}

nfft_status nfft_periodogram(nfft_series series, nfft_frequencies grid, double tolerance,
                             double *power)
{
  const nfft_periodogram_plan plan = {.series = series, .grid = grid, .tolerance = tolerance};
  return compute_power(&plan, power);
}

nfft_status nfft_periodogram_peak(nfft_series series, nfft_frequencies grid, const double *power,
                                  nfft_sinusoid *best)
{
  nfft_periodogram_plan plan = {.series = series, .grid = grid};
  nfft_status status = check_given("best", best);
  if (status >= 0 && (status = find_best_peak(&plan, power)) >= 0)
    *best = plan.best;
  return status;
}
