/* Running the classic calls on a problem.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef TESTS_SUPPORT_CLASSIC_H
#define TESTS_SUPPORT_CLASSIC_H

#include "trial.h"

#include <string.h>

#define OWN_ARRAYS (MALLOC_X | MALLOC_F_HAT | MALLOC_F)

/* init, or init_guru with n = sigma N and its own arrays. Both copy in the nodes. */
void classic_default(plan_type *plan, const struct problem *problem);
void classic_guru(plan_type *plan, const struct problem *problem, double sigma, int m,
                  unsigned flags);

void classic_copy_nodes(plan_type *plan, const struct problem *problem);

/* Copies in the problem's input, transforms, and gives the plan's output array. */
const complex_real *classic_run(plan_type *plan, const struct problem *problem,
                                enum direction direction, bool direct);

/* The larger of both directions' errors. */
double classic_error(plan_type *plan, struct problem *problem, bool direct);

/* Whether the call reaches nfft_die. If so, the message is kept for death_message(). */
bool dies(void (*call)(plan_type *), plan_type *plan);
const char *death_message(void);

#define EXPECT_DEATH(call, plan, text)                                                             \
  EXPECT(dies(call, plan) && strstr(death_message(), text), "\"%s\" does not say \"%s\"",          \
         death_message(), text)

#endif
