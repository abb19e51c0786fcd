/* FFTs of many lines of one length, on all threads. */
#ifndef RADON_LINES_H
#define RADON_LINES_H

#include "fft/line.h"

typedef struct {
  NFFT_INT n;
  line_fft fft;
  int threads;
} line_batch;

/* The least odd length from n on that has only small factors. An odd period has no unpaired highest
 * frequency. */
NFFT_INT odd_length(NFFT_INT n);

/* Fails the arena if there is no memory. lines_release must follow either way. */
line_batch lines_prepare(NFFT_INT n, arena *memory);
void lines_release(const line_batch *lines);

/* `fill` writes to a line of zeros, and `drain` reads its transform. */
typedef void line_step(const void *context, NFFT_INT number, cplx *line);

nfft_status lines_run(const line_batch *lines, NFFT_INT count, line_step *fill, line_step *drain,
                      const void *context);

#endif
