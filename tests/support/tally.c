/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tally.h"

#include <stdio.h>

static struct tally {
  long ran, warned, refused, missed, in_reach, warned_in_reach;
} tally;

void tally_plan(nfft_status status, bool in_reach, bool missed)
{
  tally.ran += status >= NFFT_OK, tally.warned += status > NFFT_OK;
  tally.refused += status < NFFT_OK, tally.missed += missed;
  tally.in_reach += in_reach && status >= NFFT_OK;
  tally.warned_in_reach += in_reach && status > NFFT_OK;
}

void tally_print(void)
{
  printf(
      "# plans: %ld ran, %ld warned, %ld refused, %ld missed; %ld in reach, %ld of them warned\n",
      tally.ran, tally.warned, tally.refused, tally.missed, tally.in_reach, tally.warned_in_reach);
  tally = (struct tally){0};
}
