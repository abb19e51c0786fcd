/* Chooses the turns of an iteration until one of its stopping rules holds. The first two are those
 * of Paige and Saunders, LSQR: an algorithm for sparse linear equations and sparse least squares.
 */
#include "solver/group.h"

#include <string.h>

enum {
  IDLE_STEPS = 20 /* in a row that gain no more than rounding, for a stall */
};

static long double objective(const iteration *it)
{
  return it->dot_r + it->penalty;
}

static solver_stop judge(const linear_system *s, const solution *u)
{
  const iteration *it = &u->it;
  const long double squared = (long double)s->options.tolerance * s->options.tolerance;
  if (objective(it) <= squared * u->scale)
    return SOLVER_SAMPLES_MET;
  if (it->method != SOLVER_CGNE && it->dot_z <= squared * u->norm * objective(it))
    return SOLVER_MINIMUM;
  if (u->idle >= IDLE_STEPS || !isfinite(objective(it) + it->dot_z))
    return SOLVER_STALLED;
  return u->report.steps >= s->options.max_steps ? SOLVER_STEP_LIMIT : SOLVER_RUNNING;
}

static void copy_coefficients(const iteration *it, real *to, const real *from)
{
  memcpy(to, from, (size_t)reals_in(&it->coefficients) * sizeof *to);
}

/* Conjugate gradients on the normal equations. It has no r, so the objective is followed by
 * its falls. False if the form has proved not to be positive. */
static bool toeplitz_step(const linear_system *s, solution *u)
{
  iteration *it = &u->it;
  real *image = s->room[0];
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
    u->norm = fmaxl(u->norm, 1 / it->alpha);
  X(turn_direction)(it, old_dot_z);
  return true;
}

/* The Toeplitz form is only as accurate as the map. So it takes steps until the gradient has fallen
 * to that level, and then the map itself gives the true residual and gradient. */
static void toeplitz_cycle(linear_system *s, solution *u)
{
  iteration *it = &u->it;
  const long double noise = fmin(30 * fmax(s->map->tolerance, 10 * REAL_EPSILON), 0.1);
  const long double floor = noise * noise * it->dot_z;
  const long double squared = (long double)s->options.tolerance * s->options.tolerance;
  copy_coefficients(it, u->kept, it->f);
  while (u->report.stop == SOLVER_RUNNING) {
    u->by_toeplitz = toeplitz_step(s, u);
    u->report.steps++;
    const long double enough = squared * u->norm * fmaxl(objective(it), noise * u->before) / 2;
    if (!u->by_toeplitz || it->dot_z <= fmaxl(floor, enough) ||
        u->report.steps >= s->options.max_steps)
      break;
    X(announce)(s, u);
  }
}

/* If the cycle has not helped, the rest is left to plain steps. False if it has done harm. */
static bool confirm_cycle(solution *u)
{
  u->by_toeplitz &= objective(&u->it) < u->before;
  return objective(&u->it) <= u->before * (1 + 100 * REAL_EPSILON);
}

/* Gives whether the step gained more than rounding. CGNE keeps its best iterate. */
static bool note_step(solution *u)
{
  iteration *it = &u->it;
  u->report.steps++;
  if (it->method == SOLVER_CGNE) {
    if (it->dot_r <= it->least_dot_r)
      copy_coefficients(it, u->kept, it->f);
    return it->alpha != 0;
  }
  /* Along the gradient itself, 1 / alpha is a Rayleigh quotient. */
  if (u->along_gradient && it->method != SOLVER_LANDWEBER)
    u->norm = fmaxl(u->norm, safe_ratio(1, it->alpha));
  return it->alpha * it->old_dot_z > 1e4 * REAL_EPSILON * REAL_EPSILON * objective(it);
}

static void note_start(solution *u)
{
  u->first = objective(&u->it), u->scale = u->scale > 0 ? u->scale : u->first;
  u->idle = 0;
  if (u->it.method == SOLVER_CGNE)
    copy_coefficients(&u->it, u->kept, u->it.f);
}

/* The recurrences keep the rounding of the first residual, which from a far start may be more than
 * the tolerance. */
static bool has_drifted(const linear_system *s, const solution *u)
{
  const long double noise = 10 * REAL_EPSILON / s->options.tolerance;
  return u->first > 4 * fmaxl(u->scale, objective(&u->it)) && noise * noise * u->first > u->scale;
}

static turn_kind from_best(solution *u, turn_kind turn)
{
  if (u->it.method == SOLVER_CGNE || turn == TURN_UNDO)
    copy_coefficients(&u->it, u->it.f, u->kept);
  return turn;
}

turn_kind X(next_turn)(linear_system *s, solution *u)
{
  if (u->turn == TURN_START)
    note_start(u);
  else if (u->turn == TURN_STEP)
    u->idle = note_step(u) ? 0 : u->idle + 1;
  else if (u->turn == TURN_CONFIRM && !confirm_cycle(u))
    return from_best(u, TURN_UNDO);
  if (u->report.stop == SOLVER_RUNNING) {
    const solver_stop stop = judge(s, u);
    if (stop != SOLVER_RUNNING && has_drifted(s, u))
      return from_best(u, TURN_START);
    u->report.stop = stop;
    X(announce)(s, u);
  }
  if (u->report.stop != SOLVER_RUNNING)
    return from_best(u, TURN_FINISH);
  u->before = objective(&u->it), u->along_gradient = u->it.beta == 0;
  if (!u->by_toeplitz)
    return TURN_STEP;
  toeplitz_cycle(s, u);
  return TURN_CONFIRM;
}
