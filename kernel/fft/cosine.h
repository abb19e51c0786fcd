/* The cosine or sine sums along one axis, at grid points half a step off the mirrors:
 *
 *   grid[halo + l] = sum over k < N of factor[k] modes[k - sine] cos(pi k (l + 1/2) / K)
 *
 * for -halo <= l < K + halo. The even points of a whole period are one real FFT of K (Makhoul,
 * A fast cosine transform in one and two dimensions), and the others are their mirror images.
 * Columns go in pairs, as the parts of a complex number. Contracting is the transpose. */
#ifndef FFT_COSINE_H
#define FFT_COSINE_H

#include "fft/real_line.h"

typedef struct {
  NFFT_INT N, K, halo; /* N <= K; K and halo are even */
  bool sine;
  const real *factor;
  /* From cosine_prepare. */
  const cplx *root; /* exp(-2 pi i k / 4K) */
  line_fft column_fft;
  real_line row;
  const copy_kernels *copy;
  const mirror_kernels *mirror;
} cosine_axis;

/* Prepares for rows, with the `length` of real_line_prepare, or else for columns. cosine_release
 * must follow, also if the arena fails. */
void X(cosine_prepare)(cosine_axis *axis, arena *memory, bool rows, NFFT_INT length,
                       nfft_effort effort, nfft_simd simd);
void X(cosine_release)(const cosine_axis *axis);

/* The scratch space for columns, in complex numbers, where the grid has this many points. */
NFFT_INT X(cosine_scratch)(NFFT_INT points, NFFT_INT columns);

/* A pass may be in place. */
void X(cosine_expand_columns)(const cosine_axis *axis, const column_pass *pass, cplx *scratch);
void X(cosine_contract_columns)(const cosine_axis *axis, const column_pass *pass, cplx *scratch);

/* A row takes two steps each way, since a long one lies in pieces. The first leaves the even
 * points in the space's spectrum. The second writes an even number of points from an even `first`,
 * which counts from the start of the halo. */
void X(cosine_expand)(const cosine_axis *axis, const real *modes, const line_space *space);
void X(cosine_unfold)(const cosine_axis *axis, const line_space *space, NFFT_INT first,
                      NFFT_INT count, real *points);

/* Folding from point 0 begins a new sum, and from any other adds to it. */
void X(cosine_fold)(const cosine_axis *axis, const line_space *space, NFFT_INT first,
                    NFFT_INT count, const real *points);
void X(cosine_contract)(const cosine_axis *axis, real *modes, const line_space *space);

#endif
