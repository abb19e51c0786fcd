/* A fit's arguments, its frame and its plane. */
#include "fit.h"

#include "base/status.h"

#include <gsl/gsl_linalg.h>

enum {
  /* Modes for each point beyond which the data say nothing, unless they crowd. */
  MODES_PER_POINT = 16,
  LEAST_MODES = 4096
};

static nfft_status check_options(const nfft_fit_options *o)
{
  if (!(o->smoothing >= 0 && o->smoothing <= 1e9))
    return REPORT(NFFT_ERROR_ARGUMENT, "smoothing = %g: it must be from 0 to 1e9", o->smoothing);
  if (!(o->hold_out >= 0 && o->hold_out < 1))
    return REPORT(NFFT_ERROR_ARGUMENT, "hold_out = %g: it must be from 0 to below 1", o->hold_out);
  if (!(o->tolerance >= 0 && o->tolerance < 1))
    return REPORT(NFFT_ERROR_ARGUMENT, "tolerance = %g: it must lie between 0 and 1", o->tolerance);
  return NFFT_OK;
}

static nfft_status check_sizes(fitting *work, int d, const double *x, const double *y)
{
  if (d < 1 || d > MAX_AXES)
    return REPORT(NFFT_ERROR_ARGUMENT, "d = %d: a fit has 1 to %d dimensions", d, MAX_AXES);
  if (!work->N || !x || !y)
    return REPORT(NFFT_ERROR_ARGUMENT, "%s is NULL", !work->N ? "N" : x ? "y" : "x");
  for (int t = 0; t < d; t++)
    if (work->N[t] < 2)
      return REPORT(NFFT_ERROR_ARGUMENT, "N[%d] = %td: a size must be at least 2", t, work->N[t]);
  work->report.held_out =
      (NFFT_INT)ceil(work->options.hold_out * (double)work->M * (1 - DBL_EPSILON));
  work->training = work->M - work->report.held_out;
  if (work->training < d + 3)
    return REPORT(NFFT_ERROR_ARGUMENT, "M = %td: too few points, as this fit needs %d%s", work->M,
                  d + 3, work->report.held_out ? " beside those held out" : "");
  return NFFT_OK;
}

/* Of numbers that lie `stride` apart, from `first` on. */
static nfft_status find_range(const char *name, const double *array, NFFT_INT first,
                              NFFT_INT stride, NFFT_INT count, double *low, double *high)
{
  *low = *high = array[first];
  for (NFFT_INT i = first; i < count * stride; i += stride) {
    if (!isfinite(array[i]))
      return REPORT(NFFT_ERROR_ARGUMENT, "%s[%td] is %s", name, i,
                    isnan(array[i]) ? "NaN" : "infinite");
    *low = fmin(*low, array[i]), *high = fmax(*high, array[i]);
  }
  if (*high / 2 > *low / 2)
    return NFFT_OK;
  return stride > 1 ? REPORT(NFFT_ERROR_ARGUMENT, "coordinate %td of %s is constant: all are %g",
                             first, name, *low)
                    : REPORT(NFFT_ERROR_ARGUMENT, "%s is constant: all are %g", name, *low);
}

static nfft_status find_frame(fitting *work, const double *x, const double *y)
{
  nfft_fit *fit = work->fit;
  double *low = work->report.low, *high = work->report.high, least = 0, most = 0, cells = 1;
  nfft_status status = find_range("y", y, 0, 1, work->M, &least, &most);
  fit->offset = least / 2 + most / 2, fit->scale = most / 2 - least / 2;
  for (int t = 0; t < fit->d && status >= 0; t++) {
    status = find_range("x", x, t, fit->d, work->M, low + t, high + t);
    fit->centre[t] = low[t] / 2 + high[t] / 2, fit->radius[t] = high[t] / 2 - low[t] / 2;
    cells *= reach * (double)work->N[t];
  }
  const double useful = fmax(MODES_PER_POINT * (double)work->M, LEAST_MODES);
  const double share = fmin(1, pow(useful / cells, 1.0 / fit->d));
  fit->mode_total = 1;
  for (int t = 0; t < fit->d; t++) {
    fit->modes[t] = (NFFT_INT)fmax(2, fmin(ceil(share * reach * (double)work->N[t]), useful));
    fit->mode_total *= fit->modes[t];
  }
  return status;
}

/* Fisher and Yates's shuffle, by the top bits of a linear congruence (Knuth's MMIX constants). */
static void copy_shuffled(fitting *work, const double *x, const double *y, double *u)
{
  const nfft_fit *fit = work->fit;
  const NFFT_INT d = fit->d;
  uint64_t state = 1;
  for (NFFT_INT j = 0; j < work->M; j++) {
    state = state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    const NFFT_INT other = (NFFT_INT)((state >> 20) % (uint64_t)(j + 1));
    if (other < j)
      work->y[j] = work->y[other];
    work->y[other] = (y[j] - fit->offset) / fit->scale;
    for (int t = 0; t < d; t++) {
      if (other < j)
        u[d * j + t] = u[d * other + t];
      u[d * other + t] = place_of(fit, t, x[d * j + t]);
    }
  }
}

/* A slight ridge on the slopes keeps the matrix positive, as GSL needs, if the points lie on a
 * line. */
static void remove_plane(fitting *work, const double *u)
{
  nfft_fit *fit = work->fit;
  const size_t d = (size_t)fit->d, size = d + 1;
  double normal[(MAX_AXES + 1) * (MAX_AXES + 1)] = {0};
  for (size_t j = 0; j < (size_t)work->training; j++)
    for (size_t a = 0; a < size; a++) {
      const double term = a < d ? u[d * j + a] : 1;
      fit->plane[a] += term * work->y[j];
      for (size_t b = 0; b < size; b++)
        normal[size * a + b] += term * (b < d ? u[d * j + b] : 1);
    }
  for (size_t a = 0; a < d; a++)
    normal[size * a + a] += 1e-6 * (double)work->training;
  gsl_matrix_view matrix = gsl_matrix_view_array(normal, size, size);
  gsl_vector_view plane = gsl_vector_view_array(fit->plane, size);
  (void)gsl_linalg_cholesky_decomp1(&matrix.matrix);
  (void)gsl_linalg_cholesky_svx(&matrix.matrix, &plane.vector);
  for (size_t j = 0; j < (size_t)work->M; j++)
    work->y[j] -= plane_at(fit, u + d * j);
}

static nfft_status make_fit(fitting *work, const double *x, const double *y)
{
  nfft_fit *fit = work->fit;
  nfft_status status = find_frame(work, x, y);
  if (status < 0)
    return status;
  double *u = TAKE(&work->memory, fit->d * work->M, double);
  work->y = TAKE(&work->memory, work->M, double);
  fit->series = X(arena_zeros)(&fit->memory, fit->mode_total, sizeof(double));
  if (!u || !work->y || !fit->series)
    return NFFT_OK;
  copy_shuffled(work, x, y, u);
  remove_plane(work, u);
  status = plan_places(fit, work->M, u, &work->plan);
  return status < 0 ? status : fit_series(work);
}

nfft_status nfft_fit_create(nfft_fit **fit, int d, const NFFT_INT *N, NFFT_INT M, const double *x,
                            const double *y, const nfft_fit_options *options,
                            nfft_fit_report *report)
{
  if (!fit)
    return REPORT(NFFT_ERROR_ARGUMENT, "fit is NULL");
  *fit = NULL;
  fitting work = {.N = N, .M = M, .options = options ? *options : (nfft_fit_options){0}};
  nfft_status status = check_options(&work.options);
  if (status < 0 || (status = check_sizes(&work, d, x, y)) < 0)
    return status;
  arena memory = {0};
  work.fit = TAKE(&memory, 1, nfft_fit);
  if (work.fit) {
    *work.fit = (nfft_fit){.memory = memory,
                           .d = d,
                           .tolerance = work.options.tolerance ? work.options.tolerance : 1e-5};
    status = make_fit(&work, x, y);
  }
  if (!work.fit || work.fit->memory.failed || work.memory.failed)
    status = REPORT(NFFT_ERROR_MEMORY, "no memory for a fit of M = %td points", M);
  nfct_destroy(work.plan);
  X(arena_free)(&work.memory);
  if (status < 0)
    nfft_fit_destroy(work.fit);
  else
    *fit = work.fit;
  if (status >= 0 && report)
    *report = work.report;
  return status;
}

void nfft_fit_destroy(nfft_fit *fit)
{
  if (fit)
    X(arena_free)(&fit->memory);
}
