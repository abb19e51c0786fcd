/* Where a table's rows begin, and what separates their cells.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "formats/titles.h"

#include "allocate.h"
#include "formats/lines.h"
#include "formats/names.h"
#include "report.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
  HEADER_LINES = 3 /* names, units and a rule */
};

/* In this order, "1,5;2,5" and "1,5 2,5" are two numbers with decimal commas. */
static const char separators[] = ";|, ";

void titles_add(struct titles *titles, const char *text, size_t line)
{
  titles->title[titles->count++] = (struct title){join(text, strlen(text), ""), line};
}

void titles_free(struct titles *titles)
{
  while (titles->count)
    free(titles->title[--titles->count].text);
  free(titles->comment);
}

typedef struct {
  size_t cells, numbers, words;
} census;

static census count_cells(struct fields *fields, const char *line, char separator, bool gaps)
{
  fields_split(fields, line, separator);
  census c = {.cells = fields->count + empty_at_end(line, separator)};
  for (size_t i = 0; i < fields->count; i++) {
    struct number number;
    const char *field = fields->text[i];
    if (gaps && is_missing(field))
      continue;
    if (gaps ? is_measurement(field) : parse_number(field, &number))
      c.numbers++;
    else
      c.words++;
  }
  return c;
}

char find_separator(struct fields *fields, const char *line, bool gaps)
{
  for (const char *separator = separators; *separator; separator++) {
    if (*separator != ' ' && !strchr(line, *separator))
      continue;
    const census c = count_cells(fields, line, *separator, gaps);
    if (c.numbers && !c.words)
      return *separator;
  }
  return 0;
}

bool is_all_missing(struct fields *fields, const char *line)
{
  for (const char *separator = separators; *separator; separator++) {
    const census c = count_cells(fields, line, *separator, true);
    if (!c.numbers && !c.words && line[strspn(line, BLANKS "-?")])
      return true;
  }
  return false;
}

/* Names may hold blanks: between tabs, between wider gaps, or before a unit in brackets. */
static void split_names(struct fields *fields, const char *line, char separator, size_t columns)
{
  fields_split(fields, line, separator == ' ' ? '\t' : separator);
  if (separator != ' ' || fields->count == columns)
    return;
  fields_split(fields, line, ' ');
  for (int way = 0; way < 2 && fields->count > columns; way++) {
    char *text = join(line, strlen(line), "");
    for (char *at = text + strspn(text, BLANKS); *at; at++)
      if (strchr(BLANKS, *at) && at[1] && !strchr(BLANKS, at[1]) &&
          (way ? !strchr("([", at[1]) : strchr(BLANKS, at[-1]) != NULL))
        *at = '\t';
    fields_split(fields, text, '\t');
    free(text);
    if (fields->count != columns)
      fields_split(fields, line, ' ');
  }
}

/* 0 for no header, 1 for a possible one, and 2 for one with a known name. */
static int rate_header(struct fields *fields, const char *line, char separator, size_t least,
                       size_t columns)
{
  split_names(fields, line, separator, columns);
  bool known = false, has_letters = false;
  for (size_t i = 0; i < fields->count; i++) {
    if (is_measurement(fields->text[i]))
      return 0;
    known |= role_of(fields->text[i]) != ROLE_NONE;
    has_letters |= fields->text[i][strspn(fields->text[i], "-=_+: ")] != '\0';
  }
  return fields->count < least || fields->count > columns || !has_letters ? 0 : 1 + known;
}

bool find_header(const struct titles *titles, size_t count, char separator, size_t least,
                 size_t columns, struct fields *names)
{
  const char *best = NULL;
  int most = 0;
  for (size_t i = count > HEADER_LINES ? count - HEADER_LINES : 0; i < count; i++) {
    const int rating = rate_header(names, titles->title[i].text, separator, least, columns);
    /* Units follow their header. But between blanks, a title above it may have as many words. */
    if (rating > most || (rating == 1 && most == 1 && separator == ' '))
      best = titles->title[i].text, most = rating;
  }
  if (!best && titles->comment &&
      rate_header(names, titles->comment, separator, least, columns) > (separator == ' '))
    best = titles->comment;
  if (best)
    split_names(names, best, separator, columns);
  return best;
}

static bool is_row(census c, size_t cells)
{
  return c.cells == cells && c.numbers > 0;
}

/* Below a header, whatever looks at all like a row is one. */
static size_t up_to_header(const struct titles *titles, size_t first, char separator, size_t cells)
{
  struct fields fields = {0};
  size_t top = first;
  for (; top > 0; top--) {
    const census c = count_cells(&fields, titles->title[top - 1].text, separator, true);
    if (!is_row(c, cells) && c.numbers < 2)
      break;
  }
  const bool found =
      find_header(titles, top, separator, cells, cells, &fields) &&
      (top == 0 || rate_header(&fields, titles->title[top - 1].text, separator, cells, cells));
  fields_free(&fields);
  return found ? top : first;
}

size_t rows_above(const struct titles *titles, const char *line, char separator)
{
  struct fields row = {0}, above = {0};
  const size_t cells = count_cells(&row, line, separator, true).cells;
  size_t first = titles->count;
  for (bool fits = true; fits && first > 0; first -= fits) {
    fits = is_row(count_cells(&above, titles->title[first - 1].text, separator, true), cells);
    for (size_t i = 0; fits && i < above.count && i < row.count; i++)
      fits = is_missing(row.text[i]) || is_missing(above.text[i]) || is_measurement(above.text[i]);
  }
  fields_free(&row), fields_free(&above);
  return up_to_header(titles, first, separator, cells);
}

size_t rows_with_words(const struct titles *titles, char *separator)
{
  enum {
    TRIED_LINES = 8
  };
  struct fields fields = {0};
  census best = {0};
  for (size_t i = titles->count; i > 1 && i + TRIED_LINES > titles->count; i--)
    /* Words may hold blanks, so tabs come before those. */
    for (const char *trial = ";|\t, "; *trial; trial++) {
      const census c = count_cells(&fields, titles->title[i - 1].text, *trial, true);
      if (c.numbers > best.numbers && c.cells > 1 &&
          count_cells(&fields, titles->title[i - 2].text, *trial, true).cells == c.cells)
        best = c, *separator = *trial;
    }
  size_t first = best.numbers ? 0 : titles->count;
  while (first < titles->count &&
         !is_row(count_cells(&fields, titles->title[first].text, *separator, true), best.cells))
    first++;
  fields_free(&fields);
  return best.numbers ? up_to_header(titles, first, *separator, best.cells) : first;
}

bool is_tabbed(const struct titles *titles, const char *line)
{
  struct fields fields = {0};
  const census row = count_cells(&fields, line, '\t', true);
  bool tabbed = false;
  for (size_t i = titles->count; i > 0 && row.cells > 1 && !row.words; i--) {
    const census c = count_cells(&fields, titles->title[i - 1].text, '\t', true);
    tabbed = c.words == row.cells && c.cells == row.cells;
    if (!is_row(c, row.cells))
      break;
  }
  fields_free(&fields);
  return tabbed;
}

/* A spoilt first row must not pass for a title. */
void check_title(const struct title *title, const char *file, char separator, size_t columns,
                 bool rows_have_words)
{
  struct fields fields = {0};
  const census c = count_cells(&fields, title->text, separator, false);
  size_t numbers = 0;
  const char *word = NULL;
  for (size_t i = 0; i < fields.count; i++) {
    struct number number;
    const bool is_number = parse_number(fields.text[i], &number);
    numbers += is_number || resembles_number(fields.text[i]);
    if (!is_number && !word)
      word = fields.text[i];
  }
  if (fields.count == 0)
    fail("%s:%zu: column 1 is empty", file, title->line);
  const bool numbered =
      numbers == 1 && word && word == fields.text[0] && isalpha((unsigned char)*word); /* Run 7 */
  const bool prose =
      (numbered || 2 * numbers < fields.count) && !(rows_have_words && c.numbers > 1);
  if (word && numbers > 0 &&
      (!prose || fields.count == columns || (separator != ' ' && c.cells == columns))) {
    if (!*word)
      fail("%s:%zu: a cell is empty; if the line is a title, start it with #", file, title->line);
    fail("%s:%zu: '%.40s' is not a number; if the line is a title, start it with #", file,
         title->line, word);
  }
  fields_free(&fields);
}
