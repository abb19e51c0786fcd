/* The library's plan, made from the options that subcommands share.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_PLAN_H
#define COMMAND_PLAN_H

#include "common.h"

extern struct option period_option, sign_option, order_option, transform_option, level_option;

/* In the order of --transform's choices. */
enum transform {
  TRANSFORM_NFFT,
  TRANSFORM_REAL,
  TRANSFORM_NFCT,
  TRANSFORM_NFST,
  TRANSFORM_NNFFT,
  TRANSFORM_NSFFT
};

static inline bool has_real_coefficients(enum transform transform)
{
  return transform == TRANSFORM_NFCT || transform == TRANSFORM_NFST;
}

static inline bool has_real_values(enum transform transform)
{
  return has_real_coefficients(transform) || transform == TRANSFORM_REAL;
}

/* Its coefficients are a list, and not a grid. */
static inline bool is_listed(enum transform transform)
{
  return transform == TRANSFORM_NNFFT || transform == TRANSFORM_NSFFT;
}

struct settings {
  double tolerance, period;
  long sign, level;
  enum transform transform;
  nfft_order order;
};

/* From those options, with defaults for the ones not given. */
struct settings read_settings(void);

struct plan {
  void *library; /* the plan of the settings' transform */
  struct settings settings;
  struct shape size; /* of the coefficients */
  size_t M;
  double planning_time, last_time; /* in seconds */
};

/* `v` is for nnfft alone. */
struct plan plan_create(const struct settings *settings, const struct shape *size, int d, size_t M,
                        const double *x, const double *v);
void plan_free(struct plan *plan);

enum direction {
  FORWARD,
  ADJOINT
};

/* Transforms a batch of vectors, real where the transform has them so, and sets last_time. */
void plan_execute(struct plan *plan, enum direction direction, size_t count, const double *in,
                  double *out);

/* Prints the problem and how the planner chose to solve it. */
void plan_report(const struct plan *plan);

#endif
