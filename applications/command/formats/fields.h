/* The fields of a table's line, and the numbers in them.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_FIELDS_H
#define COMMAND_FIELDS_H

#include <stdbool.h>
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

/* Splits at `separator`, where ' ' stands for any run of blanks, but not inside
 * quotes, parentheses or a date. Drops blanks and quotes around a field, and empty
 * fields at the line's end. */
void fields_split(struct fields *fields, const char *line, char separator);
void fields_free(struct fields *fields);

/* The number of those empty fields. */
size_t empty_at_end(const char *line, char separator);

struct number {
  double real, imaginary;
  bool is_complex;
  char decimal_mark; /* '.', ',' or 0 */
};

/* Reads 1.5, 1,5, 1.5e3, 1.5D+03, nan, inf, 1+2i, (1+2j), 2i or (1,2). */
bool parse_number(const char *field, struct number *number);

/* True for such a number, or a date. */
bool is_measurement(const char *field);

/* True for how programs write a missing value: nothing, NaN, NA, null, ?, #N/A. */
bool is_missing(const char *field);

/* True for what a number turns into when it is mistyped or missing: 1.5.2, $3, n/a. */
bool resembles_number(const char *field);

#endif
