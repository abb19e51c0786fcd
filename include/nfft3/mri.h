/* The signal of MRI in a field that is not homogeneous. Include <nfft3.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   f[j] = sum over k of f_hat[k] exp(-2 pi i (k.x_j + field[k] t[j]))
 *
 * field[k] is voxel k's offset in frequency, and t[j] the time of sample j: hertz and seconds, say.
 * The voxels f_hat and the nodes x are laid out as in nfft.h. One transform costs about 1.6 C + 10
 * NFFTs, for C <= 1000 cycles between the extremes of the field over the span of the times.
 */
#define NFFT3_OWN(name) NFFT3_IN(mri, inh_##name)

/* ---- The checked calls. Statuses and threads are those of nfft.h. */

/* A plan holds the nodes, the times and the field of one transform. It has no public members. */
typedef struct NFFT3_OWN(state) NFFT3_OWN(plan);

/* Makes a plan for an image of N[0] x ... x N[d-1] voxels, with the limits and the tolerance of
 * nfft_create. After an error *plan is NULL. */
nfft_status NFFT3_OWN(create)(NFFT3_OWN(plan) **plan, int d, const NFFT_INT *N, double tolerance);

/* Sets an nfft_option of the NFFT inside, before the nodes. Those for the sign, the route and
 * sorted values do not apply. The memory limit is for the whole plan. */
nfft_status NFFT3_OWN(set_option)(NFFT3_OWN(plan) *plan, nfft_option option, double value);

/* Writes an option to *value: as it was set, or once the plan has its nodes, as the planner chose
 * it. NFFT_OPTION_MEMORY_USED and NFFT_OPTION_ERROR_BOUND are known only then. */
nfft_status NFFT3_OWN(get_option)(const NFFT3_OWN(plan) *plan, nfft_option option, double *value);

/* Takes in M nodes x, their M times t, and the field at each voxel. All must be finite, and none is
 * needed after the call. More than 1000 cycles give NFFT_ERROR_SIZE. The call may be repeated, and
 * warns as nfft_set_nodes does. */
nfft_status NFFT3_OWN(set_nodes)(NFFT3_OWN(plan) *plan, NFFT_INT M, const NFFT3_REAL *x,
                                 const NFFT3_REAL *t, const NFFT3_REAL *field);

/* Takes nodes of the type double in any precision, as nfft_set_nodes_double does. The times and the
 * field are as for mri_inh_set_nodes. */
nfft_status NFFT3_OWN(set_nodes_double)(NFFT3_OWN(plan) *plan, NFFT_INT M, const double *x,
                                        const NFFT3_REAL *t, const NFFT3_REAL *field);

/* Computes the M samples f from the image f_hat, for howmany images that follow one another. The
 * two arrays must not overlap. */
nfft_status NFFT3_OWN(execute)(const NFFT3_OWN(plan) *plan, NFFT_INT howmany,
                               const NFFT3_COMPLEX *f_hat, NFFT3_COMPLEX *f);

/* Computes the adjoint sums f_hat from the samples f. The arrays are laid out as for
 * mri_inh_execute. */
nfft_status NFFT3_OWN(execute_adjoint)(const NFFT3_OWN(plan) *plan, NFFT_INT howmany,
                                       const NFFT3_COMPLEX *f, NFFT3_COMPLEX *f_hat);

/* Makes the operator of a plan that has its nodes, as nfft_as_operator does. Both its arrays are
 * complex. */
nfft_status NFFT3_OWN(as_operator)(NFFT3_IN(solver, operator) **A, const NFFT3_OWN(plan) *plan);

/* Returns a map of the transform, for solver_solve. The plan must have its nodes. The map serves
 * until the plan is freed or its sizes change. */
NFFT3_IN(solver, map) NFFT3_OWN(as_map)(const NFFT3_OWN(plan) *plan);

/* Frees a plan from mri_inh_create. It accepts NULL. */
void NFFT3_OWN(destroy)(NFFT3_OWN(plan) *plan);

/* ---- The calls of NFFT 3. They follow the rules of classic.h. Their two plans compute, for an
 * image of N[0] x N[1] and with N3 = N[2],
 *
 *   f[j] = sum over k of f_hat[k] exp(-2 pi i (k.x_j + N3 w[k] t_j))
 *
 * Every transform uses the nodes, the times and w as they are then. */

#define NFFT3_MEMBERS                                                                              \
  MACRO_MV_PLAN(NFFT3_COMPLEX)                                                                     \
  NFFT3_NAME(plan) plan;                                                                           \
  int N3;                                                                                          \
  NFFT3_REAL sigma3;                                                                               \
  NFFT3_REAL *t, *w;                                                                               \
  struct NFFT3_OWN(classic) *state; /* internal */

/* This plan has the nodes x_j in plan.x, and the times t_j in t. */
typedef struct {
  NFFT3_MEMBERS
} NFFT3_OWN(2d1d_plan);

/* This plan has x_j and t_j in plan.x, as three coordinates. Its t is NULL. */
typedef struct {
  NFFT3_MEMBERS
} NFFT3_OWN(3d_plan);

/* Fills in the caller's plan for three sizes N and M samples, and allocates t and w. The first two
 * lengths n, the cut-off m and both sets of flags are those of nfft_init_guru: they set the
 * accuracy, and say which of plan.x, f_hat and f are allocated. sigma is only kept. */
void NFFT3_OWN(2d1d_init_guru)(NFFT3_OWN(2d1d_plan) *plan, int *N, int M, int *n, int m,
                               NFFT3_REAL sigma, unsigned nfft_flags, unsigned fftw_flags);

/* Computes the plan's samples f from its image f_hat. */
void NFFT3_OWN(2d1d_trafo)(NFFT3_OWN(2d1d_plan) *plan);

/* Computes the plan's f_hat from its samples f, by the adjoint sums. */
void NFFT3_OWN(2d1d_adjoint)(NFFT3_OWN(2d1d_plan) *plan);

/* Frees the plan's memory, t, w, and the arrays that its flags name. */
void NFFT3_OWN(2d1d_finalize)(NFFT3_OWN(2d1d_plan) *plan);

/* Does what mri_inh_2d1d_init_guru does, but takes three lengths n. It always allocates f_hat and
 * w, and no t. */
void NFFT3_OWN(3d_init_guru)(NFFT3_OWN(3d_plan) *plan, int *N, int M, int *n, int m,
                             NFFT3_REAL sigma, unsigned nfft_flags, unsigned fftw_flags);

/* Computes the plan's samples f from its image f_hat. */
void NFFT3_OWN(3d_trafo)(NFFT3_OWN(3d_plan) *plan);

/* Computes the plan's f_hat from its samples f, by the adjoint sums. */
void NFFT3_OWN(3d_adjoint)(NFFT3_OWN(3d_plan) *plan);

/* Frees the plan's memory, f_hat, w, and the arrays that its flags name. */
void NFFT3_OWN(3d_finalize)(NFFT3_OWN(3d_plan) *plan);

#undef NFFT3_MEMBERS
#undef NFFT3_OWN
