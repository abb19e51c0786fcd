/* Places on the sphere in degrees, and tables of real spherical harmonics.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "globe.h"

#include "allocate.h"
#include "formats/formats.h"
#include "report.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

static const char *const conventions[] = {"4pi", "schmidt", "orthonormal"};

struct option convention_option = {.name = "--convention",
                                   .argument = "4pi|schmidt|orthonormal",
                                   .help = "the harmonics' mean square is 1 (default),\n"
                                           "1/(2l+1) or 1/(4 pi); no Condon-Shortley sign"};

static size_t places_by_header(const struct table *table, int most, size_t *number)
{
  number[0] = column_with_role(table, ROLE_LATITUDE),
  number[1] = column_with_role(table, ROLE_LONGITUDE);
  if (!number[0] != !number[1] && !named_column(table, "long", 4)) /* which may begin a title */
    require_first(table, number, 2);
  if (!number[0] && !number[1]) /* as on a map */
    number[0] = column_with_role(table, ROLE_Y), number[1] = column_with_role(table, ROLE_X);
  if (!number[0] || !number[1])
    return 0;
  if (most == 2)
    return 2;
  size_t others = other_columns(table, number, 2);
  if (others > 1) { /* times and errors are no values, where there is a choice */
    size_t known[] = {number[0], number[1], 0, column_with_role(table, ROLE_ERROR), 0};
    known[2] = column_with_role(table, ROLE_TIME);
    if (known[2] && role_of(table->names[known[2] - 1]) == ROLE_T)
      known[2] = 0;
    others = other_columns(table, known, 4), number[2] = known[4];
  }
  if (others > 1)
    warning("%s: column %zu ('%s') is taken for the values; see --columns", table->cells.name,
            number[2], number[2] <= MAX_NAMED_COLUMNS ? table->names[number[2] - 1] : "");
  return others ? 3 : 0;
}

struct wanted_columns wanted_places(bool values)
{
  return (struct wanted_columns){2 + values, 2 + values,
                                 values ? "a latitude, a longitude and a value"
                                        : "a latitude and a longitude",
                                 .by_header = places_by_header};
}

void check_places(const struct columns *places)
{
  for (size_t j = 0; j < places->rows; j++)
    if (fabs(places->column[0][j]) > 90)
      fail("%s: column %zu: the latitude %.15g is not from -90 to 90",
           line_label(places, places->line[j]).text, places->number[0], places->column[0][j]);
}

double *to_nodes(const double *degrees, size_t count)
{
  double *x = allocate(2 * count, sizeof *x, "the places");
  for (size_t i = 0; i < 2 * count; i++)
    x[i] = (i % 2 ? remainder(degrees[i], 360) : 90 - degrees[i]) / 180 * M_PI;
  return x;
}

struct expansion expansion_create(long degree, int convention)
{
  const size_t count = (size_t)(degree + 1) * (size_t)(degree + 1);
  return (struct expansion){degree, allocate(count, sizeof(double), "the coefficients"),
                            convention};
}

const char *convention_name(const struct expansion *expansion)
{
  return conventions[expansion->convention];
}

/* The norm of the convention's harmonics. */
static double norm_of(const struct expansion *expansion, long l)
{
  return expansion->convention == 2
             ? 1
             : sqrt(4 * M_PI / (expansion->convention ? 2 * (double)l + 1 : 1));
}

static int find_convention(const struct columns *table)
{
  const int given = option_choice(&convention_option, 0);
  for (int stated = 0; stated < 3; stated++)
    if (!strcasecmp(table->convention, conventions[stated])) {
      if (convention_option.value && stated != given)
        fail("%s: says that its convention is %s, and --convention is %s", table->file,
             conventions[stated], conventions[given]);
      return stated;
    }
  if (*table->convention && !convention_option.value)
    fail("%s: its convention, '%s', is not known; see --convention", table->file,
         table->convention);
  return given;
}

static long highest_degree(const struct columns *table)
{
  double highest = 0;
  for (size_t j = 0; j < table->rows; j++) {
    const double l = table->column[0][j], m = table->column[1][j];
    const char *flaw = l != floor(l) || m != floor(m) || l < 0 || m < 0
                           ? "they must be whole and not negative"
                       : m > l          ? "the order is above its degree"
                       : l > MAX_DEGREE ? "the limit on the degree is 32768"
                                        : NULL;
    if (flaw)
      fail("%s: degree %.15g, order %.15g: %s", line_label(table, table->line[j]).text, l, m, flaw);
    highest = fmax(highest, l);
  }
  return (long)highest;
}

static size_t terms_by_header(const struct table *table, int most, size_t *number)
{
  static const char *const names[] = {"l n degree", "m order", "C Clm Cnm", "S Slm Snm"};
  bool named = true;
  for (int i = 0; i < most; i++)
    named &= (number[i] = column_among(table, names[i])) != 0;
  return named ? (size_t)most : 0;
}

struct expansion expansion_read(const char *path)
{
  struct columns table =
      columns_read(path, &columns_option,
                   (struct wanted_columns){4, 4, "l, m, C and S", terms_by_header,
                                           .ignores_more = true, .lines_up = true});
  const struct expansion e = expansion_create(highest_degree(&table), find_convention(&table));
  size_t *seen = allocate((size_t)((e.degree + 1) * (e.degree + 2) / 2), sizeof *seen, table.file);
  for (size_t j = 0; j < table.rows; j++) {
    const long l = (long)table.column[0][j], m = (long)table.column[1][j];
    size_t *earlier = seen + l * (l + 1) / 2 + m;
    if (*earlier)
      fail("%s: degree %ld, order %ld is repeated from %s %zu",
           line_label(&table, table.line[j]).text, l, m, table.is_text ? "line" : "row", *earlier);
    *earlier = table.line[j];
    e.coefficients[l * l + l - m] = norm_of(&e, l) * table.column[3][j];
    e.coefficients[l * l + l + m] = norm_of(&e, l) * table.column[2][j];
  }
  free(seen);
  columns_free(&table);
  return e;
}

void expansion_write(const char *path, const struct expansion *e)
{
  const struct shape shape = {2, {(size_t)((e->degree + 1) * (e->degree + 2) / 2), 4}};
  const struct array rows = array_create("the coefficients", &shape, false);
  double *row = rows.data;
  for (long l = 0; l <= e->degree; l++)
    for (long m = 0; m <= l; m++, row += 4) {
      row[0] = (double)l, row[1] = (double)m,
      row[2] = e->coefficients[l * l + l + m] / norm_of(e, l);
      row[3] = m ? e->coefficients[l * l + l - m] / norm_of(e, l) : 0;
    }
  char comment[64];
  (void)snprintf(comment, sizeof comment, "l m C S, convention: %s", convention_name(e));
  write_rows(path, &rows, comment);
  free(rows.data);
}
