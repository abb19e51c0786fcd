/* The sizes of Voronoi cells, on a line and on the sphere.
 *
 * The faces of the nodes' convex hull are the sphere's Delaunay triangles, and their
 * outward normals the corners of the cells (Brown, Voronoi diagrams from convex hulls). */
#include "base/hooks.h"
#include "base/memory.h"
#include "base/status.h"

#include <libqhull_r/libqhull_r.h>
#include <libqhull_r/poly_r.h>
#include <nfft3util.h>
#include <stdlib.h>

/* Nodes this near one plane have no hull that Qhull can trust. */
static const double flat = 1e-11;

void nfft_voronoi_weights_1d(double *w, double *x, int M)
{
  insist(M <= 0 || (w && x) ? NFFT_OK : REPORT(NFFT_ERROR_ARGUMENT, "w or x is NULL"), __func__);
  for (int j = 0; j < M; j++)
    w[j] = (x[min_int(j + 1, M - 1)] - x[max_int(j - 1, 0)]) / 2;
}

typedef struct {
  double x, y, z;
} vector3;

static vector3 point_at(const double *coordinates)
{
  return (vector3){coordinates[0], coordinates[1], coordinates[2]};
}

static vector3 minus(vector3 a, vector3 b)
{
  return (vector3){a.x - b.x, a.y - b.y, a.z - b.z};
}

static vector3 cross(vector3 a, vector3 b)
{
  return (vector3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static double dot(vector3 a, vector3 b)
{
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

static double length(vector3 a)
{
  return sqrt(dot(a, a));
}

/* Van Oosterom and Strackee, The solid angle of a plane triangle. */
static double triangle_area(vector3 a, vector3 b, vector3 c)
{
  const double volume = dot(a, cross(minus(b, a), minus(c, a)));
  return 2 * atan2(fabs(volume), 1 + dot(a, b) + dot(b, c) + dot(c, a));
}

/* The unit normal of a plane through the first node and two that lie far apart from it. */
static vector3 likely_plane(const vector3 *node, int M)
{
  vector3 chord = {0, 0, 0}, normal = {0, 0, 0};
  for (int j = 1; j < M; j++)
    if (length(minus(node[j], node[0])) > length(chord))
      chord = minus(node[j], node[0]);
  for (int j = 1; j < M; j++)
    if (length(cross(chord, minus(node[j], node[0]))) > length(normal))
      normal = cross(chord, minus(node[j], node[0]));
  if (length(normal) <= flat * length(chord)) /* one or two places: a great circle */
    normal = cross(node[0], chord);
  if (length(normal) <= flat * (length(chord) + flat))
    normal = cross(node[0], fabs(node[0].x) < 0.5 ? (vector3){1, 0, 0} : (vector3){0, 1, 0});
  const double size = length(normal);
  return (vector3){normal.x / size, normal.y / size, normal.z / size};
}

typedef struct {
  double angle;
  int index;
} bearing;

static int by_angle(const void *a, const void *b)
{
  const double first = ((const bearing *)a)->angle, second = ((const bearing *)b)->angle;
  return (first > second) - (first < second);
}

/* The cells of nodes on one circle are lunes about its axis, each of twice its angle. */
static nfft_status weigh_lunes(double *w, const vector3 *node, int M, vector3 axis, arena *memory)
{
  bearing *order = TAKE(memory, M, bearing);
  if (!order)
    return REPORT(NFFT_ERROR_MEMORY, "no memory for M = %d nodes", M);
  const vector3 ahead = cross(axis, node[0]), outward = cross(ahead, axis);
  for (int j = 0; j < M; j++) {
    const double angle = atan2(dot(node[j], ahead), dot(node[j], outward));
    order[j] = (bearing){angle < -flat ? angle + 2 * PI : angle, j};
  }
  qsort(order, (size_t)M, sizeof *order, by_angle);
  for (int first = 0, end = 0; first < M; first = end) {
    while (end < M && order[end].angle - order[first].angle <= 2 * flat)
      end++;
    const double before = first > 0 ? order[first - 1].angle : order[M - 1].angle - 2 * PI;
    const double after = end < M ? order[end].angle : order[0].angle + 2 * PI;
    for (int i = first; i < end; i++)
      w[order[i].index] = (after - before) / (end - first);
  }
  return NFFT_OK;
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

/* A node that is no vertex of the hull repeats the nearest one, to within rounding. */
static void find_owners(qhT *qh, facetT *facet, int *owner, int *sharers)
{
  pointT *point, **pointp;
  FOREACHpoint_(facet->coplanarset)
  {
    realT distance;
    const int nearest = qh_pointid(qh, qh_nearvertex(qh, facet, point, &distance)->point);
    owner[qh_pointid(qh, point)] = nearest + 1;
    sharers[nearest]++;
  }
}

static nfft_status weigh_hull(double *w, vector3 *node, int M, arena *memory)
{
  int *owner = X(arena_zeros)(memory, M, sizeof *owner),
      *sharers = X(arena_zeros)(memory, M, sizeof *sharers);
  qhT *qh = TAKE(memory, 1, qhT);
  char *messages = NULL, options[] = "qhull Qt Qc Qi Q12 Pp";
  size_t message_length = 0;
  FILE *log = owner && sharers && qh ? open_memstream(&messages, &message_length) : NULL;
  if (!log)
    return REPORT(NFFT_ERROR_MEMORY, "no memory for M = %d nodes", M);
  qh_zero(qh, log);
  const int failure = qh_new_qhull(qh, 3, M, &node->x, False, options, NULL, log);
  if (!failure) {
    facetT *facet;
    for (int j = 0; j < M; j++)
      w[j] = 0;
    FORALLfacets
    {
      add_sides(qh, facet, w);
      find_owners(qh, facet, owner, sharers);
    }
    for (int j = 0; j < M; j++)
      w[j] /= 1 + sharers[j];
    for (int j = 0; j < M; j++)
      w[j] = owner[j] ? w[owner[j] - 1] : w[j];
  }
  int leaked_blocks, leaked_bytes;
  qh_freeqhull(qh, !qh_ALL);
  qh_memfreeshort(qh, &leaked_blocks, &leaked_bytes);
  (void)fclose(log);
  const nfft_status status =
      failure ? REPORT(NFFT_ERROR_ARGUMENT, "xi has no convex hull: %.160s", messages) : NFFT_OK;
  free(messages);
  return status;
}

static nfft_status weigh_sphere(double *w, const double *xi, int M, arena *memory)
{
  vector3 *node = TAKE(memory, M, vector3);
  if (!node)
    return REPORT(NFFT_ERROR_MEMORY, "no memory for M = %d nodes", M);
  for (NFFT_INT j = 0; j < M; j++) {
    if (!isfinite(xi[2 * j]) || !isfinite(xi[2 * j + 1]))
      return REPORT(NFFT_ERROR_ARGUMENT, "node %td of xi is not finite", j);
    const double phi = 2 * PI * remainder(xi[2 * j], 1),
                 theta = 2 * PI * remainder(xi[2 * j + 1], 1);
    node[j] = (vector3){sin(theta) * cos(phi), sin(theta) * sin(phi), cos(theta)};
  }
  const vector3 normal = likely_plane(node, M);
  for (int j = 0; j < M; j++)
    if (fabs(dot(minus(node[j], node[0]), normal)) > flat)
      return weigh_hull(w, node, M, memory);
  return weigh_lunes(w, node, M, normal, memory);
}

void nfft_voronoi_weights_S2(double *w, double *xi, int M)
{
  if (M <= 0)
    return;
  insist(w && xi ? NFFT_OK : REPORT(NFFT_ERROR_ARGUMENT, "w or xi is NULL"), __func__);
  arena memory = {0};
  const nfft_status status = weigh_sphere(w, xi, M, &memory);
  X(arena_free)(&memory);
  insist(status, __func__);
}
