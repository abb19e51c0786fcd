/* Reading a text table. Its first row fixes the separator and the
 * columns. Titles and a header may stand above it, and only comments below.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "formats/reader.h"

#include "allocate.h"
#include "report.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
  MAX_QUOTED_BYTES = 1 << 15 /* Excel's limit for a cell */
};

/* A "Sign convention:" is something else. */
static void read_convention(struct reader *reader, const char *text, bool is_comment)
{
  static const char key[] = "convention:";
  const char *found = reader->rows ? NULL : strcasestr(text, key);
  if (found && ((is_comment && *found == *key) || found == text + strspn(text, BLANKS "\"#") ||
                (found > text + 1 && found[-2] == ',')))
    (void)sscanf(found + sizeof key - 1, " %39[0-9A-Za-z]", reader->table.convention);
}

static void read_comment(struct reader *reader, const char *comment)
{
  read_convention(reader, comment, true);
  static const char key[] = " shape: ";
  if (reader->shape_line || reader->rows || strncmp(comment, key, sizeof key - 1) != 0)
    return;
  /* A spreadsheet pads the line with separators. */
  comment += sizeof key - 1;
  char *text = join(comment, strcspn(comment, BLANKS SEPARATORS), "");
  struct shape shape;
  if (shape_parse(text, &shape, reader->name)) {
    reader->table.folded = shape;
    reader->shape_line = reader->lines->number;
  }
  free(text);
}

/* The titles from `first` on are rows, and `line` is the first of numbers alone, or empty. */
static void begin_rows(struct reader *reader, size_t first, const char *line)
{
  const struct title *title = reader->titles.title;
  reader->has_words = first < reader->titles.count;
  reader->first_line = reader->has_words ? title[first].line : reader->lines->number;
  reader->title_count = first;
  if (reader->has_words && !*line)
    line = title[first].text;
  fields_split(&reader->fields, line, reader->separator);
  reader->open_columns = reader->gaps ? empty_at_end(line, reader->separator) : 0;
  reader->columns = reader->fields.count + reader->open_columns;
  reader->numbered_rows = *line == '"' && count_of('"', line) < 2 * reader->fields.count;
  read_header(reader);
  for (; first < reader->titles.count; first++)
    read_row(reader, title[first].text, title[first].line);
}

/* For when no line of numbers alone has come. */
static bool begin_with_words(struct reader *reader)
{
  if (reader->gaps) {
    const size_t first = rows_with_words(&reader->titles, &reader->separator);
    if (first < reader->titles.count)
      begin_rows(reader, first, "");
  }
  return reader->rows > 0;
}

static void read_line(struct reader *reader, char *line)
{
  const char *comment = cut_comment(line);
  if (comment)
    read_comment(reader, comment);
  if (comment && !reader->separator && !line[strspn(line, BLANKS)] &&
      comment[strspn(comment, BLANKS "#-=")])
    titles_add_comment(&reader->titles, comment, reader->lines->number);
  /* A lone "" is how a CSV writer marks a missing value in a single column. */
  if (!line[strspn(line, BLANKS SEPARATORS "\"")] && strcmp(line, "\"\"") != 0)
    return;
  if (reader->lines->number == 1 && read_numbered_header(reader, line))
    return;
  if (!reader->separator && reader->gaps && is_all_missing(&reader->fields, line)) {
    reader->table.first_void =
        reader->table.voids++ ? reader->table.first_void : reader->lines->number;
    return;
  }
  if (!reader->separator) {
    reader->separator = find_separator(&reader->fields, line, reader->gaps);
    if (!reader->separator) {
      read_convention(reader, line, false);
      titles_add(&reader->titles, line, reader->lines->number);
      if (reader->titles.count > MAX_TITLE_LINES && !begin_with_words(reader))
        fail("%s:%zu: still no row of numbers, at the limit of %d lines of titles", reader->name,
             reader->lines->number, MAX_TITLE_LINES);
      return;
    }
    if (reader->gaps && reader->separator == ' ' && is_tabbed(&reader->titles, line))
      reader->separator = '\t';
    begin_rows(reader,
               reader->gaps ? rows_above(&reader->titles, line, reader->separator)
                            : reader->titles.count,
               line);
  }
  read_row(reader, line, reader->lines->number);
}

/* A spreadsheet's cell may hold line breaks. */
static void read_broken_line(struct reader *reader, char *line)
{
  const size_t first = reader->lines->number;
  char *whole = join(line, strlen(line), "");
  while (ends_in_quotes(whole)) {
    const char *next = lines_next(reader->lines);
    if (!next || strlen(whole) > MAX_QUOTED_BYTES)
      fail("%s:%zu: a quote is not closed within %d bytes", reader->name, first, MAX_QUOTED_BYTES);
    const char *quote = strchr(next, '"');
    if (quote && isalnum((unsigned char)quote[1]))
      fail("%s:%zu: a quote is not closed before the next one opens", reader->name, first);
    char *spaced = join(whole, strlen(whole), " ");
    free(whole);
    whole = join(spaced, strlen(spaced), next);
    free(spaced);
  }
  read_line(reader, whole);
  free(whole);
}

_Noreturn static void no_rows(const struct reader *reader)
{
  if (!reader->titles.count)
    fail("%s: holds no numbers", reader->name);
  const struct title *last = reader->titles.title + reader->titles.count - 1;
  fail("%s:%zu: no line holds numbers alone; the last is '%.60s'", reader->name, last->line,
       last->text);
}

static struct table read_table(const char *path, bool gaps)
{
  struct reader reader = {.gaps = gaps, .lines = lines_open(path)};
  reader.name = reader.table.cells.name = reader.commas.file = reader.lines->input.name;
  for (char *line; (line = lines_next(reader.lines));)
    (ends_in_quotes(line) ? read_broken_line : read_line)(&reader, line);
  if (!reader.rows && !begin_with_words(&reader))
    no_rows(&reader);
  if (!reader.has_header)
    settle_names(&reader);
  if (reader.counts_from_zero && reader.table.kind[0].has_fractions &&
      reader.table.kind[1].has_fractions)
    warning("%s:1: is taken for a row; if it numbers the columns, start it with #", reader.name);
  check_commas(&reader.commas, reader.rows, *reader.table.names[1]);
  const struct shape *folded = &reader.table.folded;
  if (folded->rank && shape_count(folded) != reader.rows)
    fail("%s:%zu: shape %s needs %zu rows, and there are %zu", reader.name, reader.shape_line,
         shape_label(folded).text, shape_count(folded), reader.rows);
  reader.table.cells.shape = (struct shape){2, {reader.rows, reader.columns}};
  titles_free(&reader.titles);
  fields_free(&reader.fields), fields_free(&reader.names);
  lines_close(reader.lines);
  return reader.table;
}

struct table table_read(const char *path)
{
  struct table table = read_table(path, false);
  if (is_index(&table, 0)) {
    const size_t parts = array_parts(&table.cells), width = table.cells.shape.length[1]-- * parts;
    for (size_t row = 0; row < table.cells.shape.length[0]; row++)
      memmove(table.cells.data + row * (width - parts), table.cells.data + row * width + parts,
              (width - parts) * sizeof(double));
    memmove(table.names, table.names + 1, sizeof table.names - sizeof *table.names);
  }
  return table;
}

struct table table_read_with_gaps(const char *path)
{
  return read_table(path, true);
}
