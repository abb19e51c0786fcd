/* From samples to coefficients. Include <nfft3.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * For a linear map A, such as a plan's forward transform, solve finds the f_hat that minimises
 *
 *   sum over j of w[j] |y[j] - (A f_hat)[j]|^2  +  mu^2 sum over k of |f_hat[k]|^2 / w_hat[k].
 *
 * Where mu = 0 leaves a choice, it takes the least second sum, measured from the start value.
 */
#define NFFT3_OWN(name) NFFT3_IN(solver, name)

/* A linear map. Members after the two functions may be 0. */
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

/* A plan that has its nodes, as a map. It serves until the plan is freed or its sizes change. */
NFFT3_OWN(map) NFFT3_NAME(as_map)(const NFFT3_NAME(plan) *plan);
NFFT3_OWN(map) NFFT3_NAME(as_real_map)(const NFFT3_NAME(plan) *plan); /* execute_real */
NFFT3_OWN(map) NFFT3_IN(nfct, as_map)(const NFFT3_IN(nfct, plan) *plan);
NFFT3_OWN(map) NFFT3_IN(nfst, as_map)(const NFFT3_IN(nfst, plan) *plan);
NFFT3_OWN(map) NFFT3_IN(nnfft, as_map)(const NFFT3_IN(nnfft, plan) *plan);
NFFT3_OWN(map) NFFT3_IN(nsfft, as_map)(const NFFT3_IN(nsfft, plan) *plan);
NFFT3_OWN(map) NFFT3_IN(fpt, as_map)(const NFFT3_IN(fpt, plan) *plan);
NFFT3_OWN(map) NFFT3_IN(nfsft, as_map)(const NFFT3_IN(nfsft, plan) *plan);
NFFT3_OWN(map) NFFT3_IN(nfsoft, as_map)(const NFFT3_IN(nfsoft, plan) *plan);
/* Real values, and real coefficients of the real orthonormal harmonics: for n > 0, (k, n) has
 * 2^(1/2) times the real part of Y_k^n, and (k, -n) as much of its imaginary part. */
NFFT3_OWN(map) NFFT3_IN(nfsft, as_real_map)(const NFFT3_IN(nfsft, plan) *plan);

/* Every member may be 0. */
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

/* Solves for howmany vectors y that follow one another. `options` may be NULL, and so may
 * `reports`, which otherwise gets one for each vector. Gives NFFT_WARNING_CONVERGENCE, and the
 * best iterates, unless all are solved. Bad input is refused before f_hat is touched. */
nfft_status NFFT3_OWN(solve)(NFFT3_OWN(map) map, const NFFT3_OWN(options) *options,
                             NFFT_INT howmany, const void *y, void *f_hat, solver_report *reports);

/* A kernel's damping factors, which are positive and add up to 1: for an NFFT of these sizes and
 * this order, and for an nsfft of this level. */
nfft_status NFFT3_OWN(damping)(solver_kernel kernel, int d, const NFFT_INT *N, nfft_order order,
                               NFFT3_REAL *w_hat);
nfft_status NFFT3_OWN(cross_damping)(solver_kernel kernel, int d, int J, NFFT3_REAL *w_hat);

/* The Legendre coefficients of the kernel of 2N + 1 frequencies, as a function of the distance
 * along the sphere: by degree, in the order of a checked nfsft and nfsoft of degree N. */
nfft_status NFFT3_OWN(sphere_damping)(solver_kernel kernel, NFFT_INT N, NFFT3_REAL *w_hat);
nfft_status NFFT3_OWN(rotation_damping)(solver_kernel kernel, NFFT_INT N, NFFT3_REAL *w_hat);

/* The calls of NFFT 3, which take one step at a time:
 *
 *   solver_init_advanced_complex(&s, (nfft_mv_plan_complex *)&plan, CGNR | PRECOMPUTE_WEIGHT);
 *   solver_before_loop_complex(&s);       once the nodes, s.y, s.w and s.f_hat_iter are set
 *   solver_loop_one_step_complex(&s);     again and again
 *   solver_finalize_complex(&s);
 *
 * They overwrite the plan's f and f_hat. */
#define NFFT3_KIND(name) NFFT3_OWN(name##_complex)
#define NFFT3_ELEMENT NFFT3_COMPLEX
#define NFFT3_MV NFFT3_NAME(mv_plan_complex)
#include "steps.h"
#define NFFT3_KIND(name) NFFT3_OWN(name##_double)
#define NFFT3_ELEMENT NFFT3_REAL
#define NFFT3_MV NFFT3_NAME(mv_plan_double)
#include "steps.h" /* NOLINT(readability-duplicate-include) */

/* Weights that make up for the nodes' density, and their spacing. On the sphere d is 2, and a
 * node is (theta, phi) in radians. Nodes on the torus have period 1. */

/* The volume of each node's Voronoi cell, for d = 1, 2 or 3 and M < 2^28. Nodes that are equal
 * share their cell; for d > 1, so may those within 1e-6 of the domain's extent. */
nfft_status NFFT3_OWN(voronoi_weights)(solver_domain domain, int d, NFFT_INT M, const NFFT3_REAL *x,
                                       NFFT3_REAL *w);

/* The torus is cut into n[0] x ... x n[d-1] boxes, one about the origin, and the nodes in each
 * share its volume. */
nfft_status NFFT3_OWN(box_weights)(int d, const NFFT_INT *n, NFFT_INT M, const NFFT3_REAL *x,
                                   NFFT3_REAL *w);

/* Pipe and Menon's iteration on the torus, for an NFFT of these sizes. 0 steps means 20. Where the
 * nodes lie closer than 1/N, the weights come near the cells' volumes. */
nfft_status NFFT3_OWN(pipe_menon_weights)(int d, const NFFT_INT *N, int steps, NFFT_INT M,
                                          const NFFT3_REAL *x, NFFT3_REAL *w);

/* Twice the greatest distance from a point to the nearest node, and the least distance between
 * two nodes: on the torus in the maximum norm, for d <= 8, or along the sphere. */
nfft_status NFFT3_OWN(mesh_norm)(solver_domain domain, int d, NFFT_INT M, const NFFT3_REAL *x,
                                 double *delta);
nfft_status NFFT3_OWN(separation)(solver_domain domain, int d, NFFT_INT M, const NFFT3_REAL *x,
                                  double *q);

#undef NFFT3_OWN
