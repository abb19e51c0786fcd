/* The checked calls of fastsum. */
#include "plan.h"

#include "base/status.h"
#include "poles.h"

#include <nfft3/fastsum.h>

struct fastsum_state *state_of(const fastsum_plan *plan)
{
  return plan ? plan->state : NULL;
}

static const sum_request *request_of(const fastsum_plan *plan)
{
  return state_of(plan) ? &plan->state->request : NULL;
}

nfft_status create_sums(fastsum_plan **plan, int d, double tolerance)
{
  if (!plan)
    return REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL");
  *plan = NULL;
  sum_request request;
  const nfft_status status = open_request(&request, "fastsum", d, tolerance, true);
  if (status < 0)
    return status;
  arena memory = {0};
  struct fastsum_state *state = TAKE(&memory, 1, struct fastsum_state);
  *plan = TAKE(&memory, 1, fastsum_plan);
  if (!*plan) {
    close_request(&request), X(arena_free)(&memory);
    return REPORT(NFFT_ERROR_MEMORY, "no memory for a plan");
  }
  *state = (struct fastsum_state){.memory = memory, .request = request};
  **plan = (fastsum_plan){.d = d, .state = state};
  return NFFT_OK;
}

static nfft_status create_with(fastsum_plan **plan, int d, double tolerance, radial function)
{
  const nfft_status status = create_sums(plan, d, tolerance);
  if (status >= 0)
    (*plan)->state->term[(*plan)->state->terms++].kernel = function;
  return status;
}

nfft_status fastsum_create(fastsum_plan **plan, int d, const char *name, double c, double tolerance)
{
  radial named;
  const nfft_status status = radial_by_name(&named, name, c, d);
  if (status < 0 && plan)
    *plan = NULL;
  return status < 0 ? status : create_with(plan, d, tolerance, named);
}

nfft_status fastsum_create_custom(fastsum_plan **plan, int d, fastsum_function *function,
                                  void *data, double tolerance)
{
  if (!function && plan)
    *plan = NULL;
  return function ? create_with(plan, d, tolerance, radial_by_function(function, data, false))
                  : REPORT(NFFT_ERROR_ARGUMENT, "function is NULL");
}

nfft_status fastsum_set_option(fastsum_plan *plan, nfft_option option, double value)
{
  return request_option(request_of(plan), option, value);
}

static void release_sums(planned_sums *planned)
{
  if (!planned)
    return;
  for (int i = 0; i < planned->sums; i++)
    sum_release(planned->sum + i);
  return_space(&planned->spare, NULL);
  X(arena_free)(&planned->memory);
}

static double bytes_of(const planned_sums *planned)
{
  if (!planned)
    return 0;
  double bytes = (double)planned->memory.bytes +
                 (double)sizeof(double) * (double)space_for(planned, 1, 1, NULL);
  for (int i = 0; i < planned->sums; i++)
    bytes += planned->sum[i].bytes;
  return bytes;
}

/* Whether each phase c r has digits, and enough of them. */
static nfft_status check_phases(const radial *function, double diameter, double tolerance)
{
  const double phase = function->frequency > 0 || has_poles(function) ? function->c * diameter : 0;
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
  arena scratch = {0}, *memory = &planned->memory;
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

static nfft_status plan_terms(planned_sums *planned, const struct fastsum_state *state,
                              const radial *first, const sum_request *request)
{
  nfft_status worst = NFFT_OK;
  for (int i = 0; i < state->terms && worst >= 0; i++) {
    const nfft_status status =
        plan_sum(planned->sum + planned->sums++, i ? &state->term[i].kernel : first, request,
                 &planned->sources, planned->targets);
    worst = status != NFFT_OK ? status : worst;
  }
  return worst >= 0 && bytes_of(planned) > request->memory_limit ? NFFT_ERROR_MEMORY : worst;
}

static nfft_status plan_sums(planned_sums *planned, const struct fastsum_state *state,
                             const sum_request *request, const double *x, const double *y)
{
  radial first = state->term->kernel;
  plant_trees(planned, &first, request, x, y);
  if (planned->memory.failed)
    return NFFT_ERROR_MEMORY;
  const nfft_status phases =
      check_phases(&first, diameter_of(&planned->sources, planned->targets), request->tolerance);
  if (phases < 0)
    return phases;
  /* Smaller grids and larger near fields are slower, but may fit. */
  sum_request thrifty = *request;
  nfft_status status = NFFT_ERROR_MEMORY;
  for (int attempt = 0; attempt < 8 && status == NFFT_ERROR_MEMORY; attempt++) {
    while (planned->sums > 0)
      sum_release(planned->sum + --planned->sums);
    thrifty.grid_memory = request->memory_limit * exp2(-attempt / 2.0);
    status = plan_terms(planned, state, &first, &thrifty);
  }
  return status != NFFT_OK ? status : phases;
}

nfft_status fastsum_set_nodes(fastsum_plan *plan, NFFT_INT L, const double *x, NFFT_INT M,
                              const double *y)
{
  sum_request settled;
  nfft_status status = settle_request(request_of(plan), &settled, L, x, M, y);
  if (status < 0)
    return status;
  planned_sums *planned = NULL;
  if (L > 0 && M > 0) {
    arena memory = {0};
    if ((planned = TAKE(&memory, 1, planned_sums)))
      *planned = (planned_sums){.memory = memory};
    status = planned ? plan_sums(planned, plan->state, &settled, x, y) : NFFT_ERROR_MEMORY;
  }
  if (status < 0) {
    release_sums(planned);
    return explain_memory(status, &settled);
  }
  release_sums(plan->state->planned);
  plan->state->planned = planned, plan->state->request = settled;
  return status;
}

nfft_status start_sums(fastsum_plan *plan, const sum_request *request, const double *x,
                       const double *y)
{
  nfft_status status = PASS_OPTIONS(fastsum_set_option, plan, request);
  if (status >= 0)
    status = fastsum_set_option(plan, NFFT_OPTION_METHOD, request->method);
  return status < 0 ? status : fastsum_set_nodes(plan, request->L, x, request->M, y);
}

nfft_status fastsum_get_summary(const fastsum_plan *plan, fastsum_summary *summary)
{
  const nfft_status status = check_summary(request_of(plan), summary);
  if (status < 0)
    return status;
  const planned_sums *planned = plan->state->planned;
  *summary = (fastsum_summary){.bytes = bytes_of(planned)};
  for (int i = 0; planned && i < planned->sums; i++) {
    const fastsum_summary *own = &planned->sum[i].summary;
    summary->levels = (int)max_int(summary->levels, own->levels);
    summary->patches += own->patches, summary->modes += own->modes, summary->pairs += own->pairs;
  }
  return NFFT_OK;
}

static nfft_status execute(const fastsum_plan *plan, sum_arrays arrays)
{
  const nfft_status status = check_sum_arrays(request_of(plan), &arrays);
  if (status < 0)
    return status;
  for (int i = 0; arrays.width == 1 && i < plan->state->terms; i++)
    if (plan->state->term[i].imaginary)
      return REPORT(NFFT_ERROR_STATE, "the plan's kernel is complex, and so are its sums");
  return explain_memory(run_sums(plan->state, &arrays), request_of(plan));
}

nfft_status fastsum_execute(const fastsum_plan *plan, NFFT_INT howmany, const fftw_complex *alpha,
                            fftw_complex *f)
{
  return execute(plan, (sum_arrays){howmany, 2, (const double *)alpha, (double *)f, NULL, false});
}

nfft_status fastsum_execute_real(const fastsum_plan *plan, NFFT_INT howmany, const double *alpha,
                                 double *f)
{
  return execute(plan, (sum_arrays){howmany, 1, alpha, f, NULL, false});
}

nfft_status fastsum_execute_gradient(const fastsum_plan *plan, NFFT_INT howmany,
                                     const fftw_complex *alpha, fftw_complex *f,
                                     fftw_complex *gradient)
{
  return execute(
      plan, (sum_arrays){howmany, 2, (const double *)alpha, (double *)f, (double *)gradient, true});
}

nfft_status fastsum_execute_gradient_real(const fastsum_plan *plan, NFFT_INT howmany,
                                          const double *alpha, double *f, double *gradient)
{
  return execute(plan, (sum_arrays){howmany, 1, alpha, f, gradient, true});
}

void fastsum_destroy(fastsum_plan *plan)
{
  if (!state_of(plan))
    return;
  release_sums(plan->state->planned);
  close_request(&plan->state->request);
  X(arena_free)(&plan->state->memory);
}
