/* Which FFT lengths to use, and what they cost. */
#ifndef FFT_LENGTHS_H
#define FFT_LENGTHS_H

#include "base/precision.h"

/* The least usable length that is at least n. They lie at most an eighth apart from 16 up. */
SHARED NFFT_INT X(next_length)(NFFT_INT n);

/* The least usable length that is at least sigma N. */
NFFT_INT X(grid_length)(NFFT_INT N, double sigma);

/* Nanoseconds for one line of a usable length, and for one column with its copies, in cache.
 * `simd` may be NFFT_SIMD_AUTO. */
SHARED double X(line_cost)(NFFT_INT n, nfft_simd simd);
double X(column_cost)(NFFT_INT n, nfft_simd simd);

/* The row length, a power of two, at which a lone axis of a usable length is
 * split in two levels; or n itself, if one line is faster. */
NFFT_INT X(split_length)(NFFT_INT n);

#endif
