/* The helpers that NFFT 3.1 and 3.2 had beyond those of nfft3.h, in double only.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef NFFT3UTIL_H
#define NFFT3UTIL_H

#include "nfft3.h"

#ifndef PI
#define PI 3.14159265358979323846
#endif
#define PI2 6.28318530717958647693
#define PI4 12.5663706143591729539

#define NFFT_MIN(a, b) ((a) < (b) ? (a) : (b))
#define NFFT_MAX(a, b) ((a) > (b) ? (a) : (b))

/* These exchange two pointers. */
#define NFFT3_SWAP(type, first, second)                                                            \
  {                                                                                                \
    type *nfft3_held = (first);                                                                    \
    (first) = (second);                                                                            \
    (second) = nfft3_held;                                                                         \
  }
#define NFFT_SWAP_double(first, second) NFFT3_SWAP(double, first, second)
#define NFFT_SWAP_complex(first, second) NFFT3_SWAP(fftw_complex, first, second)

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

/* The lengths of the Voronoi cells of M ascending nodes, within [x[0], x[M-1]]. */
void nfft_voronoi_weights_1d(double *w, double *x, int M);

/* The areas of the Voronoi cells of M nodes on the unit sphere, which add up to 4 pi. Node j
 * has longitude 2 pi xi[2j] and colatitude 2 pi xi[2j + 1]. Equal nodes share their cell. */
void nfft_voronoi_weights_S2(double *w, double *xi, int M);

/* The processor time that the program has used. */
double nfft_second(void);

int nfft_int_2_pow(int exponent);
double nfft_sinc(double x);               /* sin(x) / x */
double nfft_i0(double x);                 /* the modified Bessel function */
double nfft_modified_fejer(int N, int k); /* (2 / N) (1 - |2k + 1| / N) */

/* The product of d numbers, and the row-major position of an index. */
int nfft_prod_int(int *factors, int d);
double nfft_prod_real(double *factors, int d);
int nfft_plain_loop(int *index, int *N, int d);

/* The sum of |x|^2, times w and times w2^2 where those are given. */
double nfft_dot_double(double *x, int count);
double nfft_dot_w_double(double *x, double *w, int count);
double nfft_dot_w_complex(fftw_complex *x, double *w, int count);
double nfft_dot_w2_complex(fftw_complex *x, double *w2, int count);
double nfft_dot_w_w2_complex(fftw_complex *x, double *w, double *w2, int count);

/* x = y, x = a y, and x = w y */
void nfft_cp_double(double *x, double *y, int count);
void nfft_cp_complex(fftw_complex *x, fftw_complex *y, int count);
void nfft_cp_a_double(double *x, double a, double *y, int count);
void nfft_cp_a_complex(fftw_complex *x, double a, fftw_complex *y, int count);
void nfft_cp_w_double(double *x, double *w, double *y, int count);
void nfft_cp_w_complex(fftw_complex *x, double *w, fftw_complex *y, int count);

/* x becomes what the name spells, with p for plus: axpby is a x + b y. */
void nfft_upd_axpy_double(double *x, double a, double *y, int count);
void nfft_upd_xpay_double(double *x, double a, double *y, int count);
void nfft_upd_xpay_complex(fftw_complex *x, double a, fftw_complex *y, int count);
void nfft_upd_axpby_double(double *x, double a, double *y, double b, int count);
void nfft_upd_axpby_complex(fftw_complex *x, double a, fftw_complex *y, double b, int count);
void nfft_upd_xpawy_double(double *x, double a, double *w, double *y, int count);
void nfft_upd_xpawy_complex(fftw_complex *x, double a, double *w, fftw_complex *y, int count);
void nfft_upd_axpwy_double(double *x, double a, double *w, double *y, int count);
void nfft_upd_axpwy_complex(fftw_complex *x, double a, double *w, fftw_complex *y, int count);

/* A norm of x - y over the same norm of x, or over the sum of |z|. */
double nfft_error_l_2_double(double *x, double *y, int count);
double nfft_error_l_2_complex(fftw_complex *x, fftw_complex *y, int count);
double nfft_error_l_infty_double(double *x, double *y, int count);
double nfft_error_l_infty_1_double(double *x, double *y, int count, double *z, int z_count);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif

#endif
