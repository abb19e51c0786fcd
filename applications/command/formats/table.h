/* Text tables of numbers, as people and programs save them.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_TABLE_H
#define COMMAND_TABLE_H

#include "array.h"
#include "formats/names.h"

enum {
  MAX_NAMED_COLUMNS = 64
};

enum unit {
  UNIT_UNKNOWN,
  UNIT_PLAIN,
  UNIT_DATE, /* days, as in dates.h */
  UNIT_ZONED_DATE
};

struct column_kind {
  enum unit unit;
  bool has_numbers;   /* or dates, or what may be spoilt ones */
  bool has_fractions; /* or dates */
  bool has_digits;    /* in its words */
  char flaw[160];     /* "LINE: why", for the first cell that makes it unfit for use; else empty */
};

struct table {
  struct array cells;  /* rows x columns, at least one; finite, unless read with gaps */
  struct shape folded; /* of the rows, from a comment "# shape: 64x64"; else of rank 0 */
  char names[MAX_NAMED_COLUMNS][MAX_NAME_LENGTH + 1]; /* from the header; else empty */
  char convention[MAX_NAME_LENGTH + 1]; /* the word after "convention:" in a comment; else empty */
  struct column_kind kind[MAX_NAMED_COLUMNS];
  const char *picker;       /* for the caller: the option that picks columns */
  size_t voids, first_void; /* rows of missing values above the others, and the first one's line */
  size_t *line; /* of each row, for the caller to free; only from table_read_with_gaps */
};

/* Whether column i, from 0, numbers the rows without a name of its own, as pandas and R write. */
static inline bool is_index(const struct table *table, size_t i)
{
  return i == 0 && !*table->names[0] && *table->names[1] && !table->kind[0].has_fractions;
}

/* Leaves out an index. */
struct table table_read(const char *path);

/* The same, but a missing value is NaN, and so is all of a short row whose gap has no place. Dates
 * become days. Words become NaN, and the caller must not use a column that has a flaw. */
struct table table_read_with_gaps(const char *path);

/* Writes one element a row, a complex one in two columns, with digits enough to
 * read it back exactly. A comment keeps the shape, if there are several axes. */
void table_write(const char *path, const struct array *array);

/* Writes a real matrix row by row, under a comment unless that is empty. */
void table_write_rows(const char *path, const struct array *matrix, const char *comment);

#endif
