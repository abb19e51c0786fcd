/* NFFT 3's calls for the sine transform. */
#include "classic/plans.h"
#include "nfft/planner.h"

#define OWN(name) MODULE(nfst, name)

static members members_of(const void *plan)
{
  return GRID_MEMBERS((OWN(plan) *)plan);
}

static const grid_type type = {&X(sines), members_of};

void OWN(init_guru)(OWN(plan) *plan, int d, int *N, int M, int *n, int m, unsigned flags,
                    unsigned fftw_flags)
{
  X(init_on_grid)(type, plan, d, N, M, n, m, 0, flags, fftw_flags, __func__);
}

void OWN(init)(OWN(plan) *plan, int d, int *N, int M)
{
  X(init_plain)(type, plan, d, N, M, __func__);
}

void OWN(init_1d)(OWN(plan) *plan, int N0, int M)
{
  OWN(init)(plan, 1, &N0, M);
}

void OWN(init_2d)(OWN(plan) *plan, int N0, int N1, int M)
{
  OWN(init)(plan, 2, (int[]){N0, N1}, M);
}

void OWN(init_3d)(OWN(plan) *plan, int N0, int N1, int N2, int M)
{
  OWN(init)(plan, 3, (int[]){N0, N1, N2}, M);
}

const char *OWN(check)(OWN(plan) *plan)
{
  return X(classic_check)(members_of(plan));
}

CALL(OWN(precompute_one_psi), OWN(plan), X(classic_precompute_stored)(members_of(plan), __func__))
CALL(OWN(precompute_psi), OWN(plan), X(classic_precompute)(members_of(plan), __func__))
CALL(OWN(precompute_full_psi), OWN(plan), X(classic_precompute)(members_of(plan), __func__))
CALL(OWN(precompute_fg_psi), OWN(plan), X(classic_precompute)(members_of(plan), __func__))
CALL(OWN(precompute_lin_psi), OWN(plan), insist(check_plan(HANDLE(plan)), __func__))
CALL(OWN(trafo), OWN(plan), X(classic_run)(members_of(plan), false, __func__))
CALL(OWN(adjoint), OWN(plan), X(classic_run)(members_of(plan), true, __func__))
CALL(OWN(trafo_direct), const OWN(plan), X(classic_run_direct)(members_of(plan), false, __func__))
CALL(OWN(adjoint_direct), const OWN(plan), X(classic_run_direct)(members_of(plan), true, __func__))
DESTROY_CALL(OWN(finalize), OWN(plan))
