/* The calls of fastgauss. Where one Fourier series would be too long, as for a narrow kernel among
 * widespread points, fastsum takes over. */
#include "series.h"

#include "../fastsum/calls.h"
#include "../fastsum/plan.h"
#include "../fastsum/typical.h"

struct fastgauss_plan_ {
  plan_state *state;
  chirp sigma;
  double period; /* with N, if the series is given */
  NFFT_INT N;
};

static const double least_parameter = 1e-200, largest_parameter = 1e200;

static double modulus_at(const void *context, const double *x, const double *y)
{
  const fastgauss_plan *plan = context;
  return exp(-plan->sigma.a * squared_distance(plan->state->d, x, y));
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

static nfft_status make_by_fastsum(void *plan, const sum_request *request, const double *x,
                                   const double *y, method **made)
{
  chirp *sigma = &((fastgauss_plan *)plan)->sigma;
  radial_terms kernel = {2,
                         {{radial_by_function(real_part, sigma, false), false},
                          {radial_by_function(imaginary_part, sigma, false), true}},
                         1};
  nfft_status status = NFFT_OK;
  if (sigma->b == 0)
    kernel.terms = 1,
    status = radial_by_name(&kernel.term->kernel, "gaussian", 1 / sqrt(sigma->a), request->d);
  return status < 0 ? status : make_radial_sums(&kernel, request, x, y, made);
}

/* NFFT_ERROR_SIZE, without a message, says that a series of its own choice would be too long. */
static nfft_status make_by_series(void *context, const sum_request *request, const double *x,
                                  const double *y, method **made)
{
  const fastgauss_plan *plan = context;
  const double *targets = same_points(request, x, y) ? x : y;
  const double size = typical_size(request, x, targets, modulus_at, plan);
  if (size < 0)
    return NFFT_ERROR_MEMORY;
  /* The series errs alike at all pairs, however small the kernel is there. */
  const double error = request->tolerance * size;
  /* Past about eight grid points for a point, a near field is cheaper. */
  const double most = 8 * (double)(request->L + request->M) + 1e4;
  gauss_series series;
  double bound = 0;
  if (plan->N) {
    (void)design_series(&series, plan->sigma, 0.5, request, x, targets);
    for (int t = 0; t < request->d; t++) {
      series.period[t] = plan->period, series.N[t] = plan->N;
      bound += fastgauss_error_bound(plan->sigma.a, plan->sigma.b, series.reach[t], plan->period,
                                     plan->N) /
               size;
    }
  } else if (error < 1e-14 ||
             ldexp(design_series(&series, plan->sigma, error / 2, request, x, targets),
                   request->d - 1) > most)
    return NFFT_ERROR_SIZE;
  const nfft_status status = make_series(
      &series, plan->sigma, plan->N ? request->tolerance : error / 3, request, x, targets, made);
  if (status < 0)
    return status;
  if (!plan->N)
    bound =
        fmax(request->tolerance, typical_error(request, x, targets, error_of_series, *made) / size);
  (*made)->error_bound = fmax(bound, (*made)->error_bound);
  return plan->N || bound <= request->tolerance
             ? status
             : REPORT(
                   NFFT_WARNING_ACCURACY,
                   "tolerance = %g: rounding leaves an error of about %.1g in the kernel's series",
                   request->tolerance, bound);
}

static nfft_status make_route(fastgauss_plan *plan, const sum_request *request, const double *x,
                              const double *y, method **made)
{
  if (request->L == 0 || request->M == 0 || request->d > MAX_RANK ||
      request->method == NFFT_METHOD_DIRECT)
    return make_by_fastsum(plan, request, x, y, made);
  return plan->N ? make_by_series(plan, request, x, y, made)
                 : make_either(make_by_series, make_by_fastsum, plan, request, x, y, made);
}

static nfft_status make(const problem *p, method **made)
{
  const sum_extras *extras = p->extras;
  fastgauss_plan *plan = extras->kernel;
  const sum_request request = request_of(p);
  const nfft_status status = make_route(plan, &request, extras->sources, p->nodes.x, made);
  if (status < 0)
    return status;
  const double phase = plan->sigma.b / plan->sigma.a; /* about, where the kernel is large */
  (*made)->error_bound = fmax((*made)->error_bound, fabs(phase) * DBL_EPSILON);
  if (status == NFFT_OK && fabs(phase) * DBL_EPSILON > larger(p->tolerance, least_tolerance))
    return REPORT(NFFT_WARNING_ACCURACY, "tolerance = %g: phases of b / a = %g are rounded by more",
                  p->tolerance, phase);
  return status;
}

static const plan_kind kind = {
    .name = "fastgauss", .lacks = SPECIAL_OPTIONS | OPTION_BIT(SORTED_VALUES), .make = make};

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
  handle h = {0};
  const nfft_status status = make_sum_plan(&h, &kind, d, tolerance, sizeof **plan);
  if ((*plan = h.plan))
    **plan = (fastgauss_plan){.state = h.state, .sigma = {a, b}}, h.state->extras = *plan;
  return status;
}

nfft_status fastgauss_set_option(fastgauss_plan *plan, nfft_option option, double value)
{
  return set_sum_option(HANDLE(plan), option, value);
}

nfft_status fastgauss_get_option(const fastgauss_plan *plan, nfft_option option, double *value)
{
  return X(get_plan_option)(HANDLE(plan), option, value);
}

nfft_status fastgauss_set_series(fastgauss_plan *plan, double period, NFFT_INT N)
{
  if (!plan)
    return NO_PLAN;
  if (plan->state->executor)
    return REPORT(NFFT_ERROR_STATE, "the series must be set before the nodes");
  if (!(period >= 1e-100 && period <= 1e100))
    return REPORT(NFFT_ERROR_ARGUMENT, "period = %g is not from 1e-100 to 1e100", period);
  if (N < 1 || plan->state->d > MAX_RANK)
    return REPORT(NFFT_ERROR_ARGUMENT, "N = %td, d = %d: a series has terms, and at most %d axes",
                  N, plan->state->d, MAX_RANK);
  plan->period = period, plan->N = N;
  return NFFT_OK;
}

nfft_status fastgauss_set_nodes(fastgauss_plan *plan, NFFT_INT L, const double *x, NFFT_INT M,
                                const double *y)
{
  const nfft_status status = check_sum_nodes(HANDLE(plan), L, x, M, y);
  return status < 0 ? status : plan_sum_nodes(plan->state, L, x, M, y);
}

nfft_status fastgauss_execute(const fastgauss_plan *plan, NFFT_INT howmany,
                              const fftw_complex *alpha, fftw_complex *f)
{
  return execute_sums(HANDLE(plan), howmany, forward_job(alpha, f, false));
}

nfft_status fastgauss_get_summary(const fastgauss_plan *plan, fastsum_summary *summary)
{
  return get_sum_summary(HANDLE(plan), summary);
}

void fastgauss_destroy(fastgauss_plan *plan)
{
  X(destroy_plan)(HANDLE(plan));
}
