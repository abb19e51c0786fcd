#include "nnfft/clouds.h"

#include "base/columns.h"
#include "base/threads.h"
#include "base/vector.h"

#include <string.h>

typedef struct {
  wide centre, radius;
} interval;

typedef struct {
  wide low, high;
} extent;

enum {
  BATCH = 128
};

typedef struct {
  node_list points;
  const int *coordinate;
  int count;
  extent (*found)[MAX_RANK]; /* by part of the scan */
} measuring;

static extent joined(extent a, extent b)
{
  return (extent){a.low < b.low ? a.low : b.low, a.high > b.high ? a.high : b.high};
}

/* By halves, since a running minimum is not vectorised. */
static extent extent_of(wide low[BATCH], NFFT_INT count)
{
  wide high[BATCH / 2];
  for (NFFT_INT j = count; j < BATCH; j++)
    low[j] = low[0];
  for (int j = 0; j < BATCH / 2; j++) {
    const extent both =
        joined((extent){low[j], low[j]}, (extent){low[j + BATCH / 2], low[j + BATCH / 2]});
    low[j] = both.low, high[j] = both.high;
  }
  UNROLLED_FOR (int half = BATCH / 4; half > 0; half /= 2)
    for (int j = 0; j < half; j++) {
      const extent both =
          joined((extent){low[j], high[j]}, (extent){low[j + half], high[j + half]});
      low[j] = both.low, high[j] = both.high;
    }
  return (extent){low[0], high[0]};
}

static void measure_part(const void *context, NFFT_INT index, NFFT_INT begin, NFFT_INT end)
{
  const measuring *job = context;
  extent found[MAX_RANK] = {{0}};
  wide x[BATCH] = {0};
  for (NFFT_INT first = begin; first < end; first += BATCH)
    for (int t = 0; t < job->count; t++) {
      const NFFT_INT count = min_int(BATCH, end - first);
      read_column(&job->points, job->coordinate[t], first, count, x);
      found[t] = first > begin ? joined(found[t], extent_of(x, count)) : extent_of(x, count);
    }
  memcpy(job->found[index], found, sizeof found);
}

/* A centre that is nearly 0 is taken to be 0, which spares the other side its phases. */
static interval interval_of(extent e)
{
  const wide low = e.low, high = e.high;
  wide centre = low == high ? low : low / 2 + high / 2;
  if (WIDE(fabs)(centre) < (high - centre) / 256)
    centre = 0;
  return (interval){centre, WIDE(fmax)(high - centre, centre - low)};
}

/* On up to MAX_RANK coordinates. */
static void find_intervals(node_list points, const int *coordinate, int count, int threads,
                           interval *on)
{
  extent found[SCAN_PARTS][MAX_RANK];
  const int scanned =
      X(scan)(threads, points.M, measure_part, &(measuring){points, coordinate, count, found});
  for (int t = 0; t < count; t++) {
    for (int i = 1; i < scanned; i++)
      found[0][t] = joined(found[0][t], found[i][t]);
    on[t] = interval_of(found[0][t]);
  }
}

static void take_stock(cloud *c, int rank)
{
  c->largest = 0;
  memset(c->radius, 0, sizeof c->radius);
  for (const part *p = c->part; p < c->part + c->parts; p++) {
    c->largest = max_int(c->largest, p->count);
    for (int t = 0; t < rank; t++)
      c->radius[t] = WIDE(fmax)(c->radius[t], p->radius[t]);
  }
}

static bool is_tame(interval v, interval x)
{
  const wide a = WIDE(fabs)(v.centre) + v.radius, b = WIDE(fabs)(x.centre) + x.radius;
  return a * b < WIDE(ldexp)(1, WIDE_DIGITS - 3) && a + b < (wide)1e200;
}

void X(survey)(const problem *p, axes *found, cloud side[2], part whole[2])
{
  const int d = p->nodes.d;
  const node_list *list[2] = {p->extras, &p->nodes};
  found->rank = 0, found->tame = true;
  for (int s = 0; s < 2; s++) {
    whole[s] = (part){.count = list[s]->M};
    side[s] = (cloud){d,         1,          list[s]->M, (void *)list[s]->x, list[s]->doubles, NULL,
                      whole + s, list[s]->M, {0}};
  }
  interval next[2][MAX_RANK];
  int coordinate[MAX_DIMENSION];
  for (int t = 0; t < d; t++)
    coordinate[t] = t;
  for (int t = 0; t < d; t++) {
    interval on[2];
    for (int s = 0; s < 2; s++) {
      if (t % MAX_RANK == 0)
        find_intervals(*list[s], coordinate + t, (int)min_int(d - t, MAX_RANK), p->threads,
                       next[s]);
      on[s] = next[s][t % MAX_RANK];
      found->middle[s][t] = on[s].centre;
    }
    found->tame &= is_tame(on[0], on[1]);
    if (on[0].radius * on[1].radius < REAL_EPSILON / 32 && (found->rank > 0 || t < d - 1))
      continue;
    for (int s = 0; s < 2 && found->rank < MAX_RANK; s++) {
      whole[s].centre[found->rank] = on[s].centre;
      side[s].radius[found->rank] = whole[s].radius[found->rank] = on[s].radius;
    }
    found->coordinate[found->rank++] = t;
  }
}

void X(own_cloud)(cloud *c, arena *memory, bool indexed)
{
  const node_list all = all_points(c);
  void *x = X(arena_take)(memory, c->size, (size_t)node_bytes(&all));
  NFFT_INT *index = indexed ? TAKE(memory, c->size, NFFT_INT) : NULL;
  part *parts = TAKE(memory, c->parts, part);
  if (memory->failed)
    return;
  if (c->size > 0)
    memcpy(x, c->x, (size_t)(c->size * node_bytes(&all)));
  for (NFFT_INT j = 0; index && j < c->size; j++)
    index[j] = c->index ? c->index[j] : j;
  c->x = x, c->index = index, c->part = memcpy(parts, c->part, (size_t)c->parts * sizeof *parts);
}

static void exchange(const cloud *c, NFFT_INT i, NFFT_INT j)
{
  const NFFT_INT index = c->index[i];
  c->index[i] = c->index[j], c->index[j] = index;
  const node_list all = all_points(c);
  for (int t = 0; t < c->d; t++) {
    const wide x = node_coordinate(&all, i, t), y = node_coordinate(&all, j, t);
    if (has_double_nodes(&all))
      ((double *)c->x)[c->d * i + t] = (double)y, ((double *)c->x)[c->d * j + t] = (double)x;
    else
      ((real *)c->x)[c->d * i + t] = (real)y, ((real *)c->x)[c->d * j + t] = (real)x;
  }
}

/* Brings the points below the centre to the front, or if there are none those at it. */
static NFFT_INT partition(const cloud *c, const part *p, int coordinate, wide centre)
{
  const node_list all = all_points(c);
  NFFT_INT next = p->begin;
  for (int round = 0; round < 2 && next == p->begin; round++)
    for (NFFT_INT j = p->begin; j < p->begin + p->count; j++) {
      const wide x = node_coordinate(&all, j, coordinate);
      if (round ? x <= centre : x < centre)
        exchange(c, j, next++);
    }
  return next - p->begin;
}

static part part_from(const cloud *c, const axes *a, NFFT_INT begin, NFFT_INT count, int threads)
{
  part made = {.begin = begin, .count = count};
  interval on[MAX_RANK] = {{0}};
  find_intervals(points_of(c, &made), a->coordinate, a->rank, threads, on);
  for (int t = 0; t < a->rank; t++)
    made.centre[t] = on[t].centre, made.radius[t] = on[t].radius;
  return made;
}

cloud X(cut_cloud)(const cloud *c, const axes *a, int axis, part *room, int threads)
{
  cloud cut = *c;
  cut.part = room, cut.parts = 0;
  for (const part *p = c->part; p < c->part + c->parts; p++) {
    if (cut.parts + 2 > MAX_PARTS)
      return (cloud){0};
    if (p->radius[axis] <= c->radius[axis] / 2) {
      room[cut.parts++] = *p;
      continue;
    }
    const NFFT_INT below = partition(c, p, a->coordinate[axis], p->centre[axis]);
    room[cut.parts++] = part_from(c, a, p->begin, below, threads);
    room[cut.parts++] = part_from(c, a, p->begin + below, p->count - below, threads);
  }
  take_stock(&cut, a->rank);
  return cut.parts > c->parts ? cut : (cloud){0};
}

void X(centre_of)(const axes *a, int side, const part *p, int d, wide *centre)
{
  memcpy(centre, a->middle[side], (size_t)d * sizeof *centre);
  for (int t = 0; t < a->rank; t++)
    centre[a->coordinate[t]] = p->centre[t];
}
