/* Checking a refusal: its status, and a new message that names the argument.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef TESTS_SUPPORT_REFUSAL_H
#define TESTS_SUPPORT_REFUSAL_H

#include "trial.h"

#define POWER(exponent) ((NFFT_INT)1 << (exponent))

/* See message_has() for the words. */
#define EXPECT_REFUSAL(call, wanted, words)                                                        \
  (replace_last_error(), outcome(EXPECT_STATUS(call, wanted) && EXPECT_MESSAGE(words)))
#define EXPECT_MESSAGE(words)                                                                      \
  EXPECT(message_has(words), "\"%s\" does not say \"%s\"", NFFT(last_error)(), words)

/* Provokes a refusal whose message message_has() never accepts. */
void replace_last_error(void);

/* Whether the last error has every one of the words, which spaces separate. "a|b" is either a or b.
 * A word matches only a whole word or a part between underscores, and but for a single letter, in
 * any case. */
bool message_has(const char *words);

#endif
