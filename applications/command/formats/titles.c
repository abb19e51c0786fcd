/* Where a table's rows begin, and what separates their cells.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "formats/titles.h"

#include "allocate.h"
#include "formats/lines.h"

#include <stdlib.h>
#include <string.h>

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
}

typedef struct {
  size_t cells, numbers, missing, words; /* `missing` are written out, as NaN or NA */
} census;

static census count_cells(struct fields *fields, const char *line, char separator, bool gaps)
{
  fields_split(fields, line, separator);
  census c = {.cells = fields->count + empty_at_end(line, separator)};
  for (size_t i = 0; i < fields->count; i++) {
    struct number number;
    const char *field = fields->text[i];
    if (gaps && is_missing(field))
      c.missing += *field != '\0';
    else if (gaps ? is_measurement(field) : parse_number(field, &number))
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
  return c.cells == cells && c.numbers > 0 && c.numbers + c.missing > 1;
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
  return first;
}

size_t rows_with_words(const struct titles *titles, char *separator)
{
  if (titles->count < 2)
    return titles->count;
  const struct title *last = titles->title + titles->count - 1;
  struct fields fields = {0};
  census best = {0};
  /* Words may hold blanks, so tabs come before those. */
  for (const char *trial = ";|\t, "; *trial; trial++) {
    const census c = count_cells(&fields, last->text, *trial, true);
    if (c.numbers > best.numbers && is_row(c, c.cells) &&
        count_cells(&fields, last[-1].text, *trial, true).cells == c.cells)
      best = c, *separator = *trial;
  }
  size_t first = best.numbers ? 0 : titles->count;
  while (first < titles->count &&
         !is_row(count_cells(&fields, titles->title[first].text, *separator, true), best.cells))
    first++;
  fields_free(&fields);
  return first;
}
