/* NFFT 3's calls for the sphere and the rotation group. */
#include "classic/plans.h"
#include "nfsft/methods.h"

#include <limits.h>

#define SPHERE(name) MODULE(nfsft, name)
#define GROUP(name) MODULE(nfsoft, name)

/* The flags for the arrays are the same in both modules. */
#define ALL_ARRAYS (NFSFT_MALLOC_X | NFSFT_MALLOC_F_HAT | NFSFT_MALLOC_F)

/* Initialises a plan with M and the flags, and the arrays that are the caller's to set. */
#define GIVEN(plan)                                                                                \
  .M_total = M, .flags = flags, .x = flags & NFSFT_MALLOC_X ? NULL : (plan)->x,                    \
  .f_hat = flags & NFSFT_MALLOC_F_HAT ? NULL : (plan)->f_hat,                                      \
  .f = flags & NFSFT_MALLOC_F ? NULL : (plan)->f

/* NFFT 3 runs an NFFT of 2N + 2 on a grid of n, with the cut-off m; but direct sums on a grid so
 * small, or if `exact`. */
static handle begin(harmonics h, int M, int m, NFFT_INT n, bool exact, const char *call)
{
  const int d = 2 + h.rotations;
  insist(X(check_degree)(h), call);
  insist(X(check_node_count)(d, M), call);
  insist(check_cut_off(m), call);
  const real sigma = (real)n / (real)(2 * h.N + 1), sigmas[] = {sigma, sigma, sigma};
  exact |= 2 * h.N + 2 <= m || n <= 2 * (NFFT_INT)m + 2;
  const double tolerance = X(classic_tolerance)(d, sigmas, exact ? INFINITY : (double)m);
  handle made = {0};
  insist(X(make_harmonic_plan)(&made, h.rotations ? &X(rotations) : &X(sphere), h, tolerance,
                               sizeof(classic_state)),
         call);
  return made;
}

static void allocate(const plan_state *state, int M, unsigned flags, real **x,
                     FFTW(complex) **f_hat, FFTW(complex) **f)
{
  const size_t bytes = (size_t)state->N_total * sizeof(cplx);
  if (flags & NFSFT_MALLOC_X)
    *x = X(malloc)((size_t)state->d * (size_t)M * sizeof(real));
  if (flags & NFSFT_MALLOC_F_HAT) /* programs fill only the places that are coefficients */
    *f_hat = memset(X(malloc)(bytes), 0, bytes);
  if (flags & NFSFT_MALLOC_F)
    *f = X(malloc)((size_t)M * sizeof(cplx));
}

static void free_arrays(unsigned flags, real *x, members plan)
{
  X(free)(flags & NFSFT_MALLOC_X ? x : NULL);
  X(free)(flags & NFSFT_MALLOC_F_HAT ? plan.f_hat : NULL);
  X(free)(flags & NFSFT_MALLOC_F ? plan.f : NULL);
}

static members on_sphere(const void *untyped)
{
  const SPHERE(plan) *plan = untyped;
  const classic_state *own = plan && plan->state ? classic_of(plan->state) : NULL;
  return MEMBERS(plan, own && own->list.x ? (real *)own->list.x : plan->x);
}

static void release_sphere(members given)
{
  SPHERE(plan) *plan = given.h.plan;
  free_arrays(plan->flags, plan->x, given), plan->state = NULL;
}

void SPHERE(precompute)(int N, real kappa, unsigned nfsft_flags, unsigned fpt_flags)
{
  (void)kappa, (void)nfsft_flags, (void)fpt_flags;
  insist(X(check_degree)((harmonics){.N = N}), __func__);
}

void SPHERE(forget)(void)
{
}

static void fill_grid(SPHERE(plan) * plan, const char *call)
{
  const NFFT_INT N = plan->N;
  classic_state *own = classic_of(plan->state);
  real *x = TAKE(&own->list_memory, 2 * plan->M_total, real);
  insist(x ? NFFT_OK : REPORT(NFFT_ERROR_MEMORY, "no memory for the equispaced nodes"), call);
  for (NFFT_INT j = 0; j < plan->M_total; j++) {
    const NFFT_INT meridian = j / (N + 2) - N - 1, ring = j % (N + 2);
    x[2 * j] = (real)meridian / (real)(2 * N + 2), x[2 * j + 1] = (real)ring / (real)(2 * N + 2);
  }
  own->list.x = x;
  if (plan->flags & NFSFT_MALLOC_X)
    memcpy(plan->x, x, (size_t)plan->M_total * 2 * sizeof *x);
}

void SPHERE(init_guru)(SPHERE(plan) * plan, int N, int M, unsigned flags, unsigned nfft_flags,
                       int m)
{
  (void)nfft_flags;
  const int least_fast = 5; /* below it, NFFT 3.5 takes direct sums */
  const harmonics h = {.N = N, .square = true, .unnormalised = !(flags & NFSFT_NORMALIZED)};
  if (N > 0 && 4 * (N + 1.0) * (N + 1.0) > INT_MAX)
    insist(REPORT(NFFT_ERROR_SIZE,
                  "N = %d is past the limit on the degree, as NFSFT_INDEX is an int", N),
           __func__);
  if (flags & NFSFT_EQUISPACED && N >= 0)
    M = (2 * N + 2) * (N + 2);
  insist(plan ? NFFT_OK : NO_PLAN, __func__);
  *plan = (SPHERE(plan)){GIVEN(plan)};
  const bool exact = N < least_fast || flags & (NFSFT_USE_NDFT | NFSFT_EQUISPACED);
  plan_state *state =
      X(keep_plan)(begin(h, M, m, 4 * (NFFT_INT)N, exact, __func__), on_sphere, release_sphere);
  *plan = (SPHERE(plan)){GIVEN(plan), PLAN_MEMBERS(state), .N = N, .plan_nfft = {.d = 2, .m = m}};
  allocate(state, M, flags, &plan->x, &plan->f_hat, &plan->f);
  plan->plan_nfft.x = flags & NFSFT_MALLOC_X ? plan->x : NULL;
  if (flags & NFSFT_EQUISPACED)
    fill_grid(plan, __func__);
}

void SPHERE(init_advanced)(SPHERE(plan) * plan, int N, int M, unsigned flags)
{
  SPHERE(init_guru)(plan, N, M, flags, 0, 6);
}

void SPHERE(init)(SPHERE(plan) * plan, int N, int M)
{
  SPHERE(init_advanced)(plan, N, M, ALL_ARRAYS);
}

CALL(SPHERE(precompute_x), SPHERE(plan), X(classic_update)(on_sphere(plan), __func__))
CALL(SPHERE(trafo), SPHERE(plan), X(classic_run)(on_sphere(plan), false, __func__))
CALL(SPHERE(adjoint), SPHERE(plan), X(classic_run)(on_sphere(plan), true, __func__))
CALL(SPHERE(trafo_direct), SPHERE(plan), X(classic_run_direct)(on_sphere(plan), false, __func__))
CALL(SPHERE(adjoint_direct), SPHERE(plan), X(classic_run_direct)(on_sphere(plan), true, __func__))
DESTROY_CALL(SPHERE(finalize), SPHERE(plan))

static members on_group(const void *untyped)
{
  const GROUP(plan) *plan = untyped;
  return MEMBERS(plan, plan->x);
}

static void release_group(members given)
{
  GROUP(plan) *plan = given.h.plan;
  free_arrays(plan->flags, plan->x, given), plan->state = NULL;
}

NFFT_INT X(unknowns_of)(const void *mv_plan)
{
  X(mv_plan_complex) head;
  memcpy(&head, mv_plan, sizeof head);
  const plan_state *state =
      head.mv_trafo == X(rotations).mv_trafo ? on_group(mv_plan).h.state : NULL;
  return state ? state->N_total : head.N_total;
}

void GROUP(init_guru_advanced)(GROUP(plan) * plan, int N, int M, unsigned flags,
                               unsigned nfft_flags, int m, int kappa, int n)
{
  (void)nfft_flags, (void)kappa;
  const harmonics h = {.N = N,
                       .rotations = true,
                       .unnormalised = !(flags & NFSOFT_NORMALIZED),
                       .unsigned_orders = !(flags & NFSOFT_REPRESENT)};
  insist(plan ? NFFT_OK : NO_PLAN, __func__);
  *plan = (GROUP(plan)){GIVEN(plan)};
  plan_state *state =
      X(keep_plan)(begin(h, M, m, n, flags & NFSOFT_USE_NDFT, __func__), on_group, release_group);
  *plan = (GROUP(plan)){GIVEN(plan), PLAN_MEMBERS(state), .p_nfft = {.d = 3, .m = m}};
  plan->N_total = N, plan->nthreads = plan_threads(state);
  allocate(state, M, flags, &plan->x, &plan->f_hat, &plan->f);
  plan->p_nfft.x = flags & NFSOFT_MALLOC_X ? plan->x : NULL;
}

void GROUP(init_guru)(GROUP(plan) * plan, int N, int M, unsigned flags, unsigned nfft_flags, int m,
                      int kappa)
{
  const int n = 8 * (int)min_int(max_int(N, 0), MAX_ROTATION_DEGREE);
  GROUP(init_guru_advanced)(plan, N, M, flags, nfft_flags, m, kappa, n);
}

void GROUP(init_advanced)(GROUP(plan) * plan, int N, int M, unsigned flags)
{
  GROUP(init_guru)(plan, N, M, flags, 0, 6, 0);
}

void GROUP(init)(GROUP(plan) * plan, int N, int M)
{
  GROUP(init_advanced)(plan, N, M, ALL_ARRAYS);
}

CALL(GROUP(precompute), GROUP(plan), X(classic_precompute)(on_group(plan), __func__))
CALL(GROUP(trafo), GROUP(plan), X(classic_run)(on_group(plan), false, __func__))
CALL(GROUP(adjoint), GROUP(plan), X(classic_run)(on_group(plan), true, __func__))
DESTROY_CALL(GROUP(finalize), GROUP(plan))
