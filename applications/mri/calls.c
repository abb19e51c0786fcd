/* MRI as a handle, and in single calls on structs. */
#include "base/handle.h"
#include "plan.h"

static const member option_members[] = {
    MEMBER(NFFT_MRI_OPTION_METHOD, nfft_mri_options, method, AS_INT),
    MEMBER(NFFT_MRI_OPTION_STEPS, nfft_mri_options, steps, AS_COUNT),
    MEMBER(NFFT_MRI_OPTION_SMOOTHING, nfft_mri_options, smoothing, AS_DOUBLE),
    MEMBER(NFFT_MRI_OPTION_SEPARATE_COILS, nfft_mri_options, separate_coils, AS_FLAG),
    MEMBER(NFFT_MRI_OPTION_TOLERANCE, nfft_mri_options, tolerance, AS_DOUBLE)};
#define OPTIONS MEMBER_TABLE(option, nfft_mri_option, option_members)

static const member result_members[] = {
    READ_ONLY(NFFT_MRI_RESULT_RESIDUAL, nfft_mri_plan, residual, AS_DOUBLE)};
#define RESULTS MEMBER_TABLE(result, nfft_mri_result, result_members)

nfft_status nfft_mri_create(nfft_mri_plan **plan, int d, const NFFT_INT *N, NFFT_INT coils)
{
  if (!plan)
    return REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL");
  *plan = NULL;
  nfft_mri_scan scan = {.d = d, .coils = coils};
  for (int t = 0; N && d <= 3 && t < d; t++)
    scan.N[t] = N[t];
  scan_sizes sizes;
  nfft_status status = check_given("N", N);
  if (status < 0 || (status = check_image(&scan, &sizes)) < 0 ||
      (status = check_count("coils", coils, 1, 20)) < 0)
    return status;
  arena memory = {0};
  if ((*plan = TAKE(&memory, 1, nfft_mri_plan)))
    **plan = (nfft_mri_plan){.memory = memory, .scan = scan};
  return check_taken(&memory, "an MRI plan");
}

void nfft_mri_destroy(nfft_mri_plan *plan)
{
  if (!plan)
    return;
  X(arena_free)(&plan->trajectory), X(arena_free)(&plan->weights);
  X(arena_free)(&plan->sensitivities), X(arena_free)(&plan->field), X(arena_free)(&plan->memory);
}

nfft_status nfft_mri_set_option(nfft_mri_plan *plan, nfft_mri_option option, double value)
{
  nfft_mri_options alone = {0}; /* so that the order of the calls does not matter */
  nfft_status status = check_given("plan", plan);
  if (status < 0 || (status = store_member(OPTIONS, (int)option, value, &alone)) < 0 ||
      (status = check_mri_options(&alone, 0)) < 0 ||
      (status = check_tolerance_option(alone.tolerance)) < 0)
    return status;
  return store_member(OPTIONS, (int)option, value, &plan->options);
}

nfft_status nfft_mri_get_option(const nfft_mri_plan *plan, nfft_mri_option option, double *value)
{
  const nfft_status status = check_given("plan", plan);
  return status < 0 ? status : load_member(OPTIONS, (int)option, &plan->options, value);
}

nfft_status nfft_mri_set_trajectory(nfft_mri_plan *plan, NFFT_INT M, const double *k)
{
  nfft_status status = check_given("plan", plan);
  if (status < 0)
    return status;
  nfft_mri_scan scan = plan->scan;
  scan_sizes sizes;
  scan.M = M, scan.k = k;
  if ((status = check_trajectory(&scan, &sizes)) < 0)
    return status;
  arena fresh = {0};
  scan.k = copy_into(&fresh, k, M * scan.d, sizeof *k);
  status = replace_arena(&plan->trajectory, &fresh, check_taken(&fresh, "the trajectory"));
  if (status >= 0)
    plan->scan = scan;
  return status;
}

nfft_status nfft_mri_set_weights(nfft_mri_plan *plan, NFFT_INT M, const double *weights)
{
  nfft_status status = check_given("plan", plan);
  if (status < 0 || (weights && (status = check_count("M", M, 1, 40)) < 0) ||
      (status = check_mri_options(&(nfft_mri_options){.weights = weights}, M)) < 0)
    return status;
  arena fresh = {0};
  const double *copy = copy_into(&fresh, weights, M, sizeof *copy);
  status = replace_arena(&plan->weights, &fresh, check_taken(&fresh, "the weights"));
  if (status >= 0)
    plan->options.weights = copy, plan->weight_count = M;
  return status;
}

/* For `each` images in every slice, whose numbers it counts. */
static nfft_status check_maps(const nfft_mri_plan *plan, const char *name, NFFT_INT slices,
                              NFFT_INT each, const void *maps, int parts, NFFT_INT *count)
{
  scan_sizes sizes;
  nfft_status status = check_image(&plan->scan, &sizes);
  if (status < 0 || (status = check_count("slices", slices, 1, 20)) < 0 ||
      (status = check_total(name, (double)(slices * each) * (double)sizes.voxels)) < 0)
    return status;
  *count = slices * each * sizes.voxels;
  return check_numbers(name, maps, *count, parts);
}

nfft_status nfft_mri_set_sensitivities(nfft_mri_plan *plan, NFFT_INT slices,
                                       const fftw_complex *sensitivities)
{
  NFFT_INT count = 0;
  nfft_status status = check_given("plan", plan);
  if (status >= 0 && sensitivities)
    status = check_maps(plan, "sensitivities", slices, plan->scan.coils, sensitivities, 2, &count);
  if (status < 0)
    return status;
  arena fresh = {0};
  const void *copy = copy_into(&fresh, sensitivities, count, sizeof *sensitivities);
  status = replace_arena(&plan->sensitivities, &fresh, check_taken(&fresh, "the sensitivities"));
  if (status >= 0)
    plan->scan.sensitivities = copy, plan->sensitivity_slices = slices;
  return status;
}

nfft_status nfft_mri_set_field(nfft_mri_plan *plan, NFFT_INT slices, const double *field,
                               NFFT_INT M, const double *time)
{
  NFFT_INT count = 0;
  nfft_status status = check_given("plan", plan);
  if (status >= 0 && (field || time) &&
      (status = check_maps(plan, "field", slices, 1, field, 1, &count)) >= 0 &&
      (status = check_count("M", M, 1, 40)) >= 0)
    status = check_numbers("time", time, M, 1);
  if (status < 0)
    return status;
  arena fresh = {0};
  field = copy_into(&fresh, field, count, sizeof *field);
  time = copy_into(&fresh, time, M, sizeof *time);
  status = replace_arena(&plan->field, &fresh, check_taken(&fresh, "the field map"));
  if (status >= 0) {
    plan->scan.field = field, plan->field_slices = slices;
    plan->scan.time = time, plan->time_count = M;
  }
  return status;
}

nfft_status nfft_mri_set_progress(nfft_mri_plan *plan, nfft_progress *progress, void *context)
{
  if (plan)
    plan->options.progress = progress, plan->options.context = context;
  return check_given("plan", plan);
}

static nfft_status check_samples(const nfft_mri_plan *plan)
{
  if (!plan)
    return REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL");
  if (!plan->scan.k)
    return REPORT(NFFT_ERROR_STATE, "the plan needs its trajectory first");
  const NFFT_INT M = plan->scan.M;
  if (plan->options.weights && plan->weight_count != M)
    return REPORT(NFFT_ERROR_STATE, "the plan has %td weights, and a trajectory of %td samples",
                  plan->weight_count, M);
  if (plan->scan.time && plan->time_count != M)
    return REPORT(NFFT_ERROR_STATE, "the plan has %td times, and a trajectory of %td samples",
                  plan->time_count, M);
  return NFFT_OK;
}

nfft_status nfft_mri_get_weights(const nfft_mri_plan *plan, NFFT_INT M, double *weights)
{
  nfft_status status = check_samples(plan);
  if (status < 0 || (status = check_given("weights", weights)) < 0)
    return status;
  if (M != plan->scan.M)
    return REPORT(NFFT_ERROR_ARGUMENT, "M = %td: the trajectory has %td samples", M, plan->scan.M);
  if (!plan->options.weights)
    return nfft_mri_weights(&plan->scan, weights);
  memcpy(weights, plan->options.weights, (size_t)M * sizeof *weights);
  return NFFT_OK;
}

static nfft_status begin_batch(nfft_mri_plan *plan, NFFT_INT slices)
{
  nfft_status status = check_samples(plan);
  if (status < 0 || (status = check_count("slices", slices, 1, 20)) < 0)
    return status;
  if (plan->scan.sensitivities && plan->sensitivity_slices != slices)
    return REPORT(NFFT_ERROR_ARGUMENT, "slices = %td: the sensitivities are for %td", slices,
                  plan->sensitivity_slices);
  if (plan->scan.field && plan->field_slices != slices)
    return REPORT(NFFT_ERROR_ARGUMENT, "slices = %td: the field map is for %td", slices,
                  plan->field_slices);
  plan->scan.slices = slices;
  return NFFT_OK;
}

nfft_status nfft_mri_execute(nfft_mri_plan *plan, NFFT_INT slices, const fftw_complex *image,
                             fftw_complex *data)
{
  const nfft_status status = begin_batch(plan, slices);
  return status < 0 ? status : simulate_scan(plan, image, data);
}

nfft_status nfft_mri_execute_inverse(nfft_mri_plan *plan, NFFT_INT slices, const fftw_complex *data,
                                     fftw_complex *image)
{
  const nfft_status status = begin_batch(plan, slices);
  return status < 0 ? status : reconstruct_scan(plan, data, image);
}

nfft_status nfft_mri_get_result(const nfft_mri_plan *plan, nfft_mri_result result, double *value)
{
  if (!plan)
    return REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL");
  return plan->has_results ? load_member(RESULTS, (int)result, plan, value)
                           : REPORT(NFFT_ERROR_STATE, "there is no result before a reconstruction");
}

nfft_status nfft_mri_simulate(const nfft_mri_scan *scan, double tolerance,
                              const fftw_complex *image, fftw_complex *data)
{
  if (!scan)
    return REPORT(NFFT_ERROR_ARGUMENT, "scan is NULL");
  return simulate_scan(&(nfft_mri_plan){.scan = *scan, .options.tolerance = tolerance}, image,
                       data);
}

nfft_status nfft_mri_reconstruct(const nfft_mri_scan *scan, const nfft_mri_options *options,
                                 const fftw_complex *data, fftw_complex *image, double *residual)
{
  if (!scan)
    return REPORT(NFFT_ERROR_ARGUMENT, "scan is NULL");
  nfft_mri_plan plan = {.scan = *scan, .options = options ? *options : (nfft_mri_options){0}};
  const nfft_status status = reconstruct_scan(&plan, data, image);
  if (status >= 0 && residual)
    *residual = plan.residual;
  return status;
}
