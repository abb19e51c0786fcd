#include "mri/segments.h"

#include "base/status.h"
#include "base/threads.h"

#include <string.h>

enum {
  MAX_CYCLES = 1000
};

typedef struct {
  wide middle, half;
} interval;

static interval range_of(const real *values, NFFT_INT count)
{
  wide low = count ? values[0] : 0, high = low;
  for (NFFT_INT i = 1; i < count; i++)
    low = values[i] < low ? values[i] : low, high = values[i] > high ? values[i] : high;
  return (interval){low / 2 + high / 2, high / 2 - low / 2};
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

typedef struct {
  const segments *by;
  const real *t, *field;
  NFFT_INT voxels;
  interval times, offsets;
} preparation;

static void prepare_samples(const void *context, NFFT_INT begin, NFFT_INT end)
{
  const preparation *job = context;
  for (NFFT_INT j = begin; j < end; j++) {
    wide sum = 0;
    job->by->time[j] = job->times.half > 0 ? (job->t[j] - job->times.middle) / job->times.half : 0;
    for (int l = 0; l < job->by->count; l++)
      sum += share_of(job->by, l, j);
    job->by->factor[j] = turned_by(job->offsets.middle * job->t[j], 1 / sum);
  }
}

static void prepare_voxels(const void *context, NFFT_INT begin, NFFT_INT end)
{
  const preparation *job = context;
  for (int l = 0; l < job->by->count; l++) {
    const wide t = job->times.middle + job->times.half * job->by->point[l];
    for (NFFT_INT k = begin; k < end; k++)
      job->by->phase[l * job->voxels + k] = turned_by((job->field[k] - job->offsets.middle) * t, 1);
  }
}

nfft_status X(make_segments)(segments *made, NFFT_INT M, const real *t, NFFT_INT voxels,
                             const real *field, double tolerance, int threads)
{
  const preparation job = {made, t, field, voxels, range_of(t, M), range_of(field, voxels)};
  const double cycles = (double)(4 * job.times.half * job.offsets.half), reach = PI / 2 * cycles;
  *made = (segments){.count = 1};
  if (!(cycles <= MAX_CYCLES))
    return REPORT(NFFT_ERROR_SIZE,
                  "the field spans %g and the times %g: %g cycles, beyond the limit of %d; are "
                  "they in hertz and seconds?",
                  (double)(2 * job.offsets.half), (double)(2 * job.times.half), cycles, MAX_CYCLES);
  /* The Chebyshev coefficients of exp(i c z) are 2 J_l(c), and aliasing doubles the rest. */
  while (made->count < reach || 4 * fabs(jn(made->count, reach)) > fmax(tolerance, REAL_EPSILON))
    made->count++;
  const int count = made->count;
  made->point = TAKE(&made->memory, count, wide), made->weight = TAKE(&made->memory, count, wide);
  made->time = TAKE(&made->memory, M, wide), made->factor = TAKE(&made->memory, M, cplx);
  made->phase = TAKE(&made->memory, count * voxels, cplx);
  if (made->memory.failed)
    return REPORT(NFFT_ERROR_MEMORY, "no memory for %d segments of %td voxels", count, voxels);
  for (int l = 0; l < count; l++) {
    const wide angle = (wide)PI_LONG * (2 * l + 1) / (2 * count);
    made->point[l] = WIDE(cos)(angle), made->weight[l] = (l % 2 ? -1 : 1) * WIDE(sin)(angle);
  }
  X(run_ranges)(threads, M, prepare_samples, &job);
  X(run_ranges)(threads, voxels, prepare_voxels, &job);
  return NFFT_OK;
}

/* One side of one segment. It weighs the input for the NFFT, or adds its weighted result. */
typedef struct {
  const segments *by;
  int l;
  NFFT_INT voxels;
  bool at_samples, adjoint;
  const cplx *from;
  cplx *to;
} weighing;

static void weigh(const void *context, NFFT_INT begin, NFFT_INT end)
{
  const weighing *job = context;
  const bool adds = job->at_samples != job->adjoint;
  for (NFFT_INT i = begin; i < end; i++) {
    cplx by = job->at_samples ? job->by->factor[i] : job->by->phase[job->l * job->voxels + i];
    const wide share = job->at_samples ? share_of(job->by, job->l, i) : 1;
    by = (cplx){(real)(by.re * share), (real)(by.im * (job->adjoint ? -share : share))};
    const cplx term = multiply(job->from[i], by);
    job->to[i] = adds ? (cplx){job->to[i].re + term.re, job->to[i].im + term.im} : term;
  }
}

nfft_status X(run_segments)(const segments *by, const plan_struct *plan, bool adjoint,
                            const cplx *in, cplx *out)
{
  const NFFT_INT voxels = plan->N_total, M = plan->M_total;
  const NFFT_INT inputs = adjoint ? M : voxels, outputs = adjoint ? voxels : M;
  const int threads = X(plan_threads)(plan->state);
  arena scratch = {0};
  cplx *before = TAKE(&scratch, inputs, cplx), *after = TAKE(&scratch, outputs, cplx);
  nfft_status status =
      scratch.failed ? REPORT(NFFT_ERROR_MEMORY, "no memory for a segment's vectors") : NFFT_OK;
  if (status >= 0 && outputs)
    memset(out, 0, (size_t)outputs * sizeof *out);
  for (int l = 0; l < by->count && status >= 0; l++) {
    X(run_ranges)(threads, inputs, weigh, &(weighing){by, l, voxels, adjoint, adjoint, in, before});
    status = X(execute_plan)(plan, 1, adjoint, adjoint ? after : before, adjoint ? before : after);
    if (status >= 0)
      X(run_ranges)(threads, outputs, weigh,
                    &(weighing){by, l, voxels, !adjoint, adjoint, after, out});
  }
  X(arena_free)(&scratch);
  return status;
}
