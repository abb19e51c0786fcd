/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "sum_points.h"

#include "allocate.h"
#include "formats/formats.h"
#include "globe.h"
#include "report.h"
#include "vectors.h"

#include <nfft3_applications.h>
#include <stdlib.h>

struct option sources_option = {.name = "--sources",
                                .argument = "FILE",
                                .help = "rows of coordinates and a weight, or a .pqr file",
                                .required = true};
struct option targets_option = {.name = "--targets",
                                .argument = "FILE",
                                .help = "rows of coordinates, or a .pqr file (default: the\n"
                                        "sources)"};
struct option target_columns_option = {
    .name = "--target-columns", .argument = "LIST", .help = "as --columns, for the targets"};
struct option source_weights_option = {.name = "--weights",
                                       .argument = "FILE",
                                       .help =
                                           "one vector or a batch, real or complex; the sources\n"
                                           "then have coordinates only"};

static size_t points_by_header(const struct table *table, int most, size_t *number)
{
  const bool weighted = most > FASTSUM_MAX_DIMENSION;
  const size_t d = coordinate_columns(table, 3, number);
  const size_t others = d ? other_columns(table, number, d) : 0;
  if (d && others == weighted)
    return d + weighted;
  require_first(table, number, d);
  if (weighted && others > 1)
    require_place(table, column_among(table, "charge q weight mass"), d + others - 1);
  if (d == 3 && others > weighted)
    warning("%s: is read in %zu dimensions, with more coordinates than x, y and z; see %s",
            table->cells.name, d + others - weighted, table->picker);
  return 0;
}

static struct columns read_atoms(const char *path)
{
  const struct array atoms = pqr_read(path);
  struct columns table = {
      .file = atoms.name, .count = 4, .rows = atoms.shape.length[0], .name = {"x", "y", "z"}};
  for (size_t i = 0; i < 4; i++) {
    table.column[i] = allocate(table.rows, sizeof(double), table.file);
    for (size_t j = 0; j < table.rows; j++)
      table.column[i][j] = atoms.data[4 * j + i];
  }
  free(atoms.data);
  return table;
}

/* The sources; or given those and their dimension, the targets. */
static struct columns read_points(bool on_sphere, const struct columns *sources, int d)
{
  const char *path = (sources ? targets_option : sources_option).value;
  const struct option *choice = sources ? &target_columns_option : &columns_option;
  const bool weighted = !sources && !source_weights_option.value;
  if (has_extension(path, ".pqr")) {
    if (on_sphere || choice->value)
      fail("%s: a PQR file does not go with %s", path,
           choice->value ? choice->name : "a kernel on the sphere");
    return read_atoms(path);
  }
  struct wanted_columns wanted = {1 + weighted,
                                  FASTSUM_MAX_DIMENSION + weighted,
                                  weighted ? "1 to 32 coordinates and a weight"
                                           : "1 to 32 coordinates",
                                  points_by_header,
                                  .coordinates = d,
                                  .like = sources};
  if (on_sphere)
    wanted = wanted_places(weighted);
  wanted.lines_up = true, wanted.complex_last = weighted;
  const struct columns table = columns_read(path, choice, wanted);
  if (on_sphere)
    check_places(&table);
  return table;
}

static struct array read_weights(const struct columns *sources)
{
  const struct shape shape = {1, {sources->rows}};
  struct vectors weights = vectors_read(source_weights_option.value, NULL, 0);
  (void)vectors_arrange(&weights, &shape, sources->file);
  bool is_real = true;
  for (size_t i = 0; i < shape_count(&weights.array.shape); i++)
    is_real &= weights.array.data[2 * i + 1] == 0;
  if (is_real)
    array_make_real(&weights.array);
  return weights.array;
}

struct sum_points read_sum_points(bool on_sphere)
{
  const bool weighted = !source_weights_option.value;
  option_refuse_if(&target_columns_option, !targets_option.value, &targets_option);
  struct columns sources = read_points(on_sphere, NULL, 0);
  const int d = sources.count - (weighted || has_extension(sources_option.value, ".pqr"));
  struct sum_points points = {.d = d, .L = sources.rows, .M = sources.rows};
  points.x = points.y = columns_interleaved(&sources, d);
  points.weights = weighted ? columns_last(&sources) : read_weights(&sources);
  if (targets_option.value) {
    struct columns targets = read_points(on_sphere, &sources, d);
    const int given = targets.count - has_extension(targets_option.value, ".pqr");
    if (given != d)
      fail("%s: has points of dimension %d, and %s has dimension %d%s", targets.file, given,
           sources.file, d, weighted ? " and a weight" : "");
    points.M = targets.rows, points.y = columns_interleaved(&targets, d);
    columns_free(&targets);
  }
  columns_free(&sources);
  return points;
}

void free_sum_points(struct sum_points *points)
{
  if (points->y != points->x)
    free(points->y);
  free(points->x);
  free(points->weights.data);
}
