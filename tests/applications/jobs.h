/* What every application promises of a call.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef TESTS_APPLICATIONS_JOBS_H
#define TESTS_APPLICATIONS_JOBS_H

#include "support/promises.h"

struct job {
  nfft_status (*run)(const void *context, double *output);
  /* The output's error, divided by what is allowed. */
  double (*excess)(void *context, const double *output);
  void *context;
  NFFT_INT length; /* of the output */
  bool in_reach;   /* as in support/tally.h */
};

/* Checks that the error is allowed, unless the call warns; that threads change no bit and no
 * status; that a refused allocation is named or does no harm; and that no memory leaks. */
void check_job(struct job job);

#endif
