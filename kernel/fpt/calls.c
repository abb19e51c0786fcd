/* The polynomial transform's checked calls, and the method behind them. */
#include "plan/calls.h"
#include "fpt/basis.h"

#define OWN(name) MODULE(fpt, name)

typedef struct {
  method base;
  chebyshev_grid grid;
  polynomials p;
} basis_change;

static void *make_space(const method *how, arena *memory)
{
  polynomial_space *space = TAKE(memory, 1, polynomial_space);
  if (space)
    *space = X(polynomial_room)(&((const basis_change *)how)->grid, memory);
  return space;
}

static void run(const transform *job)
{
  const basis_change *self = (const basis_change *)job->how;
  X(change_basis)(&self->p, job->space, false, job->adjoint, self->grid.count - 1, job->f_hat,
                  job->f);
}

static void release(method *how)
{
  const basis_change *self = (const basis_change *)how;
  X(chebyshev_release)(&self->grid);
  X(arena_free)(&self->p.fast.memory);
}

static bool stays_finite(const recurrence *r)
{
  const long double most = sizeof(real) == sizeof(float)    ? FLT_MAX
                           : sizeof(real) == sizeof(double) ? DBL_MAX
                                                            : LDBL_MAX;
  for (NFFT_INT l = 0; l < r->K; l += r->K - 1) {
    neighbours p = r->start[l];
    for (NFFT_INT k = 0; k + 1 < r->count; k++)
      if (p = advance(p, r->step[k], r->x[l]), !(fabsl(p.now) <= most))
        return false;
  }
  return true;
}

/* Clenshaw's sums, unless a cascade is asked for or keeps the tolerance within the limit. */
static nfft_status choose(basis_change *self, const problem *p, double limit)
{
  method *how = &self->base;
  const double count = (double)self->grid.count;
  /* A recurrence rounds N times. So is a point rounded, and near the ends the slope is N^2. */
  const double rounding =
      (2 + log2(count)) * REAL_EPSILON + (4 + count / 10) * count * (double)LDBL_EPSILON;
  double error = INFINITY;
  how->kind = NFFT_METHOD_DIRECT, how->error_bound = rounding, how->nanoseconds = 8 * count * count;
  if (p->method == NFFT_METHOD_DIRECT)
    return NFFT_OK;
  const double tolerance = fmax(p->tolerance - rounding, rounding);
  const double room = p->method ? limit + trial_bytes : limit;
  cascade c = X(fit_cascade)(&self->grid, &self->p.r, tolerance, false, room, &error);
  const double bytes = (double)c.memory.bytes;
  if (!c.memory.failed && bytes <= limit && (p->method || error + rounding <= p->tolerance)) {
    self->p.fast = c, how->reserved_bytes = bytes;
    how->kind = NFFT_METHOD_GRIDDING, how->error_bound = error + rounding,
    how->nanoseconds = c.nanoseconds;
    return NFFT_OK;
  }
  X(arena_free)(&c.memory);
  if (!p->method && (!c.memory.failed || bytes > limit))
    return NFFT_OK;
  const double needed = c.memory.failed && bytes > limit
                            ? X(most_cascade_bytes)(self->grid.count, self->grid.K)
                            : bytes;
  return X(refuse_memory)(p, p->memory_limit - limit + needed, bytes > limit);
}

static nfft_status make(const problem *p, method **made)
{
  /* The grid, the recurrence and a work space, for each function. */
  const double bytes = 16384 + (double)p->N_total * (9 * sizeof(long double) + 27 * sizeof(cplx));
  arena memory = {0};
  const bool forced = p->method == NFFT_METHOD_GRIDDING;
  if (bytes > p->memory_limit + (forced ? trial_bytes : 0)) {
    const double tables = X(most_cascade_bytes)(p->N_total, X(cascade_points)(p->N_total));
    return X(refuse_memory)(p, forced ? bytes + tables : bytes, true);
  }
  basis_change *self = TAKE(&memory, 1, basis_change);
  if (!self)
    return X(refuse_memory)(p, bytes, false);
  *self = (basis_change){.base = {.make_space = make_space,
                                  .run = run,
                                  .release = release,
                                  .memory = memory,
                                  .workers = 1,
                                  .simd = p->simd}};
  X(chebyshev_prepare)(&self->grid, &self->base.memory, p->N_total, p->simd);
  self->p =
      X(take_polynomials)(&self->grid, *(const given_recurrence *)p->extras, 0, &self->base.memory);
  const nfft_status status =
      self->base.memory.failed ? NFFT_OK
      : stays_finite(&self->p.r)
          ? choose(self, p, p->memory_limit - bytes)
          : REPORT(NFFT_ERROR_ARGUMENT,
                   "alpha, beta and gamma give polynomials that overflow this precision");
  if (status < 0)
    X(free_method)(&self->base);
  return status < 0 ? status : X(deliver)(p, bytes, &self->base, made);
}

MAP_CALLS(OWN(plan))

static const plan_kind kind = {.name = "fpt",
                               .lacks = SPECIAL_OPTIONS | WINDOW_OPTIONS | OPTION_BIT(SIGN) |
                                        OPTION_BIT(PERIOD) | OPTION_BIT(EFFORT) |
                                        OPTION_BIT(SORTED_VALUES),
                               .make = make};

static nfft_status make_for_degree(handle *made, NFFT_INT N, double tolerance)
{
  if (N < 0 || N > 1 << MAX_FPT_BITS)
    return REPORT(N < 0 ? NFFT_ERROR_ARGUMENT : NFFT_ERROR_SIZE,
                  "N = %td: the degree must be from 0 to the limit, 2^%d", N, MAX_FPT_BITS);
  const plan_state outline = {.kind = &kind, .d = 1, .N_total = N + 1, .tolerance = tolerance};
  return X(make_plan)(made, &outline, sizeof(OWN(plan)));
}

nfft_status OWN(create)(OWN(plan) **plan, NFFT_INT N, double tolerance)
{
  handle h = {0};
  const nfft_status status = plan ? make_for_degree(&h, N, tolerance) : NO_PLAN;
  if (plan && (*plan = h.plan))
    **plan = (OWN(plan)){N, h.state};
  return status;
}

static nfft_status check_recurrence(given_recurrence given, NFFT_INT N)
{
  const real *const arrays[] = {given.alpha, given.beta, given.gamma};
  static const char *const names[] = {"alpha", "beta", "gamma"};
  nfft_status status = NFFT_OK;
  for (int i = 0; i < 3 && status >= 0; i++) /* the first gamma multiplies 0 */
    status = X(check_list)(names[i], arrays[i], i == 2, N);
  return status;
}

nfft_status OWN(set_recurrence)(OWN(plan) *plan, const real *alpha, const real *beta,
                                const real *gamma)
{
  const given_recurrence given = {alpha, beta, gamma, 1};
  nfft_status status = check_plan(HANDLE(plan));
  if (status < 0 || (status = check_recurrence(given, plan->state->N_total - 1)) < 0)
    return status;
  problem p;
  X(describe)(&p, plan->state, plan->state->N_total, NULL);
  p.extras = &given;
  return X(plan_to_tolerance)(plan->state, &p);
}

linear_map OWN(as_map)(const OWN(plan) *plan)
{
  return X(map_of)(HANDLE(plan), map_forward, map_adjoint);
}

SET_OPTION_CALL(OWN(set_option), OWN(plan))
GET_OPTION_CALL(OWN(get_option), OWN(plan))
FORWARD_CALL(OWN(execute), OWN(plan), FFTW(complex), FFTW(complex))
ADJOINT_CALL(OWN(execute_adjoint), OWN(plan), FFTW(complex), FFTW(complex))
DESTROY_CALL(OWN(destroy), OWN(plan))
