/* A cell on the sphere is the shadow of its site's cell in space, which is a cone. That is measured
 * where it meets a cube about the sphere, turned to touch it at the site. */
#include "density/sphere.h"

#include "density/cells.h"

/* The sphere is halved, so that the cube is the unit box. */
static const double half = 0.5;

enum {
  FRONT = 4 /* face 2t of the cube lies along axis t, and 2t + 1 opposite; axis 2 is the site's */
};

/* Van Oosterom and Strackee, The solid angle of a plane triangle. */
static double triangle_area(vector3 a, vector3 b, vector3 c)
{
  const double volume = dot(a, cross(minus(b, a), minus(c, a)));
  return 2 * atan2(fabs(volume), 1 + dot(a, b) + dot(b, c) + dot(c, a));
}

/* The greatest angle from the site to the arc from a to b. On the sphere's far half, it may be
 * between the ends. */
static double reach_of_arc(vector3 site, vector3 a, vector3 b)
{
  const vector3 normal = cross(a, minus(b, a)), farthest = cross(normal, cross(normal, site));
  const bool between = dot(cross(a, farthest), normal) > 0 && dot(cross(farthest, b), normal) > 0;
  return between ? angle_between(site, farthest)
                 : larger(angle_between(site, a), angle_between(site, b));
}

static void begin_face(polytope *piece, const vector3 *axis, int face)
{
  X(begin_polytope)(piece, (vector3){-half, -half, 0}, (vector3){half, half, 0});
  const vector3 middle = moved(scaled(-half, axis[2]), face % 2 ? -half : half, axis[face / 2]);
  for (int i = 0; i < piece->count; i++) {
    vector3 *place = &piece->corner[i].place;
    *place = moved(moved(middle, place->x, axis[(face / 2 + 1) % 3]), place->y,
                   axis[(face / 2 + 2) % 3]);
  }
}

/* Adds the piece's area to result[0] and, if there is a result[1], raises that to its reach. Gives
 * a bit for each face that it touches. */
static unsigned measure_piece(const polytope *piece, const vector3 *axis, int results,
                              double *result)
{
  unsigned touched = 0;
  vector3 base = {0, 0, 0};
  for (int i = 0; i < piece->count; i++) {
    if (piece->corner[i].gone)
      continue;
    const vector3 place = moved(piece->corner[i].place, half, axis[2]), a = unit(place);
    base = touched ? base : a;
    for (int face = 0; face < 6; face++)
      touched |= (unsigned)((face % 2 ? -1 : 1) * dot(place, axis[face / 2]) > half - 1e-9) << face;
    for (int k = 0; k < 2; k++) {
      const int j = piece->corner[i].other_end[k] / 4;
      if (j < i)
        continue;
      const vector3 b = unit(moved(piece->corner[j].place, half, axis[2]));
      result[0] += triangle_area(base, a, b);
      if (results > 1)
        result[1] = larger(result[1], reach_of_arc(axis[2], a, b));
    }
  }
  return touched;
}

static void measure_cell(const void *context, const outlook *view, polytope *piece, double *result)
{
  const cell_job *job = context;
  const vector3 up = scaled(1 / half, view->own);
  const vector3 across =
      unit(cross(up, fabs(up.x) < 0.5 ? (vector3){1, 0, 0} : (vector3){0, 1, 0}));
  const vector3 axis[] = {across, cross(up, across), up};
  for (unsigned wanted = 1U << FRONT, done = 0; wanted != done;) {
    const int face = __builtin_ctz(wanted & ~done);
    begin_face(piece, axis, face);
    X(cut_to_cell)(piece, view, NULL);
    if (piece->memory.failed)
      return;
    done |= 1U << face, wanted |= measure_piece(piece, axis, job->results, result);
  }
}

/* Rounding puts nodes off the sphere, which tilts the bisector of two that nearly coincide. So
 * those in one box of a fine grid follow the first of them. Of four grids, each moved by a quarter
 * of a box, one has no wall between any two that are closer than that. Gives the number of leaders,
 * and lists them in `order`. */
static NFFT_INT find_leaders(const vector3 *node, NFFT_INT M, numbered *order, NFFT_INT *leader)
{
  const double boxes = 1 << 27;
  NFFT_INT count = M;
  for (NFFT_INT j = 0; j < M; j++)
    order[j].index = leader[j] = j;
  for (int grid = 0; grid < 4; grid++) {
    for (NFFT_INT i = 0; i < count; i++) {
      const vector3 place =
          moved(scaled(grid / 4.0, (vector3){1, 1, 1}), boxes, node[order[i].index]);
      order[i] = (numbered){{rint(place.x), rint(place.y), rint(place.z)}, order[i].index};
    }
    X(sort_by_place)(order, count);
    NFFT_INT kept = 1;
    for (NFFT_INT i = 1; i < count; i++)
      if (same_place(order + kept - 1, order + i))
        leader[order[i].index] = order[kept - 1].index;
      else
        order[kept++] = order[i];
    count = kept;
  }
  for (NFFT_INT j = 0; j < M; j++)
    while (leader[leader[j]] != leader[j])
      leader[j] = leader[leader[j]];
  return count;
}

nfft_status X(weigh_sphere)(const vector3 *node, NFFT_INT M, double *w, double *radius,
                            arena *memory)
{
  numbered *order = TAKE(memory, M, numbered);
  NFFT_INT *leader = TAKE(memory, M, NFFT_INT),
           *sharers = X(arena_zeros)(memory, M, sizeof *sharers);
  if (!order || !leader || !sharers)
    return NFFT_OK;
  cell_job job = {.d = 2,
                  .count = find_leaders(node, M, order, leader),
                  .results = radius ? 2 : 1,
                  .measure = measure_cell,
                  .context = &job};
  job.site = TAKE(memory, job.count, vector3);
  job.result = TAKE(memory, job.results * job.count, double);
  if (!job.site || !job.result)
    return NFFT_OK;
  for (NFFT_INT i = 0; i < job.count; i++)
    job.site[i] = scaled(half, node[order[i].index]);
  const nfft_status status = X(measure_cells)(&job, memory);
  if (status < 0 || memory->failed)
    return status;
  if (radius)
    *radius = job.count == 1 ? PI : 0;
  for (NFFT_INT i = 0; radius && i < job.count; i++)
    *radius = larger(*radius, job.result[2 * i + 1]);
  for (NFFT_INT j = 0; w && j < M; j++)
    sharers[leader[j]]++;
  for (NFFT_INT i = 0; w && i < job.count; i++)
    w[order[i].index] = job.result[job.results * i] / (double)sharers[order[i].index];
  for (NFFT_INT j = 0; w && j < M; j++)
    w[j] = w[leader[j]];
  return status;
}
