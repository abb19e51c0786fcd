/* Both interfaces of the transform on the sphere. */
#include "nfft/classic.h"
#include "nfsft/methods.h"

#include <limits.h>

#define OWN(name) MODULE(nfsft, name)
#define DIMENSION 2

static const plan_kind kind = {"nfsft", BASIS_EXPONENTIAL,
                               OPTION_BIT(SIGN) | OPTION_BIT(ORDER) | OPTION_BIT(PERIOD) |
                                   OPTION_BIT(TAYLOR_TERMS),
                               X(make_harmonic_sums), false};

#include "nfsft/shared_calls.h"

nfft_status OWN(create)(own_plan **plan, NFFT_INT N, double tolerance)
{
  const nfft_status status = create(plan, (harmonics){.N = N}, tolerance);
  if (status >= 0)
    (*plan)->N = (int)N;
  return status;
}

static nfft_status execute_real(const own_plan *plan, NFFT_INT howmany, transform job)
{
  const nfft_status status = X(check_ready)(VIEW(plan));
  if (status < 0)
    return status;
  const size_t size = job.real_basis ? sizeof(real) : sizeof(cplx);
  job.real_values = true;
  return X(execute_batch)(VIEW(plan), &(batch){job, howmany, (size_t)plan->N_total * size,
                                               (size_t)plan->M_total * sizeof(real), 0});
}

nfft_status OWN(execute_real)(const own_plan *plan, NFFT_INT howmany, const element *f_hat, real *f)
{
  return execute_real(plan, howmany, (transform){.f_hat = (cplx *)f_hat, .f = (cplx *)f});
}

nfft_status OWN(execute_adjoint_real)(const own_plan *plan, NFFT_INT howmany, const real *f,
                                      element *f_hat)
{
  return execute_real(plan, howmany,
                      (transform){.adjoint = true, .f_hat = (cplx *)f_hat, .f = (cplx *)f});
}

nfft_status OWN(execute_gradient)(const own_plan *plan, NFFT_INT howmany, const element *f_hat,
                                  element *f, element *gradient)
{
  return X(execute_gradient)(VIEW(plan), howmany, f_hat, f, gradient);
}

static nfft_status apply_real(const linear_map *map, bool adjoint, const void *f_hat, const void *f)
{
  const nfft_status status = X(check_map_sizes)(map, VIEW(map->context));
  return status < 0 ? status
                    : execute_real(map->context, 1,
                                   (transform){.adjoint = adjoint,
                                               .f_hat = (cplx *)f_hat,
                                               .f = (cplx *)f,
                                               .real_basis = true});
}

static nfft_status real_forward(const linear_map *map, const void *f_hat, void *f)
{
  return apply_real(map, false, f_hat, f);
}

static nfft_status real_adjoint(const linear_map *map, const void *f, void *f_hat)
{
  return apply_real(map, true, f_hat, f);
}

linear_map OWN(as_real_map)(const own_plan *plan)
{
  linear_map map = OWN(as_map)(plan);
  map.apply = real_forward, map.apply_adjoint = real_adjoint,
  map.real_coefficients = map.real_values = 1;
  return map;
}

void OWN(precompute)(int N, real kappa, unsigned nfsft_flags, unsigned fpt_flags)
{
  (void)kappa, (void)nfsft_flags, (void)fpt_flags;
  insist(X(check_degree)((harmonics){.N = N}), __func__);
}

void OWN(forget)(void)
{
}

static void fill_grid(own_plan *plan)
{
  const NFFT_INT N = plan->N;
  real *x = ((extras *)plan->state->extras)->grid =
      TAKE(&plan->state->memory, 2 * plan->M_total, real);
  insist(x ? NFFT_OK : REPORT(NFFT_ERROR_MEMORY, "no memory for the equispaced nodes"),
         "nfsft_init_guru");
  for (NFFT_INT j = 0; j < plan->M_total; j++) {
    const NFFT_INT meridian = j / (N + 2) - N - 1, ring = j % (N + 2);
    x[2 * j] = (real)meridian / (real)(2 * N + 2), x[2 * j + 1] = (real)ring / (real)(2 * N + 2);
  }
  if (plan->flags & NFSFT_MALLOC_X)
    memcpy(plan->x, x, (size_t)plan->M_total * 2 * sizeof *x);
}

void OWN(init_guru)(own_plan *plan, int N, int M, unsigned flags, unsigned nfft_flags, int m)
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
  init(plan, h, M, flags, m, 4 * (NFFT_INT)N,
       N < least_fast || flags & (NFSFT_USE_NDFT | NFSFT_EQUISPACED), __func__);
  plan->N = N, plan->plan_nfft.d = 2, plan->plan_nfft.m = m;
  plan->plan_nfft.x = flags & NFSFT_MALLOC_X ? plan->x : NULL;
  if (flags & NFSFT_EQUISPACED)
    fill_grid(plan);
}

void OWN(init_advanced)(own_plan *plan, int N, int M, unsigned flags)
{
  OWN(init_guru)(plan, N, M, flags, 0, 6);
}

void OWN(init)(own_plan *plan, int N, int M)
{
  OWN(init_advanced)(plan, N, M, NFSFT_MALLOC_X | NFSFT_MALLOC_F_HAT | NFSFT_MALLOC_F);
}

void OWN(precompute_x)(own_plan *plan)
{
  insist(X(check_plan)(VIEW(plan)), __func__);
  X(classic_update)(VIEW(plan), __func__);
}

CALL(OWN(trafo_direct), own_plan, X(classic_run_direct)(VIEW(plan), false, __func__))
CALL(OWN(adjoint_direct), own_plan, X(classic_run_direct)(VIEW(plan), true, __func__))
