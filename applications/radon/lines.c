#include "lines.h"

#include "../arguments.h"
#include "base/threads.h"

#include <string.h>

NFFT_INT odd_length(NFFT_INT n)
{
  for (n |= 1;; n += 2) {
    NFFT_INT rest = n;
    for (int factor = 3; factor <= 13; factor += 2)
      while (rest % factor == 0)
        rest /= factor;
    if (rest == 1)
      return n;
  }
}

line_batch lines_prepare(NFFT_INT n, arena *memory)
{
  return (line_batch){n, X(line_plan)(n, NFFT_EFFORT_ESTIMATE, NFFT_SIMD_AUTO, memory),
                      (int)nfft_get_num_threads()};
}

void lines_release(const line_batch *lines)
{
  X(line_destroy)(lines->fft);
}

typedef struct {
  const line_batch *lines;
  line_step *fill, *drain;
  const void *context;
  cplx *room;
} line_job;

static void run_line(const void *context, NFFT_INT number, int worker)
{
  const line_job *job = context;
  const NFFT_INT stride = padded_row(job->lines->n);
  cplx *in = job->room + 2 * stride * worker, *out = in + stride;
  memset(in, 0, (size_t)job->lines->n * sizeof *in);
  job->fill(job->context, number, in);
  X(line_run)(job->lines->fft, in, out);
  job->drain(job->context, number, out);
}

nfft_status lines_run(const line_batch *lines, NFFT_INT count, line_step *fill, line_step *drain,
                      const void *context)
{
  arena scratch = {0};
  const int team = X(threads_for)(lines->threads, 10 * (double)(count * lines->n));
  const line_job job = {lines, fill, drain, context,
                        TAKE(&scratch, 2 * padded_row(lines->n) * team, cplx)};
  if (job.room)
    X(parallel_for)(team, count, run_line, &job);
  X(arena_free)(&scratch);
  return OR_NO_MEMORY(NFFT_OK, &scratch, "the lines' FFTs");
}
