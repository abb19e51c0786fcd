/* Shapes, and row-major arrays of real or complex doubles.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "array.h"

#include "allocate.h"
#include "report.h"

#include <ctype.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void shape_append(struct shape *shape, size_t length, const char *source)
{
  if (shape->rank == MAX_RANK)
    fail("%s: more than the limit of %d axes", source, MAX_RANK);
  const double limit = fmin(ldexp(1, MAX_COUNT_LOG2), (double)(SIZE_MAX / 32));
  if ((double)shape_count(shape) * (double)length > limit)
    fail("%s: more than the limit of 2^%.0f numbers", source, log2(limit));
  shape->length[shape->rank++] = length;
}

struct shape shape_join(struct shape first, const struct shape *second, const char *source)
{
  for (int t = 0; t < second->rank; t++)
    shape_append(&first, second->length[t], source);
  return first;
}

bool shape_parse(const char *text, struct shape *shape, const char *source)
{
  shape->rank = 0;
  while (isdigit((unsigned char)*text)) {
    char *end = NULL;
    const size_t length = strtoul(text, &end, 10);
    if (length == 0)
      return false;
    shape_append(shape, length, source);
    if (*end != 'x' && *end != 'X')
      return *end == '\0';
    text = end + 1;
  }
  return false;
}

struct shape shape_part(const struct shape *shape, int first, int end)
{
  struct shape part = {0};
  for (int t = first; t < end; t++)
    part.length[part.rank++] = shape->length[t];
  return part;
}

struct shape shape_squeeze(const struct shape *shape)
{
  struct shape squeezed = {0};
  for (int t = 0; t < shape->rank; t++)
    if (shape->length[t] != 1)
      squeezed.length[squeezed.rank++] = shape->length[t];
  return squeezed;
}

size_t shape_count(const struct shape *shape)
{
  size_t count = 1;
  for (int t = 0; t < shape->rank; t++)
    count *= shape->length[t];
  return count;
}

bool shape_equal(const struct shape *a, const struct shape *b)
{
  return a->rank == b->rank && !memcmp(a->length, b->length, (size_t)a->rank * sizeof(size_t));
}

static struct label list_label(const struct shape *list, const char *open, const char *between,
                               const char *close)
{
  struct label label = {""};
  for (int t = 0; t < list->rank; t++) {
    const size_t used = strlen(label.text);
    (void)snprintf(label.text + used, sizeof label.text - used, "%s%zu%s", t ? between : open,
                   list->length[t], t == list->rank - 1 ? close : "");
  }
  return label;
}

struct label shape_label_with(const struct shape *shape, const char *times)
{
  return shape->rank ? list_label(shape, "", times, "") : (struct label){"1"};
}

struct label shape_label(const struct shape *shape)
{
  return shape_label_with(shape, "x");
}

struct label index_label(const struct shape *shape, size_t position)
{
  struct shape index = {.rank = shape->rank ? shape->rank : 1};
  for (int t = shape->rank - 1; t >= 0; t--) {
    index.length[t] = position % shape->length[t];
    position /= shape->length[t];
  }
  return list_label(&index, "[", ", ", "]");
}

struct array array_create(const char *name, const struct shape *shape, bool is_complex)
{
  struct array array = {.name = name, .shape = *shape, .is_complex = is_complex};
  array.data = allocate(shape_count(shape), array_parts(&array) * sizeof(double), name);
  return array;
}

void array_make_complex(struct array *array)
{
  if (array->is_complex)
    return;
  const struct array wide = array_create(array->name, &array->shape, true);
  for (size_t i = 0, count = shape_count(&array->shape); i < count; i++)
    wide.data[2 * i] = array->data[i];
  free(array->data);
  *array = wide;
}

void array_make_real(struct array *array)
{
  if (!array->is_complex)
    return;
  for (size_t i = 0, count = shape_count(&array->shape); i < count; i++) {
    if (array->data[2 * i + 1] != 0)
      fail("%s: index %s: the imaginary part is %g, where a real number is needed", array->name,
           index_label(&array->shape, i).text, array->data[2 * i + 1]);
    array->data[i] = array->data[2 * i];
  }
  array->is_complex = false;
}

void array_require_finite(const struct array *array)
{
  const size_t parts = array_parts(array);
  for (size_t i = 0, count = parts * shape_count(&array->shape); i < count; i++)
    if (!isfinite(array->data[i]))
      fail("%s: index %s: %s is not a finite number", array->name,
           index_label(&array->shape, i / parts).text, isnan(array->data[i]) ? "NaN" : "infinity");
}

void array_rotate_axes(struct array *array, int axes)
{
  const struct shape front = shape_part(&array->shape, 0, axes);
  const struct shape back = shape_part(&array->shape, axes, array->shape.rank);
  const size_t rows = shape_count(&front), columns = shape_count(&back), parts = array_parts(array);
  array->shape = shape_join(back, &front, array->name);
  if (rows == 1 || columns == 1)
    return;
  const struct array rotated = array_create(array->name, &array->shape, array->is_complex);
  for (size_t row = 0; row < rows; row++)
    for (size_t column = 0; column < columns; column++)
      for (size_t part = 0; part < parts; part++)
        rotated.data[(column * rows + row) * parts + part] =
            array->data[(row * columns + column) * parts + part];
  free(array->data);
  *array = rotated;
}
