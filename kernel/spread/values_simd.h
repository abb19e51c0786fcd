/* Moves a chunk's values between the caller's array and the scratch space. */
#ifndef SPREAD_VALUES_SIMD_H
#define SPREAD_VALUES_SIMD_H

#include "spread/chunk_simd.h"

ALWAYS_INLINE void apply_weights(const sorted_nodes *nodes, NFFT_INT first, cplx *value)
{
  if (!nodes->weight)
    return;
  prefetch_chunk(nodes->weight + first, sizeof(cplx), 2);
  for (NFFT_INT j = 0; j < CHUNK; j += CELLS)
    store(value + j, multiply_cells(load(value + j), load(nodes->weight + first + j)));
}

/* Whether a chunk's values are CHUNK complex numbers in a row. */
ALWAYS_INLINE bool is_in_order(const sorted_nodes *nodes, const grid_patch *patch, NFFT_INT count)
{
  return (patch->sorted_values || keeps_callers_order(nodes)) && !patch->real_values &&
         count == CHUNK;
}

ALWAYS_INLINE void prefetch_sorted(const grid_patch *patch, const cplx *f, NFFT_INT first)
{
  if (patch->sorted_values)
    prefetch_chunk(f + (first >> patch->real_values), sizeof *f, 2);
}

/* From the chunk's sums. */
ALWAYS_INLINE void give_values(const visit *v, NFFT_INT first, cplx *f)
{
  const sorted_nodes *nodes = v->nodes;
  const grid_patch *patch = v->patch;
  const bool real_grid = patch->parts == 1 || patch->paired;
  const int index_shift = nodes->index_shift;
  const uint64_t *word = v->word;
  const NFFT_INT count = v->count;
  chunk *c = v->c;
  prefetch_sorted(patch, f, first);
  for (NFFT_INT j = 0; j < count; j += CELLS) {
    const vec sums = sum_rows(c->sum + j * CELLS);
    store(c->value + j, real_grid ? sums + SHUFFLE(sums, sums, SWAPPED_PARTS) : sums);
  }
  apply_weights(nodes, first, c->value);
  if (is_in_order(nodes, patch, count))
    memcpy(f + first, c->value, sizeof c->value);
  else if (patch->sorted_values)
    for (NFFT_INT j = 0; j < count; j++)
      store_element(f, first + j, patch->real_values, c->value[j]);
  else if (patch->real_values)
    for (NFFT_INT j = 0; j < count; j++)
      ((real *)f)[word[j] >> index_shift] = c->value[j].re;
  else
    UNROLLED_FOR (NFFT_INT j = 0; j < count; j++)
      f[word[j] >> index_shift] = c->value[j];
}

/* Comes before the chunk is prepared, so that the stores have settled when the next call loads
 * them as vectors. */
ALWAYS_INLINE void fetch_values(const visit *v, NFFT_INT first, NFFT_INT end)
{
  const grid_patch *patch = v->patch;
  const int index_shift = v->nodes->index_shift;
  const uint64_t *word = v->nodes->word + first;
  const NFFT_INT count = min_int(CHUNK, end - first);
  const cplx *f = v->f;
  chunk *c = v->c;
  prefetch_sorted(patch, f, first);
  if (is_in_order(v->nodes, patch, count))
    memcpy(c->value, f + first, sizeof c->value);
  else if (patch->sorted_values)
    for (NFFT_INT j = 0; j < count; j++)
      c->value[j] = load_element(f, first + j, patch->real_values);
  else if (patch->real_values)
    for (NFFT_INT j = 0; j < count; j++)
      c->value[j] = load_element(f, (NFFT_INT)(word[j] >> index_shift), true);
  else
    UNROLLED_FOR (NFFT_INT j = 0; j < count; j++)
      c->value[j] = f[word[j] >> index_shift];
}

ALWAYS_INLINE void ready_values(const visit *v, NFFT_INT first)
{
  const bool real_grid = v->patch->parts == 1 || v->patch->paired;
  for (NFFT_INT j = 0; j < CHUNK; j += CELLS) {
    const vec values = load(v->c->value + j);
    store(v->c->value + j, real_grid ? SHUFFLE(values, values, REAL_PARTS) : values * conjugator());
  }
  apply_weights(v->nodes, first, v->c->value);
}

#endif
