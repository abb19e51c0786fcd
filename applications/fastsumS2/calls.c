/* The calls of fastsumS2. */
#include "route.h"

#include "../arguments.h"

#include <string.h>

struct fastsumS2_plan_ {
  arena memory;
  sum_request request;
  zonal kernel;
  zonal_route route;
};

static const sum_request *request_of(const fastsumS2_plan *plan)
{
  return plan ? &plan->request : NULL;
}

/* Once the kernel has had this status. */
static nfft_status create_with(fastsumS2_plan **plan, nfft_status status, zonal kernel,
                               double tolerance)
{
  if (!plan)
    return REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL");
  *plan = NULL;
  sum_request request;
  if (status < 0 || (status = open_request(&request, "fastsumS2", 2, tolerance, false)) < 0)
    return status;
  arena memory = {0};
  double *w = TAKE(&memory, kernel.N + 1, double);
  if (!(*plan = TAKE(&memory, 1, fastsumS2_plan))) {
    close_request(&request), X(arena_free)(&memory);
    return REPORT(NFFT_ERROR_MEMORY, "no memory for a plan");
  }
  if (kernel.w)
    kernel.w = memcpy(w, kernel.w, (size_t)(kernel.N + 1) * sizeof *w);
  **plan = (fastsumS2_plan){.memory = memory, .request = request, .kernel = kernel};
  return NFFT_OK;
}

nfft_status fastsumS2_create(fastsumS2_plan **plan, const char *name, double h, double lambda,
                             double tolerance)
{
  zonal kernel = {0};
  const nfft_status status = zonal_by_name(&kernel, name, h, lambda);
  return create_with(plan, status, kernel, tolerance);
}

static nfft_status check_coefficients(NFFT_INT N, const double *w)
{
  if (N < 0 || N > MAX_ZONAL_DEGREE)
    return REPORT(N < 0 ? NFFT_ERROR_ARGUMENT : NFFT_ERROR_SIZE,
                  "N = %td: the degree is from 0 to %d", N, MAX_ZONAL_DEGREE);
  return check_numbers("w", w, N + 1, 1);
}

nfft_status fastsumS2_create_legendre(fastsumS2_plan **plan, NFFT_INT N, const double *w,
                                      double tolerance)
{
  return create_with(plan, check_coefficients(N, w), (zonal){LEGENDRE, 0, 0, N, w}, tolerance);
}

nfft_status fastsumS2_set_option(fastsumS2_plan *plan, nfft_option option, double value)
{
  return request_option(request_of(plan), option, value);
}

nfft_status fastsumS2_set_nodes(fastsumS2_plan *plan, NFFT_INT L, const double *x, NFFT_INT M,
                                const double *y)
{
  sum_request settled;
  nfft_status status = settle_request(request_of(plan), &settled, L, x, M, y);
  if (status < 0 || (status = check_thetas("x", L, x)) < 0 ||
      (status = check_thetas("y", y ? M : 0, y)) < 0)
    return status;
  zonal_route route = {0};
  status = plan_zonal_route(&route, &plan->kernel, &settled, x, y);
  release_zonal_route(status < 0 ? &route : &plan->route);
  if (status >= 0)
    plan->route = route, plan->request = settled;
  return explain_memory(status, &settled);
}

static nfft_status execute(const fastsumS2_plan *plan, sum_arrays arrays)
{
  const nfft_status status = check_sum_arrays(request_of(plan), &arrays);
  return status < 0 ? status
                    : explain_memory(run_zonal_route(&plan->route, &plan->request, &arrays),
                                     &plan->request);
}

nfft_status fastsumS2_execute(const fastsumS2_plan *plan, NFFT_INT howmany,
                              const fftw_complex *alpha, fftw_complex *f)
{
  return execute(plan, (sum_arrays){howmany, 2, (const double *)alpha, (double *)f, NULL, false});
}

nfft_status fastsumS2_execute_real(const fastsumS2_plan *plan, NFFT_INT howmany,
                                   const double *alpha, double *f)
{
  return execute(plan, (sum_arrays){howmany, 1, alpha, f, NULL, false});
}

nfft_status fastsumS2_get_summary(const fastsumS2_plan *plan, fastsum_summary *summary)
{
  const nfft_status status = check_summary(request_of(plan), summary);
  if (status < 0 || plan->route.sums)
    return status < 0 ? status : fastsum_get_summary(plan->route.sums, summary);
  const zonal_route *route = &plan->route;
  double from = 0, to = 0;
  (void)nfsft_get_option(route->from, NFFT_OPTION_MEMORY_USED, &from);
  if (route->to != route->from)
    (void)nfsft_get_option(route->to, NFFT_OPTION_MEMORY_USED, &to);
  *summary = (fastsum_summary){1, 1, (double)((route->N + 1) * (route->N + 1)), 0,
                               (double)route->memory.bytes + from + to};
  return NFFT_OK;
}

void fastsumS2_destroy(fastsumS2_plan *plan)
{
  if (!plan)
    return;
  release_zonal_route(&plan->route), close_request(&plan->request);
  X(arena_free)(&plan->memory);
}
