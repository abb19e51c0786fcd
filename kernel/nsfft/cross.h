/* NFFT 3.5's hyperbolic cross, in its order (Kunis, Nonequispaced FFT: Generalisation and
 * Inversion, section 3.2, whose J is 2 more).
 *
 * Each level r = 0, ..., (J+1)/2 has 2d blocks. A block runs along one axis, over
 * 2^(J-r) <= k < 2^(J-r+1) or its mirror image less one, and has the 2^r central frequencies of
 * the other axes. A cube of side 2^(J/2+1) comes last. */
#ifndef NSFFT_CROSS_H
#define NSFFT_CROSS_H

#include "base/integers.h"

enum {
  MAX_LEVEL_2D = 38, /* with these, the coefficients are fewer than 2^48 */
  MAX_LEVEL_3D = 28
};

typedef struct {
  int d, J;
} cross;

/* Its frequency first + i is coefficient start + i.stride. */
typedef struct {
  int level, axis; /* the cube's level is the last plus one, and its axis 0 */
  NFFT_INT start, first[3], count[3], stride[3];
} cross_block;

static inline int cross_levels(cross c)
{
  return (c.J + 1) / 2 + 1;
}

static inline int cross_blocks(cross c)
{
  return 2 * c.d * cross_levels(c) + 1;
}

nfft_status X(check_cross)(cross c);
NFFT_INT X(cross_size)(cross c);

/* In two dimensions too a block has three axes, of which the last has only k = 0. */
cross_block X(cross_block)(cross c, int index);

/* Calls `visit` for each coefficient. */
typedef void frequency_visitor(void *context, NFFT_INT index, const NFFT_INT *k);
void X(visit_cross)(cross c, frequency_visitor *visit, void *context);

#endif
