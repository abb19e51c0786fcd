#include "request.h"

#include "base/status.h"

#include <stdio.h>
#include <string.h>

sum_request request_of(const problem *p)
{
  return (sum_request){p->nodes.d,
                       p->N_total,
                       p->nodes.M,
                       p->tolerance,
                       p->threads,
                       p->simd,
                       p->method,
                       p->gradient,
                       p->memory_limit,
                       0,
                       ((const sum_extras *)p->extras)->shortfall};
}

nfft_status over_limit(const sum_request *request, double bytes)
{
  *request->shortfall = bytes - request->memory_limit;
  return NFFT_ERROR_MEMORY;
}

bool same_points(const sum_request *request, const double *x, const double *y)
{
  const size_t bytes = (size_t)(request->L * request->d) * sizeof *x;
  return request->L == request->M && (!y || !bytes || memcmp(x, y, bytes) == 0);
}

void *begin_sum_method(const sum_request *request, size_t bytes, method outline)
{
  sum_method *how = X(arena_zeros)(&outline.memory, 1, bytes);
  outline.workers = request->threads, outline.simd = request->simd;
  if (how)
    *how = (sum_method){.base = outline, .request = *request};
  return how;
}

nfft_status deliver_sums(nfft_status status, sum_method *how, method **made)
{
  if (!how || how->base.memory.failed)
    status = NFFT_ERROR_MEMORY;
  if (status < 0) {
    X(free_method)(how ? &how->base : NULL);
    return status;
  }
  how->base.kind = how->summary.patches ? NFFT_METHOD_GRIDDING : NFFT_METHOD_DIRECT;
  *made = &how->base;
  return status;
}

nfft_status make_either(sum_maker *first, sum_maker *second, void *kernel,
                        const sum_request *request, const double *x, const double *y, method **made)
{
  method *how = NULL, *other = NULL;
  const nfft_status status = first(kernel, request, x, y, &how);
  if (status < 0)
    return second(kernel, request, x, y, made);
  char warning[MESSAGE_LENGTH];
  (void)snprintf(warning, sizeof warning, "%s", nfft_last_error());
  const bool better = status > 0 && second(kernel, request, x, y, &other) == NFFT_OK;
  X(free_method)(better ? how : other);
  *made = better ? other : how;
  return better ? NFFT_OK : REPORT(status, "%s", warning);
}
