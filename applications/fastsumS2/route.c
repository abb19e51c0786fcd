#include "route.h"

#include "../fastsum/plan.h"
#include "../fastsum/typical.h"

static double value_between(const void *kernel, const double *x, const double *y)
{
  const double down = sin((y[0] - x[0]) / 2), across = sin((y[1] - x[1]) / 2);
  return zonal_value(kernel, 4 * (down * down + sin(x[0]) * sin(y[0]) * across * across));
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
  const double N = fmin(cbrt(other / 0.3), sqrt(fmin(other / 600, request->memory_limit / 300)));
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

static nfft_status plan_transform(nfsft_plan **plan, NFFT_INT N, double tolerance,
                                  const sum_request *request, NFFT_INT count, const double *x)
{
  nfft_status status = nfsft_create(plan, N, tolerance);
  if (status >= 0 && (status = PASS_OPTIONS(nfsft_set_option, *plan, request)) >= 0 &&
      (status = nfsft_set_option(*plan, NFFT_OPTION_METHOD, request->method)) >= 0)
    status = nfsft_set_nodes(*plan, count, x);
  return status;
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

static nfft_status plan_in_space(zonal_route *route, zonal *kernel, const sum_request *request,
                                 const double *x, const double *y)
{
  arena scratch = {0};
  const double *sources = to_space(&scratch, request->L, x);
  const double *targets = same_points(request, x, y) ? NULL : to_space(&scratch, request->M, y);
  nfft_status status =
      scratch.failed ? NFFT_ERROR_MEMORY
                     : zonal_in_space(&route->sums, &route->factor, kernel, request->tolerance);
  if (status >= 0)
    status = start_sums(route->sums, request, sources, targets);
  X(arena_free)(&scratch);
  return status;
}

nfft_status plan_zonal_route(zonal_route *route, zonal *kernel, const sum_request *request,
                             const double *x, const double *y)
{
  const bool given = kernel->kind == LEGENDRE;
  if (!given && request->method == NFFT_METHOD_DIRECT)
    return plan_in_space(route, kernel, request, x, y);
  const double *targets = y ? y : x;
  const double size = typical_size(request, x, targets, value_between, kernel);
  const NFFT_INT highest = max_int(given ? kernel->N : affordable_degree(kernel, request), 1);
  if (!(route->w = TAKE(&route->memory, 4 * highest + 1, double)))
    return NFFT_ERROR_MEMORY;
  zonal_coefficients(kernel, 4 * highest, route->w);
  route->N = degree_for(route->w, highest, request->tolerance * size / 2);

  /* The transforms err in proportion to the kernel's size over the whole sphere. */
  double whole = 0;
  for (NFFT_INT k = 0; k <= highest; k++)
    whole = hypot(whole, sqrt(2 * (double)k + 1) * route->w[k] / (4 * PI));
  const double tolerance = request->tolerance * (size > 0 && size < whole ? size / whole : 1) / 3;
  if (!given && (route->N > highest || tolerance < 1e-14 || size == 0))
    return plan_in_space(route, kernel, request, x, y);

  if (request->method == NFFT_METHOD_DIRECT)
    route->N = kernel->N;
  const double possible = fmax(tolerance, 1e-16); /* a transform warns of less than it can do */
  const nfft_status status =
      plan_transform(&route->from, route->N, possible, request, request->L, x);
  route->to = same_points(request, x, y) ? route->from : NULL;
  if (status < 0 || route->to)
    return status;
  const nfft_status other =
      plan_transform(&route->to, route->N, possible, request, request->M, targets);
  return other ? other : status;
}

void release_zonal_route(const zonal_route *route)
{
  if (route->to != route->from)
    nfsft_destroy(route->to);
  nfsft_destroy(route->from), fastsum_destroy(route->sums);
  X(arena_free)(&route->memory);
}

static nfft_status sum_by_harmonics(const zonal_route *route, bool real_values, const double *alpha,
                                    cplx *modes, double *f)
{
  fftw_complex *f_hat = (fftw_complex *)modes;
  const nfft_status status =
      real_values ? nfsft_execute_adjoint_real(route->from, 1, alpha, f_hat)
                  : nfsft_execute_adjoint(route->from, 1, (const fftw_complex *)alpha, f_hat);
  if (status < 0)
    return status;
  for (NFFT_INT k = 0; k <= route->N; k++)
    for (NFFT_INT i = k * k; i < (k + 1) * (k + 1); i++)
      modes[i].re *= route->w[k], modes[i].im *= route->w[k];
  return real_values ? nfsft_execute_real(route->to, 1, (const fftw_complex *)modes, f)
                     : nfsft_execute(route->to, 1, (const fftw_complex *)modes, (fftw_complex *)f);
}

nfft_status run_zonal_route(const zonal_route *route, const sum_request *request,
                            const sum_arrays *arrays)
{
  const NFFT_INT L = request->L * arrays->width, M = request->M * arrays->width;
  if (route->sums) {
    const nfft_status status = run_sums(state_of(route->sums), arrays);
    for (NFFT_INT i = 0; status >= 0 && i < arrays->howmany * M; i++)
      arrays->f[i] *= route->factor;
    return status;
  }
  arena scratch = {0};
  cplx *modes = TAKE(&scratch, (route->N + 1) * (route->N + 1), cplx);
  nfft_status status = modes ? NFFT_OK : NFFT_ERROR_MEMORY;
  for (NFFT_INT i = 0; i < arrays->howmany && status >= 0; i++)
    status = sum_by_harmonics(route, arrays->width == 1, L ? arrays->alpha + i * L : NULL, modes,
                              M ? arrays->f + i * M : NULL);
  X(arena_free)(&scratch);
  return status;
}
