#include "request.h"

#include "../arguments.h"
#include "base/memory.h"

#include <string.h>

enum {
  MAX_POINT_BITS = 40
};

static const double largest_coordinate = 1e50; /* its sixth power is a double */

nfft_status open_request(sum_request *request, const char *name, int d, double tolerance,
                         bool has_gradients)
{
  *request =
      (sum_request){.name = name, .d = d, .tolerance = tolerance, .has_gradients = has_gradients};
  if (d < 1 || d > FASTSUM_MAX_DIMENSION)
    return REPORT(NFFT_ERROR_ARGUMENT, "d = %d: the dimension of %s is from 1 to %d", d, name,
                  FASTSUM_MAX_DIMENSION);
  return nfft_create(&request->options, 1, &(NFFT_INT){1}, tolerance);
}

void close_request(const sum_request *request)
{
  nfft_destroy(request->options);
}

nfft_status request_option(const sum_request *request, nfft_option option, double value)
{
  if (!request)
    return REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL");
  if (option != NFFT_OPTION_THREADS && option != NFFT_OPTION_SIMD &&
      option != NFFT_OPTION_MEMORY_LIMIT && option != NFFT_OPTION_METHOD &&
      !(option == NFFT_OPTION_GRADIENT && request->has_gradients))
    return REPORT(NFFT_ERROR_ARGUMENT,
                  "option = %d: %s takes NFFT_OPTION_THREADS, _METHOD, %s_SIMD and _MEMORY_LIMIT",
                  (int)option, request->name, request->has_gradients ? "_GRADIENT, " : "");
  if (option == NFFT_OPTION_METHOD && value > NFFT_METHOD_DIRECT)
    return REPORT(NFFT_ERROR_ARGUMENT,
                  "value = %g: %s has gridding and direct sums, and no other NFFT_OPTION_METHOD",
                  value, request->name);
  if (request->ready)
    return REPORT(NFFT_ERROR_STATE, "options must be set before the nodes");
  return nfft_set_option(request->options, option, value);
}

static nfft_status check_points(int d, const char *count_name, NFFT_INT count, const char *name,
                                const double *x)
{
  const nfft_status status = check_count(count_name, count, 0, MAX_POINT_BITS);
  if (status < 0)
    return status;
  if (count && !x)
    return REPORT(NFFT_ERROR_ARGUMENT, "%s is NULL", name);
  for (NFFT_INT i = 0; i < count * d; i++)
    if (!(fabs(x[i]) <= largest_coordinate))
      return REPORT(NFFT_ERROR_ARGUMENT, "%s[%td], coordinate %td of point %td, is %s", name, i,
                    i % d, i / d,
                    isnan(x[i])   ? "NaN"
                    : isinf(x[i]) ? "infinite"
                                  : "beyond 1e50");
  return NFFT_OK;
}

static double option_of(const nfft_plan *plan, nfft_option option)
{
  double value = 0;
  (void)nfft_get_option(plan, option, &value);
  return value;
}

/* A plan with nodes tells the defaults. */
static nfft_status fill_in_defaults(sum_request *settled)
{
  nfft_plan *probe;
  nfft_status status = nfft_create(&probe, 1, &(NFFT_INT){1}, 0.5);
  if (status >= 0 && (status = nfft_set_nodes(probe, 0, NULL)) >= 0) {
    if (!settled->threads)
      settled->threads = (int)option_of(probe, NFFT_OPTION_THREADS);
    if (!settled->simd)
      settled->simd = (nfft_simd)option_of(probe, NFFT_OPTION_SIMD);
  }
  nfft_destroy(probe);
  if (settled->memory_limit == 0)
    settled->memory_limit = X(physical_memory)();
  return status;
}

nfft_status settle_request(const sum_request *request, sum_request *settled, NFFT_INT L,
                           const double *x, NFFT_INT M, const double *y)
{
  if (!request)
    return REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL");
  nfft_status status = check_points(request->d, "L", L, "x", x);
  if (status >= 0 && !y && M != L && M != 0)
    return REPORT(NFFT_ERROR_ARGUMENT,
                  "y is NULL, so the targets are the L = %td sources, but M = %td", L, M);
  if (status < 0 || (y && (status = check_points(request->d, "M", M, "y", y)) < 0))
    return status;
  *settled = *request;
  settled->threads = (int)option_of(request->options, NFFT_OPTION_THREADS);
  settled->simd = (nfft_simd)option_of(request->options, NFFT_OPTION_SIMD);
  settled->method = (nfft_method)option_of(request->options, NFFT_OPTION_METHOD);
  settled->gradient = option_of(request->options, NFFT_OPTION_GRADIENT) > 0;
  settled->memory_limit = option_of(request->options, NFFT_OPTION_MEMORY_LIMIT);
  settled->ready = true, settled->L = L, settled->M = M;
  return fill_in_defaults(settled);
}

bool same_points(const sum_request *request, const double *x, const double *y)
{
  const size_t bytes = (size_t)(request->L * request->d) * sizeof *x;
  return request->L == request->M && (!y || !bytes || memcmp(x, y, bytes) == 0);
}

nfft_status check_sum_arrays(const sum_request *request, const sum_arrays *arrays)
{
  if (!request)
    return REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL");
  if (!request->ready)
    return REPORT(NFFT_ERROR_STATE, "the plan has no nodes: call %s_set_nodes first",
                  request->name);
  if (arrays->wants_gradient && !request->gradient)
    return REPORT(NFFT_ERROR_STATE, "gradients need NFFT_OPTION_GRADIENT, set before the nodes");
  const NFFT_INT howmany = arrays->howmany, L = request->L;
  if (howmany < 0)
    return REPORT(NFFT_ERROR_ARGUMENT, "howmany = %td is negative", howmany);
  if ((double)howmany * (double)max_int(L, request->M * request->d) > 0x1p56)
    return REPORT(NFFT_ERROR_SIZE, "howmany = %td: the arrays would be too large to index",
                  howmany);
  if (howmany && request->M && (!arrays->f || (arrays->wants_gradient && !arrays->gradient)))
    return REPORT(NFFT_ERROR_ARGUMENT, "%s is NULL", arrays->f ? "gradient" : "f");
  return check_numbers("alpha", arrays->alpha, howmany * L, arrays->width);
}

nfft_status check_summary(const sum_request *request, const fastsum_summary *summary)
{
  return summary ? check_sum_arrays(request, &(sum_arrays){0})
                 : REPORT(NFFT_ERROR_ARGUMENT, "summary is NULL");
}

nfft_status explain_memory(nfft_status status, const sum_request *request)
{
  return status == NFFT_ERROR_MEMORY
             ? REPORT(status,
                      "no memory for %s of %td sources at %td targets, or more than the limit",
                      request->name, request->L, request->M)
             : status;
}
