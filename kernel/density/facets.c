/* Qhull finds a hull of few vertices. Its time grows with the square of a facet's vertices (2 s for
 * a prism of 4000 sides), so a larger hull is found by duality: its poles are the corners of the
 * polytope of those y for which y.(p - centre) <= 1 at every point p. */
#include "density/facets.h"

#include "density/hierarchy.h"
#include "density/hull.h"
#include "density/polytope.h"

/* TAn stops Qhull when it has added n vertices to its first simplex. */
static const char qhull_options[] = "Q12 Pp TA500";

typedef struct {
  facets *hull;
  arena *memory;
} survey;

static void read_poles(qhT *qh, void *context)
{
  const survey *s = context;
  facets *hull = s->hull;
  facetT *facet;
  if (qh->num_vertices >= qh->STOPadd || !(hull->pole = TAKE(s->memory, qh->num_facets, vector3)))
    return;
  FORALLfacets
  {
    const wall side = {point_in(qh->hull_dim, facet->normal), -facet->offset};
    const double distance = larger(-height_above(side, hull->centre), DBL_EPSILON);
    hull->pole[hull->count++] = scaled(1 / distance, side.normal);
  }
}

/* What is left of the step without its parts along some orthogonal axes. */
static vector3 across(vector3 step, const vector3 *axis, int axes)
{
  for (int t = 0; t < 2 * axes; t++) /* twice, against cancellation */
    step = moved(step, -dot(step, axis[t % axes]) / dot(axis[t % axes], axis[t % axes]),
                 axis[t % axes]);
  return step;
}

/* Spans a simplex from the first point, each time to the point farthest from it, and gives its
 * centre. The products with the axes map its heights to 8. So, however thin the hull, the map makes
 * it round, with poles that are shorter than 2. */
static vector3 find_frame(int d, NFFT_INT count, const double *x, vector3 *axis)
{
  const vector3 first = point_in(d, x);
  vector3 centre = first;
  for (int t = 0; t < d; t++) {
    vector3 height = {0, 0, 0}, farthest = height;
    for (NFFT_INT i = 0; i < count; i++) {
      const vector3 step = minus(point_in(d, x + d * i), first), rest = across(step, axis, t);
      if (dot(rest, rest) > dot(height, height))
        height = rest, farthest = step;
    }
    axis[t] = scaled(8 / dot(height, height), height);
    centre = moved(centre, 1.0 / (d + 1), farthest);
  }
  return centre;
}

static void cut_dual(polytope *dual, const hierarchy *points)
{
  const vector3 reach = {2, 2, dual->d > 2 ? 2 : 0};
  X(begin_polytope)(dual, scaled(-1, reach), reach);
  for (int i = 0; (i = X(next_corner)(dual)) >= 0;) {
    const vector3 *point = X(greatest_over_one)(points, dual->corner[i].place, 4 * BEYOND);
    if (point)
      X(cut_polytope)(dual, i, (wall){unit(*point), 1 / length(*point)});
  }
}

static void find_by_duality(facets *hull, int d, NFFT_INT count, const double *x, arena *memory)
{
  vector3 axis[3] = {{0, 0, 0}};
  hull->centre = find_frame(d, count, x, axis);
  arena temporary = {0};
  vector3 *point = TAKE(&temporary, count, vector3);
  for (NFFT_INT i = 0; point && i < count; i++) {
    const vector3 step = minus(point_in(d, x + d * i), hull->centre);
    point[i] = (vector3){dot(axis[0], step), dot(axis[1], step), dot(axis[2], step)};
  }
  const hierarchy points = X(build_hierarchy)(point, count, &temporary);
  polytope dual = {.d = d};
  if (!temporary.failed)
    cut_dual(&dual, &points);
  memory->failed |= temporary.failed || dual.memory.failed;
  X(arena_free)(&temporary);
  hull->pole = TAKE(memory, dual.count, vector3);
  for (int i = 0; hull->pole && i < dual.count; i++) {
    const vector3 y = dual.corner[i].place;
    if (!dual.corner[i].gone)
      hull->pole[hull->count++] = moved(moved(scaled(y.x, axis[0]), y.y, axis[1]), y.z, axis[2]);
  }
  X(arena_free)(&dual.memory);
}

nfft_status X(find_facets)(facets *hull, int d, NFFT_INT count, double *x, arena *memory)
{
  *hull = (facets){.count = 0};
  for (NFFT_INT i = 0; i < count; i++)
    hull->centre = moved(hull->centre, 1 / (double)count, point_in(d, x + d * i));
  const nfft_status status =
      X(with_hull)(qhull_options, d, count, x, read_poles, &(survey){hull, memory});
  if (status >= 0 && !hull->pole && !memory->failed)
    find_by_duality(hull, d, count, x, memory);
  return status;
}
