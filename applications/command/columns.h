/* Measurements in a table's columns, without the rows that have missing values.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_COLUMNS_H
#define COMMAND_COLUMNS_H

#include "options.h"
#include "roles.h"

enum {
  MAX_CHOSEN = 33
};

extern struct option table_operand, columns_option;

struct columns {
  const char *file; /* for messages */
  int count;
  size_t rows, skipped, ignored; /* the last counts columns */
  double *column[MAX_CHOSEN];
  double *imaginary;                          /* parts of the last column, or NULL */
  size_t number[MAX_CHOSEN];                  /* in the file, from 1 */
  char name[MAX_CHOSEN][MAX_NAME_LENGTH + 1]; /* from the header; or empty */
  enum unit unit[MAX_CHOSEN];
  char convention[MAX_NAME_LENGTH + 1]; /* the table's */
  struct shape folded;                  /* the table's */
  bool is_text, reordered;              /* by its header */
  size_t *line;                         /* of each row in a text file, or else its number */
};

/* Which columns a table must have. */
struct wanted_columns {
  int least, most;
  const char *meaning;
  /* May be NULL. Sets the numbers from a header's names, and gives their count; or 0. */
  size_t (*by_header)(const struct table *table, int most, size_t *number);
  bool ignores_more; /* unless they are chosen */
  bool lines_up;     /* with results or another file, so no row may be left out */
  bool complex_last; /* the last column may be complex */
  int coordinates;   /* the first so many columns may have dates */
  const struct columns
      *like; /* if not NULL, has the same coordinates, whose order these must take */
};

/* Reads those that `choice` lists by number or name, or if it is not given all but those of words.
 * A .npy file is a matrix of rows. */
struct columns columns_read(const char *path, const struct option *choice,
                            struct wanted_columns wanted);

/* The first d columns, as x[d*j + t], for the caller to free. */
double *columns_interleaved(const struct columns *columns, int d);

/* The last column, real or complex. */
struct array columns_last(const struct columns *columns);

/* For messages: "file:line", or "file: row 3". */
struct label line_label(const struct columns *columns, size_t line);

void columns_free(struct columns *columns);

/* Fails with its number and name if a column is constant. */
void require_varying(const struct columns *columns, int which);

/* The header's name, or else this one. */
const char *column_label(const struct columns *columns, int which, const char *otherwise);

/* Prints the numbers of rows, and the columns that were used. */
void columns_report(const struct columns *columns);

#endif
