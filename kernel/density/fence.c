#include "density/fence.h"

#include "density/facets.h"

nfft_status X(build_fence)(fence *f, int d, NFFT_INT count, double *x, arena *memory)
{
  facets hull;
  const nfft_status status = X(find_facets)(&hull, d, count, x, memory);
  if (status < 0 || memory->failed)
    return status;
  *f = (fence){hull.centre, INFINITY, X(build_hierarchy)(hull.pole, hull.count, memory)};
  for (NFFT_INT i = 0; i < hull.count; i++)
    f->radius = smaller(f->radius, 1 / length(hull.pole[i]));
  return status;
}

bool X(outside_fence)(const fence *f, vector3 own, vector3 step, wall *side)
{
  const vector3 start = minus(own, f->centre), point = moved(start, 1, step);
  /* The poles of one flat facet may come many times, and differ by rounding. */
  const vector3 *pole = dot(point, point) > f->radius * f->radius
                            ? X(greatest_over_one)(&f->poles, point, 16 * BEYOND)
                            : NULL;
  if (pole)
    *side = (wall){unit(*pole), (1 - dot(*pole, start)) / length(*pole)};
  return pole;
}
