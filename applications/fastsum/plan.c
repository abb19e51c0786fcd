#include "plan.h"

#include "base/status.h"
#include "poles.h"

static void release(method *how)
{
  planned_sums *planned = (planned_sums *)how;
  while (planned->sums > 0)
    sum_release(planned->sum + --planned->sums);
}

static void *make_space(const method *how, arena *memory)
{
  return TAKE(memory, space_for((const planned_sums *)how, KEPT_COLUMNS), double);
}

static double largest_phase(const radial *function, double diameter)
{
  return function->frequency > 0 || has_poles(function) ? function->c * diameter : 0;
}

/* Whether each phase c r has digits, and enough of them. */
static nfft_status check_phases(const radial *function, double diameter, double tolerance)
{
  const double phase = largest_phase(function, diameter);
  if (phase > 1e14)
    return REPORT(NFFT_ERROR_ARGUMENT, "c = %g times the points' diameter, %g, is beyond 1e14",
                  function->c, diameter);
  if (phase * DBL_EPSILON > larger(tolerance, least_tolerance))
    return REPORT(NFFT_WARNING_ACCURACY, "tolerance = %g: phases up to %g are rounded by more",
                  tolerance, phase);
  return NFFT_OK;
}

/* May fade a kernel with poles, which is then the only one. */
static void plant_trees(planned_sums *planned, radial *first, const sum_request *request,
                        const double *x, const double *y)
{
  arena scratch = {0}, *memory = &planned->base.base.memory;
  const bool wrapped = wrap_into_period(first, request, &scratch, &x, &y);
  const bool same = !wrapped && same_points(request, x, y);
  memory->failed |= scratch.failed;
  tree_build(&planned->sources, memory, request->d, (wrapped ? 3 : 1) * request->L, x,
             request->threads);
  if (!same && !memory->failed)
    tree_build(&planned->other_targets, memory, request->d, request->M, y, request->threads);
  planned->targets = same ? &planned->sources : &planned->other_targets;
  if (!memory->failed)
    fade_before_pole(first, &planned->sources, planned->targets);
  X(arena_free)(&scratch);
}

static nfft_status plan_terms(planned_sums *planned, const sum_request *request)
{
  method *how = &planned->base.base;
  nfft_status worst = NFFT_OK;
  how->reserved_bytes = 0;
  for (int i = 0; i < planned->kernel.terms && worst >= 0; i++) {
    sum_request rest = *request;
    rest.memory_limit -= method_bytes(how);
    const nfft_status status =
        plan_sum(planned->sum + planned->sums++, &planned->kernel.term[i].kernel, &rest,
                 &planned->sources, planned->targets);
    worst = status != NFFT_OK ? status : worst;
    how->reserved_bytes += planned->sum[i].bytes;
  }
  const double space = 2 * CACHE_LINE + sizeof(double) * (double)space_for(planned, KEPT_COLUMNS);
  return worst >= 0 && method_bytes(how) + space > request->memory_limit ? NFFT_ERROR_MEMORY
                                                                         : worst;
}

static void summarise(planned_sums *planned, double phase)
{
  fastsum_summary *summary = &planned->base.summary;
  for (int i = 0; i < planned->sums; i++) {
    const fastsum_summary *own = &planned->sum[i].summary;
    summary->levels = (int)max_int(summary->levels, own->levels);
    summary->patches += own->patches, summary->modes += own->modes, summary->pairs += own->pairs;
  }
  planned->base.base.error_bound = larger(larger(least_tolerance, phase * DBL_EPSILON),
                                          summary->patches ? planned->base.request.tolerance : 0);
}

static nfft_status plan_sums(planned_sums *planned, const sum_request *request, const double *x,
                             const double *y)
{
  radial *first = &planned->kernel.term->kernel;
  plant_trees(planned, first, request, x, y);
  if (planned->base.base.memory.failed)
    return NFFT_ERROR_MEMORY;
  const double diameter = diameter_of(&planned->sources, planned->targets);
  const nfft_status phases = check_phases(first, diameter, request->tolerance);
  if (phases < 0)
    return phases;
  /* Smaller grids and larger near fields are slower, but may fit. */
  sum_request thrifty = *request;
  nfft_status status = NFFT_ERROR_MEMORY;
  for (int attempt = 0; attempt < 8 && status == NFFT_ERROR_MEMORY; attempt++) {
    release(&planned->base.base);
    thrifty.grid_memory = request->memory_limit * exp2(-attempt / 2.0);
    status = plan_terms(planned, &thrifty);
  }
  summarise(planned, largest_phase(first, diameter));
  return status != NFFT_OK ? status : phases;
}

nfft_status make_radial_sums(const radial_terms *kernel, const sum_request *request,
                             const double *x, const double *y, method **made)
{
  planned_sums *planned = begin_sum_method(
      request, sizeof *planned,
      (method){.make_space = make_space, .run_batch = run_radial_sums, .release = release});
  if (!planned)
    return NFFT_ERROR_MEMORY;
  planned->kernel = *kernel;
  const bool empty = request->L == 0 || request->M == 0;
  return deliver_sums(empty ? NFFT_OK : plan_sums(planned, request, x, y), &planned->base, made);
}
