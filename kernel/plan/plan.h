/* The core of every plan: its sizes, its options, its memory budget and its executor. */
#ifndef PLAN_PLAN_H
#define PLAN_PLAN_H

#include "plan/executor.h"

/* What sets one transform apart from the others. */
typedef struct {
  const char *name;
  basis_kind basis;
  unsigned lacks; /* the options that do not apply, as bits */
  method_maker *make;
  void (*mv_trafo)(void *), (*mv_adjoint)(void *); /* for a struct with MACRO_MV_PLAN */
} plan_kind;

#define OPTION_BIT(name) (1U << NFFT_OPTION_##name)
#define WINDOW_OPTIONS                                                                             \
  (OPTION_BIT(WINDOW) | OPTION_BIT(WINDOW_SOURCE) | OPTION_BIT(OVERSAMPLING) | OPTION_BIT(WIDTH) | \
   OPTION_BIT(TABLE_DENSITY))
/* Those that few transforms have. */
#define SPECIAL_OPTIONS                                                                            \
  (OPTION_BIT(ORDER) | OPTION_BIT(TAYLOR_TERMS) | OPTION_BIT(GRADIENT) | OPTION_BIT(ROUTE))

typedef struct X(state) {
  arena memory;
  const plan_kind *kind;
  int d;
  NFFT_INT *N, *grid;  /* along each axis, or NULL; the second is from set_grid */
  NFFT_INT N_total, M; /* the second is the executor's */
  double tolerance;
  double option[OPTIONS];
  void *extras;           /* of its kind, in `memory` */
  nfft_simd default_simd; /* the defaults when the plan was made */
  int default_threads;
  const job_share *job;             /* gives the default memory limit */
  executor *executor;               /* NULL until the nodes are set */
  const struct plan_keeper *keeper; /* or NULL */
} plan_state;

/* The caller's struct, which may move between calls, and the state that hangs on it. */
typedef struct {
  void *plan;
  plan_state *state;
} handle;

#define HANDLE(plan) ((handle){(void *)(plan), (plan) ? (plan)->state : NULL})

/* An interface that keeps a plan's nodes in the caller's struct has its say through these. */
typedef struct plan_keeper {
  nfft_status (*set_nodes)(handle h, NFFT_INT M, const real *x);
  NFFT_INT (*count_nodes)(handle h);
  nfft_status (*check_nodes)(const plan_state *state); /* that the executor has them as they are */
  size_t (*bytes)(const plan_state *state);
  void (*release)(handle h);
} plan_keeper;

/* Makes a state of the outline's kind, d, N, N_total and tolerance, and in its memory `bytes` of
 * zeros for the plan's struct. An error leaves *made alone. */
SHARED nfft_status X(make_plan)(handle *made, const plan_state *outline, size_t bytes);

/* The same for coefficients along d axes, whose sizes it checks. */
SHARED nfft_status X(make_plan_on_axes)(handle *made, const plan_kind *kind, int d,
                                        const NFFT_INT *N, double tolerance, size_t bytes);

/* Accepts a handle without a state. */
SHARED void X(destroy_plan)(handle h);

/* The coefficients for these sizes, once they are checked. */
NFFT_INT X(count_coefficients)(basis_kind basis, int d, const NFFT_INT *N);

/* The problem that the plan's sizes, options and budget pose, for these nodes. */
SHARED void X(describe)(problem *p, const plan_state *state, NFFT_INT M, const real *x);

/* Gives the plan an executor for that problem, and its sizes. An error changes nothing. */
SHARED nfft_status X(plan_problem)(plan_state *state, const problem *p);

SHARED nfft_status X(set_plan_option)(handle h, nfft_option option, double value);
SHARED nfft_status X(get_plan_option)(handle h, nfft_option option, double *value);

/* An option, or the default that its 0 stands for. */
static inline int plan_threads(const plan_state *state)
{
  const int threads = (int)state->option[NFFT_OPTION_THREADS];
  return threads ? threads : state->default_threads;
}

static inline NFFT_INT plan_nodes(handle h)
{
  return h.state->keeper ? h.state->keeper->count_nodes(h) : h.state->M;
}

#endif
