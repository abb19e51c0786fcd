/* The trajectory of nfft3 mri, and its times.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_TRAJECTORY_H
#define COMMAND_TRAJECTORY_H

#include "nodes.h"
#include "options.h"

extern struct option trajectory_option, image_size_option, units_option, times_option;

/* Arranges the nodes, turns them into cycles per voxel, and gives the image's size. */
struct shape settle_trajectory(struct nodes *nodes, const struct vectors *data);

/* One for each sample, for the caller to free. */
double *read_times(const struct nodes *nodes);

#endif
