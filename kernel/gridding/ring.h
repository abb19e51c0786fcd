/* A ring of finished planes, as both schedules of a sweep see it. Planes are numbered on past the
 * ends of axis 0. */
#ifndef GRIDDING_RING_H
#define GRIDDING_RING_H

#include "gridding/planes.h"
#include "spread/boxes.h"

enum {
  MAX_DEPTH = MAX_BAND + MAX_WIDTH
};

/* It holds so many planes, or pairs of them. */
typedef struct {
  cplx *planes;
  NFFT_INT slots;
} ring;

/* The first plane of a band. The last band may be thin. */
static inline NFFT_INT band_plane(const gridding *self, NFFT_INT band)
{
  return min_int(band << self->nodes.band_bits, self->design.points[0]);
}

/* The planes past a band's end that its nodes touch. */
static inline NFFT_INT overhang(const transform *job)
{
  const bool paired = has_paired_planes(job);
  return (NFFT_INT)(window_depth(gridding_of(job)->design.axis[0].width, paired) - 1) << paired;
}

/* Those past the axis's end, which are its first again. */
static inline NFFT_INT wrapped(const transform *job)
{
  return gridding_of(job)->design.planes ? 0 : overhang(job);
}

/* In complex numbers. */
static inline NFFT_INT plane_length(const transform *job)
{
  return gridding_of(job)->design.grid_stride[0] * lanes_of(job);
}

static inline cplx *ring_plane(const transform *job, ring r, NFFT_INT plane)
{
  return r.planes + wrap(plane >> has_paired_planes(job), r.slots) * plane_length(job);
}

/* A band, on this side of the axis's start or on that: its planes are first, ..., end - 1. */
typedef struct {
  NFFT_INT index, first, end;
} placed_band;

static inline placed_band band_at(const gridding *self, NFFT_INT plane)
{
  const NFFT_INT cell = wrap(plane, self->design.points[0]), lap = plane - cell;
  const NFFT_INT band = cell >> self->nodes.band_bits;
  return (placed_band){band, lap + band_plane(self, band), lap + band_plane(self, band + 1)};
}

/* The ring as the nodes of a band see it, which spread onto planes from, ..., to - 1 alone. */
static inline grid_patch patch_at(const transform *job, ring r, placed_band band, NFFT_INT from,
                                  NFFT_INT to, NFFT_INT place[MAX_DEPTH])
{
  const gridding *self = gridding_of(job);
  const grid_design *g = &self->design;
  grid_patch patch = patch_for(job, r.planes);
  const NFFT_INT step = plane_length(job) * (NFFT_INT)sizeof(cplx), size = r.slots * step;
  patch.place[0] = place;
  for (int t = 1; t < g->rank - 1; t++)
    patch.place[t] = lanes_of(job) > 1 ? space_of(job)->lanes->rows : self->place[t];
  place[0] = wrap(band.first >> patch.paired, r.slots) * step;
  for (NFFT_INT i = 1; i < band_depth(g->band_bits, g->axis[0].width, patch.paired); i++)
    place[i] = place[i - 1] + step < size ? place[i - 1] + step : 0;
  patch.first = (from - band.first) >> patch.paired, patch.end = (to - band.first) >> patch.paired;
  return patch;
}

/* Spreads a portion onto a box that is all zero. */
static inline void fill_box(const transform *job, int worker, const grid_patch *patch, portion p,
                            cplx *box)
{
  NFFT_INT planes[MAX_DEPTH];
  const grid_patch own = X(box_patch)(&gridding_of(job)->nodes, patch, p, box, planes,
                                      space_of(job)->worker[worker].box_rows);
  X(visit_band)(job, worker, &own, p.begin, p.end);
}

/* The part of a sweep between the slab and the nodes, for a team. */
void X(sweep_together)(const transform *job);

#endif
