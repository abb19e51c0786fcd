/* Each face is a large square on its wall, clipped by the other walls (Sutherland and Hodgman,
 * Reentrant polygon clipping). No face depends on another, so corners where many walls meet, as on
 * a lattice, do no harm. */
#include "density/polytope.h"

/* Two walls this near count as one. */
static const double same_direction = 1e-9, same_offset = 1e-12;

enum {
  CORNERS_PER_WALL = 12 /* twice the mean that Euler's formula allows */
};

polytope X(polytope_room)(arena *memory, NFFT_INT capacity)
{
  return (polytope){
      .capacity = capacity,
      .wall = TAKE(memory, capacity, wall),
      .corner = TAKE(memory, CORNERS_PER_WALL * capacity, vector3),
      .face = {TAKE(memory, 2 * capacity + 8, vector3), TAKE(memory, 2 * capacity + 8, vector3)}};
}

static NFFT_INT clip(const vector3 *from, NFFT_INT count, wall by, vector3 *to, NFFT_INT room)
{
  NFFT_INT kept = 0;
  vector3 before = from[count - 1];
  double was = dot(by.normal, before) - by.offset;
  for (NFFT_INT i = 0; i < count && kept + 2 <= room; i++) {
    const double is = dot(by.normal, from[i]) - by.offset;
    if ((was < 0 && is > 0) || (was > 0 && is < 0))
      to[kept++] = moved(before, was / (was - is), minus(from[i], before));
    if (is <= 0)
      to[kept++] = from[i];
    before = from[i], was = is;
  }
  return kept;
}

static NFFT_INT find_face(const polytope *p, NFFT_INT i, const vector3 **face)
{
  const wall own = p->wall[i];
  const vector3 foot = moved((vector3){0, 0, 0}, own.offset, own.normal);
  const vector3 u =
      unit(cross(own.normal, fabs(own.normal.x) < 0.5 ? (vector3){1, 0, 0} : (vector3){0, 1, 0}));
  const vector3 v = cross(own.normal, u);
  NFFT_INT count = 4;
  int side = 0;
  for (int k = 0; k < 4; k++)
    p->face[0][k] = moved(foot, k < 2 ? 6 : -6, k % 2 ? v : u);
  for (NFFT_INT l = 0; l < p->walls && count > 0; l++) {
    const wall other = p->wall[l];
    const vector3 turn = minus(other.normal, own.normal);
    if (dot(turn, turn) <= same_direction * same_direction &&
        fabs(other.offset - own.offset) <= same_offset) {
      count = l < i ? 0 : count;
      continue;
    }
    count = clip(p->face[side], count, other, p->face[!side], 2 * p->capacity + 8);
    side = !side;
  }
  *face = p->face[side];
  return count;
}

double X(polytope_volume)(polytope *p)
{
  double volume = 0;
  p->corners = 0;
  for (NFFT_INT i = 0; i < p->walls; i++) {
    const vector3 *face = NULL;
    const NFFT_INT count = find_face(p, i, &face);
    for (NFFT_INT k = 2; k < count; k++)
      volume += p->wall[i].offset / 6 *
                dot(p->wall[i].normal, cross(minus(face[k - 1], face[0]), minus(face[k], face[0])));
    for (NFFT_INT k = 0; k < count && p->corners < CORNERS_PER_WALL * p->capacity; k++)
      p->corner[p->corners++] = face[k];
    if (count == 0)
      p->wall[i--] = p->wall[--p->walls];
  }
  return fmax(volume, 0);
}
