/* An FFT of a whole row-major array, in place.
 *
 * A long lone axis is done in the two levels of split.h, which leaves its result
 * out of order: see plain_place. */
#ifndef FFT_PLAIN_H
#define FFT_PLAIN_H

#include "fft/split.h"

typedef struct {
  int rank;
  NFFT_INT n[MAX_RANK]; /* usable lengths */
  /* From plain_lay_out. Lengths count complex numbers. */
  NFFT_INT total, scratch_length, table_length;
  double nanoseconds;
  split_fft split; /* if its rows > 1 */
  /* From plain_prepare. */
  line_fft line[MAX_RANK];
} plain_fft;

/* Once rank and n are set. False if the array is too large to index. */
bool X(plain_lay_out)(plain_fft *fft);

/* Fails the arena if there is no memory. plain_release must follow either way. */
void X(plain_prepare)(plain_fft *fft, arena *memory, nfft_effort effort, nfft_simd simd);
void X(plain_release)(const plain_fft *fft);

/* Where the result with row-major index l lies. */
static inline NFFT_INT plain_place(const plain_fft *fft, NFFT_INT l)
{
  return fft->split.rows > 1 ? l % fft->split.rows * fft->split.length + l / fft->split.rows : l;
}

/* With one axis: the place of l + 1 modulo n, from that of l. */
static inline NFFT_INT plain_next_place(const plain_fft *fft, NFFT_INT place)
{
  const NFFT_INT next = place + (fft->split.rows > 1 ? fft->split.length : 1);
  return next < fft->total ? next : place == fft->total - 1 ? 0 : next - fft->total + 1;
}

/* The transpose takes its input from those places, and leaves its result in order.
 * The array begins on a cache line, and so does each worker's scratch space. */
void X(plain_run)(const plain_fft *fft, cplx *array, bool transpose, cplx *const *scratch,
                  int threads);

#endif
