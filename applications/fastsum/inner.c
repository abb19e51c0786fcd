#include "inner.h"

#include "plan/calls.h"

#include <stdlib.h>
#include <string.h>

nfft_status give_nodes(inner_transform plan, const sum_request *request, double bytes)
{
  nfft_status status = X(set_plan_option)(plan.h, NFFT_OPTION_THREADS, request->threads);
  if (status >= 0 && (status = X(set_plan_option)(plan.h, NFFT_OPTION_SIMD, request->simd)) >= 0)
    status = X(set_plan_option)(plan.h, NFFT_OPTION_MEMORY_LIMIT, fmax(bytes, 1));
  return status < 0 ? status : X(set_plan_nodes)(plan.h, plan.count, plan.x, false);
}

/* The limit that a refusal has asked for, or 0 if the limit was not the cause. */
static double bytes_asked(nfft_status status)
{
  const char *figure = strstr(nfft_last_error(), " need ");
  return status == NFFT_ERROR_MEMORY && figure && strstr(figure, "limit")
             ? strtod(figure + strlen(" need "), NULL)
             : 0;
}

nfft_status least_bytes(inner_transform plan, const sum_request *request, double *bytes)
{
  const nfft_status status = give_nodes(plan, request, 1);
  *bytes = bytes_asked(status);
  return *bytes > 0 ? NFFT_OK : status;
}

static double option_of(handle h, nfft_option option)
{
  double value = 0;
  (void)X(get_plan_option)(h, option, &value);
  return value;
}

double bytes_of_pair(handle from, handle to)
{
  return option_of(from, NFFT_OPTION_MEMORY_USED) +
         (to.plan == from.plan ? 0 : option_of(to, NFFT_OPTION_MEMORY_USED));
}

nfft_status give_nodes_to_pair(sum_method *self, inner_transform from, inner_transform to)
{
  const sum_request *request = &self->request;
  const double modes = self->summary.modes;
  const double own = method_bytes(&self->base) + modes * sizeof(cplx) + CACHE_LINE;
  const inner_transform both[] = {from, to};
  const int plans = to.h.plan == from.h.plan ? 1 : 2;
  /* A mode takes about twice the bytes of a node, and any plan those of a thousand. */
  const double fixed = 2 * modes + 1000;
  const double whole = plans * fixed + (double)(from.count + (plans - 1) * to.count);
  nfft_status worst = NFFT_OK;
  double needed = 0;
  for (int i = 0; i < plans; i++) {
    const double share = (fixed + (double)both[i].count) / whole;
    const nfft_status status = give_nodes(both[i], request, share * (request->memory_limit - own));
    const double asked = bytes_asked(status);
    if (status < 0 && asked == 0)
      return status;
    needed = fmax(needed, asked / share);
    worst = status != NFFT_OK ? status : worst;
  }
  if (needed > 0)
    return over_limit(request, own + needed + 1);
  self->base.reserved_bytes = bytes_of_pair(from.h, to.h);
  self->base.error_bound =
      option_of(from.h, NFFT_OPTION_ERROR_BOUND) + option_of(to.h, NFFT_OPTION_ERROR_BOUND);
  return worst;
}
