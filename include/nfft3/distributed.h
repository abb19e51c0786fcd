/* The transform of nfft.h on the ranks of a communicator. Include <nfft3_mpi.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * NFFT3_NAME(create) stands for nfft_mpi_create and nfftf_mpi_create.
 *
 * A rank holds a slab of the coefficients, and any of the nodes with their values. Calls are
 * collective unless they are marked local, and a plan takes one at a time. After an error or a
 * warning on one rank, all have its status, and its message with its rank. Only a NULL plan and a
 * communicator that cannot be used are refused locally. A failure of MPI itself ends the job. */

typedef struct NFFT3_NAME(plan) NFFT3_NAME(plan);

/* Every rank gives the same d, N and tolerance. The plan has its own copy of the communicator. */
nfft_status NFFT3_NAME(create)(NFFT3_NAME(plan) **plan, MPI_Comm comm, int d, const NFFT_INT *N,
                               double tolerance);

/* Local. This rank's coefficients are those with the indices start, ..., start + count - 1 on axis
 * 0, in a row-major array of count x N[1] x ... x N[d-1]. The count may be 0. */
void NFFT3_NAME(local_size)(const NFFT3_NAME(plan) *plan, NFFT_INT *count, NFFT_INT *start);

/* Sets an option, before the nodes. SIGN, ORDER, PERIOD, OVERSAMPLING and WIDTH take one value on
 * all ranks. THREADS, MEMORY_LIMIT, EFFORT and SIMD take each rank's own. */
nfft_status NFFT3_NAME(set_option)(NFFT3_NAME(plan) *plan, nfft_option option, double value);

/* Local. NFFT_OPTION_MEMORY_USED is this rank's. */
nfft_status NFFT3_NAME(get_option)(const NFFT3_NAME(plan) *plan, nfft_option option, double *value);

/* Copies this rank's M >= 0 nodes, and shares out the work. May be repeated. */
nfft_status NFFT3_NAME(set_nodes)(NFFT3_NAME(plan) *plan, NFFT_INT M, const NFFT3_REAL *x);

/* Transform howmany vectors that follow one another: this rank's slabs in f_hat, and in f the
 * values at its nodes, in its own order. An array of no elements may be NULL. */
nfft_status NFFT3_NAME(execute)(const NFFT3_NAME(plan) *plan, NFFT_INT howmany,
                                const NFFT3_COMPLEX *f_hat, NFFT3_COMPLEX *f);
nfft_status NFFT3_NAME(execute_adjoint)(const NFFT3_NAME(plan) *plan, NFFT_INT howmany,
                                        const NFFT3_COMPLEX *f, NFFT3_COMPLEX *f_hat);

/* Local. With this map solver_solve is collective, and takes each rank's part of every array. */
NFFT3_MAP NFFT3_NAME(as_map)(const NFFT3_NAME(plan) *plan);

/* Accepts NULL. */
void NFFT3_NAME(destroy)(NFFT3_NAME(plan) *plan);

#undef NFFT3_NAME
#undef NFFT3_REAL
#undef NFFT3_COMPLEX
#undef NFFT3_MAP
