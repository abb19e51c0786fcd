/* Counts the plans of a random test, for build-aux/soak to add up.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef TESTS_SUPPORT_TALLY_H
#define TESTS_SUPPORT_TALLY_H

#include "precision.h"

#include <stdbool.h>

/* A plan is `in_reach` if the manual promises its tolerance, and has `missed` if its error is
 * larger than its status allows. */
void tally_plan(nfft_status status, bool in_reach, bool missed);

/* Prints the counts since the last call. */
void tally_print(void);

#endif
