/* The library's plan, made from the options that subcommands share.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_PLAN_H
#define COMMAND_PLAN_H

#include "options.h"

#include <nfft3.h>

extern struct option tolerance_option, threads_option, period_option, sign_option, order_option;

struct settings {
  double tolerance, period;
  long threads, sign;
  nfft_order order;
};

/* From those options, with defaults for the ones not given. */
struct settings read_settings(void);

struct plan {
  nfft_plan *nfft;
  struct settings settings;
  struct shape size;
  size_t M;
  double planning_time, last_time; /* in seconds */
};

/* Passes on the library's warning if the tolerance is out of reach. */
struct plan plan_create(const struct settings *settings, const struct shape *size, size_t M,
                        const double *x);

enum direction {
  FORWARD,
  ADJOINT
};

/* Transforms a batch of complex vectors, and sets last_time. */
void plan_execute(struct plan *plan, enum direction direction, size_t count, const double *in,
                  double *out);

/* Prints the problem and how the planner chose to solve it. */
void plan_report(const struct plan *plan);

#endif
