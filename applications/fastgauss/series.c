#include <complex.h>

#include "series.h"

#include "../fastsum/inner.h"
#include "../fastsum/tree.h"
#include "base/threads.h"

/* The two halves of the thesis's lemma 4.6; the first for any reach. */
static double periodisation_bound(double a, double reach, double period)
{
  const double gap = period - reach;
  return gap > 0 ? 2 * exp(-a * gap * gap) * (1 + 1 / (2 * a * period * gap)) : INFINITY;
}

static double truncation_bound(chirp sigma, double period, double N)
{
  const double modulus = hypot(sigma.a, sigma.b);
  const double rate = PI * PI * (sigma.a / modulus) / (modulus * period * period);
  return sqrt(PI / modulus) / period * exp(-rate * N * N / 4) * (1 + 2 / (N * rate));
}

double fastgauss_error_bound(double a, double b, double reach, double period, NFFT_INT N)
{
  return periodisation_bound(a, reach, period) +
         truncation_bound((chirp){a, b}, period, (double)(N - N % 2));
}

double design_series(gauss_series *series, chirp sigma, double error, const sum_request *request,
                     const double *x, const double *y)
{
  const int d = series->d = request->d;
  double sources[2 * MAX_RANK], targets[2 * MAX_RANK], modes = 1;
  point_box(d, x, sources), point_box(d, y, targets);
  for (NFFT_INT k = 1; k < request->L; k++)
    widen_box(d, x + k * d, sources);
  for (NFFT_INT j = 1; j < request->M; j++)
    widen_box(d, y + j * d, targets);

  const double each = error / (2 * d), too_many = 1e15;
  for (int t = 0; t < d; t++) {
    const double reach = series->reach[t] = widest_difference(d, sources, targets, t);
    double gap = sqrt(-log(each) / sigma.a), N = 2;
    while (periodisation_bound(sigma.a, reach, reach + gap) > each)
      gap *= 1.01;
    while (N < too_many && !(truncation_bound(sigma, reach + gap, N) <= each))
      N += 2 * ceil(N / 100);
    series->centre[t] = sources[t] + (sources[d + t] - sources[t]) / 2;
    series->period[t] = reach + gap, series->N[t] = (NFFT_INT)N;
    modes *= N;
  }
  return modes;
}

typedef struct {
  sum_method base;
  gauss_series series;
  chirp sigma;
  NFFT_INT modes;
  cplx *factor[MAX_RANK];
  nfft_plan *from, *to; /* may be one */
} series_method;

static double node_of(const gauss_series *series, const double *x, int t)
{
  return (x[t] - series->centre[t]) / series->period[t];
}

static inner_transform with_nodes(nfft_plan *plan, const gauss_series *series, arena *scratch,
                                  NFFT_INT count, const double *x)
{
  const int d = series->d;
  double *scaled = TAKE(scratch, count * d, double);
  for (NFFT_INT j = 0; scaled && j < count; j++)
    for (int t = 0; t < d; t++)
      scaled[j * d + t] = node_of(series, x + j * d, t);
  return (inner_transform){HANDLE(plan), count, scaled};
}

static void find_factors(const series_method *self, int t)
{
  const double complex s = self->sigma.a + self->sigma.b * (double complex)I;
  const double p = self->series.period[t];
  const double complex first = csqrt(PI / s) / p;
  const NFFT_INT N = self->series.N[t];
  cplx *middle = self->factor[t] + N / 2;
  for (NFFT_INT k = 0; k <= N / 2; k++) {
    const double complex w = first * cexp(-pow(PI * (double)k / p, 2) / s);
    middle[-k] = middle[2 * k < N ? k : -k] = (cplx){creal(w), cimag(w)};
  }
}

static nfft_status plan_series(series_method *self, double tolerance, const double *x,
                               const double *y)
{
  const gauss_series *series = &self->series;
  const sum_request *request = &self->base.request;
  const bool same = same_points(request, x, y);
  nfft_status status = nfft_create(&self->from, series->d, series->N, tolerance);
  self->to = self->from;
  if (status < 0 ||
      (!same && (status = nfft_create(&self->to, series->d, series->N, tolerance)) < 0))
    return status;
  self->modes = self->from->N_total;
  self->base.summary = (fastsum_summary){1, 1, (double)self->modes, 0, 0};
  for (int t = 0; t < series->d; t++)
    self->factor[t] = TAKE(&self->base.base.memory, series->N[t], cplx);

  arena scratch = {0};
  const inner_transform from = with_nodes(self->from, series, &scratch, request->L, x);
  const inner_transform to = same ? from : with_nodes(self->to, series, &scratch, request->M, y);
  status = scratch.failed || self->base.base.memory.failed
               ? NFFT_ERROR_MEMORY
               : give_nodes_to_pair(&self->base, from, to);
  X(arena_free)(&scratch);
  for (int t = 0; t < series->d && status >= 0; t++)
    find_factors(self, t);
  return status;
}

double error_of_series(const void *made, const double *x, const double *y)
{
  const series_method *self = made;
  const gauss_series *series = &self->series;
  cplx product = {1, 0};
  for (int t = 0; t < series->d; t++) {
    const double angle = 2 * PI * (node_of(series, y, t) - node_of(series, x, t));
    const cplx step = {cos(angle), sin(angle)}, *w = self->factor[t] + series->N[t] / 2;
    cplx turn = step, sum = *w;
    for (w--; w > self->factor[t]; w--, turn = multiply(turn, step))
      sum.re += 2 * turn.re * w->re, sum.im += 2 * turn.re * w->im;
    turn = multiply(turn, *w); /* the lowest frequency has no mirror image */
    product = multiply(product, (cplx){sum.re + turn.re, sum.im + turn.im});
  }
  const double s = squared_distance(series->d, x, y), modulus = exp(-self->sigma.a * s);
  return hypot(product.re - modulus * cos(self->sigma.b * s),
               product.im + modulus * sin(self->sigma.b * s));
}

static void release(method *how)
{
  const series_method *self = (const series_method *)how;
  if (self->to != self->from)
    nfft_destroy(self->to);
  nfft_destroy(self->from);
}

static void *make_space(const method *how, arena *memory)
{
  return TAKE(memory, ((const series_method *)how)->modes, cplx);
}

typedef struct {
  const series_method *self;
  cplx *modes;
} weighting;

static void weigh_modes(const void *context, NFFT_INT begin, NFFT_INT end)
{
  const weighting *job = context;
  const gauss_series *series = &job->self->series;
  const int last = series->d - 1;
  const NFFT_INT length = series->N[last];
  for (NFFT_INT row = begin / length; row * length < end; row++) {
    cplx across = {1, 0};
    NFFT_INT rest = row;
    for (int t = last - 1; t >= 0; rest /= series->N[t--])
      across = multiply(across, job->self->factor[t][rest % series->N[t]]);
    for (NFFT_INT i = max_int(begin, row * length); i < min_int(end, (row + 1) * length); i++)
      job->modes[i] =
          multiply(job->modes[i], multiply(across, job->self->factor[last][i - row * length]));
  }
}

static nfft_status run_batch(const batch *b, double spare_bytes)
{
  (void)spare_bytes;
  const series_method *self = (const series_method *)b->first.how;
  const sum_request *request = &self->base.request;
  const fftw_complex *alpha = (const fftw_complex *)b->first.f_hat;
  fftw_complex *modes = b->first.space, *f = (fftw_complex *)b->first.f;
  nfft_status status = NFFT_OK;
  for (NFFT_INT i = 0; i < b->howmany && status >= 0; i++) {
    if ((status = nfft_execute_adjoint(self->from, 1, alpha + i * request->L, modes)) < 0)
      break;
    X(run_ranges)(request->threads, self->modes, weigh_modes, &(weighting){self, b->first.space});
    status = nfft_execute(self->to, 1, b->first.space, f + i * request->M);
  }
  return status;
}

nfft_status make_series(const gauss_series *series, chirp sigma, double tolerance,
                        const sum_request *request, const double *x, const double *y, method **made)
{
  series_method *self = begin_sum_method(
      request, sizeof *self,
      (method){.make_space = make_space, .run_batch = run_batch, .release = release});
  if (!self)
    return NFFT_ERROR_MEMORY;
  self->series = *series, self->sigma = sigma;
  return deliver_sums(plan_series(self, tolerance, x, y), &self->base, made);
}
