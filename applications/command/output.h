/* Output files that appear whole or not at all.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_OUTPUT_H
#define COMMAND_OUTPUT_H

#include "report.h"

#include <stdio.h>

/* A file is written under a temporary name beside its own. A failure or a
 * signal removes it. "-" is standard output, which like a device or a pipe is
 * written in place. */
struct output {
  const char *name;
  FILE *stream;
};

/* Fails if `path` cannot be written, so that no work is done in vain. */
void output_check(const char *path);

struct output output_open(const char *path);
void output_write(const struct output *output, const void *bytes, size_t count);
void output_print(const struct output *output, const char *format, ...) PRINTF_LIKE(2, 3);
void output_close(const struct output *output);

/* Gives every closed file its name. */
void output_commit(void);

#endif
