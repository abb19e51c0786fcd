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

/* What the rounding of distances costs, from a few pairs. That is much if they all lie near a zero
 * of the kernel. */
static double rounding_of_distances(const planned_sums *planned)
{
  enum {
    PAIRS = 32
  };
  const radial *function = &planned->kernel.term->kernel;
  if (function->kind != LOGARITHM && function->kind != THINPLATE_SPLINE &&
      largest_phase(function, 1) == 0)
    return 0;
  const point_tree *sources = &planned->sources, *targets = planned->targets;
  const int d = sources->d;
  double r[PAIRS], value[PAIRS], derivative[PAIRS], norm = 0, change = 0;
  uint64_t state = 1;
  for (int i = 0; i < PAIRS; i++) {
    const NFFT_INT k = sources->slot[random_index(&state, sources->points)];
    const NFFT_INT j = targets->slot[random_index(&state, targets->points)];
    r[i] = sqrt(squared_distance(d, sources->x + k * d, targets->x + j * d));
  }
  radial_sample(function, planned->base.request.simd, PAIRS, r, value, derivative);
  for (int i = 0; i < PAIRS; i++)
    norm = hypot(norm, value[i]), change = hypot(change, r[i] * derivative[i]);
  return norm > 0 && isfinite(change) ? DBL_EPSILON / 2 * change / norm : 0;
}

/* May fade a kernel with poles, which is then the only one. False without memory. */
static bool plant_trees(planned_sums *planned, radial *first, const sum_request *request,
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
  return !memory->failed;
}

/* All but the transforms: the trees, the sums and a work space. */
static double own_bytes(const planned_sums *planned)
{
  double bytes = (double)planned->base.base.memory.bytes + CACHE_LINE +
                 sizeof(double) * (double)space_for(planned, KEPT_COLUMNS);
  for (int i = 0; i < planned->sums; i++)
    bytes += (double)planned->sum[i].memory.bytes;
  return bytes;
}

static double transforms_bytes(const planned_sums *planned)
{
  double bytes = 0;
  for (int i = 0; i < planned->sums; i++)
    bytes += planned->sum[i].least_bytes;
  return bytes;
}

/* In place of those that it has. They may exceed the limit. */
static nfft_status plan_terms(planned_sums *planned, const sum_request *request)
{
  release(&planned->base.base);
  nfft_status status = NFFT_OK;
  for (int i = 0; i < planned->kernel.terms && status >= 0; i++) {
    sum_request rest = *request;
    rest.memory_limit -= own_bytes(planned) + transforms_bytes(planned);
    status = plan_sum(planned->sum + planned->sums++, &planned->kernel.term[i].kernel, &rest,
                      &planned->sources, planned->targets);
  }
  return status;
}

/* Shares out what the limit leaves, for the transforms' threads. */
static nfft_status finish_terms(planned_sums *planned, const sum_request *request)
{
  const double room = request->memory_limit - own_bytes(planned);
  const double least = transforms_bytes(planned);
  if (least > room)
    return NFFT_ERROR_MEMORY;
  double held = 0;
  for (const radial_sum *sum = planned->sum; sum < planned->sum + planned->sums; sum++) {
    held += (double)sum->memory.bytes;
    for (const patch *made = sum->patches; made; made = made->next) {
      const nfft_status status =
          finish_patch(made, sum->sources, sum->targets, request, room / least);
      if (status < 0)
        return status;
      held += bytes_of_pair(HANDLE(made->from), HANDLE(made->to));
    }
  }
  planned->base.base.reserved_bytes = held;
  return NFFT_OK;
}

/* Smaller grids and larger near fields are slower, but may fit. Direct sums come last, and they
 * alone decide on a refusal: so a higher limit never brings one. */
static nfft_status fit_terms(planned_sums *planned, const sum_request *request)
{
  enum {
    ATTEMPTS = 8
  };
  sum_request direct = *request, thrifty = *request;
  direct.method = NFFT_METHOD_DIRECT;
  nfft_status status = plan_terms(planned, &direct);
  if (status < 0)
    return status;
  if (own_bytes(planned) > request->memory_limit)
    return over_limit(request, own_bytes(planned));
  status = NFFT_ERROR_MEMORY;
  for (int attempt = 0; attempt <= ATTEMPTS && status == NFFT_ERROR_MEMORY; attempt++) {
    thrifty.grid_memory = request->memory_limit * exp2(-attempt / 2.0);
    if ((status = plan_terms(planned, attempt < ATTEMPTS ? &thrifty : &direct)) >= 0)
      status = finish_terms(planned, request);
  }
  return status;
}

/* Warns if the sums miss the tolerance. */
static nfft_status summarise(planned_sums *planned, double phase)
{
  const double tolerance = planned->base.request.tolerance;
  fastsum_summary *summary = &planned->base.summary;
  double error = rounding_of_distances(planned);
  for (int i = 0; i < planned->sums; i++) {
    const fastsum_summary *own = &planned->sum[i].summary;
    summary->levels = (int)max_int(summary->levels, own->levels);
    summary->patches += own->patches, summary->modes += own->modes, summary->pairs += own->pairs;
    error = larger(error, planned->sum[i].error);
  }
  planned->base.base.error_bound = fmax(fmax(least_tolerance, phase * DBL_EPSILON),
                                        fmax(error, summary->patches ? tolerance : 0));
  if (phase * DBL_EPSILON > larger(tolerance, least_tolerance))
    return REPORT(NFFT_WARNING_ACCURACY, "tolerance = %g: phases up to %g are rounded by more",
                  tolerance, phase);
  if (error > larger(tolerance, least_tolerance))
    return REPORT(NFFT_WARNING_ACCURACY,
                  "tolerance = %g: rounding leaves an error of about %.1g with this kernel and "
                  "these points",
                  tolerance, error);
  if (summary->patches && tolerance < least_tolerance)
    return REPORT(NFFT_WARNING_ACCURACY, "tolerance = %g: fast sums reach about %g", tolerance,
                  least_tolerance);
  return NFFT_OK;
}

static nfft_status plan_sums(planned_sums *planned, const sum_request *request, const double *x,
                             const double *y)
{
  radial *first = &planned->kernel.term->kernel;
  if (!plant_trees(planned, first, request, x, y))
    return NFFT_ERROR_MEMORY;
  const double diameter = diameter_of(&planned->sources, planned->targets);
  const double phase = largest_phase(first, diameter);
  if (phase > 1e14) /* it has no digits */
    return REPORT(NFFT_ERROR_ARGUMENT, "c = %g times the points' diameter, %g, is beyond 1e14",
                  first->c, diameter);
  const nfft_status status = fit_terms(planned, request);
  return status < 0 ? status : summarise(planned, phase);
}

static nfft_status make_as_asked(const radial_terms *kernel, const sum_request *request,
                                 const double *x, const double *y, method **made)
{
  planned_sums *planned = begin_sum_method(
      request, sizeof *planned,
      (method){.make_space = make_space, .run_batch = run_radial_sums, .release = release});
  if (!planned)
    return NFFT_ERROR_MEMORY;
  planned->kernel = *kernel;
  nfft_status status = NFFT_OK;
  if (request->L && request->M)
    status = plan_sums(planned, request, x, y);
  else if (own_bytes(planned) > request->memory_limit)
    status = over_limit(request, own_bytes(planned));
  return deliver_sums(status, &planned->base, made);
}

nfft_status make_radial_sums(const radial_terms *kernel, const sum_request *request,
                             const double *x, const double *y, method **made)
{
  if (!has_poles(&kernel->term->kernel) || request->method == NFFT_METHOD_DIRECT)
    return make_as_asked(kernel, request, x, y, made);
  method *how = NULL;
  const nfft_status status = make_as_asked(kernel, request, x, y, &how);
  const planned_sums *planned = (const planned_sums *)how;
  /* Without a grid, the sources' images cost time and memory for nothing. */
  if (how ? planned->sources.points > request->L && !planned->base.summary.patches
          : status == NFFT_ERROR_MEMORY) {
    sum_request direct = *request;
    direct.method = NFFT_METHOD_DIRECT;
    const nfft_status other = make_as_asked(kernel, &direct, x, y, made);
    if (other >= 0 || !how) {
      X(free_method)(how);
      return other;
    }
  }
  if (how)
    *made = how;
  return status;
}
