#include "mri/segments.h"

#include "base/status.h"
#include "base/threads.h"
#include "nfft/planner.h"
#include "spread/lanes.h"

#include <string.h>

enum {
  MAX_CYCLES = 1000
};

typedef struct {
  wide middle, half;
} interval;

typedef struct {
  int count;
  NFFT_INT M, voxels;
  interval times, offsets;
  wide middles;         /* the product of their middles, modulo 1 */
  double error;         /* of the interpolation and of rounding */
  wide *point, *weight; /* of each segment, for the barycentric formula */
  wide *time;           /* of each sample, from -1 to 1 */
  cplx *factor; /* of each sample: the mean field's phase, over that formula's denominator */
  cplx *phase;  /* of each segment and voxel; NULL if the memory limit has no room for it */
  real *field;  /* what it then comes from */
  bool grouped; /* the memory limit has room for the vectors of several segments */
} segments;

typedef struct {
  method base;
  method *inner;
  segments by; /* in node_memory */
} segmented;

typedef struct {
  cplx *f_hat, *f; /* of the segments that go together */
  void *inner, *in_lanes;
} segment_space;

static interval range_of(const real *values, NFFT_INT count)
{
  wide low = count ? values[0] : 0, high = low;
  for (NFFT_INT i = 1; i < count; i++)
    low = values[i] < low ? values[i] : low, high = values[i] > high ? values[i] : high;
  return (interval){low / 2 + high / 2, high / 2 - low / 2};
}

/* a b modulo 1, without the rounding of the product. */
static wide product_turns(wide a, wide b)
{
  const wide product = a * b, lost = WIDE(fma)(a, b, -product);
  return (product - WIDE(rint)(product)) + (lost - WIDE(rint)(lost));
}

static cplx turned_by(wide cycles, wide scale)
{
  const wide angle = (wide)(-2 * PI_LONG) * (cycles - WIDE(rint)(cycles));
  return (cplx){(real)(scale * WIDE(cos)(angle)), (real)(scale * WIDE(sin)(angle))};
}

/* Times the sample's factor, this is a Lagrange polynomial. On the point itself it is huge but
 * finite, and so outweighs the others. */
static wide share_of(const segments *by, int l, NFFT_INT j)
{
  const wide gap = by->time[j] - by->point[l];
  return by->weight[l] / (gap == 0 ? (wide)0x1p-80 : gap);
}

/* (field - its middle) times the segment's time. Only the product of the two spans is rounded. */
static cplx phase_of(const segments *by, int l, real field)
{
  return turned_by(product_turns(field, by->times.middle) - by->middles +
                       (field - by->offsets.middle) * (by->times.half * by->point[l]),
                   1);
}

typedef struct {
  const segments *by;
  const field_map *given;
} preparation;

static void prepare_samples(const void *context, NFFT_INT begin, NFFT_INT end)
{
  const segments *by = ((const preparation *)context)->by;
  const real *t = ((const preparation *)context)->given->t;
  for (NFFT_INT j = begin; j < end; j++) {
    wide sum = 0;
    by->time[j] = by->times.half > 0 ? (t[j] - by->times.middle) / by->times.half : 0;
    for (int l = 0; l < by->count; l++)
      sum += share_of(by, l, j);
    by->factor[j] = turned_by(product_turns(by->offsets.middle, t[j]), 1 / sum);
  }
}

static void prepare_voxels(const void *context, NFFT_INT begin, NFFT_INT end)
{
  const segments *by = ((const preparation *)context)->by;
  const real *field = ((const preparation *)context)->given->field;
  if (!by->phase)
    memcpy(by->field + begin, field + begin, (size_t)(end - begin) * sizeof *field);
  for (int l = 0; l < by->count && by->phase; l++)
    for (NFFT_INT k = begin; k < end; k++)
      by->phase[l * by->voxels + k] = phase_of(by, l, field[k]);
}

static nfft_status count_segments(segments *by, const problem *p)
{
  const field_map *given = p->extras;
  *by = (segments){.count = 1,
                   .M = p->nodes.M,
                   .voxels = p->N_total,
                   .times = range_of(given->t, p->nodes.M),
                   .offsets = range_of(given->field, p->N_total)};
  const double cycles = (double)(4 * by->times.half * by->offsets.half), reach = PI / 2 * cycles;
  if (!(cycles <= MAX_CYCLES))
    return REPORT(NFFT_ERROR_SIZE,
                  "the field spans %g and the times %g: %g cycles, beyond the limit of %d; are "
                  "they in hertz and seconds?",
                  (double)(2 * by->offsets.half), (double)(2 * by->times.half), cycles, MAX_CYCLES);
  const double largest = (double)((WIDE(fabs)(by->times.middle) + by->times.half) *
                                  (WIDE(fabs)(by->offsets.middle) + by->offsets.half));
  if (!(largest < DBL_MAX / 2))
    return REPORT(NFFT_ERROR_SIZE,
                  "the field times the times overflows; are they in hertz and seconds?");
  by->middles = product_turns(by->times.middle, by->offsets.middle);
  /* The Chebyshev coefficients of exp(i c z) are 2 J_l(c), and aliasing doubles the rest. */
  while (by->count < reach || 4 * fabs(jn(by->count, reach)) > fmax(p->tolerance / 3, REAL_EPSILON))
    by->count++;
  /* The phases err by an ulp of up to `reach`, and the sum over the segments by some of its own. */
  const double rounding =
      hypot(reach * ldexp(1, 1 - WIDE_DIGITS), REAL_EPSILON * sqrt(2 + by->count / 8.0));
  by->error = 4 * fabs(jn(by->count, reach)) + rounding;
  return NFFT_OK;
}

/* Fails the arena if there is no memory. */
static void prepare(segments *by, const problem *p, bool tabled, arena *memory)
{
  const int count = by->count;
  by->point = TAKE(memory, count, wide), by->weight = TAKE(memory, count, wide);
  by->time = TAKE(memory, by->M, wide), by->factor = TAKE(memory, by->M, cplx);
  by->phase = tabled ? TAKE(memory, count * by->voxels, cplx) : NULL;
  by->field = tabled ? NULL : TAKE(memory, by->voxels, real);
  if (memory->failed)
    return;
  for (int l = 0; l < count; l++) {
    const wide angle = (wide)PI_LONG * (2 * l + 1) / (2 * count);
    by->point[l] = WIDE(cos)(angle), by->weight[l] = (l % 2 ? -1 : 1) * WIDE(sin)(angle);
  }
  X(run_ranges)(p->threads, by->M, prepare_samples, &(preparation){by, p->extras});
  X(run_ranges)(p->threads, by->voxels, prepare_voxels, &(preparation){by, p->extras});
}

/* One side of some segments. It weighs the input for their NFFTs, or adds their weighted results.
 */
typedef struct {
  const segments *by;
  int first, count;
  bool at_samples, adjoint;
  const cplx *from;
  cplx *to;
} weighing;

static void weigh(const void *context, NFFT_INT begin, NFFT_INT end)
{
  const weighing *job = context;
  const bool adds = job->at_samples != job->adjoint;
  const NFFT_INT size = job->at_samples ? job->by->M : job->by->voxels;
  for (int l = job->first; l < job->first + job->count; l++) {
    const cplx *from = job->from + (adds ? (l - job->first) * size : 0);
    cplx *to = job->to + (adds ? 0 : (l - job->first) * size);
    for (NFFT_INT i = begin; i < end; i++) {
      cplx by = job->at_samples  ? job->by->factor[i]
                : job->by->phase ? job->by->phase[l * size + i]
                                 : phase_of(job->by, l, job->by->field[i]);
      const wide share = job->at_samples ? share_of(job->by, l, i) : 1;
      by = (cplx){(real)(by.re * share), (real)(by.im * (job->adjoint ? -share : share))};
      const cplx term = multiply(from[i], by);
      to[i] = adds ? (cplx){to[i].re + term.re, to[i].im + term.im} : term;
    }
  }
}

/* The first segments, which go across the lanes. */
static int segments_in_lanes(const segmented *self)
{
  return self->by.grouped ? (int)vectors_in_lanes(self->inner, &(transform){0}, self->by.count) : 0;
}

static void transform_segments(const transform *job, int count)
{
  const segmented *self = (const segmented *)job->how;
  const segment_space *space = job->space;
  transform inner = {.adjoint = job->adjoint, .f_hat = space->f_hat, .f = space->f};
  if (count == 1) {
    run_part(job, self->inner, space->inner, inner);
    return;
  }
  inner.how = self->inner, inner.space = space->in_lanes;
  inner.threads = (int)min_int(job->threads, self->inner->lanes.workers);
  self->inner->lanes.run(&(batch){inner, count, (size_t)self->by.voxels * sizeof(cplx),
                                  (size_t)self->by.M * sizeof(cplx), 0});
}

static void run(const transform *job)
{
  const segmented *self = (const segmented *)job->how;
  const segment_space *space = job->space;
  const segments *by = &self->by;
  const bool adjoint = job->adjoint;
  const NFFT_INT inputs = adjoint ? by->M : by->voxels, outputs = adjoint ? by->voxels : by->M;
  cplx *in = adjoint ? job->f : job->f_hat, *before = adjoint ? space->f : space->f_hat;
  cplx *out = adjoint ? job->f_hat : job->f, *after = adjoint ? space->f_hat : space->f;
  if (outputs)
    memset(out, 0, (size_t)outputs * sizeof *out);
  for (int l = 0, count = 0, in_lanes = segments_in_lanes(self); l < by->count; l += count) {
    count = l < in_lanes ? (int)min_int(in_lanes - l, self->inner->lanes.most) : 1;
    X(run_ranges)(job->threads, inputs, weigh,
                  &(weighing){by, l, count, adjoint, adjoint, in, before});
    transform_segments(job, count);
    X(run_ranges)(job->threads, outputs, weigh,
                  &(weighing){by, l, count, !adjoint, adjoint, after, out});
  }
}

static void *make_space(const method *how, arena *memory)
{
  const segmented *self = (const segmented *)how;
  const method *inner = self->inner;
  const bool in_lanes = self->by.grouped && inner->lanes.owner == inner;
  const int most = in_lanes ? inner->lanes.most : 1;
  segment_space *space = TAKE(memory, 1, segment_space);
  if (space)
    *space = (segment_space){TAKE(memory, most * self->by.voxels, cplx),
                             TAKE(memory, most * self->by.M, cplx),
                             inner->make_space ? inner->make_space(inner, memory) : NULL,
                             in_lanes ? inner->lanes.make_space(inner, memory) : NULL};
  return space;
}

static void release(method *how)
{
  X(free_method)(((segmented *)how)->inner);
}

/* The options read back as the NFFT's do. */
static void join(segmented *self, const problem *p, method *inner, segments by, arena tables)
{
  const arena memory = self->base.memory;
  *self = (segmented){*inner, inner, by};
  method *how = &self->base;
  how->make_space = make_space, how->run = run, how->release = release, how->prepare_real = NULL;
  how->write_order = NULL;
  how->memory = memory, how->node_memory = tables, how->reserved_bytes = method_bytes(inner);
  how->workers = p->threads, how->nanoseconds *= by.count;
  how->error_bound += by.M ? by.error : 0;
}

/* With the NFFT of the problem `rest`. */
static nfft_status make_around(const problem *p, const problem *rest, segments by, bool tabled,
                               method **made)
{
  segmented *old = (segmented *)*made;
  const bool same_spaces = old && old->by.M == by.M && old->by.grouped == by.grouped;
  method *inner = same_spaces ? old->inner : NULL;
  arena memory = {0}, tables = {0};
  segmented *self = TAKE(&memory, 1, segmented);
  prepare(&by, p, tabled, &tables);
  const nfft_status status =
      !self || tables.failed ? REPORT(NFFT_ERROR_MEMORY, "no memory for %d segments of %td voxels",
                                      by.count, by.voxels)
                             : X(make_method)(rest, &inner);
  if (status < 0) {
    X(arena_free)(&memory), X(arena_free)(&tables);
    return status;
  }
  if (old && inner == old->inner)
    X(arena_free)(&memory), X(arena_free)(&old->base.node_memory), self = old;
  else
    self->base.memory = memory;
  join(self, p, inner, by, tables);
  *made = &self->base;
  return status;
}

/* The interpolation and the NFFT get half of the tolerance each. The table of phases is kept if it
 * leaves the NFFT half of the memory, and all that it needs. With more to spare, the segments go
 * across the lanes. */
nfft_status X(make_segments)(const problem *p, method **made)
{
  if (p->method == NFFT_METHOD_IN_PLACE)
    return REPORT(NFFT_ERROR_ARGUMENT, "mri_inh has no method in place");
  segments by;
  nfft_status status = count_segments(&by, p);
  if (status < 0)
    return status;
  const double table = (double)by.count * (double)by.voxels * sizeof(cplx);
  const double bytes = 4096 + (double)(by.M + 2 * by.count) * (sizeof(wide) + 2 * sizeof(cplx)) +
                       (double)by.voxels * sizeof(cplx);
  const double untabled = bytes + (double)by.voxels * sizeof(real);
  problem rest = *p;
  rest.tolerance /= 2, rest.extras = NULL;
  if (untabled > p->memory_limit)
    return X(refuse_around)(p, untabled, &rest);
  double needed = 0;
  rest.needed = &needed;
  if (2 * table <= p->memory_limit - bytes) {
    const double group = (BATCH_LANES - 1) * (double)(by.M + by.voxels) * sizeof(cplx);
    by.grouped = by.count > 1 && 2 * table + 4 * group <= p->memory_limit - bytes;
    rest.memory_limit = p->memory_limit - (bytes + table + by.grouped * group);
    status = make_around(p, &rest, by, true, made);
    if (needed == 0)
      return status;
  }
  rest.memory_limit = p->memory_limit - untabled, needed = 0, by.grouped = false;
  status = make_around(p, &rest, by, false, made);
  return needed > 0 ? X(refuse_memory)(p, untabled + needed, true) : status;
}
