/* What every subcommand shares: the outputs, the tolerance, the threads and the library's statuses.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_COMMON_H
#define COMMAND_COMMON_H

#include "options.h"

#include <nfft3.h>

extern struct option output_option, picture_option, tolerance_option, threads_option;

/* Fails unless those that are asked for can be written. */
void check_outputs(void);
void require_an_output(void);
void report_outputs(void);

/* The library would refuse a bad one too, but only after the files are read. */
double option_tolerance(const struct option *option, double fallback);

/* For all plans to come. */
void use_threads_option(void);

/* An nfft_progress. */
int show_reconstruction(void *context, double done);

/* `advice` says what to do about it. */
void require_no_overflow(const double *sums, size_t count, const char *advice);

/* Ends the program on the library's error, and passes on its warning. */
void check(nfft_status status);

/* The same, in the name of the file that the data came from. */
void check_on(const char *file, nfft_status status);

#endif
