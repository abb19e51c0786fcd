#include "spread/sort.h"

#include "spread/locate_simd.h"

static void count_nodes(const sorted_nodes *nodes, const node_list *list, NFFT_INT first,
                        NFFT_INT end, NFFT_INT *counts)
{
  const int band_bits = nodes->band_bits;
  for (; first < end; first += SORT_BATCH) {
    const NFFT_INT count = min_int(SORT_BATCH, end - first);
    NFFT_INT cell[SORT_BATCH];
    real offset[SORT_BATCH];
    prefetch_nodes(list, first + 2 * (NFFT_INT)SORT_BATCH, SORT_BATCH);
    locate(nodes->axis, list, first, count, cell, offset);
    UNROLLED_FOR (NFFT_INT j = 0; j < count; j++)
      counts[cell[j] >> band_bits]++;
  }
}

/* Each band writes to rank + 1 arrays, too many in all for the hardware to follow. So a batch goes
 * to one array at a time, and each node asks for the next cache line. */
ALWAYS_INLINE void scatter(void *restrict array, const void *restrict values, size_t size,
                           const NFFT_INT *restrict place, NFFT_INT count)
{
  UNROLLED_FOR (size_t j = 0; j < (size_t)count; j++) {
    char *to = (char *)array + (size_t)place[j] * size;
    __builtin_prefetch(to + CACHE_LINE, 1, 2);
    memcpy(to, (const char *)values + j * size, size);
  }
}

/* With one band the nodes keep their order, and go straight to their places. */
static void place_nodes(const sorted_nodes *nodes, const node_list *list, NFFT_INT first,
                        NFFT_INT end, NFFT_INT *restrict next)
{
  const bool in_order = nodes->bands == 1;
  const int band_bits = nodes->band_bits, index_shift = nodes->index_shift;
  NFFT_INT cell[SORT_BATCH], place[SORT_BATCH] = {0};
  uint64_t words[SORT_BATCH];
  real offset[SORT_BATCH];
  for (; first < end; first += SORT_BATCH) {
    const NFFT_INT count = min_int(SORT_BATCH, end - first);
    uint64_t *restrict word = in_order ? nodes->word + first : words;
    prefetch_nodes(list, first + SORT_BATCH, SORT_BATCH);
    for (NFFT_INT j = 0; j < count; j++)
      word[j] = (uint64_t)(first + j) << index_shift;
    for (int t = 0; t < nodes->rank; t++) {
      const grid_axis *axis = nodes->axis + t;
      const uint64_t mask = (UINT64_C(1) << axis->bits) - 1;
      const int shift = axis->shift;
      locate(axis, list, first, count, cell, in_order ? axis->offset + first : offset);
      for (NFFT_INT j = 0; j < count; j++)
        word[j] |= ((uint64_t)cell[j] & mask) << shift;
      if (in_order)
        continue;
      if (t == 0)
        UNROLLED_FOR (NFFT_INT j = 0; j < count; j++)
          place[j] = next[cell[j] >> band_bits]++;
      scatter(axis->offset, offset, sizeof *offset, place, count);
    }
    if (!in_order)
      scatter(nodes->word, word, sizeof *word, place, count);
  }
}

/* Tiles go row-major. */
static void tile_keys(const sorted_nodes *nodes, const uint64_t *word, NFFT_INT count,
                      const NFFT_INT *digits, NFFT_INT *restrict key)
{
  memset(key, 0, (size_t)count * sizeof *key);
  for (int t = nodes->rank > 1; t < nodes->rank; t++) {
    const grid_axis axis = {.shift = nodes->axis[t].shift, .bits = nodes->axis[t].bits};
    for (NFFT_INT j = 0; j < count; j++)
      key[j] = key[j] * digits[t] + (cell_of(&axis, word[j]) >> TILE_BITS);
  }
}

/* Hilbert's curve through 8 x 8 cells, by [row][plane]. It ends beside the next square's start. */
_Static_assert(MAX_BAND == 8, "the curve fills a band");
static const uint32_t hilbert[64] = {
    0,  1,  14, 15, 16, 19, 20, 21, 3,  2,  13, 12, 17, 18, 23, 22, 4,  7,  8,  11, 30, 29,
    24, 25, 5,  6,  9,  10, 31, 28, 27, 26, 58, 57, 54, 53, 32, 35, 36, 37, 59, 56, 55, 52,
    33, 34, 39, 38, 60, 61, 50, 51, 46, 45, 40, 41, 63, 62, 49, 48, 47, 44, 43, 42};

/* Pencils go row-major too. Within one, the nodes go by plane; or on three axes along the curve, so
 * that any few in a row are close, whatever their density. */
static void pencil_keys(const sorted_nodes *nodes, const uint64_t *word, NFFT_INT count,
                        const NFFT_INT *digits, NFFT_INT *restrict key)
{
  const int last = nodes->rank - 1, row_bits = last > 1 ? PENCIL_BITS : 0;
  const grid_axis planes = {.shift = nodes->axis[0].shift, .bits = nodes->axis[0].bits};
  const grid_axis rows = {.shift = nodes->axis[1].shift,
                          .bits = row_bits ? nodes->axis[1].bits : 0};
  const grid_axis columns = {.shift = nodes->axis[last].shift, .bits = nodes->axis[last].bits};
  const uint32_t divisor = pencil_divisor(nodes);
  for (NFFT_INT j = 0, across = digits[last]; j < count; j++) {
    const NFFT_INT row = cell_of(&rows, word[j]);
    const NFFT_INT pencil =
        (row >> PENCIL_BITS) * across + pencil_of(cell_of(&columns, word[j]), divisor);
    key[j] = (((pencil << row_bits) + (row & (PENCIL_ROWS - 1))) << BAND_BITS) +
             cell_of(&planes, word[j]);
  }
  for (NFFT_INT j = 0; j < count && row_bits; j++)
    key[j] = (key[j] & -64) + hilbert[key[j] & 63];
}

static NFFT_INT find_tiles(const sorted_nodes *nodes, const uint64_t *word, NFFT_INT count,
                           NFFT_INT most, uint32_t *tile)
{
  const int last = nodes->rank - 1;
  const bool in_pencils = nodes->pencil_cells > 0;
  NFFT_INT digits[MAX_RANK], keys = !in_pencils ? 1 : last > 1 ? MAX_BAND * PENCIL_ROWS : MAX_BAND;
  for (int t = last > 0; t <= last; t++) {
    const NFFT_INT cells = t ? nodes->axis[t].n : (NFFT_INT)1 << nodes->band_bits;
    keys *= digits[t] = in_pencils && t == last
                            ? pencils_across(nodes)
                            : ceil_div(cells, in_pencils ? PENCIL_ROWS : 1 << TILE_BITS);
  }
  const int merged = (int)max_int(bits_for(keys) - max_int(bits_for(most + 1) - 1, 0), 0);
  for (NFFT_INT first = 0; first < count; first += SORT_BATCH) {
    const NFFT_INT size = min_int(SORT_BATCH, count - first);
    NFFT_INT key[SORT_BATCH];
    (in_pencils ? pencil_keys : tile_keys)(nodes, word + first, size, digits, key);
    for (NFFT_INT j = 0; j < size; j++)
      tile[first + j] = (uint32_t)(key[j] >> merged);
  }
  return ((keys - 1) >> merged) + 1;
}

const sort_kernels ISA(sort_kernels) = {locate, count_nodes, place_nodes, find_tiles};
