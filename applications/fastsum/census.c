#include "census.h"

#include "base/threads.h"

#include <nfft3_applications.h>
#include <string.h>

enum {
  MAX_D = FASTSUM_MAX_DIMENSION,
  OCTAVES_BEYOND = 6,
  SAMPLES = 256 /* of targets in all, besides two in each cell */
};

typedef struct {
  census *counts;
  const point_tree *sources, *targets;
} census_job;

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

static distances between(int d, const double *from, const double *to)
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

static void count_around_box(const census_job *job, NFFT_INT node)
{
  const point_tree *sources = job->sources;
  node_census *own = job->counts->node + node;
  const NFFT_INT few = node_slots(job->targets, node) * sources->slots / job->targets->slots / 4;
  double farthest[BINS] = {0};
  for (NFFT_INT at = 0; at != NO_NODE;) {
    const distances s = between(sources->d, node_box(job->targets, node), node_box(sources, at));
    if (sources->node[at].child && !looks_small(s) && node_slots(sources, at) > few) {
      at = sources->node[at].child;
      continue;
    }
    const int first_seen = bin_of_square(job->counts, s.nearest);
    own->sources[bin_of_square(job->counts, s.middle)] += (float)node_slots(sources, at);
    farthest[first_seen] = larger(farthest[first_seen], s.farthest);
    at = sources->node[at].next;
  }
  accumulate(own->sources);
  double reach = 0, end = bin_end(job->counts, BINS - 1);
  for (int b = BINS - 1; b >= 0; b--) {
    reach = larger(reach, farthest[b]);
    own->halo[b] = (float)smaller(1, sqrt(reach) / end);
    end *= exp2(1.0 / OCTAVE);
  }
}

/* A target that stands for this share of its cell. */
static void count_around_point(const census_job *job, NFFT_INT cell, const double *y, float share,
                               uint64_t *state)
{
  const point_tree *sources = job->sources;
  const int d = sources->d;
  node_census *own = job->counts->node + cell;
  const float points = share * (float)job->targets->mass[cell];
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
      const int bin = bin_of_square(job->counts, squared_distance(d, y, sources->x + k * d));
      own->neighbours[bin] += share * (float)node_slots(sources, at);
      own->pairs[bin] +=
          points * (float)(at < sources->top ? sources->mass[at] : node_slots(sources, at));
    } else if (node->child) {
      at = node->child;
      continue;
    } else
      for (NFFT_INT k = node->begin; k < node->end; k++) {
        const int bin = bin_of_square(job->counts, squared_distance(d, y, sources->x + k * d));
        own->neighbours[bin] += share, own->pairs[bin] += points;
      }
    at = node->next;
  }
}

static void count_node(const void *context, NFFT_INT node, int worker)
{
  (void)worker;
  const census_job *job = context;
  const point_tree *targets = job->targets;
  count_around_box(job, node);
  if (!is_cell(targets, node))
    return;
  uint64_t state = (uint64_t)node;
  const NFFT_INT slots = node_slots(targets, node);
  const NFFT_INT samples = min_int(slots, 2 + 2 * SAMPLES / (targets->top + 1));
  for (NFFT_INT i = 0; i < samples; i++) {
    const NFFT_INT slot = targets->node[node].begin + (3 * i + 1) * slots / (3 * samples);
    count_around_point(job, node, targets->x + slot * targets->d, 1 / (float)samples, &state);
  }
  accumulate(job->counts->node[node].neighbours);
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
  *counts = (census){.diameter = diameter_of(sources, targets)};
  counts->apart = squared_gap(sources->d, sources->box, targets->box) > 0;
  counts->longest = ldexp(counts->diameter, OCTAVES_BEYOND);
  counts->node = X(arena_zeros)(memory, targets->top, sizeof *counts->node);
  if (!counts->node)
    return;
  X(parallel_for)(threads, targets->top, count_node, &(census_job){counts, sources, targets});
  for (const node_census *own = counts->node; own < counts->node + targets->top; own++)
    for (int b = 0; b < BINS; b++) {
      counts->pairs[b] += own->pairs[b];
      counts->most_neighbours[b] =
          larger(counts->most_neighbours[b], own->neighbours[b] - own->neighbours[BINS - 1]);
    }
}
