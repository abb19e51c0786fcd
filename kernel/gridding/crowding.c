#include "gridding/crowding.h"

#include "base/memory.h"
#include "base/pages.h"
#include "base/threads.h"

#include <string.h>

enum {
  BATCH_DRAWS = 128,
  WHOLE_SAMPLE = 4096, /* up to so many nodes may all be looked at */
  LEAST_STRIDE = 8,    /* of more, no more than one in so many */
  DRAWS_TO_FIND = 10   /* so many are expected from the least group that must be found */
};

typedef struct {
  uint64_t box, count;
} tally;

/* Every node, or one at random from each stretch of `stride`, or `draws` at random from all. */
typedef struct {
  NFFT_INT draws, stride;
  double fineness; /* boxes in 1 / N_t */
} sample_plan;

typedef struct {
  double pairs, fullest; /* the first is negative if there is no memory */
} census;

/* Multiplies by 2^64 / the golden ratio, and folds the high bits down. */
static uint64_t scramble(uint64_t value)
{
  for (int round = 0; round < 2; round++) {
    value *= UINT64_C(0x9E3779B97F4A7C15);
    value ^= value >> 29;
  }
  return value;
}

/* With so many boxes in each axis's period. */
static uint64_t box_of(const problem *p, NFFT_INT j, const wide *boxes)
{
  uint64_t box = 0;
  for (int t = 0; t < p->rank; t++) {
    const wide x = node_turns(&p->nodes, j, p->coordinate[t]).high;
    const int64_t place =
        (int64_t)WIDE(rint)((is_mirrored(p->basis) ? WIDE(fabs)(x) : x) * boxes[t]);
    box = scramble(box + (uint64_t)(place + (place >> 63 & (int64_t)boxes[t])) + 1);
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

static NFFT_INT member_of(sample_plan plan, NFFT_INT M, NFFT_INT i)
{
  if (plan.stride == 1)
    return i;
  return plan.stride ? i * plan.stride + X(sample_member)(plan.stride, i) : X(sample_member)(M, i);
}

typedef struct {
  const problem *p;
  sample_plan plan;
  uint64_t *box; /* by draw */
} drawing;

/* A batch's nodes are all asked for before the first is read. */
static void draw_batch(const void *context, NFFT_INT batch, int worker)
{
  (void)worker;
  const drawing *job = context;
  const node_list *nodes = &job->p->nodes;
  const NFFT_INT first = batch * BATCH_DRAWS, end = min_int(first + BATCH_DRAWS, job->plan.draws);
  for (NFFT_INT i = first; i < end; i++) {
    const NFFT_INT j = member_of(job->plan, nodes->M, i);
    job->box[i] = (uint64_t)j;
    __builtin_prefetch((const char *)nodes->x + j * node_bytes(nodes));
  }
  wide boxes[MAX_COEFFICIENT_BITS];
  for (int t = 0; t < job->p->rank; t++)
    boxes[t] = (wide)fmin((double)bandwidth(job->p, t) * job->plan.fineness, 0x1p60);
  for (NFFT_INT i = first; i < end; i++)
    job->box[i] = box_of(job->p, (NFFT_INT)job->box[i], boxes);
}

/* Each worker counts the boxes of one share, in a stretch of the table that is its own. The counts
 * are exact, so the number of shares does not change them. */
typedef struct {
  const drawing *drawn;
  NFFT_INT shares, spare;
  tally *table;
  census *found; /* by share */
} counting;

static int share_of(uint64_t box, NFFT_INT shares)
{
  return (int)((uint16_t)box * (uint32_t)shares >> 16);
}

static void count_share(const void *context, NFFT_INT share, int worker)
{
  (void)worker;
  const counting *job = context;
  const uint64_t *box = job->drawn->box;
  const NFFT_INT draws = job->drawn->plan.draws, shares = job->shares;
  NFFT_INT before = 0, own = shares > 1 ? 0 : draws;
  for (NFFT_INT i = 0; shares > 1 && i < draws; i++)
    before += share_of(box[i], shares) < (int)share, own += share_of(box[i], shares) == (int)share;
  const NFFT_INT size = own + own / 2 + job->spare;
  tally *table = memset(job->table + before + before / 2 + share * job->spare, 0,
                        (size_t)size * sizeof *table);
  census found = {0, 0};
  for (NFFT_INT i = 0; i < draws; i++) {
    if (share_of(box[i], shares) != share)
      continue;
    NFFT_INT slot = (NFFT_INT)((double)(int64_t)(box[i] >> 16) * 0x1p-48 * (double)size);
    while (table[slot].count && table[slot].box != box[i])
      slot = slot + 1 < size ? slot + 1 : 0;
    table[slot].box = box[i];
    const double count = (double)(int64_t)++table[slot].count;
    found.pairs += count - 1, found.fullest = count > found.fullest ? count : found.fullest;
  }
  job->found[share] = found;
}

static census take_census(const problem *p, sample_plan plan)
{
  /* The team is the one that then goes over all the nodes. */
  const int threads = X(threads_for)(p->threads, 10 * (double)p->nodes.M);
  const int shares = X(threads_for)(threads, 5 * (double)plan.draws);
  /* Each collision is a wrong guess of the processor's, so a small table is kept emptier. */
  const NFFT_INT spare = min_int(4 * plan.draws, 1024) + 1;
  arena memory = {0};
  const drawing drawn = {p, plan, TAKE(&memory, plan.draws, uint64_t)};
  const NFFT_INT slots = plan.draws + plan.draws / 2 + shares * spare;
  tally *table = TAKE(&memory, slots, tally);
  const counting job = {&drawn, shares, spare, table, TAKE(&memory, shares, census)};
  census found = {job.found ? 0 : -1, 0};
  if (job.found) {
    X(touch_pages)(drawn.box, (size_t)plan.draws * sizeof *drawn.box, shares);
    X(touch_pages)(table, (size_t)slots * sizeof *table, shares);
    X(parallel_for)(threads, ceil_div(plan.draws, BATCH_DRAWS), draw_batch, &drawn);
    X(parallel_for)(shares, shares, count_share, &job);
  }
  for (int i = 0; job.found && i < shares; i++)
    found = (census){found.pairs + job.found[i].pairs, fmax(found.fullest, job.found[i].fullest)};
  X(arena_free)(&memory);
  return found;
}

/* Equal values add up to about `largest` on the grid. A group of n nodes errs by up to n epsilon/4
 * of its sum, times an amplification that is taken to be 10. Evenly spread nodes add little to that
 * sum, and so a group among them must be larger to matter. */
static NFFT_INT stride_to_find_harm(const problem *p, double largest)
{
  const double M = (double)p->nodes.M, even = M + M * M / (double)p->N_total;
  const double alone = fmax(p->tolerance / REAL_EPSILON / 5, 1);
  const double harmful = largest * largest > 2 * even ? alone : fmax(alone, sqrt(alone * sqrt(M)));
  const double least = fmin(LEAST_STRIDE, ceil(M / WHOLE_SAMPLE));
  return (NFFT_INT)fmax(least, fmin(harmful / DRAWS_TO_FIND, sqrt(M) / 4));
}

/* By less than the sample's own error, or an eighth. Nodes of one kind then give a few values
 * only, for which the planner remembers its choice. */
static double rounded_up(double pairs)
{
  const int kept_bits = 4;
  const NFFT_INT count = (NFFT_INT)pairs;
  return pairs < 0
             ? pairs
             : (double)round_up(count, (NFFT_INT)1 << max_int(bits_for(count) - kept_bits, 0));
}

static crowd estimate_crowding(const problem *p, NFFT_INT M, bool drawn)
{
  if (M <= 1)
    return (crowd){1, 0};
  sample_plan plan = {X(sample_size)(M), drawn, 1};
  const double pairs = rounded_up(take_census(p, plan).pairs), draws = (double)plan.draws;
  const double chance = fmin(2 * pairs / (draws * (draws - 1)), 1);
  crowd found = {pairs < 0 ? -1 : fmax(chance, 1 / (double)M), 0};
  const double largest = (double)M * sqrt(fmax(found.chance, 0)), most_amplification = 1000;
  if (pairs < 0 || largest * most_amplification * REAL_EPSILON < p->tolerance)
    return (crowd){found.chance, largest}; /* a bound is cheaper than a look */
  /* At a window's peak, taps differ by the square of the nodes' distance. */
  plan.fineness = ceil(fmax(16, 0.5 / sqrt(largest * REAL_EPSILON)));
  if (!drawn)
    plan.stride = stride_to_find_harm(p, largest), plan.draws = M / plan.stride;
  const census close = take_census(p, plan);
  const double mean = (double)plan.draws / (double)p->N_total / pow(plan.fineness, p->rank);
  if (close.fullest > 3 + mean + 6 * sqrt(mean)) /* more than chance gives */
    found.coinciding = close.fullest * (double)M / (double)plan.draws;
  return close.pairs < 0 ? (crowd){-1, 0} : found;
}

crowd X(crowding)(const problem *p)
{
  return estimate_crowding(p, p->nodes.M, false);
}

crowd X(sample_crowding)(const problem *sample, NFFT_INT M)
{
  return estimate_crowding(sample, M, true);
}
