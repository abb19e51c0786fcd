/* Where a table's rows begin, and what separates their cells.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "formats/titles.h"

#include "allocate.h"
#include "formats/header.h"
#include "report.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const char separators[] = SEPARATORS " ";

void titles_add(struct titles *titles, const char *text, size_t line)
{
  titles->title[titles->count++] = (struct title){join(text, strlen(text), ""), line};
}

void titles_add_comment(struct titles *titles, const char *text, size_t line)
{
  free(titles->comment[HEADER_LINES - 1].text);
  memmove(titles->comment + 1, titles->comment, (HEADER_LINES - 1) * sizeof *titles->comment);
  titles->comment[0] = (struct title){join(text, strlen(text), ""), line};
}

void titles_free(struct titles *titles)
{
  while (titles->count)
    free(titles->title[--titles->count].text);
  for (int i = 0; i < HEADER_LINES; i++)
    free(titles->comment[i].text);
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
  const struct header_form form = {separator, cells, cells};
  const bool found = find_header(titles, top, form, &fields).line &&
                     (top == 0 || rate_header(&fields, titles->title[top - 1].text, form));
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

/* Names such as 2m_temperature and Na, and units such as 1/s, look like spoilt numbers. */
static bool has_names(const struct fields *fields, bool rows_have_words)
{
  bool has_name = false;
  for (size_t i = 0; i < fields->count; i++) {
    if (is_measurement(fields->text[i]))
      return false;
    has_name |= isalpha((unsigned char)*fields->text[i]) && !is_missing(fields->text[i]);
  }
  return rows_have_words ? known_names(fields) > 0 : has_name;
}

/* A spoilt first row must not pass for a title. */
void check_title(const struct title *title, const char *file, char separator, size_t columns,
                 bool rows_have_words)
{
  struct fields fields = {0};
  const census c = count_cells(&fields, title->text, separator, false);
  const bool named = has_names(&fields, rows_have_words);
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
  if (word && numbers > 0 && !named &&
      (!prose || fields.count == columns || (separator != ' ' && c.cells == columns))) {
    if (!*word)
      fail("%s:%zu: a cell is empty; if the line is a title, start it with #", file, title->line);
    fail("%s:%zu: '%.40s' is not a number; if the line is a title, start it with #", file,
         title->line, word);
  }
  fields_free(&fields);
}

bool has_remark(const struct fields *fields, size_t columns)
{
  size_t leading = 0;
  while (leading < fields->count && is_measurement(fields->text[leading]))
    leading++;
  /* A lone whole number may well begin a title. */
  return leading >= columns && leading < fields->count &&
         (leading > 1 || strpbrk(fields->text[0], ".,") || strspn(fields->text[1], "%!/"));
}
