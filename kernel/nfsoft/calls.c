/* Both interfaces of the transform on the rotation group. */
#include "nfsoft/calls.h"

#include "nfft/classic.h"
#include "nfsft/methods.h"

#define OWN(name) MODULE(nfsoft, name)
#define DIMENSION 3

static const plan_kind kind = {"nfsoft", BASIS_EXPONENTIAL,
                               SPECIAL_OPTIONS | OPTION_BIT(SIGN) | OPTION_BIT(PERIOD),
                               X(make_harmonic_sums), false};

#include "nfsft/shared_calls.h"

nfft_status OWN(create)(own_plan **plan, NFFT_INT N, double tolerance)
{
  return create(plan, (harmonics){.N = N, .rotations = true}, tolerance);
}

NFFT_INT X(unknowns_of)(const void *mv_plan)
{
  X(mv_plan_complex) head;
  memcpy(&head, mv_plan, sizeof head);
  return head.mv_trafo == apply_forward ? coefficients_of(harmonics_of(mv_plan)) : head.N_total;
}

void OWN(init_guru_advanced)(own_plan *plan, int N, int M, unsigned flags, unsigned nfft_flags,
                             int m, int kappa, int n)
{
  (void)nfft_flags, (void)kappa;
  const harmonics h = {.N = N,
                       .rotations = true,
                       .unnormalised = !(flags & NFSOFT_NORMALIZED),
                       .unsigned_orders = !(flags & NFSOFT_REPRESENT)};
  init(plan, h, M, flags, m, n, flags & NFSOFT_USE_NDFT, __func__);
  plan->N_total = N, plan->p_nfft.d = 3, plan->p_nfft.m = m,
  plan->nthreads = X(plan_threads)(plan->state);
  plan->p_nfft.x = flags & NFSOFT_MALLOC_X ? plan->x : NULL;
}

void OWN(init_guru)(own_plan *plan, int N, int M, unsigned flags, unsigned nfft_flags, int m,
                    int kappa)
{
  OWN(init_guru_advanced)(plan, N, M, flags, nfft_flags, m, kappa,
                          8 * (int)min_int(max_int(N, 0), MAX_ROTATION_DEGREE));
}

void OWN(init_advanced)(own_plan *plan, int N, int M, unsigned flags)
{
  OWN(init_guru)(plan, N, M, flags, 0, 6, 0);
}

void OWN(init)(own_plan *plan, int N, int M)
{
  OWN(init_advanced)(plan, N, M, NFSOFT_MALLOC_X | NFSOFT_MALLOC_F_HAT | NFSOFT_MALLOC_F);
}

CALL(OWN(precompute), own_plan, X(classic_precompute)(VIEW(plan), __func__))
