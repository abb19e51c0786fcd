/* Names a table's columns, from the lines above its rows.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "formats/reader.h"

#include "report.h"

#include <string.h>

/* The last title, split as the rows are. NULL if there is none. */
static const struct title *split_last_title(struct reader *reader)
{
  const struct title *last =
      reader->title_count ? reader->titles.title + reader->title_count - 1 : NULL;
  fields_split(&reader->names, last ? last->text : "", reader->separator);
  return last;
}

static void take_names(struct reader *reader, size_t first)
{
  for (size_t i = 0; i < reader->names.count && first + i < MAX_NAMED_COLUMNS; i++)
    (void)snprintf(reader->table.names[first + i], sizeof *reader->table.names, "%s",
                   reader->names.text[i]);
  if (!strcmp(*reader->table.names, "Unnamed: 0")) /* pandas has read its own index */
    **reader->table.names = '\0';
  reader->has_header = true;
}

void read_header(struct reader *reader)
{
  const char separator = reader->separator;
  const size_t columns = reader->columns;
  const struct title *last = split_last_title(reader);
  if (last)
    check_title(last, reader->name, separator, columns, reader->has_words);
  if (last && !reader->rows && has_remark(&reader->names, columns))
    warning("%s:%zu: is taken for a title; if it is a row, put # before its remark", reader->name,
            last->line);
  if (last && reader->numbered_rows && reader->names.count + 1 == columns && *last->text == '"') {
    take_names(reader, 1);
    return;
  }
  const struct header_form form = {separator, columns - reader->open_columns, columns};
  const struct header header =
      find_header(&reader->titles, reader->title_count, form, &reader->names);
  if (header.line)
    take_names(reader, 0);
  else if (last && separator != ' ')
    check_title(last, reader->name, ' ', columns, reader->has_words);
  if (header.passed_over && !reader->rows)
    warning("%s:%zu: is taken for a remark; if it is the header, remove its comment mark",
            reader->name, header.passed_over->line);
}

bool read_numbered_header(struct reader *reader, const char *line)
{
  struct fields *names = &reader->names;
  fields_split(names, line, ',');
  reader->counts_from_zero = counts_from_zero(names, 0);
  if (!counts_from_zero(names, 1) || *names->text[0])
    return false;
  for (size_t i = 1; i < names->count && i < MAX_NAMED_COLUMNS; i++)
    (void)snprintf(reader->table.names[i], sizeof *reader->table.names, "column_%zu", i + 1);
  return reader->has_header = true;
}

size_t named_width(struct reader *reader)
{
  const struct title *last = reader->gaps ? split_last_title(reader) : NULL;
  const size_t width = reader->names.count;
  const struct header_form form = {reader->separator, width, width};
  return last && rate_header(&reader->names, last->text, form) > 1 ? width : 0;
}

void settle_names(struct reader *reader)
{
  const size_t width = named_width(reader), known = width ? known_names(&reader->names) : 0;
  reader->names.count = width < reader->columns ? width : reader->columns;
  if (width > reader->columns && reader->separator != ' ' && known_names(&reader->names) == known)
    take_names(reader, 0);
  else if (known > 1)
    warning("%s:%zu: has %zu names for %zu columns, and is not taken for their header",
            reader->name, split_last_title(reader)->line, width, reader->columns);
}
