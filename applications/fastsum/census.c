#include "census.h"

#include "base/threads.h"

#include <nfft3_applications.h>
#include <string.h>

enum {
  MAX_D = FASTSUM_MAX_DIMENSION,
  OCTAVES_BEYOND = 6,
  SAMPLES = 256 /* of targets in all, besides two in each cell */
};

/* From the exponent of r^4. */
static int bin_of_square(const census *counts, double s)
{
  const double ratio = s * (1 / (counts->longest * counts->longest)), fourth = ratio * ratio;
  uint64_t bits;
  memcpy(&bits, &fourth, sizeof bits);
  return (int)max_int(0, min_int(1022 - (NFFT_INT)(bits >> 52), BINS - 1));
}

int bin_of(const census *counts, double r)
{
  return bin_of_square(counts, r * r);
}

/* Squared distances from a box to the nearest, the middle and the farthest point of another. */
typedef struct {
  double nearest, middle, farthest;
} distances;

ALWAYS_INLINE distances between(int d, const double *from, const double *to)
{
  distances s = {squared_gap(d, from, to), 0, 0};
  for (int t = 0; t < d; t++) {
    const double middle = (to[t] + to[d + t]) / 2;
    const double gap = larger(larger(from[t] - middle, middle - from[d + t]), 0);
    const double most = larger(larger(from[t] - to[t], to[d + t] - from[d + t]), 0);
    s.middle += gap * gap, s.farthest += most * most;
  }
  return s;
}

/* As in Barnes and Hut's method, a node that looks small is not opened. */
static bool looks_small(distances s)
{
  return s.farthest <= 4 * s.nearest;
}

static void accumulate(float *counts)
{
  for (int b = BINS - 2; b >= 0; b--)
    counts[b] += counts[b + 1];
}

static void count_around_box(const census *counts, NFFT_INT node)
{
  const point_tree *sources = counts->sources;
  node_census *own = counts->node + node;
  const NFFT_INT few =
      node_slots(counts->targets, node) * sources->slots / counts->targets->slots / 4;
  double farthest[BINS] = {0};
  for (NFFT_INT at = 0; at != NO_NODE;) {
    const distances s = between(sources->d, node_box(counts->targets, node), node_box(sources, at));
    if (sources->node[at].child && !looks_small(s) && node_slots(sources, at) > few) {
      at = sources->node[at].child;
      continue;
    }
    const int first_seen = bin_of_square(counts, s.nearest);
    own->sources[bin_of_square(counts, s.middle)] += (float)node_slots(sources, at);
    farthest[first_seen] = larger(farthest[first_seen], s.farthest);
    at = sources->node[at].next;
  }
  accumulate(own->sources);
  double reach = 0, end = bin_end(counts, BINS - 1);
  for (int b = BINS - 1; b >= 0; b--) {
    reach = larger(reach, farthest[b]);
    own->halo[b] = (float)smaller(1, sqrt(reach) / end);
    end *= exp2(1.0 / OCTAVE);
  }
}

/* A target that stands for this share of its cell. */
static void count_around_point(const census *counts, NFFT_INT cell, const double *y, float share,
                               uint64_t *state)
{
  const point_tree *sources = counts->sources;
  const int d = sources->d;
  node_census *own = counts->node + cell;
  const float points = share * (float)counts->targets->mass[cell];
  double from[2 * MAX_D];
  point_box(d, y, from);
  for (NFFT_INT at = 0; at != NO_NODE;) {
    const tree_node *node = sources->node + at;
    const distances s = between(d, from, node_box(sources, at));
    if (looks_small(s)) {
      /* One of four of its points, as there may be none in its middle. Any point would miss the
       * cache. */
      const NFFT_INT eighth = 2 * (NFFT_INT)(next_random(state) >> 62) + 1;
      const NFFT_INT k = node->begin + eighth * node_slots(sources, at) / 8;
      const int bin = bin_of_square(counts, squared_distance(d, y, sources->x + k * d));
      own->neighbours[bin] += share * (float)node_slots(sources, at);
      own->pairs[bin] += points * (float)node_points(sources, at);
    } else if (node->child) {
      at = node->child;
      continue;
    } else
      for (NFFT_INT k = node->begin; k < node->end; k++) {
        const int bin = bin_of_square(counts, squared_distance(d, y, sources->x + k * d));
        own->neighbours[bin] += share, own->pairs[bin] += points;
      }
    at = node->next;
  }
}

static void count_node(const void *context, NFFT_INT node, int worker)
{
  (void)worker;
  const census *counts = context;
  const point_tree *targets = counts->targets;
  count_around_box(counts, node);
  if (!is_cell(targets, node))
    return;
  uint64_t state = (uint64_t)node;
  const NFFT_INT slots = node_slots(targets, node);
  const NFFT_INT samples = min_int(slots, 2 + 2 * SAMPLES / (targets->top + 1));
  for (NFFT_INT i = 0; i < samples; i++) {
    const NFFT_INT slot = targets->node[node].begin + (3 * i + 1) * slots / (3 * samples);
    count_around_point(counts, node, targets->x + slot * targets->d, 1 / (float)samples, &state);
  }
  accumulate(counts->node[node].neighbours);
}

static double random_share(uint64_t *state)
{
  return (double)(next_random(state) >> 11) * 0x1p-53;
}

/* At this share of the points, in the order of the tree. */
static void place_probe(const point_tree *targets, double share, probe_target *own)
{
  double place = share * (double)targets->points;
  while (!is_cell(targets, own->cell)) {
    own->cell = targets->node[own->cell].child;
    if (place >= (double)targets->mass[own->cell])
      place -= (double)targets->mass[own->cell++];
  }
  const NFFT_INT slots = node_slots(targets, own->cell);
  own->slot =
      targets->node[own->cell].begin +
      min_int((NFFT_INT)(place / (double)targets->mass[own->cell] * (double)slots), slots - 1);
}

static void draw_probe(const void *context, NFFT_INT i, int worker)
{
  (void)worker;
  const census *counts = context;
  const point_tree *sources = counts->sources;
  const int d = sources->d;
  probe_target *own = counts->probe + i;
  uint64_t state = (uint64_t)i * UINT64_C(0x9E3779B97F4A7C15);
  place_probe(counts->targets, ((double)i + random_share(&state)) / PROBES, own);
  const double *y = counts->targets->x + own->slot * d;
  double from[2 * MAX_D];
  point_box(d, y, from);
  for (NFFT_INT at = 0; at != NO_NODE;) {
    const tree_node *node = sources->node + at;
    const NFFT_INT slots = node_slots(sources, at);
    const NFFT_INT points = node_points(sources, at);
    /* Only above the cells can some slots stand for more points than others. */
    const bool whole =
        (points == slots || slots == 1) && looks_small(between(d, from, node_box(sources, at)));
    if (!whole && node->child) {
      at = node->child;
      continue;
    }
    const double mass = whole ? (double)points : (double)points / (double)slots;
    NFFT_INT k = node->begin + (whole ? (NFFT_INT)(random_share(&state) * (double)slots) : 0);
    for (const NFFT_INT end = whole ? k + 1 : node->end; k < end; k++) {
      const int b = bin_of_square(counts, squared_distance(d, y, sources->x + k * d));
      own->mass[b] += mass;
      if (random_share(&state) * own->mass[b] <= mass)
        own->source[b] = k;
    }
    at = node->next;
  }
}

/* Two sources count from the size of the least node on that has both. */
static void count_crowds(census *counts)
{
  const point_tree *sources = counts->sources;
  const int d = sources->d;
  const NFFT_INT few = sources->points / 1024; /* which are not worth opening */
  for (NFFT_INT at = 0; at != NO_NODE;) {
    const tree_node *node = sources->node + at;
    const double *box = node_box(sources, at), points = (double)node_points(sources, at);
    const bool opened = node->child && node_points(sources, at) > few;
    const double first = opened ? (double)node_points(sources, node->child) : 0;
    counts->crowd[bin_of_square(counts, squared_distance(d, box, box + d))] +=
        (opened ? 2 * first * (points - first) : points * points) / (double)sources->points;
    at = opened ? node->child : node->next;
  }
  for (int b = BINS - 2; b >= 0; b--)
    counts->crowd[b] += counts->crowd[b + 1];
}

double diameter_of(const point_tree *sources, const point_tree *targets)
{
  double sum = 0;
  for (int t = 0; t < sources->d; t++)
    sum = hypot(sum, widest_difference(sources->d, sources->box, targets->box, t));
  return sum;
}

void take_census(census *counts, arena *memory, const point_tree *sources,
                 const point_tree *targets, int threads)
{
  *counts =
      (census){.diameter = diameter_of(sources, targets), .sources = sources, .targets = targets};
  counts->apart = squared_gap(sources->d, sources->box, targets->box) > 0;
  counts->longest = ldexp(counts->diameter, OCTAVES_BEYOND);
  counts->node = X(arena_zeros)(memory, targets->top, sizeof *counts->node);
  counts->probe = X(arena_zeros)(memory, PROBES, sizeof *counts->probe);
  if (memory->failed)
    return;
  count_crowds(counts);
  X(parallel_for)(threads, PROBES, draw_probe, counts);
  X(parallel_for)(threads, targets->top, count_node, counts);
  for (const node_census *own = counts->node; own < counts->node + targets->top; own++)
    for (int b = 0; b < BINS; b++) {
      counts->pairs[b] += own->pairs[b];
      counts->most_neighbours[b] =
          larger(counts->most_neighbours[b], own->neighbours[b] - own->neighbours[BINS - 1]);
    }
}
