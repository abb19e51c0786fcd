/* What pairs.c makes and pairs_run.c runs. */
#ifndef NNFFT_PAIR_SUM_H
#define NNFFT_PAIR_SUM_H

#include "nnfft/pairs.h"

typedef struct {
  double term, fixed, point[2]; /* nanoseconds: of direct sums, and through the stages */
} pair_costs;

typedef struct {
  method base;
  axes axes;
  cloud side[2]; /* with one gridded pair, without points: its phases are in the nodes' weights */
  method **stage[2]; /* by part, if gridded; the first owns the tables */
  const phase_kernels *kernels;
  phase_rule rule; /* of the forward transform */
  pair_costs costs;
  NFFT_INT grid_cells;
} pair_sum;

typedef struct {
  void *stage[2];
  cplx *grid, *values[2]; /* of one part */
} pair_space;

static inline bool is_one_pair(const cloud side[2])
{
  return side[FREQUENCIES].parts == 1 && side[NODES].parts == 1;
}

static inline double direct_time(const pair_costs *costs, const part *const pair[2])
{
  return costs->term * (double)(pair[FREQUENCIES]->count + 4) * (double)(pair[NODES]->count + 4);
}

static inline double gridded_time(const pair_costs *costs, const part *const pair[2])
{
  return costs->fixed + costs->point[FREQUENCIES] * (double)pair[FREQUENCIES]->count +
         costs->point[NODES] * (double)pair[NODES]->count;
}

/* Multiplies some values of one side by the forward transform's phases, or by their conjugates. */
void X(apply_phases)(const pair_sum *self, const part *const pair[2], int which,
                     const node_list *at, bool conjugate, cplx *values);

void X(run_pairs)(const transform *job);

#endif
