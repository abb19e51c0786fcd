#include "plan/calls.h"

#include <string.h>

nfft_status X(plan_to_tolerance)(plan_state *state, const problem *p)
{
  const nfft_status status = X(plan_problem)(state, p);
  return status ? status : X(check_accuracy)(state->executor, p->tolerance);
}

nfft_status X(describe_checked)(problem *p, const plan_state *state, NFFT_INT M, const void *x,
                                bool doubles)
{
  X(describe)(p, state, M, NULL);
  p->nodes.x = x, p->nodes.doubles = doubles;
  return X(check_node_list)(state, &p->nodes);
}

nfft_status X(set_plan_nodes)(handle h, NFFT_INT M, const void *x, bool doubles)
{
  problem p;
  nfft_status status = check_plan(h);
  if (status < 0 || (status = X(describe_checked)(&p, h.state, M, x, doubles)) < 0)
    return status;
  if (h.state->keeper && has_double_nodes(&p.nodes))
    return REPORT(NFFT_ERROR_STATE, "plan is from init, and its member x cannot hold double nodes");
  if (h.state->keeper)
    return h.state->keeper->set_nodes(h, M, x);
  if ((status = X(plan_to_tolerance)(h.state, &p)) >= 0)
    memcpy((char *)h.plan + offsetof(X(mv_plan_complex), M_total), &M, sizeof M);
  return status;
}

nfft_status X(get_plan_order)(handle h, NFFT_INT *order)
{
  const nfft_status status = X(check_ready)(h);
  if (status < 0)
    return status;
  if (!order && h.state->M)
    return REPORT(NFFT_ERROR_ARGUMENT, "order is NULL");
  const method *how = X(executor_method)(h.state->executor);
  if (how->write_order)
    how->write_order(how, order);
  else
    for (NFFT_INT j = 0; j < h.state->M; j++)
      order[j] = j;
  return NFFT_OK;
}

batch X(batch_of)(const plan_state *state, NFFT_INT M, NFFT_INT howmany, transform job)
{
  const bool mirrored = is_mirrored(state->kind->basis);
  job.real_values |= mirrored;
  return (batch){job, howmany,
                 (size_t)state->N_total * (mirrored || job.real_basis ? 1 : 2) * sizeof(real),
                 (size_t)M * (job.real_values ? 1 : 2) * sizeof(real), 0};
}

nfft_status X(execute_batch)(const plan_state *state, const batch *b)
{
  const nfft_status status = X(check_vectors)(b);
  return status < 0 || b->howmany == 0 ? status : X(executor_run)(state->executor, b);
}

nfft_status X(execute_plan)(handle h, NFFT_INT howmany, transform job)
{
  const nfft_status status = X(check_ready)(h);
  if (status < 0)
    return status;
  job.sorted_values = takes_sorted_values(h.state, job.sorted_values);
  const batch b = X(batch_of)(h.state, h.state->M, howmany, job);
  return X(execute_batch)(h.state, &b);
}

nfft_status X(execute_with_gradient)(handle h, NFFT_INT howmany, transform job, void *gradient)
{
  nfft_status status = X(check_ready)(h);
  if (status < 0)
    return status;
  const plan_state *state = h.state;
  if (state->option[NFFT_OPTION_GRADIENT] == 0)
    return REPORT(NFFT_ERROR_STATE,
                  "plan has no gradient: set NFFT_OPTION_GRADIENT to 1 before the nodes");
  batch b = X(batch_of)(state, state->M, howmany, job);
  b.first.sorted_values = takes_sorted_values(state, false);
  b.first.gradient = gradient, b.gradient_bytes = (size_t)state->d * b.f_bytes;
  status = X(execute_batch)(state, &b);
  for (NFFT_INT t = 0; t < state->d && state->N && status == NFFT_OK; t++)
    for (NFFT_INT j = 0; state->N[t] == 1 && j < howmany * state->M; j++)
      b.first.gradient[state->d * j + t] = (cplx){0, 0};
  return status;
}

linear_map X(map_of)(handle h, map_function *apply, map_function *apply_adjoint)
{
  linear_map map = {.apply = apply, .apply_adjoint = apply_adjoint, .context = h.plan};
  if (!h.state || !h.state->executor)
    return map;
  const method *how = X(executor_method)(h.state->executor);
  map.N_total = h.state->N_total, map.M_total = plan_nodes(h);
  map.real_coefficients = map.real_values = is_mirrored(h.state->kind->basis);
  map.tolerance = fmax(h.state->tolerance, how->error_bound);
  map.threads = plan_threads(h.state), map.nanoseconds = how->nanoseconds;
  return map;
}

nfft_status X(apply_map)(const linear_map *map, handle h, NFFT_INT howmany, transform job)
{
  const nfft_status status = X(check_ready)(h);
  if (status < 0)
    return status;
  if (h.state->N_total != map->N_total || h.state->M != map->M_total)
    return REPORT(NFFT_ERROR_STATE, "the plan's sizes have changed since the map was made of it");
  job.real_basis = map->real_coefficients && !is_mirrored(h.state->kind->basis);
  return X(execute_plan)(h, howmany, job);
}
