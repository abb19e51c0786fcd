/* The call for Voronoi weights: equal nodes become one site, and share its cell. */
#include "base/status.h"
#include "density/cells.h"
#include "density/sphere.h"

#include <string.h>

typedef struct {
  solver_domain domain;
  int d;
  NFFT_INT count;
  double *x; /* distinct, and within [-1/2, 1/2]^d */
  double *volume;
  fence hull;
} sites;

/* Nodes that differ by rounding alone, as where spokes cross, should share a cell and not cut it.
 */
static double place_of(const sites *s, double x)
{
  const double steps = 1 << 20, place = s->d == 1 ? x : rint(x * steps) / steps;
  return s->domain == SOLVER_TORUS && place == 0.5 ? -0.5 : place;
}

/* Sorts the nodes, and makes a site for each place: the node nearest to it. The place itself would
 * lie off the nodes' line or shell, and tilt their long cells. */
static void find_sites(sites *s, NFFT_INT M, const double *x, NFFT_INT *site, arena *memory)
{
  numbered *node = X(arena_zeros)(memory, M, sizeof *node);
  if (!node)
    return;
  for (NFFT_INT i = 0; i < M * s->d; i++)
    node[i / s->d].x[i % s->d] = place_of(s, x[i]), node[i / s->d].index = i / s->d;
  X(sort_by_place)(node, M);
  double least = 0;
  for (NFFT_INT j = 0; j < M; j++) {
    const double *given = x + s->d * node[j].index;
    double off = 0;
    for (int t = 0; t < s->d; t++)
      off += fabs(remainder(given[t] - node[j].x[t], 1));
    const bool first = j == 0 || !same_place(node + j - 1, node + j);
    s->count += first, site[node[j].index] = s->count - 1;
    if (first || off < least)
      least = off, memcpy(s->x + s->d * (s->count - 1), given, (size_t)s->d * sizeof *given);
  }
}

static void measure_intervals(const sites *s)
{
  const double *x = s->x, first = x[0], last = x[s->count - 1];
  const double before = s->domain == SOLVER_TORUS ? last - 1
                        : s->domain == SOLVER_BOX ? -1 - first
                                                  : first;
  const double after = s->domain == SOLVER_TORUS ? first + 1
                       : s->domain == SOLVER_BOX ? 1 - last
                                                 : last;
  for (NFFT_INT i = 0; i < s->count; i++)
    s->volume[i] = ((i + 1 < s->count ? x[i + 1] : after) - (i > 0 ? x[i - 1] : before)) / 2;
}

static void measure_cell(const void *context, const outlook *view, polytope *cell, double *volume)
{
  const sites *s = context;
  /* On the torus, the box is the period about the site itself. */
  const vector3 middle = scaled(s->domain == SOLVER_TORUS ? 0 : -1, view->own);
  const vector3 half = {0.5, 0.5, s->d > 2 ? 0.5 : 0};
  X(begin_polytope)(cell, minus(middle, half), moved(middle, 1, half));
  X(cut_to_cell)(cell, view, s->domain == SOLVER_HULL ? &s->hull : NULL);
  *volume = X(polytope_volume)(cell);
}

static nfft_status measure_polytopes(sites *s, arena *memory)
{
  const nfft_status status =
      s->domain == SOLVER_HULL ? X(build_fence)(&s->hull, s->d, s->count, s->x, memory) : NFFT_OK;
  const cell_job job = {.d = s->d,
                        .torus = s->domain == SOLVER_TORUS,
                        .count = s->count,
                        .site = TAKE(memory, s->count, vector3),
                        .results = 1,
                        .result = s->volume,
                        .measure = measure_cell,
                        .context = s};
  if (status < 0 || !job.site)
    return status;
  for (NFFT_INT i = 0; i < s->count; i++)
    job.site[i] = point_in(s->d, s->x + s->d * i);
  return X(measure_cells)(&job, memory);
}

/* Centres and scales nodes of any units to fit the unit box, and gives the factor for volumes. */
static double fit_into_box(double *x, int d, NFFT_INT M)
{
  double centre[3] = {0}, radius = 0;
  for (int t = 0; t < d; t++) {
    double low = x[t], high = low;
    for (NFFT_INT j = 0; j < M; j++)
      low = fmin(low, x[d * j + t]), high = fmax(high, x[d * j + t]);
    centre[t] = low / 2 + high / 2, radius = fmax(radius, fmax(high - centre[t], centre[t] - low));
  }
  for (NFFT_INT i = 0; i < M * d; i++)
    x[i] = radius > 0 ? (x[i] - centre[i % d]) / radius / 2 : 0;
  return pow(2 * radius, d);
}

static nfft_status weigh_flat(solver_domain domain, int d, NFFT_INT M, double *x, double *w,
                              arena *memory)
{
  const double scale = domain == SOLVER_HULL ? fit_into_box(x, d, M) : 1;
  for (NFFT_INT i = 0; i < M * d; i++)
    if (fabs(x[i]) > 0.5)
      return REPORT(NFFT_ERROR_ARGUMENT, "x[%td] = %g lies outside the box, from -1/2 to 1/2", i,
                    x[i]);
  sites s = {.domain = domain,
             .d = d,
             .x = TAKE(memory, d * M, double),
             .volume = TAKE(memory, M, double)};
  NFFT_INT *site = TAKE(memory, M, NFFT_INT), *sharers = X(arena_zeros)(memory, M, sizeof *sharers);
  find_sites(&s, M, x, site, memory);
  if (memory->failed)
    return NFFT_OK;
  if (domain == SOLVER_HULL && s.count <= d)
    return REPORT(NFFT_ERROR_ARGUMENT,
                  "too few distinct nodes, %td, for a convex hull with a volume", s.count);
  if (!((real)scale > 0 && isfinite((real)scale)))
    return REPORT(NFFT_ERROR_ARGUMENT, "the volume of the nodes' extent is beyond this precision");
  const nfft_status status =
      d == 1 ? (measure_intervals(&s), NFFT_OK) : measure_polytopes(&s, memory);
  if (status < 0 || memory->failed)
    return status;
  for (NFFT_INT j = 0; j < M; j++)
    sharers[site[j]]++;
  for (NFFT_INT j = 0; j < M; j++)
    w[j] = scale * s.volume[site[j]] / (double)sharers[site[j]];
  return NFFT_OK;
}

nfft_status MODULE(solver, voronoi_weights)(solver_domain domain, int d, NFFT_INT M, const real *x,
                                            real *w)
{
  nfft_status status = X(check_points)(domain, d, 3, M, 0, x, w);
  if (status < 0 || M == 0)
    return status;
  arena memory = {0};
  double *copy = X(copy_points_of)(domain, d, M, x, &memory),
         *volume = X(arena_zeros)(&memory, M, sizeof *volume);
  if (copy && volume)
    status = domain == SOLVER_SPHERE ? X(weigh_sphere)((vector3 *)copy, M, volume, NULL, &memory)
                                     : weigh_flat(domain, d, M, copy, volume, &memory);
  for (NFFT_INT j = 0; volume && status >= 0 && !memory.failed && j < M; j++)
    w[j] = (real)volume[j];
  return X(finish_geometry)(status, &memory, M);
}
