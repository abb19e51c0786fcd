/* Runs one of the manual's fragments, which manual.sh puts in fragment.h, on random arrays.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include <complex.h>
#include <nfft3_applications.h>
#ifdef WITH_MPI
#include <nfft3_mpi.h>
#endif

static void *numbers(void)
{
  enum {
    COUNT = 1 << 17
  };
  double *array = nfft_malloc(COUNT * sizeof *array);
  nfft_vrand_shifted_unit_double(array, COUNT);
  return array;
}

static void run(int d, NFFT_INT M, NFFT_INT L, NFFT_INT howmany, void *x, void *y, void *v, void *k,
                void *w, void *f, void *f_hat, void *alpha, void *beta, void *gamma, void *data,
                void *image, void *spectrum, void *coefficients)
{
#if __has_include("fragment.h")
#include "fragment.h"
#endif
}

int main(void)
{
#ifdef WITH_MPI
  MPI_Init(NULL, NULL);
#endif
  run(3, 100, 90, 2, numbers(), numbers(), numbers(), numbers(), numbers(), numbers(), numbers(),
      numbers(), numbers(), numbers(), numbers(), numbers(), numbers(), numbers());
#ifdef WITH_MPI
  MPI_Finalize();
#endif
  return *nfft_last_error() ? puts(nfft_last_error()), 1 : 0;
}
