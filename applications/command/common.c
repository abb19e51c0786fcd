/* What every subcommand shares: the outputs, the tolerance, the threads and the library's statuses.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "common.h"

#include "formats/formats.h"
#include "picture/figure.h"
#include "report.h"

#include <math.h>

struct option output_option = {
    .name = "--output", .alias = "-o", .argument = "FILE", .help = "write the result"};
struct option picture_option = {
    .name = "--picture", .argument = "FILE.png", .help = "draw the result (of a batch, the first)"};
struct option tolerance_option = {.name = "--tolerance",
                                  .argument = "NUMBER",
                                  .help = "the relative l2 error allowed (default 1e-10)"};
struct option threads_option = {.name = "--threads",
                                .argument = "N",
                                .help = "the most threads to use (default: the job's cores)"};

void check_outputs(void)
{
  if (output_option.value)
    check_array_output(output_option.value);
  if (picture_option.value)
    check_picture_output(picture_option.value);
}

void require_an_output(void)
{
  if (!output_option.value && !picture_option.value)
    fail("give -o FILE, -o - or --picture FILE.png, for the result to go somewhere");
}

void report_outputs(void)
{
  if (output_option.value)
    result("output", "%s", output_option.value);
  if (picture_option.value)
    result("picture", "%s", picture_option.value);
}

double option_tolerance(const struct option *option, double fallback)
{
  const double tolerance = option_number(option, fallback);
  if (option->value && (tolerance <= 0 || tolerance >= 1))
    fail("%s: %s is not between 0 and 1", option->name, option->value);
  return tolerance;
}

void use_threads_option(void)
{
  if (threads_option.value)
    nfft_set_num_threads(option_whole(&threads_option, 1, 1024, 0));
}

int show_reconstruction(void *context, double done)
{
  (void)context;
  progress("reconstructing", "the image", done);
  return 0;
}

void require_no_overflow(const double *sums, size_t count, const char *advice)
{
  for (size_t i = 0; i < count; i++)
    if (!isfinite(sums[i]))
      fail("the sums overflow double precision: %s", advice);
}

void check(nfft_status status)
{
  if (status < NFFT_OK)
    fail("%s", nfft_last_error());
  if (status > NFFT_OK)
    warning("%s", nfft_last_error());
}

void check_on(const char *file, nfft_status status)
{
  if (status < NFFT_OK)
    fail("%s: %s", file, nfft_last_error());
  check(status);
}
