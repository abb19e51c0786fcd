/* What the user reads: results, progress, warnings and failures.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_REPORT_H
#define COMMAND_REPORT_H

#define PRINTF_LIKE(format_at, arguments_at)                                                       \
  __attribute__((format(printf, format_at, arguments_at)))

/* Prints one line on standard error and exits with status 1. Nothing in the
 * command returns an error: it ends here, where its cause is known. */
_Noreturn void fail(const char *format, ...) PRINTF_LIKE(1, 2);

/* Names the one function that fail() calls before it exits. */
void on_failure(void (*clean_up)(void));

void warning(const char *format, ...) PRINTF_LIKE(1, 2);

/* Prints a line `name: value` on standard output. */
void result(const char *name, const char *format, ...) PRINTF_LIKE(2, 3);

/* Sends results to standard error, since standard output carries data. */
void divert_results(void);

/* Shows the work in hand, if standard error is a terminal. The fraction done is
 * negative when unknown. Whatever is printed next takes its place. */
void progress(const char *verb, const char *object, double fraction);
void progress_clear(void);

/* Seconds on a monotonic clock. */
double seconds(void);

#endif
