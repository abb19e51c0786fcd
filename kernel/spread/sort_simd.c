#include "spread/sort.h"

#include "spread/locate_simd.h"

enum {
  LINE_WORDS = CACHE_LINE / sizeof(uint64_t)
};

/* Each batch is read several times, so the hardware does not see the next one coming. */
static void prefetch_batch(const node_list *list, NFFT_INT first)
{
  const NFFT_INT end = min_int(first + SORT_BATCH, list->M) * node_bytes(list);
  for (NFFT_INT i = first * node_bytes(list); i < end; i += CACHE_LINE)
    __builtin_prefetch((const char *)list->x + i, 0, 2);
}

static void count_nodes(const sorted_nodes *nodes, const node_list *list, NFFT_INT first,
                        NFFT_INT end, NFFT_INT *counts)
{
  const int band_bits = nodes->band_bits;
  for (; first < end; first += SORT_BATCH) {
    const NFFT_INT count = min_int(SORT_BATCH, end - first);
    NFFT_INT cell[SORT_BATCH];
    real offset[SORT_BATCH];
    locate(nodes->axis, list, first, count, cell, offset);
    UNROLLED_FOR (NFFT_INT j = 0; j < count; j++)
      counts[cell[j] >> band_bits]++;
  }
}

typedef struct {
  NFFT_INT count, band[SORT_BATCH];
  uint64_t word[SORT_BATCH];
  real offset[MAX_RANK][SORT_BATCH];
} located;

/* Each band writes to rank + 1 arrays, too many in all for the hardware to follow. So every node
 * asks for the next cache line of one of them, in turn. */
ALWAYS_INLINE void scatter_batch(const sorted_nodes *nodes, int rank, const located *batch,
                                 NFFT_INT *restrict next)
{
  uint64_t *restrict word = nodes->word;
  real *offset[MAX_RANK];
  for (int t = 0; t < rank; t++)
    offset[t] = nodes->axis[t].offset;
  const char *array[LINE_WORDS];
  NFFT_INT size[LINE_WORDS];
  for (int i = 0; i < LINE_WORDS; i++) {
    array[i] = i < rank ? (const char *)offset[i] + CACHE_LINE
                        : (const char *)word + (i == rank ? CACHE_LINE : 0);
    size[i] = i < rank ? sizeof(real) : sizeof *word;
  }
  for (NFFT_INT j = 0, count = batch->count; j < count; j++) {
    const NFFT_INT place = next[batch->band[j]]++, turn = place & (LINE_WORDS - 1);
    __builtin_prefetch(array[turn] + place * size[turn], 1, 2);
    word[place] = batch->word[j];
    for (int t = 0; t < rank; t++)
      offset[t][place] = batch->offset[t][j];
  }
}

/* With one band the nodes keep their order, and go straight to their places. */
static void place_nodes(const sorted_nodes *nodes, const node_list *list, NFFT_INT first,
                        NFFT_INT end, NFFT_INT *next)
{
  const bool in_order = nodes->bands == 1;
  const int band_bits = nodes->band_bits, index_shift = nodes->index_shift;
  located batch;
  NFFT_INT cell[SORT_BATCH] = {0};
  for (; first < end; first += SORT_BATCH) {
    const NFFT_INT count = batch.count = min_int(SORT_BATCH, end - first);
    uint64_t *restrict word = in_order ? nodes->word + first : batch.word;
    prefetch_batch(list, first + SORT_BATCH);
    for (NFFT_INT j = 0; j < count; j++)
      word[j] = (uint64_t)(first + j) << index_shift;
    for (int t = nodes->rank - 1; t >= 0; t--) {
      const grid_axis *axis = nodes->axis + t;
      const uint64_t mask = (UINT64_C(1) << axis->bits) - 1;
      const int shift = axis->shift;
      locate(axis, list, first, count, cell, in_order ? axis->offset + first : batch.offset[t]);
      for (NFFT_INT j = 0; j < count; j++)
        word[j] |= ((uint64_t)cell[j] & mask) << shift;
    }
    if (in_order)
      continue;
    for (NFFT_INT j = 0; j < count; j++)
      batch.band[j] = cell[j] >> band_bits;
    if (nodes->rank == 1)
      scatter_batch(nodes, 1, &batch, next);
    else if (nodes->rank == 2)
      scatter_batch(nodes, 2, &batch, next);
    else
      scatter_batch(nodes, nodes->rank, &batch, next);
  }
}

/* Hilbert's curve through 8 x 8 cells, by [row][plane]. It ends beside the next square's start. */
_Static_assert(MAX_BAND == 8, "the curve fills a band");
static const uint32_t hilbert[64] = {
    0,  1,  14, 15, 16, 19, 20, 21, 3,  2,  13, 12, 17, 18, 23, 22, 4,  7,  8,  11, 30, 29,
    24, 25, 5,  6,  9,  10, 31, 28, 27, 26, 58, 57, 54, 53, 32, 35, 36, 37, 59, 56, 55, 52,
    33, 34, 39, 38, 60, 61, 50, 51, 46, 45, 40, 41, 63, 62, 49, 48, 47, 44, 43, 42};

/* Tiles go row-major. So do pencils, which are one vector wide, and whose nodes follow the curve:
 * then any few in a row are close, whatever their density. */
static NFFT_INT find_tiles(const sorted_nodes *nodes, const uint64_t *word, NFFT_INT count,
                           uint32_t *tile)
{
  const int last = nodes->rank - 1, curve_bits = nodes->in_pencils ? PENCIL_BITS + BAND_BITS : 0;
  int bits[MAX_RANK];
  NFFT_INT digits[MAX_RANK], keys = (NFFT_INT)1 << curve_bits;
  for (int t = last > 0; t <= last; t++) {
    const NFFT_INT cells = t ? nodes->axis[t].n : (NFFT_INT)1 << nodes->band_bits;
    bits[t] = !curve_bits ? TILE_BITS : t == last ? bits_for(CELLS) : PENCIL_BITS;
    keys *= digits[t] = ((cells - 1) >> bits[t]) + 1;
  }
  const int merged = (int)max_int(bits_for(keys) - max_int(bits_for(count + 1) - 1, 0), 0);
  const grid_axis planes = nodes->axis[0], rows = nodes->axis[last > 0];
  for (NFFT_INT first = 0; first < count; first += SORT_BATCH, word += SORT_BATCH) {
    const NFFT_INT size = min_int(SORT_BATCH, count - first);
    NFFT_INT key[SORT_BATCH] = {0};
    for (int t = last > 0; t <= last; t++) {
      const grid_axis axis = {.shift = nodes->axis[t].shift, .bits = nodes->axis[t].bits};
      for (NFFT_INT j = 0; j < size; j++)
        key[j] = key[j] * digits[t] + (cell_of(&axis, word[j]) >> bits[t]);
    }
    for (NFFT_INT j = 0; j < size && curve_bits; j++) {
      const NFFT_INT row = cell_of(&rows, word[j]) & ((1 << PENCIL_BITS) - 1);
      key[j] = (key[j] << curve_bits) + (row >> 3 << 6) +
               hilbert[(row & 7) * 8 + (cell_of(&planes, word[j]) & 7)];
    }
    for (NFFT_INT j = 0; j < size; j++)
      tile[first + j] = (uint32_t)(key[j] >> merged);
  }
  return ((keys - 1) >> merged) + 1;
}

const sort_kernels ISA(sort_kernels) = {locate, count_nodes, place_nodes, find_tiles};
