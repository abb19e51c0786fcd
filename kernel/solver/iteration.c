#include "solver/iteration.h"

static void set_direction(iteration *it, bool moved)
{
  const bool by_error = it->method == SOLVER_CGNE;
  X(run_pass)(&it->coefficients, &(pass){{{it->p, it->beta, 1, NULL, moved ? it->z : NULL}},
                                         {{&it->slope, it->P, by_error ? NULL : it->p, it->z},
                                          {&it->curve, it->PRP, it->R ? it->p : NULL, it->p},
                                          {&it->dot_p, it->P, by_error ? it->p : NULL, it->p}}});
  it->measured = true;
}

void X(turn_direction)(iteration *it, long double old_dot_z)
{
  it->beta = safe_ratio(it->dot_z, old_dot_z);
  set_direction(it, true);
}

/* Moves f by this much along P p, and finds z there from r, or from w r in v. */
static nfft_status find_gradient(iteration *it, long double alpha, bool from_v)
{
  const nfft_status status =
      it->apply(it->context, true, from_v ? NULL : it->w, from_v ? it->v : it->r, it->z);
  if (status >= 0)
    X(run_pass)(&it->coefficients, &(pass){{{it->f, 1, alpha, it->P, alpha != 0 ? it->p : NULL},
                                            {it->z, 1, -1, it->R, it->R ? it->f : NULL}},
                                           {{&it->dot_z, it->P, it->z, it->z},
                                            {&it->penalty, it->R, it->R ? it->f : NULL, it->f}}});
  return status;
}

nfft_status X(begin_iteration)(iteration *it)
{
  nfft_status status = it->apply(it->context, false, NULL, it->f, it->r);
  if (status < 0)
    return status;
  X(run_pass)(&it->values,
              &(pass){{{it->r, -1, 1, NULL, it->y}}, {{&it->dot_r, it->w, it->r, it->r}}});
  status = find_gradient(it, 0, false);
  it->beta = 0, it->least_dot_r = it->dot_r;
  if (status >= 0)
    set_direction(it, true);
  return status;
}

/* CGNE's residual is orthogonal to the ones before, and not least. If the samples contradict each
 * other, by rounding even, it grows without bound; a step that lets it grow that far is refused. */
static long double error_step(const iteration *it)
{
  const long double alpha = safe_ratio(it->dot_r, it->dot_p);
  return alpha * alpha * it->dot_v * REAL_EPSILON <= it->least_dot_r ? alpha : 0;
}

nfft_status X(take_step)(iteration *it)
{
  if (it->method == SOLVER_LANDWEBER) {
    combine(&it->coefficients, (update){it->f, 1, it->alpha, it->P, it->z});
    return X(begin_iteration)(it);
  }
  if (!it->measured)
    set_direction(it, false);
  nfft_status status = it->apply(it->context, false, it->P, it->p, it->v);
  if (status < 0)
    return status;
  it->dot_v = dot(&it->values, it->w, it->v, it->v);
  /* The slope is dot_z but for rounding. Taken as it is, it never lets the objective rise. */
  it->alpha =
      it->method == SOLVER_CGNE ? error_step(it) : safe_ratio(it->slope, it->dot_v + it->curve);
  if (it->alpha == 0) { /* the next one may try the gradient itself */
    it->beta = 0;
    set_direction(it, it->method != SOLVER_CGNE);
    return NFFT_OK;
  }

  const long double old_dot_r = it->dot_r, old_dot_z = it->dot_z;
  const bool into_v = it->spends_v && it->w;
  X(run_pass)(&it->values, &(pass){{{it->r, 1, -it->alpha, NULL, it->v},
                                    {it->v, 0, 1, it->w, into_v ? it->r : NULL}},
                                   {{&it->dot_r, it->w, it->r, it->r}}});
  it->least_dot_r = fminl(it->least_dot_r, it->dot_r);
  status = find_gradient(it, it->alpha, into_v);
  it->beta = it->method == SOLVER_CGNE               ? safe_ratio(it->dot_r, old_dot_r)
             : it->method == SOLVER_STEEPEST_DESCENT ? 0
                                                     : safe_ratio(it->dot_z, old_dot_z);
  if (status >= 0)
    set_direction(it, true);
  return status;
}
