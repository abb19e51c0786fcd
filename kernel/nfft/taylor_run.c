/* The transforms of taylor.h. Only their FFTs are threaded. */
#include "nfft/taylor.h"

#include <string.h>

enum {
  BATCH = 128
};

typedef struct {
  const transform *job;
  const taylor *self;
  cplx *grid;
  int s[MAX_RANK], degree; /* the derivative at hand, and |s| */
} derivative;

/* product[j] *= base[j]^power, by squaring. Overwrites the bases. */
static void multiply_by_powers(wide *restrict product, wide *restrict base, int power,
                               NFFT_INT count)
{
  for (; power; power /= 2) {
    for (NFFT_INT j = 0; j < count && power % 2; j++)
      product[j] *= base[j];
    for (NFFT_INT j = 0; j < count && power > 1; j++)
      base[j] *= base[j];
  }
}

/* weight[j] = outer a^s / s! on axis t, for the frequencies from k on. */
static void weigh_modes(const derivative *d, int t, NFFT_INT k, NFFT_INT count, wide outer,
                        wide *weight)
{
  const wide step = (wide)PI_LONG / (wide)d->self->design.fft.n[t];
  wide a[BATCH], factorial = 1;
  for (int s = 2; s <= d->s[t]; s++)
    factorial *= s;
  for (int j = 0; j < count; j++)
    a[j] = ((wide)k + j) * step, weight[j] = outer / factorial;
  multiply_by_powers(weight, a, d->s[t], count);
}

/* Adds the weighted coefficients to the grid, from axis t on; or the other way round. */
// NOLINTNEXTLINE(misc-no-recursion): one level for each axis
static void visit_modes(const derivative *d, int t, NFFT_INT row, NFFT_INT grid_row, wide outer)
{
  const NFFT_INT N = d->self->N[t], n = d->self->design.fft.n[t];
  const bool last = t == d->self->design.fft.rank - 1, adjoint = d->job->adjoint;
  for (int side = 0; side < 2; side++) {
    const mode_run run = modes_on_side(N, d->self->order, side);
    for (NFFT_INT first = 0; first < run.count; first += BATCH) {
      const NFFT_INT count = min_int(BATCH, run.count - first);
      wide weight[BATCH];
      weigh_modes(d, t, run.k + first, count, outer, weight);
      NFFT_INT l = wrap(run.k + first, n);
      for (NFFT_INT j = 0; j < count; j++, l = l + 1 < n ? l + 1 : 0) {
        const NFFT_INT index = row * N + run.index + first + j;
        if (!last) {
          visit_modes(d, t + 1, index, grid_row * n + l, weight[j]);
          continue;
        }
        cplx *mode = d->job->f_hat + index, *point = d->grid + grid_row * n + l;
        const real w = (real)weight[j];
        if (adjoint)
          mode->re += w * point->re, mode->im -= w * point->im;
        else
          point->re += w * mode->re, point->im += w * mode->im;
      }
    }
  }
}

/* The weight of G_s at the left point, for t = 1/2 + z: (2t)^s (1-t)^m times the sum over
 * r < m - s of binomial(m - 1 + r, r) t^r. That of the right point is its mirror image. */
static void weigh_two_points(const derivative *d, const real *z, NFFT_INT count, int side,
                             wide *weight)
{
  const int m = d->self->design.terms;
  const wide mirror = side ? -1 : 1;
  wide t[BATCH], base[BATCH];
  for (NFFT_INT j = 0; j < count; j++)
    t[j] = (wide)0.5 + mirror * z[j], base[j] = (wide)0.5 - mirror * z[j], weight[j] = 1;
  for (int r = m - 1 - d->degree; r > 0; r--)
    for (NFFT_INT j = 0; j < count; j++)
      weight[j] = 1 + weight[j] * t[j] * ((wide)(m - 1 + r) / r);
  multiply_by_powers(weight, base, m, count);
  for (NFFT_INT j = 0; j < count; j++)
    base[j] = 2 * mirror * t[j];
  multiply_by_powers(weight, base, d->degree, count);
}

static void weigh_nodes(const derivative *d, NFFT_INT first, NFFT_INT count, wide *weight)
{
  for (NFFT_INT j = 0; j < count; j++)
    weight[j] = 1;
  for (int t = 0; t < d->self->design.fft.rank; t++) {
    wide base[BATCH];
    for (NFFT_INT j = 0; j < count; j++)
      base[j] = 2 * d->self->offset[t][first + j];
    multiply_by_powers(weight, base, d->s[t], count);
  }
}

/* sum += (-i)^quarters weight value */
ALWAYS_INLINE void add_turned(cplx *sum, int quarters, wide weight, cplx value)
{
  const real w = (real)(quarters & 2 ? -weight : weight);
  sum->re += w * (quarters & 1 ? value.im : value.re);
  sum->im += w * (quarters & 1 ? -value.re : value.im);
}

static void visit_nodes(const derivative *d, int side)
{
  const taylor *self = d->self;
  const transform *job = d->job;
  for (NFFT_INT first = 0; first < self->M; first += BATCH) {
    const NFFT_INT count = min_int(BATCH, self->M - first), *place = self->place + first;
    wide weight[BATCH];
    if (self->design.two_point)
      weigh_two_points(d, self->offset[0] + first, count, side, weight);
    else
      weigh_nodes(d, first, count, weight);
    for (NFFT_INT j = 0; j < count; j++) {
      cplx *point = d->grid + (side ? plain_next_place(&self->design.fft, place[j]) : place[j]);
      cplx value = load_element(job->f, first + j, job->real_values);
      if (job->adjoint) {
        add_turned(point, d->degree, weight[j], conjugated(value));
      } else {
        add_turned(&value, d->degree, weight[j], *point);
        store_element(job->f, first + j, job->real_values, value);
      }
    }
  }
}

static void add_derivative(const derivative *d)
{
  const transform *job = d->job;
  const taylor_design *design = &d->self->design;
  cplx *const *scratch = ((const taylor_space *)job->space)->scratch;
  memset(d->grid, 0, (size_t)design->fft.total * sizeof *d->grid);
  if (!job->adjoint) {
    visit_modes(d, 0, 0, 0, 1);
    X(plain_run)(&design->fft, d->grid, false, scratch, job->threads);
  }
  const double start = start_nodes(job, 0);
  for (int side = 0; side <= design->two_point; side++)
    visit_nodes(d, side);
  stop_nodes(job, 0, start);
  if (job->adjoint) {
    X(plain_run)(&design->fft, d->grid, true, scratch, job->threads);
    visit_modes(d, 0, 0, 0, 1);
  }
}

/* Every way to share out `left` among the axes from t on. */
// NOLINTNEXTLINE(misc-no-recursion): one level for each axis
static void add_derivatives(derivative *d, int t, int left)
{
  if (t == d->self->design.fft.rank - 1) {
    d->s[t] = left;
    add_derivative(d);
    return;
  }
  for (d->s[t] = 0; d->s[t] <= left; d->s[t]++)
    add_derivatives(d, t + 1, left - d->s[t]);
}

void X(run_taylor)(const transform *job)
{
  const taylor *self = (const taylor *)job->how;
  derivative d = {job, self, ((const taylor_space *)job->space)->grid, {0}, 0};
  if (job->adjoint)
    memset(job->f_hat, 0, (size_t)self->N_total * sizeof(cplx));
  else if (self->M > 0)
    memset(job->f, 0, (size_t)self->M * (job->real_values ? sizeof(real) : sizeof(cplx)));
  /* The many small terms come first, so that they are not rounded away one by one. */
  for (d.degree = self->design.terms - 1; d.degree >= 0; d.degree--)
    add_derivatives(&d, 0, d.degree);
}
