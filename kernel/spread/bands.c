/* The first stage of sorting: a stable counting sort of the nodes into bands. */
#include "base/pages.h"
#include "base/threads.h"
#include "spread/sort.h"

#include <string.h>

typedef struct {
  sorted_nodes *nodes;
  const node_list *list;
  const sort_kernels *kernels;
  NFFT_INT slices;
  NFFT_INT *next; /* [slice][band]: a count, then that of the slices before, then a free position */
  NFFT_INT stride;
} banding;

static void count_slice(const void *context, NFFT_INT slice, int worker)
{
  (void)worker;
  const banding *job = context;
  memset(job->next + slice * job->stride, 0, (size_t)job->stride * sizeof *job->next);
  job->kernels->count(job->nodes, job->list, part_begin(job->list->M, job->slices, slice),
                      part_begin(job->list->M, job->slices, slice + 1),
                      job->next + slice * job->stride);
}

static void place_slice(const void *context, NFFT_INT slice, int worker)
{
  (void)worker;
  const banding *job = context;
  for (NFFT_INT band = 0, bands = job->nodes->bands; band < bands; band++)
    job->next[slice * job->stride + band] += job->nodes->band_begin[band];
  job->kernels->place(job->nodes, job->list, part_begin(job->list->M, job->slices, slice),
                      part_begin(job->list->M, job->slices, slice + 1),
                      job->next + slice * job->stride);
}

static void sort_into_bands(const banding *job, int threads)
{
  sorted_nodes *nodes = job->nodes;
  const NFFT_INT bands = nodes->bands;
  NFFT_INT *position = nodes->band_begin;
  if (bands > 1)
    X(parallel_for)(threads, job->slices, count_slice, job);
  else
    memset(job->next, 0, (size_t)(job->slices * job->stride) * sizeof *job->next);
  memset(position, 0, (size_t)bands * sizeof *position);
  for (NFFT_INT slice = 0; slice < job->slices; slice++) {
    NFFT_INT *restrict next = job->next + slice * job->stride;
    for (NFFT_INT band = 0; band < bands; band++) {
      const NFFT_INT count = next[band];
      next[band] = position[band], position[band] += count;
    }
  }
  for (NFFT_INT band = 0, total = 0; band < bands; band++) {
    const NFFT_INT count = position[band];
    position[band] = total, total += count;
  }
  position[bands] = job->list->M;
  X(parallel_for)(threads, job->slices, place_slice, job);
}

/* The nodes' arrays share one block, since only a block's inner pages can be huge ones. */
static void lay_out(sorted_nodes *nodes, arena *memory, NFFT_INT M, int threads)
{
  const NFFT_INT length = round_up(M + READ_AHEAD, CACHE_LINE / sizeof(float));
  nodes->bands = ceil_div(nodes->axis[0].n, (NFFT_INT)1 << nodes->band_bits);
  nodes->band_begin = TAKE(memory, nodes->bands + 1, NFFT_INT);
  const size_t each = sizeof(uint64_t) + (size_t)nodes->rank * sizeof(real);
  nodes->word = X(arena_take)(memory, length, each);
  if (!nodes->word)
    return;
  X(touch_pages)(nodes->word, (size_t)length * each, threads);
  memset(nodes->word + M, 0, READ_AHEAD * sizeof *nodes->word);
  nodes->index_shift = 0;
  for (int t = nodes->rank - 1; t >= 0; t--) {
    grid_axis *axis = nodes->axis + t;
    axis->shift = nodes->index_shift;
    axis->bits = t ? bits_for(axis->n) : nodes->band_bits;
    nodes->index_shift += axis->bits;
    axis->offset = (real *)(nodes->word + length) + t * length;
    memset(axis->offset + M, 0, READ_AHEAD * sizeof *axis->offset);
  }
}

void X(sort_nodes)(sorted_nodes *nodes, arena *memory, const node_list *list, int threads)
{
  const double ns_per_coordinate = 10;
  threads = X(threads_for)(threads, ns_per_coordinate * nodes->rank * (double)list->M);
  lay_out(nodes, memory, list->M, threads);

  arena temporary = {0};
  const NFFT_INT stride = round_up(nodes->bands, CACHE_LINE / sizeof(NFFT_INT));
  const banding job = {nodes,
                       list,
                       X(sort_kernels_for)(nodes->simd),
                       threads,
                       TAKE(&temporary, threads * stride, NFFT_INT),
                       stride};
  memory->failed |= temporary.failed;
  if (!memory->failed)
    sort_into_bands(&job, threads);
  X(arena_free)(&temporary);

  if (!memory->failed && nodes->in_tiles)
    memory->failed = !X(sort_into_tiles)(nodes, threads);
}
