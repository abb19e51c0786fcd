/* Nodes in a file, with their coordinates along the first or the last axis.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_NODES_H
#define COMMAND_NODES_H

#include "options.h"
#include "vectors.h"

extern struct option coordinate_axis_option;

enum coordinate_axis {
  COORDINATES_FIRST,
  COORDINATES_LAST,
  COORDINATES_UNSTATED
};

struct nodes {
  struct array array; /* once arranged, x[d*j + t] */
  const char *path;
  char description[320]; /* for messages */
  int d;
  size_t M;
  struct shape shape; /* of the values at these nodes */
};

/* Reads the array, and leaves the rest to nodes_arrange(). */
struct nodes nodes_read(const char *path);

/* The same for an array that is read already. */
struct nodes nodes_in(const char *path, struct array array);

/* Whether the array could hold nodes in d dimensions. */
bool nodes_fit(const struct nodes *nodes, int d);

/* The dimension where no size gives it: the length of the stated axis, or of the one that
 * the format suggests. */
int nodes_dimension(const struct nodes *nodes, enum coordinate_axis axis);

/* Finds the axis of the coordinates: by its length, which is the rank of the
 * `size` that `owner` has, and then by the `values`, which may be NULL. */
void nodes_arrange(struct nodes *nodes, enum coordinate_axis axis, const struct shape *size,
                   const char *owner, const struct vectors *values);

#endif
