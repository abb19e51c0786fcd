/* The copies between arrays and FFT lines, with the scaling fused in. */
#ifndef FFT_COPY_H
#define FFT_COPY_H

#include "base/cpu.h"

/* A block of an array's columns, and the lines that hold them: line c is column c. */
typedef struct {
  cplx *array, *lines;
  NFFT_INT array_stride, line_stride;
  NFFT_INT rows, columns;
  /* Element (r, c) is multiplied by factor[r] if factor_stride is 0, and otherwise by
   * factor[r * factor_stride + c]. NULL: by 1. */
  const real *factor;
  NFFT_INT factor_stride;
} column_block;

/* A table of factors must be readable this far past its end. */
enum {
  FACTOR_PADDING = 16,
  TWIDDLE_RUN = 32
};

typedef struct {
  /* From the array to the lines. */
  void (*gather)(const column_block *block);
  /* From the lines to the array. */
  void (*scatter)(const column_block *block, bool conjugate);
  /* to[i] = factor[i] from[i], or its conjugate. */
  void (*scale)(cplx *to, const cplx *from, const real *factor, NFFT_INT count, bool conjugate);
  /* to[i] = from[i] coarse[a] fine[b], for i = TWIDDLE_RUN a + b and a < runs. */
  void (*twiddle)(cplx *to, const cplx *from, const cplx *coarse, const cplx *fine, NFFT_INT runs);
  /* Real numbers to and from one part of complex ones. Part 0 comes first: it clears part 1. */
  void (*put_part)(cplx *to, const real *from, NFFT_INT count, int part);
  void (*take_part)(real *to, const cplx *from, NFFT_INT count, int part);
} copy_kernels;

DECLARE_SIMD_TABLES(copy_kernels);

#endif
