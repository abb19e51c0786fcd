/* Both interfaces of the transform on the hyperbolic cross. */
#include "base/status.h"
#include "nfft/classic.h"
#include "nsfft/boxes.h"
#include "nsfft/cross.h"

#include <limits.h>

#define OWN(name) MODULE(nsfft, name)

typedef OWN(plan) own_plan;
typedef FFTW(complex) element;

static const plan_kind kind = {"nsfft", BASIS_EXPONENTIAL, SPECIAL_OPTIONS, X(make_boxes), false};

static cross cross_of(const own_plan *plan)
{
  return (cross){plan->d, plan->J};
}

/* The bandwidths lie in the state's memory, with the members that NFFT 3 has for the nodes. */
typedef struct {
  NFFT_INT N[3];
  plan_struct holder;
} extras;

static plan_struct *view_of(const own_plan *plan, plan_struct *view)
{
  if (!plan)
    return NULL;
  view->N_total = plan->N_total, view->M_total = plan->M_total, view->state = plan->state;
  view->f_hat = plan->f_hat, view->f = plan->f, view->d = plan->d;
  if (plan->state) {
    view->N = ((extras *)plan->state->extras)->N;
    view->x = plan->act_nfft_plan ? plan->act_nfft_plan->x : NULL;
  }
  return view;
}

#include "nfft/shared_calls.h"

/* Fills in what both kinds of plan have. False if there is no memory. */
static bool begin(own_plan *plan, plan_state *state, cross c)
{
  extras *own = state->extras = X(arena_zeros)(&state->memory, 1, sizeof(extras));
  if (!own) {
    X(free_state)(state);
    return false;
  }
  own->N[0] = own->N[1] = own->N[2] = (NFFT_INT)4 << c.J;
  *plan = (own_plan){.N_total = X(cross_size)(c),
                     .mv_trafo = apply_forward,
                     .mv_adjoint = apply_adjoint,
                     .d = c.d,
                     .J = c.J,
                     .state = state};
  return true;
}

nfft_status OWN(create)(own_plan **plan, int d, int J, double tolerance)
{
  if (!plan)
    return REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL");
  *plan = NULL;
  plan_struct view;
  void *made = NULL;
  nfft_status status = X(check_cross)((cross){d, J});
  if (status < 0 ||
      (status = X(create_plan)(&kind, d, NULL, tolerance, sizeof(own_plan), &view, &made)) < 0)
    return status;
  if (!begin(made, view.state, (cross){d, J}))
    return REPORT(NFFT_ERROR_MEMORY, "no memory for a plan");
  *plan = made;
  return NFFT_OK;
}

nfft_status OWN(set_nodes)(own_plan *plan, NFFT_INT M, const real *x)
{
  const nfft_status status = X(set_nodes)(VIEW(plan), M, x);
  if (status >= 0)
    plan->M_total = M;
  return status;
}

/* Where a visit of the cross writes. */
typedef struct {
  const own_plan *plan;
  void *array;
} listing;

static void list_frequency(void *context, NFFT_INT index, const NFFT_INT *k)
{
  const listing *list = context;
  memcpy((NFFT_INT *)list->array + list->plan->d * index, k, (size_t)list->plan->d * sizeof *k);
}

nfft_status OWN(get_frequencies)(const own_plan *plan, NFFT_INT *k)
{
  const nfft_status status = X(check_plan)(VIEW(plan));
  if (status < 0)
    return status;
  if (!k)
    return REPORT(NFFT_ERROR_ARGUMENT, "k is NULL");
  X(visit_cross)(cross_of(plan), list_frequency, &(listing){plan, k});
  return NFFT_OK;
}

static NFFT_INT full_index(const own_plan *plan, const NFFT_INT *k)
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

static nfft_status begin_classic(own_plan *plan, cross c, int M, int m)
{
  plan_state *state = NULL;
  nfft_status status = X(check_cross)(c);
  if (status < 0 || (status = X(check_node_count)(c.d, M)) < 0)
    return status;
  if ((status = X(check_cut_off)(m)) >= 0)
    status = X(make_state)(&kind, tolerance_of(c.d, m), &state);
  if (status < 0)
    return status;
  state->classic = true;
  return begin(plan, state, c) ? NFFT_OK : REPORT(NFFT_ERROR_MEMORY, "no memory for a plan");
}

void OWN(init)(own_plan *plan, int d, int J, int M, int m, unsigned flags)
{
  insist(plan ? NFFT_OK : REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL"), __func__);
  *plan = (own_plan){0};
  insist(begin_classic(plan, (cross){d, J}, M, m), __func__);
  plan_struct *holder = &((extras *)plan->state->extras)->holder;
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
    X(visit_cross)(cross_of(plan), list_index, &(listing){plan, plan->index_sparse_to_full});
  }
}

static void check_classic(const own_plan *plan, const char *call)
{
  insist(X(check_plan)(VIEW(plan)), call);
  if (!plan->act_nfft_plan)
    insist(REPORT(NFFT_ERROR_STATE, "plan is from create, and has no arrays"), call);
}

void OWN(init_random_nodes_coeffs)(own_plan *plan)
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

void OWN(cp)(own_plan *plan, plan_struct *full)
{
  check_classic(plan, __func__);
  insist(X(check_plan)(full), __func__);
  bool fits = full->d == plan->d && full->M_total >= plan->M_total && full->f_hat && full->x;
  for (int t = 0; t < plan->d && fits; t++)
    fits = full->N[t] == (NFFT_INT)4 << plan->J;
  if (!fits)
    insist(REPORT(NFFT_ERROR_ARGUMENT,
                  "the full plan needs d = %d, N = %td, M = %td, and its arrays f_hat and x",
                  plan->d, (NFFT_INT)4 << plan->J, plan->M_total),
           __func__);
  memset(full->f_hat, 0, (size_t)full->N_total * sizeof(cplx));
  X(visit_cross)(cross_of(plan), copy_coefficient, &(listing){plan, full->f_hat});
  memmove(full->x, plan->act_nfft_plan->x, (size_t)(plan->d * plan->M_total) * sizeof(real));
}

CALL(OWN(trafo), own_plan, X(classic_run)(VIEW(plan), false, __func__))
CALL(OWN(adjoint), own_plan, X(classic_run)(VIEW(plan), true, __func__))
CALL(OWN(trafo_direct), own_plan, X(classic_run_direct)(VIEW(plan), false, __func__))
CALL(OWN(adjoint_direct), own_plan, X(classic_run_direct)(VIEW(plan), true, __func__))

void OWN(finalize)(own_plan *plan)
{
  if (!plan || !plan->state)
    return;
  plan_state *state = plan->state;
  if (state->classic) {
    void *arrays[] = {plan->f_hat,        plan->f,     plan->index_sparse_to_full,
                      plan->x_transposed, plan->x_102, plan->x_201,
                      plan->x_120,        plan->x_021, plan->act_nfft_plan->x};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++)
      X(free)(arrays[i]);
    plan->state = NULL, plan->act_nfft_plan = plan->center_nfft_plan = NULL;
  }
  X(free_state)(state);
}
