/* nfft3 fit: a smooth function through scattered data.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "allocate.h"
#include "commands.h"
#include "fitting.h"
#include "formats/formats.h"
#include "output.h"
#include "picture/data_views.h"
#include "report.h"

#include <stdlib.h>

static struct option size_option = {.name = "--size",
                                    .argument = "SIZE",
                                    .help = "the grid's points along each axis, like 256x256,\n"
                                            "which also sets the finest detail",
                                    .required = true};

static const char *const meanings[] = {"1 coordinate", "2 coordinates", "3 coordinates"};

/* For a column that has no name. */
static const char *usual_name(const struct columns *data, int i)
{
  return i + 1 == data->count ? "value" : i == 0 ? "x" : i == 1 ? "y" : "z";
}

static void write_labelled(const struct columns *data, size_t count, const double *x,
                           const double *values)
{
  const size_t d = (size_t)data->count - 1;
  char header[MAX_CHOSEN * (MAX_NAME_LENGTH + 1)] = "";
  for (int i = 0, used = 0; i < data->count; i++)
    used += snprintf(header + used, sizeof header - (size_t)used, "%s%s", i ? " " : "",
                     column_label(data, i, usual_name(data, i)));
  write_points(count, d, x, values, header);
}

static void write_at(const nfft_fit *fit, const struct columns *data, const struct columns *at)
{
  double *x = columns_interleaved(at, at->count),
         *values = allocate(at->rows, sizeof *values, at->file);
  check(nfft_fit_evaluate(fit, (NFFT_INT)at->rows, x, values));
  write_labelled(data, at->rows, x, values);
  free(x);
  free(values);
}

/* A table has the coordinates too. */
static void write_grid(const struct columns *data, const nfft_fit_report *report,
                       const struct array *grid)
{
  if (format_of(output_option.value) != FORMAT_TEXT) {
    write_array(output_option.value, grid);
    return;
  }
  const size_t count = shape_count(&grid->shape), d = (size_t)grid->shape.rank;
  double *x = allocate(count * d, sizeof *x, "the result");
  for (size_t j = 0; j < count; j++)
    for (size_t t = d, rest = j; t-- > 0; rest /= grid->shape.length[t]) {
      const double share =
          (double)(rest % grid->shape.length[t]) / (double)(grid->shape.length[t] - 1);
      x[d * j + t] = (1 - share) * report->low[t] + share * report->high[t];
    }
  write_labelled(data, count, x, grid->data);
  free(x);
}

static void draw(const struct columns *data, const nfft_fit_report *report,
                 const struct array *grid)
{
  struct fit_view view = {.grid = grid, .low = report->low, .high = report->high, .M = data->rows};
  for (int i = 0; i < data->count; i++) {
    view.column[i] = data->column[i];
    view.label[i] = column_label(data, i, usual_name(data, i));
  }
  progress("drawing", picture_option.value, -1);
  draw_fit(picture_option.value, fit_title(data, report).text, &view);
}

static void print_report(const struct columns *data, const nfft_fit_report *report, double time)
{
  columns_report(data);
  for (int t = 0; t + 1 < data->count; t++) {
    char name[16];
    (void)snprintf(name, sizeof name, "%s range", usual_name(data, t));
    result(name, "%.15g to %.15g", report->low[t], report->high[t]);
  }
  report_fit(report, time);
}

static size_t points_by_header(const struct table *table, int d, size_t *number)
{
  return coordinate_columns(table, (size_t)d, number) == (size_t)d ? (size_t)d : 0;
}

static size_t data_by_header(const struct table *table, int most, size_t *number)
{
  const size_t d = points_by_header(table, most - 1, number);
  if (d && other_columns(table, number, d) == 1)
    return d + 1;
  require_first(table, number, d);
  return 0;
}

static void run(void)
{
  const struct shape size = option_shape(&size_option);
  const nfft_fit_options options = read_fit_options();
  if (size.rank > 3 || shape_squeeze(&size).rank < size.rank)
    fail("--size: %s must have 1 to 3 axes, of at least 2 points each", size_option.value);
  const int d = size.rank;
  use_threads_option();
  check_point_outputs();
  char meaning[64];
  (void)snprintf(meaning, sizeof meaning, "%s and a value, for this --size", meanings[d - 1]);
  struct columns data =
      columns_read(table_operand.value, &columns_option,
                   (struct wanted_columns){d + 1, d + 1, meaning, .by_header = data_by_header,
                                           .coordinates = d});
  struct columns at = read_at_option((struct wanted_columns){
      d, d, meanings[d - 1], .by_header = points_by_header, .coordinates = d, .like = &data});
  for (int i = 0; i <= d && data.rows >= (size_t)d + 3; i++)
    require_varying(&data, i);
  const bool on_grid = picture_option.value || (output_option.value && !at_option.value);
  struct array grid = array_create("the grid", on_grid ? &size : &(struct shape){0}, false);

  NFFT_INT N[3];
  for (int t = 0; t < d; t++)
    N[t] = (NFFT_INT)size.length[t];
  double *x = columns_interleaved(&data, d);
  nfft_fit *fit = NULL;
  nfft_fit_report report;
  const double start = seconds();
  check_on(data.file,
           nfft_fit_create(&fit, d, N, (NFFT_INT)data.rows, x, data.column[d], &options, &report));
  const double time = seconds() - start;
  if (on_grid)
    check(nfft_fit_evaluate_grid(fit, N, grid.data));
  if (picture_option.value)
    draw(&data, &report, &grid);
  if (at_option.value)
    write_at(fit, &data, &at);
  else if (output_option.value)
    write_grid(&data, &report, &grid);
  output_commit();
  print_report(&data, &report, time);
  nfft_fit_destroy(fit);
  columns_free(&data);
  columns_free(&at);
  free(grid.data);
  free(x);
}

const struct command fit_command = {
    .name = "fit",
    .summary = "a smooth function through scattered data",
    .usage = "TABLE --size SIZE [options]",
    .description =
        "Fits a smooth function to a table whose rows are 1 to 3 coordinates and a value,\n"
        "in any units. Rows with missing values are skipped. The grid spans the data; a\n"
        "table of it has a row for each point, and a .npy file the values alone.",
    .example = "nfft3 fit heights.txt --size 256x256 -o grid.npy --picture fit.png",
    .options =
        (struct option *const[]){&size_option, &hold_out_option, &at_option, &at_columns_option,
                                 &output_option, &picture_option, &columns_option,
                                 &smoothing_option, &fit_tolerance_option, &threads_option, NULL},
    .run = run,
    .operand = &table_operand};
