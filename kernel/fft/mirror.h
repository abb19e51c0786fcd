/* The passes that turn a complex FFT into one of real or symmetric data. */
#ifndef FFT_MIRROR_H
#define FFT_MIRROR_H

#include "base/cpu.h"
#include "base/memory.h"
#include "base/threads.h"

/* With a = in[k], b = in[n - k] and t = root[k], out[k] is */
typedef enum {
  HALVES_IN,        /* ((a + conj b) + i t (a - conj b)) / 2 */
  HALVES_OUT,       /* ((a + conj b) - i t (a - conj b)) / 2 */
  HALVES_OUT_AGAIN, /* the same, of conj a and conj b */
  COSINE_IN,        /* t (a + i b) / 2 */
  SINE_IN,          /* t (b + i a) / 2 */
  COSINE_OUT,       /* (t a + conj t b) / 2 */
  SINE_OUT          /* i (t a - conj t b) / 2 */
} mixing;

/* Up to a cache line before `in` is read, and as much past the ends is read and written. */
typedef struct {
  mixing kind;
  cplx *out;
  const cplx *in, *root;
  NFFT_INT n;
} mix_pass;

/* The room for lines of this many numbers with those margins. The first begins LINE_CELLS in. */
static inline NFFT_INT mixed_stride(NFFT_INT count)
{
  return padded_row(count + 2 * (NFFT_INT)LINE_CELLS);
}

/* The real coefficients c[k] = factor[k] modes[k - sine], for sine <= k < N <= K, and as complex
 * numbers: spectrum[j] = root[j] (c[j] + i c[K - j]), with the two exchanged for sines. */
typedef struct {
  real *modes;
  cplx *spectrum;
  const real *factor;
  const cplx *root;
  NFFT_INT N, K;
  bool sine;
} pair_pass;

/* A grid's points in pairs, from its even points over a whole period: pair m holds even[m] and
 * sign even[K - 1 - m], for any integer m modulo K. */
typedef struct {
  real *points, *even;
  NFFT_INT K, first, pairs;
  int parts; /* the reals in a point */
  real sign;
} unfold_pass;

typedef struct {
  range_kernel *mix;              /* of a mix_pass */
  range_kernel *pair_up, *unpair; /* of a pair_pass, and its transpose */
  /* to[k] = the sum of own[k], for k < up, and of conj(opposite[-k]), for 0 < k <= down. Writes
   * `count` numbers, no fewer than those. */
  void (*symmetrize)(cplx *to, NFFT_INT count, const cplx *own, NFFT_INT up, const cplx *opposite,
                     NFFT_INT down);
  /* own[k] = conj(from[k]) and opposite[-k] = from[k], for the same k. */
  void (*complete)(const cplx *from, cplx *own, NFFT_INT up, cplx *opposite, NFFT_INT down);
  void (*unfold)(const unfold_pass *pass);
  void (*fold)(const unfold_pass *pass); /* the transpose, which adds to `even` */
} mirror_kernels;

DECLARE_SIMD_TABLES(mirror_kernels);

#endif
