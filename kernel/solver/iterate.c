/* Runs an iteration until one of its stopping rules holds. The first two are those of Paige and
 * Saunders, LSQR: an algorithm for sparse linear equations and sparse least squares. */
#include "solver/system.h"

#include <string.h>

enum {
  IDLE_STEPS = 20 /* in a row that gain no more than rounding, for a stall */
};

static long double objective(const iteration *it)
{
  return it->dot_r + it->penalty;
}

static solver_stop judge(const linear_system *s, int idle)
{
  const iteration *it = &s->it;
  const long double squared = (long double)s->options.tolerance * s->options.tolerance;
  if (objective(it) <= squared * s->scale)
    return SOLVER_SAMPLES_MET;
  if (it->method != SOLVER_CGNE && it->dot_z <= squared * s->norm * objective(it))
    return SOLVER_MINIMUM;
  if (idle >= IDLE_STEPS || !isfinite(objective(it) + it->dot_z))
    return SOLVER_STALLED;
  return s->report.steps >= s->options.max_steps ? SOLVER_STEP_LIMIT : SOLVER_RUNNING;
}

static void copy_coefficients(const iteration *it, real *to, const real *from)
{
  memcpy(to, from, (size_t)reals_in(&it->coefficients) * sizeof *to);
}

/* Conjugate gradients on the normal equations. It has no r, so the objective is followed by
 * its falls. False if the form has proved not to be positive. */
static bool toeplitz_step(linear_system *s)
{
  iteration *it = &s->it;
  real *image = s->weighed[0];
  long double curvature = 0;
  combine(&it->coefficients, (update){image, 0, 1, it->P, it->p});
  X(toeplitz_apply)(&s->normal, (cplx *)image);
  X(run_pass)(&it->coefficients, &(pass){.products = {{&curvature, it->P, it->p, image}}});
  it->alpha = safe_ratio(it->slope, curvature + it->curve);
  if (it->alpha == 0)
    return false;
  const long double old_dot_z = it->dot_z, next = objective(it) - it->alpha * it->slope;
  X(run_pass)(&it->coefficients, &(pass){.updates = {{it->z, 1, -it->alpha, NULL, image},
                                                     {image, 0, it->alpha, it->P, it->p}}});
  X(run_pass)(&it->coefficients,
              &(pass){{{it->f, 1, 1, NULL, image}, {it->z, 1, -1, it->R, it->R ? image : NULL}},
                      {{&it->dot_z, it->P, it->z, it->z},
                       {&it->penalty, it->R, it->R ? it->f : NULL, it->f}}});
  it->dot_r = next - it->penalty;
  if (it->beta == 0)
    s->norm = fmaxl(s->norm, 1 / it->alpha);
  X(turn_direction)(it, old_dot_z);
  return true;
}

/* The Toeplitz form is only as accurate as the map. So it takes steps until the gradient has fallen
 * to that level, and then the map itself gives the true residual and gradient. If the cycle has not
 * helped, it is undone, and the rest is left to plain steps. */
static nfft_status toeplitz_cycle(linear_system *s, bool *helped)
{
  iteration *it = &s->it;
  const long double noise = fmin(30 * fmax(s->map->tolerance, 10 * REAL_EPSILON), 0.1);
  const long double before = objective(it), floor = noise * noise * it->dot_z;
  const long double squared = (long double)s->options.tolerance * s->options.tolerance;
  copy_coefficients(it, s->kept, it->f);
  for (;;) {
    *helped = toeplitz_step(s);
    s->report.steps++;
    const long double enough = squared * s->norm * fmaxl(objective(it), noise * before) / 2;
    if (!*helped || it->dot_z <= fmaxl(floor, enough) || s->report.steps >= s->options.max_steps)
      break;
    X(announce)(s);
    if (s->report.stop != SOLVER_RUNNING)
      break;
  }
  const nfft_status status = X(begin_iteration)(it);
  if (status < 0 || objective(it) < before)
    return status;
  *helped = false;
  if (objective(it) <= before * (1 + 100 * REAL_EPSILON))
    return status;
  copy_coefficients(it, it->f, s->kept);
  return X(begin_iteration)(it);
}

/* Gives whether the step gained more than rounding. CGNE keeps its best iterate. */
static bool note_step(linear_system *s, long double dot_z_before, bool along_gradient)
{
  iteration *it = &s->it;
  s->report.steps++;
  if (it->method == SOLVER_CGNE) {
    if (it->dot_r <= it->least_dot_r)
      copy_coefficients(it, s->kept, it->f);
    return it->alpha != 0;
  }
  /* Along the gradient itself, 1 / alpha is a Rayleigh quotient. */
  if (along_gradient && it->method != SOLVER_LANDWEBER)
    s->norm = fmaxl(s->norm, safe_ratio(1, it->alpha));
  return it->alpha * dot_z_before > 1e4 * REAL_EPSILON * REAL_EPSILON * objective(it);
}

static nfft_status restart(linear_system *s, long double *first)
{
  const nfft_status status = X(begin_iteration)(&s->it);
  *first = objective(&s->it), s->scale = s->scale > 0 ? s->scale : *first;
  if (s->it.method == SOLVER_CGNE)
    copy_coefficients(&s->it, s->kept, s->it.f);
  return status;
}

/* The recurrences keep the rounding of the first residual, which from a far start may be more than
 * the tolerance. */
static bool has_drifted(const linear_system *s, long double first)
{
  const long double noise = 10 * REAL_EPSILON / s->options.tolerance;
  return first > 4 * fmaxl(s->scale, objective(&s->it)) && noise * noise * first > s->scale;
}

nfft_status X(iterate)(linear_system *s)
{
  iteration *it = &s->it;
  bool by_toeplitz = s->has_normal;
  long double first = 0;
  nfft_status status = restart(s, &first);
  for (int idle = 0; status >= 0 && s->report.stop == SOLVER_RUNNING;) {
    if (judge(s, idle) != SOLVER_RUNNING && has_drifted(s, first)) {
      if (it->method == SOLVER_CGNE)
        copy_coefficients(it, it->f, s->kept);
      status = restart(s, &first), idle = 0;
      continue;
    }
    s->report.stop = judge(s, idle);
    X(announce)(s);
    if (s->report.stop != SOLVER_RUNNING)
      break;
    const long double dot_z = it->dot_z;
    const bool along_gradient = it->beta == 0;
    if (by_toeplitz)
      status = toeplitz_cycle(s, &by_toeplitz);
    else if ((status = X(take_step)(it)) >= 0)
      idle = note_step(s, dot_z, along_gradient) ? 0 : idle + 1;
  }
  if (it->method == SOLVER_CGNE)
    copy_coefficients(it, it->f, s->kept);
  return status;
}
