/* The checked calls of the NFFT's relatives behind one set of names, and the checks they share.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef TESTS_SUPPORT_RELATIVES_H
#define TESTS_SUPPORT_RELATIVES_H

#include "task.h"
#include "trial.h"

struct relative {
  enum family family;
  void *plan;
};

nfft_status relative_create(struct relative *r, const struct task *task, double tolerance);
nfft_status relative_set_option(struct relative r, nfft_option option, double value);
double relative_option(struct relative r, nfft_option option);
nfft_status relative_set_nodes(struct relative r, const struct task *task);
nfft_status relative_node_order(struct relative r, NFFT_INT *order);
nfft_status relative_execute(struct relative r, enum direction direction, NFFT_INT howmany,
                             const void *input, void *output);
SOLVER(map) relative_map(struct relative r);
void relative_destroy(struct relative r);

/* A plan with its options but no nodes, and one with nodes and no warning. Both name the case. */
struct relative relative_begin(const struct task *task, struct settings settings);
struct relative relative_make(const struct task *task, struct settings settings);

/* Transforms `howmany` vectors through guarded arrays of the plan's own types. For free(). */
complex_real *relative_output(struct relative r, const struct task *task, enum direction direction,
                              NFFT_INT howmany, const complex_real *input);

/* Checks both directions against the bound and the plan's own, and the adjoint identity. */
void check_relative(struct relative r, struct task *task, double bound);

/* Plans, and checks that the tolerance is met without a warning. */
void check_task(struct task *task, struct settings settings);
void check_outline(struct outline outline, struct settings settings);

/* By gridding at a coarse and a fine tolerance, and by direct sums if those are quick. */
void check_outlines(const struct outline *outlines, size_t count);

/* For a tolerance that may be out of reach: the warning comes exactly then, and the bound holds. */
void check_outline_at_best(struct outline outline, struct settings settings);

#endif
