/* The lines of a text file, whatever its encoding and line ends.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_LINES_H
#define COMMAND_LINES_H

#include "formats/input.h"

#include <stdbool.h>

#define BLANKS " \t\f\v"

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
 * next call. UTF-16 and UTF-32 become UTF-8, and other bytes stay as they are:
 * numbers are the same in UTF-8 and in every code page. */
char *lines_next(struct lines *lines);

void lines_close(struct lines *lines);

#endif
