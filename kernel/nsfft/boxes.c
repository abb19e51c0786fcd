#include "nsfft/boxes.h"

#include "nfft/planner.h"
#include "nsfft/cross.h"

#include <string.h>

enum {
  MAX_LEVELS = MAX_LEVEL_2D / 2 + 2,
  MAX_BOXES = 3 * MAX_LEVELS + 1,
  MOST_MERGED = 4 /* levels in a box: each doubles its size, or in 3-D quadruples it */
};

/* The blocks of the levels from `level` up to `end` along an axis; or, where `end` is past the
 * cube's level, along all. */
typedef struct {
  int level, end, axis;
  NFFT_INT N[3], size;
  double least, wanted; /* bytes */
  method *how;
} box;

typedef struct {
  method base;
  cross shape;
  NFFT_INT M, largest;
  int count;
  box box[MAX_BOXES];
} box_sum;

typedef struct {
  cplx *f_hat, *f;
  void *space[MAX_BOXES];
} sum_space;

static bool is_central(cross c, const box *b)
{
  return b->end > cross_levels(c);
}

static box box_of(cross c, int level, int end, int axis)
{
  box b = {.level = level, .end = end, .axis = axis, .N = {1, 1, 1}, .size = 1};
  const int along = level < cross_levels(c) ? c.J - level + 2 : c.J / 2 + 1;
  for (int t = 0; t < c.d; t++) {
    b.N[t] = (NFFT_INT)1 << (t == axis || is_central(c, &b) ? along : end - 1);
    b.size *= b.N[t];
  }
  return b;
}

/* Its longest axis comes first, which keeps the planes small and gives threads many bands. */
static int axis_at(const box *b, int position)
{
  return position == 0 ? b->axis : position - (position <= b->axis);
}

static void copy_block(const box *b, const cross_block *block, cplx *f_hat, cplx *in_box,
                       bool adjoint)
{
  NFFT_INT step[3], size = 1;
  for (int position = 2; position >= 0; position--) {
    const int t = axis_at(b, position);
    step[t] = size, size *= b->N[t];
    in_box += (block->first[t] + b->N[t] / 2) * step[t];
  }
  const int u = axis_at(b, 0), v = axis_at(b, 1), w = axis_at(b, 2);
  for (NFFT_INT i = 0; i < block->count[u]; i++)
    for (NFFT_INT j = 0; j < block->count[v]; j++)
      for (NFFT_INT l = 0; l < block->count[w]; l++) {
        cplx *own = f_hat + block->start + i * block->stride[u] + j * block->stride[v] +
                    l * block->stride[w];
        cplx *boxed = in_box + i * step[u] + j * step[v] + l * step[w];
        *(adjoint ? own : boxed) = *(adjoint ? boxed : own);
      }
}

static void copy_box(const transform *job, cross c, const box *b, cplx *in_box)
{
  if (!job->adjoint)
    memset(in_box, 0, (size_t)b->size * sizeof *in_box);
  const int end = (int)min_int(2 * (NFFT_INT)c.d * b->end, cross_blocks(c));
  for (int index = 2 * c.d * b->level; index < end; index++) {
    const cross_block block = X(cross_block)(c, index);
    if (block.axis == b->axis || is_central(c, b))
      copy_block(b, &block, job->f_hat, in_box, job->adjoint);
  }
}

static void run(const transform *job)
{
  const box_sum *self = (const box_sum *)job->how;
  const sum_space *space = job->space;
  for (int i = 0; i < self->count; i++) {
    const box *b = self->box + i;
    const bool added = !job->adjoint && i > 0;
    if (!job->adjoint)
      copy_box(job, self->shape, b, space->f_hat);
    run_part(job, b->how, space->space[i],
             (transform){
                 .adjoint = job->adjoint, .f_hat = space->f_hat, .f = added ? space->f : job->f});
    if (job->adjoint)
      copy_box(job, self->shape, b, space->f_hat);
    for (NFFT_INT j = 0; added && j < self->M; j++)
      job->f[j].re += space->f[j].re, job->f[j].im += space->f[j].im;
  }
}

static void *make_space(const method *how, arena *memory)
{
  const box_sum *self = (const box_sum *)how;
  sum_space *space = TAKE(memory, 1, sum_space);
  if (!space)
    return NULL;
  space->f_hat = TAKE(memory, self->largest, cplx), space->f = TAKE(memory, self->M, cplx);
  for (int i = 0; i < self->count; i++) {
    const method *part = self->box[i].how;
    space->space[i] = part->make_space ? part->make_space(part, memory) : NULL;
  }
  return space;
}

static void release(method *how)
{
  box_sum *self = (box_sum *)how;
  for (int i = 0; i < self->count; i++)
    X(free_method)(self->box[i].how);
}

static problem problem_of(const problem *p, const box *b, double tolerance)
{
  problem part = *p;
  part.rank = 0, part.N_total = b->size, part.tolerance = tolerance;
  for (int position = 0; position < p->rank; position++) {
    const int t = axis_at(b, position);
    if (b->N[t] > 1)
      part.N[part.rank] = b->N[t], part.coordinate[part.rank++] = t;
  }
  return part;
}

/* The cheapest way to cover the levels from one on: where its first boxes end, and the cost. */
typedef struct {
  int end;
  estimate all;
} cover;

/* Level 0 never joins the cube, as that box would be the full grid. */
static void find_covers(const problem *p, cross c, bool least_memory, cover *best)
{
  const int cube = cross_levels(c);
  best[cube + 1] = (cover){0};
  for (int level = cube; level >= 0; level--) {
    best[level] = (cover){.all = {INFINITY, INFINITY}};
    for (int end = level + 1; end <= min_int(level + MOST_MERGED, cube + (level > 0)); end++) {
      const box b = box_of(c, level, end, 0);
      problem part = problem_of(p, &b, p->tolerance / 2);
      part.memory_limit = least_memory ? 0 : INFINITY;
      const estimate one = X(estimate_method)(&part), rest = best[end].all;
      const double boxes = is_central(c, &b) ? 1 : c.d;
      const double copies = 2 * (double)(b.size + p->nodes.M); /* nanoseconds */
      const estimate all = {rest.bytes + boxes * one.bytes + (double)b.size * sizeof(cplx),
                            rest.nanoseconds + boxes * (one.nanoseconds + copies)};
      if (least_memory ? all.bytes < best[level].all.bytes
                       : all.nanoseconds < best[level].all.nanoseconds)
        best[level] = (cover){end, all};
    }
  }
}

/* What the options read back is that of the boxes that do gridding. */
static void add_to_account(method *sum, const method *part)
{
  if (part->kind != NFFT_METHOD_DIRECT || !sum->kind)
    sum->kind = part->kind, sum->simd = part->simd, sum->window = part->window,
    sum->source = part->source;
  if (part->sigma > 0)
    sum->sigma = sum->sigma > 0 ? fmin(sum->sigma, part->sigma) : part->sigma;
  sum->width = fmax(sum->width, part->width), sum->density = fmax(sum->density, part->density);
  sum->workers = (int)max_int(sum->workers, part->workers);
  sum->nanoseconds += part->nanoseconds;
  sum->reserved_bytes += method_bytes(part);
}

static double adding_error(const box_sum *self)
{
  return REAL_EPSILON * sqrt(self->count / 8.0);
}

/* A box's error may lie wholly in its blocks, so it counts with the box's size. */
static double box_tolerance(const box_sum *self, const problem *p)
{
  double sizes = 0;
  for (const box *b = self->box; b < self->box + self->count; b++)
    sizes += (double)b->size / (double)p->N_total;
  return fmax(p->tolerance - adding_error(self), p->tolerance / 2) / sqrt(sizes);
}

typedef struct {
  double least, wanted;
} demand;

/* Lists the boxes of a cover. Neither they nor their demand depend on the memory limit. */
static nfft_status lay_out(box_sum *self, const problem *p, bool least_memory, demand *bytes)
{
  const cross c = self->shape;
  cover best[MAX_LEVELS + 1];
  find_covers(p, c, least_memory, best);
  self->count = 0, self->largest = 0;
  for (int level = 0; level <= cross_levels(c); level = best[level].end)
    for (int axis = 0; axis < (best[level].end > cross_levels(c) ? 1 : c.d); axis++) {
      self->box[self->count] = box_of(c, level, best[level].end, axis);
      self->largest = max_int(self->largest, self->box[self->count++].size);
    }
  const double own = (double)(sizeof(box_sum) + sizeof(sum_space) + 4 * (size_t)CACHE_LINE) +
                     (double)(self->M + self->largest) * sizeof(cplx);
  *bytes = (demand){own, own};
  for (box *b = self->box; b < self->box + self->count; b++) {
    problem part = problem_of(p, b, box_tolerance(self, p));
    part.memory_limit = INFINITY;
    const nfft_status status = X(least_bytes)(&part, &b->least);
    if (status < 0)
      return status;
    b->wanted = fmax(X(estimate_method)(&part).bytes, 1.01 * b->least);
    bytes->least += b->least, bytes->wanted += b->wanted;
  }
  return NFFT_OK;
}

/* Each box gets what it needs, and the same share of what more it wants. */
static nfft_status make_parts(box_sum *self, const problem *p, demand bytes)
{
  const double share = (p->memory_limit - bytes.least) / (bytes.wanted - bytes.least);
  double squares = 0;
  for (box *b = self->box; b < self->box + self->count; b++) {
    problem part = problem_of(p, b, box_tolerance(self, p));
    part.memory_limit = b->least + floor(share * (b->wanted - b->least));
    const nfft_status status = X(make_method)(&part, &b->how);
    if (status < 0)
      return status == NFFT_ERROR_MEMORY ? X(refuse_memory)(p, bytes.wanted, false) : status;
    add_to_account(&self->base, b->how);
    squares += b->how->error_bound * b->how->error_bound * (double)b->size / (double)p->N_total;
  }
  self->base.error_bound = self->M ? hypot(sqrt(squares), adding_error(self)) : 0;
  return NFFT_OK;
}

nfft_status X(make_boxes)(const problem *p, method **made)
{
  arena memory = {0};
  box_sum *self = TAKE(&memory, 1, box_sum);
  if (!self)
    return X(refuse_memory)(p, sizeof *self, false);
  *self = (box_sum){
      .base = {.make_space = make_space, .run = run, .release = release, .memory = memory},
      .shape = {p->rank, bits_for(p->N[0]) - 2},
      .M = p->nodes.M};
  demand bytes = {0};
  nfft_status status = lay_out(self, p, false, &bytes);
  const demand fastest = bytes;
  if (status >= 0 && bytes.wanted > p->memory_limit)
    status = lay_out(self, p, true, &bytes);
  if (status >= 0 && bytes.least > fastest.least) /* the covers go by estimates */
    status = lay_out(self, p, false, &bytes);
  if (status >= 0)
    status = bytes.least > p->memory_limit ? X(refuse_memory)(p, bytes.least, true)
                                           : make_parts(self, p, bytes);
  if (status < 0) {
    X(free_method)(&self->base);
    return status;
  }
  *made = &self->base;
  return NFFT_OK;
}
