#include "gridding/lanes.h"

#include "base/threads.h"
#include "gridding/planes.h"

static const lane_kernels *kernels_of(const transform *job)
{
  return SIMD_TABLE(lane_kernels, gridding_of(job)->nodes.simd);
}

/* Arrays that lie `apart`. */
static lane_vectors vectors_from(const transform *job, cplx *first, NFFT_INT apart)
{
  lane_vectors all;
  for (NFFT_INT b = 0; b < BATCH_LANES; b++)
    all.vector[b] = first + (b < vectors_in(job) ? b * apart : 0);
  return all;
}

static void move_points(const transform *job, lane_vectors own, NFFT_INT count, cplx *lanes)
{
  if (job->adjoint)
    kernels_of(job)->unpack(lanes, &own, 0, count, true);
  else
    kernels_of(job)->pack(lanes, &own, 0, count, false);
}

void X(transform_lanes)(const transform *job, int worker, NFFT_INT l0, cplx *plane)
{
  const NFFT_INT length = gridding_of(job)->design.grid_stride[0];
  const lane_vectors own = vectors_from(job, space_of(job)->worker[worker].planes, length);
  if (job->adjoint)
    move_points(job, own, length, plane);
  for (NFFT_INT b = 0; b < vectors_in(job); b++)
    X(transform_plane)(vector_in(job, b), worker, l0, own.vector[b]);
  if (!job->adjoint)
    move_points(job, own, length, plane);
}

void X(move_lane_row)(const transform *job, NFFT_INT row, cplx *lanes)
{
  const grid_design *g = &gridding_of(job)->design;
  cplx *first = space_of(job)->shared + row * g->grid_stride[0];
  move_points(job, vectors_from(job, first, g->shared_length), g->grid_stride[0], lanes);
}

typedef struct {
  const transform *job;
  lane_vectors values;
  cplx *lanes;
} packing;

static void move_values(const void *context, NFFT_INT begin, NFFT_INT end)
{
  const packing *p = context;
  if (p->job->adjoint)
    kernels_of(p->job)->pack(p->lanes, &p->values, begin, end, true);
  else
    kernels_of(p->job)->unpack(p->lanes, &p->values, begin, end, false);
}

void X(run_lanes)(const batch *b)
{
  const grid_space *space = b->first.space;
  const gridding *self = gridding_of(&b->first);
  lane_space *lanes = space->lanes;
  lanes->count = b->howmany;
  for (NFFT_INT i = 0; i < b->howmany; i++) {
    lanes->space[i] = *space, lanes->space[i].lanes = NULL;
    lanes->space[i].shared += i * self->design.shared_length;
    lanes->vector[i] = vector_of(b, i), lanes->vector[i].space = lanes->space + i;
  }
  const NFFT_INT M = self->nodes.band_begin[self->nodes.bands], slopes = self->d * M;
  transform job = b->first;
  job.f = lanes->values, job.gradient = job.gradient ? job.f + M * BATCH_LANES : NULL;
  const packing values = {&job, vectors_from(&job, b->first.f, M), job.f};
  if (job.adjoint)
    X(run_ranges)(job.threads, M, move_values, &values);
  self->base.run(&job);
  if (!job.adjoint)
    X(run_ranges)(job.threads, M, move_values, &values);
  if (job.gradient)
    X(run_ranges)(job.threads, slopes, move_values,
                  &(packing){&job, vectors_from(&job, b->first.gradient, slopes), job.gradient});
}
