/* Weights for the values at the nodes, from a file or a rule.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_WEIGHTS_H
#define COMMAND_WEIGHTS_H

#include "nodes.h"

/* Multiplies each arranged vector by one weight a node. A `source` with neither
 * a dot nor a slash names a rule, so that a new rule never hides a file. */
void apply_weights(const char *source, const struct nodes *nodes, double period,
                   struct array *values);

#endif
