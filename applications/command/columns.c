/* Measurements in a table's columns, without the rows that have missing values.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "columns.h"

#include "allocate.h"
#include "formats/formats.h"
#include "report.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct option table_operand = {.argument = "TABLE"};
struct option columns_option = {.name = "--columns",
                                .argument = "LIST",
                                .help = "the table's columns to use, by number or name,\n"
                                        "like 2,3,height (default: as the header tells)"};

static struct table read_matrix(const char *path)
{
  struct table table = {0};
  if (format_of(path) == FORMAT_TEXT)
    table = table_read_with_gaps(path);
  else
    table.cells = read_binary(path);
  if (table.cells.shape.rank == 1)
    shape_append(&table.cells.shape, 1, path);
  if (table.cells.shape.rank != 2)
    fail("%s: shape %s is not that of a table", table.cells.name,
         shape_label(&table.cells.shape).text);
  return table;
}

static const char *flaw_of(const struct table *table, size_t number)
{
  return number <= MAX_NAMED_COLUMNS ? table->kind[number - 1].flaw : "";
}

/* A separator at each line's end makes a last column of nothing. */
static size_t filled_columns(const struct table *table)
{
  const size_t rows = table->cells.shape.length[0], width = table->cells.shape.length[1];
  for (size_t count = width; count > 0; count--)
    for (size_t row = 0; row < rows; row++)
      if (!isnan(table->cells.data[(row * width + count - 1) * array_parts(&table->cells)]) ||
          *flaw_of(table, count))
        return count;
  return 0;
}

static size_t find_column(const struct table *table, const char *word, size_t length)
{
  const size_t width = table->cells.shape.length[1];
  for (; length > 0 && (*word == ' ' || word[length - 1] == ' '); length--)
    word += *word == ' ';
  const size_t named = named_column(table, word, length);
  if (named)
    return named;
  char *end = NULL;
  const size_t number = strtoul(word, &end, 10);
  if (end != word + length || number < 1 || number > width)
    fail("%s: %s has no column '%.*s'; they are numbered from 1 to %zu", table->picker,
         table->cells.name, (int)length, word, width);
  return number;
}

static size_t choose(struct columns *columns, const struct table *table, const char *choice)
{
  size_t count = 0;
  for (const char *word = choice; word; count++) {
    const size_t length = strcspn(word, ",");
    if (count < MAX_CHOSEN)
      columns->number[count] = find_column(table, word, length);
    word = word[length] ? word + length + 1 : NULL;
  }
  /* Words with digits may be dates or quantities in a form that is not known here. */
  for (size_t i = 0, filled = choice ? 0 : filled_columns(table); i < filled; i++)
    if ((!is_text(table, i) || table->kind[i].has_digits) && !is_index(table, i) &&
        count++ < MAX_CHOSEN)
      columns->number[count - 1] = i + 1;
  return count;
}

/* Older collections begin a file with its sizes. Such a row has whole numbers, and one of them
 * counts the other rows and lies beyond all in its column. */
static bool begins_with_sizes(const struct array *cells)
{
  const size_t rows = cells->shape.length[0], width = cells->shape.length[1];
  bool counts = false;
  for (size_t i = 0; i < width; i++) {
    if (cells->data[i] != floor(cells->data[i]) || cells->data[i] < 0)
      return false;
    bool beyond = cells->data[i] == (double)(rows - 1);
    for (size_t row = 1; beyond && row < rows; row++)
      beyond = !(cells->data[row * width + i] >= cells->data[i] / 2);
    counts |= beyond;
  }
  return counts && rows > 20;
}

struct label line_label(const struct columns *columns, size_t line)
{
  struct label label;
  (void)snprintf(label.text, sizeof label.text, "%s:%s%zu", columns->file,
                 columns->is_text ? "" : " row ", line);
  return label;
}

/* By the same names, or names of the same meaning. Gives their count, or 0. */
static size_t match_columns(const struct table *table, const struct columns *like, size_t count,
                            size_t *number)
{
  for (size_t t = 0; t < count; t++) {
    const enum role own = role_of(like->name[t]),
                    role = own == ROLE_ENDS_IN_LATITUDE    ? ROLE_LATITUDE
                           : own == ROLE_ENDS_IN_LONGITUDE ? ROLE_LONGITUDE
                                                           : own;
    number[t] = named_column(table, like->name[t], strlen(like->name[t]));
    if (!number[t] && (role == ROLE_NONE || !(number[t] = column_with_role(table, role))))
      return 0;
  }
  return count;
}

static size_t find_columns(struct columns *columns, const struct table *table, const char *choice,
                           const struct wanted_columns *wanted)
{
  const struct columns *like = choice ? NULL : wanted->like;
  size_t count =
      like ? match_columns(table, like, (size_t)wanted->coordinates, columns->number) : 0;
  if (count && !wanted->ignores_more && other_columns(table, columns->number, count))
    fail("%s: column %zu is none of the %zu coordinates of %s", columns->file,
         columns->number[count], count, like->file);
  if (!count && like && like->reordered)
    fail("%s: needs a header with the names of %s, whose columns are not taken in their order; or "
         "see %s",
         columns->file, like->file, table->picker);
  if (!count && !choice && wanted->by_header)
    count = wanted->by_header(table, wanted->most, columns->number);
  for (int t = 0; !count && like && t < wanted->coordinates; t++)
    require_place(table, named_column(table, like->name[t], strlen(like->name[t])), (size_t)t);
  if (!count)
    return choose(columns, table, choice);
  for (size_t t = 1; t + (wanted->least > 1) < count; t++) /* a value may stand anywhere */
    columns->reordered |= columns->number[t] < columns->number[t - 1];
  for (size_t i = 0; i < MAX_NAMED_COLUMNS && !like; i++)
    if (is_text(table, i) && table->kind[i].has_digits)
      warning("%s: column %zu ('%s') has words, and is left out", columns->file, i + 1,
              table->names[i]);
  return count;
}

static void check_units(const struct columns *columns, const struct wanted_columns *wanted)
{
  for (int i = 0; i < columns->count; i++) {
    if (columns->unit[i] >= UNIT_DATE && i >= wanted->coordinates)
      fail("%s: column %zu has dates, which can only be the times of a fit or a periodogram",
           columns->file, columns->number[i]);
    if (columns->unit[i] >= UNIT_DATE && wanted->like && columns->unit[i] != wanted->like->unit[i])
      fail("%s: column %zu has dates, but not as column %zu of %s has: both need them, with a time "
           "zone or without",
           columns->file, columns->number[i], wanted->like->number[i], wanted->like->file);
  }
}

static void choose_columns(struct columns *columns, const struct table *table, const char *choice,
                           const struct wanted_columns *wanted)
{
  const size_t least = (size_t)wanted->least, most = (size_t)wanted->most;
  size_t count = find_columns(columns, table, choice, wanted);
  if (wanted->ignores_more && !choice && count > most)
    columns->ignored = count - most, count = most;
  char advice[64] = "";
  if (count > least && !choice)
    (void)snprintf(advice, sizeof advice, "; see %s", table->picker);
  for (size_t i = 0; i < count && i < MAX_CHOSEN; i++)
    if (*flaw_of(table, columns->number[i]))
      fail("%s:%s%s", columns->file, flaw_of(table, columns->number[i]), advice);
  if (count < least || count > most)
    fail("%s: has %zu column%s, and must have %s%s", choice ? table->picker : columns->file, count,
         count == 1 ? "" : "s", wanted->meaning, advice);
  columns->count = (int)count;
  for (size_t i = 0; i < count; i++)
    if (columns->number[i] <= MAX_NAMED_COLUMNS) {
      memcpy(columns->name[i], table->names[columns->number[i] - 1], sizeof *columns->name);
      columns->unit[i] = table->kind[columns->number[i] - 1].unit;
    }
  check_units(columns, wanted);
}

/* Copies a row to the next place. False if a value is missing. */
static bool take_row(struct columns *columns, const struct array *cells, size_t row, size_t line,
                     bool lines_up)
{
  bool whole = true;
  for (int i = 0; i < columns->count; i++) {
    const double *cell =
        cells->data + (row * cells->shape.length[1] + columns->number[i] - 1) * array_parts(cells);
    const double imaginary = cells->is_complex ? cell[1] : 0;
    columns->column[i][columns->rows] = *cell;
    whole = whole && !isnan(*cell) && !isnan(imaginary);
    if (!whole && lines_up)
      fail("%s: column %zu: a value is missing or NaN", line_label(columns, line).text,
           columns->number[i]);
    if (isinf(*cell) || isinf(imaginary))
      fail("%s: column %zu: infinity is not a finite number", line_label(columns, line).text,
           columns->number[i]);
    if (columns->imaginary && i == columns->count - 1)
      columns->imaginary[columns->rows] = imaginary;
    else if (fabs(imaginary) > 0)
      fail("%s: column %zu: the imaginary part is %g, and must be 0",
           line_label(columns, line).text, columns->number[i], imaginary);
  }
  return whole;
}

struct columns columns_read(const char *path, const struct option *choice,
                            struct wanted_columns wanted)
{
  struct table table = read_matrix(path);
  table.picker = choice->name;
  const size_t rows = table.cells.shape.length[0];
  struct columns columns = {.file = table.cells.name,
                            .is_text = table.line != NULL,
                            .skipped = table.voids,
                            .folded = table.folded};
  columns.line = table.line ? table.line : allocate(rows, sizeof(size_t), columns.file);
  memcpy(columns.convention, table.convention, sizeof columns.convention);
  choose_columns(&columns, &table, choice->value, &wanted);
  for (int i = 0; i < columns.count; i++)
    columns.column[i] = allocate(rows, sizeof(double), columns.file);
  if (table.cells.is_complex && wanted.complex_last)
    columns.imaginary = allocate(rows, sizeof(double), columns.file);
  const bool sized = columns.is_text && !wanted.lines_up && !table.cells.is_complex &&
                     begins_with_sizes(&table.cells);
  if (sized)
    warning("%s: its first row counts the others, and is taken for a header", columns.file);
  if (table.voids && wanted.lines_up)
    fail("%s: the values are missing or NaN", line_label(&columns, table.first_void).text);
  for (size_t row = sized; row < rows; row++) {
    const size_t line = columns.line[columns.rows] = columns.is_text ? columns.line[row] : row + 1;
    const bool whole = take_row(&columns, &table.cells, row, line, wanted.lines_up);
    columns.rows += whole, columns.skipped += !whole;
  }
  free(table.cells.data);
  if (columns.rows == 0)
    fail("%s: every row has a missing value", columns.file);
  return columns;
}

void columns_free(struct columns *columns)
{
  for (int i = 0; i < columns->count; i++)
    free(columns->column[i]);
  free(columns->line), free(columns->imaginary);
}

double *columns_interleaved(const struct columns *columns, int d)
{
  double *x = allocate(columns->rows * (size_t)d, sizeof *x, columns->file);
  for (size_t i = 0; i < columns->rows * (size_t)d; i++)
    x[i] = columns->column[i % (size_t)d][i / (size_t)d];
  return x;
}

struct array columns_last(const struct columns *columns)
{
  const struct array taken =
      array_create(columns->file, &(struct shape){1, {columns->rows}}, columns->imaginary != NULL);
  for (size_t j = 0; j < columns->rows; j++) {
    taken.data[j * array_parts(&taken)] = columns->column[columns->count - 1][j];
    if (columns->imaginary)
      taken.data[2 * j + 1] = columns->imaginary[j];
  }
  return taken;
}

void require_varying(const struct columns *columns, int which)
{
  const double *column = columns->column[which];
  const char *name = columns->name[which];
  for (size_t row = 1; row < columns->rows; row++)
    if (column[row] != column[0])
      return;
  fail("%s: column %zu%s%s%s is constant: all are %g", columns->file, columns->number[which],
       *name ? " ('" : "", name, *name ? "')" : "", column[0]);
}

const char *column_label(const struct columns *columns, int which, const char *otherwise)
{
  return *columns->name[which] ? columns->name[which] : otherwise;
}

void columns_report(const struct columns *columns)
{
  result("points", "%zu", columns->rows);
  result("skipped rows", "%zu", columns->skipped);
  struct label list = {""};
  for (int i = 0, used = 0; i < columns->count; i++)
    used += snprintf(list.text + used, sizeof list.text - (size_t)used, "%s%zu", i ? "," : "",
                     columns->number[i]);
  result("columns", "%s", list.text);
  for (int i = 0; i < columns->count; i++)
    if (columns->unit[i] >= UNIT_DATE)
      result("dates", "column %zu is counted in days since 1858-11-17%s", columns->number[i],
             columns->unit[i] == UNIT_ZONED_DATE ? " UTC" : "");
}
