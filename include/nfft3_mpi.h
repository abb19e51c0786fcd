/* The NFFT on several MPI processes.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   prefix       real     link with
 *   nfftf_mpi_   float    -lnfft3f_mpi -lnfft3f
 *   nfft_mpi_    double   -lnfft3_mpi -lnfft3
 *
 * The calls are in nfft3/distributed.h, which is read here once per precision. */
#ifndef NFFT3_MPI_H
#define NFFT3_MPI_H

#include "nfft3.h"

#include <mpi.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

#define NFFT3_NAME(name) nfftf_mpi_##name
#define NFFT3_REAL float
#define NFFT3_COMPLEX fftwf_complex
#define NFFT3_MAP solverf_map
#include "nfft3/distributed.h"

#define NFFT3_NAME(name) nfft_mpi_##name
#define NFFT3_REAL double
#define NFFT3_COMPLEX fftw_complex
#define NFFT3_MAP solver_map
#include "nfft3/distributed.h"

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
