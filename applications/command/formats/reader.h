/* What the parts of the table reader share.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_READER_H
#define COMMAND_READER_H

#include "formats/commas.h"
#include "formats/header.h"
#include "formats/lines.h"
#include "formats/table.h"

struct reader {
  struct table table;
  const char *name;
  bool gaps;          /* are allowed, and so are dates and columns of words */
  bool has_words;     /* in its first row */
  bool numbered_rows; /* its first cell is in quotes and not all are, as R writes */
  bool has_header;
  bool counts_from_zero; /* its first line is 0,1,... */
  struct lines *lines;
  struct fields fields, names;
  size_t used, capacity; /* doubles in the cells */

  struct titles titles;
  size_t title_count; /* of those above the rows */
  size_t shape_line;
  size_t at; /* the line of the row in hand */

  char separator;
  size_t rows, columns, first_line;
  size_t open_columns; /* the last of those, which the first row leaves empty */
  size_t first_tab_cells, line_capacity;

  struct commas commas;
};

/* ---- table_names.c */

void read_header(struct reader *reader);

/* pandas writes ",0,1" over an index and columns without names. Without the index that is a row. */
bool read_numbered_header(struct reader *reader, const char *line);

/* The width of the last title if it has known names, or 0. Rows may leave off their last cells. */
size_t named_width(struct reader *reader);

/* For a table without a header, whose last title has known names all the same. */
void settle_names(struct reader *reader);

/* ---- table_rows.c */

void read_row(struct reader *reader, const char *line, size_t at);

static inline size_t count_of(char wanted, const char *line)
{
  size_t count = 0;
  for (; *line; line++)
    count += *line == wanted;
  return count;
}

#endif
