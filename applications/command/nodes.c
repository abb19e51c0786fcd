/* Nodes in a file, with their coordinates along the first or the last axis.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "nodes.h"

#include "formats/formats.h"
#include "formats/table.h"
#include "report.h"

#include <stdio.h>

struct option coordinate_axis_option = {.name = "--coordinate-axis",
                                        .argument = "first|last",
                                        .help = "the nodes' axis of length d, if both are"};

struct nodes nodes_read(const char *path)
{
  if (format_of(path) != FORMAT_TEXT)
    return nodes_in(path, read_array(path));
  const struct table table = table_read(path);
  const enum role first = role_of(table.names[0]), second = role_of(table.names[1]);
  if (first <= ROLE_Z && second < first)
    warning("%s: its columns are the axes in their order, '%s' before '%s'", table.cells.name,
            table.names[0], table.names[1]);
  return nodes_in(path, table.cells);
}

struct nodes nodes_in(const char *path, struct array array)
{
  struct nodes nodes = {.array = array, .path = path};
  (void)snprintf(nodes.description, sizeof nodes.description, "the nodes in %s", nodes.array.name);
  array_make_real(&nodes.array);
  if (nodes.array.shape.rank == 0)
    shape_append(&nodes.array.shape, 1, path);
  return nodes;
}

/* A BART trajectory has three coordinates even in the plane, where the last is zero. */
static bool is_padded(const struct nodes *nodes, int d)
{
  const struct array *array = &nodes->array;
  if (format_of(nodes->path) != FORMAT_CFL || array->shape.length[0] != 3 || d >= 3 ||
      array->shape.rank == 1)
    return false;
  const size_t count = shape_count(&array->shape);
  for (size_t i = count / 3 * (size_t)d; i < count; i++)
    if (array->data[i] != 0)
      return false;
  return true;
}

/* Whether the coordinates could lie along that axis, and the shape that is left. */
static bool could_be(const struct nodes *nodes, enum coordinate_axis axis, int d,
                     struct shape *rest)
{
  const struct shape *shape = &nodes->array.shape;
  if (d == 1 && shape->rank == 1) {
    *rest = *shape;
    return true;
  }
  if (axis == COORDINATES_FIRST) {
    *rest = shape_part(shape, 1, shape->rank);
    return shape->length[0] == (size_t)d || is_padded(nodes, d);
  }
  *rest = shape_part(shape, 0, shape->rank - 1);
  return shape->length[shape->rank - 1] == (size_t)d;
}

bool nodes_fit(const struct nodes *nodes, int d)
{
  struct shape rest;
  return could_be(nodes, COORDINATES_FIRST, d, &rest) ||
         could_be(nodes, COORDINATES_LAST, d, &rest);
}

int nodes_dimension(const struct nodes *nodes, enum coordinate_axis axis)
{
  const struct shape *shape = &nodes->array.shape;
  const size_t first = shape->length[0], last = shape->length[shape->rank - 1];
  const enum format format = format_of(nodes->path);
  if (axis == COORDINATES_UNSTATED)
    axis = format == FORMAT_CFL || (format != FORMAT_TEXT && first < last) ? COORDINATES_FIRST
                                                                           : COORDINATES_LAST;
  const size_t d = shape->rank == 1 ? 1 : axis == COORDINATES_FIRST ? first : last;
  if (d > MAX_RANK)
    fail("%s: shape %s would have %zu coordinates, and the limit is %d; see --coordinate-axis",
         nodes->array.name, shape_label(shape).text, d, MAX_RANK);
  return d == 3 && is_padded(nodes, 2) ? 2 : (int)d;
}

/* Where both axes have the right length. */
static enum coordinate_axis decide(const struct nodes *nodes, const struct shape rest[2],
                                   const struct vectors *values)
{
  if (values) {
    const bool first = vectors_fit(values, &rest[COORDINATES_FIRST]);
    if (first != vectors_fit(values, &rest[COORDINATES_LAST]))
      return first ? COORDINATES_FIRST : COORDINATES_LAST;
  }
  const enum format format = format_of(nodes->path);
  if (format == FORMAT_CFL)
    return COORDINATES_FIRST;
  if (format == FORMAT_TEXT || nodes->d == 1 || nodes->array.shape.rank == 1)
    return COORDINATES_LAST;
  fail("%s: shape %s could have its %d coordinates first or last; give --coordinate-axis",
       nodes->array.name, shape_label(&nodes->array.shape).text, nodes->d);
}

void nodes_arrange(struct nodes *nodes, enum coordinate_axis axis, const struct shape *size,
                   const char *owner, const struct vectors *values)
{
  static const char *const axis_names[] = {"first", "last", "first or last"};
  struct array *array = &nodes->array;
  const int d = nodes->d = size->rank;
  struct shape rest[2];
  const bool first =
      axis != COORDINATES_LAST && could_be(nodes, COORDINATES_FIRST, d, &rest[COORDINATES_FIRST]);
  const bool last =
      axis != COORDINATES_FIRST && could_be(nodes, COORDINATES_LAST, d, &rest[COORDINATES_LAST]);
  if (!first && !last)
    fail("%s: shape %s has no %s axis of length %d, for the %d-dimensional shape %s of %s",
         array->name, shape_label(&array->shape).text, axis_names[axis], d, d,
         shape_label(size).text, owner);
  if (first && last)
    axis = decide(nodes, rest, values);
  else
    axis = first ? COORDINATES_FIRST : COORDINATES_LAST;

  nodes->shape = rest[axis].rank ? rest[axis] : (struct shape){1, {1}};
  nodes->M = shape_count(&nodes->shape);
  if (axis == COORDINATES_FIRST) {
    array->shape = (struct shape){2, {(size_t)d, nodes->M}};
    array_rotate_axes(array, 1);
  }
}
