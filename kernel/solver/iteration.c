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

application X(before_forward)(iteration *it, bool afresh)
{
  if (!afresh && it->method == SOLVER_LANDWEBER)
    combine(&it->coefficients, (update){it->f, 1, it->alpha, it->P, it->z});
  it->afresh = afresh || it->method == SOLVER_LANDWEBER;
  if (it->afresh)
    return (application){NULL, it->f, it->r};
  if (!it->measured)
    set_direction(it, false);
  return (application){it->P, it->p, it->v};
}

/* CGNE's residual is orthogonal to the ones before, and not least. If the samples contradict each
 * other, by rounding even, it grows without bound; a step that lets it grow that far is refused. */
static long double error_step(const iteration *it)
{
  const long double alpha = safe_ratio(it->dot_r, it->dot_p);
  return alpha * alpha * it->dot_v * REAL_EPSILON <= it->least_dot_r ? alpha : 0;
}

/* r = keep r + factor in */
static application move_residual(iteration *it, long double keep, long double factor,
                                 const real *in)
{
  it->old_dot_r = it->dot_r, it->old_dot_z = it->dot_z;
  X(run_pass)(&it->values, &(pass){{{it->r, keep, factor, NULL, in},
                                    {it->v, 0, 1, it->w, it->fills_v ? it->r : NULL}},
                                   {{&it->dot_r, it->w, it->r, it->r}}});
  it->least_dot_r = it->afresh ? it->dot_r : fminl(it->least_dot_r, it->dot_r);
  return it->fills_v ? (application){NULL, it->v, it->z} : (application){it->w, it->r, it->z};
}

application X(before_adjoint)(iteration *it)
{
  if (it->afresh)
    return move_residual(it, -1, 1, it->y);
  it->dot_v = dot(&it->values, it->w, it->v, it->v);
  /* The slope is dot_z but for rounding. Taken as it is, it never lets the objective rise. */
  it->alpha =
      it->method == SOLVER_CGNE ? error_step(it) : safe_ratio(it->slope, it->dot_v + it->curve);
  if (it->alpha != 0)
    return move_residual(it, 1, -it->alpha, it->v);
  it->beta = 0; /* the next one may try the gradient itself */
  set_direction(it, it->method != SOLVER_CGNE);
  return (application){NULL, NULL, NULL};
}

void X(after_adjoint)(iteration *it)
{
  X(run_pass)(&it->coefficients, &(pass){{{it->f, 1, it->alpha, it->P, it->afresh ? NULL : it->p},
                                          {it->z, 1, -1, it->R, it->R ? it->f : NULL}},
                                         {{&it->dot_z, it->P, it->z, it->z},
                                          {&it->penalty, it->R, it->R ? it->f : NULL, it->f}}});
  it->beta = it->afresh || it->method == SOLVER_STEEPEST_DESCENT ? 0
             : it->method == SOLVER_CGNE ? safe_ratio(it->dot_r, it->old_dot_r)
                                         : safe_ratio(it->dot_z, it->old_dot_z);
  set_direction(it, true);
}
