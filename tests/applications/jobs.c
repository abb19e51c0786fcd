/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "jobs.h"

#include "support/allocator.h"
#include "support/random.h"
#include "support/refusal.h"

#include <stdlib.h>
#include <string.h>

/* Refuses one allocation after so many, or none if that is negative. */
static nfft_status run_job(struct job job, int threads, long granted, double *output)
{
  nfft_set_num_threads(threads);
  allocator_watch(), allocator_refuse_one(granted);
  const nfft_status status = job.run(job.context, output);
  EXPECT(allocator_counts().live_bytes == 0, "%zu bytes leak", allocator_counts().live_bytes);
  allocator_release(), nfft_set_num_threads(0);
  return status;
}

static bool is_accurate(struct job job, nfft_status status, const double *output)
{
  const double excess = status == NFFT_OK ? job.excess(job.context, output) : 0;
  return EXPECT(excess <= 1, "the error is %.3g times too large", excess);
}

void check_job(struct job job)
{
  double *output = guarded_array(job.length, sizeof *output);
  double *again = allocate(job.length, sizeof *again);
  const size_t bytes = job.length * sizeof *output;
  const nfft_status status = run_job(job, 1, -1, output);
  const long requests = allocator_counts().requests;
  EXPECT(status >= NFFT_OK, "status %d: %s", status, nfft_last_error());
  EXPECT_STATUS(run_job(job, 2 + (int)random_below(3), -1, again), status);
  EXPECT(status < NFFT_OK || memcmp(output, again, bytes) == 0, "the threads change the bits");
  const nfft_status starved = run_job(job, 2, random_below(requests + 1), again);
  if (starved < NFFT_OK)
    EXPECT(starved == NFFT_ERROR_MEMORY && message_has("memory"), "%s", nfft_last_error());
  bool kept = is_accurate(job, status, output);
  if (memcmp(output, again, bytes) != 0) /* a solver may do without its Toeplitz form */
    kept &= is_accurate(job, starved, again);
  tally_plan(status, job.in_reach, !kept);
  guarded_free(output), free(again);
}
