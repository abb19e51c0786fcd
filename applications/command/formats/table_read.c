/* Reading a text table. Its first line of numbers fixes the separator and the
 * columns. Titles and a header may stand above it, and only comments below.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "formats/table.h"

#include "allocate.h"
#include "formats/fields.h"
#include "formats/lines.h"
#include "report.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
  MAX_TITLE_LINES = 1000
};

/* In this order, "1,5;2,5" and "1,5 2,5" are two numbers with decimal commas. */
static const char separators[] = ";|, ";

struct reader {
  struct table table;
  const char *name;
  bool gaps; /* are allowed */
  struct lines *lines;
  struct fields fields;
  size_t used, capacity; /* doubles in the cells */

  char *title; /* the last line above the numbers */
  size_t title_line, titles, shape_line;

  char separator;
  size_t rows, columns, first_line;
  size_t open_columns; /* the last of those, which the first row leaves empty */
  size_t first_tab_cells, line_capacity;

  /* Evidence on what commas mean. */
  size_t point_line, comma_line;
  bool comma_is_decimal; /* one was seen that cannot separate thousands */
  size_t split_rows;     /* rows like 12,5 that were read as two whole numbers */
  size_t padded_line;    /* one like 12,05 or -0,5, which nobody writes for two */
};

static void read_comment(struct reader *reader, const char *comment)
{
  const char *convention = reader->rows ? NULL : strstr(comment, "convention:");
  if (convention)
    (void)sscanf(convention, "convention: %39[0-9A-Za-z]", reader->table.convention);
  static const char key[] = " shape: ";
  if (reader->shape_line || reader->rows || strncmp(comment, key, sizeof key - 1) != 0)
    return;
  /* A spreadsheet pads the line with separators. */
  comment += sizeof key - 1;
  char *text = join(comment, strcspn(comment, BLANKS ",;"), "");
  struct shape shape;
  if (shape_parse(text, &shape, reader->name)) {
    reader->table.folded = shape;
    reader->shape_line = reader->lines->number;
  }
  free(text);
}

static bool all_numbers(const struct fields *fields, bool gaps)
{
  size_t numbers = 0;
  for (size_t i = 0; i < fields->count; i++) {
    struct number number;
    if (gaps && is_missing(fields->text[i]))
      continue;
    if (!parse_number(fields->text[i], &number))
      return false;
    numbers++;
  }
  return numbers > 0;
}

/* The separator that makes the line all numbers, or 0. */
static char find_separator(struct fields *fields, const char *line, bool gaps)
{
  for (const char *separator = separators; *separator; separator++) {
    if (*separator != ' ' && !strchr(line, *separator))
      continue;
    fields_split(fields, line, *separator);
    if (all_numbers(fields, gaps))
      return *separator;
  }
  return 0;
}

/* The empty cells at a line's end, which fields_split() drops. */
static size_t empty_at_end(const char *line, char separator)
{
  size_t count = 0;
  for (const char *at = line + strlen(line);
       at > line && (at[-1] == separator || strchr(BLANKS, at[-1])); at--)
    count += at[-1] == (separator == ' ' ? '\t' : separator);
  return count;
}

/* A spoilt first row must not pass for a title. */
static void check_title(struct reader *reader, char separator)
{
  const struct fields *fields = &reader->fields;
  fields_split(&reader->fields, reader->title, separator);
  size_t numbers = 0;
  const char *word = NULL;
  for (size_t i = 0; i < fields->count; i++) {
    struct number number;
    const bool is_number = parse_number(fields->text[i], &number);
    numbers += is_number || resembles_number(fields->text[i]);
    if (!is_number && !word)
      word = fields->text[i];
  }
  if (fields->count == 0)
    fail("%s:%zu: column 1 is empty", reader->name, reader->title_line);
  if (!word || numbers == 0 || (2 * numbers < fields->count && fields->count != reader->columns))
    return;
  if (!*word)
    fail("%s:%zu: a cell is empty; if the line is a title, start it with #", reader->name,
         reader->title_line);
  fail("%s:%zu: '%.40s' is not a number; if the line is a title, start it with #", reader->name,
       reader->title_line, word);
}

static void read_header(struct reader *reader)
{
  check_title(reader, reader->separator);
  if (reader->fields.count <= reader->columns &&
      reader->fields.count + reader->open_columns >= reader->columns)
    for (size_t i = 0; i < reader->fields.count && i < MAX_NAMED_COLUMNS; i++)
      (void)snprintf(reader->table.names[i], sizeof *reader->table.names, "%s",
                     reader->fields.text[i]);
  else
    check_title(reader, ' ');
}

static void keep_title(struct reader *reader, const char *line)
{
  if (++reader->titles > MAX_TITLE_LINES)
    fail("%s:%zu: still no row of numbers, at the limit of %d lines of titles", reader->name,
         reader->lines->number, MAX_TITLE_LINES);
  free(reader->title);
  reader->title = join(line, strlen(line), "");
  reader->title_line = reader->lines->number;
}

/* Whether the comma of 1,234 could separate thousands. */
static bool could_be_thousands(const char *field)
{
  field += *field == '-' || *field == '+';
  const size_t before = strcspn(field, ",");
  return *field != '0' && before >= 1 && before <= 3 && strlen(field + before) == 4 &&
         strspn(field + before + 1, "0123456789") == 3;
}

static void note_decimal_mark(struct reader *reader, const char *field, char mark)
{
  size_t *first = mark == '.' ? &reader->point_line : &reader->comma_line;
  const size_t other = mark == '.' ? reader->comma_line : reader->point_line;
  if (other)
    fail("%s:%zu: '%.40s' has a decimal %s, but line %zu has a decimal %s", reader->name,
         reader->lines->number, field, mark == '.' ? "point" : "comma", other,
         mark == '.' ? "comma" : "point");
  if (!*first)
    *first = reader->lines->number;
  if (mark == ',' && !could_be_thousands(field))
    reader->comma_is_decimal = true;
}

static void note_split_row(struct reader *reader, const char *line)
{
  const char *whole = line + strspn(line, BLANKS "+-"),
             *comma = whole + strspn(whole, "0123456789");
  if (*comma != ',' || !comma[1] || comma[1 + strspn(comma + 1, "0123456789")])
    return;
  reader->split_rows++;
  if ((comma[1] == '0' && comma[2]) || (strstr(line, "-0,") && strcmp(comma, ",0") != 0))
    reader->padded_line = reader->lines->number;
}

static void check_commas(const struct reader *reader)
{
  if (reader->comma_line && !reader->comma_is_decimal)
    fail("%s:%zu: a comma as in 1,234 may mark decimals or thousands: write 1.234 or 1234",
         reader->name, reader->comma_line);
  if (reader->split_rows < reader->rows || *reader->table.names[1])
    return;
  if (reader->padded_line)
    fail("%s:%zu: the comma may mark decimals or separate two columns: use a decimal point, or a "
         "blank between columns",
         reader->name, reader->padded_line);
  warning("%s: read as two columns of whole numbers; if its commas mark decimals, use points",
          reader->name);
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

/* The rows so far have all had empty cells between their tabs. */
static void widen(struct reader *reader, size_t columns)
{
  reader->columns = columns, reader->open_columns = 0, reader->used = 0;
  for (size_t i = 0; i < reader->rows * columns; i++)
    store(reader, &(struct number){.real = NAN});
  if (reader->title)
    read_header(reader);
}

static size_t tab_cells(const char *line)
{
  size_t count = 1;
  for (; *line; line++)
    count += *line == '\t';
  return count;
}

/* Between blanks an empty cell leaves no trace, unless they are tabs and add up. False if a short
 * row's gaps have no place. */
static bool split_with_gaps(struct reader *reader, const char *line)
{
  struct fields *fields = &reader->fields;
  fields_split(fields, line, ' ');
  if (reader->rows == 0)
    reader->first_tab_cells = tab_cells(line);
  if (fields->count > reader->columns && fields->count <= reader->first_tab_cells)
    widen(reader, fields->count);
  if (fields->count >= reader->columns)
    return true;
  const bool open_end = fields->count + empty_at_end(line, ' ') >= reader->columns ||
                        fields->count + reader->open_columns == reader->columns;
  const size_t count = fields->count;
  fields_split(fields, line, '\t');
  if (fields->count >= count && fields->count <= reader->columns &&
      tab_cells(line) >= reader->columns)
    return true;
  const bool has_gap = fields->count > count;
  fields_split(fields, line, ' ');
  return open_end && !has_gap;
}

static void read_row(struct reader *reader, const char *line)
{
  const struct fields *fields = &reader->fields;
  const size_t at = reader->lines->number;
  bool misplaced = false;
  if (reader->gaps && reader->separator == ' ')
    misplaced = !split_with_gaps(reader, line);
  else
    fields_split(&reader->fields, line, reader->separator);
  const bool is_short = reader->gaps && fields->count < reader->columns;
  for (size_t i = 0; i < (is_short ? reader->columns : fields->count); i++) {
    const char *field = i < fields->count ? fields->text[i] : "";
    struct number number = {.real = NAN};
    if (reader->gaps && (is_missing(field) || (misplaced && parse_number(field, &number)))) {
      store(reader, &(struct number){.real = NAN});
      continue;
    }
    if (!*field)
      fail("%s:%zu: column %zu is empty", reader->name, at, i + 1);
    if (!parse_number(field, &number))
      fail("%s:%zu: column %zu: '%.40s' is not a number", reader->name, at, i + 1, field);
    if (!isfinite(number.real) || !isfinite(number.imaginary))
      fail("%s:%zu: column %zu: '%.40s' is not a finite number", reader->name, at, i + 1, field);
    if (number.decimal_mark)
      note_decimal_mark(reader, field, number.decimal_mark);
    store(reader, &number);
  }
  if (fields->count != reader->columns && !is_short)
    fail("%s:%zu: has %zu column%s, but line %zu has %zu", reader->name, at, fields->count,
         fields->count == 1 ? "" : "s", reader->first_line, reader->columns);
  if (reader->separator == ',')
    note_split_row(reader, line);
  if (reader->gaps) {
    reader->table.line = reserve(reader->table.line, &reader->line_capacity, reader->rows + 1,
                                 sizeof at, reader->name);
    reader->table.line[reader->rows] = at;
  }
  reader->rows++;
}

/* Such a line is neither a title nor a guide to the separator. */
static bool is_all_missing(struct fields *fields, const char *line)
{
  for (const char *separator = separators; *separator; separator++) {
    fields_split(fields, line, *separator);
    size_t i = 0;
    while (i < fields->count && is_missing(fields->text[i]))
      i++;
    if (i == fields->count && line[strspn(line, BLANKS "-?")])
      return true;
  }
  return false;
}

/* A header with a name between each of the row's tabs shows its empty cells to be columns. */
static void count_columns(struct reader *reader, const char *line)
{
  const size_t filled = reader->fields.count, cells = tab_cells(line);
  reader->open_columns = reader->gaps ? empty_at_end(line, reader->separator) : 0;
  reader->columns = filled + reader->open_columns;
  if (!reader->gaps || reader->separator != ' ' || !reader->title ||
      tab_cells(reader->title) != cells || strstr(reader->title, "\t\t") || *reader->title == '\t')
    return;
  reader->columns = cells > reader->columns ? cells : reader->columns;
}

static void read_line(struct reader *reader, char *line)
{
  const char *comment = cut_comment(line);
  if (comment)
    read_comment(reader, comment);
  /* A lone "" is how a CSV writer marks a missing value in a single column. */
  if (!line[strspn(line, BLANKS ";|,\"")] && strcmp(line, "\"\"") != 0)
    return;
  if (!reader->separator && reader->gaps && is_all_missing(&reader->fields, line)) {
    reader->table.first_void =
        reader->table.voids++ ? reader->table.first_void : reader->lines->number;
    return;
  }
  if (!reader->separator) {
    reader->separator = find_separator(&reader->fields, line, reader->gaps);
    if (!reader->separator) {
      keep_title(reader, line);
      return;
    }
    count_columns(reader, line);
    reader->first_line = reader->lines->number;
    if (reader->title)
      read_header(reader);
  }
  read_row(reader, line);
}

_Noreturn static void no_rows(const struct reader *reader)
{
  if (!reader->title)
    fail("%s: holds no numbers", reader->name);
  fail("%s:%zu: no line holds numbers alone; the last is '%.60s'", reader->name, reader->title_line,
       reader->title);
}

static struct table read_table(const char *path, bool gaps)
{
  struct reader reader = {.gaps = gaps, .lines = lines_open(path)};
  reader.name = reader.table.cells.name = reader.lines->input.name;
  for (char *line; (line = lines_next(reader.lines));)
    read_line(&reader, line);
  if (!reader.rows)
    no_rows(&reader);
  check_commas(&reader);
  const struct shape *folded = &reader.table.folded;
  if (folded->rank && shape_count(folded) != reader.rows)
    fail("%s:%zu: shape %s needs %zu rows, and there are %zu", reader.name, reader.shape_line,
         shape_label(folded).text, shape_count(folded), reader.rows);
  reader.table.cells.shape = (struct shape){2, {reader.rows, reader.columns}};
  free(reader.title);
  fields_free(&reader.fields);
  lines_close(reader.lines);
  return reader.table;
}

struct table table_read(const char *path)
{
  return read_table(path, false);
}

struct table table_read_with_gaps(const char *path)
{
  return read_table(path, true);
}
