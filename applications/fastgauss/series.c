#include <complex.h>

#include "series.h"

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
    const double reach = widest_difference(d, sources, targets, t);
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

static nfft_status plan_transform(nfft_plan **plan, const gauss_series *series, double tolerance,
                                  const sum_request *request, NFFT_INT count, const double *x)
{
  const int d = series->d;
  arena scratch = {0};
  double *scaled = TAKE(&scratch, count * d, double);
  for (NFFT_INT j = 0; scaled && j < count; j++)
    for (int t = 0; t < d; t++)
      scaled[j * d + t] = (x[j * d + t] - series->centre[t]) / series->period[t];
  nfft_status status = scaled ? nfft_create(plan, d, series->N, tolerance) : NFFT_ERROR_MEMORY;
  if (status >= 0 && (status = PASS_OPTIONS(nfft_set_option, *plan, request)) >= 0)
    status = nfft_set_nodes(*plan, count, scaled);
  X(arena_free)(&scratch);
  return status;
}

nfft_status plan_series(gauss_series *series, chirp sigma, double tolerance,
                        const sum_request *request, const double *x, const double *y)
{
  nfft_status status = plan_transform(&series->from, series, tolerance, request, request->L, x);
  series->to = same_points(request, x, y) ? series->from : NULL;
  if (status >= 0 && series->to != series->from) {
    const nfft_status other =
        plan_transform(&series->to, series, tolerance, request, request->M, y);
    status = other ? other : status;
  }
  if (status < 0)
    return status;

  const double complex s = sigma.a + sigma.b * (double complex)I;
  series->modes = 1;
  for (int t = 0; t < series->d; t++) {
    const double p = series->period[t];
    series->modes *= series->N[t];
    cplx *factor = series->factor[t] = TAKE(&series->memory, series->N[t], cplx);
    for (NFFT_INT k = -(series->N[t] / 2); factor && k < (series->N[t] + 1) / 2; k++) {
      const double complex w = csqrt(PI / s) / p * cexp(-pow(PI * (double)k / p, 2) / s);
      *factor++ = (cplx){creal(w), cimag(w)};
    }
  }
  return series->memory.failed ? NFFT_ERROR_MEMORY : status;
}

void release_series(const gauss_series *series)
{
  if (series->to != series->from)
    nfft_destroy(series->to);
  nfft_destroy(series->from);
  X(arena_free)(&series->memory);
}

typedef struct {
  const gauss_series *series;
  cplx *modes;
} weighting;

static void weigh_modes(const void *context, NFFT_INT begin, NFFT_INT end)
{
  const weighting *job = context;
  const gauss_series *series = job->series;
  const int last = series->d - 1;
  const NFFT_INT length = series->N[last];
  for (NFFT_INT row = begin / length; row * length < end; row++) {
    cplx across = {1, 0};
    NFFT_INT rest = row;
    for (int t = last - 1; t >= 0; rest /= series->N[t--])
      across = multiply(across, series->factor[t][rest % series->N[t]]);
    for (NFFT_INT i = max_int(begin, row * length); i < min_int(end, (row + 1) * length); i++)
      job->modes[i] =
          multiply(job->modes[i], multiply(across, series->factor[last][i - row * length]));
  }
}

nfft_status run_series(const gauss_series *series, const sum_request *request, NFFT_INT howmany,
                       const fftw_complex *alpha, fftw_complex *f)
{
  arena scratch = {0};
  const weighting job = {series, TAKE(&scratch, series->modes, cplx)};
  nfft_status status = job.modes ? NFFT_OK : NFFT_ERROR_MEMORY;
  for (NFFT_INT i = 0; i < howmany && status >= 0; i++) {
    status =
        nfft_execute_adjoint(series->from, 1, alpha + i * request->L, (fftw_complex *)job.modes);
    if (status < 0)
      break;
    X(run_ranges)(request->threads, series->modes, weigh_modes, &job);
    status = nfft_execute(series->to, 1, (const fftw_complex *)job.modes, f + i * request->M);
  }
  X(arena_free)(&scratch);
  return status;
}
