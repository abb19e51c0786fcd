/* What hangs on a plan's `state`.
 *
 * Nothing points back at a plan, so the other transforms share these calls too: each copies
 * its own members into a plan_struct, as a view, for the length of a call. */
#ifndef NFFT_PLAN_H
#define NFFT_PLAN_H

#include "nfft/executor.h"

typedef X(plan) plan_struct;

/* What sets one transform apart from the others. */
typedef struct {
  const char *name;
  basis_kind basis;
  unsigned lacks; /* the options that do not apply, as bits */
  method_maker *make;
  /* A classic plan's n, m and flags mean what they do for the NFFT. If not, its init has set
   * the tolerance, and every transform reads the nodes. */
  bool has_grid_members;
} plan_kind;

#define OPTION_BIT(name) (1U << NFFT_OPTION_##name)
#define WINDOW_OPTIONS                                                                             \
  (OPTION_BIT(WINDOW) | OPTION_BIT(WINDOW_SOURCE) | OPTION_BIT(OVERSAMPLING) | OPTION_BIT(WIDTH) | \
   OPTION_BIT(TABLE_DENSITY))
/* Those that few transforms have. */
#define SPECIAL_OPTIONS                                                                            \
  (OPTION_BIT(ORDER) | OPTION_BIT(TAYLOR_TERMS) | OPTION_BIT(GRADIENT) | OPTION_BIT(ROUTE))

extern const plan_kind X(exponentials);

typedef struct X(state) {
  arena memory;
  const plan_kind *kind;
  double tolerance;
  double option[OPTIONS];
  NFFT_INT *grid;         /* from set_grid, or NULL */
  void *extras;           /* of its kind, in `memory` */
  nfft_simd default_simd; /* the defaults when the plan was made */
  int default_threads;
  executor *executor; /* NULL until the nodes are set */
  /* A classic plan keeps a copy of its nodes where they may change unannounced, and
   * where some are not finite. */
  bool classic, spoilt;
  arena seen_memory;
  real *seen;
  NFFT_INT M; /* of the executor */
  /* nnfft's, for the next set of nodes. A classic plan keeps them. */
  node_list frequencies;
  arena frequency_memory;
} plan_state;

/* Sets *made unless it returns an error. */
nfft_status X(make_state)(const plan_kind *kind, double tolerance, plan_state **made);

/* Begins a checked plan: a state, and in its memory `bytes` of zeros for the plan's struct.
 * The view gets the state, d and a copy of N, which may be NULL. */
nfft_status X(create_plan)(const plan_kind *kind, int d, const NFFT_INT *N, double tolerance,
                           size_t bytes, plan_struct *view, void **made);

/* Accepts NULL. */
void X(free_state)(plan_state *state);

/* Refuses a NULL plan, and one that no call has made. */
nfft_status X(check_plan)(const plan_struct *plan);

nfft_status X(check_sizes)(int d, const NFFT_INT *N, NFFT_INT *total);
nfft_status X(check_node_count)(NFFT_INT d, NFFT_INT M);
nfft_status X(check_nodes)(const plan_struct *plan, NFFT_INT M, const real *x);

/* `name` is that of the array, and `what` that of its d numbers. */
nfft_status X(check_finite)(const char *name, const char *what, const real *x, NFFT_INT d,
                            NFFT_INT M, int threads);

/* The same for plain numbers, from the index `first` on. */
nfft_status X(check_list)(const char *name, const real *values, NFFT_INT first, NFFT_INT count);

/* Of a classic init. */
nfft_status X(check_cut_off)(int m);

/* The coefficients for these sizes, once they are checked. */
NFFT_INT X(count_coefficients)(basis_kind basis, int d, const NFFT_INT *N);

/* Of a coefficient, and of a value unless the call takes real ones. */
static inline size_t element_bytes(const plan_state *state)
{
  return is_mirrored(state->kind->basis) ? sizeof(real) : sizeof(cplx);
}

/* One vector of the plan's own kind, in its own arrays. */
batch X(own_batch)(const plan_struct *plan, bool adjoint);

/* Of two arrays of `howmany` vectors, with so many bytes in each. */
bool X(overlap)(NFFT_INT howmany, const void *a, size_t a_bytes, const void *b, size_t b_bytes);
bool X(vectors_overlap)(const batch *b);
nfft_status X(check_vectors)(const batch *b);

/* Refuses a plan that a checked call cannot execute. */
nfft_status X(check_ready)(const plan_struct *plan);

/* Checks the vectors, and transforms them with a plan that is ready. */
nfft_status X(execute_batch)(const plan_struct *plan, const batch *b);

/* The checked transform of a plan of any kind. Nothing writes to the input. */
nfft_status X(execute_plan)(const plan_struct *plan, NFFT_INT howmany, bool adjoint,
                            const void *f_hat, const void *f);

/* A map of this plan, or view of one, without its functions. The context is `owner`. */
linear_map X(map_of)(const plan_struct *plan, const void *owner);

/* Refuses a plan that no longer has the map's sizes; and applies one that has. */
nfft_status X(check_map_sizes)(const linear_map *map, const plan_struct *plan);
nfft_status X(apply_map)(const linear_map *map, const plan_struct *plan, bool adjoint,
                         const void *f_hat, const void *f);

/* A warning, if the executor may miss the tolerance. */
nfft_status X(check_accuracy)(const executor *e, double tolerance);

/* The index of the first number that is not finite, or `count`. */
NFFT_INT X(first_not_finite)(const real *x, NFFT_INT count);

/* The problem that the plan's sizes and options pose, for these nodes. */
void X(describe)(problem *p, const plan_struct *plan, NFFT_INT M, const real *x);

/* An option, or the default that its 0 stands for. */
int X(plan_threads)(const plan_state *state);
nfft_simd X(plan_simd)(const plan_state *state);

#endif
