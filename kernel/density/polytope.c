/* A cut decides once for each corner whether it goes, and puts the new corners on the edges between
 * those that go and those that stay. So whatever rounding decides, the faces stay a closed surface
 * and the corners stay on them. */
#include "density/polytope.h"

#include <limits.h>
#include <string.h>

static int *other_end(const polytope *p, int edge)
{
  return p->corner[edge / 4].other_end + edge % 4;
}

/* A face that reaches a corner by one edge leaves it by the next. */
static int turn(const polytope *p, int edge)
{
  return edge % 4 == p->d - 1 ? edge - edge % 4 : edge + 1;
}

static void join(const polytope *p, int edge, int other)
{
  *other_end(p, edge) = other, *other_end(p, other) = edge;
}

static bool grow(polytope *p)
{
  arena larger = {.failed = p->memory.failed || p->capacity > INT_MAX / 8};
  const int capacity = p->capacity + p->capacity / 2 + 64;
  corner *room = TAKE(&larger, capacity, corner);
  if (!room) {
    p->memory.failed = true;
    return false;
  }
  if (p->count > 0)
    memcpy(room, p->corner, (size_t)p->count * sizeof *room);
  X(arena_free)(&p->memory);
  p->memory = larger, p->corner = room, p->capacity = capacity;
  return true;
}

/* Gives -1 if there is no memory. A spare corner may still have its place in the queue. */
static int add_corner(polytope *p, vector3 place)
{
  int i = p->spare;
  if (i >= 0)
    p->spare = p->corner[i].listed;
  else if (p->count < p->capacity || grow(p))
    i = p->count++, p->corner[i].queued = false;
  else
    return -1;
  corner *added = p->corner + i;
  added->place = place, added->gone = false;
  if (!added->queued) {
    *(p->first < 0 ? &p->first : &p->corner[p->last].later) = i;
    p->last = i, added->later = -1, added->queued = true;
  }
  return i;
}

void X(begin_polytope)(polytope *p, vector3 low, vector3 high)
{
  p->count = 0, p->spare = p->first = p->last = -1;
  for (int i = 0; i < 1 << p->d; i++) {
    if (add_corner(p, (vector3){i & 1 ? high.x : low.x, i & 2 ? high.y : low.y,
                                i & 4 ? high.z : low.z}) < 0)
      return;
    /* Neighbours are mirror images, so they number their axes in opposite orders. */
    for (int k = 0; k < p->d; k++) {
      const int mirrored = p->d - 1 - k, axis = __builtin_parity((unsigned)i) ? mirrored : k;
      p->corner[i].other_end[k] = 4 * (i ^ 1 << axis) + mirrored;
    }
  }
}

int X(next_corner)(polytope *p)
{
  while (p->first >= 0 && !p->memory.failed) {
    const int i = p->first;
    p->first = p->corner[i].later, p->corner[i].queued = false;
    if (!p->corner[i].gone)
      return i;
  }
  return -1;
}

/* Marks and lists the corners that go, and gives the last. Half the height suffices here, so that
 * rounding cannot lift one that stays beyond the same wall. */
static int list_beyond(const polytope *p, int first, wall side)
{
  int last = first;
  p->corner[first].gone = true, p->corner[first].listed = -1;
  for (int i = first; i >= 0; i = p->corner[i].listed)
    for (int k = 0; k < p->d; k++) {
      const int j = p->corner[i].other_end[k] / 4;
      corner *other = p->corner + j;
      if (!other->gone && height_above(side, other->place) > BEYOND / 2)
        other->gone = true, other->listed = -1, p->corner[last].listed = j, last = j;
    }
  return last;
}

/* Puts a corner where the wall meets an edge that leads from a corner that goes. */
static bool split_edge(polytope *p, int edge, wall side)
{
  const int kept = *other_end(p, edge);
  const vector3 in = p->corner[kept / 4].place, out = p->corner[edge / 4].place;
  const double depth = -height_above(side, in);
  const double part = depth > 0 ? depth / (depth + height_above(side, out)) : 0;
  const int added = add_corner(p, moved(in, part, minus(out, in)));
  if (added >= 0)
    join(p, 4 * added, kept), *other_end(p, edge) = 4 * added;
  return added >= 0;
}

static bool leads_out(const polytope *p, int edge)
{
  return p->corner[*other_end(p, edge) / 4].gone;
}

void X(cut_polytope)(polytope *p, int beyond, wall side)
{
  const int last = list_beyond(p, beyond, side);
  for (int i = beyond; i >= 0; i = p->corner[i].listed)
    for (int edge = 4 * i; edge < 4 * i + p->d; edge++)
      if (!leads_out(p, edge) && !split_edge(p, edge, side))
        return;
  /* Each face that goes out at one new corner comes back at another. */
  for (int i = beyond; i >= 0; i = p->corner[i].listed)
    for (int edge = 4 * i; edge < 4 * i + p->d; edge++) {
      if (leads_out(p, edge))
        continue;
      int back = turn(p, edge);
      while (leads_out(p, back))
        back = turn(p, *other_end(p, back));
      join(p, *other_end(p, edge) + 1, *other_end(p, back) + p->d - 1);
    }
  p->corner[last].listed = p->spare, p->spare = beyond;
}

/* Walks once round a face, striking out its edges, and gives d! times the signed volume between it
 * and the origin. A polygon is its own face. */
static double cone_over_face(const polytope *p, int edge)
{
  const vector3 base = p->corner[edge / 4].place;
  vector3 area = {0, 0, 0};
  for (int end = 0; (end = *other_end(p, edge)) >= 0; edge = turn(p, end)) {
    const vector3 from = p->corner[edge / 4].place, to = p->corner[end / 4].place;
    area = moved(area, 1, cross(minus(from, base), minus(to, from)));
    *other_end(p, edge) = -1;
  }
  return p->d == 2 ? area.z : dot(area, base);
}

double X(polytope_volume)(polytope *p)
{
  /* A polygon is walked in both directions. */
  double volume = 0;
  for (int i = 0; i < p->count && !p->memory.failed; i++)
    for (int k = 0; k < p->d && !p->corner[i].gone; k++) {
      const double cone = cone_over_face(p, 4 * i + k);
      volume += p->d == 2 ? fabs(cone) / 4 : cone / 6;
    }
  return fabs(volume);
}
