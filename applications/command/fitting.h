/* What fit and the sphere's subcommands share.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_FITTING_H
#define COMMAND_FITTING_H

#include "columns.h"
#include "common.h"

#include <nfft3_applications.h>

extern struct option at_option, at_columns_option, hold_out_option, smoothing_option,
    fit_tolerance_option;

/* With progress shown for the table. */
nfft_fit_options read_fit_options(void);

/* As check_outputs(), but values --at points go to standard output by default. */
void check_point_outputs(void);

/* Reads the points of --at, none of which may be missing. */
struct columns read_at_option(struct wanted_columns wanted);

/* Writes a row for each point to the output: its d coordinates and its value. */
void write_points(size_t count, size_t d, const double *x, const double *values,
                  const char *header);

struct label fit_title(const struct columns *data, const nfft_fit_report *report);
void report_fit(const nfft_fit_report *report, double time);

#endif
