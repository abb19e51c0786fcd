/* Turns a table's rows into cells.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "formats/reader.h"

#include "allocate.h"
#include "formats/dates.h"
#include "report.h"

#include <math.h>
#include <string.h>

static void store(struct reader *reader, const struct number *number)
{
  struct array *cells = &reader->table.cells;
  if (number->is_complex && !cells->is_complex) {
    cells->shape = (struct shape){1, {reader->used}};
    array_make_complex(cells);
    reader->capacity = reader->used *= 2;
  }
  cells->data =
      reserve(cells->data, &reader->capacity, reader->used + 2, sizeof(double), reader->name);
  cells->data[reader->used++] = number->real;
  if (cells->is_complex)
    cells->data[reader->used++] = number->imaginary;
}

/* The gaps in the rows so far are at their ends, or else have no place. */
static void widen(struct reader *reader, size_t columns, bool at_end)
{
  struct array *cells = &reader->table.cells;
  const size_t parts = array_parts(cells), kept = at_end ? reader->columns : 0;
  reader->used = reader->rows * columns * parts;
  cells->data = reserve(cells->data, &reader->capacity, reader->used, sizeof(double), reader->name);
  for (size_t row = reader->rows; row-- > 0;)
    for (size_t i = columns * parts; i-- > 0;)
      cells->data[row * columns * parts + i] =
          i < kept * parts ? cells->data[row * kept * parts + i] : NAN;
  reader->open_columns = at_end ? reader->open_columns + columns - reader->columns : 0;
  reader->columns = columns;
  read_header(reader);
}

/* Between blanks an empty cell leaves no trace, unless they are tabs and add up. False if a short
 * row's gaps have no place. */
static bool split_with_gaps(struct reader *reader, const char *line)
{
  struct fields *fields = &reader->fields;
  fields_split(fields, line, ' ');
  if (reader->rows == 0)
    reader->first_tab_cells = count_of('\t', line) + 1;
  if (fields->count > reader->columns && fields->count <= reader->first_tab_cells)
    widen(reader, fields->count, false);
  if (fields->count >= reader->columns)
    return true;
  const bool open_end = fields->count + empty_at_end(line, ' ') >= reader->columns ||
                        fields->count + reader->open_columns == reader->columns;
  const size_t count = fields->count;
  fields_split(fields, line, '\t');
  if (fields->count >= count && fields->count <= reader->columns &&
      count_of('\t', line) + 1 >= reader->columns)
    return true;
  const bool has_gap = fields->count > count;
  fields_split(fields, line, ' ');
  return open_end && !has_gap;
}

/* Whether the column is to be used is not yet known, so its first flaw is only noted. */
static void note_flaw(struct reader *reader, size_t column, const char *field, const char *why)
{
  char flaw[sizeof reader->table.kind->flaw];
  (void)snprintf(flaw, sizeof flaw, "%zu: column %zu: '%.40s' %s", reader->at, column + 1, field,
                 why);
  if (!reader->gaps || column >= MAX_NAMED_COLUMNS)
    fail("%s:%s", reader->name, flaw);
  if (!*reader->table.kind[column].flaw)
    memcpy(reader->table.kind[column].flaw, flaw, sizeof flaw);
}

static void read_cell(struct reader *reader, size_t column, const char *field,
                      struct number *number)
{
  struct column_kind unnamed = {0},
                     *kind = column < MAX_NAMED_COLUMNS ? reader->table.kind + column : &unnamed;
  bool zoned = false;
  enum unit unit = UNIT_PLAIN;
  if (!*field)
    fail("%s:%zu: column %zu is empty", reader->name, reader->at, column + 1);
  if (!parse_number(field, number)) {
    *number = (struct number){0};
    if (!reader->gaps || !parse_date(field, &number->real, &zoned)) {
      char digit[2];
      const bool like_date =
          reader->gaps &&
          (strchr(field, ':') || sscanf(field, "%*[0-9]%*[-/.]%*[0-9]%*[-/.]%1[0-9]", digit) == 1);
      note_flaw(reader, column, field,
                like_date ? "is not a number, nor a date like 2024-03-01T12:30"
                          : "is not a number");
      kind->has_numbers |= resembles_number(field);
      kind->has_digits |= strpbrk(field, DIGITS) != NULL;
      number->real = NAN;
      return;
    }
    unit = zoned ? UNIT_ZONED_DATE : UNIT_DATE;
  }
  if (!isfinite(number->real) || !isfinite(number->imaginary))
    note_flaw(reader, column, field, "is not a finite number");
  if (kind->unit && kind->unit != unit)
    note_flaw(reader, column, field,
              kind->unit == UNIT_PLAIN ? "is a date among numbers"
              : unit == UNIT_PLAIN     ? "is a number among dates"
              : zoned                  ? "has a time zone, and the dates above have none"
                                       : "has no time zone, and the dates above have one");
  if (number->decimal_mark)
    note_decimal_mark(&reader->commas, reader->at, field, number->decimal_mark);
  kind->has_fractions |= unit != UNIT_PLAIN || number->real != floor(number->real);
  kind->unit = unit, kind->has_numbers = true;
}

void read_row(struct reader *reader, const char *line, size_t at)
{
  const struct fields *fields = &reader->fields;
  bool misplaced = false;
  reader->at = at;
  if (reader->gaps && reader->separator == ' ')
    misplaced = !split_with_gaps(reader, line);
  else
    fields_split(&reader->fields, line, reader->separator);
  if (fields->count > reader->columns && fields->count <= named_width(reader) &&
      (reader->separator != ' ' || fields->count == reader->names.count))
    widen(reader, reader->names.count,
          reader->separator != ' ' || !resembles_number(fields->text[reader->columns]));
  const bool is_short = reader->gaps && fields->count < reader->columns;
  for (size_t i = 0; i < (is_short ? reader->columns : fields->count); i++) {
    const char *field = i < fields->count ? fields->text[i] : "";
    struct number number = {.real = NAN};
    if (!reader->gaps ||
        !(is_missing(field) || (misplaced && (reader->has_words || is_measurement(field)))))
      read_cell(reader, i, field, &number);
    store(reader, &number);
  }
  if (fields->count != reader->columns && !is_short)
    fail("%s:%zu: has %zu column%s, but line %zu has %zu", reader->name, at, fields->count,
         fields->count == 1 ? "" : "s", reader->first_line, reader->columns);
  if (reader->separator == ',')
    note_split_row(&reader->commas, at, line);
  if (reader->gaps) {
    reader->table.line = reserve(reader->table.line, &reader->line_capacity, reader->rows + 1,
                                 sizeof at, reader->name);
    reader->table.line[reader->rows] = at;
  }
  reader->rows++;
}
