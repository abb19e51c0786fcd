#include "spread/tiles.h"

#include "base/threads.h"

#include <string.h>

enum {
  /* A tile is 4 cells each way, and as thick as the band. Successive tiles then share
   * most of the cache lines under their windows. 2 or 8 cells are within 5 %. */
  TILE_BITS = 2,
  /* A fuller band is sorted in parts, which bounds the temporary memory. */
  SEGMENT = 1 << 18
};

typedef struct {
  uint32_t *order, *count;
  void *copy;
} sort_space;

typedef struct {
  const sorted_nodes *nodes;
  const sort_space *space; /* by worker */
} tiling;

/* Numbers the tiles row-major, merged until there are not many more than nodes. */
static NFFT_INT find_tiles(const sorted_nodes *nodes, const uint64_t *word, NFFT_INT count,
                           uint32_t *tile)
{
  int bits = 0;
  for (int t = 1; t < nodes->rank; t++)
    bits += (int)max_int(nodes->axis[t].bits - TILE_BITS, 0);
  const int kept = (int)min_int(bits, bits_for(count) + 1);
  memset(tile, 0, (size_t)count * sizeof *tile);
  for (int t = 1, left = kept; left > 0; t++) {
    const grid_axis axis = nodes->axis[t];
    const int taken = (int)min_int(max_int(axis.bits - TILE_BITS, 0), left);
    left -= taken;
    for (NFFT_INT j = 0; j < count; j++)
      tile[j] |= (uint32_t)(cell_of(&axis, word[j]) >> (axis.bits - taken) << left);
  }
  return (NFFT_INT)1 << kept;
}

/* Turns counts into the positions where their bins begin. */
static void accumulate(uint32_t *count, NFFT_INT bins)
{
  for (uint32_t bin = 0, position = 0; bin < bins; bin++) {
    const uint32_t size = count[bin];
    count[bin] = position;
    position += size;
  }
}

static void order_chunk_by_plane(const sorted_nodes *nodes, const uint64_t *word, uint32_t *order,
                                 NFFT_INT size, uint32_t *count)
{
  const NFFT_INT planes = (NFFT_INT)1 << nodes->band_bits;
  NFFT_INT plane[CHUNK];
  uint32_t before[CHUNK];
  memset(count, 0, (size_t)planes * sizeof *count);
  for (NFFT_INT j = 0; j < size; j++) {
    before[j] = order[j];
    plane[j] = cell_of(nodes->axis, word[order[j]]);
    count[plane[j]]++;
  }
  accumulate(count, planes);
  for (NFFT_INT j = 0; j < size; j++)
    order[count[plane[j]]++] = before[j];
}

static void sort_segment(const sorted_nodes *nodes, const sort_space *space, NFFT_INT first,
                         NFFT_INT size)
{
  uint64_t *word = nodes->word + first;
  uint32_t *tile = space->copy, *order = space->order, *count = space->count;
  const NFFT_INT tiles = find_tiles(nodes, word, size, tile);
  memset(count, 0, (size_t)tiles * sizeof *count);
  for (NFFT_INT j = 0; j < size; j++)
    count[tile[j]]++;
  accumulate(count, tiles);
  for (uint32_t j = 0; j < size; j++)
    order[count[tile[j]]++] = j;
  if (nodes->rank > 2)
    for (NFFT_INT j = 0; j < size; j += CHUNK)
      order_chunk_by_plane(nodes, word, order + j, min_int(CHUNK, size - j), count);

  const uint64_t *old_word = memcpy(space->copy, word, (size_t)size * sizeof *word);
  for (NFFT_INT j = 0; j < size; j++)
    word[j] = old_word[order[j]];
  for (int t = 0; t < nodes->rank; t++) {
    real *offset = nodes->axis[t].offset + first;
    const real *old_offset = memcpy(space->copy, offset, (size_t)size * sizeof *offset);
    for (NFFT_INT j = 0; j < size; j++)
      offset[j] = old_offset[order[j]];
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
  const NFFT_INT bins = (NFFT_INT)1 << max_int(bits_for(size) + 1, nodes->band_bits);
  threads = (int)min_int(threads, nodes->bands);

  arena temporary = {0};
  sort_space *space = TAKE(&temporary, threads, sort_space);
  for (int i = 0; space && i < threads; i++) {
    space[i].order = TAKE(&temporary, size, uint32_t);
    space[i].count = TAKE(&temporary, bins, uint32_t);
    space[i].copy = TAKE(&temporary, size, wide); /* holds a word or a real */
  }
  if (!temporary.failed)
    X(parallel_for)(threads, nodes->bands, sort_band, &(tiling){nodes, space});
  X(arena_free)(&temporary);
  return !temporary.failed;
}
