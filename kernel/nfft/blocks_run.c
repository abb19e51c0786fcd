/* The transforms of blocks.h. */
#include "nfft/blocks.h"

#include "base/threads.h"
#include "plan/checks.h"

#include <string.h>

enum {
  BATCH = 64
};

/* One block, and one share of the nodes. */
typedef struct {
  const transform *job;
  const block_sum *self;
  const block_space *space;
  NFFT_INT block, first;
  NFFT_INT
  begin[MAX_COEFFICIENT_BITS]; /* of the block along each axis, from the lowest frequency */
  NFFT_INT stride[MAX_COEFFICIENT_BITS]; /* of the caller's array */
  NFFT_INT middle[MAX_COEFFICIENT_BITS]; /* like `begin`, by shifted axis */
  NFFT_INT corner;                       /* its place there, on the axes that are not gridded */
  const direct_sums *shifts;
} step;

static NFFT_INT place_on_axis(const problem *p, int t, NFFT_INT i)
{
  const NFFT_INT N = p->N[t];
  return p->order != NFFT_ORDER_FFT ? i : i < N / 2 ? i + N - N / 2 : i - N / 2;
}

static void seek_block(step *s)
{
  const problem *p = &s->self->whole;
  const block_design *b = &s->self->design;
  NFFT_INT rest = s->block, stride = 1;
  s->corner = 0;
  for (int t = p->rank - 1, shifted = b->shifted; t >= 0; t--) {
    const NFFT_INT count = ceil_div(modes_of(p, t), b->length[t]);
    s->begin[t] = rest % count * b->length[t], s->stride[t] = stride;
    if (is_shifted(p, b, t))
      s->middle[--shifted] = s->begin[t] + b->length[t] / 2;
    if (b->length[t] == 1)
      s->corner += place_on_axis(p, t, s->begin[t]) * stride;
    rest /= count, stride *= modes_of(p, t);
  }
}

/* Where a row of the block begins in the caller's array, or -1 if it lies outside. */
static NFFT_INT find_row(const step *s, NFFT_INT row)
{
  const problem *p = &s->self->whole;
  const block_design *b = &s->self->design;
  NFFT_INT place = s->corner;
  for (int i = b->gridded - 2; i >= 0; i--) {
    const int t = b->axis[i];
    const NFFT_INT index = s->begin[t] + row % b->length[t];
    if (index >= modes_of(p, t))
      return -1;
    place += place_on_axis(p, t, index) * s->stride[t], row /= b->length[t];
  }
  return place;
}

/* Takes the block from the caller's coefficients; or gives them its result, or adds that. */
static void copy_modes(const void *context, NFFT_INT begin, NFFT_INT end)
{
  const step *s = context;
  const problem *p = &s->self->whole;
  const int t = s->self->design.axis[s->self->design.gridded - 1];
  const NFFT_INT length = s->self->design.length[t], present = modes_of(p, t) - s->begin[t];
  const NFFT_INT stride = s->stride[t], first = s->begin[t];
  const bool mirrored = is_mirrored(p->basis), adjoint = s->job->adjoint, adds = s->first > 0;
  cplx *whole = s->job->f_hat, *block = s->space->f_hat;
  for (NFFT_INT row = begin / length; row * length < end; row++) {
    const NFFT_INT start = find_row(s, row), from = max_int(begin - row * length, 0);
    const NFFT_INT to = min_int(end - row * length, length);
    const NFFT_INT inside = start < 0 ? from : max_int(from, min_int(to, present));
    for (NFFT_INT i = from; i < inside; i++) {
      const NFFT_INT there = start + place_on_axis(p, t, first + i) * stride,
                     here = row * length + i;
      if (!adjoint)
        store_element(block, here, mirrored, load_element(whole, there, mirrored));
      else if (adds)
        add_row(whole + there, block + here, 1);
      else
        store_element(whole, there, mirrored, load_element(block, here, mirrored));
    }
    for (NFFT_INT i = inside; i < to && !adjoint; i++)
      store_element(block, row * length + i, mirrored, (cplx){0, 0});
  }
}

/* sum += term, or = for the first block. With `lost`, by Kahan's summation. */
static void add_terms(const step *s, real *restrict sum, real *restrict lost,
                      const real *restrict term, NFFT_INT count)
{
  if (s->block == 0) {
    memcpy(sum, term, (size_t)count * sizeof *sum);
    if (lost)
      memset(lost, 0, (size_t)count * sizeof *lost);
  } else if (lost) {
    for (NFFT_INT i = 0; i < count; i++) {
      const real owed = term[i] + lost[i], total = sum[i] + owed;
      lost[i] = owed - (total - sum[i]), sum[i] = total;
    }
  } else {
    for (NFFT_INT i = 0; i < count; i++)
      sum[i] += term[i];
  }
}

static void add_gradient(const step *s, NFFT_INT j, cplx factor)
{
  const problem *p = &s->self->whole;
  const NFFT_INT d = p->nodes.d;
  const cplx value = s->space->f[j];
  for (int t = 0; t < p->rank; t++) {
    const NFFT_INT middle = s->begin[t] + s->self->design.length[t] / 2 - p->N[t] / 2;
    const NFFT_INT place = d * j + p->coordinate[t];
    const real slope = (real)(-2 * (wide)PI_LONG * (wide)middle / p->nodes.period);
    const cplx own = s->space->gradient[place];
    const cplx term =
        multiply((cplx){own.re - slope * value.im, own.im + slope * value.re}, factor);
    add_terms(s, (real *)(s->job->gradient + d * s->first + place),
              s->space->lost ? s->space->lost + 2 * (p->nodes.M + place) : NULL,
              (const real *)&term, 2);
  }
}

/* Gives the gridding the caller's values over their factors, or adds its results times them. */
static void shift_values(const void *context, NFFT_INT begin, NFFT_INT end)
{
  const step *s = context;
  const transform *job = s->job;
  const bool mirrored = is_mirrored(s->self->whole.basis), real_values = job->real_values;
  const NFFT_INT parts = real_values ? 1 : 2;
  cplx factor[BATCH], term[BATCH] = {{0}}, *own = s->space->f;
  for (NFFT_INT first = begin; first < end; first += BATCH) {
    const NFFT_INT count = min_int(BATCH, end - first), given = s->first + first;
    if (s->shifts)
      SIMD_TABLE(direct_kernels, s->shifts->base.simd)
          ->factors(s->shifts, s->middle, first, count, factor);
    for (NFFT_INT j = 0; j < count && !s->shifts; j++)
      factor[j] = (cplx){1, 0};
    if (job->adjoint) {
      for (NFFT_INT j = 0; j < count; j++)
        store_element(
            own, first + j, mirrored,
            multiply(load_element(job->f, given + j, real_values), conjugated(factor[j])));
      continue;
    }
    for (NFFT_INT j = 0; j < count; j++)
      store_element(term, j, real_values,
                    multiply(load_element(own, first + j, mirrored), factor[j]));
    add_terms(s, (real *)job->f + parts * given,
              s->space->lost ? s->space->lost + parts * first : NULL, (const real *)term,
              parts * count);
    for (NFFT_INT j = 0; j < count && job->gradient; j++)
      add_gradient(s, first + j, factor[j]);
  }
}

static void run_step(step *s, block_parts parts, NFFT_INT count)
{
  const transform *job = s->job;
  const block_design *b = &s->self->design;
  const bool shifts = b->shifted || b->share;
  transform inner = *job;
  inner.f_hat = s->space->f_hat;
  if (shifts) {
    inner.f = s->space->f, inner.gradient = job->gradient ? s->space->gradient : NULL;
    inner.real_values = is_mirrored(s->self->whole.basis);
  }
  s->shifts = (const direct_sums *)parts.shifts;
  if (job->adjoint && shifts)
    X(run_ranges)(job->threads, count, shift_values, s);
  if (!job->adjoint && s->first == 0)
    X(run_ranges)(job->threads, b->size, copy_modes, s);
  run_part(job, parts.grid, s->space->grid, inner);
  if (job->adjoint)
    X(run_ranges)(job->threads, b->size, copy_modes, s);
  else if (shifts)
    X(run_ranges)(job->threads, count, shift_values, s);
}

void X(run_blocks)(const transform *job)
{
  step s = {.job = job, .self = (const block_sum *)job->how, .space = job->space};
  for (; s.block < s.self->design.blocks; s.block++) {
    seek_block(&s);
    run_step(&s, s.self->parts, s.self->whole.nodes.M);
  }
}

static bool run_vector(const transform *job)
{
  step s = {.job = job, .self = (const block_sum *)job->how, .space = job->space};
  const NFFT_INT M = s.self->whole.nodes.M, share = s.self->design.share;
  bool made = true;
  for (; s.block < s.self->design.blocks && made; s.block++) {
    seek_block(&s);
    for (s.first = 0; s.first < max_int(M, 1) && made; s.first += share) {
      block_parts parts;
      made = X(make_parts)(s.self, s.first, min_int(share, M - s.first), &parts);
      if (made)
        run_step(&s, parts, min_int(share, M - s.first));
      X(free_parts)(parts);
    }
  }
  return made;
}

nfft_status X(run_in_place)(const batch *b, double spare_bytes)
{
  (void)spare_bytes;
  const node_list *nodes = &((const block_sum *)b->first.how)->whole.nodes;
  if (X(first_bad_coordinate)(nodes) < nodes->d * nodes->M)
    return REPORT(NFFT_ERROR_STATE,
                  "x, which this plan reads in place, has changed since set_nodes");
  for (NFFT_INT vector = 0; vector < b->howmany; vector++) {
    const transform job = vector_of(b, vector);
    if (!run_vector(&job))
      return REPORT(NFFT_ERROR_MEMORY, "no memory to sort a share of the nodes");
  }
  return NFFT_OK;
}
