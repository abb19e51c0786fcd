/* The FFT of one contiguous line: all that is ever asked of FFTW.
 *
 *   out[l] = sum over k of in[k] exp(-2 pi i k l / n)
 *
 * Its matrix is symmetric, so the one plan serves the transposed passes too.
 * An adjoint is the transpose between two conjugations, which the copies do. */
#ifndef FFT_LINE_H
#define FFT_LINE_H

#include "base/memory.h"

typedef FFTW(plan) line_fft;

/* NULL if the arena has failed; and if there is no memory, which fails it. */
SHARED line_fft X(line_plan)(NFFT_INT n, nfft_effort effort, arena *memory);

/* Accepts NULL. */
SHARED void X(line_destroy)(line_fft plan);

/* The lines are distinct and begin on cache lines. `in` is left as it is. */
SHARED void X(line_run)(line_fft plan, const cplx *in, cplx *out);

void X(guard_planner)(void);

#endif
