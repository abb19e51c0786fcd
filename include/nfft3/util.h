/* The helpers of NFFT 3.5. Include <nfft3.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later */

/* The version of NFFT whose interface this is. */
void NFFT3_NAME(get_version)(unsigned *major, unsigned *minor, unsigned *patch);

/* What configure --with-window chose for the classic calls, and its default m. */
const char *NFFT3_NAME(get_window_name)(void);
NFFT_INT NFFT3_NAME(get_default_window_cut_off)(void);

/* 1 if the library was built with threads. */
NFFT_INT NFFT3_NAME(has_threads_enabled)(void);

/* Elapsed seconds from an arbitrary start. */
NFFT3_REAL NFFT3_NAME(clock_gettime_seconds)(void);

/* The C library's drand48 and srand48, and arrays drawn from the same stream: real and
 * imaginary parts in [0, 1]; reals in [-1/2, 1/2); reals in [low, high]. */
NFFT3_REAL NFFT3_NAME(drand48)(void);
void NFFT3_NAME(srand48)(long seed);
void NFFT3_NAME(vrand_unit_complex)(NFFT3_COMPLEX *x, NFFT_INT count);
void NFFT3_NAME(vrand_shifted_unit_double)(NFFT3_REAL *x, NFFT_INT count);
void NFFT3_NAME(vrand_real)(NFFT3_REAL *x, NFFT_INT count, NFFT3_REAL low, NFFT3_REAL high);

/* Prints an array on standard output: briefly under a title, or to 7 digits if that is NULL. */
void NFFT3_NAME(vpr_double)(NFFT3_REAL *x, NFFT_INT count, const char *title);
void NFFT3_NAME(vpr_complex)(NFFT3_COMPLEX *x, NFFT_INT count, const char *title);

/* max |x - y| over max |x|, and over the sum of |z|. A NULL y stands for zeros. */
NFFT3_REAL NFFT3_NAME(error_l_infty_complex)(const NFFT3_COMPLEX *x, const NFFT3_COMPLEX *y,
                                             NFFT_INT count);
NFFT3_REAL NFFT3_NAME(error_l_infty_1_complex)(const NFFT3_COMPLEX *x, const NFFT3_COMPLEX *y,
                                               NFFT_INT count, const NFFT3_COMPLEX *z,
                                               NFFT_INT z_count);

/* 2^exponent, and the least power of two that is at least N. As in NFFT 3.5, that is 2
 * for N = 1, and -1 for N < 0. */
NFFT_INT NFFT3_NAME(exp2i)(NFFT_INT exponent);
NFFT_INT NFFT3_NAME(next_power_of_2)(NFFT_INT N);

/* The sum of |x|^2. */
NFFT3_REAL NFFT3_NAME(dot_complex)(NFFT3_COMPLEX *x, NFFT_INT count);

/* x = a x + y */
void NFFT3_NAME(upd_axpy_complex)(NFFT3_COMPLEX *x, NFFT3_REAL a, NFFT3_COMPLEX *y, NFFT_INT count);

/* On each axis of a row-major array, swaps index i with i + floor(N/2), for i < floor(N/2). */
void NFFT3_NAME(fftshift_complex)(NFFT3_COMPLEX *x, NFFT_INT d, NFFT_INT *N);
void NFFT3_NAME(fftshift_complex_int)(NFFT3_COMPLEX *x, int d, int *N);
