#include "solver/group.h"

/* The arrays that each solution has of its own: f, z, p and `kept`, and r and y. */
enum {
  OWN_COEFFICIENTS = 4,
  OWN_VALUES = 2
};

/* Rounded up, so that each array begins on a cache line. */
static NFFT_INT length_of(const vector_space *space)
{
  return round_up(reals_in(space), CACHE_LINE / sizeof(real));
}

/* The first solution has the system's arrays, and all need a place in the two rooms. */
static NFFT_INT reals_for(const linear_system *s, int size)
{
  const NFFT_INT N = length_of(&s->it.coefficients), M = length_of(&s->it.values);
  return size * (N + M) + (size - 1) * (OWN_COEFFICIENTS * N + OWN_VALUES * M);
}

static real *carve(real **rest, NFFT_INT reals)
{
  *rest += reals;
  return *rest - reals;
}

int X(make_group)(linear_system *s, NFFT_INT howmany, solution group[MAX_GROUP])
{
  const bool together = s->own.plan.state && !is_sparse(s->it.method);
  int size = together ? (int)min_int(howmany, s->options.group_size) : 1;
  while (size > 1 && (double)reals_for(s, size) * sizeof(real) > X(group_allowance)(s))
    size--;
  if (size > 1 && s->budget.is_set)
    X(hold_beside_plan)(&s->own, (double)reals_for(s, size) * sizeof(real) + s->chosen.bytes +
                                     (s->has_normal ? s->normal.bytes : 0));
  real *rest = size > 1 ? TAKE(&s->memory, reals_for(s, size), real) : NULL;
  group[0] = (solution){.it = s->it, .y = s->y, .kept = s->kept};
  if (!rest)
    return 1;
  const NFFT_INT N = length_of(&s->it.coefficients), M = length_of(&s->it.values);
  s->room[0] = carve(&rest, size * N), s->room[1] = carve(&rest, size * M);
  for (solution *u = group + 1; u < group + size; u++) {
    *u = *group;
    real **coefficients[OWN_COEFFICIENTS] = {&u->it.f, &u->it.z, &u->it.p, &u->kept};
    for (int i = 0; i < OWN_COEFFICIENTS; i++)
      *coefficients[i] = carve(&rest, N);
    u->it.r = carve(&rest, M), u->it.y = u->y = carve(&rest, M);
  }
  return size;
}

/* A batch lies in the system's two rooms. The values mostly are there already, as each it.v is. */
static nfft_status apply_all(linear_system *s, bool adjoint, const application *asked, int count)
{
  if (count <= 1)
    return count ? X(apply_unprojected)(s, adjoint, *asked) : NFFT_OK;
  const vector_space *from = adjoint ? &s->it.values : &s->it.coefficients;
  const vector_space *to = adjoint ? &s->it.coefficients : &s->it.values;
  for (int i = 0; i < count; i++) {
    real *in = s->room[adjoint] + i * reals_in(from);
    if (asked[i].weight || asked[i].in != in)
      combine(from, (update){in, 0, 1, asked[i].weight, asked[i].in});
  }
  const nfft_status status =
      X(apply_plan_map)(&s->own, adjoint, count, s->room[adjoint], s->room[!adjoint]);
  for (int i = 0; i < count && status >= 0; i++) {
    const real *out = s->room[!adjoint] + i * reals_in(to);
    if (asked[i].out != out)
      combine(to, (update){asked[i].out, 0, 1, NULL, out});
  }
  return status;
}

nfft_status X(take_turns)(linear_system *s, solution *group, int size)
{
  solution *taking[MAX_GROUP];
  application asked[MAX_GROUP] = {0};
  int count = 0, going_on = 0;
  for (solution *u = group; u < group + size; u++) {
    if (u->turn == TURN_NONE)
      continue;
    u->it.v = s->room[1] + count * reals_in(&s->it.values);
    asked[count] = u->turn == TURN_FINISH ? (application){NULL, u->it.f, u->it.r}
                                          : X(before_forward)(&u->it, u->turn != TURN_STEP);
    taking[count++] = u;
  }
  nfft_status status = apply_all(s, false, asked, count);
  for (int i = 0; i < count && status >= 0; i++) {
    if (taking[i]->turn == TURN_FINISH)
      continue;
    if (s->projecting)
      X(project_out)(s, 0, asked[i].out);
    taking[i]->it.fills_v = count > 1 || s->it.w;
    asked[going_on] = X(before_adjoint)(&taking[i]->it);
    if (asked[going_on].out)
      taking[going_on++] = taking[i];
  }
  if (status >= 0)
    status = apply_all(s, true, asked, going_on);
  for (int i = 0; i < going_on && status >= 0; i++)
    X(after_adjoint)(&taking[i]->it);
  return status;
}

void X(announce)(linear_system *s, solution *u)
{
  u->report.residual = u->scale > 0 ? (double)sqrtl(fmaxl(u->it.dot_r, 0) / u->scale) : 0;
  if (!s->cancelled && s->options.progress)
    s->cancelled = s->options.progress(s->options.context, &u->report);
  if (s->map->sum) {
    long double votes = s->cancelled;
    s->map->sum(s->map, &votes, 1);
    s->cancelled = votes > 0;
  }
  if (s->cancelled && u->report.stop == SOLVER_RUNNING)
    u->report.stop = SOLVER_CANCELLED;
}
