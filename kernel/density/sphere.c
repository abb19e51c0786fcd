/* The faces of the nodes' convex hull are the sphere's Delaunay triangles, and their
 * outward normals the corners of the cells (Brown, Voronoi diagrams from convex hulls). */
#include "density/sphere.h"

#include "density/hull.h"

#include <stdlib.h>

/* Nodes this near one plane have no hull that Qhull can trust. */
static const double flat = 1e-11;

/* Van Oosterom and Strackee, The solid angle of a plane triangle. */
static double triangle_area(vector3 a, vector3 b, vector3 c)
{
  const double volume = dot(a, cross(minus(b, a), minus(c, a)));
  return 2 * atan2(fabs(volume), 1 + dot(a, b) + dot(b, c) + dot(c, a));
}

/* The unit normal of a plane through the first node and two that lie far apart from it. */
static vector3 likely_plane(const vector3 *node, NFFT_INT M)
{
  vector3 chord = {0, 0, 0}, normal = {0, 0, 0};
  for (NFFT_INT j = 1; j < M; j++)
    if (length(minus(node[j], node[0])) > length(chord))
      chord = minus(node[j], node[0]);
  for (NFFT_INT j = 1; j < M; j++)
    if (length(cross(chord, minus(node[j], node[0]))) > length(normal))
      normal = cross(chord, minus(node[j], node[0]));
  if (length(normal) <= flat * length(chord)) /* one or two places: a great circle */
    normal = cross(node[0], chord);
  if (length(normal) <= flat * (length(chord) + flat))
    normal = cross(node[0], fabs(node[0].x) < 0.5 ? (vector3){1, 0, 0} : (vector3){0, 1, 0});
  return unit(normal);
}

typedef struct {
  double angle;
  NFFT_INT index;
} bearing;

static int by_angle(const void *a, const void *b)
{
  const double first = ((const bearing *)a)->angle, second = ((const bearing *)b)->angle;
  return (first > second) - (first < second);
}

/* The cells of nodes on one circle are lunes about its axis, each of twice its angle. */
static void weigh_lunes(double *w, const vector3 *node, NFFT_INT M, vector3 axis,
                        side_visitor sides, arena *memory)
{
  bearing *order = TAKE(memory, M, bearing);
  if (!order)
    return;
  const vector3 ahead = cross(axis, node[0]), outward = cross(ahead, axis);
  for (NFFT_INT j = 0; j < M; j++) {
    const double angle = atan2(dot(node[j], ahead), dot(node[j], outward));
    order[j] = (bearing){angle < -flat ? angle + 2 * PI : angle, j};
  }
  qsort(order, (size_t)M, sizeof *order, by_angle);
  for (NFFT_INT first = 0, end = 0; first < M; first = end) {
    while (end < M && order[end].angle - order[first].angle <= 2 * flat)
      end++;
    const double before = first > 0 ? order[first - 1].angle : order[M - 1].angle - 2 * PI;
    const double after = end < M ? order[end].angle : order[0].angle + 2 * PI;
    for (NFFT_INT i = first; i < end; i++)
      w[order[i].index] = (after - before) / (double)(end - first);
    for (int pole = -1; pole <= 1 && sides.visit; pole += 2)
      sides.visit(sides.context, node[order[first].index], node[order[end % M].index],
                  moved((vector3){0, 0, 0}, pole, axis));
  }
}

/* Two faces that share an edge give one side of the cells of both its ends. In a
 * triangle, Qhull's neighbour i lies opposite vertex i. */
static void add_sides(qhT *qh, const facetT *facet, double *w)
{
  for (int i = 0; i < 3; i++) {
    const facetT *neighbour = SETelem_(facet->neighbors, i);
    for (int k = 0; k < 3 && neighbour->id > facet->id; k++) {
      const vertexT *vertex = SETelem_(facet->vertices, k);
      if (k != i)
        w[qh_pointid(qh, vertex->point)] += triangle_area(
            point_at(vertex->point), point_at(facet->normal), point_at(neighbour->normal));
    }
  }
}

typedef struct {
  double *w;
  NFFT_INT M;
  int *owner, *sharers;
  side_visitor sides;
} weighing;

static void visit_sides(const facetT *facet, side_visitor sides)
{
  for (int i = 0; i < 3 && sides.visit; i++) {
    const vertexT *a = SETelem_(facet->vertices, i), *b = SETelem_(facet->vertices, (i + 1) % 3);
    sides.visit(sides.context, point_at(a->point), point_at(b->point), point_at(facet->normal));
  }
}

static void weigh_hull(qhT *qh, void *context)
{
  const weighing *job = context;
  facetT *facet;
  for (int j = 0; j < job->M; j++)
    job->w[j] = 0, job->owner[j] = j;
  FORALLfacets
  {
    add_sides(qh, facet, job->w);
    visit_sides(facet, job->sides);
  }
  X(find_nearest_vertices)(qh, job->owner);
  for (int j = 0; j < job->M; j++)
    job->sharers[job->owner[j]]++;
  for (int j = 0; j < job->M; j++)
    job->w[j] /= fmax(job->sharers[j], 1);
  for (int j = 0; j < job->M; j++)
    job->w[j] = job->w[job->owner[j]];
}

nfft_status X(weigh_sphere)(double *w, vector3 *node, NFFT_INT M, side_visitor sides, arena *memory)
{
  const vector3 normal = likely_plane(node, M);
  bool on_circle = true;
  for (NFFT_INT j = 0; j < M; j++)
    on_circle &= fabs(dot(minus(node[j], node[0]), normal)) <= flat;
  if (on_circle) {
    weigh_lunes(w, node, M, normal, sides, memory);
    return NFFT_OK;
  }
  weighing job = {w, M, TAKE(memory, M, int), X(arena_zeros)(memory, M, sizeof(int)), sides};
  return memory->failed ? NFFT_OK
                        : X(with_hull)("Qt Qc Qi Q12 Pp", 3, M, &node->x, weigh_hull, &job);
}
