/* The Radon transform as a handle, and in single calls on structs. */
#include "base/handle.h"
#include "plan.h"

static const member option_members[] = {
    MEMBER(NFFT_RADON_OPTION_CENTRE, nfft_radon_plan, geometry.centre, AS_DOUBLE),
    MEMBER(NFFT_RADON_OPTION_SPACING, nfft_radon_plan, geometry.spacing, AS_DOUBLE),
    MEMBER(NFFT_RADON_OPTION_TOLERANCE, nfft_radon_plan, geometry.tolerance, AS_DOUBLE),
    MEMBER(NFFT_RADON_OPTION_FILTER, nfft_radon_plan, options.filter, AS_INT),
    MEMBER(NFFT_RADON_OPTION_STEPS, nfft_radon_plan, options.steps, AS_COUNT),
    MEMBER(NFFT_RADON_OPTION_MEND_OUTLIERS, nfft_radon_plan, mend_outliers, AS_FLAG)};
#define OPTIONS MEMBER_TABLE(option, nfft_radon_option, option_members)

static const member result_members[] = {
    READ_ONLY(NFFT_RADON_RESULT_DEAD_PIXELS, nfft_radon_plan, dead_pixels, AS_COUNT)};
#define RESULTS MEMBER_TABLE(result, nfft_radon_result, result_members)

/* All but the angles and the slices, which it may not have yet. */
static nfft_status check_settings(const nfft_radon_plan *plan)
{
  nfft_radon_geometry geometry = plan->geometry;
  geometry.slices = geometry.angles = 1;
  nfft_status status = check_geometry(&geometry);
  if (status >= 0 && (status = check_tolerance_option(geometry.tolerance)) >= 0)
    status = check_inversion(&plan->options);
  return status;
}

nfft_status nfft_radon_create(nfft_radon_plan **plan, NFFT_INT rows, NFFT_INT columns,
                              NFFT_INT detectors)
{
  if (!plan)
    return REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL");
  *plan = NULL;
  nfft_radon_plan made = {.geometry = {.rows = rows,
                                       .columns = columns,
                                       .detectors = detectors,
                                       .centre = floor((double)detectors / 2)}};
  const nfft_status status = check_settings(&made);
  if (status < 0)
    return status;
  if ((*plan = TAKE(&made.memory, 1, nfft_radon_plan)))
    **plan = made;
  return check_taken(&made.memory, "a Radon plan");
}

void nfft_radon_destroy(nfft_radon_plan *plan)
{
  if (plan)
    X(arena_free)(&plan->angles), X(arena_free)(&plan->memory);
}

nfft_status nfft_radon_set_option(nfft_radon_plan *plan, nfft_radon_option option, double value)
{
  if (!plan)
    return REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL");
  nfft_radon_plan changed = *plan;
  nfft_status status = store_member(OPTIONS, (int)option, value, &changed);
  if (status >= 0 && (status = check_settings(&changed)) >= 0)
    *plan = changed;
  return status;
}

nfft_status nfft_radon_get_option(const nfft_radon_plan *plan, nfft_radon_option option,
                                  double *value)
{
  const nfft_status status = check_given("plan", plan);
  return status < 0 ? status : load_member(OPTIONS, (int)option, plan, value);
}

nfft_status nfft_radon_set_angles(nfft_radon_plan *plan, NFFT_INT angles, const double *angle)
{
  if (!plan)
    return REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL");
  nfft_radon_geometry geometry = plan->geometry;
  geometry.slices = 1, geometry.angles = angles, geometry.angle = angle;
  nfft_status status = check_angles(&geometry);
  if (status < 0)
    return status;
  arena fresh = {0};
  geometry.angle = copy_into(&fresh, angle, angles, sizeof *angle);
  status = replace_arena(&plan->angles, &fresh, check_taken(&fresh, "the angles"));
  if (status >= 0)
    plan->geometry = geometry;
  return status;
}

nfft_status nfft_radon_set_progress(nfft_radon_plan *plan, nfft_progress *progress, void *context)
{
  if (plan)
    plan->options.progress = progress, plan->options.context = context;
  return check_given("plan", plan);
}

static nfft_status begin_batch(nfft_radon_plan *plan, NFFT_INT slices)
{
  if (!plan)
    return REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL");
  if (!plan->geometry.angles)
    return REPORT(NFFT_ERROR_STATE, "the plan needs its angles first");
  plan->geometry.slices = slices;
  return NFFT_OK;
}

nfft_status nfft_radon_execute(nfft_radon_plan *plan, NFFT_INT slices, const double *image,
                               double *sinogram)
{
  const nfft_status status = begin_batch(plan, slices);
  return status < 0 ? status : project_stack(plan, image, sinogram);
}

nfft_status nfft_radon_execute_inverse(nfft_radon_plan *plan, NFFT_INT slices,
                                       const double *sinogram, double *image)
{
  const nfft_status status = begin_batch(plan, slices);
  return status < 0 ? status : invert_stack(plan, sinogram, image);
}

nfft_status nfft_radon_execute_correction(nfft_radon_plan *plan, NFFT_INT slices,
                                          NFFT_INT dark_count, const double *dark,
                                          NFFT_INT white_count, const double *white,
                                          double *sinogram)
{
  const nfft_status status = begin_batch(plan, slices);
  return status < 0 ? status
                    : correct_stack(plan, (nfft_flat_field){dark_count, dark},
                                    (nfft_flat_field){white_count, white}, sinogram);
}

nfft_status nfft_radon_execute_centring(nfft_radon_plan *plan, NFFT_INT slices,
                                        const double *sinogram)
{
  const nfft_status status = begin_batch(plan, slices);
  return status < 0 ? status : centre_stack(plan, sinogram);
}

nfft_status nfft_radon_get_result(const nfft_radon_plan *plan, nfft_radon_result result,
                                  double *value)
{
  if (!plan)
    return REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL");
  return plan->has_corrected ? load_member(RESULTS, (int)result, plan, value)
                             : REPORT(NFFT_ERROR_STATE, "there is no result before a correction");
}

static nfft_status borrow(nfft_radon_plan *plan, const nfft_radon_geometry *geometry)
{
  if (geometry)
    plan->geometry = *geometry;
  return check_given("geometry", geometry);
}

nfft_status nfft_radon(const nfft_radon_geometry *geometry, const double *image, double *sinogram)
{
  nfft_radon_plan plan = {0};
  const nfft_status status = borrow(&plan, geometry);
  return status < 0 ? status : project_stack(&plan, image, sinogram);
}

nfft_status nfft_radon_invert(const nfft_radon_geometry *geometry,
                              const nfft_radon_options *options, const double *sinogram,
                              double *image)
{
  nfft_radon_plan plan = {.options = options ? *options : (nfft_radon_options){0}};
  const nfft_status status = borrow(&plan, geometry);
  return status < 0 ? status : invert_stack(&plan, sinogram, image);
}

nfft_status nfft_radon_correct(const nfft_radon_geometry *geometry, nfft_flat_field dark,
                               nfft_flat_field white, int mend_outliers, double *sinogram,
                               NFFT_INT *dead)
{
  nfft_radon_plan plan = {.mend_outliers = mend_outliers};
  nfft_status status = borrow(&plan, geometry);
  if (status >= 0 && (status = correct_stack(&plan, dark, white, sinogram)) >= 0 && dead)
    *dead = plan.dead_pixels;
  return status;
}

nfft_status nfft_radon_find_centre(nfft_radon_geometry *geometry, const double *sinogram)
{
  nfft_radon_plan plan = {0};
  nfft_status status = borrow(&plan, geometry);
  if (status >= 0 && (status = centre_stack(&plan, sinogram)) >= 0)
    geometry->centre = plan.geometry.centre;
  return status;
}
