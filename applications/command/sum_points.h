/* The sources and targets of nfft3 sum.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_SUM_POINTS_H
#define COMMAND_SUM_POINTS_H

#include "options.h"

extern struct option sources_option, targets_option, target_columns_option, source_weights_option;

struct sum_points {
  int d;
  size_t L, M;
  double *x, *y;        /* y is x without --targets; on the sphere, latitudes and longitudes */
  struct array weights; /* a batch, and then L */
};

struct sum_points read_sum_points(bool on_sphere);
void free_sum_points(struct sum_points *points);

#endif
