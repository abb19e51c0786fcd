#include "solver/budget.h"

#include "base/status.h"
#include "plan/plan.h"

/* The public struct of a map has no room for a limit. But one that a plan has given is known by its
 * function, and has that plan as its context. */
#define IS_OF(map, module, prefix) ((map)->apply == MODULE(module, prefix##as_map)(NULL).apply)
#define ASK(module, prefix)                                                                        \
  if (IS_OF(map, module, prefix))                                                                  \
  (void)MODULE(module, prefix##get_option)(map->context, NFFT_OPTION_MEMORY_LIMIT, &limit)

static double limit_of(const linear_map *map)
{
  double limit = 0;
  ASK(nfft, );
  ASK(nfct, );
  ASK(nfst, );
  ASK(nnfft, );
  ASK(nsfft, );
  ASK(fpt, );
  ASK(nfsft, );
  ASK(nfsoft, );
  ASK(mri, inh_);
  return limit;
}

solve_budget X(budget_of)(const linear_map *map)
{
  const double limit = limit_of(map);
  solve_budget budget = {limit > 0 ? limit : X(whole_job)()->bytes, limit > 0, 0, 0};
  const X(plan) *plan = IS_OF(map, nfft, ) ? map->context : NULL;
  if (plan && plan->state && plan->state->executor) {
    (void)X(get_option)(plan, NFFT_OPTION_MEMORY_USED, &budget.held);
    budget.tables = method_bytes(X(executor_method)(plan->state->executor));
  }
  return budget;
}

nfft_status X(refuse_budget)(const linear_map *map, solve_budget budget, const char *part,
                             double bytes)
{
  const problem p = {.N_total = map->N_total,
                     .nodes.M = map->M_total,
                     .job = budget.is_set ? NULL : X(whole_job)()};
  const nfft_status status = X(refuse_memory)(&p, bytes, true);
  return REPORT(status, "no memory %s: %s", part, X(last_error)());
}
