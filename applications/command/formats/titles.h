/* Where a table's rows begin, and what separates their cells.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * The first line of numbers alone is a row. With `gaps`, it may have dates and missing values too;
 * and rows with words in some columns look like titles, until the lines after them tell. */
#ifndef COMMAND_TITLES_H
#define COMMAND_TITLES_H

#include "formats/fields.h"

enum {
  MAX_TITLE_LINES = 1000,
  HEADER_LINES = 3 /* names, units and a rule */
};

/* The lines so far that may be titles. Starts as all zero. */
struct titles {
  size_t count;
  struct title {
    char *text;
    size_t line;
  } title[MAX_TITLE_LINES + 1];
  struct title comment[HEADER_LINES]; /* the latest first; a text may be NULL */
};

void titles_add(struct titles *titles, const char *text, size_t line);
void titles_add_comment(struct titles *titles, const char *text, size_t line);
void titles_free(struct titles *titles);

/* The separator that makes the line all numbers, or 0. */
char find_separator(struct fields *fields, const char *line, bool gaps);

/* Such a line is neither a title nor a guide to the separator. */
bool is_all_missing(struct fields *fields, const char *line);

/* The first of the titles that are rows, given the first line of numbers alone: they follow a
 * header, or have their words in its gaps. The count of the titles if there is none. */
size_t rows_above(const struct titles *titles, const char *line, char separator);

/* The same where there is no such line, by the last titles. Sets the separator if it finds
 * rows. */
size_t rows_with_words(const struct titles *titles, char *separator);

/* Whether a header has a name between each of this row's tabs. */
bool is_tabbed(const struct titles *titles, const char *line);

/* Fails if the last title may be a row that is spoilt. */
void check_title(const struct title *title, const char *file, char separator, size_t columns,
                 bool rows_have_words);

/* Whether a title is a whole row and then some words. */
bool has_remark(const struct fields *fields, size_t columns);

#endif
