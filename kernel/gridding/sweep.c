/* Gridding on two axes or more, without ever holding the oversampled grid.
 *
 * A sweep along axis 0 keeps only the planes under the current band of nodes, in
 * a ring. Each thread sweeps a piece, which is a range of bands. Interpolating,
 * it also finishes the few planes past its end. Spreading, it also visits the
 * nodes before its start, for its own planes alone. So a plane gets its terms in
 * one order wherever the cuts fall, and the bits do not depend on them. */
#include "gridding/planes.h"

#include "base/threads.h"

#include <string.h>

enum {
  MAX_SLOTS = MAX_BAND + MAX_WIDTH
};

typedef struct {
  const transform *job;
  const gridding *self;
  NFFT_INT pieces;
} sweep;

/* The first plane of a band. The last band may be thin. */
static NFFT_INT band_plane(const gridding *self, NFFT_INT band)
{
  return min_int(band << self->nodes.band_bits, self->design.points[0]);
}

static double work_before(const gridding *self, NFFT_INT band)
{
  return self->cost.node * (double)self->nodes.band_begin[band] +
         self->cost.plane * (double)band_plane(self, band);
}

/* The band at which a piece begins, so that all take about as long. */
static NFFT_INT first_band(const sweep *s, NFFT_INT piece)
{
  const gridding *self = s->self;
  const double share = work_before(self, self->nodes.bands) * (double)piece / (double)s->pieces;
  NFFT_INT low = 0, high = self->nodes.bands;
  while (low < high) {
    const NFFT_INT middle = (low + high) / 2;
    if (work_before(self, middle) + work_before(self, middle + 1) < 2 * share)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static const grid_worker *worker_of(const sweep *s, int worker)
{
  return ((const grid_space *)s->job->space)->worker + worker;
}

static cplx *ring_plane(const grid_patch *patch, NFFT_INT i)
{
  return patch->grid + patch->place[0][i >> patch->paired] / (NFFT_INT)sizeof(cplx);
}

/* The ring as the nodes of a band see it. Planes are numbered on past the ends of the axis. */
static grid_patch patch_at(const transform *job, cplx *ring, NFFT_INT plane, NFFT_INT *place)
{
  const gridding *self = gridding_of(job);
  const grid_design *g = &self->design;
  grid_patch patch = patch_for(job, ring);
  const NFFT_INT slots = band_depth(g->band_bits, g->axis[0].width, patch.paired);
  const NFFT_INT step = g->grid_stride[0] * (NFFT_INT)sizeof(cplx), size = slots * step;
  patch.place[0] = place;
  for (int t = 1; t < g->rank - 1; t++)
    patch.place[t] = self->place[t];
  place[0] = wrap(plane / (1 + patch.paired), slots) * step;
  for (NFFT_INT i = 1; i < slots; i++)
    place[i] = place[i - 1] + step < size ? place[i - 1] + step : 0;
  return patch;
}

/* The planes past a band's end that its nodes touch. */
static NFFT_INT overhang(const transform *job)
{
  const bool paired = has_paired_planes(job);
  return (NFFT_INT)(window_depth(gridding_of(job)->design.axis[0].width, paired) - 1) << paired;
}

/* Those past the axis's end, which are its first again. */
static NFFT_INT wrapped(const transform *job)
{
  return gridding_of(job)->design.planes ? 0 : overhang(job);
}

static void interpolate_piece(const void *context, NFFT_INT piece, int worker)
{
  const sweep *s = context;
  const gridding *self = s->self;
  const NFFT_INT n = self->design.points[0], past = overhang(s->job);
  const grid_worker *own = worker_of(s, worker);
  const NFFT_INT *begin = self->nodes.band_begin, end_band = first_band(s, piece + 1);
  NFFT_INT finished = 0, place[MAX_SLOTS];

  for (NFFT_INT band = first_band(s, piece); band < end_band; band++) {
    if (begin[band] == begin[band + 1])
      continue;
    const NFFT_INT first = band_plane(self, band);
    const NFFT_INT end = min_int(band_plane(self, band + 1) + past, n + wrapped(s->job));
    const grid_patch patch = patch_at(s->job, own->ring, first, place);
    for (NFFT_INT p = max_int(finished, first); p < end; p++)
      X(transform_plane)(s->job, worker, p % n, ring_plane(&patch, p - first));
    finished = end;
    X(visit_band)(s->job, worker, &patch, begin[band], begin[band + 1]);
  }
}

static void spread_piece(const void *context, NFFT_INT piece, int worker)
{
  const sweep *s = context;
  const gridding *self = s->self;
  const grid_design *g = &self->design;
  const NFFT_INT n = g->points[0], past = overhang(s->job);
  const grid_worker *own = worker_of(s, worker);
  const NFFT_INT own_first = band_plane(self, first_band(s, piece));
  const NFFT_INT own_end = band_plane(self, first_band(s, piece + 1));
  const NFFT_INT *begin = self->nodes.band_begin;
  NFFT_INT place[MAX_SLOTS] = {0}, touched = own_first;
  if (own_first == own_end)
    return;

  memset(own->ring, 0, (size_t)g->patch_length * sizeof(cplx));
  for (NFFT_INT cell = max_int(own_first - past, -wrapped(s->job)); cell < own_end;) {
    const NFFT_INT band = wrap(cell, n) >> self->nodes.band_bits, lap = cell - wrap(cell, n);
    const NFFT_INT first = lap + band_plane(self, band), end = lap + band_plane(self, band + 1);
    grid_patch patch = patch_at(s->job, own->ring, first, place);
    patch.first = (own_first - first) / (1 + patch.paired);
    patch.end = (own_end - first) / (1 + patch.paired);
    if (begin[band] < begin[band + 1]) {
      X(visit_band)(s->job, worker, &patch, begin[band], begin[band + 1]);
      touched = end + past;
    }
    for (NFFT_INT p = max_int(first, own_first); p < end; p++) {
      if (p < touched)
        X(transform_plane)(s->job, worker, p, ring_plane(&patch, p - first));
      else
        X(skip_plane)(s->job, p);
    }
    cell = end;
  }
}

void X(run_sweep)(const transform *job)
{
  const gridding *self = gridding_of(job);
  const NFFT_INT n = self->design.points[0], width = self->design.axis[0].width;
  /* More pieces than threads even out the load, if their overlap costs under 2 %. */
  const NFFT_INT each = n / (50 * width * job->threads);
  const sweep s = {job, self, job->threads == 1 ? 1 : job->threads * max_int(1, min_int(each, 4))};
  const bool has_coefficients = !job->grid_only && !self->design.planes;
  if (!job->adjoint && has_coefficients)
    X(transform_slab)(job);
  X(parallel_for)(job->threads, s.pieces, job->adjoint ? spread_piece : interpolate_piece, &s);
  if (job->adjoint && has_coefficients)
    X(transform_slab)(job);
}
