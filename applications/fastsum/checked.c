/* The checked calls of fastsum. */
#include "checked.h"

#include <nfft3/fastsum.h>

typedef struct {
  fastsum_plan plan;
  struct fastsum_state state;
} whole_plan;

static handle handle_of(const fastsum_plan *plan)
{
  return plan && plan->state ? (handle){(void *)plan, plan->state->core} : (handle){0};
}

static nfft_status make(const problem *p, method **made)
{
  const sum_extras *extras = p->extras;
  const sum_request request = request_of(p);
  return make_radial_sums(extras->kernel, &request, extras->sources, p->nodes.x, made);
}

static const plan_kind kind = {
    .name = "fastsum", .lacks = OPTION_BIT(TAYLOR_TERMS) | OPTION_BIT(SORTED_VALUES), .make = make};

nfft_status create_sums(fastsum_plan **plan, int d, double tolerance)
{
  handle h = {0};
  const nfft_status status =
      plan ? make_sum_plan(&h, &kind, d, tolerance, sizeof(whole_plan)) : NO_PLAN;
  if (plan && (*plan = h.plan)) {
    whole_plan *made = h.plan;
    *made = (whole_plan){{.d = d, .state = &made->state}, {h.state, {.factor = 1}}};
    h.state->extras = &made->state.kernel;
  }
  return status;
}

static nfft_status create_with(fastsum_plan **plan, int d, double tolerance, radial function)
{
  const nfft_status status = create_sums(plan, d, tolerance);
  if (plan && *plan)
    (*plan)->state->kernel = (radial_terms){1, {{function, false}}, 1};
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
  return set_sum_option(handle_of(plan), option, value);
}

nfft_status fastsum_get_option(const fastsum_plan *plan, nfft_option option, double *value)
{
  return X(get_plan_option)(handle_of(plan), option, value);
}

nfft_status fastsum_set_nodes(fastsum_plan *plan, NFFT_INT L, const double *x, NFFT_INT M,
                              const double *y)
{
  const nfft_status status = check_sum_nodes(handle_of(plan), L, x, M, y);
  return status < 0 ? status : plan_sum_nodes(plan->state->core, L, x, M, y);
}

nfft_status fastsum_get_summary(const fastsum_plan *plan, fastsum_summary *summary)
{
  return get_sum_summary(handle_of(plan), summary);
}

static nfft_status execute(const fastsum_plan *plan, NFFT_INT howmany, transform job,
                           bool wants_gradient, void *gradient)
{
  job.gradient = gradient;
  const nfft_status status = check_sum_arrays(handle_of(plan), howmany, job, wants_gradient);
  if (status < 0)
    return status;
  for (int i = 0; job.real_values && i < plan->state->kernel.terms; i++)
    if (plan->state->kernel.term[i].imaginary)
      return REPORT(NFFT_ERROR_STATE, "the plan's kernel is complex, and so are its sums");
  return run_sums(plan->state->core, howmany, job);
}

nfft_status fastsum_execute(const fastsum_plan *plan, NFFT_INT howmany, const fftw_complex *alpha,
                            fftw_complex *f)
{
  return execute(plan, howmany, forward_job(alpha, f, false), false, NULL);
}

nfft_status fastsum_execute_real(const fastsum_plan *plan, NFFT_INT howmany, const double *alpha,
                                 double *f)
{
  return execute(plan, howmany, forward_job(alpha, f, true), false, NULL);
}

nfft_status fastsum_execute_gradient(const fastsum_plan *plan, NFFT_INT howmany,
                                     const fftw_complex *alpha, fftw_complex *f,
                                     fftw_complex *gradient)
{
  return execute(plan, howmany, forward_job(alpha, f, false), true, gradient);
}

nfft_status fastsum_execute_gradient_real(const fastsum_plan *plan, NFFT_INT howmany,
                                          const double *alpha, double *f, double *gradient)
{
  return execute(plan, howmany, forward_job(alpha, f, true), true, gradient);
}

void fastsum_destroy(fastsum_plan *plan)
{
  X(destroy_plan)(handle_of(plan));
}
