/* Where a table's rows begin, and what separates their cells.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * The first line of numbers alone is a row. With `gaps`, it may have dates and missing values too;
 * and rows with words in some columns look like titles, until the lines after them tell. */
#ifndef COMMAND_TITLES_H
#define COMMAND_TITLES_H

#include "formats/fields.h"

enum {
  MAX_TITLE_LINES = 1000
};

/* The lines so far that may be titles. Starts as all zero. */
struct titles {
  size_t count;
  struct title {
    char *text;
    size_t line;
  } title[MAX_TITLE_LINES + 1];
};

void titles_add(struct titles *titles, const char *text, size_t line);
void titles_free(struct titles *titles);

/* The separator that makes the line all numbers, or 0. */
char find_separator(struct fields *fields, const char *line, bool gaps);

/* Such a line is neither a title nor a guide to the separator. */
bool is_all_missing(struct fields *fields, const char *line);

/* The first of the titles that are rows, given the first line of numbers alone: they have their
 * words in its gaps. The count of the titles if there is none. */
size_t rows_above(const struct titles *titles, const char *line, char separator);

/* The same where there is no such line, by the last two titles. Sets the separator if it finds
 * rows. */
size_t rows_with_words(const struct titles *titles, char *separator);

#endif
