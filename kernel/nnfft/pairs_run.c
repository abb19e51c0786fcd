/* Runs a sum over pairs. The adjoint has the two sides exchanged, and the phases conjugated. */
#include "base/pages.h"
#include "base/threads.h"
#include "nnfft/pair_sum.h"

#include <string.h>

enum {
  TASK_TERMS = 1 << 16,
  TASK_GROUP = 8 /* points in the widest vector */
};

void X(apply_phases)(const pair_sum *self, const part *const pair[2], int which,
                     const node_list *at, bool conjugate, cplx *values)
{
  wide centre[2][MAX_DIMENSION];
  phase_rule rule = self->rule;
  rule.conjugate ^= conjugate;
  for (int s = 0; s < 2; s++)
    X(centre_of)(&self->axes, s, pair[s], rule.d, centre[s]);
  self->kernels->turn(rule, at, which == NODES ? centre[NODES] : NULL, centre[!which], values);
}

/* One pair's work, from the values of side `from` to those of the other. */
typedef struct {
  const transform *job;
  const pair_sum *self;
  int from, index[2];
  const part *pair[2];
  cplx *values[2];
  bool gridded;
} pair_work;

static NFFT_INT points_per_task(const pair_work *work)
{
  return round_up(TASK_TERMS / (work->pair[work->from]->count + 1) + 1, TASK_GROUP);
}

static void sum_task(const void *context, NFFT_INT task, int worker)
{
  (void)worker;
  const pair_work *work = context;
  const pair_sum *self = work->self;
  const int from = work->from, to = !from;
  const NFFT_INT size = points_per_task(work), first = task * size;
  const node_list all = points_of(self->side + to, work->pair[to]);
  const node_list targets = some_nodes(all, first, min_int(size, all.M - first));
  const node_list sources = points_of(self->side + from, work->pair[from]);
  phase_rule rule = self->rule;
  rule.conjugate ^= work->job->adjoint;
  self->kernels->sum(rule, &targets, &sources, work->values[from], work->values[to] + first);
}

static void run_stage(const pair_work *work, int which)
{
  const pair_space *space = work->job->space;
  run_part(work->job, work->self->stage[which][work->index[which]], space->stage[which],
           (transform){.adjoint = which == work->from,
                       .f_hat = space->grid,
                       .f = work->values[which],
                       .sorted_values = which == NODES && work->job->sorted_values,
                       .grid_only = which == FREQUENCIES});
}

static void transform_pair(const pair_work *work)
{
  if (work->gridded) {
    run_stage(work, work->from);
    run_stage(work, !work->from);
    return;
  }
  const int threads =
      X(threads_for)(work->job->threads, direct_time(&work->self->costs, work->pair));
  const NFFT_INT tasks = ceil_div(work->pair[!work->from]->count, points_per_task(work));
  X(parallel_for)(threads, tasks, sum_task, work);
}

static cplx *callers_values(const transform *job, int which)
{
  return which == NODES ? job->f : job->f_hat;
}

static void turn_range(const pair_work *work, int which, NFFT_INT begin, NFFT_INT end)
{
  const cloud *c = work->self->side + which;
  const node_list at = some_nodes(points_of(c, work->pair[which]), begin, end - begin);
  if (work->gridded)
    X(apply_phases)(work->self, work->pair, which, &at, work->job->adjoint,
                    work->values[which] + begin);
}

static void gather_range(const void *context, NFFT_INT begin, NFFT_INT end)
{
  const pair_work *work = context;
  const int from = work->from;
  const NFFT_INT *index = work->self->side[from].index + work->pair[from]->begin;
  const cplx *in = callers_values(work->job, from);
  for (NFFT_INT i = begin; i < end; i++)
    work->values[from][i] = in[index[i]];
  turn_range(work, from, begin, end);
}

static void add_range(const void *context, NFFT_INT begin, NFFT_INT end)
{
  const pair_work *work = context;
  const int to = !work->from;
  const NFFT_INT *index = work->self->side[to].index + work->pair[to]->begin;
  cplx *out = callers_values(work->job, to);
  turn_range(work, to, begin, end);
  for (NFFT_INT i = begin; i < end; i++)
    out[index[i]].re += work->values[to][i].re, out[index[i]].im += work->values[to][i].im;
}

void X(run_pairs)(const transform *job)
{
  const pair_sum *self = (const pair_sum *)job->how;
  const pair_space *space = job->space;
  const int from = job->adjoint ? NODES : FREQUENCIES, to = !from;
  pair_work work = {job,
                    self,
                    from,
                    {0, 0},
                    {self->side[FREQUENCIES].part, self->side[NODES].part},
                    {job->f_hat, job->f},
                    self->base.kind == NFFT_METHOD_GRIDDING};
  if (is_one_pair(self->side)) {
    transform_pair(&work);
    return;
  }
  X(clear)(callers_values(job, to), (size_t)self->side[to].size * sizeof(cplx), job->threads);
  memcpy(work.values, space->values, sizeof work.values);
  for (work.index[to] = 0; work.index[to] < self->side[to].parts; work.index[to]++)
    for (work.index[from] = 0; work.index[from] < self->side[from].parts; work.index[from]++) {
      for (int s = 0; s < 2; s++)
        work.pair[s] = self->side[s].part + work.index[s];
      work.gridded = gridded_time(&self->costs, work.pair) < direct_time(&self->costs, work.pair);
      X(run_ranges)(job->threads, work.pair[from]->count, gather_range, &work);
      transform_pair(&work);
      X(run_ranges)(job->threads, work.pair[to]->count, add_range, &work);
    }
}
