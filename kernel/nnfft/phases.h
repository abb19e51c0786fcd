/* exp(-2 pi i a.b) for any finite points a and b. The product is reduced modulo 1 before it is
 * rounded, so the result has all its digits however large the points are. */
#ifndef NNFFT_PHASES_H
#define NNFFT_PHASES_H

#include "base/cpu.h"
#include "base/turns.h"

enum {
  MAX_DIMENSION = 256
};

typedef struct {
  int d;
  bool conjugate; /* the exponent has the other sign */
  /* The products are below 2^(WIDE_DIGITS - 3), and the factors far from overflow. */
  bool tame;
} phase_rule;

typedef struct {
  nfft_simd simd;
  /* value[j] *= exp(-2 pi i (a_j - origin).b), where `origin` may be NULL. */
  void (*turn)(phase_rule rule, const node_list *a, const wide *origin, const wide *b, cplx *value);
  /* out[j] = sum over l of in[l] exp(-2 pi i a_j.b_l) */
  void (*sum)(phase_rule rule, const node_list *a, const node_list *b, const cplx *in, cplx *out);
} phase_kernels;

DECLARE_SIMD_TABLES(phase_kernels);

#endif
