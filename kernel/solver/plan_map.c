#include "solver/plan_map.h"

#include "mri/plan.h"
#include "plan/calls.h"

#define TRY(module, prefix)                                                                        \
  if (map->apply == (*blank = MODULE(module, prefix##as_map)(NULL)).apply)                         \
  return HANDLE((MODULE(module, prefix##plan) *)map->context)

/* `blank` gets the functions of that kind of plan. */
static handle find_plan(const linear_map *map, linear_map *blank)
{
  TRY(nfft, );
  TRY(nfct, );
  TRY(nfst, );
  TRY(nnfft, );
  TRY(nsfft, );
  TRY(fpt, );
  TRY(nfsft, );
  TRY(nfsoft, );
  TRY(mri, inh_);
  return (handle){NULL, NULL};
}

handle X(plan_behind)(const linear_map *map)
{
  linear_map blank;
  return find_plan(map, &blank);
}

/* Only for the length of a call, since a progress function may give the plan another executor. */
static void lend(const plan_map *own, double bytes)
{
  if (bytes != 0 && own->plan.state->executor)
    X(executor_lend)(own->plan.state->executor, bytes);
}

nfft_status X(apply_plan_map)(const plan_map *own, bool adjoint, NFFT_INT howmany, const void *in,
                              void *out)
{
  transform job = (adjoint ? adjoint_job : forward_job)(in, out, own->map.real_values);
  job.sorted_values = own->order != NULL;
  lend(own, own->held_bytes);
  const nfft_status status = X(apply_map)(&own->map, own->plan, howmany, job);
  lend(own, -own->held_bytes);
  return status;
}

void X(hold_beside_plan)(plan_map *own, double bytes)
{
  own->held_bytes = bytes;
  lend(own, bytes), lend(own, -bytes);
}

static nfft_status forward(const linear_map *map, const void *f_hat, void *f)
{
  return X(apply_plan_map)(map->context, false, 1, f_hat, f);
}

static nfft_status adjoint(const linear_map *map, const void *f, void *f_hat)
{
  return X(apply_plan_map)(map->context, true, 1, f, f_hat);
}

bool X(open_plan_map)(plan_map *own, const linear_map *map, arena *memory)
{
  linear_map blank;
  const handle plan = find_plan(map, &blank);
  const plan_state *state = plan.state;
  if (!state || !state->executor || map->apply_adjoint != blank.apply_adjoint || map->sum ||
      map->agree || state->M != map->M_total)
    return false;
  *own = (plan_map){*map, plan, NULL, 0};
  own->map.apply = forward, own->map.apply_adjoint = adjoint, own->map.context = own;
  const method *how = X(executor_method)(state->executor);
  if (!how->write_order || takes_sorted_values(state, false))
    return true;
  own->order = TAKE(memory, state->M, NFFT_INT);
  if (own->order)
    how->write_order(how, own->order);
  return true;
}
