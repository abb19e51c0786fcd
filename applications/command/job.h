/* What trafo and adjoint share: options, and the way from arranged input to output.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_JOB_H
#define COMMAND_JOB_H

#include "nodes.h"
#include "plan.h"

extern struct option nodes_option, batch_option, frequencies_option, list_option,
    node_columns_option, input_columns_option;

#define JOB_OPTIONS                                                                                \
  &output_option, &picture_option, &tolerance_option, &threads_option, &period_option,             \
      &sign_option, &order_option, &batch_option, &coordinate_axis_option, &transform_option,      \
      &frequencies_option, &level_option, &list_option, &node_columns_option,                      \
      &input_columns_option

#define JOB_FORMATS                                                                                \
  "Files go by their extension: .npy, BART's .cfl, or else a text table, in which\n"               \
  "a complex number takes two columns. - is a table on standard input or output."

struct job {
  struct settings settings;
  enum coordinate_axis coordinate_axis;
  size_t stated_count; /* of vectors, or 0 */
  struct nodes nodes;

  struct nodes frequencies; /* where the transform lists them; then the nodes are arranged too */

  /* Left to the subcommand. */
  struct shape size, batch;
  struct vectors input;
};

/* Checks the options and the outputs, and reads the nodes and any frequencies. */
struct job job_start(void);

/* Reads the values or coefficients, as vectors_read() does. */
void job_read_input(struct job *job, const char *path, const struct shape *matrix);

/* Transforms the arranged input, writes and reports the result, and frees the job. */
void job_finish(struct job *job, enum direction direction);

#endif
