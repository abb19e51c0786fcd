/* A fit's options and data. */
#include "../arguments.h"
#include "smoothing.h"

nfft_status check_fit_options(const nfft_fit_options *o)
{
  if (!(o->smoothing >= 0 && o->smoothing <= 1e9))
    return REPORT(NFFT_ERROR_ARGUMENT, "smoothing = %g: it must be from 0 to 1e9", o->smoothing);
  if (!(o->hold_out >= 0 && o->hold_out < 1))
    return REPORT(NFFT_ERROR_ARGUMENT, "hold_out = %g: it must be from 0 to below 1", o->hold_out);
  if (!(o->tolerance == 0 || (o->tolerance >= 1e-12 && o->tolerance < 1)))
    return REPORT(NFFT_ERROR_ARGUMENT, "tolerance = %g: it must be from 1e-12 to below 1",
                  o->tolerance);
  return NFFT_OK;
}

nfft_status begin_fitting(fitting *work, const nfft_fitter *fitter, const double *y)
{
  const int d = fitter->d;
  const NFFT_INT M = fitter->M;
  const double *x = fitter->x;
  *work = (fitting){.d = d, .M = M, .options = fitter->options};
  const nfft_status status = check_fit_options(&work->options);
  if (status < 0)
    return status;
  if (!x || !y)
    return REPORT(NFFT_ERROR_ARGUMENT, "%s is NULL", x ? "y" : "x");
  if (M > PTRDIFF_MAX / 64)
    return REPORT(NFFT_ERROR_SIZE, "M = %td is more than an array can hold", M);
  work->options.tolerance = or_default(work->options.tolerance, 1e-5);
  work->report.held_out =
      (NFFT_INT)ceil(work->options.hold_out * fmax((double)M, 0) * (1 - DBL_EPSILON));
  work->training = M - work->report.held_out;
  if (work->training < d + 3)
    return REPORT(NFFT_ERROR_ARGUMENT, "M = %td: too few points, as this fit needs %d%s", M, d + 3,
                  work->report.held_out ? " beside those held out" : "");
  return NFFT_OK;
}

/* Of numbers that lie `stride` apart, from `first` on. */
static void find_range(const double *array, NFFT_INT first, NFFT_INT stride, NFFT_INT count,
                       double *low, double *high)
{
  *low = *high = array[first];
  for (NFFT_INT i = first; i < count * stride; i += stride)
    *low = fmin(*low, array[i]), *high = fmax(*high, array[i]);
}

/* Fisher and Yates's shuffle. */
static void copy_shuffled(fitting *work, const double *x, const double *y)
{
  const NFFT_INT d = work->d;
  uint64_t state = 1;
  for (NFFT_INT j = 0; j < work->M; j++) {
    const NFFT_INT other = (NFFT_INT)((next_random(&state) >> 20) % (uint64_t)(j + 1));
    if (other < j)
      work->y[j] = work->y[other];
    work->y[other] = (y[j] - work->offset) / work->scale;
    for (int t = 0; t < d; t++) {
      if (other < j)
        work->x[d * j + t] = work->x[d * other + t];
      work->x[d * other + t] = x[d * j + t];
    }
  }
}

nfft_status take_points(fitting *work, const double *x, const double *y, bool flat)
{
  double *low = work->report.low, *high = work->report.high, least = 0, most = 0;
  nfft_status status = check_numbers("y", y, work->M, 1);
  if (status < 0 || (status = check_numbers("x", x, work->M * work->d, 1)) < 0)
    return status;
  find_range(y, 0, 1, work->M, &least, &most);
  for (int t = 0; t < work->d; t++) {
    find_range(x, t, work->d, work->M, low + t, high + t);
    if (!flat && !(high[t] / 2 > low[t] / 2))
      return REPORT(NFFT_ERROR_ARGUMENT, "coordinate %d of x is constant: all are %g", t, low[t]);
  }
  work->offset = least / 2 + most / 2, work->scale = most / 2 - least / 2;
  if (!(work->scale > 0))
    return REPORT(NFFT_ERROR_ARGUMENT, "y is constant: all are %g", least);
  work->x = TAKE(&work->memory, work->d * work->M, double),
  work->y = TAKE(&work->memory, work->M, double);
  if (!work->x || !work->y)
    return NFFT_ERROR_MEMORY;
  copy_shuffled(work, x, y);
  return NFFT_OK;
}

nfft_status end_fitting(const fitting *work, nfft_status status, nfft_fitter *fitter)
{
  X(arena_free)(&work->memory);
  if (work->memory.failed)
    return REPORT(NFFT_ERROR_MEMORY, "no memory for a fit of M = %td points", work->M);
  if (status >= 0)
    fitter->report = work->report, fitter->tolerance = work->options.tolerance;
  return status;
}
