/* What the user reads: results, progress, warnings and failures.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "report.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

static void (*failure_handler)(void);
static bool results_diverted;
static const char *verb_shown; /* NULL while the terminal's last line is empty */
static double time_shown;

/* A file's name or content may hold control characters, and a message is one line. */
PRINTF_LIKE(2, 0) static void message(const char *kind, const char *format, va_list arguments)
{
  char line[8192];
  (void)vsnprintf(line, sizeof line, format, arguments);
  for (char *c = line; *c; c++)
    if (iscntrl((unsigned char)*c))
      *c = ' ';
  progress_clear();
  (void)fprintf(stderr, "nfft3: %s%s\n", kind, line);
}

void fail(const char *format, ...)
{
  va_list arguments;
  va_start(arguments, format);
  message("", format, arguments);
  va_end(arguments);
  if (failure_handler)
    failure_handler();
  (void)fflush(stdout);
  _Exit(EXIT_FAILURE);
}

void on_failure(void (*clean_up)(void))
{
  failure_handler = clean_up;
}

void warning(const char *format, ...)
{
  va_list arguments;
  va_start(arguments, format);
  message("warning: ", format, arguments);
  va_end(arguments);
}

void result(const char *name, const char *format, ...)
{
  FILE *stream = results_diverted ? stderr : stdout;
  progress_clear();
  va_list arguments;
  va_start(arguments, format);
  (void)fprintf(stream, "%s: ", name);
  (void)vfprintf(stream, format, arguments);
  (void)fputc('\n', stream);
  va_end(arguments);
}

void divert_results(void)
{
  results_diverted = true;
}

void progress(const char *verb, const char *object, double fraction)
{
  const double now = seconds();
  if ((verb == verb_shown && fraction > 0 && now - time_shown < 0.1) || !isatty(STDERR_FILENO))
    return;
  /* Cut short, since a line that wraps cannot be erased. */
  (void)fprintf(stderr, "\r\033[K%s %.50s ...", verb, object);
  if (fraction >= 0)
    (void)fprintf(stderr, " %.0f %%", 100 * fraction);
  verb_shown = verb;
  time_shown = now;
}

void progress_clear(void)
{
  if (verb_shown)
    (void)fputs("\r\033[K", stderr);
  verb_shown = NULL;
}

double seconds(void)
{
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
