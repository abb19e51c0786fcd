/* The fast method: divide by the window's transform, do an oversampled FFT, and
 * interpolate with the window (Keiner, Kunis and Potts, Using NFFT 3, appendix B).
 * The adjoint is the transpose of each step, backwards, between two conjugations. */
#ifndef GRIDDING_GRIDDING_H
#define GRIDDING_GRIDDING_H

#include "fft/cosine.h"
#include "gridding/space.h"

/* Real values need only the frequencies k >= 0 of the last axis, from the part of the
 * coefficients that is conjugate symmetric. That has k = N/2 too, on the other axes. The passes
 * use half of the complex ones' arrays. */
typedef struct {
  bool fits, ready;
  NFFT_INT columns[MAX_RANK];
  pruned_axis fft[MAX_RANK - 1];
  real_line row;
  arena memory;
} half_spectrum;

typedef struct {
  method base;
  grid_design design;
  design_cost cost;
  schedule single, in_lanes;
  sorted_nodes nodes;
  const spread_kernels *kernels;
  pruned_axis fft[MAX_RANK]; /* axes of one length share a plan */
  split_fft split;           /* one axis in several rows */
  half_spectrum half;
  cosine_axis cosine[MAX_RANK];
  const NFFT_INT *place[MAX_RANK - 1]; /* for grid_patch, from axis 1 on */
  nfft_effort effort;
  int d;
  bool reversed; /* the nodes are mirrored, for the exponent's sign */
} gridding;

/* With one work space for single vectors. The design and that space both count the slab. */
static inline double gridding_bytes(const gridding *self)
{
  return self->design.shared_bytes - (double)self->design.shared_length * sizeof(cplx) +
         self->single.bytes;
}

static inline const gridding *gridding_of(const transform *job)
{
  return (const gridding *)job->how;
}

static inline const grid_space *space_of(const transform *job)
{
  return job->space;
}

/* A job in lanes (lanes.h) stands for several vectors, and any other for itself. */
static inline int lanes_of(const transform *job)
{
  return space_of(job)->lanes ? BATCH_LANES : 1;
}

static inline NFFT_INT vectors_in(const transform *job)
{
  return space_of(job)->lanes ? space_of(job)->lanes->count : 1;
}

static inline const transform *vector_in(const transform *job, NFFT_INT i)
{
  return space_of(job)->lanes ? space_of(job)->lanes->vector + i : job;
}

static inline bool uses_half_spectrum(const transform *job)
{
  return job->real_values && !job->grid_only && gridding_of(job)->half.fits;
}

static inline bool has_real_grid(const transform *job)
{
  return uses_half_spectrum(job) || (job->real_values && job->grid_only) ||
         is_mirrored(gridding_of(job)->design.basis);
}

static inline bool has_paired_planes(const transform *job)
{
  const gridding *self = gridding_of(job);
  return has_real_grid(job) && self->design.may_pair && !(job->grid_only && self->reversed);
}

/* The reals in a point of this transform's rows. */
static inline int grid_parts(const transform *job)
{
  return has_real_grid(job) && !has_paired_planes(job) ? 1 : 2;
}

static inline grid_patch patch_for(const transform *job, cplx *grid)
{
  return (grid_patch){.grid = grid,
                      .parts = grid_parts(job) * lanes_of(job),
                      .paired = has_paired_planes(job),
                      .real_values = job->real_values,
                      .sorted_values = job->sorted_values};
}

/* Half a spectrum lies in the first half of the slab, whose other pages are then never touched. */
static inline NFFT_INT slab_stride(const transform *job)
{
  const gridding *self = gridding_of(job);
  return uses_half_spectrum(job) ? padded_row(self->half.columns[0]) : self->design.stage_stride[0];
}

static inline cplx *slab_plane(const transform *job, NFFT_INT l0)
{
  return space_of(job)->shared + l0 * slab_stride(job);
}

/* A transform `in_slab` has its coefficients here, on two axes or more: a row for each frequency of
 * axis 0, centred. With half a spectrum, the last axis has only k >= 0, and the values are the real
 * part of its sums. The adjoint leaves the conjugates of its results. */
static inline column_block gridding_slab(const transform *job)
{
  return (column_block){.array = space_of(job)->shared, .array_stride = slab_stride(job)};
}

/* NULL, or with a failed arena, if there is no memory. */
method *X(gridding_make)(const problem *p, const grid_design *g);

/* Another gridding that shares this one's tables, without nodes. It must not outlive it, and
 * runs in its work spaces. NULL if there is no memory. */
method *X(gridding_twin)(const method *how);

/* Whether `how`, which may be NULL, is a gridding of this design for as many nodes. */
bool X(gridding_serves)(const method *how, const problem *p, const grid_design *g);

/* Gives such a gridding the problem's nodes. False, with nothing changed, if there is no memory. */
bool X(gridding_set_nodes)(method *how, const problem *p, const grid_design *g);

/* Interpolates to, or spreads from, sorted nodes begin, ..., end - 1 of one band. */
void X(visit_band)(const transform *job, int worker, const grid_patch *patch, NFFT_INT begin,
                   NFFT_INT end);

/* The two schedules: for one axis, and for more. */
void X(run_rows)(const transform *job);
void X(run_sweep)(const transform *job);

/* Its `kind` does not tell, since methods that are built on gridding report that too. */
static inline bool is_gridding(const method *how)
{
  return how->run == X(run_rows) || how->run == X(run_sweep);
}

#endif
