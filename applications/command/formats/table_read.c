/* Reading a text table. Its first row fixes the separator and the
 * columns. Titles and a header may stand above it, and only comments below.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "formats/table.h"

#include "allocate.h"
#include "formats/commas.h"
#include "formats/dates.h"
#include "formats/header.h"
#include "formats/lines.h"
#include "report.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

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

static void read_header(struct reader *reader)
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

/* pandas writes ",0,1" over an index and columns without names. Without the index that is a row. */
static bool read_numbered_header(struct reader *reader, const char *line)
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

/* The width of the last title if it has known names, or 0. Rows may leave off their last cells. */
static size_t named_width(struct reader *reader)
{
  const struct title *last = reader->gaps ? split_last_title(reader) : NULL;
  const size_t width = reader->names.count;
  const struct header_form form = {reader->separator, width, width};
  return last && rate_header(&reader->names, last->text, form) > 1 ? width : 0;
}

/* For a table without a header, whose last title has known names all the same. */
static void settle_names(struct reader *reader)
{
  const size_t width = named_width(reader), known = width ? known_names(&reader->names) : 0;
  reader->names.count = width < reader->columns ? width : reader->columns;
  if (width > reader->columns && reader->separator != ' ' && known_names(&reader->names) == known)
    take_names(reader, 0);
  else if (known > 1)
    warning("%s:%zu: has %zu names for %zu columns, and is not taken for their header",
            reader->name, split_last_title(reader)->line, width, reader->columns);
}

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

static size_t count_of(char wanted, const char *line)
{
  size_t count = 0;
  for (; *line; line++)
    count += *line == wanted;
  return count;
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

static void read_row(struct reader *reader, const char *line, size_t at)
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
    read_line(&reader, line);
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
