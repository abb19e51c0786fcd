/* An axis of a plot, and round numbers along it.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_AXIS_H
#define COMMAND_AXIS_H

#include <stdbool.h>
#include <stddef.h>

enum {
  MAX_TICKS = 16,
  MAX_LABEL = 96
};

struct axis {
  char label[MAX_LABEL];
  double low, high; /* low < high */
  bool whole;       /* ticks at whole numbers only */
};

/* The range of count >= 1 finite numbers, widened on each side by a fraction of
 * itself, and never empty. The label is left to the caller. */
struct axis axis_around(const double *values, size_t count, size_t stride, double margin);

/* 0 at the low end and 1 at the high end. */
double axis_fraction(const struct axis *axis, double value);

struct ticks {
  int count;
  double value[MAX_TICKS];
  char text[MAX_TICKS][32];
  char label[2 * MAX_LABEL]; /* the axis's, with any power of ten that the texts leave out */
};

/* Ticks at multiples of 1, 2 or 5 times a power of ten, whose texts of this
 * size do not collide on an axis of this length, both in pixels. */
struct ticks axis_ticks(const struct axis *axis, double length, double size, bool horizontal);

/* A number in three digits, with a proper minus sign. */
void format_rounded(char *text, size_t room, double value);

#endif
