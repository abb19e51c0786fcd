#include "nnfft/clouds.h"

#include <string.h>

typedef struct {
  wide centre, radius;
} interval;

/* A centre that is nearly 0 is taken to be 0, which spares the other side its phases. */
static interval interval_of(node_list all, int coordinate)
{
  wide low = all.M ? node_coordinate(&all, 0, coordinate) : 0, high = low;
  for (NFFT_INT j = 0; j < all.M; j++) {
    const wide x = node_coordinate(&all, j, coordinate);
    low = x < low ? x : low, high = x > high ? x : high;
  }
  wide centre = low == high ? low : low / 2 + high / 2;
  if (WIDE(fabs)(centre) < (high - centre) / 256)
    centre = 0;
  return (interval){centre, WIDE(fmax)(high - centre, centre - low)};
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
  for (int t = 0; t < d; t++) {
    interval on[2];
    for (int s = 0; s < 2; s++) {
      on[s] = interval_of(*list[s], t);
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

static part part_from(const cloud *c, const axes *a, NFFT_INT begin, NFFT_INT count)
{
  part made = {.begin = begin, .count = count};
  for (int t = 0; t < a->rank; t++) {
    const interval on = interval_of(points_of(c, &made), a->coordinate[t]);
    made.centre[t] = on.centre, made.radius[t] = on.radius;
  }
  return made;
}

cloud X(cut_cloud)(const cloud *c, const axes *a, int axis, part *room)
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
    room[cut.parts++] = part_from(c, a, p->begin, below);
    room[cut.parts++] = part_from(c, a, p->begin + below, p->count - below);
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

static NFFT_INT bin_of(double share)
{
  return min_int((NFFT_INT)(share * PROFILE_BINS), PROFILE_BINS - 1);
}

band_profile X(profile_of)(const cloud *c, const axes *a)
{
  NFFT_INT along[MAX_RANK][PROFILE_BINS] = {{0}}, radial[PROFILE_BINS] = {0};
  const node_list all = all_points(c);
  const double each_axis = 1.0 / a->rank;
  for (const part *p = c->part; p < c->part + c->parts; p++)
    for (NFFT_INT j = p->begin; j < p->begin + p->count; j++) {
      double squares = 0;
      for (int t = 0; t < a->rank; t++) {
        const wide offset = node_coordinate(&all, j, a->coordinate[t]) - p->centre[t];
        const double xi = offset == 0 ? 0 : fabs((double)(offset / c->radius[t]));
        along[t][bin_of(xi)]++, squares += xi * xi;
      }
      radial[bin_of(squares * each_axis)]++;
    }
  band_profile profile = {{0}, {0}};
  for (int bin = 0; bin < PROFILE_BINS; bin++)
    profile.radial[bin] = (double)radial[bin] / (double)c->size;
  for (int t = 0; t < a->rank; t++) {
    double outer = 0;
    for (int bins = 1; bins <= PROFILE_BINS; bins++) {
      outer += (double)along[t][PROFILE_BINS - bins] / (double)c->size;
      profile.at_edge[t] = fmax(profile.at_edge[t], outer * PROFILE_BINS / bins);
    }
  }
  return profile;
}
