/* NFFT 3's calls for the transform on the hyperbolic cross. */
#include "classic/plans.h"
#include "nsfft/boxes.h"

#include <limits.h>

#define OWN(name) MODULE(nsfft, name)

typedef struct {
  classic_state base;
  X(plan) holder; /* of the nodes, as in NFFT 3 */
} cross_state;

static members members_of(const void *untyped)
{
  const OWN(plan) *plan = untyped;
  return MEMBERS(plan, plan->state && plan->act_nfft_plan ? plan->act_nfft_plan->x : NULL);
}

static void release(members given)
{
  OWN(plan) *plan = given.h.plan;
  void *arrays[] = {plan->f_hat,        plan->f,     plan->index_sparse_to_full,
                    plan->x_transposed, plan->x_102, plan->x_201,
                    plan->x_120,        plan->x_021, given.x};
  for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++)
    X(free)(arrays[i]);
  plan->state = NULL, plan->act_nfft_plan = plan->center_nfft_plan = NULL;
}

/* Where a visit of the cross writes. */
typedef struct {
  const OWN(plan) *plan;
  void *array;
} listing;

static NFFT_INT full_index(const OWN(plan) *plan, const NFFT_INT *k)
{
  const NFFT_INT N = (NFFT_INT)4 << plan->J;
  NFFT_INT index = 0;
  for (int t = 0; t < plan->d; t++)
    index = index * N + k[t] + N / 2;
  return index;
}

static void list_index(void *context, NFFT_INT index, const NFFT_INT *k)
{
  const listing *list = context;
  ((int *)list->array)[index] = (int)full_index(list->plan, k);
}

/* NFFT 3.5.3 errs on random data by 0.07 to 0.7 times exp(-2 pi m / 3), as measured for m from 2
 * to 14. */
static double tolerance_of(int d, int m)
{
  const real sigma[] = {2, 2, 2};
  return fmax(0.04 * exp(-2 * PI * m / 3), X(classic_tolerance)(d, sigma, INFINITY));
}

void OWN(init)(OWN(plan) *plan, int d, int J, int M, int m, unsigned flags)
{
  insist(plan ? NFFT_OK : NO_PLAN, __func__);
  *plan = (OWN(plan)){0};
  insist(X(check_cross)((cross){d, J}), __func__);
  insist(X(check_node_count)(d, M), __func__);
  insist(check_cut_off(m), __func__);
  handle made = {0};
  insist(X(make_cross_plan)(&made, (cross){d, J}, tolerance_of(d, m), sizeof(cross_state)),
         __func__);
  X(keep_plan)(made, members_of, release);
  X(plan) *holder = &((cross_state *)made.plan)->holder;
  *plan = (OWN(plan)){PLAN_MEMBERS(made.state), .d = d, .J = J};
  holder->d = d, holder->m = m, holder->M_total = plan->M_total = M;
  plan->sigma = 2, plan->flags = flags, plan->act_nfft_plan = plan->center_nfft_plan = holder;
  real **nodes[] = {&plan->x_transposed, &holder->x,   &plan->x_102,
                    &plan->x_201,        &plan->x_120, &plan->x_021};
  for (int i = d == 2 ? 0 : 1; i < (d == 2 ? 2 : 6); i++)
    *nodes[i] = X(malloc)((size_t)d * (size_t)M * sizeof(real));
  plan->f = X(malloc)((size_t)M * sizeof(cplx));
  plan->f_hat = X(malloc)((size_t)plan->N_total * sizeof(cplx));
  if (flags & NSDFT && d * (J + 2) < (int)sizeof(int) * CHAR_BIT) {
    plan->index_sparse_to_full = X(malloc)((size_t)plan->N_total * sizeof(int));
    X(visit_cross)(cross_of(plan->state), list_index, &(listing){plan, plan->index_sparse_to_full});
  }
}

static void check_classic(const OWN(plan) *plan, const char *call)
{
  insist(check_plan(HANDLE(plan)), call);
  if (!plan->act_nfft_plan)
    insist(REPORT(NFFT_ERROR_STATE, "plan is from create, and has no arrays"), call);
}

void OWN(init_random_nodes_coeffs)(OWN(plan) *plan)
{
  check_classic(plan, __func__);
  X(vrand_unit_complex)(plan->f_hat, plan->N_total);
  X(vrand_shifted_unit_double)(plan->act_nfft_plan->x, plan->d * plan->M_total);
}

static void copy_coefficient(void *context, NFFT_INT index, const NFFT_INT *k)
{
  const listing *list = context;
  ((cplx *)list->array)[full_index(list->plan, k)] = ((const cplx *)list->plan->f_hat)[index];
}

void OWN(cp)(OWN(plan) *plan, X(plan) *full)
{
  check_classic(plan, __func__);
  insist(check_plan(HANDLE(full)), __func__);
  bool fits = full->d == plan->d && full->M_total >= plan->M_total && full->f_hat && full->x;
  for (int t = 0; t < plan->d && fits; t++)
    fits = full->N[t] == (NFFT_INT)4 << plan->J;
  if (!fits)
    insist(REPORT(NFFT_ERROR_ARGUMENT,
                  "the full plan needs d = %d, N = %td, M = %td, and its arrays f_hat and x",
                  plan->d, (NFFT_INT)4 << plan->J, plan->M_total),
           __func__);
  memset(full->f_hat, 0, (size_t)full->N_total * sizeof(cplx));
  X(visit_cross)(cross_of(plan->state), copy_coefficient, &(listing){plan, full->f_hat});
  memmove(full->x, plan->act_nfft_plan->x, (size_t)(plan->d * plan->M_total) * sizeof(real));
}

CALL(OWN(trafo), OWN(plan), X(classic_run)(members_of(plan), false, __func__))
CALL(OWN(adjoint), OWN(plan), X(classic_run)(members_of(plan), true, __func__))
CALL(OWN(trafo_direct), OWN(plan), X(classic_run_direct)(members_of(plan), false, __func__))
CALL(OWN(adjoint_direct), OWN(plan), X(classic_run_direct)(members_of(plan), true, __func__))
DESTROY_CALL(OWN(finalize), OWN(plan))
