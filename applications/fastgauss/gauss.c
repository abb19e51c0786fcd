/* The calls of fastgauss. Where one Fourier series would be too long, as for a narrow kernel among
 * widespread points, fastsum takes over. */
#include "series.h"

#include "../fastsum/plan.h"
#include "../fastsum/typical.h"
#include "base/status.h"

/* One of the two ways. */
typedef struct {
  gauss_series series;
  fastsum_plan *sums;
} gauss_route;

struct fastgauss_plan_ {
  arena memory;
  sum_request request;
  chirp sigma;
  double period; /* with N, if the series is given */
  NFFT_INT N;
  gauss_route route;
};

static const double least_parameter = 1e-200, largest_parameter = 1e200;

static const sum_request *request_of(const fastgauss_plan *plan)
{
  return plan ? &plan->request : NULL;
}

nfft_status fastgauss_create(fastgauss_plan **plan, int d, double a, double b, double tolerance)
{
  if (!plan)
    return REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL");
  *plan = NULL;
  if (!(a >= least_parameter && a <= largest_parameter))
    return REPORT(NFFT_ERROR_ARGUMENT, "a = %g: the parameter's real part is from %g to %g", a,
                  least_parameter, largest_parameter);
  if (!(fabs(b) <= 1e12 * a))
    return REPORT(NFFT_ERROR_ARGUMENT,
                  "b = %g: the parameter's imaginary part is at most 1e12 times its real part", b);
  sum_request request;
  const nfft_status status = open_request(&request, "fastgauss", d, tolerance, false);
  arena memory = {0};
  if (status < 0 || !(*plan = TAKE(&memory, 1, fastgauss_plan)))
    return close_request(&request),
           explain_memory(status < 0 ? status : NFFT_ERROR_MEMORY, &request);
  **plan = (fastgauss_plan){.memory = memory, .request = request, .sigma = {a, b}};
  return NFFT_OK;
}

nfft_status fastgauss_set_option(fastgauss_plan *plan, nfft_option option, double value)
{
  return request_option(request_of(plan), option, value);
}

nfft_status fastgauss_set_series(fastgauss_plan *plan, double period, NFFT_INT N)
{
  if (!plan)
    return REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL");
  if (plan->request.ready)
    return REPORT(NFFT_ERROR_STATE, "the series must be set before the nodes");
  if (!(period >= 1e-100 && period <= 1e100))
    return REPORT(NFFT_ERROR_ARGUMENT, "period = %g is not from 1e-100 to 1e100", period);
  if (N < 1 || plan->request.d > MAX_RANK)
    return REPORT(NFFT_ERROR_ARGUMENT, "N = %td, d = %d: a series has terms, and at most %d axes",
                  N, plan->request.d, MAX_RANK);
  plan->period = period, plan->N = N;
  return NFFT_OK;
}

static double modulus_at(const void *context, const double *x, const double *y)
{
  const fastgauss_plan *plan = context;
  return exp(-plan->sigma.a * squared_distance(plan->request.d, x, y));
}

static double real_part(double r, int derivative, void *data)
{
  (void)derivative;
  const chirp *sigma = data;
  const double modulus = exp(-sigma->a * r * r);
  return modulus > 0 ? modulus * cos(sigma->b * r * r) : 0;
}

static double imaginary_part(double r, int derivative, void *data)
{
  (void)derivative;
  const chirp *sigma = data;
  const double modulus = exp(-sigma->a * r * r);
  return modulus > 0 ? -modulus * sin(sigma->b * r * r) : 0;
}

static nfft_status plan_by_fastsum(fastsum_plan **sums, fastgauss_plan *plan,
                                   const sum_request *request, const double *x, const double *y)
{
  chirp *sigma = &plan->sigma;
  const nfft_status status =
      sigma->b == 0
          ? fastsum_create(sums, request->d, "gaussian", 1 / sqrt(sigma->a), request->tolerance)
          : fastsum_create_custom(sums, request->d, real_part, sigma, request->tolerance);
  if (status < 0)
    return status;
  struct fastsum_state *state = state_of(*sums);
  if (sigma->b != 0)
    state->term[state->terms++] =
        (kernel_term){radial_by_function(imaginary_part, sigma, false), true};
  return start_sums(*sums, request, x, y);
}

static nfft_status plan_route(gauss_route *route, fastgauss_plan *plan, const sum_request *request,
                              const double *x, const double *y)
{
  if (request->L == 0 || request->M == 0 || request->d > MAX_RANK ||
      request->method == NFFT_METHOD_DIRECT)
    return plan_by_fastsum(&route->sums, plan, request, x, y);
  const double *targets = y ? y : x;
  if (plan->N) {
    (void)design_series(&route->series, plan->sigma, 0.5, request, x, targets);
    for (int t = 0; t < request->d; t++)
      route->series.period[t] = plan->period, route->series.N[t] = plan->N;
    return plan_series(&route->series, plan->sigma, request->tolerance, request, x, targets);
  }
  /* The series errs alike at all pairs, however small the kernel is there. Past about eight grid
   * points for a point, a near field is cheaper. */
  const double error = request->tolerance * typical_size(request, x, targets, modulus_at, plan);
  const double most =
      fmin(8 * (double)(request->L + request->M) + 1e4, request->memory_limit / 100);
  if (error < 1e-14 ||
      ldexp(design_series(&route->series, plan->sigma, error / 2, request, x, targets),
            request->d - 1) > most)
    return plan_by_fastsum(&route->sums, plan, request, x, y);
  return plan_series(&route->series, plan->sigma, error / 3, request, x, targets);
}

static void release_route(const gauss_route *route)
{
  release_series(&route->series), fastsum_destroy(route->sums);
}

nfft_status fastgauss_set_nodes(fastgauss_plan *plan, NFFT_INT L, const double *x, NFFT_INT M,
                                const double *y)
{
  sum_request settled;
  nfft_status status = settle_request(request_of(plan), &settled, L, x, M, y);
  if (status < 0)
    return status;
  gauss_route route = {0};
  status = plan_route(&route, plan, &settled, x, y);
  /* Where the kernel is large, its phase is about b / a. */
  if (status == NFFT_OK && fabs(plan->sigma.b / plan->sigma.a) * DBL_EPSILON >
                               larger(settled.tolerance, least_tolerance))
    status =
        REPORT(NFFT_WARNING_ACCURACY, "tolerance = %g: phases of b / a = %g are rounded by more",
               settled.tolerance, plan->sigma.b / plan->sigma.a);
  release_route(status < 0 ? &route : &plan->route);
  if (status >= 0)
    plan->route = route, plan->request = settled;
  return explain_memory(status, &settled);
}

nfft_status fastgauss_execute(const fastgauss_plan *plan, NFFT_INT howmany,
                              const fftw_complex *alpha, fftw_complex *f)
{
  const sum_arrays arrays = {howmany, 2, (const double *)alpha, (double *)f, NULL, false};
  const nfft_status status = check_sum_arrays(request_of(plan), &arrays);
  if (status < 0)
    return status;
  return explain_memory(plan->route.sums
                            ? run_sums(state_of(plan->route.sums), &arrays)
                            : run_series(&plan->route.series, &plan->request, howmany, alpha, f),
                        &plan->request);
}

nfft_status fastgauss_get_summary(const fastgauss_plan *plan, fastsum_summary *summary)
{
  const nfft_status status = check_summary(request_of(plan), summary);
  if (status < 0 || plan->route.sums)
    return status < 0 ? status : fastsum_get_summary(plan->route.sums, summary);
  const gauss_series *series = &plan->route.series;
  *summary =
      (fastsum_summary){1, 1, (double)series->modes, 0,
                        (double)series->memory.bytes + bytes_of_pair(series->from, series->to)};
  return NFFT_OK;
}

void fastgauss_destroy(fastgauss_plan *plan)
{
  if (!plan)
    return;
  release_route(&plan->route), close_request(&plan->request);
  X(arena_free)(&plan->memory);
}
