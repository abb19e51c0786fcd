/* The calls of fastsumS2. */
#include "route.h"

#include "../arguments.h"
#include "../fastsum/calls.h"

#include <string.h>

struct fastsumS2_plan_ {
  plan_state *state;
  zonal kernel;
  double w[];
};

static const plan_kind kind = {.name = "fastsumS2",
                               .lacks = SPECIAL_OPTIONS | OPTION_BIT(SORTED_VALUES),
                               .make = make_zonal_sums};

/* Once the kernel has had this status. */
static nfft_status create_with(fastsumS2_plan **plan, nfft_status status, zonal kernel,
                               double tolerance)
{
  if (!plan)
    return NO_PLAN;
  handle h = {0};
  const size_t bytes = (size_t)(kernel.N + 1) * sizeof(double);
  if (status >= 0)
    status = make_sum_plan(&h, &kind, 2, tolerance, sizeof **plan + bytes);
  if (!(*plan = h.plan))
    return status;
  if (kernel.w)
    kernel.w = memcpy((*plan)->w, kernel.w, bytes);
  (*plan)->state = h.state, (*plan)->kernel = kernel, h.state->extras = &(*plan)->kernel;
  return status;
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
  return set_sum_option(HANDLE(plan), option, value);
}

nfft_status fastsumS2_get_option(const fastsumS2_plan *plan, nfft_option option, double *value)
{
  return X(get_plan_option)(HANDLE(plan), option, value);
}

nfft_status fastsumS2_set_nodes(fastsumS2_plan *plan, NFFT_INT L, const double *x, NFFT_INT M,
                                const double *y)
{
  nfft_status status = check_sum_nodes(HANDLE(plan), L, x, M, y);
  if (status < 0 || (status = check_thetas("x", L, x)) < 0 ||
      (status = check_thetas("y", y ? M : 0, y)) < 0)
    return status;
  return plan_sum_nodes(plan->state, L, x, M, y);
}

nfft_status fastsumS2_execute(const fastsumS2_plan *plan, NFFT_INT howmany,
                              const fftw_complex *alpha, fftw_complex *f)
{
  return execute_sums(HANDLE(plan), howmany, forward_job(alpha, f, false));
}

nfft_status fastsumS2_execute_real(const fastsumS2_plan *plan, NFFT_INT howmany,
                                   const double *alpha, double *f)
{
  return execute_sums(HANDLE(plan), howmany, forward_job(alpha, f, true));
}

nfft_status fastsumS2_get_summary(const fastsumS2_plan *plan, fastsum_summary *summary)
{
  return get_sum_summary(HANDLE(plan), summary);
}

void fastsumS2_destroy(fastsumS2_plan *plan)
{
  X(destroy_plan)(HANDLE(plan));
}
