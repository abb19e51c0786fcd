#include "route.h"

#include "../fastsum/inner.h"
#include "../fastsum/typical.h"

#include <string.h>

typedef struct {
  sum_method base;
  NFFT_INT N;
  double *w;
  nfsft_plan *from, *to; /* may be one */
} by_harmonics;

static double squared_chord(const double *x, const double *y)
{
  const double down = sin((y[0] - x[0]) / 2), across = sin((y[1] - x[1]) / 2);
  return 4 * (down * down + sin(x[0]) * sin(y[0]) * across * across);
}

static double value_between(const void *kernel, const double *x, const double *y)
{
  return zonal_value(kernel, squared_chord(x, y));
}

static double difference_between(const void *two_kernels, const double *x, const double *y)
{
  const zonal *kernel = two_kernels;
  const double s = squared_chord(x, y);
  return zonal_value(kernel, s) - zonal_value(kernel + 1, s);
}

/* The highest degree that is faster than sums in space. Nanoseconds are roughly those of
 * tests/bench/sphere and tests/bench/sums, on one core. */
static NFFT_INT affordable_degree(const zonal *kernel, const sum_request *request)
{
  const double points = (double)(request->L + request->M);
  const double pairs = (double)request->L * (double)request->M;
  double other = kernel->kind == LOCALLY_SUPPORTED ? 1e3 * points + 30 * pairs * (1 - kernel->h) / 2
                                                   : fmin(3e3 * points, 200 * points + 2 * pairs);
  if (request->method == NFFT_METHOD_GRIDDING)
    other += 1e9;
  const double N = fmin(cbrt(other / 0.3), sqrt(other / 600));
  return (NFFT_INT)fmin(N, MAX_ZONAL_DEGREE);
}

static double term_bound(const double *w, NFFT_INT k)
{
  return (2 * (double)k + 1) / (4 * PI) * fabs(w[k]);
}

/* The least degree whose remainder is within the error at every angle, from w up to 4 times the
 * highest; or one more than that. The rest is taken to fall from octave to octave as the last two.
 */
static NFFT_INT degree_for(const double *w, NFFT_INT highest, double error)
{
  double octave[2] = {0};
  for (NFFT_INT k = highest + 1; k <= 4 * highest; k++)
    octave[k > 2 * highest] += term_bound(w, k);
  if (octave[1] > 0 && !(octave[1] < octave[0]))
    return highest + 1;
  double rest = octave[1] > 0 ? octave[0] / (1 - octave[1] / octave[0]) : octave[0];
  NFFT_INT N = highest + 1;
  while (N > 0 && rest <= error)
    rest += term_bound(w, --N);
  return N;
}

static nfft_status create_transform(const by_harmonics *self, nfsft_plan **plan, double tolerance)
{
  const nfft_status status = nfsft_create(plan, self->N, tolerance);
  return status < 0 ? status
                    : nfsft_set_option(*plan, NFFT_OPTION_METHOD, self->base.request.method);
}

static void release(method *how)
{
  const by_harmonics *self = (const by_harmonics *)how;
  if (self->to != self->from)
    nfsft_destroy(self->to);
  nfsft_destroy(self->from);
}

static void *make_space(const method *how, arena *memory)
{
  return TAKE(memory, (NFFT_INT)((const sum_method *)how)->summary.modes, cplx);
}

static nfft_status sum_by_harmonics(const by_harmonics *self, bool real_values, const double *alpha,
                                    cplx *modes, double *f)
{
  fftw_complex *f_hat = (fftw_complex *)modes;
  const nfft_status status =
      real_values ? nfsft_execute_adjoint_real(self->from, 1, alpha, f_hat)
                  : nfsft_execute_adjoint(self->from, 1, (const fftw_complex *)alpha, f_hat);
  if (status < 0)
    return status;
  for (NFFT_INT k = 0; k <= self->N; k++)
    for (NFFT_INT i = k * k; i < (k + 1) * (k + 1); i++)
      modes[i].re *= self->w[k], modes[i].im *= self->w[k];
  return real_values ? nfsft_execute_real(self->to, 1, (const fftw_complex *)modes, f)
                     : nfsft_execute(self->to, 1, (const fftw_complex *)modes, (fftw_complex *)f);
}

static nfft_status run_batch(const batch *b, double spare_bytes)
{
  (void)spare_bytes;
  const by_harmonics *self = (const by_harmonics *)b->first.how;
  const transform *job = &b->first;
  const NFFT_INT width = job->real_values ? 1 : 2, L = self->base.request.L * width,
                 M = self->base.request.M * width;
  nfft_status status = NFFT_OK;
  for (NFFT_INT i = 0; i < b->howmany && status >= 0; i++)
    status = sum_by_harmonics(self, job->real_values, L ? (const double *)job->f_hat + i * L : NULL,
                              job->space, M ? (double *)job->f + i * M : NULL);
  return status;
}

static nfft_status make_to_degree(NFFT_INT N, const double *w, double tolerance,
                                  const sum_request *request, const double *x, const double *y,
                                  method **made)
{
  by_harmonics *self = begin_sum_method(
      request, sizeof *self,
      (method){.make_space = make_space, .run_batch = run_batch, .release = release});
  if (!self)
    return NFFT_ERROR_MEMORY;
  method *how = &self->base.base;
  const double modes = (double)((N + 1) * (N + 1));
  self->N = N, self->base.summary = (fastsum_summary){1, 1, modes, 0, 0};
  if (!(self->w = TAKE(&how->memory, N + 1, double)))
    return deliver_sums(NFFT_ERROR_MEMORY, &self->base, made);
  memcpy(self->w, w, (size_t)(N + 1) * sizeof *w);
  nfft_status status = create_transform(self, &self->from, tolerance);
  self->to = self->from;
  if (status >= 0 && !same_points(request, x, y))
    status = create_transform(self, &self->to, tolerance);
  if (status >= 0)
    status = give_nodes_to_pair(&self->base, (inner_transform){HANDLE(self->from), request->L, x},
                                (inner_transform){HANDLE(self->to), request->M, y});
  how->error_bound = fmax(how->error_bound, request->tolerance);
  return deliver_sums(status, &self->base, made);
}

static double *to_space(arena *memory, NFFT_INT count, const double *x)
{
  double *points = TAKE(memory, 3 * count, double);
  for (NFFT_INT j = 0; points && j < count; j++) {
    const double theta = x[2 * j], phi = x[2 * j + 1];
    points[3 * j] = sin(theta) * cos(phi), points[3 * j + 1] = sin(theta) * sin(phi);
    points[3 * j + 2] = cos(theta);
  }
  return points;
}

static nfft_status make_in_space(void *kernel, const sum_request *request, const double *x,
                                 const double *y, method **made)
{
  arena scratch = {0};
  const double *sources = to_space(&scratch, request->L, x);
  const double *targets = same_points(request, x, y) ? NULL : to_space(&scratch, request->M, y);
  radial_terms in_space;
  nfft_status status = scratch.failed ? NFFT_ERROR_MEMORY : zonal_in_space(&in_space, kernel);
  sum_request of_chords = *request;
  of_chords.d = 3;
  if (status >= 0)
    status = make_radial_sums(&in_space, &of_chords, sources, targets, made);
  X(arena_free)(&scratch);
  return status;
}

/* NFFT_ERROR_SIZE, without a message, says that no affordable degree keeps the tolerance. */
static nfft_status make_by_harmonics(void *context, const sum_request *request, const double *x,
                                     const double *y, method **made)
{
  const zonal *kernel = context;
  const bool given = kernel->kind == LEGENDRE;
  const double *targets = same_points(request, x, y) ? x : y;
  const double size = typical_size(request, x, targets, value_between, kernel);
  const NFFT_INT highest = max_int(given ? kernel->N : affordable_degree(kernel, request), 1);
  arena scratch = {0};
  double *w = size >= 0 ? TAKE(&scratch, 4 * highest + 1, double) : NULL;
  if (!w)
    return NFFT_ERROR_MEMORY;
  zonal_coefficients(kernel, 4 * highest, w);
  const double allowed = request->tolerance * size / 2;
  const NFFT_INT N = degree_for(w, highest, allowed);
  const zonal both[] = {*kernel, {LEGENDRE, 0, 0, N, w}};
  const bool sound = N <= highest && request->method != NFFT_METHOD_DIRECT &&
                     typical_error(request, x, targets, difference_between, both) <= 1.5 * allowed;

  /* The transforms err in proportion to the kernel's size over the whole sphere. */
  double whole = 0;
  for (NFFT_INT k = 0; k <= highest; k++)
    whole = hypot(whole, sqrt(2 * (double)k + 1) * w[k] / (4 * PI));
  const double tolerance = request->tolerance * (size > 0 && size < whole ? size / whole : 1) / 3;
  const double possible = fmax(tolerance, 1e-16); /* a transform warns of less than it can do */
  const nfft_status status =
      !given && (!sound || tolerance < 1e-14 || size == 0)
          ? NFFT_ERROR_SIZE
          : make_to_degree(sound ? N : kernel->N, w, possible, request, x, targets, made);
  X(arena_free)(&scratch);
  return status;
}

nfft_status make_zonal_sums(const problem *p, method **made)
{
  const sum_extras *extras = p->extras;
  zonal *kernel = extras->kernel;
  sum_request request = request_of(p);
  const double *x = extras->sources, *y = p->nodes.x;
  const bool direct = request.method == NFFT_METHOD_DIRECT;
  if (kernel->kind != LEGENDRE)
    return direct ? make_in_space(kernel, &request, x, y, made)
                  : make_either(make_by_harmonics, make_in_space, kernel, &request, x, y, made);
  const nfft_status status = make_by_harmonics(kernel, &request, x, y, made);
  request.method = NFFT_METHOD_DIRECT; /* which takes the least memory */
  return status == NFFT_ERROR_MEMORY && !direct ? make_by_harmonics(kernel, &request, x, y, made)
                                                : status;
}
