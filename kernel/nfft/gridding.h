/* The fast method: divide by the window's transform, do an oversampled FFT, and
 * interpolate with the window (Keiner, Kunis and Potts, Using NFFT 3, appendix B).
 * The adjoint is the transpose of each step, backwards, between two conjugations. */
#ifndef NFFT_GRIDDING_H
#define NFFT_GRIDDING_H

#include "fft/split.h"
#include "nfft/design.h"
#include "nfft/method.h"
#include "spread/spread.h"

typedef struct {
  method base;
  grid_design design;
  design_cost cost;
  sorted_nodes nodes;
  const spread_kernels *kernels;
  pruned_axis fft[MAX_RANK];           /* axes of one length share a plan */
  split_fft split;                     /* one axis in several rows */
  const NFFT_INT *place[MAX_RANK - 1]; /* for grid_patch, from axis 1 on */
} gridding;

typedef struct {
  spread_space spreading;
  cplx *ring, *stage[MAX_RANK]; /* from stage 1 on */
} grid_worker;

typedef struct {
  cplx *shared;   /* the slab, or with one axis the grid */
  cplx **scratch; /* of the FFT, by worker */
  grid_worker *worker;
} grid_space;

/* NULL, or with a failed arena, if there is no memory. */
method *X(gridding_make)(const problem *p, const grid_design *g);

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

#endif
