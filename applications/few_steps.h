/* A solve whose few steps are part of a method. */
#ifndef APPLICATIONS_FEW_STEPS_H
#define APPLICATIONS_FEW_STEPS_H

#include "base/status.h"

#include <stdio.h>

typedef struct {
  char text[MESSAGE_LENGTH];
} earlier_message;

static inline earlier_message keep_message(void)
{
  earlier_message kept;
  (void)snprintf(kept.text, sizeof kept.text, "%s", nfft_last_error());
  return kept;
}

/* A solve's status, where to end early is no cause for a warning. The solver's message about that
 * must not stay either, as it would hide that of a warning which the caller still has to pass on.
 */
static inline nfft_status after_few_steps(nfft_status status, const earlier_message *before)
{
  return status == NFFT_WARNING_CONVERGENCE ? REPORT(NFFT_OK, "%s", before->text) : status;
}

/* solver_solve, with such a status. */
static inline nfft_status take_few_steps(solver_map map, const solver_options *options,
                                         NFFT_INT howmany, const void *y, void *f_hat,
                                         solver_report *reports)
{
  const earlier_message before = keep_message();
  return after_few_steps(solver_solve(map, options, howmany, y, f_hat, reports), &before);
}

#endif
