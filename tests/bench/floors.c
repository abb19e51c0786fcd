/* What one core of this machine can do at best: the floors under each stage of a transform.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "clock.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

typedef double vec __attribute__((vector_size(__BIGGEST_ALIGNMENT__)));
typedef double cell __attribute__((vector_size(16)));

enum {
  CHAINS = 12, /* enough to cover the latency of two FMA units */
  STEPS = 1000,
  AHEAD = 32
};

typedef struct {
  vec *array;
  size_t vectors;
  const uint32_t *order; /* a random place for each cell */
} work;

static void keep(vec value)
{
  __asm__ volatile("" : : "m"(value) : "memory");
}

static void multiply_add(void *argument)
{
  const vec *in = ((const work *)argument)->array, factor = in[0];
  vec sum[CHAINS];
  memcpy(sum, in, sizeof sum);
  for (int step = 0; step < STEPS; step++) {
#pragma GCC unroll 12
    for (int k = 0; k < CHAINS; k++)
      sum[k] = sum[k] * factor + factor;
  }
#pragma GCC unroll 12
  for (int k = 0; k < CHAINS; k++)
    keep(sum[k]);
}

static void read_all(void *argument)
{
  const work w = *(const work *)argument;
  vec sum[8] = {0};
  for (size_t i = 0; i < w.vectors; i += 8)
#pragma GCC unroll 8
    for (size_t k = 0; k < 8; k++)
      sum[k] += w.array[i + k];
  keep(sum[0] + sum[1] + sum[2] + sum[3] + sum[4] + sum[5] + sum[6] + sum[7]);
}

static void update_all(void *argument)
{
  const work w = *(const work *)argument;
#pragma GCC unroll 8
  for (size_t i = 0; i < w.vectors; i++)
    w.array[i] += 1;
}

static size_t cells_of(work w)
{
  return w.vectors * sizeof(vec) / sizeof(cell);
}

static void write_at_random(void *argument)
{
  const work w = *(const work *)argument;
  cell *cells = (cell *)w.array;
  for (size_t i = 0; i < cells_of(w); i++) {
    __builtin_prefetch(cells + w.order[i + AHEAD], 0, 2);
    cells[w.order[i]] = (cell){1, 1};
  }
}

static void *huge_block(size_t bytes)
{
  const size_t page = 2 << 20;
  void *block = aligned_alloc(page, (bytes + page - 1) / page * page);
  if (!block)
    abort();
#ifdef MADV_HUGEPAGE
  (void)madvise(block, (bytes + page - 1) / page * page, MADV_HUGEPAGE);
#endif
  return memset(block, 0, bytes);
}

static void touch_fresh(void *argument)
{
  void *block = huge_block(*(const size_t *)argument);
  keep(*(const vec *)block);
  free(block);
}

int main(void)
{
  size_t most = (size_t)128 << 20;
  uint32_t *order = huge_block((most / sizeof(cell) + AHEAD) * sizeof *order);
  work w = {huge_block(most), 0, order};
  printf("nanoseconds for a vector of %zu bytes\nFMA %.2f\n", sizeof(vec),
         1e9 * best_time(multiply_add, &w, 0.02) / (CHAINS * STEPS));
  printf("clearing fresh memory %.2f\n",
         1e9 * best_time(touch_fresh, &most, 0.02) * sizeof(vec) / (double)most);
  printf("%9s %8s %8s %30s\n", "array KiB", "read", "update", "a complex number put at random");
  for (size_t bytes = 16 << 10; bytes <= most; bytes *= bytes < (1 << 20) ? 16
                                                        : bytes < 16e6    ? 4
                                                                          : 8) {
    w.vectors = bytes / sizeof(vec);
    for (size_t i = 0; i < cells_of(w); i++)
      order[i] = (uint32_t)((size_t)lrand48() % cells_of(w));
    printf("%9zu %8.2f %8.2f %30.2f\n", bytes >> 10,
           1e9 * best_time(read_all, &w, 0.02) / (double)w.vectors,
           1e9 * best_time(update_all, &w, 0.02) / (double)w.vectors,
           1e9 * best_time(write_at_random, &w, 0.02) / (double)cells_of(w));
  }
  free(order), free(w.array);
  return 0;
}
