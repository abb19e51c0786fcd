/* Which rows of the grid the nodes need. The others are not transformed. */
#include "base/threads.h"
#include "base/vector.h"
#include "spread/nodes.h"

enum {
  TASK_NODES = 1 << 13
};

typedef struct {
  const uint64_t *word;
  const grid_axis *axis;
  NFFT_INT M, stride;
  bool *held; /* [worker][cell]: whether it has seen a node there */
} search;

static void mark_cells(const void *context, NFFT_INT task, int worker)
{
  const search *job = context;
  const grid_axis axis = {.shift = job->axis->shift, .bits = job->axis->bits};
  const uint64_t *restrict word = job->word;
  bool *restrict held = job->held + worker * job->stride;
  const NFFT_INT n = job->axis->n, end = min_int((task + 1) * TASK_NODES, job->M);
  if (n <= TASK_NODES && !memchr(held, false, (size_t)n))
    return; /* there is nothing more to find */
  UNROLLED_FOR (NFFT_INT j = task * TASK_NODES; j < end; j++)
    held[cell_of(&axis, word[j])] = true;
}

static bool reach_axis(const sorted_nodes *nodes, const grid_axis *axis, bool *reached, int threads)
{
  const NFFT_INT M = nodes->band_begin[nodes->bands], n = axis->n, width = axis->taps.width;
  threads = (int)min_int(X(threads_for)(threads, (double)M), M / n + 1);
  arena temporary = {0};
  const NFFT_INT stride = round_up(n, CACHE_LINE);
  const search job = {nodes->word, axis, M, stride,
                      X(arena_zeros)(&temporary, threads * stride, sizeof(bool))};
  if (!job.held)
    return false;
  X(parallel_for)(threads, ceil_div(M, TASK_NODES), mark_cells, &job);
  for (int worker = 0; worker < threads; worker++)
    for (NFFT_INT l = 0; l < n; l++)
      reached[l] |= job.held[worker * stride + l];
  X(arena_free)(&temporary);
  for (NFFT_INT l = 0, left = 0; l < n + width; l++, left--) {
    left = reached[l] ? width : left;
    reached[l % n] |= left > 0;
  }
  return true;
}

void X(find_reach)(sorted_nodes *nodes, arena *memory, int threads)
{
  for (grid_axis *axis = nodes->axis + 1; axis < nodes->axis + nodes->rank - 1; axis++) {
    bool *reached = X(arena_zeros)(memory, axis->n + axis->taps.width, sizeof *reached);
    axis->reached = reached;
    if (!reached || !reach_axis(nodes, axis, reached, threads))
      memory->failed = true;
  }
}
