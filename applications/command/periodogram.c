/* nfft3 periodogram: the period in unevenly sampled data.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "allocate.h"
#include "columns.h"
#include "commands.h"
#include "common.h"
#include "formats/dates.h"
#include "formats/formats.h"
#include "output.h"
#include "picture/data_views.h"
#include "report.h"

#include <nfft3_applications.h>
#include <stdlib.h>

static struct option min_option = {.name = "--min-period",
                                   .argument = "A",
                                   .help = "the shortest period to try, in the table's time unit;\n"
                                           "in days if it has dates",
                                   .required = true};
static struct option max_option = {
    .name = "--max-period", .argument = "B", .help = "the longest", .required = true};

/* Only where the names leave no doubt. */
static size_t series_by_header(const struct table *table, int most, size_t *number)
{
  (void)most;
  size_t known[] = {column_with_role(table, ROLE_TIME), column_with_role(table, ROLE_ERROR), 0};
  if (known[0] && other_columns(table, known, 2) == 1) {
    number[0] = known[0], number[1] = known[2], number[2] = known[1];
    return known[1] ? 3 : 2;
  }
  require_first(table, known, known[0] != 0);
  if (known[1] && known[1] < 3U + is_index(table, 0))
    fail("%s: column %zu ('%s') has errors, and the header does not tell the others; see --columns",
         table->cells.name, known[1], table->names[known[1] - 1]);
  return 0;
}

static void require_positive_errors(const struct columns *data)
{
  for (size_t j = 0; data->count > 2 && j < data->rows; j++)
    if (data->column[2][j] <= 0)
      fail("%s: column %zu: the error is %g, and must be positive",
           line_label(data, data->line[j]).text, data->number[2], data->column[2][j]);
}

static void write_power(nfft_frequencies grid, const double *power)
{
  const struct array rows =
      array_create("the result", &(struct shape){2, {(size_t)grid.count, 3}}, false);
  for (NFFT_INT i = 0; i < grid.count; i++) {
    double *row = rows.data + 3 * i;
    row[0] = grid.first + (double)i * grid.step, row[1] = 1 / row[0], row[2] = power[i];
  }
  write_rows(output_option.value, &rows, "frequency period power");
  free(rows.data);
}

static void draw(const struct columns *data, nfft_frequencies grid, const double *power,
                 nfft_sinusoid best)
{
  const struct period_view view = {.first = grid.first,
                                   .step = grid.step,
                                   .count = (size_t)grid.count,
                                   .power = power,
                                   .M = data->rows,
                                   .t = data->column[0],
                                   .y = data->column[1],
                                   .time_label = column_label(data, 0, "time"),
                                   .label = column_label(data, 1, "value"),
                                   .period = best.period,
                                   .mean = best.mean,
                                   .amplitude = best.amplitude,
                                   .epoch = best.epoch};
  char title[128];
  (void)snprintf(title, sizeof title, "Periodogram of %zu points: the period is %.8g", data->rows,
                 best.period);
  progress("drawing", picture_option.value, -1);
  draw_period(picture_option.value, title, &view);
}

static void run(void)
{
  const double shortest = option_number(&min_option, 0), longest = option_number(&max_option, 0);
  const double tolerance = option_tolerance(&tolerance_option, 0);
  if (shortest <= 0 || longest <= shortest)
    fail("--min-period %s, --max-period %s: they must be positive, and rise", min_option.value,
         max_option.value);
  use_threads_option();
  check_outputs();
  struct columns data =
      columns_read(table_operand.value, &columns_option,
                   (struct wanted_columns){2, 3, "a time, a value and perhaps its error",
                                           .by_header = series_by_header, .coordinates = 1});
  for (int i = 0; i < 2 && data.rows > 3; i++)
    require_varying(&data, i);
  require_positive_errors(&data);

  const nfft_series series = {(NFFT_INT)data.rows, data.column[0], data.column[1], data.column[2]};
  nfft_frequencies grid;
  nfft_sinusoid best;
  const double start = seconds();
  check_on(data.file, nfft_periodogram_grid(series, shortest, longest, &grid));
  double *power = allocate((size_t)grid.count, sizeof *power, "the frequencies of --min-period");
  progress("computing", "the periodogram", -1);
  check_on(data.file, nfft_periodogram(series, grid, tolerance, power));
  check_on(data.file, nfft_periodogram_peak(series, grid, power, &best));
  const double time = seconds() - start;
  if (1 / best.period - grid.first < grid.step / 2 ||
      1 / shortest - 1 / best.period < grid.step / 2)
    warning("the highest power is at the end of the range, so the period may lie outside it");

  if (picture_option.value)
    draw(&data, grid, power, best);
  if (output_option.value)
    write_power(grid, power);
  output_commit();
  columns_report(&data);
  result("frequencies", "%td", grid.count);
  result("period", "%.12g", best.period);
  result("power", "%.4f", best.power);
  result("mean", "%.8g", best.mean);
  result("amplitude", "%.6g", best.amplitude);
  result("time of maximum", "%.15g", best.epoch);
  if (data.unit[0] >= UNIT_DATE)
    result("date of maximum", "%s%s", date_label(best.epoch).text,
           data.unit[0] == UNIT_ZONED_DATE ? "Z" : "");
  result("computing time", "%.3g s", time);
  report_outputs();
  columns_free(&data);
  free(power);
}

const struct command periodogram_command = {
    .name = "periodogram",
    .summary = "the period in unevenly sampled data",
    .usage = "TABLE --min-period A --max-period B [options]",
    .description =
        "Finds the sinusoid that best fits a table whose rows are a time, a value and\n"
        "perhaps its error: the Lomb-Scargle periodogram, with a floating mean. Rows with\n"
        "missing values are skipped. -o writes each frequency, its period and its power.",
    .example = "nfft3 periodogram star.csv --min-period 0.04 --max-period 2 --picture star.png",
    .options = (struct option *const[]){&min_option, &max_option, &output_option, &picture_option,
                                        &columns_option, &tolerance_option, &threads_option, NULL},
    .run = run,
    .operand = &table_operand};
