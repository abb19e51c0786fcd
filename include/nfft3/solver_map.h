/* A solve in one call, on structs. Include <nfft3.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * These calls run the solver of solver.h. Their structs cannot grow, so they get no new options,
 * and nothing checks whether their arrays are real or complex.
 */

/* A map is an operator as a struct. Members after the two functions may be 0. */
typedef struct NFFT3_OWN(map) {
  NFFT_INT N_total, M_total;
  /* These leave their input as it is. A negative status ends the solve. */
  nfft_status (*apply)(const struct NFFT3_OWN(map) *map, const void *f_hat, void *f);
  nfft_status (*apply_adjoint)(const struct NFFT3_OWN(map) *map, const void *f, void *f_hat);
  void *context;
  int real_coefficients, real_values; /* 1 where the array is real, and not complex */
  double tolerance;                   /* the relative error of the two functions */
  int threads;                        /* for the solver's own loops */
  /* For vectors that lie on several processes: replaces each term by its sum over all. */
  void (*sum)(const struct NFFT3_OWN(map) *map, long double *terms, int count);
  /* If the map is a complex NFFT: its sizes, its order, and about how long it takes. */
  int d;
  const NFFT_INT *N;
  nfft_order order;
  double nanoseconds;
  /* Beside `sum`: gives every process one status, which is an error if any has one. */
  nfft_status (*agree)(const struct NFFT3_OWN(map) *map, nfft_status status);
  NFFT_INT first; /* the place of this process's coefficients among all */
} NFFT3_OWN(map);

/* Gives the operator of nfft_as_operator as a map, which needs no freeing. It serves until the plan
 * is freed or its sizes change. For a plan without nodes, the sizes are 0 and a solve is refused.
 */
NFFT3_OWN(map) NFFT3_NAME(as_map)(const NFFT3_NAME(plan) *plan);

/* Gives the operator of nfft_as_real_operator as a map. */
NFFT3_OWN(map) NFFT3_NAME(as_real_map)(const NFFT3_NAME(plan) *plan);

/* Gives the operator of nfct_as_operator as a map. */
NFFT3_OWN(map) NFFT3_IN(nfct, as_map)(const NFFT3_IN(nfct, plan) *plan);

/* Gives the operator of nfst_as_operator as a map. */
NFFT3_OWN(map) NFFT3_IN(nfst, as_map)(const NFFT3_IN(nfst, plan) *plan);

/* Gives the operator of nnfft_as_operator as a map. */
NFFT3_OWN(map) NFFT3_IN(nnfft, as_map)(const NFFT3_IN(nnfft, plan) *plan);

/* Gives the operator of nsfft_as_operator as a map. */
NFFT3_OWN(map) NFFT3_IN(nsfft, as_map)(const NFFT3_IN(nsfft, plan) *plan);

/* Gives the operator of fpt_as_operator as a map. */
NFFT3_OWN(map) NFFT3_IN(fpt, as_map)(const NFFT3_IN(fpt, plan) *plan);

/* Gives the operator of nfsft_as_operator as a map. */
NFFT3_OWN(map) NFFT3_IN(nfsft, as_map)(const NFFT3_IN(nfsft, plan) *plan);

/* Gives the operator of nfsft_as_real_operator as a map. */
NFFT3_OWN(map) NFFT3_IN(nfsft, as_real_map)(const NFFT3_IN(nfsft, plan) *plan);

/* Gives the operator of nfsoft_as_operator as a map. */
NFFT3_OWN(map) NFFT3_IN(nfsoft, as_map)(const NFFT3_IN(nfsoft, plan) *plan);

/* Makes an operator of a copy of the map. This is the way to a solver on several processes, by
 * nfft_mpi_as_map or a map of your own. If the map has `agree`, this call is collective, and so are
 * solver_create, solver_set_option, solver_set_weights, solver_set_damping and the solves. After an
 * error *A is NULL. */
nfft_status NFFT3_OWN(map_as_operator)(NFFT3_OWN(operator) **A, const NFFT3_OWN(map) *map);

/* These are a solver's settings as a struct. Every member may be 0. */
typedef struct {
  solver_method method;
  const NFFT3_REAL *weights; /* w >= 0, for each value; or all 1 */
  /* w_hat >= 0, for each coefficient; or all 1. INFINITY leaves one unpenalised, and 0 holds it at
   * its start value. */
  const NFFT3_REAL *damping;
  double regularisation; /* mu */
  double tolerance;      /* of solver_stop; by default the map's */
  NFFT_INT max_steps;    /* for each vector; by default 1000 */
  NFFT_INT sparsity;     /* for the sparse methods: the most coefficients that are not 0 */
  int has_start;         /* 1: f_hat holds a start value; 0: start from 0 */
  /* Called before the first step and after each. A result other than 0 cancels the whole batch. */
  int (*progress)(void *context, const solver_report *report);
  void *context;
} NFFT3_OWN(options);

/* Solves as solver_execute does, for arrays that are real or complex as the map says. `options` may
 * be NULL, and so may `reports`, which otherwise gets one for each vector. */
nfft_status NFFT3_OWN(solve)(NFFT3_OWN(map) map, const NFFT3_OWN(options) *options,
                             NFFT_INT howmany, const void *y, void *f_hat, solver_report *reports);
