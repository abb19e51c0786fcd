/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "sum_points.h"

#include "formats/formats.h"
#include "globe.h"
#include "report.h"
#include "vectors.h"

#include <nfft3_applications.h>
#include <stdlib.h>
#include <string.h>

struct option sources_option = {.name = "--sources",
                                .argument = "FILE",
                                .help = "rows of coordinates and a weight, or a .pqr file",
                                .required = true};
struct option targets_option = {.name = "--targets",
                                .argument = "FILE",
                                .help = "rows of coordinates, or a .pqr file (default: the\n"
                                        "sources)"};
struct option source_weights_option = {.name = "--weights",
                                       .argument = "FILE",
                                       .help =
                                           "one vector or a batch, real or complex; the sources\n"
                                           "then have coordinates only"};

static struct array read_chosen(const char *path, const char *choice, struct wanted_columns wanted,
                                bool on_sphere)
{
  wanted.lines_up = true;
  struct columns table = columns_read(path, choice, wanted);
  if (on_sphere)
    check_places(&table);
  const struct array rows = {table.file,
                             {2, {table.rows, (size_t)table.count}},
                             false,
                             columns_interleaved(&table, table.count)};
  columns_free(&table);
  return rows;
}

/* A header with x, y and z may have them, and the weight, in any order. */
static struct array read_in_order(const char *path, bool weighted)
{
  const struct table table = table_read(path);
  const size_t width = table.cells.shape.length[1],
               size = array_parts(&table.cells) * sizeof(double);
  size_t number[4];
  const size_t d = coordinate_columns(&table, 3, number);
  if (!d || d + weighted != width)
    return table.cells;
  number[d] = only_other_column(&table, number, d);
  for (size_t j = 0; j < table.cells.shape.length[0]; j++) {
    char given[4 * 2 * sizeof(double)], *row = (char *)table.cells.data + j * width * size;
    memcpy(given, row, width * size);
    for (size_t i = 0; i < width; i++)
      memcpy(row + i * size, given + (number[i] - 1) * size, size);
  }
  return table.cells;
}

static struct array read_rows(const char *path, const char *choice, bool on_sphere, bool weighted)
{
  if (has_extension(path, ".pqr")) {
    if (on_sphere || choice)
      fail("%s: a PQR file does not go with %s", path,
           choice ? "--columns" : "a kernel on the sphere");
    return pqr_read(path);
  }
  if (on_sphere)
    return read_chosen(path, choice, wanted_places(weighted), true);
  if (choice)
    return read_chosen(path, choice, (struct wanted_columns){1, MAX_CHOSEN, .meaning = "at most 8"},
                       false);
  struct array rows =
      format_of(path) == FORMAT_TEXT ? read_in_order(path, weighted) : read_array(path);
  if (rows.shape.rank == 1)
    shape_append(&rows.shape, 1, path);
  if (rows.shape.rank != 2)
    fail("%s: shape %s is not that of a table", rows.name, shape_label(&rows.shape).text);
  return rows;
}

/* Of real or complex rows. */
static struct array take_columns(const struct array *rows, size_t first, size_t count)
{
  const size_t parts = array_parts(rows), height = rows->shape.length[0];
  const struct array taken =
      array_create(rows->name, &(struct shape){2, {height, count}}, rows->is_complex);
  for (size_t j = 0; j < height; j++)
    memcpy(taken.data + j * count * parts, rows->data + (j * rows->shape.length[1] + first) * parts,
           count * parts * sizeof(double));
  return taken;
}

static double *take_coordinates(const struct array *rows, size_t d)
{
  struct array x = take_columns(rows, 0, d);
  array_make_real(&x);
  return x.data;
}

static struct array read_weights(const struct array *sources)
{
  const struct shape shape = {1, {sources->shape.length[0]}};
  struct vectors weights = vectors_read(source_weights_option.value, NULL, 0);
  (void)vectors_arrange(&weights, &shape, sources->name);
  bool is_real = true;
  for (size_t i = 0; i < shape_count(&weights.array.shape); i++)
    is_real &= weights.array.data[2 * i + 1] == 0;
  if (is_real)
    array_make_real(&weights.array);
  return weights.array;
}

static size_t coordinates_in(const struct array *rows, const char *path, bool weighted)
{
  return rows->shape.length[1] - (weighted || has_extension(path, ".pqr"));
}

struct sum_points read_sum_points(bool on_sphere)
{
  const bool weighted = !source_weights_option.value;
  const struct array sources =
      read_rows(sources_option.value, columns_option.value, on_sphere, weighted);
  const size_t d = coordinates_in(&sources, sources_option.value, weighted);
  if (d < 1 || d > FASTSUM_MAX_DIMENSION)
    fail("%s: has %zu column%s, and must have 1 to %d coordinates%s", sources.name,
         sources.shape.length[1], d ? "s" : "", FASTSUM_MAX_DIMENSION,
         weighted ? " and a weight" : "");
  struct sum_points points = {
      .d = (int)d, .L = sources.shape.length[0], .M = sources.shape.length[0]};
  points.x = points.y = take_coordinates(&sources, d);
  points.weights = weighted ? take_columns(&sources, d, 1) : read_weights(&sources);
  points.weights.shape.rank -= weighted;
  free(sources.data);
  if (!targets_option.value)
    return points;

  const struct array targets = read_rows(targets_option.value, NULL, on_sphere, false);
  const size_t given = coordinates_in(&targets, targets_option.value, false);
  if (given != d)
    fail("%s: has points of dimension %zu, and %s has dimension %zu%s", targets.name, given,
         sources.name, d, weighted ? " and a weight" : "");
  points.M = targets.shape.length[0], points.y = take_coordinates(&targets, d);
  free(targets.data);
  return points;
}

void free_sum_points(struct sum_points *points)
{
  if (points->y != points->x)
    free(points->y);
  free(points->x);
  free(points->weights.data);
}
