/* nfft3 fit: a smooth function through scattered data.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "allocate.h"
#include "columns.h"
#include "commands.h"
#include "common.h"
#include "formats/formats.h"
#include "output.h"
#include "picture/data_views.h"
#include "report.h"

#include <math.h>
#include <nfft3_applications.h>
#include <stdlib.h>
#include <string.h>

static struct option size_option = {.name = "--size",
                                    .argument = "SIZE",
                                    .help = "the grid's points along each axis, like 256x256,\n"
                                            "which also sets the finest detail",
                                    .required = true};
static struct option hold_out_option = {.name = "--hold-out",
                                        .argument = "SHARE",
                                        .help =
                                            "measure the error on this share of the rows, like\n"
                                            "0.1, by a fit without them"};
static struct option at_option = {.name = "--at",
                                  .argument = "TABLE",
                                  .help = "write the values at these points, not on the grid"};
static struct option smoothing_option = {.name = "--smoothing",
                                         .argument = "CELLS",
                                         .help =
                                             "the wavelength that is damped to half, in steps of\n"
                                             "the grid (default: by cross-validation)"};
static struct option fit_tolerance_option = {.name = "--tolerance",
                                             .argument = "NUMBER",
                                             .help =
                                                 "of the transforms and the solver (default 1e-5)"};

static const char *const coordinate_names[] = {"x", "y", "z"};
static const char *const meanings[] = {"1 coordinate", "2 coordinates", "3 coordinates"};

static int show_progress(void *context, double done)
{
  progress("fitting", context, done);
  return 0;
}

/* The first d columns, as x[d*j + t]. */
static double *interleaved(const struct columns *columns, int d)
{
  double *x = allocate(columns->rows * (size_t)d, sizeof *x, columns->file);
  for (size_t i = 0; i < columns->rows * (size_t)d; i++)
    x[i] = columns->column[i % (size_t)d][i / (size_t)d];
  return x;
}

static nfft_fit_options read_options(const struct shape *size)
{
  const nfft_fit_options options = {.smoothing = option_number(&smoothing_option, 0),
                                    .hold_out = option_number(&hold_out_option, 0),
                                    .tolerance = option_tolerance(&fit_tolerance_option, 0),
                                    .progress = show_progress};
  if (size->rank > 3 || shape_squeeze(size).rank < size->rank)
    fail("--size: %s must have 1 to 3 axes, of at least 2 points each", size_option.value);
  if (options.hold_out < 0 || options.hold_out >= 1)
    fail("--hold-out: %s is not a share from 0 to below 1", hold_out_option.value);
  if (smoothing_option.value && options.smoothing <= 0)
    fail("--smoothing: %s is not positive", smoothing_option.value);
  if (at_option.value && !output_option.value)
    fail("--at needs -o FILE, for the values to go somewhere");
  return options;
}

static void write_points(const struct columns *data, size_t count, const double *x,
                         const double *values)
{
  const size_t d = (size_t)data->count - 1;
  const struct array rows = array_create("the result", &(struct shape){2, {count, d + 1}}, false);
  for (size_t j = 0; j < count; j++) {
    memcpy(rows.data + (d + 1) * j, x + d * j, d * sizeof *x);
    rows.data[(d + 1) * j + d] = values[j];
  }
  char header[MAX_CHOSEN * (MAX_NAME_LENGTH + 1)] = "";
  for (int i = 0, used = 0; i < data->count; i++)
    used += snprintf(header + used, sizeof header - (size_t)used, "%s%s", i ? " " : "",
                     column_label(data, i, i < (int)d ? coordinate_names[i] : "value"));
  write_rows(output_option.value, &rows, header);
  free(rows.data);
}

static void write_at(const nfft_fit *fit, const struct columns *data, const struct columns *at)
{
  double *x = interleaved(at, at->count), *values = allocate(at->rows, sizeof *values, at->file);
  check(nfft_fit_evaluate(fit, (NFFT_INT)at->rows, x, values));
  write_points(data, at->rows, x, values);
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
  write_points(data, count, x, grid->data);
  free(x);
}

static void draw(const struct columns *data, const nfft_fit_report *report,
                 const struct array *grid)
{
  struct fit_view view = {.grid = grid, .low = report->low, .high = report->high, .M = data->rows};
  for (int i = 0; i < data->count; i++) {
    view.column[i] = data->column[i];
    view.label[i] = column_label(data, i, i + 1 < data->count ? coordinate_names[i] : "value");
  }
  char title[128];
  (void)snprintf(title, sizeof title, "Fit to %zu points, with an rms of %.3g%s", data->rows,
                 report->held_out ? report->hold_out_rms : report->rms,
                 report->held_out ? " on those held out" : "");
  progress("drawing", picture_option.value, -1);
  draw_fit(picture_option.value, title, &view);
}

static void print_report(const struct columns *data, const nfft_fit_report *report, double time)
{
  columns_report(data);
  for (int t = 0; t + 1 < data->count; t++) {
    char name[16];
    (void)snprintf(name, sizeof name, "%s range", coordinate_names[t]);
    result(name, "%.15g to %.15g", report->low[t], report->high[t]);
  }
  result("smoothing", "%.3g", report->smoothing);
  result("steps", "%td", report->steps);
  result("rms", "%.4g", report->rms);
  if (report->held_out) {
    result("held out", "%td", report->held_out);
    result("hold-out rms", "%.4g", report->hold_out_rms);
  }
  result("fitting time", "%.3g s", time);
  report_outputs();
}

static void run(void)
{
  const struct shape size = option_shape(&size_option);
  nfft_fit_options options = read_options(&size);
  const int d = size.rank;
  use_threads_option();
  check_outputs();
  char meaning[64];
  (void)snprintf(meaning, sizeof meaning, "%s and a value, for this --size", meanings[d - 1]);
  struct columns data =
      columns_read(table_operand.value, columns_option.value, d + 1, d + 1, meaning);
  struct columns at = {0};
  if (at_option.value)
    at = columns_read(at_option.value, NULL, d, d, meanings[d - 1]);
  if (at.skipped)
    warning("%s: %zu rows with missing values are skipped", at.file, at.skipped);
  for (int i = 0; i <= d && data.rows >= (size_t)d + 3; i++)
    require_varying(&data, i);
  const bool on_grid = picture_option.value || (output_option.value && !at_option.value);
  struct array grid = array_create("the grid", on_grid ? &size : &(struct shape){0}, false);

  NFFT_INT N[3];
  for (int t = 0; t < d; t++)
    N[t] = (NFFT_INT)size.length[t];
  double *x = interleaved(&data, d);
  nfft_fit *fit = NULL;
  nfft_fit_report report;
  options.context = (void *)data.file;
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
    .example = "nfft3 fit heights.txt --size 256x256 --hold-out 0.1 -o grid.npy --picture fit.png",
    .options = (struct option *const[]){&size_option, &hold_out_option, &at_option, &output_option,
                                        &picture_option, &columns_option, &smoothing_option,
                                        &fit_tolerance_option, &threads_option, NULL},
    .run = run,
    .operand = &table_operand};
