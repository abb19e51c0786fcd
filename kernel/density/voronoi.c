/* The call for Voronoi weights: equal nodes become one site, and share its cell. */
#include "base/status.h"
#include "density/cells.h"
#include "density/sphere.h"

#include <stdlib.h>

typedef struct {
  double x[3];
  NFFT_INT index;
} numbered;

static int by_position(const void *first, const void *second)
{
  const double *a = ((const numbered *)first)->x, *b = ((const numbered *)second)->x;
  const int t = a[0] != b[0] ? 0 : a[1] != b[1] ? 1 : 2;
  return (a[t] > b[t]) - (a[t] < b[t]);
}

/* Qhull squares distances, so it mixes up the neighbours of nodes that crowd within some 1e-7. */
static double place_of(const sites *s, double x)
{
  const double steps = 1 << 20, place = s->d == 1 ? x : rint(x * steps) / steps;
  return s->domain == SOLVER_TORUS && place == 0.5 ? -0.5 : place;
}

/* Sorts the nodes, and makes a site for each place: its nodes' position if they are equal. */
static void find_sites(sites *s, NFFT_INT M, const double *x, NFFT_INT *site, arena *memory)
{
  numbered *node = X(arena_zeros)(memory, M, sizeof *node);
  if (!node)
    return;
  for (NFFT_INT i = 0; i < M * s->d; i++)
    node[i / s->d].x[i % s->d] = place_of(s, x[i]), node[i / s->d].index = i / s->d;
  qsort(node, (size_t)M, sizeof *node, by_position);
  for (NFFT_INT j = 0; j < M; j++) {
    const bool first = j == 0 || by_position(node + j - 1, node + j) != 0;
    s->count += first, site[node[j].index] = s->count - 1;
    for (int t = 0; t < s->d; t++) {
      double *own = s->x + s->d * (s->count - 1) + t;
      const double given = x[s->d * node[j].index + t];
      *own = first || *own == given ? given : node[j].x[t];
    }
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
  for (NFFT_INT i = 0; i < s->count; i++) {
    s->volume[i] = ((i + 1 < s->count ? x[i + 1] : after) - (i > 0 ? x[i - 1] : before)) / 2;
    s->leader[i] = i;
  }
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
  sites s = {domain,
             d,
             0,
             TAKE(memory, d * M, double),
             TAKE(memory, M, double),
             TAKE(memory, M, NFFT_INT)};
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
      d == 1 ? (measure_intervals(&s), NFFT_OK) : X(measure_cells)(&s, memory);
  if (status < 0 || memory->failed)
    return status;
  for (NFFT_INT j = 0; j < M; j++)
    sharers[s.leader[site[j]]]++;
  for (NFFT_INT j = 0; j < M; j++)
    w[j] = scale * s.volume[s.leader[site[j]]] / (double)sharers[s.leader[site[j]]];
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
    status = domain == SOLVER_SPHERE
                 ? X(weigh_sphere)(volume, (vector3 *)copy, M, (side_visitor){0}, &memory)
                 : weigh_flat(domain, d, M, copy, volume, &memory);
  for (NFFT_INT j = 0; volume && status >= 0 && !memory.failed && j < M; j++)
    w[j] = (real)volume[j];
  return X(finish_geometry)(status, &memory, M);
}
