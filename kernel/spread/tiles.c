/* The second stage of sorting: a stable radix sort of each band by its nodes' tiles.
 *
 * A segment's sort is a series of steps, each of which can be done in parts. One worker takes a
 * small segment through all the steps, in its own cache. The team shares each step of those that
 * would keep it waiting. A stable sort has only one result, so both give the same order. */
#include "base/pages.h"
#include "base/threads.h"
#include "base/vector.h"
#include "spread/sort.h"

#include <string.h>

enum {
  PART = 1 << 12,
  MAX_PARTS = 32,
  /* Each part has counts of its own, so a team takes longer keys in two passes. */
  DIGIT_BITS = SEGMENT_BITS / 2,
  DIGITS = 1 << DIGIT_BITS,
  /* The steps. Each array of the nodes has a move, and one more ends them. */
  FIND_KEYS = 0,
  SORT_BY_LOW_DIGIT,
  COUNT_HIGH_DIGITS,
  SORT_BY_HIGH_DIGIT,
  FIRST_MOVE
};

/* A segment's temporary arrays. */
typedef struct {
  uint32_t *key;  /* after a second pass, where each node comes from */
  uint32_t *item; /* after the first: the same, below the key's high digit */
  uint32_t *count;
  wide *copy; /* holds words or reals */
} sort_space;

typedef struct {
  const sorted_nodes *nodes;
  NFFT_INT first, size, parts;
  sort_space space;
  int low_bits, high_bits; /* of the keys; 0 for the second if there is one pass */
  NFFT_INT tiles;
} segment;

typedef struct {
  NFFT_INT index, begin, end;
} part;

static uint32_t *counts_of(const segment *s, NFFT_INT index, bool high)
{
  return s->space.count + (2 * index + high) * DIGITS;
}

/* The values that a digit takes. */
static NFFT_INT digits_of(const segment *s, bool high)
{
  return s->high_bits ? (NFFT_INT)1 << (high ? s->high_bits : s->low_bits) : s->tiles;
}

static void count_digits(const segment *s, part p, bool high)
{
  const uint32_t *restrict value = high ? s->space.item : s->space.key;
  const uint32_t mask = (1U << (high ? s->high_bits : s->low_bits)) - 1;
  uint32_t *restrict count = counts_of(s, p.index, high);
  memset(count, 0, (size_t)digits_of(s, high) * sizeof *count);
  UNROLLED_FOR (NFFT_INT j = p.begin; j < p.end; j++)
    count[value[j] >> (high ? SEGMENT_BITS : 0) & mask]++;
}

/* Where the part's first node of each digit goes. A lone part's counts turn into that. */
static uint32_t *find_starts(const segment *s, part p, bool high, uint32_t room[DIGITS])
{
  const NFFT_INT digits = digits_of(s, high);
  uint32_t *start = counts_of(s, 0, high), before[DIGITS] = {0};
  if (s->parts > 1) {
    start = memset(room, 0, DIGITS * sizeof *room);
    for (NFFT_INT other = 0; other < s->parts; other++) {
      const uint32_t *count = counts_of(s, other, high);
      if (other == p.index)
        memcpy(before, start, sizeof before);
      for (NFFT_INT digit = 0; digit < digits; digit++)
        start[digit] += count[digit];
    }
  }
  for (uint32_t digit = 0, position = 0; digit < digits; digit++) {
    const uint32_t size = start[digit];
    start[digit] = position + (s->parts > 1 ? before[digit] : 0);
    position += size;
  }
  return start;
}

static void sort_by_low_digit(const segment *s, part p)
{
  uint32_t room[DIGITS], *restrict next = find_starts(s, p, false, room);
  uint32_t *restrict item = s->space.item;
  const uint32_t *restrict key = s->space.key, mask = (1U << s->low_bits) - 1;
  UNROLLED_FOR (NFFT_INT j = p.begin, bits = s->low_bits; j < p.end; j++)
    item[next[key[j] & mask]++] = key[j] >> bits << SEGMENT_BITS | (uint32_t)j;
}

static void sort_by_high_digit(const segment *s, part p)
{
  uint32_t room[DIGITS], *restrict next = find_starts(s, p, true, room);
  uint32_t *restrict from = s->space.key;
  const uint32_t *restrict item = s->space.item;
  UNROLLED_FOR (NFFT_INT j = p.begin; j < p.end; j++)
    from[next[item[j] >> SEGMENT_BITS]++] = item[j] & (SEGMENT - 1);
}

/* The segment's words, for array 0, or its offsets on an axis. */
static char *array_of(const segment *s, int array)
{
  return array ? (char *)(s->nodes->axis[array - 1].offset + s->first)
               : (char *)(s->nodes->word + s->first);
}

/* A part's own stretch of the copy, whatever the array. */
static char *copy_of(const segment *s, part p)
{
  return (char *)(s->space.copy + p.begin);
}

/* Gathers the part of an array in its new order. Meanwhile the next array comes into the cache. */
ALWAYS_INLINE void gather(const segment *s, part p, int array, size_t size)
{
  const char *restrict old = array_of(s, array);
  const real *next = (const real *)array_of(s, (int)min_int(array + 1, s->nodes->rank)) + p.begin;
  const uint32_t *restrict from = (s->high_bits ? s->space.key : s->space.item) + p.begin;
  const size_t count = (size_t)(p.end - p.begin), run = CACHE_LINE / sizeof(real);
  char *restrict copy = copy_of(s, p);
  size_t j = 0;
  for (; j + run <= count; j += run) {
    __builtin_prefetch(next + j, 0, 2);
    UNROLLED_FOR (size_t i = 0; i < run; i++)
      memcpy(copy + (j + i) * size, old + from[j + i] * size, size);
  }
  for (; j < count; j++)
    memcpy(copy + j * size, old + from[j] * size, size);
}

/* The array before this one has been gathered by all parts, and so may be written over. */
static void move(const segment *s, part p, int array)
{
  if (array == 0) {
    gather(s, p, array, sizeof(uint64_t));
    return;
  }
  const size_t size = array == 1 ? sizeof(uint64_t) : sizeof(real);
  memcpy(array_of(s, array - 1) + (size_t)p.begin * size, copy_of(s, p),
         (size_t)(p.end - p.begin) * size);
  if (array <= s->nodes->rank)
    gather(s, p, array, sizeof(real));
}

static NFFT_INT find_keys(const segment *s, part p)
{
  return X(sort_kernels_for)(s->nodes->simd)
      ->find_tiles(s->nodes, s->nodes->word + s->first + p.begin, p.end - p.begin, s->size,
                   s->space.key + p.begin);
}

static void take_step(const segment *s, int step, NFFT_INT index)
{
  const part p = {index, part_begin(s->size, s->parts, index),
                  part_begin(s->size, s->parts, index + 1)};
  if (step == FIND_KEYS) {
    (void)find_keys(s, p);
    count_digits(s, p, false);
  } else if (step == SORT_BY_LOW_DIGIT) {
    sort_by_low_digit(s, p);
  } else if (step == COUNT_HIGH_DIGITS && s->high_bits) {
    count_digits(s, p, true);
  } else if (step == SORT_BY_HIGH_DIGIT && s->high_bits) {
    sort_by_high_digit(s, p);
  } else if (step >= FIRST_MOVE) {
    move(s, p, step - FIRST_MOVE);
  }
}

static int count_steps(const sorted_nodes *nodes)
{
  return FIRST_MOVE + nodes->rank + 2;
}

static void open_segment(segment *s, NFFT_INT parts, sort_space space)
{
  s->parts = parts, s->space = space;
  s->tiles = find_keys(s, (part){0, 0, 0});
  const int bits = bits_for(s->tiles);
  s->high_bits = parts > 1 && bits > DIGIT_BITS ? bits / 2 : 0;
  s->low_bits = bits - s->high_bits;
}

/* The cache lines of a segment's counts, and of each 4 bytes that its nodes take. */
static NFFT_INT count_lines(NFFT_INT size)
{
  return ceil_div(max_int(size, 2 * ceil_div(size, PART) * DIGITS), CACHE_LINE / 4);
}

static NFFT_INT node_lines(NFFT_INT size)
{
  return ceil_div(size, CACHE_LINE / 4);
}

static NFFT_INT space_lines(NFFT_INT size)
{
  return count_lines(size) + (2 + (NFFT_INT)sizeof(wide) / 4) * node_lines(size);
}

static sort_space space_at(char *block, NFFT_INT line, NFFT_INT size)
{
  char *key = block + line * CACHE_LINE, *item = key + node_lines(size) * CACHE_LINE;
  char *count = item + node_lines(size) * CACHE_LINE;
  return (sort_space){(uint32_t *)key, (uint32_t *)item, (uint32_t *)count,
                      (wide *)(count + count_lines(size) * CACHE_LINE)};
}

typedef struct {
  segment *list;
  NFFT_INT count, largest;
  char *block; /* the temporary memory */
  int step;
} tiling;

static void sort_alone(const void *context, NFFT_INT task, int worker)
{
  const tiling *job = context;
  segment s = job->list[task];
  open_segment(&s, 1, space_at(job->block, worker * space_lines(job->largest), s.size));
  for (int step = 0; step < count_steps(s.nodes); step++)
    take_step(&s, step, 0);
}

static void share_step(const void *context, NFFT_INT task, int worker)
{
  (void)worker;
  const tiling *job = context;
  const segment *s = job->list;
  for (; task >= s->parts; s++)
    task -= s->parts;
  take_step(s, job->step, task);
}

/* As many segments at a time as there are threads, so that the memory has the same bound. */
static void sort_together(tiling all, int threads)
{
  for (tiling job = all; job.list < all.list + all.count; job.list += job.count) {
    job.count = min_int(threads, all.list + all.count - job.list);
    NFFT_INT tasks = 0, line = 0;
    for (segment *s = job.list; s < job.list + job.count; s++) {
      open_segment(s, min_int(ceil_div(s->size, PART), MAX_PARTS),
                   space_at(job.block, line, s->size));
      tasks += s->parts, line += space_lines(s->size);
    }
    for (job.step = 0; job.step < count_steps(job.list->nodes); job.step++)
      X(parallel_for)(threads, tasks, share_step, &job);
  }
}

/* Those of more than `least` nodes, and at most `most`. */
static tiling list_segments(const sorted_nodes *nodes, NFFT_INT least, NFFT_INT most, segment *room)
{
  tiling job = {.list = room};
  for (NFFT_INT band = 0; band < nodes->bands; band++) {
    const NFFT_INT end = nodes->band_begin[band + 1];
    for (NFFT_INT first = nodes->band_begin[band]; first < end; first += SEGMENT) {
      const NFFT_INT size = min_int(SEGMENT, end - first);
      if (size <= least || size > most)
        continue;
      job.list[job.count++] = (segment){.nodes = nodes, .first = first, .size = size};
      job.largest = max_int(job.largest, size);
    }
  }
  return job;
}

static NFFT_INT lines_for(const tiling *job, int threads)
{
  return min_int(threads, job->count) * space_lines(job->largest);
}

bool X(sort_into_tiles)(const sorted_nodes *nodes, int threads)
{
  const NFFT_INT M = nodes->band_begin[nodes->bands];
  /* A worker that takes such a segment last ends half a share after the others. */
  const NFFT_INT small = threads > 1 ? max_int(M / threads / 2, PART) : SEGMENT;
  arena temporary = {0};
  segment *room = TAKE(&temporary, min_int(nodes->bands, M) + M / SEGMENT, segment);
  if (!room)
    return false;
  tiling alone = list_segments(nodes, 1, small, room);
  tiling together = list_segments(nodes, small, SEGMENT, room + alone.count);
  NFFT_INT shared_lines = 0;
  for (NFFT_INT i = 0; i < together.count; i++)
    shared_lines += space_lines(together.list[i].size);
  const NFFT_INT lines =
      max_int(lines_for(&alone, threads), min_int(shared_lines, lines_for(&together, threads)));
  alone.block = together.block = X(arena_take)(&temporary, lines, CACHE_LINE);
  if (alone.block) {
    X(touch_pages)(alone.block, (size_t)lines * CACHE_LINE, threads);
    X(parallel_for)(threads, alone.count, sort_alone, &alone);
    sort_together(together, threads);
  }
  X(arena_free)(&temporary);
  return !temporary.failed;
}

const sort_kernels *X(sort_kernels_for)(nfft_simd simd)
{
  return SIMD_TABLE(sort_kernels, simd);
}
