/* The lines of a text file, whatever its encoding and line ends.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_LINES_H
#define COMMAND_LINES_H

#include "formats/characters.h"
#include "formats/input.h"

#include <stdbool.h>

struct lines {
  struct input input;
  size_t number; /* of the last line read, from 1 */

  /* Internal. */
  unsigned char chunk[1 << 16];
  size_t at, end;
  size_t unit; /* bytes in a code unit: 1, 2 or 4 */
  bool big_endian, after_return;
  char *text;
  size_t length, capacity;
};

struct lines *lines_open(const char *path);

/* The next line without its end, or NULL. The caller may change it, until the
 * next call. It is in UTF-8. Every code page is taken for Latin-1: their numbers are the same. */
char *lines_next(struct lines *lines);

void lines_close(struct lines *lines);

#endif
