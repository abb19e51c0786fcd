/* The checked calls that read the same for every transform but the NFFT. The file that includes
 * this defines OWN(name), the types `own_plan` and `element`, and view_of(), which fills in a
 * view and gives it, or gives NULL for a NULL plan. */

#define VIEW(plan) view_of(plan, &(plan_struct){0})

nfft_status OWN(set_option)(own_plan *plan, nfft_option option, double value)
{
  return X(set_option)(VIEW(plan), option, value);
}

nfft_status OWN(get_option)(const own_plan *plan, nfft_option option, double *value)
{
  return X(get_option)(VIEW(plan), option, value);
}

nfft_status OWN(execute)(const own_plan *plan, NFFT_INT howmany, const element *f_hat, element *f)
{
  return X(execute_plan)(VIEW(plan), howmany, false, f_hat, f);
}

nfft_status OWN(execute_adjoint)(const own_plan *plan, NFFT_INT howmany, const element *f,
                                 element *f_hat)
{
  return X(execute_plan)(VIEW(plan), howmany, true, f_hat, f);
}

static nfft_status map_forward(const linear_map *map, const void *f_hat, void *f)
{
  return X(apply_map)(map, VIEW(map->context), false, f_hat, f);
}

static nfft_status map_adjoint(const linear_map *map, const void *f, void *f_hat)
{
  return X(apply_map)(map, VIEW(map->context), true, f_hat, f);
}

linear_map OWN(as_map)(const own_plan *plan)
{
  linear_map map = X(map_of)(VIEW(plan), plan);
  map.apply = map_forward, map.apply_adjoint = map_adjoint;
  return map;
}

#ifndef WITHOUT_CLASSIC_CALLS
void OWN(destroy)(own_plan *plan)
{
  OWN(finalize)(plan);
}

static void apply_forward(void *plan)
{
  OWN(trafo)(plan);
}

static void apply_adjoint(void *plan)
{
  OWN(adjoint)(plan);
}
#endif
