/* The signal of MRI in a field that is not homogeneous. Include <nfft3.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   f[j] = sum over k of f_hat[k] exp(-2 pi i (k.x_j + field[k] t[j]))
 *
 * field[k] is voxel k's offset in frequency, and t[j] the time of sample j: hertz and seconds, say.
 * Each call works as its namesake in nfft.h does. One transform costs about 1.6 C + 10 NFFTs, for
 * C <= 1000 cycles between the extremes of the field over the span of the times.
 */
#define NFFT3_OWN(name) NFFT3_IN(mri, inh_##name)

typedef struct NFFT3_OWN(state) NFFT3_OWN(plan);

nfft_status NFFT3_OWN(create)(NFFT3_OWN(plan) **plan, int d, const NFFT_INT *N, double tolerance);
/* Those of the NFFT inside, but for its sign. */
nfft_status NFFT3_OWN(set_option)(NFFT3_OWN(plan) *plan, nfft_option option, double value);
/* Those and, after the nodes, NFFT_OPTION_MEMORY_USED and NFFT_OPTION_ERROR_BOUND. */
nfft_status NFFT3_OWN(get_option)(const NFFT3_OWN(plan) *plan, nfft_option option, double *value);
nfft_status NFFT3_OWN(set_nodes)(NFFT3_OWN(plan) *plan, NFFT_INT M, const NFFT3_REAL *x,
                                 const NFFT3_REAL *t, const NFFT3_REAL *field);
nfft_status NFFT3_OWN(execute)(const NFFT3_OWN(plan) *plan, NFFT_INT howmany,
                               const NFFT3_COMPLEX *f_hat, NFFT3_COMPLEX *f);
nfft_status NFFT3_OWN(execute_adjoint)(const NFFT3_OWN(plan) *plan, NFFT_INT howmany,
                                       const NFFT3_COMPLEX *f, NFFT3_COMPLEX *f_hat);
NFFT3_IN(solver, map) NFFT3_OWN(as_map)(const NFFT3_OWN(plan) *plan);
void NFFT3_OWN(destroy)(NFFT3_OWN(plan) *plan);

/* The two plans of NFFT 3, for an image of N[0] x N[1] and with N3 = N[2]:
 *
 *   f[j] = sum over k of f_hat[k] exp(-2 pi i (k.x_j + N3 w[k] t_j))
 *
 * 2d1d has x_j in plan.x, and t_j in t. 3d has both in plan.x, as three coordinates, and no t.
 * Every transform uses x, t and w as they are then. */
#define NFFT3_MEMBERS                                                                              \
  MACRO_MV_PLAN(NFFT3_COMPLEX)                                                                     \
  NFFT3_NAME(plan) plan;                                                                           \
  int N3;                                                                                          \
  NFFT3_REAL sigma3;                                                                               \
  NFFT3_REAL *t, *w;                                                                               \
  struct NFFT3_OWN(classic) *state; /* internal */

typedef struct {
  NFFT3_MEMBERS
} NFFT3_OWN(2d1d_plan);

typedef struct {
  NFFT3_MEMBERS
} NFFT3_OWN(3d_plan);

void NFFT3_OWN(2d1d_init_guru)(NFFT3_OWN(2d1d_plan) *plan, int *N, int M, int *n, int m,
                               NFFT3_REAL sigma, unsigned nfft_flags, unsigned fftw_flags);
void NFFT3_OWN(2d1d_trafo)(NFFT3_OWN(2d1d_plan) *plan);
void NFFT3_OWN(2d1d_adjoint)(NFFT3_OWN(2d1d_plan) *plan);
void NFFT3_OWN(2d1d_finalize)(NFFT3_OWN(2d1d_plan) *plan);

void NFFT3_OWN(3d_init_guru)(NFFT3_OWN(3d_plan) *plan, int *N, int M, int *n, int m,
                             NFFT3_REAL sigma, unsigned nfft_flags, unsigned fftw_flags);
void NFFT3_OWN(3d_trafo)(NFFT3_OWN(3d_plan) *plan);
void NFFT3_OWN(3d_adjoint)(NFFT3_OWN(3d_plan) *plan);
void NFFT3_OWN(3d_finalize)(NFFT3_OWN(3d_plan) *plan);

#undef NFFT3_MEMBERS
#undef NFFT3_OWN
