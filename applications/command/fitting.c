/* What fit and the sphere's subcommands share.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "fitting.h"

#include "formats/formats.h"
#include "report.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct option hold_out_option = {.name = "--hold-out",
                                 .argument = "SHARE",
                                 .help = "measure the error on this share of the rows, like\n"
                                         "0.1, by a fit without them"};
struct option at_option = {.name = "--at",
                           .argument = "TABLE",
                           .help = "write the values at these points, not on the grid"};
struct option at_columns_option = {
    .name = "--at-columns", .argument = "LIST", .help = "as --columns, for the table of --at"};
struct option smoothing_option = {.name = "--smoothing",
                                  .argument = "CELLS",
                                  .help = "the wavelength that is damped to half, in steps of\n"
                                          "the grid (default: by cross-validation)"};
struct option fit_tolerance_option = {.name = "--tolerance",
                                      .argument = "NUMBER",
                                      .help = "of the transforms and the solver (default 1e-5)"};

static int show_progress(void *context, double done)
{
  (void)context;
  progress("fitting", table_operand.value, done);
  return 0;
}

nfft_fit_options read_fit_options(void)
{
  const nfft_fit_options options = {.smoothing = option_number(&smoothing_option, 0),
                                    .hold_out = option_number(&hold_out_option, 0),
                                    .tolerance = option_tolerance(&fit_tolerance_option, 0),
                                    .progress = show_progress};
  if (options.hold_out < 0 || options.hold_out >= 1)
    fail("--hold-out: %s is not a share from 0 to below 1", hold_out_option.value);
  if (smoothing_option.value && options.smoothing <= 0)
    fail("--smoothing: %s is not positive", smoothing_option.value);
  return options;
}

void check_point_outputs(void)
{
  if (at_option.value && !output_option.value)
    output_option.value = "-";
  check_outputs();
}

struct columns read_at_option(struct wanted_columns wanted)
{
  option_refuse_if(&at_columns_option, !at_option.value, &at_option);
  wanted.ignores_more = wanted.lines_up = true;
  const struct columns at = at_option.value
                                ? columns_read(at_option.value, &at_columns_option, wanted)
                                : (struct columns){0};
  if (at.ignored)
    warning("%s: its first %d columns are taken for %s", at.file, at.count, wanted.meaning);
  return at;
}

void write_points(size_t count, size_t d, const double *x, const double *values, const char *header)
{
  const struct array rows = array_create("the result", &(struct shape){2, {count, d + 1}}, false);
  for (size_t j = 0; j < count; j++) {
    memcpy(rows.data + (d + 1) * j, x + d * j, d * sizeof *x);
    rows.data[(d + 1) * j + d] = values[j];
  }
  write_rows(output_option.value, &rows, header);
  free(rows.data);
}

struct label fit_title(const struct columns *data, const nfft_fit_report *report)
{
  struct label title;
  (void)snprintf(title.text, sizeof title.text, "Fit to %zu points, with an rms of %.3g%s",
                 data->rows, report->held_out ? report->hold_out_rms : report->rms,
                 report->held_out ? " on those held out" : "");
  return title;
}

void report_fit(const nfft_fit_report *report, double time)
{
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
