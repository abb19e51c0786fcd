/* The sums as they stand: each column's recurrence at every node. */
#include "base/threads.h"
#include "nfsft/methods.h"

enum {
  BATCH = 16 /* blocks that share the set-up of a column */
};

typedef struct {
  method base;
  harmonics h;
  point_set points;
  const chain_kernels *kernels;
} direct_harmonics;

static point_set batch_at(const direct_harmonics *self, NFFT_INT group)
{
  return (point_set){self->points.block + group * BATCH,
                     min_int(BATCH, self->points.blocks - group * BATCH)};
}

static void sum_batch(const void *context, NFFT_INT group, int worker)
{
  const transform *job = context;
  const direct_harmonics *self = (const direct_harmonics *)job->how;
  chain_space *space = (chain_space *)job->space + worker;
  const point_set points = batch_at(self, group);
  wide f[BATCH][2][BLOCK_POINTS] = {{{0}}}, z[2][BLOCK_POINTS];
  for (NFFT_INT index = first_column(&self->h, job); index < columns_of(&self->h); index++) {
    const column c = X(column_at)(&self->h, index);
    X(open_chain)(&self->h, job, c, REAL_EPSILON, space);
    self->kernels->evaluate(&space->links, points, space->sums);
    for (NFFT_INT k = 0; k < points.blocks; k++) {
      self->kernels->turn(points.block + k, c, z);
      for (int i = 0; i < points.block[k].count; i++) {
        wide re, im;
        sum_at(space->sums + k, i, points.block[k].x[i], &re, &im);
        f[k][0][i] += re * z[0][i] - im * z[1][i], f[k][1][i] += re * z[1][i] + im * z[0][i];
      }
    }
  }
  for (NFFT_INT k = 0; k < points.blocks; k++)
    for (int i = 0; i < points.block[k].count; i++) {
      const NFFT_INT j = points.block[k].index[i];
      store_element(job->f, j, job->real_values, (cplx){(real)f[k][0][i], (real)f[k][1][i]});
      if (job->gradient) /* only at degree 0 */
        job->gradient[2 * j] = job->gradient[2 * j + 1] = (cplx){0, 0};
    }
}

static void weigh_block(const transform *job, const point_block *b, column c, block_sums *s)
{
  wide z[2][BLOCK_POINTS] = {{0}};
  ((const direct_harmonics *)job->how)->kernels->turn(b, c, z);
  for (int i = 0; i < BLOCK_POINTS; i++) {
    const cplx f =
        i < b->count ? load_element(job->f, b->index[i], job->real_values) : (cplx){0, 0};
    s->sum[0][i] = f.re * z[0][i] + f.im * z[1][i], s->sum[1][i] = f.re * z[1][i] - f.im * z[0][i];
    s->sum[2][i] = b->x[i] * s->sum[0][i], s->sum[3][i] = b->x[i] * s->sum[1][i];
  }
}

static void sum_column(const void *context, NFFT_INT task, int worker)
{
  const transform *job = context;
  const direct_harmonics *self = (const direct_harmonics *)job->how;
  chain_space *space = (chain_space *)job->space + worker;
  const column c = X(column_at)(&self->h, first_column(&self->h, job) + task);
  X(open_chain)(&self->h, job, c, REAL_EPSILON, space);
  for (NFFT_INT group = 0; group * BATCH < self->points.blocks; group++) {
    const point_set points = batch_at(self, group);
    for (NFFT_INT k = 0; k < points.blocks; k++)
      weigh_block(job, points.block + k, c, space->sums + k);
    self->kernels->project(&space->links, points, space->sums);
  }
  X(close_chain)(&self->h, job, c, space);
}

static void run(const transform *job)
{
  const direct_harmonics *self = (const direct_harmonics *)job->how;
  if (!job->adjoint) {
    X(parallel_for)(job->threads, ceil_div(self->points.blocks, BATCH), sum_batch, job);
    return;
  }
  X(clear_gaps)(&self->h, job);
  X(parallel_for)(job->threads, columns_of(&self->h) - first_column(&self->h, job), sum_column,
                  job);
}

static void *make_space(const method *how, arena *memory)
{
  const direct_harmonics *self = (const direct_harmonics *)how;
  chain_space *space = TAKE(memory, how->workers, chain_space);
  for (int i = 0; space && i < how->workers; i++)
    space[i] = X(chain_room)(&self->h, min_int(BATCH, self->points.blocks), memory);
  return space;
}

static double worker_bytes(const problem *p)
{
  return sizeof(chain_space) +
         X(chain_bytes)(p->extras, min_int(BATCH, p->nodes.M / BLOCK_POINTS + ORIGINS));
}

estimate X(estimate_direct_harmonics)(const problem *p)
{
  const harmonics *h = p->extras;
  const NFFT_INT M = p->nodes.M, blocks = M / BLOCK_POINTS + ORIGINS,
                 batches = ceil_div(blocks, BATCH);
  /* Unsorted nodes skip no polar region and stay scaled for longer, as timed at degrees 128 and
   * 512. */
  const double unsorted = 2;
  const double placing = 400 / expected_uses, turning = 3 * (double)columns_of(h);
  return (estimate){1024 + (double)blocks * sizeof(point_block) +
                        (double)(h->N + 1) * 2 * sizeof(wide) + worker_bytes(p),
                    unsorted * (double)batches *
                            X(chain_nanoseconds)(h, p->simd, blocks * BLOCK_POINTS / batches) +
                        (double)M * (placing + turning)};
}

nfft_status X(make_direct_harmonics)(const problem *p, double rounding, method **made)
{
  const estimate cost = X(estimate_direct_harmonics)(p);
  arena memory = {0};
  direct_harmonics *self =
      cost.bytes <= p->memory_limit ? TAKE(&memory, 1, direct_harmonics) : NULL;
  if (!self)
    return X(refuse_memory)(p, cost.bytes, !memory.failed);
  const double workers = fmin(p->threads, 1 + (p->memory_limit - cost.bytes) / worker_bytes(p));
  /* The adjoint adds up the nodes in wide numbers. */
  const double adding = ldexp(sqrt((double)p->nodes.M) / 16, 1 - WIDE_DIGITS);
  *self = (direct_harmonics){.base = {.make_space = make_space,
                                      .run = run,
                                      .memory = memory,
                                      .workers = X(threads_for)((int)workers, cost.nanoseconds),
                                      .nanoseconds = cost.nanoseconds,
                                      .kind = NFFT_METHOD_DIRECT,
                                      .simd = p->simd,
                                      .error_bound = p->nodes.M ? rounding + adding : 0},
                             .h = *(const harmonics *)p->extras,
                             .kernels = SIMD_TABLE(chain_kernels, p->simd)};
  X(harmonics_prepare)(&self->h, &self->base.memory);
  self->points = X(place_points)(&self->h, &p->nodes, 1, &self->base.memory);
  return X(deliver)(p, cost.bytes, &self->base, made);
}
