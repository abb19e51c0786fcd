/* Coefficients or values in a file: one complex vector, or a batch of them.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_VECTORS_H
#define COMMAND_VECTORS_H

#include "array.h"

struct vectors {
  struct array array; /* complex */
  /* Where the axes of a batch stand. A plain table has none: its rows and
   * columns could mean too many things. */
  enum {
    BATCH_UNMARKED,
    BATCH_FIRST,
    BATCH_LAST
  } batch_axes;
  size_t stated_count; /* of vectors that follow one another in a flat list, or 0 */
};

/* A table's two real columns are the real and imaginary parts, unless it has
 * just the shape `matrix`, which may be NULL. */
struct vectors vectors_read(const char *path, const struct shape *matrix, size_t stated_count);

/* Whether they are vectors of this shape. Axes of length 1 do not count, and a
 * flat list matches any shape with as many elements. */
bool vectors_fit(const struct vectors *vectors, const struct shape *shape);

/* Puts the vectors one after another, and returns the batch's shape. If they do
 * not fit, fails and names `owner` as the one who has `shape`. */
struct shape vectors_arrange(struct vectors *vectors, const struct shape *shape, const char *owner);

/* Writes an array whose first axes are a batch; BART has those last, from axis 3
 * on, and leaves axis 0 of values `at_nodes` unused. May reorder the array. */
void vectors_write(const char *path, struct array *array, int batch_rank, bool at_nodes);

#endif
