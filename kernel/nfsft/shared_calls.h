/* What the calls of nfsft and nfsoft share. The file that includes this defines OWN(name), the
 * plan_kind `kind`, and DIMENSION, the number of a node's angles. */
#include "base/status.h"

typedef OWN(plan) own_plan;
typedef FFTW(complex) element;

typedef struct {
  harmonics h; /* first, for the methods */
  real *grid;  /* nodes that stand in for x, or NULL */
} extras;

static inline const harmonics *harmonics_of(const own_plan *plan)
{
  return plan->state->extras;
}

static plan_struct *view_of(const own_plan *plan, plan_struct *view)
{
  if (!plan)
    return NULL;
  view->M_total = plan->M_total, view->state = plan->state, view->d = DIMENSION;
  view->f_hat = plan->f_hat, view->f = plan->f, view->x = plan->x;
  if (plan->state) {
    const extras *own = plan->state->extras;
    view->N_total = coefficients_of(&own->h), view->x = own->grid ? own->grid : plan->x;
  }
  return view;
}

#include "nfft/shared_calls.h"

/* Fills in the members that both kinds of plan have. Frees the state if there is no memory. */
static nfft_status begin(own_plan *plan, plan_state *state, harmonics h)
{
  extras *own = state->extras = TAKE(&state->memory, 1, extras);
  if (!own) {
    X(free_state)(state);
    return REPORT(NFFT_ERROR_MEMORY, "no memory for a plan");
  }
  *own = (extras){h, NULL};
  plan->N_total = coefficients_of(&h), plan->state = state;
  plan->mv_trafo = apply_forward, plan->mv_adjoint = apply_adjoint;
  return NFFT_OK;
}

static nfft_status create(own_plan **plan, harmonics h, double tolerance)
{
  if (!plan)
    return REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL");
  *plan = NULL;
  plan_struct view;
  void *made = NULL;
  nfft_status status = X(check_degree)(h);
  if (status < 0 ||
      (status = X(create_plan)(&kind, DIMENSION, NULL, tolerance, sizeof(own_plan), &view, &made)) <
          0 ||
      (status = begin(made, view.state, h)) < 0)
    return status;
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

/* NFFT 3 runs an NFFT of 2N + 2 on a grid of n, with the cut-off m; but direct sums on a grid so
 * small, or if `exact`. The flags for the arrays are the same in both modules. */
static void init(own_plan *plan, harmonics h, int M, unsigned flags, int m, NFFT_INT n, bool exact,
                 const char *call)
{
  insist(plan ? NFFT_OK : REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL"), call);
  own_plan blank = {.M_total = M, .flags = flags};
  keep_unless(flags & NFSFT_MALLOC_X, &blank.x, &plan->x);
  keep_unless(flags & NFSFT_MALLOC_F_HAT, &blank.f_hat, &plan->f_hat);
  keep_unless(flags & NFSFT_MALLOC_F, &blank.f, &plan->f);
  *plan = blank;
  insist(X(check_degree)(h), call);
  insist(X(check_node_count)(DIMENSION, M), call);
  insist(X(check_cut_off)(m), call);
  const real sigma = (real)n / (real)(2 * h.N + 1), sigmas[] = {sigma, sigma, sigma};
  exact |= 2 * h.N + 2 <= m || n <= 2 * (NFFT_INT)m + 2;
  plan_state *state = NULL;
  insist(X(make_state)(&kind, X(classic_tolerance)(DIMENSION, sigmas, exact ? INFINITY : (double)m),
                       &state),
         call);
  state->classic = true;
  insist(begin(plan, state, h), call);
  if (flags & NFSFT_MALLOC_X)
    plan->x = X(malloc)(DIMENSION * (size_t)M * sizeof(real));
  if (flags & NFSFT_MALLOC_F_HAT) /* programs fill only the places that are coefficients */
    plan->f_hat = memset(X(malloc)((size_t)plan->N_total * sizeof(cplx)), 0,
                         (size_t)plan->N_total * sizeof(cplx));
  if (flags & NFSFT_MALLOC_F)
    plan->f = X(malloc)((size_t)M * sizeof(cplx));
}

CALL(OWN(trafo), own_plan, X(classic_run)(VIEW(plan), false, __func__))
CALL(OWN(adjoint), own_plan, X(classic_run)(VIEW(plan), true, __func__))

void OWN(finalize)(own_plan *plan)
{
  if (!plan || !plan->state)
    return;
  plan_state *state = plan->state;
  if (state->classic) {
    X(free)(plan->flags & NFSFT_MALLOC_X ? plan->x : NULL);
    X(free)(plan->flags & NFSFT_MALLOC_F_HAT ? plan->f_hat : NULL);
    X(free)(plan->flags & NFSFT_MALLOC_F ? plan->f : NULL);
    plan->state = NULL;
  }
  X(free_state)(state);
}
