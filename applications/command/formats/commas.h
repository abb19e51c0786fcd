/* The evidence on what a table's commas mean.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_COMMAS_H
#define COMMAND_COMMAS_H

#include <stdbool.h>
#include <stddef.h>

/* Starts as all zero, but for the file's name. */
struct commas {
  const char *file;
  size_t point_line, comma_line;
  bool comma_is_decimal; /* one was seen that cannot separate thousands */
  size_t split_rows;     /* rows like 12,5 that were read as two whole numbers */
  size_t padded_line;    /* one like 12,05 or -0,5, which nobody writes for two */
};

/* Fails if the table has had the other mark. `at` is the line's number. */
void note_decimal_mark(struct commas *commas, size_t at, const char *field, char mark);

/* For each row, if commas separate. */
void note_split_row(struct commas *commas, size_t at, const char *line);

/* At the end: fails, or warns, if the commas are in doubt. */
void check_commas(const struct commas *commas, size_t rows, bool names_two_columns);

#endif
