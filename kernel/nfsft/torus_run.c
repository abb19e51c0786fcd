/* Runs the fast method. The adjoint is the transpose of each step, between two conjugations. */
#include "base/threads.h"
#include "gridding/gridding.h"
#include "nfsft/torus.h"

#include <string.h>

/* What is summed. The eastward slope, i n / sin(theta) times a column, is a trigonometric
 * polynomial too, of the other parity. So the poles need no care. */
typedef enum {
  VALUES,
  SOUTHWARD,
  EASTWARD
} quantity;

typedef struct {
  const transform *job;
  const torus *self;
  quantity what;
  column_block slab; /* from the first column on */
} column_work;

static cplx plus(cplx a, real sign, cplx b)
{
  return (cplx){a.re + sign * b.re, a.im + sign * b.im};
}

static cplx times_i(real factor, cplx z)
{
  return (cplx){-factor * z.im, factor * z.re};
}

/* A block's rings follow one another. */
static void to_rings(const column_work *work, column c, torus_worker *own, cplx *restrict values)
{
  const torus *self = work->self;
  if (self->cascades) {
    X(load_column)(&self->h, work->job, c, own->chain.terms);
    X(run_cascade)(self->cascades + c.first, &own->cascade, false, self->h.N + 1 - c.first,
                   own->chain.terms, values);
    return;
  }
  X(open_chain)(&self->h, work->job, c, self->tolerance, &own->chain);
  self->kernels->evaluate(&own->chain.links, self->rings, own->chain.sums);
  const block_sums *s = own->chain.sums;
  for (const point_block *b = self->rings.block; b < self->rings.block + self->rings.blocks;
       b++, s++) {
    const NFFT_INT north = b->index[0], south = self->K - 1 - north;
    wide re = 0, im = 0;
    for (int i = 0; i < b->count; i++) {
      sum_at(s, i, b->x[i], &re, &im);
      values[north + i] = (cplx){(real)re, (real)im};
    }
    for (int i = 0, count = self->h.rotations ? 0 : b->count; i < count; i++) {
      sum_at(s, i, -b->x[i], &re, &im);
      values[south - i] = (cplx){(real)re, (real)im};
    }
  }
}

static void from_rings(const column_work *work, column c, torus_worker *own)
{
  const torus *self = work->self;
  if (self->cascades) {
    X(run_cascade)(self->cascades + c.first, &own->cascade, true, self->h.N + 1 - c.first,
                   own->chain.terms, own->values);
    X(store_column)(&self->h, work->job, c, own->chain.terms);
    return;
  }
  X(open_chain)(&self->h, work->job, c, self->tolerance, &own->chain);
  block_sums *s = own->chain.sums;
  for (const point_block *b = self->rings.block; b < self->rings.block + self->rings.blocks;
       b++, s++)
    for (int i = 0; i < BLOCK_POINTS; i++) {
      const cplx north = i < b->count ? own->values[b->index[i]] : (cplx){0, 0};
      const cplx south = i < b->count && !self->h.rotations ? own->values[self->K - 1 - b->index[i]]
                                                            : (cplx){0, 0};
      s->sum[0][i] = (wide)north.re + south.re, s->sum[1][i] = (wide)north.im + south.im;
      s->sum[2][i] = b->x[i] * ((wide)north.re - south.re),
      s->sum[3][i] = b->x[i] * ((wide)north.im - south.im);
    }
  self->kernels->project(&own->chain.links, self->rings, own->chain.sums);
  X(close_chain)(&self->h, work->job, c, &own->chain);
}

/* The columns from `index` on, one or two, into their lines of coefficients. */
static void expand_pair(const column_work *work, NFFT_INT index, NFFT_INT count, torus_worker *own,
                        cplx *lines)
{
  const torus *self = work->self;
  const NFFT_INT N = self->h.N, K = self->K;
  const bool odd_first = X(column_at)(&self->h, index).odd != (work->what == EASTWARD);
  const NFFT_INT stride = work->slab.line_stride;
  cplx *even = lines + odd_first * stride + N, *odd = lines + !odd_first * stride + N;
  cplx *restrict circle = own->circle, *spectrum = own->spectrum; /* first holds both columns */
  if (count == 1)
    memset(spectrum + !odd_first * K, 0, (size_t)K * sizeof(cplx));
  for (NFFT_INT i = 0; i < count; i++) {
    const column c = X(column_at)(&self->h, index + i);
    cplx *values = spectrum + (odd_first == (i == 0)) * K;
    to_rings(work, c, own, values);
    for (NFFT_INT l = 0; work->what == EASTWARD && l < K; l++)
      values[l] = times_i((real)c.frequency[0] * self->cosecant[l], values[l]);
  }
  for (NFFT_INT l = 0; l < K; l++) {
    circle[l] = plus(spectrum[l], 1, spectrum[K + l]);
    circle[2 * K - 1 - l] = plus(spectrum[l], -1, spectrum[K + l]);
  }
  X(line_run)(self->fft, circle, spectrum);
  const real scale = 1 / (real)(4 * K);
  for (NFFT_INT k = 0; k <= N; k++) {
    const cplx root = {scale * self->root[k].re, scale * self->root[k].im};
    const cplx up = multiply(spectrum[k], root),
               down = multiply(spectrum[k ? 2 * K - k : 0], conjugated(root));
    even[k] = even[-k] = plus(up, 1, down);
    odd[k] = plus(up, -1, down), odd[-k] = plus(down, -1, up);
  }
  for (NFFT_INT k = -N; work->what == SOUTHWARD && k <= N; k++)
    even[k] = times_i((real)k, even[k]), odd[k] = times_i((real)k, odd[k]);
}

static void contract_pair(const column_work *work, NFFT_INT index, NFFT_INT count,
                          torus_worker *own, cplx *lines)
{
  const torus *self = work->self;
  const NFFT_INT N = self->h.N, K = self->K, stride = work->slab.line_stride;
  const bool odd_first = X(column_at)(&self->h, index).odd;
  const cplx *even = lines + odd_first * stride + N, *odd = lines + !odd_first * stride + N;
  const real scale = 1 / (real)(4 * K);
  if (count == 1)
    memset(lines + stride, 0, (size_t)stride * sizeof *lines);
  memset(own->spectrum + N + 1, 0, (size_t)(2 * K - 2 * N - 1) * sizeof(cplx));
  for (NFFT_INT k = 0; k <= N; k++) {
    const cplx root = {scale * self->root[k].re, scale * self->root[k].im};
    const cplx sum = plus(even[k], 1, even[-k]), difference = plus(odd[k], -1, odd[-k]);
    own->spectrum[k] = multiply(plus(sum, 1, difference), root);
    own->spectrum[k ? 2 * K - k : 0] = multiply(plus(sum, -1, difference), conjugated(root));
  }
  X(line_run)(self->fft, own->spectrum, own->circle);
  for (NFFT_INT i = 0; i < count; i++) {
    const column c = X(column_at)(&self->h, index + i);
    for (NFFT_INT l = 0; l < K; l++)
      own->values[l] = plus(own->circle[l], c.odd ? -1 : 1, own->circle[2 * K - 1 - l]);
    from_rings(work, c, own);
  }
}

static void column_task(const void *context, NFFT_INT task, int worker)
{
  const column_work *work = context;
  const torus *self = work->self;
  torus_worker *own = ((const torus_space *)work->job->space)->worker + worker;
  const NFFT_INT first = first_column(&self->h, work->job) + task * BLOCK_COLUMNS;
  column_block block = work->slab;
  block.array += task * BLOCK_COLUMNS, block.lines = own->lines;
  block.columns = min_int(BLOCK_COLUMNS, columns_of(&self->h) - first);
  if (work->job->adjoint)
    self->copy->gather(&block);
  for (NFFT_INT i = 0; i < block.columns; i += 2)
    (work->job->adjoint ? contract_pair : expand_pair)(
        work, first + i, min_int(2, block.columns - i), own, own->lines + i * block.line_stride);
  if (!work->job->adjoint)
    self->copy->scatter(&block, false);
}

static void run_quantity(const transform *job, quantity what, cplx *f)
{
  const torus *self = (const torus *)job->how;
  const NFFT_INT first = first_column(&self->h, job);
  const transform inner = {.how = self->inner,
                           .space = ((const torus_space *)job->space)->inner,
                           .adjoint = job->adjoint,
                           .f = f,
                           .real_values = job->real_values,
                           .sorted_values = job->sorted_values,
                           .in_slab = true,
                           .node_seconds = job->node_seconds};
  column_work work = {job, self, what, gridding_slab(&inner)};
  work.slab.rows = 2 * self->h.N + 1, work.slab.line_stride = padded_row(work.slab.rows);
  if (first > 0 && !uses_half_spectrum(&inner)) {
    for (NFFT_INT row = 0; row < work.slab.rows; row++)
      memset(work.slab.array + row * work.slab.array_stride, 0, (size_t)first * sizeof(cplx));
    work.slab.array += first;
  }
  if (job->adjoint) {
    run_part(job, inner.how, inner.space, inner);
    X(clear_gaps)(&self->h, job);
  }
  X(parallel_for)((int)min_int(job->threads, self->workers),
                  ceil_div(columns_of(&self->h) - first, BLOCK_COLUMNS), column_task, &work);
  if (!job->adjoint)
    run_part(job, inner.how, inner.space, inner);
}

typedef struct {
  const cplx *slopes;
  cplx *gradient; /* from one of its two coordinates on */
} slope_copy;

static void copy_slopes(const void *context, NFFT_INT begin, NFFT_INT end)
{
  const slope_copy *copy = context;
  for (NFFT_INT j = begin; j < end; j++)
    copy->gradient[2 * j] = copy->slopes[j];
}

void X(run_torus)(const transform *job)
{
  cplx *slopes = ((const torus_space *)job->space)->slopes;
  run_quantity(job, VALUES, job->f);
  for (int t = 0; job->gradient && t < 2; t++) {
    run_quantity(job, t ? EASTWARD : SOUTHWARD, slopes);
    X(run_ranges)(job->threads, ((const torus *)job->how)->M, copy_slopes,
                  &(slope_copy){slopes, job->gradient + t});
  }
}
