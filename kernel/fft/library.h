/* All that is ever asked of FFTW: a few transforms of one length, out of place. */
#ifndef FFT_LIBRARY_H
#define FFT_LIBRARY_H

#include "base/memory.h"

typedef struct {
  FFTW(iodim64) along, across;
} fftw_shape;

/* For arrays that begin on cache lines. NULL if there is no memory. */
FFTW(plan) X(fftw_plan_for)(fftw_shape shape, nfft_effort effort);

/* Accepts NULL. */
void X(fftw_release)(FFTW(plan) plan);

/* `in` is left as it is. */
static inline void fftw_run(FFTW(plan) plan, const cplx *in, cplx *out)
{
  FFTW(execute_dft)(plan, (FFTW(complex) *)in, (FFTW(complex) *)out);
}

void X(guard_planner)(void);

#endif
