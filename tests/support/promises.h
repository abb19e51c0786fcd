/* All that the manual promises of a plan, checked for any transform.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef TESTS_SUPPORT_PROMISES_H
#define TESTS_SUPPORT_PROMISES_H

#include "relatives.h"
#include "tally.h"

/* The manual lets an input that stresses the highest frequencies err by so many tolerances. */
#define UNEVEN_INPUT 4

/* Defines a test that calls draw() so many times, or less often in long double. */
#define RANDOM_TEST(draw, rounds)                                                                  \
  TEST(random_##draw)                                                                              \
  {                                                                                                \
    for (int round = 0; round < BY_PRECISION(rounds, rounds, (rounds) / 4); round++)               \
      draw();                                                                                      \
    tally_print();                                                                                 \
  }

/* From 1 to most, with a uniform logarithm. */
NFFT_INT up_to(double most);

/* With a random kind of input and layouts within one period, and as yet no sizes. */
struct outline draw_outline(enum family family);

/* The task's error, divided by what the manual allows for its kind of input. */
double excess_error(struct task *task, enum direction direction, const complex_real *output,
                    double tolerance);

/* For the values y and the coefficients f_hat. */
struct misfit {
  long double size, residual, gradient; /* |y|, |r| and |A' w r|, where r = y - A f_hat */
  long double typical;                  /* |A f_hat|, if its terms had random signs */
};

/* By the task's sums. Norms have the weights w, unless that is NULL. */
struct misfit misfit_of(const struct task *task, const complex_real *f_hat, const complex_real *y,
                        const real *w);

/* Plans the problem without a memory limit and under a few, each on one thread and on several:
 *
 * - The error is within the tolerance, or after a warning within the plan's bound.
 * - Threads change no bit, no status and no message. Nor do batches, but for the NFFT's own.
 * - The plan holds no more than its limit, and no more than it reports.
 * - A refusal names the least limit that is enough, and any higher limit is enough too.
 * - A set_nodes that fails leaves the plan as it was, and destroy frees everything.
 *
 * The settings have no threads and no limit. The plans are counted as tally.h says. */
void check_promises(struct outline outline, struct settings settings, bool in_reach);

#endif
