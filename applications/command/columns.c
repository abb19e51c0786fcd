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
                                        "like 2,3,height (default: all, in order)"};

static struct table read_matrix(const char *path)
{
  struct table table = {0};
  if (format_of(path) == FORMAT_TEXT)
    table = table_read_with_gaps(path);
  else
    table.cells = read_binary(path);
  array_make_real(&table.cells);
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
      if (!isnan(table->cells.data[row * width + count - 1]) || *flaw_of(table, count))
        return count;
  return 0;
}

static size_t find_column(const struct table *table, const char *word, size_t length)
{
  const size_t width = table->cells.shape.length[1];
  if (named_column(table, word, length))
    return named_column(table, word, length);
  char *end = NULL;
  const size_t number = strtoul(word, &end, 10);
  if (end != word + length || number < 1 || number > width)
    fail("--columns: %s has no column '%.*s'; they are numbered from 1 to %zu", table->cells.name,
         (int)length, word, width);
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
    if ((!is_text(table, i) || table->kind[i].has_digits) && count++ < MAX_CHOSEN)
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

struct columns columns_read(const char *path, const char *choice, struct wanted_columns wanted)
{
  const struct table table = read_matrix(path);
  const size_t rows = table.cells.shape.length[0], width = table.cells.shape.length[1];
  struct columns columns = {.file = table.cells.name,
                            .is_text = table.line != NULL,
                            .skipped = table.voids,
                            .first_skipped = table.first_void};
  columns.line = table.line ? table.line : allocate(rows, sizeof(size_t), columns.file);
  memcpy(columns.convention, table.convention, sizeof columns.convention);
  size_t count =
      !choice && wanted.by_header ? wanted.by_header(&table, wanted.most, columns.number) : 0;
  count = count ? count : choose(&columns, &table, choice);
  if (wanted.ignores_more && !choice && count > (size_t)wanted.most)
    columns.ignored = count - (size_t)wanted.most, count = (size_t)wanted.most;
  for (size_t i = 0; i < count && i < MAX_CHOSEN; i++)
    if (*flaw_of(&table, columns.number[i]))
      fail("%s:%s%s", columns.file, flaw_of(&table, columns.number[i]),
           count > (size_t)wanted.most && !choice ? "; see --columns" : "");
  if (count < (size_t)wanted.least || count > (size_t)wanted.most)
    fail("%s: has %zu column%s, and must have %s%s", choice ? "--columns" : columns.file, count,
         count == 1 ? "" : "s", wanted.meaning,
         choice || count < (size_t)wanted.least ? "" : "; see --columns");
  columns.count = (int)count;
  for (size_t i = 0; i < count; i++) {
    columns.column[i] = allocate(rows, sizeof(double), columns.file);
    if (columns.number[i] > MAX_NAMED_COLUMNS)
      continue;
    memcpy(columns.name[i], table.names[columns.number[i] - 1], sizeof *columns.name);
    columns.unit[i] = table.kind[columns.number[i] - 1].unit;
  }
  const bool sized = columns.is_text && !wanted.lines_up && begins_with_sizes(&table.cells);
  if (sized)
    warning("%s: its first row counts the others, and is taken for a header", columns.file);
  for (size_t row = sized; row < rows; row++) {
    const size_t line = columns.line[columns.rows] = columns.is_text ? columns.line[row] : row + 1;
    bool whole = true;
    for (size_t i = 0; i < count; i++) {
      columns.column[i][columns.rows] = table.cells.data[row * width + columns.number[i] - 1];
      whole = whole && !isnan(columns.column[i][columns.rows]);
      if (isinf(columns.column[i][columns.rows]))
        fail("%s: row %zu, column %zu: infinity is not a finite number", columns.file, row + 1,
             columns.number[i]);
    }
    columns.first_skipped = whole || columns.skipped ? columns.first_skipped : line;
    columns.rows += whole, columns.skipped += !whole;
  }
  free(table.cells.data);
  if (columns.skipped && wanted.lines_up)
    fail("%s: a value is missing or NaN", line_label(&columns, columns.first_skipped).text);
  if (columns.rows == 0)
    fail("%s: every row has a missing value", columns.file);
  return columns;
}

void columns_free(struct columns *columns)
{
  for (int i = 0; i < columns->count; i++)
    free(columns->column[i]);
  free(columns->line);
}

double *columns_interleaved(const struct columns *columns, int d)
{
  double *x = allocate(columns->rows * (size_t)d, sizeof *x, columns->file);
  for (size_t i = 0; i < columns->rows * (size_t)d; i++)
    x[i] = columns->column[i % (size_t)d][i / (size_t)d];
  return x;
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
  for (int i = 0; i < columns->count; i++)
    if (columns->unit[i] >= UNIT_DATE)
      result("dates", "column %zu is counted in days since 1858-11-17%s", columns->number[i],
             columns->unit[i] == UNIT_ZONED_DATE ? " UTC" : "");
}
