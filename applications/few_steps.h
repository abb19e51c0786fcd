/* A solve whose few steps are part of a method. */
#ifndef APPLICATIONS_FEW_STEPS_H
#define APPLICATIONS_FEW_STEPS_H

#include "base/status.h"

#include <stdio.h>

/* As solver_solve, but to end early is no cause for a warning. The solver's message about that must
 * not stay either, as it would hide that of a warning which the caller still has to pass on. */
static inline nfft_status take_few_steps(solver_map map, const solver_options *options,
                                         NFFT_INT howmany, const void *y, void *f_hat,
                                         solver_report *reports)
{
  char before[MESSAGE_LENGTH];
  (void)snprintf(before, sizeof before, "%s", nfft_last_error());
  const nfft_status status = solver_solve(map, options, howmany, y, f_hat, reports);
  return status == NFFT_WARNING_CONVERGENCE ? REPORT(NFFT_OK, "%s", before) : status;
}

#endif
