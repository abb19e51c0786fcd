/* A solve: each vector's way in and out. */
#include "base/status.h"
#include "base/threads.h"
#include "solver/group.h"

#include <string.h>

enum {
  DEFAULT_STEPS = 1000
};

/* One without weight may hold any filler, however large. */
static void take_samples(const linear_system *s, const solution *u, const real *y)
{
  const NFFT_INT *order = s->own.order;
  const bool real_values = s->it.values.parts == 1;
  for (NFFT_INT i = 0; i < s->it.values.length; i++) {
    const cplx sample = load_element((const cplx *)y, order ? order[i] : i, real_values);
    store_element((cplx *)u->y, i, real_values, s->it.w && s->it.w[i] == 0 ? (cplx){0, 0} : sample);
  }
}

/* The samples are scaled by a power of two, so that no square overflows or vanishes. */
static int exponent_of(const linear_system *s, const real *y, const real *start)
{
  long double size[] = {0, 0};
  for (NFFT_INT i = 0; i < reals_in(&s->it.values); i++)
    size[0] = fabsl(y[i]) > size[0] ? fabsl(y[i]) : size[0];
  for (NFFT_INT i = 0; start && i < reals_in(&s->it.coefficients); i++)
    size[1] = fabsl(start[i]) > size[1] ? fabsl(start[i]) : size[1];
  if (s->map->sum)
    s->map->sum(s->map, size, 2);
  const long double largest = size[0] > 0 ? size[0] : size[1];
  const int most = (sizeof(real) == sizeof(float)    ? FLT_MAX_EXP
                    : sizeof(real) == sizeof(double) ? DBL_MAX_EXP
                                                     : LDBL_MAX_EXP) -
                   2;
  return largest > 0 ? (int)max_int(-most, min_int(ilogbl(largest), most)) : 0;
}

/* A batch on its way through a group. */
typedef struct {
  linear_system *s;
  NFFT_INT howmany, begun;
  const real *y;
  real *f_hat;
  solver_report *reports;
  solver_report unsolved; /* the first such, or without a stop */
  NFFT_INT flawed;        /* the first that is not finite, or howmany */
} passage;

/* One of several processes may hold no values, or no coefficients. */
static const real *samples_of(const passage *b, const solution *u)
{
  return b->y ? b->y + u->report.vector * reals_in(&u->it.values) : NULL;
}

static real *result_of(const passage *b, const solution *u)
{
  return b->f_hat ? b->f_hat + u->report.vector * reals_in(&u->it.coefficients) : NULL;
}

static nfft_status begin(passage *b, solution *u)
{
  linear_system *s = b->s;
  iteration *it = &u->it;
  u->report = (solver_report){.method = s->has_normal ? SOLVER_TOEPLITZ : it->method,
                              .stop = s->cancelled ? SOLVER_CANCELLED : SOLVER_RUNNING,
                              .vector = b->begun++};
  const real *start = s->options.has_start ? result_of(b, u) : NULL;
  take_samples(s, u, samples_of(b, u));
  u->gain = ldexpl(1, -exponent_of(s, u->y, start));
  combine(&it->values, (update){u->y, 0, u->gain, NULL, u->y});
  u->scale = dot(&it->values, it->w, u->y, u->y);
  memset(it->f, 0, (size_t)reals_in(&it->coefficients) * sizeof(real));
  combine(&it->coefficients, (update){it->f, 0, u->gain, NULL, start});
  if (s->projecting)
    X(project_out)(s, 0, u->y);
  u->norm = s->norm, u->by_toeplitz = s->has_normal, it->dot_z = 0;
  u->turn = s->cancelled || is_sparse(it->method) ? TURN_FINISH : TURN_START;
  return !s->cancelled && is_sparse(it->method) ? X(pursue)(s, u) : NFFT_OK;
}

static bool is_flawed(const linear_system *s, const iteration *it)
{
  long double flawed = !isfinite(it->dot_r + it->dot_z);
  for (NFFT_INT i = 0; i < reals_in(&it->coefficients); i++)
    flawed = isfinite(it->f[i]) ? flawed : 1;
  if (s->map->sum)
    s->map->sum(s->map, &flawed, 1);
  return flawed > 0;
}

/* The report has the residual of the map itself, and not of a recurrence. */
static void finish(passage *b, solution *u)
{
  const linear_system *s = b->s;
  iteration *it = &u->it;
  const NFFT_INT vector = u->report.vector;
  if (s->projecting)
    take_samples(s, u, samples_of(b, u));
  combine(&it->values, (update){it->r, -1, s->projecting ? u->gain : 1, NULL, u->y});
  if (s->projecting)
    X(solve_on_basis)(s, it->r, it->f);
  it->dot_r = dot(&it->values, it->w, it->r, it->r);
  u->report.residual = u->scale > 0 ? (double)sqrtl(it->dot_r / u->scale) : 0;
  combine(&it->coefficients, (update){it->f, 0, 1 / u->gain, NULL, it->f});
  u->turn = TURN_NONE;
  if (is_flawed(s, it)) {
    b->flawed = min_int(b->flawed, vector);
    return;
  }
  combine(&it->coefficients, (update){result_of(b, u), 0, 1, NULL, it->f});
  if (b->reports)
    b->reports[vector] = u->report;
  if (u->report.stop >= SOLVER_STEP_LIMIT && (!b->unsolved.stop || vector < b->unsolved.vector))
    b->unsolved = u->report;
}

static nfft_status solve_all(passage *b)
{
  solution group[MAX_GROUP];
  const int size = X(make_group)(b->s, b->howmany, group);
  nfft_status status = NFFT_OK;
  for (NFFT_INT ended = 0; ended < b->howmany;) {
    for (solution *u = group; u < group + size && b->begun < b->howmany; u++)
      if (u->turn == TURN_NONE && (status = begin(b, u)) < 0)
        return status;
    if ((status = X(take_turns)(b->s, group, size)) < 0)
      return status;
    for (solution *u = group; u < group + size; u++)
      if (u->turn == TURN_FINISH)
        finish(b, u), ended++;
      else if (u->turn != TURN_NONE)
        u->turn = X(next_turn)(b->s, u);
  }
  return b->flawed < b->howmany
             ? REPORT(NFFT_ERROR_ARGUMENT,
                      "the map gave NaN, or a number overflowed, in vector %td of y", b->flawed)
             : NFFT_OK;
}

static nfft_status warn(const solver_report *report, double tolerance)
{
  static const char *const causes[] = {
      [SOLVER_STEP_LIMIT] = "it has reached max_steps",
      [SOLVER_STALLED] = "rounding, or samples that contradict each other, stalled it",
      [SOLVER_CANCELLED] = "it was cancelled"};
  return REPORT(NFFT_WARNING_CONVERGENCE,
                "the solve for vector %td has not converged to tolerance = %g in %td steps, as %s; "
                "its residual is %.1e",
                report->vector, tolerance, report->steps, causes[report->stop], report->residual);
}

static solve_options with_defaults(const linear_map *map, solve_options o)
{
  if (o.tolerance == 0)
    o.tolerance = fmin(fmax(map->tolerance, (map->tolerance > 0 ? 10 : 100) * REAL_EPSILON), 0.1);
  o.tolerance = fmax(o.tolerance, REAL_EPSILON); /* recurrences would pretend to meet less */
  o.group_size = o.group_size ? o.group_size : o.progress ? 1 : MAX_GROUP;
  o.max_steps = o.max_steps ? o.max_steps : max_int(DEFAULT_STEPS, o.sparsity);
  return o;
}

nfft_status X(solve_batch)(linear_map map, const solve_options *asked, nfft_status checked,
                           NFFT_INT howmany, const real *y, real *f_hat, solver_report *reports)
{
  nfft_status status = agreed(&map, checked);
  if (status >= 0 && map.sum && map.agree)
    status = agreed(&map, X(check_accord)(&map, with_defaults(&map, *asked), howmany));
  if (status < 0 || howmany == 0)
    return status;

  map.threads = (int)min_int(map.threads > 0 ? map.threads : X(get_num_threads)(), MAX_THREADS);
  linear_system s = {.map = &map, .options = with_defaults(&map, *asked)};
  passage b = {&s, howmany, 0, y, f_hat, reports, .flawed = howmany};
  if ((status = X(prepare_system)(&s, howmany)) >= 0)
    status = solve_all(&b);
  X(release_system)(&s);
  return status < 0 ? status : b.unsolved.stop ? warn(&b.unsolved, s.options.tolerance) : NFFT_OK;
}
