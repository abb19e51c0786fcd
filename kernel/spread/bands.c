/* The first stage of sorting: a stable counting sort of the nodes into bands. */
#include "base/threads.h"
#include "spread/tiles.h"

#include <string.h>

enum {
  BATCH = 128,           /* nodes located at a time */
  READ_AHEAD = 2 * CHUNK /* the kernels read whole chunks, and prefetch for the next */
};

typedef struct {
  sorted_nodes *nodes;
  const node_list *list;
  const locate_kernels *kernels;
  NFFT_INT slices;
  NFFT_INT *next; /* [slice][band]: first a count, then the next free position */
  NFFT_INT stride;
} banding;

static void count_slice(const void *context, NFFT_INT slice, int worker)
{
  (void)worker;
  const banding *job = context;
  const NFFT_INT end = part_begin(job->list->M, job->slices, slice + 1);
  const int band_bits = job->nodes->band_bits;
  NFFT_INT *counts = job->next + slice * job->stride;
  for (NFFT_INT first = part_begin(job->list->M, job->slices, slice); first < end; first += BATCH) {
    const NFFT_INT count = min_int(BATCH, end - first);
    NFFT_INT cell[BATCH];
    real offset[BATCH];
    job->kernels->locate(job->nodes->axis, job->list, first, count, cell, offset);
    for (NFFT_INT j = 0; j < count; j++)
      counts[cell[j] >> band_bits]++;
  }
}

static void place_batch(const banding *job, NFFT_INT first, NFFT_INT count, NFFT_INT *next)
{
  const sorted_nodes *nodes = job->nodes;
  const int band_bits = nodes->band_bits;
  NFFT_INT cell[BATCH], place[BATCH];
  uint64_t word[BATCH];
  real offset[BATCH];
  for (NFFT_INT j = 0; j < count; j++)
    place[j] = first + j, word[j] = (uint64_t)(first + j) << nodes->index_shift;
  for (int t = 0; t < nodes->rank; t++) {
    const grid_axis axis = nodes->axis[t];
    job->kernels->locate(&axis, job->list, first, count, cell, offset);
    if (t == 0 && nodes->bands > 1)
      for (NFFT_INT j = 0; j < count; j++)
        place[j] = next[cell[j] >> band_bits]++;
    for (NFFT_INT j = 0; j < count; j++)
      word[j] |= ((uint64_t)cell[j] & ((UINT64_C(1) << axis.bits) - 1)) << axis.shift;
    for (NFFT_INT j = 0; j < count; j++) {
      __builtin_prefetch(axis.offset + place[j] + CACHE_LINE / sizeof(real), 1, 2);
      axis.offset[place[j]] = offset[j];
    }
  }
  for (NFFT_INT j = 0; j < count; j++) {
    __builtin_prefetch(nodes->word + place[j] + CACHE_LINE / sizeof *word, 1, 2);
    nodes->word[place[j]] = word[j];
  }
}

static void place_slice(const void *context, NFFT_INT slice, int worker)
{
  (void)worker;
  const banding *job = context;
  const NFFT_INT end = part_begin(job->list->M, job->slices, slice + 1);
  for (NFFT_INT first = part_begin(job->list->M, job->slices, slice); first < end; first += BATCH)
    place_batch(job, first, min_int(BATCH, end - first), job->next + slice * job->stride);
}

static void sort_into_bands(const banding *job, int threads)
{
  sorted_nodes *nodes = job->nodes;
  memset(job->next, 0, (size_t)(job->slices * job->stride) * sizeof *job->next);
  if (nodes->bands > 1)
    X(parallel_for)(threads, job->slices, count_slice, job);
  NFFT_INT position = 0;
  for (NFFT_INT band = 0; band < nodes->bands; band++) {
    nodes->band_begin[band] = position;
    for (NFFT_INT slice = 0; slice < job->slices; slice++) {
      NFFT_INT *next = job->next + slice * job->stride + band;
      const NFFT_INT count = *next;
      *next = position;
      position += count;
    }
  }
  nodes->band_begin[nodes->bands] = job->list->M;
  X(parallel_for)(threads, job->slices, place_slice, job);
}

static void lay_out(sorted_nodes *nodes, arena *memory, NFFT_INT M)
{
  nodes->bands = ceil_div(nodes->axis[0].n, (NFFT_INT)1 << nodes->band_bits);
  nodes->band_begin = TAKE(memory, nodes->bands + 1, NFFT_INT);
  nodes->word = TAKE(memory, M + READ_AHEAD, uint64_t);
  if (nodes->word)
    memset(nodes->word + M, 0, READ_AHEAD * sizeof *nodes->word);
  nodes->index_shift = 0;
  for (int t = nodes->rank - 1; t >= 0; t--) {
    grid_axis *axis = nodes->axis + t;
    axis->shift = nodes->index_shift;
    axis->bits = t ? bits_for(axis->n) : nodes->band_bits;
    nodes->index_shift += axis->bits;
    axis->offset = TAKE(memory, M + READ_AHEAD, real);
    if (axis->offset)
      memset(axis->offset + M, 0, READ_AHEAD * sizeof *axis->offset);
  }
}

void X(sort_nodes)(sorted_nodes *nodes, arena *memory, const node_list *list, int threads)
{
  const double ns_per_coordinate = 10;
  threads = X(threads_for)(threads, ns_per_coordinate * nodes->rank * (double)list->M);
  lay_out(nodes, memory, list->M);

  arena temporary = {0};
  const NFFT_INT stride = round_up(nodes->bands, CACHE_LINE / sizeof(NFFT_INT));
  const banding job = {nodes,
                       list,
                       SIMD_TABLE(locate_kernels, nodes->simd),
                       threads,
                       TAKE(&temporary, threads * stride, NFFT_INT),
                       stride};
  memory->failed |= temporary.failed;
  if (!memory->failed)
    sort_into_bands(&job, threads);
  X(arena_free)(&temporary);

  /* With one axis, a band is short enough to stay in cache as it is. */
  if (!memory->failed && nodes->rank > 1)
    memory->failed = !X(sort_into_tiles)(nodes, threads);
}
