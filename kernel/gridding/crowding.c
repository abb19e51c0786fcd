#include "gridding/crowding.h"

#include "base/memory.h"

typedef struct {
  uint64_t box;
  NFFT_INT count;
} tally;

/* Multiplies by 2^64 / the golden ratio, and folds the high bits down. */
static uint64_t scramble(uint64_t value)
{
  for (int round = 0; round < 2; round++) {
    value *= UINT64_C(0x9E3779B97F4A7C15);
    value ^= value >> 29;
  }
  return value;
}

static uint64_t box_of(const problem *p, NFFT_INT j)
{
  uint64_t box = 0;
  for (int t = 0; t < p->rank; t++) {
    const wide x = node_turns(&p->nodes, j, p->coordinate[t]).high;
    const NFFT_INT N = bandwidth(p, t);
    const NFFT_INT place =
        (NFFT_INT)WIDE(rint)((is_mirrored(p->basis) ? WIDE(fabs)(x) : x) * (wide)N);
    box = box * (uint64_t)N + (uint64_t)(place < 0 ? place + N : place);
  }
  return box;
}

/* Even distinct nodes then give some 8 pairs, from drawing one twice. */
NFFT_INT X(sample_size)(NFFT_INT M)
{
  return (NFFT_INT)(4 * sqrt((double)M));
}

NFFT_INT X(sample_member)(NFFT_INT M, NFFT_INT i)
{
  return (NFFT_INT)(scramble((uint64_t)i + 1) % (uint64_t)M);
}

static double estimate_crowding(const problem *p, NFFT_INT M, bool drawn)
{
  if (M <= 1)
    return 1;
  const NFFT_INT draws = X(sample_size)(M);
  const size_t size = (size_t)2 << bits_for(draws);
  arena memory = {0};
  tally *table = X(arena_zeros)(&memory, (NFFT_INT)size, sizeof *table);
  if (!table)
    return -1;
  double pairs = 0;
  for (NFFT_INT i = 0; i < draws; i++) {
    const uint64_t box = box_of(p, drawn ? i : X(sample_member)(M, i));
    size_t slot = scramble(box) & (size - 1);
    while (table[slot].count && table[slot].box != box)
      slot = (slot + 1) & (size - 1);
    table[slot].box = box;
    pairs += (double)table[slot].count++;
  }
  X(arena_free)(&memory);
  return fmax(2 * pairs / ((double)draws * (double)(draws - 1)), 1 / (double)M);
}

double X(crowding)(const problem *p)
{
  return estimate_crowding(p, p->nodes.M, false);
}

double X(sample_crowding)(const problem *sample, NFFT_INT M)
{
  return estimate_crowding(sample, M, true);
}
