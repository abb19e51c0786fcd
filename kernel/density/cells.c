#include "density/cells.h"

#include "base/threads.h"
#include "density/hull.h"
#include "density/polytope.h"

#include <string.h>

enum {
  TASK_SITES = 256,
  BOX_WALLS = 6
};

/* Far enough to be no point's nearest in the domain. With them the points always span a volume. */
static const double guard_distance = 4;

/* The sites, then on the torus their copies within a margin, and then the guards. */
typedef struct {
  const sites *s;
  arena *memory;
  double margin;
  NFFT_INT points, guards;
  double *x;
  NFFT_INT *site;  /* of each point but the guards */
  int *vertex;     /* that stands for each point */
  NFFT_INT *first; /* of each vertex's neighbours, which may repeat */
  int *neighbour;
  NFFT_INT most_neighbours, hull_walls;
  wall *hull;
  vector3 centre; /* of a ball within the hull */
  double radius;
  polytope *room; /* by worker, as are the next two */
  NFFT_INT **doubtful;
  double *overreach;
} diagram;

static vector3 position(const double *x, int d, NFFT_INT i)
{
  return (vector3){x[d * i], x[d * i + 1], d > 2 ? x[d * i + 2] : 0};
}

/* Counts the points while g->x is NULL. */
static void list_points(diagram *g)
{
  const int d = g->s->d, shifts = g->s->domain != SOLVER_TORUS ? 1 : d == 2 ? 9 : 27;
  g->points = 0;
  for (int shift = 0; shift < shifts; shift++)
    for (NFFT_INT i = 0; i < g->s->count; i++) {
      double copy[3];
      bool near = true;
      for (int t = 0, rest = shift; t < d; t++, rest /= 3) {
        copy[t] = g->s->x[d * i + t] + (rest % 3 == 2 ? -1 : rest % 3);
        near &= shift == 0 || fabs(copy[t]) <= 0.5 + g->margin;
      }
      if (near && g->x)
        memcpy(g->x + d * g->points, copy, (size_t)d * sizeof *copy), g->site[g->points] = i;
      g->points += near;
    }
  g->guards = (NFFT_INT)1 << d;
  for (NFFT_INT i = 0; g->x && i < g->guards * d; i++)
    g->x[d * g->points + i] = i / d >> i % d & 1 ? guard_distance : -guard_distance;
}

static void list_neighbours(qhT *qh, const diagram *g, bool fill)
{
  facetT *facet;
  FORALLfacets
  {
    int id[4], count = 0;
    vertexT *vertex, **vertexp;
    FOREACHvertex_(facet->vertices)
    {
      const int point = qh_pointid(qh, vertex->point);
      if (point < g->points && count < 4)
        id[count++] = point;
    }
    for (int a = 0; a < count; a++)
      for (int b = 0; b < count; b++)
        if (a != b && fill)
          g->neighbour[--g->first[id[a]]] = id[b];
        else if (a != b)
          g->first[id[a]]++;
  }
}

static void read_delaunay(qhT *qh, void *context)
{
  diagram *g = context;
  for (int i = 0; i < g->points + g->guards; i++)
    g->vertex[i] = i;
  X(find_nearest_vertices)(qh, g->vertex);
  list_neighbours(qh, g, false);
  for (NFFT_INT i = 0; i < g->points; i++) {
    g->most_neighbours = max_int(g->most_neighbours, g->first[i]);
    g->first[i] += i ? g->first[i - 1] : 0;
  }
  g->first[g->points] = g->first[g->points - 1];
  g->neighbour = TAKE(g->memory, g->first[g->points], int);
  if (g->neighbour)
    list_neighbours(qh, g, true);
}

static void read_hull(qhT *qh, void *context)
{
  diagram *g = context;
  const int d = g->s->d;
  facetT *facet;
  g->hull = TAKE(g->memory, qh->num_facets, wall), g->radius = INFINITY;
  for (NFFT_INT i = 0; i < g->s->count; i++)
    g->centre = moved(g->centre, 1 / (double)g->s->count, position(g->s->x, d, i));
  FORALLfacets
  {
    const wall side = {position(facet->normal, d, 0), -facet->offset};
    g->radius = fmin(g->radius, side.offset - dot(side.normal, g->centre));
    if (g->hull)
      g->hull[g->hull_walls++] = side;
  }
}

static void add_bisectors(const diagram *g, int vertex, polytope *cell)
{
  const vector3 own = position(g->x, g->s->d, vertex);
  const int *begin = g->neighbour + g->first[vertex], *end = g->neighbour + g->first[vertex + 1];
  for (const int *other = begin; other < end; other++) {
    const int *earlier = begin;
    while (*earlier != *other)
      earlier++;
    const vector3 step = minus(position(g->x, g->s->d, *other), own);
    if (earlier == other)
      cell->wall[cell->walls++] = (wall){unit(step), length(step) / 2};
  }
}

/* On the torus, the box is the period about the site itself. */
static void add_box(const diagram *g, vector3 own, polytope *cell)
{
  for (int i = 0; i < BOX_WALLS; i++) {
    const double sign = i % 2 ? -1 : 1;
    const vector3 normal = {sign * (i / 2 == 0), sign * (i / 2 == 1), sign * (i / 2 == 2)};
    cell->wall[cell->walls++] =
        (wall){normal, g->s->domain == SOLVER_TORUS ? 0.5 : 0.5 - dot(normal, own)};
  }
}

/* Adds the hull's walls one by one, the one that cuts deepest first, while any cuts. */
static double clip_to_hull(const diagram *g, vector3 own, polytope *cell, double volume,
                           NFFT_INT *doubtful)
{
  double reach = 0;
  for (NFFT_INT k = 0; k < cell->corners; k++) {
    const vector3 corner = {cell->corner[k].x, cell->corner[k].y,
                            g->s->d > 2 ? cell->corner[k].z : 0};
    reach = fmax(reach, length(corner));
  }
  NFFT_INT count = 0;
  for (NFFT_INT i = 0; length(minus(own, g->centre)) + reach > g->radius && i < g->hull_walls; i++)
    if (g->hull[i].offset - dot(g->hull[i].normal, own) < reach)
      doubtful[count++] = i;
  while (count > 0) {
    double deepest = 0;
    NFFT_INT chosen = -1;
    for (NFFT_INT i = 0; i < count; i++) {
      const wall side = g->hull[doubtful[i]];
      double depth = -INFINITY;
      for (NFFT_INT k = 0; k < cell->corners; k++)
        depth =
            dot(side.normal, cell->corner[k]) > depth ? dot(side.normal, cell->corner[k]) : depth;
      depth -= side.offset - dot(side.normal, own);
      if (depth <= 0)
        doubtful[i--] = doubtful[--count];
      else if (depth > deepest)
        deepest = depth, chosen = i;
    }
    if (chosen < 0)
      break;
    const wall side = g->hull[doubtful[chosen]];
    cell->wall[cell->walls++] = (wall){side.normal, side.offset - dot(side.normal, own)};
    doubtful[chosen] = doubtful[--count];
    volume = X(polytope_volume)(cell);
  }
  return volume;
}

/* How far beyond the period a point could lie and still be nearer to a corner than the site is. */
static double overreach(const polytope *cell, vector3 own, int d)
{
  double most = 0;
  for (NFFT_INT k = 0; k < cell->corners; k++) {
    const vector3 step = {cell->corner[k].x, cell->corner[k].y, d > 2 ? cell->corner[k].z : 0};
    const vector3 corner = moved(own, 1, step);
    most =
        fmax(most, fmax(fmax(fabs(corner.x), fabs(corner.y)), fabs(corner.z)) + length(step) - 0.5);
  }
  return most;
}

static void measure_task(const void *context, NFFT_INT task, int worker)
{
  const diagram *g = context;
  polytope cell = g->room[worker];
  for (NFFT_INT i = task * TASK_SITES; i < min_int((task + 1) * TASK_SITES, g->s->count); i++) {
    const vector3 own = position(g->x, g->s->d, g->vertex[i]);
    cell.walls = 0;
    add_bisectors(g, g->vertex[i], &cell);
    add_box(g, own, &cell);
    g->s->volume[i] = X(polytope_volume)(&cell);
    if (g->s->domain == SOLVER_HULL)
      g->s->volume[i] = clip_to_hull(g, own, &cell, g->s->volume[i], g->doubtful[worker]);
    if (g->s->domain == SOLVER_TORUS)
      g->overreach[worker] = fmax(g->overreach[worker], overreach(&cell, own, g->s->d));
  }
}

static NFFT_INT leader_of(const sites *s, NFFT_INT i)
{
  while (s->leader[i] != i)
    i = s->leader[i];
  return i;
}

/* Across the period's end, a site may stand for another's copy. If Qhull has told the two apart at
 * the other end, the whole cell is the larger one. */
static void find_leaders(const diagram *g)
{
  const sites *s = g->s;
  for (NFFT_INT i = 0; i < s->count; i++)
    s->leader[i] = i;
  for (NFFT_INT i = 0; i < g->points; i++)
    if (i < s->count || g->vertex[i] < s->count)
      s->leader[leader_of(s, g->site[i])] = leader_of(s, g->site[g->vertex[i]]);
  for (NFFT_INT i = 0; i < s->count; i++) {
    s->leader[i] = leader_of(s, i);
    s->volume[s->leader[i]] = fmax(s->volume[s->leader[i]], s->volume[i]);
  }
}

/* Sets *enough unless the margin has proved too narrow. */
static nfft_status measure_with(diagram *g, bool *enough)
{
  const sites *s = g->s;
  arena *memory = g->memory;
  list_points(g);
  g->x = TAKE(memory, (g->points + g->guards) * s->d, double);
  g->site = TAKE(memory, g->points, NFFT_INT), g->vertex = TAKE(memory, g->points + g->guards, int);
  g->first = X(arena_zeros)(memory, g->points + 1, sizeof *g->first);
  if (memory->failed)
    return NFFT_OK;
  list_points(g);
  nfft_status status = s->domain == SOLVER_HULL
                           ? X(with_hull)("Q12 Pp", s->d, s->count, s->x, read_hull, g)
                           : NFFT_OK;
  if (status >= 0)
    status =
        X(with_hull)("d Qt Qbb Qc Qi Q12 Pp", s->d, g->points + g->guards, g->x, read_delaunay, g);
  const double ns_per_cell = 1e4;
  const int threads = X(threads_for)((int)X(get_num_threads)(), ns_per_cell * (double)s->count);
  g->room = TAKE(memory, threads, polytope), g->doubtful = TAKE(memory, threads, NFFT_INT *);
  g->overreach = X(arena_zeros)(memory, threads, sizeof(double));
  for (int i = 0; i < threads && !memory->failed; i++) {
    g->room[i] = X(polytope_room)(memory, g->most_neighbours + g->hull_walls + BOX_WALLS);
    g->doubtful[i] = TAKE(memory, g->hull_walls, NFFT_INT);
  }
  if (status < 0 || memory->failed)
    return status;
  X(parallel_for)(threads, ceil_div(s->count, TASK_SITES), measure_task, g);
  find_leaders(g);
  *enough = true;
  for (int i = 0; i < threads; i++)
    *enough &= g->overreach[i] <= g->margin || g->margin >= 1;
  return NFFT_OK;
}

nfft_status X(measure_cells)(const sites *s, arena *memory)
{
  nfft_status status = NFFT_OK;
  double margin = 4 * pow((double)s->count, -1.0 / s->d); /* some spacings of even nodes */
  for (bool enough = false; !enough && status >= 0 && !memory->failed;) {
    arena temporary = {0};
    diagram g = {.s = s, .memory = &temporary, .margin = margin};
    status = measure_with(&g, &enough);
    memory->failed |= temporary.failed;
    X(arena_free)(&temporary);
    margin *= 3;
  }
  return status;
}
