/* The second stage of sorting: a stable counting sort of each band into tiles. */
#include "base/threads.h"
#include "base/vector.h"
#include "spread/sort.h"

#include <string.h>

enum {
  /* A fuller band is sorted in parts, which bounds the temporary memory. */
  SEGMENT = 1 << 18
};

typedef struct {
  uint32_t *place, *count;
  void *copy;
} sort_space;

typedef struct {
  const sorted_nodes *nodes;
  const sort_space *space; /* by worker */
} tiling;

/* Turns counts into the positions where their bins begin. */
static void accumulate(uint32_t *count, NFFT_INT bins)
{
  for (uint32_t bin = 0, position = 0; bin < bins; bin++) {
    const uint32_t size = count[bin];
    count[bin] = position;
    position += size;
  }
}

static void sort_segment(const sorted_nodes *nodes, const sort_space *space, NFFT_INT first,
                         NFFT_INT size)
{
  uint64_t *word = nodes->word + first;
  uint32_t *restrict place = space->place, *restrict count = space->count;
  const NFFT_INT tiles = X(sort_kernels_for)(nodes->simd)->find_tiles(nodes, word, size, place);
  memset(count, 0, (size_t)tiles * sizeof *count);
  UNROLLED_FOR (NFFT_INT j = 0; j < size; j++)
    count[place[j]]++;
  accumulate(count, tiles);

  uint64_t *restrict words = space->copy;
  UNROLLED_FOR (NFFT_INT j = 0; j < size; j++)
    words[place[j] = count[place[j]]++] = word[j];
  memcpy(word, words, (size_t)size * sizeof *word);
  for (int t = 0; t < nodes->rank; t++) {
    real *restrict offset = nodes->axis[t].offset + first, *restrict offsets = space->copy;
    UNROLLED_FOR (NFFT_INT j = 0; j < size; j++)
      offsets[place[j]] = offset[j];
    memcpy(offset, offsets, (size_t)size * sizeof *offset);
  }
}

static void sort_band(const void *context, NFFT_INT band, int worker)
{
  const tiling *job = context;
  const NFFT_INT end = job->nodes->band_begin[band + 1];
  for (NFFT_INT first = job->nodes->band_begin[band]; first < end; first += SEGMENT)
    sort_segment(job->nodes, job->space + worker, first, min_int(SEGMENT, end - first));
}

bool X(sort_into_tiles)(const sorted_nodes *nodes, int threads)
{
  NFFT_INT size = 0;
  for (NFFT_INT band = 0; band < nodes->bands; band++)
    size = max_int(size, nodes->band_begin[band + 1] - nodes->band_begin[band]);
  size = min_int(size, SEGMENT);
  threads = (int)min_int(threads, nodes->bands);

  arena temporary = {0};
  sort_space *space = TAKE(&temporary, threads, sort_space);
  for (int i = 0; space && i < threads; i++) {
    space[i].place = TAKE(&temporary, size, uint32_t);
    space[i].count = TAKE(&temporary, size, uint32_t);
    space[i].copy = TAKE(&temporary, size, wide); /* holds a word or a real */
  }
  if (!temporary.failed)
    X(parallel_for)(threads, nodes->bands, sort_band, &(tiling){nodes, space});
  X(arena_free)(&temporary);
  return !temporary.failed;
}

const sort_kernels *X(sort_kernels_for)(nfft_simd simd)
{
  return SIMD_TABLE(sort_kernels, simd);
}
