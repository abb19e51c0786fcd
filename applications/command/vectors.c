/* Coefficients or values in a file: one complex vector, or a batch of them.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "vectors.h"

#include "formats/formats.h"
#include "formats/table.h"
#include "report.h"

#include <strings.h>

static bool names_part(const char *name, const char *part)
{
  return !strncasecmp(name, part, 2);
}

/* Two columns lie in memory just as complex numbers do. */
static void pair_columns(struct table *table)
{
  const char *first = table->names[0], *second = table->names[1];
  double *data = table->cells.data;
  if (names_part(first, "im") && names_part(second, "re")) {
    for (size_t i = 0; i < table->cells.shape.length[0]; i++) {
      const double imaginary = data[2 * i];
      data[2 * i] = data[2 * i + 1];
      data[2 * i + 1] = imaginary;
    }
  } else if (*second && !(names_part(first, "re") && names_part(second, "im"))) {
    warning("%s: the columns '%s' and '%s' are read as real and imaginary parts", table->cells.name,
            first, second);
  }
  table->cells.is_complex = true;
  table->cells.shape.length[1] = 1;
}

static struct vectors from_table(const char *path, const struct shape *matrix)
{
  struct table table = table_read(path);
  struct shape *shape = &table.cells.shape;
  if (shape->length[1] == 2 && !table.cells.is_complex && !(matrix && shape_equal(matrix, shape)))
    pair_columns(&table);
  if (shape->length[1] == 1) {
    shape->rank = 1;
    if (table.folded.rank) {
      *shape = table.folded;
      return (struct vectors){.array = table.cells, .batch_axes = BATCH_FIRST};
    }
  }
  return (struct vectors){.array = table.cells, .batch_axes = BATCH_UNMARKED};
}

struct vectors vectors_read(const char *path, const struct shape *matrix, size_t stated_count)
{
  const enum format format = format_of(path);
  struct vectors vectors =
      format == FORMAT_TEXT
          ? from_table(path, matrix)
          : (struct vectors){.array = read_array(path),
                             .batch_axes = format == FORMAT_CFL ? BATCH_LAST : BATCH_FIRST};
  array_make_complex(&vectors.array);
  vectors.stated_count = stated_count;
  return vectors;
}

static bool find_batch(const struct vectors *vectors, const struct shape *shape,
                       struct shape *batch)
{
  const struct shape given = shape_squeeze(&vectors->array.shape), wanted = shape_squeeze(shape);
  const size_t count = shape_count(&wanted), total = shape_count(&given);
  const size_t stated = vectors->stated_count;
  if (total % count || (stated && total / count != stated))
    return false;
  if (stated > 1 && given.rank == 1) {
    *batch = (struct shape){1, {stated}};
    return true;
  }
  /* A table's columns are not a grid's axis by accident of their number. */
  const bool unmarked = vectors->batch_axes == BATCH_UNMARKED;
  const bool last = vectors->batch_axes == BATCH_LAST;
  for (int axes = 0; axes <= (unmarked && !stated ? 0 : given.rank); axes++) {
    const int split = last ? given.rank - axes : axes;
    const struct shape front = shape_part(&given, 0, split);
    const struct shape back = shape_part(&given, split, given.rank);
    const struct shape *vector = last ? &front : &back;
    const bool flat = vector->rank <= 1 || (wanted.rank <= 1 && !unmarked);
    *batch = last ? back : front;
    if (shape_equal(vector, &wanted) || (flat && shape_count(vector) == count))
      return true;
  }
  return false;
}

bool vectors_fit(const struct vectors *vectors, const struct shape *shape)
{
  struct shape batch;
  return find_batch(vectors, shape, &batch);
}

struct shape vectors_arrange(struct vectors *vectors, const struct shape *shape, const char *owner)
{
  struct array *array = &vectors->array;
  struct shape batch;
  if (!find_batch(vectors, shape, &batch)) {
    if (vectors->stated_count)
      fail("%s: shape %s is not a batch of %zu for the shape %s of %s", array->name,
           shape_label(&array->shape).text, vectors->stated_count, shape_label(shape).text, owner);
    const bool is_table = vectors->batch_axes == BATCH_UNMARKED && array->shape.rank == 2;
    fail("%s: shape %s does not match the shape %s of %s%s", array->name,
         shape_label(&array->shape).text, shape_label(shape).text, owner,
         is_table ? "; a list has one column, or two for real and imaginary parts" : "");
  }
  if (vectors->batch_axes == BATCH_LAST && shape_squeeze(&array->shape).rank > 1) {
    array->shape = shape_join(shape_squeeze(shape), &batch, array->name);
    array_rotate_axes(array, array->shape.rank - batch.rank);
  }
  array->shape = shape_join(batch, shape, array->name);
  return batch;
}

void vectors_write(const char *path, struct array *array, int batch_rank, bool at_nodes)
{
  if (format_of(path) == FORMAT_CFL) {
    const struct shape vector = shape_part(&array->shape, batch_rank, array->shape.rank);
    array->shape.rank = batch_rank;
    if (at_nodes)
      shape_append(&array->shape, 1, path);
    array->shape = shape_join(array->shape, &vector, path);
    while (array->shape.rank < batch_rank + 3)
      shape_append(&array->shape, 1, path);
    array_rotate_axes(array, batch_rank);
  }
  write_array(path, array);
}
