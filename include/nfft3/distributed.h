/* The NFFT on MPI. Include <nfft3_mpi.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * NFFT3_NAME(create) stands for nfft_mpi_create and nfftf_mpi_create.
 *
 * These calls compute the sums of nfft.h on the ranks of a communicator. A rank holds a slab of the
 * coefficients, and any of the nodes with their values. Every rank must make every call that is not
 * said to be local, and a plan takes one at a time. After an error or a warning on one rank, all
 * have its status, and its message with its rank. Only a NULL plan and a communicator that cannot
 * be used are refused locally. A failure of MPI itself ends the job. */

/* A plan holds one rank's share of a transform. It has no public members. */
typedef struct NFFT3_NAME(plan) NFFT3_NAME(plan);

/* Makes a plan as nfft_create does. Every rank gives the same d, N and tolerance. The plan has its
 * own copy of the communicator. After an error *plan is NULL. */
nfft_status NFFT3_NAME(create)(NFFT3_NAME(plan) **plan, MPI_Comm comm, int d, const NFFT_INT *N,
                               double tolerance);

/* Tells which coefficients are this rank's: those with the indices start, ..., start + count - 1 on
 * axis 0, in a row-major array of count x N[1] x ... x N[d-1]. The count may be 0. The call is
 * local, and either pointer may be NULL. */
void NFFT3_NAME(local_size)(const NFFT3_NAME(plan) *plan, NFFT_INT *count, NFFT_INT *start);

/* Sets an nfft_option, before the nodes. SIGN, ORDER, PERIOD, OVERSAMPLING and WIDTH take one value
 * on all ranks. THREADS, MEMORY_LIMIT, EFFORT and SIMD take each rank's own. The others do not
 * apply. */
nfft_status NFFT3_NAME(set_option)(NFFT3_NAME(plan) *plan, nfft_option option, double value);

/* Reads an option as nfft_get_option does. The call is local. NFFT_OPTION_MEMORY_USED is this
 * rank's, and NFFT_OPTION_ERROR_BOUND the largest of any rank. */
nfft_status NFFT3_NAME(get_option)(const NFFT3_NAME(plan) *plan, nfft_option option, double *value);

/* Copies this rank's M >= 0 finite nodes, which may lie anywhere, and shares out the work. It may
 * be repeated, and warns as nfft_set_nodes does. */
nfft_status NFFT3_NAME(set_nodes)(NFFT3_NAME(plan) *plan, NFFT_INT M, const NFFT3_REAL *x);

/* Computes the values f at this rank's nodes, in its own order, from all ranks' slabs f_hat. Each
 * array has howmany vectors that follow one another, with the same howmany on all ranks. An array
 * of no elements may be NULL. */
nfft_status NFFT3_NAME(execute)(const NFFT3_NAME(plan) *plan, NFFT_INT howmany,
                                const NFFT3_COMPLEX *f_hat, NFFT3_COMPLEX *f);

/* Computes this rank's slab f_hat of the adjoint sums, from all ranks' values f. The arrays are
 * laid out as for nfft_mpi_execute. */
nfft_status NFFT3_NAME(execute_adjoint)(const NFFT3_NAME(plan) *plan, NFFT_INT howmany,
                                        const NFFT3_COMPLEX *f, NFFT3_COMPLEX *f_hat);

/* Returns a map of the transform, for solver_map_as_operator or solver_solve. The call is local,
 * and the plan must have its nodes. Every rank must then solve, with its own part of each array. */
NFFT3_MAP NFFT3_NAME(as_map)(const NFFT3_NAME(plan) *plan);

/* Frees a plan from nfft_mpi_create, and its copy of the communicator. It accepts NULL. */
void NFFT3_NAME(destroy)(NFFT3_NAME(plan) *plan);

#undef NFFT3_NAME
#undef NFFT3_REAL
#undef NFFT3_COMPLEX
#undef NFFT3_MAP
