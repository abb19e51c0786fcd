/* NFFT 3's calls for the NFFT. */
#include "classic/plans.h"
#include "nfft/planner.h"

static members members_of(const void *plan)
{
  return GRID_MEMBERS((X(plan) *)plan);
}

static const grid_type type = {&X(exponentials), members_of};

void X(init_lin)(X(plan) *plan, int d, int *N, int M, int *n, int m, int K, unsigned flags,
                 unsigned fftw_flags)
{
  X(init_on_grid)(type, plan, d, N, M, n, m, K, flags, fftw_flags, __func__);
}

void X(init_guru)(X(plan) *plan, int d, int *N, int M, int *n, int m, unsigned flags,
                  unsigned fftw_flags)
{
  X(init_on_grid)(type, plan, d, N, M, n, m, 0, flags, fftw_flags, __func__);
}

void X(init)(X(plan) *plan, int d, int *N, int M)
{
  X(init_plain)(type, plan, d, N, M, __func__);
}

void X(init_1d)(X(plan) *plan, int N0, int M)
{
  X(init)(plan, 1, &N0, M);
}

void X(init_2d)(X(plan) *plan, int N0, int N1, int M)
{
  X(init)(plan, 2, (int[]){N0, N1}, M);
}

void X(init_3d)(X(plan) *plan, int N0, int N1, int N2, int M)
{
  X(init)(plan, 3, (int[]){N0, N1, N2}, M);
}

const char *X(check)(X(plan) *plan)
{
  return X(classic_check)(members_of(plan));
}

CALL(X(precompute_one_psi), X(plan), X(classic_precompute_stored)(members_of(plan), __func__))
CALL(X(precompute_psi), X(plan), X(classic_precompute)(members_of(plan), __func__))
CALL(X(precompute_full_psi), X(plan), X(classic_precompute)(members_of(plan), __func__))
CALL(X(precompute_fg_psi), X(plan), X(classic_precompute)(members_of(plan), __func__))
CALL(X(precompute_lin_psi), X(plan), insist(check_plan(HANDLE(plan)), __func__))
CALL(X(trafo), X(plan), X(classic_run)(members_of(plan), false, __func__))
CALL(X(adjoint), X(plan), X(classic_run)(members_of(plan), true, __func__))
CALL(X(trafo_direct), const X(plan), X(classic_run_direct)(members_of(plan), false, __func__))
CALL(X(adjoint_direct), const X(plan), X(classic_run_direct)(members_of(plan), true, __func__))
DESTROY_CALL(X(finalize), X(plan))
CALL(X(trafo_1d), X(plan), X(classic_run)(members_of(plan), false, __func__))
CALL(X(trafo_2d), X(plan), X(classic_run)(members_of(plan), false, __func__))
CALL(X(trafo_3d), X(plan), X(classic_run)(members_of(plan), false, __func__))
CALL(X(adjoint_1d), X(plan), X(classic_run)(members_of(plan), true, __func__))
CALL(X(adjoint_2d), X(plan), X(classic_run)(members_of(plan), true, __func__))
CALL(X(adjoint_3d), X(plan), X(classic_run)(members_of(plan), true, __func__))

#ifdef NFFT_PRECISION_DOUBLE
CALL(ndft_trafo, X(plan), X(classic_run_direct)(members_of(plan), false, __func__))
CALL(ndft_adjoint, X(plan), X(classic_run_direct)(members_of(plan), true, __func__))
#endif
