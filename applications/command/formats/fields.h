/* The fields of a table's line.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_FIELDS_H
#define COMMAND_FIELDS_H

#include "formats/characters.h"
#include "formats/numbers.h"

#include <stddef.h>

/* Starts as all zero, and can be used for one line after another. */
struct fields {
  size_t count;
  char **text;

  /* Internal. */
  char *storage;
  size_t capacity, storage_capacity;
};

/* Cuts off a comment, and returns its text after the mark, or NULL. */
const char *cut_comment(char *line);

/* Whether the line ends inside a quoted field that follows a separator. */
bool ends_in_quotes(const char *line);

/* Splits at `separator`, where ' ' stands for any run of blanks, but not inside
 * quotes, parentheses or a date. Drops blanks and quotes around a field, and empty
 * fields at the line's end. */
void fields_split(struct fields *fields, const char *line, char separator);
void fields_free(struct fields *fields);

/* The number of those empty fields. */
size_t empty_at_end(const char *line, char separator);

#endif
