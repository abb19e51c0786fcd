/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "stacks.h"

#include "allocate.h"
#include "formats/formats.h"
#include "report.h"

#include <stdlib.h>
#include <string.h>

enum {
  BART_COILS = 3
};

/* From first x second vectors to second x first. */
static void swap_axes(struct array *array, size_t first, size_t second, size_t length)
{
  const size_t reals = length * array_parts(array);
  if (first == 1 || second == 1)
    return;
  double *swapped = allocate(first * second * reals, sizeof *swapped, array->name);
  for (size_t i = 0; i < first * second; i++)
    memcpy(swapped + (i % second * first + i / second) * reals, array->data + i * reals,
           reals * sizeof *swapped);
  free(array->data);
  array->data = swapped;
}

struct stack stack_arrange(struct vectors vectors, const struct shape *shape, const char *owner,
                           bool has_coils)
{
  const struct shape given = vectors.array.shape, batch = vectors_arrange(&vectors, shape, owner);
  struct stack stack = {vectors.array, 1, 1, batch};
  if (vectors.batch_axes == BATCH_LAST) {
    /* A flat list would not do: BART's has its first axis fastest. */
    const int own = given.rank < BART_COILS ? given.rank : BART_COILS;
    const struct shape front = shape_part(&given, 0, own), found = shape_squeeze(&front);
    const struct shape wanted = shape_squeeze(shape);
    stack.coils = given.rank > own ? given.length[own] : 1;
    stack.slice_axes = shape_part(&given, own + (given.rank > own), given.rank);
    if (!shape_equal(&found, &wanted) || (!has_coils && stack.coils > 1))
      fail("%s: shape %s does not have the shape %s of %s in BART's first three axes%s",
           stack.array.name, shape_label(&given).text, shape_label(shape).text, owner,
           has_coils ? "" : ", and 1 in the fourth");
  } else {
    /* Axes of length 1 tell a stack of slices from coils, unless they are the vectors' own. */
    const int leading = given.rank - shape->rank;
    const struct shape back = shape_part(&given, leading > 0 ? leading : 0, given.rank);
    if (leading > 0 && shape_equal(&back, shape))
      stack.slice_axes = shape_part(&given, 0, leading);
    if (has_coils && stack.slice_axes.rank > 0)
      stack.coils = stack.slice_axes.length[--stack.slice_axes.rank];
  }
  stack.slices = shape_count(&stack.slice_axes);
  if (vectors.batch_axes == BATCH_LAST)
    swap_axes(&stack.array, stack.coils, stack.slices, shape_count(shape));
  return stack;
}

void stack_match(struct stack *stack, const struct stack *data)
{
  const struct shape own = shape_squeeze(&stack->slice_axes),
                     wanted = shape_squeeze(&data->slice_axes);
  const bool both_bart =
      format_of(stack->array.name) == FORMAT_CFL && format_of(data->array.name) == FORMAT_CFL;
  if (stack->slices > 1 && !(both_bart ? shape_equal(&stack->slice_axes, &data->slice_axes)
                                       : shape_equal(&own, &wanted)))
    fail("%s: has %zu slices, and %s has %zu, or has them on other axes%s", stack->array.name,
         stack->slices, data->array.name, data->slices,
         both_bart ? "; one set of maps comes from bart ecalib -m1" : "");
  if (stack->slices == data->slices)
    return;
  const size_t bytes = 2 * shape_count(&stack->array.shape) * sizeof(double);
  char *repeated = allocate(data->slices, bytes, stack->array.name);
  for (size_t slice = 0; slice < data->slices; slice++)
    memcpy(repeated + slice * bytes, stack->array.data, bytes);
  free(stack->array.data);
  stack->array.data = (double *)repeated, stack->slices = data->slices;
  stack->array.shape =
      shape_join((struct shape){1, {data->slices}}, &stack->array.shape, stack->array.name);
}

void stack_write(const char *path, struct stack *images)
{
  struct array *array = &images->array;
  const struct shape image = array->shape, coils = {1, {images->coils}};
  if (format_of(path) == FORMAT_CFL) {
    swap_axes(array, images->slices, images->coils, shape_count(&image));
    array->shape = shape_join(shape_join(coils, &images->slice_axes, path), &image, path);
    vectors_write(path, array, 1 + images->slice_axes.rank, false);
    return;
  }
  const struct shape batch = shape_join(images->slice_axes, &coils, path);
  array->shape = shape_join(shape_squeeze(&batch), &image, path);
  write_array(path, array);
}
