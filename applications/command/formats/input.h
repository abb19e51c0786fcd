/* Input files, with failures that name them.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_INPUT_H
#define COMMAND_INPUT_H

#include <stdio.h>

struct input {
  const char *name;
  FILE *stream;
  double size;     /* in bytes; negative for a pipe or a device */
  double consumed; /* bytes */
};

/* "-" is standard input, which can be opened once. */
struct input input_open(const char *path);

/* Returns fewer bytes than `count` only at the file's end. */
size_t input_read(struct input *input, void *bytes, size_t count);
void input_close(struct input *input);

#endif
