/* Gridding on two axes or more, without ever holding the oversampled grid.
 *
 * A sweep along axis 0 keeps only the planes under the current band of nodes, in
 * a ring. Each thread sweeps a share, which is a range of bands. Interpolating,
 * it also finishes the few planes past its end. Spreading, it also visits the
 * nodes before its start, for its own planes alone. So a plane gets its terms in
 * one order wherever the cuts fall, and the bits do not depend on them. Many
 * threads share one ring instead: see team.c. */
#include "gridding/ring.h"

#include "base/threads.h"

#include <string.h>

typedef struct {
  const transform *job;
  const gridding *self;
  NFFT_INT shares;
} sweep;

static double work_before(const gridding *self, NFFT_INT band)
{
  return self->cost.node * (double)self->nodes.band_begin[band] +
         self->cost.plane * (double)band_plane(self, band);
}

/* The band at which a share begins, so that all take about as long. */
static NFFT_INT first_band(const sweep *s, NFFT_INT share)
{
  const gridding *self = s->self;
  const double before = work_before(self, self->nodes.bands) * (double)share / (double)s->shares;
  NFFT_INT low = 0, high = self->nodes.bands;
  while (low < high) {
    const NFFT_INT middle = (low + high) / 2;
    if (work_before(self, middle) + work_before(self, middle + 1) < 2 * before)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static ring ring_of(const transform *job, int worker)
{
  const grid_design *g = &gridding_of(job)->design;
  return (ring){space_of(job)->worker[worker].ring,
                band_depth(g->band_bits, g->axis[0].width, has_paired_planes(job))};
}

static void interpolate_share(const void *context, NFFT_INT share, int worker)
{
  const sweep *s = context;
  const gridding *self = s->self;
  const NFFT_INT n = self->design.points[0], past = overhang(s->job);
  const ring own = ring_of(s->job, worker);
  const NFFT_INT *begin = self->nodes.band_begin, end_band = first_band(s, share + 1);
  NFFT_INT finished = 0, place[MAX_DEPTH];

  for (NFFT_INT i = first_band(s, share); i < end_band; i++) {
    if (begin[i] == begin[i + 1])
      continue;
    const placed_band band = {i, band_plane(self, i), band_plane(self, i + 1)};
    const NFFT_INT end = min_int(band.end + past, n + wrapped(s->job));
    for (NFFT_INT p = max_int(finished, band.first); p < end; p++)
      X(transform_plane)(s->job, worker, p % n, ring_plane(s->job, own, p));
    finished = end;
    const grid_patch patch = patch_at(s->job, own, band, 0, 0, place);
    X(visit_band)(s->job, worker, &patch, begin[i], begin[i + 1]);
  }
}

static void spread_band(const transform *job, int worker, const grid_patch *patch, NFFT_INT band)
{
  const gridding *self = gridding_of(job);
  const NFFT_INT most = has_boxes(&self->design, lanes_of(job)) ? self->design.portion_nodes : 0,
                 end = self->nodes.band_begin[band + 1];
  cplx *box = space_of(job)->worker[worker].box;
  portion p = {.end = self->nodes.band_begin[band]};
  if (!most)
    X(visit_band)(job, worker, patch, p.end, end);
  while (most && p.end < end) {
    p = X(portion_of)(&self->nodes, p.end, X(portion_end)(&self->nodes, band, p.end, most));
    fill_box(job, worker, patch, p, box);
    const double start = start_nodes(job, worker);
    X(add_box)(&self->nodes, patch, p, box, (box_part){0, MAX_DEPTH, 1, 0});
    stop_nodes(job, worker, start);
  }
}

static void spread_share(const void *context, NFFT_INT share, int worker)
{
  const sweep *s = context;
  const gridding *self = s->self;
  const NFFT_INT past = overhang(s->job);
  const ring own = ring_of(s->job, worker);
  const NFFT_INT own_first = band_plane(self, first_band(s, share));
  const NFFT_INT own_end = band_plane(self, first_band(s, share + 1));
  const NFFT_INT *begin = self->nodes.band_begin;
  NFFT_INT place[MAX_DEPTH] = {0}, touched = own_first;
  if (own_first == own_end)
    return;

  memset(own.planes, 0, (size_t)(own.slots * plane_length(s->job)) * sizeof(cplx));
  for (NFFT_INT cell = max_int(own_first - past, -wrapped(s->job)); cell < own_end;) {
    const placed_band band = band_at(self, cell);
    if (begin[band.index] < begin[band.index + 1]) {
      const grid_patch patch = patch_at(s->job, own, band, own_first, own_end, place);
      spread_band(s->job, worker, &patch, band.index);
      touched = band.end + past;
    }
    for (NFFT_INT p = max_int(band.first, own_first); p < band.end; p++) {
      if (p < touched)
        X(transform_plane)(s->job, worker, p, ring_plane(s->job, own, p));
      else
        X(skip_plane)(s->job, p);
    }
    cell = band.end;
  }
}

static void sweep_apart(const transform *job)
{
  const gridding *self = gridding_of(job);
  const NFFT_INT n = self->design.points[0], width = self->design.axis[0].width;
  /* More shares than threads even out the load, if their overlap costs under 2 %. */
  const NFFT_INT each = n / (50 * width * job->threads);
  const sweep s = {job, self, job->threads == 1 ? 1 : job->threads * max_int(1, min_int(each, 4))};
  X(parallel_for)(job->threads, s.shares, job->adjoint ? spread_share : interpolate_share, &s);
}

void X(run_sweep)(const transform *job)
{
  const bool has_coefficients = !job->grid_only && !gridding_of(job)->design.planes;
  if (!job->adjoint && has_coefficients)
    X(transform_slab)(job);
  (space_of(job)->schedule->stride ? X(sweep_together) : sweep_apart)(job);
  if (job->adjoint && has_coefficients)
    X(transform_slab)(job);
}
