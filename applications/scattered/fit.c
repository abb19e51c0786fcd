/* A fit in space: its frame, its plane and its modes. */
#include "fit.h"

#include "smoothing.h"

#include <gsl/gsl_linalg.h>

enum {
  /* Modes for each point beyond which the data say nothing, unless they crowd. */
  MODES_PER_POINT = 16,
  LEAST_MODES = 4096
};

/* Turns the work's points into places. */
static void find_frame(nfft_fit *fit, const fitting *work, const NFFT_INT *N)
{
  const double *low = work->report.low, *high = work->report.high;
  double cells = 1;
  fit->offset = work->offset, fit->scale = work->scale;
  for (int t = 0; t < fit->d; t++) {
    fit->centre[t] = low[t] / 2 + high[t] / 2, fit->radius[t] = high[t] / 2 - low[t] / 2;
    cells *= reach * (double)N[t];
  }
  const double useful = fmax(MODES_PER_POINT * (double)work->M, LEAST_MODES);
  const double share = fmin(1, pow(useful / cells, 1.0 / fit->d));
  fit->mode_total = 1;
  for (int t = 0; t < fit->d; t++) {
    fit->modes[t] = (NFFT_INT)fmax(2, fmin(ceil(share * reach * (double)N[t]), useful));
    fit->mode_total *= fit->modes[t];
    for (NFFT_INT j = 0; j < work->M; j++)
      work->x[fit->d * j + t] = place_of(fit, t, work->x[fit->d * j + t]);
  }
}

/* A slight ridge on the slopes keeps the matrix positive, as GSL needs, if the points lie on a
 * line. */
static void remove_plane(nfft_fit *fit, const fitting *work)
{
  const double *u = work->x;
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

/* The penalty is a multiple of the bending energy (Kunis, Nonequispaced FFT: Generalisation and
 * Inversion, example 5.5). */
static void find_damping(const nfft_fit *fit, fitting *work, const NFFT_INT *N, double *damping)
{
  double lowest = INFINITY, highest = 0;
  damping[0] = INFINITY;
  for (NFFT_INT index = 1; index < fit->mode_total; index++) {
    double squared = 0;
    NFFT_INT rest = index;
    for (int t = fit->d - 1; t >= 0; rest /= fit->modes[t--]) {
      const double k = (double)(rest % fit->modes[t]) / (2 * reach * (double)N[t]);
      squared += k * k;
    }
    damping[index] = 1 / (squared * squared);
    lowest = fmin(lowest, squared), highest = fmax(highest, squared);
  }
  work->order = 2, work->damping = damping, work->density = pow(reach / 2, fit->d);
  work->coarsest = 1 / sqrt(lowest), work->finest = 1 / sqrt(highest) / 4;
}

static nfft_status make_fit(nfft_fit *fit, fitting *work, const NFFT_INT *N)
{
  find_frame(fit, work, N);
  double *damping = TAKE(&work->memory, fit->mode_total, double);
  fit->series = X(arena_zeros)(&fit->memory, fit->mode_total, sizeof(double));
  work->memory.failed |= fit->memory.failed;
  if (!damping || !fit->series)
    return NFFT_ERROR_MEMORY;
  find_damping(fit, work, N, damping);
  remove_plane(fit, work);
  nfct_plan *plan = NULL;
  nfft_status status = plan_places(fit, work->M, work->x, &plan);
  work->map = nfct_as_map(plan);
  if (status >= 0)
    status = fit_series(work, fit->series);
  nfct_destroy(plan);
  return status;
}

nfft_status fit_in_space(nfft_fitter *fitter, const double *y)
{
  fitting work;
  nfft_status status = begin_fitting(&work, fitter, y);
  if (status < 0)
    return status;
  status = take_points(&work, fitter->x, y, false);
  arena memory = {0};
  nfft_fit *made = TAKE(&memory, 1, nfft_fit);
  work.memory.failed |= !made;
  if (made)
    *made = (nfft_fit){.memory = memory, .d = work.d, .tolerance = work.options.tolerance};
  if (made && status >= 0)
    status = make_fit(made, &work, fitter->N);
  status = end_fitting(&work, status, fitter);
  nfft_fit_destroy(status < 0 ? made : fitter->surface);
  if (status >= 0)
    fitter->surface = made;
  return status;
}

void nfft_fit_destroy(nfft_fit *fit)
{
  if (fit)
    X(arena_free)(&fit->memory);
}
