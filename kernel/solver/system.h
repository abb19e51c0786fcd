/* What one solve works with, for all the vectors of its batch. */
#ifndef SOLVER_SYSTEM_H
#define SOLVER_SYSTEM_H

#include "base/memory.h"
#include "solver/budget.h"
#include "solver/iteration.h"
#include "solver/plan_map.h"
#include "solver/toeplitz.h"

enum {
  MAX_GROUP = 16 /* vectors that iterate together: the floats in the widest register */
};

/* A solver's settings. Unlike the public struct, this one may grow. */
typedef struct {
  solver_method method;
  const real *weights, *damping;
  double regularisation, tolerance;
  NFFT_INT max_steps, sparsity;
  int has_start, group_size;
  int (*progress)(void *context, const solver_report *report);
  void *context;
} solve_options;

/* A QR factorisation, in the weighted inner product, of some of the map's columns. A complex
 * coefficient has two, one for each part. */
typedef struct {
  NFFT_INT count;
  double bytes;
  real *Q;        /* column after column */
  wide *R;        /* the same, each down to the diagonal */
  NFFT_INT *slot; /* of each column, among the reals of f_hat */
  wide *work;
  long double longest; /* squared, of the columns so far */
} basis;

typedef struct {
  const linear_map *map; /* the caller's, or if that is a plan's, own.map */
  plan_map own;
  solve_options options; /* with the defaults filled in */
  solve_budget budget;
  arena memory;
  iteration it;    /* as each vector's begins */
  real *y, *kept;  /* with its arrays, those of the first solution */
  real *room[2];   /* for a group's coefficients and values, on their way to the map and back */
  basis chosen;    /* the unpenalised coefficients, or a sparse method's */
  bool projecting; /* the map's values lose their part in that span */
  toeplitz normal;
  bool has_normal, cancelled;
  long double norm; /* for Landweber's method: squared, of the preconditioned map */
} linear_system;

/* What can be judged alone. The arrays may be NULL. */
nfft_status X(check_map)(const linear_map *map);
nfft_status X(check_each_option)(const solve_options *o);
nfft_status X(check_factors)(const linear_map *map, const real *weights, const real *damping);

/* This process's arguments; and then, on several, that they agree. */
nfft_status X(check_solve)(const linear_map *map, const solve_options *o, NFFT_INT howmany,
                           const real *y, const real *f_hat);
nfft_status X(check_accord)(const linear_map *map, solve_options o, NFFT_INT howmany);

/* `checked` is this process's verdict on the arguments, at least that of check_solve. The reports
 * may be NULL. */
nfft_status X(solve_batch)(linear_map map, const solve_options *asked, nfft_status checked,
                           NFFT_INT howmany, const real *y, real *f_hat, solver_report *reports);

/* Makes the arrays and diagonals. An error is for want of memory, for options that the map cannot
 * take, or the map's own. release_system must follow either way. */
nfft_status X(prepare_system)(linear_system *s, NFFT_INT howmany);
void X(release_system)(linear_system *s);

/* A weighted input passes through its room, which for values may be it.v. The second call then
 * takes the unpenalised coefficients' part from the values. */
nfft_status X(apply_unprojected)(const linear_system *s, bool adjoint, application asked);
nfft_status X(apply_system)(const linear_system *s, bool adjoint, const real *weight,
                            const real *in, real *out);

/* Takes room for the columns of so many coefficients. */
void X(reserve_basis)(linear_system *s, NFFT_INT coefficients);

/* Adds a coefficient's columns, unless they lie in the span already. Overwrites it.p and it.v. */
nfft_status X(extend_basis)(linear_system *s, NFFT_INT index);

/* Takes from some values their part along the columns from `first` on. */
void X(project_out)(const linear_system *s, NFFT_INT first, real *values);

/* Adds to f the least-squares solution on the basis for this residual, which is updated. */
void X(solve_on_basis)(const linear_system *s, real *residual, real *f);

/* The bytes that a group's further vectors may take. They do not depend on the threads. */
double X(group_allowance)(const linear_system *s);

static inline nfft_status agreed(const linear_map *map, nfft_status status)
{
  return map->agree ? map->agree(map, status) : status;
}

static inline bool is_sparse(solver_method which)
{
  return which == SOLVER_PURSUIT || which == SOLVER_THRESHOLDING;
}

#endif
