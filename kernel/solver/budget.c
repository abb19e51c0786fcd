#include "solver/budget.h"

#include "base/status.h"
#include "solver/plan_map.h"

solve_budget X(budget_of)(const linear_map *map)
{
  const handle plan = X(plan_behind)(map);
  const double limit = plan.state ? plan.state->option[NFFT_OPTION_MEMORY_LIMIT] : 0;
  solve_budget budget = {limit > 0 ? limit : X(whole_job)()->bytes, limit > 0, 0, 0};
  if (plan.state && plan.state->executor) {
    (void)X(get_plan_option)(plan, NFFT_OPTION_MEMORY_USED, &budget.held);
    budget.tables = method_bytes(X(executor_method)(plan.state->executor));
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
