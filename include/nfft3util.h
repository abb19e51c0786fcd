/* The helpers of NFFT 3.1 and 3.2.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * These are the ones that util.h lacks, in double only. The weights w and w2 are real, and each
 * array has `count` elements unless a call says otherwise. */
#ifndef NFFT3UTIL_H
#define NFFT3UTIL_H

#include "nfft3.h"

#ifndef PI
/* These are pi, 2 pi and 4 pi. */
#define PI 3.14159265358979323846
#endif
#define PI2 6.28318530717958647693
#define PI4 12.5663706143591729539

/* These give the smaller and the larger of two numbers, and evaluate that one twice. */
#define NFFT_MIN(a, b) ((a) < (b) ? (a) : (b))
#define NFFT_MAX(a, b) ((a) > (b) ? (a) : (b))

#define NFFT3_SWAP(type, first, second)                                                            \
  {                                                                                                \
    type *nfft3_held = (first);                                                                    \
    (first) = (second);                                                                            \
    (second) = nfft3_held;                                                                         \
  }

/* These exchange two pointers. */
#define NFFT_SWAP_double(first, second) NFFT3_SWAP(double, first, second)
#define NFFT_SWAP_complex(first, second) NFFT3_SWAP(fftw_complex, first, second)

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

/* Writes to w the lengths of the Voronoi cells of M ascending nodes x, within [x[0], x[M-1]]. */
void nfft_voronoi_weights_1d(double *w, double *x, int M);

/* Writes to w the areas of the Voronoi cells of M nodes on the unit sphere, which add up to 4 pi.
 * Node j has longitude 2 pi xi[2j] and colatitude 2 pi xi[2j + 1]. Equal nodes share their cell. A
 * node that is not finite goes to nfft_die. */
void nfft_voronoi_weights_S2(double *w, double *xi, int M);

/* Returns the seconds of processor time that the program has used, in all its threads. */
double nfft_second(void);

/* Returns 2^exponent, for an exponent from 0 to 30. */
int nfft_int_2_pow(int exponent);

/* Returns sin(x) / x, and 1 at x = 0. */
double nfft_sinc(double x);

/* Returns the modified Bessel function I0(x). */
double nfft_i0(double x);

/* Returns Fejer's damping factor (2 / N) (1 - |2k + 1| / N), for frequency k of N. */
double nfft_modified_fejer(int N, int k);

/* Returns the product of d integers. */
int nfft_prod_int(int *factors, int d);

/* Returns the product of d real numbers. */
double nfft_prod_real(double *factors, int d);

/* Returns the position of an index in a row-major array of N[0] x ... x N[d-1]. */
int nfft_plain_loop(int *index, int *N, int d);

/* Returns the sum of x[i]^2. */
double nfft_dot_double(double *x, int count);

/* Returns the sum of w[i] x[i]^2. */
double nfft_dot_w_double(double *x, double *w, int count);

/* Returns the sum of w[i] |x[i]|^2. */
double nfft_dot_w_complex(fftw_complex *x, double *w, int count);

/* Returns the sum of w2[i]^2 |x[i]|^2. */
double nfft_dot_w2_complex(fftw_complex *x, double *w2, int count);

/* Returns the sum of w[i] w2[i]^2 |x[i]|^2. */
double nfft_dot_w_w2_complex(fftw_complex *x, double *w, double *w2, int count);

/* Copies y to x. */
void nfft_cp_double(double *x, double *y, int count);

/* Copies y to x. */
void nfft_cp_complex(fftw_complex *x, fftw_complex *y, int count);

/* Sets x[i] to a y[i]. */
void nfft_cp_a_double(double *x, double a, double *y, int count);

/* Sets x[i] to a y[i]. */
void nfft_cp_a_complex(fftw_complex *x, double a, fftw_complex *y, int count);

/* Sets x[i] to w[i] y[i]. */
void nfft_cp_w_double(double *x, double *w, double *y, int count);

/* Sets x[i] to w[i] y[i]. */
void nfft_cp_w_complex(fftw_complex *x, double *w, fftw_complex *y, int count);

/* Sets x[i] to a x[i] + y[i]. */
void nfft_upd_axpy_double(double *x, double a, double *y, int count);

/* Sets x[i] to x[i] + a y[i]. */
void nfft_upd_xpay_double(double *x, double a, double *y, int count);

/* Sets x[i] to x[i] + a y[i]. */
void nfft_upd_xpay_complex(fftw_complex *x, double a, fftw_complex *y, int count);

/* Sets x[i] to a x[i] + b y[i]. */
void nfft_upd_axpby_double(double *x, double a, double *y, double b, int count);

/* Sets x[i] to a x[i] + b y[i]. */
void nfft_upd_axpby_complex(fftw_complex *x, double a, fftw_complex *y, double b, int count);

/* Sets x[i] to x[i] + a w[i] y[i]. */
void nfft_upd_xpawy_double(double *x, double a, double *w, double *y, int count);

/* Sets x[i] to x[i] + a w[i] y[i]. */
void nfft_upd_xpawy_complex(fftw_complex *x, double a, double *w, fftw_complex *y, int count);

/* Sets x[i] to a x[i] + w[i] y[i]. */
void nfft_upd_axpwy_double(double *x, double a, double *w, double *y, int count);

/* Sets x[i] to a x[i] + w[i] y[i]. */
void nfft_upd_axpwy_complex(fftw_complex *x, double a, double *w, fftw_complex *y, int count);

/* Returns the l2 norm of x - y, divided by that of x. */
double nfft_error_l_2_double(double *x, double *y, int count);

/* Returns the l2 norm of x - y, divided by that of x. */
double nfft_error_l_2_complex(fftw_complex *x, fftw_complex *y, int count);

/* Returns the largest |x[i] - y[i]|, divided by the largest |x[i]|. */
double nfft_error_l_infty_double(double *x, double *y, int count);

/* Returns the largest |x[i] - y[i]|, divided by the sum of the z_count moduli |z[i]|. */
double nfft_error_l_infty_1_double(double *x, double *y, int count, double *z, int z_count);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif

#endif
