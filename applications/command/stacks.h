/* Vectors by slice and coil, in a file. BART has coils on axis 3 and slices behind them; any other
 * file has slices, then coils, in front.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_STACKS_H
#define COMMAND_STACKS_H

#include "vectors.h"

struct stack {
  struct array array; /* complex: by slice, coil and element */
  size_t slices, coils;
  struct shape slice_axes; /* as the file has them */
};

/* Finds vectors of the shape that `owner` has. Without coils, every other axis counts slices. */
struct stack stack_arrange(struct vectors vectors, const struct shape *shape, const char *owner,
                           bool has_coils);

/* Repeats a single slice, or fails unless there are as many as in the data. */
void stack_match(struct stack *stack, const struct stack *data);

/* The array's shape is that of one image, and is changed. */
void stack_write(const char *path, struct stack *images);

#endif
