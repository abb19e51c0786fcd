/* The FFT between n real grid points and half a spectrum, by a complex FFT of n/2.
 *
 *   expand     grid[l]     = real part of sum over k <= n/2 of spectrum[k] exp(-2 pi i k l / n)
 *   contract   spectrum[k] = sum over l of grid[l] exp(-2 pi i k l / n),   k <= n/2
 *
 * FFTW's own real plans have few vectorised codelets, and no second level for a long line. */
#ifndef FFT_REAL_LINE_H
#define FFT_REAL_LINE_H

#include "fft/mirror.h"
#include "fft/split.h"

typedef struct {
  NFFT_INT n;
  split_fft fft; /* of n/2 points, or of n if that is odd; in one level if its rows are 1 */
  const cplx *root;
  const mirror_kernels *mirror;
} real_line;

/* Two lines of real_line_stride(), and in two levels each worker's split_scratch(). */
typedef struct {
  cplx *spectrum, *line;
  cplx *const *scratch;
  int threads;
} line_space;

static inline NFFT_INT real_line_stride(NFFT_INT n)
{
  return mixed_stride(n % 2 ? n : n / 2 + 1);
}

static inline line_space line_space_at(cplx *room, NFFT_INT n)
{
  return (line_space){room + LINE_CELLS, room + LINE_CELLS + real_line_stride(n), NULL, 1};
}

/* `length` is that of split.h, or 0 for one level. real_line_release must follow, also if the
 * arena fails. */
void X(real_line_prepare)(real_line *line, arena *memory, NFFT_INT n, NFFT_INT length,
                          nfft_effort effort, nfft_simd simd);
void X(real_line_release)(const real_line *line);

/* Both overwrite their input. The grid begins on a cache line. For an even n it may be the
 * spectrum's own memory. */
void X(real_expand)(const real_line *line, const line_space *space, real *grid);
void X(real_contract)(const real_line *line, const line_space *space, real *grid);

#endif
