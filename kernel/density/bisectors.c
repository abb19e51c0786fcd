#include "density/bisectors.h"

/* Twice the part of a ray that a search may fail to cut off. */
static const double touching = 32 * BEYOND;

static void add_region(outlook *view, const branch *b, vector3 half_shift)
{
  const region added = {b, half_shift, square_distance_to_box(b, moved(view->own, -2, half_shift))};
  int place = view->regions++;
  for (; place > 0 && view->region[place - 1].square_distance > added.square_distance; place--)
    view->region[place] = view->region[place - 1];
  view->region[place] = added;
}

void X(look_out)(outlook *view, NFFT_INT i, int periodic)
{
  const branch *path[MOST_LEVELS + 1], *b = &view->sites->root;
  int levels = 0;
  while (b->split) {
    const int side = i >= b->split->child[1].begin;
    path[levels++] = b->split->child + !side, b = b->split->child + side;
  }
  path[levels] = b;
  view->own = view->sites->point[i], view->regions = 0;
  for (; levels >= 0; levels--)
    add_region(view, path[levels], (vector3){0, 0, 0});
  const double half[] = {0, 0.5, -0.5};
  for (int k = 1; k < (periodic == 0 ? 1 : periodic == 2 ? 9 : 27); k++)
    add_region(view, &view->sites->root, (vector3){half[k % 3], half[k / 3 % 3], half[k / 9]});
}

typedef struct {
  const outlook *view;
  /* The region moves by half its shift and the site back by the other half. Neither rounds where
   * they are close. */
  vector3 half_shift, own;
  vector3 end, centre;  /* of the ball: from the site, and in the tree's period */
  double square_radius; /* and a little more, for rounding */
  bool found;
  vector3 step; /* to the site that it has shrunk for last */
} ball;

static void place_ball(ball *q, vector3 end)
{
  q->end = end, q->centre = moved(minus(q->own, q->half_shift), 1, end);
  q->square_radius = dot(end, end) * (1 + 8 * DBL_EPSILON);
}

static vector3 step_to(const ball *q, vector3 point)
{
  return minus(moved(point, 1, q->half_shift), q->own);
}

static void search_bucket(ball *q, const branch *b)
{
  for (NFFT_INT i = b->begin; i < b->end; i++) {
    const vector3 step = step_to(q, q->view->sites->point[i]);
    const double square = dot(step, step), along = 2 * dot(step, q->end), excess = along - square;
    if (excess > 0 && excess * excess > 4 * BEYOND * BEYOND * square) {
      q->found = true, q->step = step;
      place_ball(q, scaled(square / along, q->end));
    }
  }
}

/* At most the square of the distance from the ball's centre to the branch's sites; or infinite if
 * they lie on the ball's surface, to within rounding. All sites of a shell do so, about its centre.
 */
static double clearance(const ball *q, const branch *b)
{
  const double to_box = square_distance_to_box(b, q->centre);
  if (to_box > q->square_radius || !b->split)
    return to_box;
  const envelope *e = &b->split->bounds;
  const double least =
      larger(to_box, least_square_distance(e, minus(q->end, step_to(q, e->centre))));
  /* A site at distance s that is this deep in the ball cuts depth / 2s off the ray's end. */
  const double depth = q->square_radius - least, allowed = touching * touching * q->square_radius;
  if (depth >= 0 && depth * depth < 4 * allowed &&
      depth * depth < allowed * square_distance_to_box(b, minus(q->own, q->half_shift)))
    return INFINITY;
  return least;
}

// NOLINTNEXTLINE(misc-no-recursion): one level for each halving
static void search(ball *q, const branch *b)
{
  if (!b->split) {
    search_bucket(q, b);
    return;
  }
  const double before = q->square_radius;
  const double clear[] = {clearance(q, b->split->child), clearance(q, b->split->child + 1)};
  const int first = clear[1] < clear[0];
  if (clear[first] <= before)
    search(q, b->split->child + first);
  /* A ball that has shrunk lies within the one before. */
  if (clear[!first] <= before &&
      (q->square_radius == before || clearance(q, b->split->child + !first) <= q->square_radius))
    search(q, b->split->child + !first);
}

bool X(first_bisector)(const outlook *view, vector3 *end, wall *bisector)
{
  ball q = {.view = view, .end = *end};
  for (const region *r = view->region;
       r < view->region + view->regions && r->square_distance <= 4 * dot(q.end, q.end); r++) {
    q.half_shift = r->half_shift, q.own = minus(view->own, r->half_shift);
    place_ball(&q, q.end);
    if (clearance(&q, r->sites) <= q.square_radius)
      search(&q, r->sites);
  }
  if (q.found)
    *end = q.end, *bisector = (wall){unit(q.step), length(q.step) / 2};
  return q.found;
}
