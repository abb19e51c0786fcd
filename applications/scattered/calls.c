/* Fits as a handle, and in single calls on structs. */
#include "../arguments.h"
#include "base/handle.h"
#include "fitter.h"

static const member option_members[] = {
    MEMBER(NFFT_FIT_OPTION_SMOOTHING, nfft_fit_options, smoothing, AS_DOUBLE),
    MEMBER(NFFT_FIT_OPTION_HOLD_OUT, nfft_fit_options, hold_out, AS_DOUBLE),
    MEMBER(NFFT_FIT_OPTION_TOLERANCE, nfft_fit_options, tolerance, AS_DOUBLE)};
#define OPTIONS MEMBER_TABLE(option, nfft_fit_option, option_members)

static const member result_members[] = {
    READ_ONLY(NFFT_FIT_RESULT_SMOOTHING, nfft_fit_report, smoothing, AS_DOUBLE),
    READ_ONLY(NFFT_FIT_RESULT_RMS, nfft_fit_report, rms, AS_DOUBLE),
    READ_ONLY(NFFT_FIT_RESULT_HOLD_OUT_RMS, nfft_fit_report, hold_out_rms, AS_DOUBLE),
    READ_ONLY(NFFT_FIT_RESULT_HELD_OUT, nfft_fit_report, held_out, AS_COUNT),
    READ_ONLY(NFFT_FIT_RESULT_STEPS, nfft_fit_report, steps, AS_COUNT)};
#define RESULTS MEMBER_TABLE(result, nfft_fit_result, result_members)

static nfft_status take_sizes(nfft_fitter *fitter, int d, const NFFT_INT *N)
{
  if (d < 1 || d > MAX_AXES)
    return REPORT(NFFT_ERROR_ARGUMENT, "d = %d: a fit has 1 to %d dimensions", d, MAX_AXES);
  if (!N)
    return REPORT(NFFT_ERROR_ARGUMENT, "N is NULL");
  for (int t = 0; t < d; t++)
    if (N[t] < 2)
      return REPORT(NFFT_ERROR_ARGUMENT, "N[%d] = %td: a size must be at least 2", t, N[t]);
  fitter->d = d, memcpy(fitter->N, N, (size_t)d * sizeof *N);
  return NFFT_OK;
}

/* `status` is the verdict on the sizes. */
static nfft_status keep(nfft_fitter **fitter, nfft_fitter made, nfft_status status)
{
  if (!fitter)
    return REPORT(NFFT_ERROR_ARGUMENT, "fitter is NULL");
  if ((*fitter = status < 0 ? NULL : TAKE(&made.memory, 1, nfft_fitter)))
    **fitter = made;
  return status < 0 ? status : check_taken(&made.memory, "a fitter");
}

nfft_status nfft_fitter_create(nfft_fitter **fitter, int d, const NFFT_INT *N)
{
  nfft_fitter made = {0};
  const nfft_status status = take_sizes(&made, d, N);
  return keep(fitter, made, status);
}

nfft_status nfft_fitter_create_on_sphere(nfft_fitter **fitter, NFFT_INT N)
{
  nfsft_plan *plan = NULL; /* which knows the degree's limits, and is cheap without nodes */
  const nfft_status status = nfsft_create(&plan, N, 0.5);
  nfsft_destroy(plan);
  return keep(fitter, (nfft_fitter){.on_sphere = true, .d = 2, .N = {N}}, status);
}

void nfft_fitter_destroy(nfft_fitter *fitter)
{
  if (!fitter)
    return;
  nfft_fit_destroy(fitter->surface);
  X(arena_free)(&fitter->points), X(arena_free)(&fitter->harmonics), X(arena_free)(&fitter->memory);
}

nfft_status nfft_fitter_set_option(nfft_fitter *fitter, nfft_fit_option option, double value)
{
  if (!fitter)
    return REPORT(NFFT_ERROR_ARGUMENT, "fitter is NULL");
  nfft_fit_options options = fitter->options;
  nfft_status status = store_member(OPTIONS, (int)option, value, &options);
  if (status >= 0 && (status = check_fit_options(&options)) >= 0)
    fitter->options = options;
  return status;
}

nfft_status nfft_fitter_get_option(const nfft_fitter *fitter, nfft_fit_option option, double *value)
{
  const nfft_status status = check_given("fitter", fitter);
  return status < 0 ? status : load_member(OPTIONS, (int)option, &fitter->options, value);
}

nfft_status nfft_fitter_set_points(nfft_fitter *fitter, NFFT_INT M, const double *x)
{
  nfft_status status = check_given("fitter", fitter);
  if (status < 0 || (status = check_count("M", M, fitter->d + 3, 40)) < 0 ||
      (status = check_numbers("x", x, M * fitter->d, 1)) < 0 ||
      (fitter->on_sphere && (status = check_thetas("x", M, x)) < 0))
    return status;
  arena fresh = {0};
  const double *copy = copy_into(&fresh, x, M * fitter->d, sizeof *x);
  status = replace_arena(&fitter->points, &fresh, check_taken(&fresh, "the points"));
  if (status >= 0)
    fitter->M = M, fitter->x = copy;
  return status;
}

nfft_status nfft_fitter_set_progress(nfft_fitter *fitter, nfft_progress *progress, void *context)
{
  if (fitter)
    fitter->options.progress = progress, fitter->options.context = context;
  return check_given("fitter", fitter);
}

nfft_status nfft_fitter_execute(nfft_fitter *fitter, const double *y)
{
  if (!fitter)
    return REPORT(NFFT_ERROR_ARGUMENT, "fitter is NULL");
  if (!fitter->x)
    return REPORT(NFFT_ERROR_STATE, "the fitter needs its points first");
  return fitter->on_sphere ? fit_on_sphere(fitter, y) : fit_in_space(fitter, y);
}

static nfft_status check_fitted(const nfft_fitter *fitter)
{
  if (!fitter)
    return REPORT(NFFT_ERROR_ARGUMENT, "fitter is NULL");
  return fitter->surface || fitter->coefficients
             ? NFFT_OK
             : REPORT(NFFT_ERROR_STATE, "there is no fit before an execute");
}

nfft_status nfft_fitter_get_result(const nfft_fitter *fitter, nfft_fit_result result, double *value)
{
  const nfft_status status = check_fitted(fitter);
  return status < 0 ? status : load_member(RESULTS, (int)result, &fitter->report, value);
}

nfft_status nfft_fitter_get_bounds(const nfft_fitter *fitter, double *low, double *high)
{
  nfft_status status = check_fitted(fitter);
  if (status < 0 || (status = check_given("low", low)) < 0 ||
      (status = check_given("high", high)) < 0)
    return status;
  for (int t = 0; t < fitter->d; t++)
    low[t] = fitter->report.low[t], high[t] = fitter->report.high[t];
  return NFFT_OK;
}

nfft_status nfft_fitter_get_coefficients(const nfft_fitter *fitter, double *coefficients)
{
  nfft_status status = check_fitted(fitter);
  if (status < 0 || (status = check_given("coefficients", coefficients)) < 0)
    return status;
  if (!fitter->coefficients)
    return REPORT(NFFT_ERROR_ARGUMENT, "only a fitter on the sphere shows its coefficients");
  const size_t degrees = (size_t)fitter->N[0] + 1;
  memcpy(coefficients, fitter->coefficients, degrees * degrees * sizeof *coefficients);
  return NFFT_OK;
}

nfft_status nfft_fitter_evaluate(const nfft_fitter *fitter, NFFT_INT M, const double *x, double *y)
{
  const nfft_status status = check_fitted(fitter);
  return status < 0          ? status
         : fitter->on_sphere ? evaluate_on_sphere(fitter, M, x, y)
                             : nfft_fit_evaluate(fitter->surface, M, x, y);
}

nfft_status nfft_fitter_evaluate_grid(const nfft_fitter *fitter, const NFFT_INT *n, double *y)
{
  const nfft_status status = check_fitted(fitter);
  if (status >= 0 && fitter->on_sphere)
    return REPORT(NFFT_ERROR_ARGUMENT, "a fitter on the sphere has no grid: evaluate it at points");
  return status < 0 ? status : nfft_fit_evaluate_grid(fitter->surface, n, y);
}

nfft_status nfft_fit_create(nfft_fit **fit, int d, const NFFT_INT *N, NFFT_INT M, const double *x,
                            const double *y, const nfft_fit_options *options,
                            nfft_fit_report *report)
{
  if (!fit)
    return REPORT(NFFT_ERROR_ARGUMENT, "fit is NULL");
  nfft_fitter fitter = {.M = M, .x = x, .options = options ? *options : (nfft_fit_options){0}};
  nfft_status status = take_sizes(&fitter, d, N);
  if (status >= 0 && (status = fit_in_space(&fitter, y)) >= 0 && report)
    *report = fitter.report;
  *fit = fitter.surface;
  return status;
}

nfft_status nfft_sphere_fit(NFFT_INT N, NFFT_INT M, const double *x, const double *y,
                            const nfft_fit_options *options, double *coefficients,
                            nfft_fit_report *report)
{
  nfft_fitter fitter = {.on_sphere = true, .d = 2, .N = {N}, .M = M, .x = x};
  fitter.options = options ? *options : (nfft_fit_options){0};
  nfft_status status = check_given("coefficients", coefficients);
  if (status < 0 || (status = fit_on_sphere(&fitter, y)) < 0)
    return status;
  (void)nfft_fitter_get_coefficients(&fitter, coefficients);
  if (report)
    *report = fitter.report;
  X(arena_free)(&fitter.harmonics);
  return status;
}
