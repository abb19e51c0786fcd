/* The helpers of NFFT 3.5. Include <nfft3.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later */

/* Writes 3, 5 and 3: the version of NFFT whose interface this library has, and not its own. */
void NFFT3_NAME(get_version)(unsigned *major, unsigned *minor, unsigned *patch);

/* Returns the window that configure --with-window chose for the classic calls: "kaiserbessel",
 * "gaussian", "bspline" or "sinc". */
const char *NFFT3_NAME(get_window_name)(void);

/* Returns the cut-off m that nfft_init takes for that window in this precision. */
NFFT_INT NFFT3_NAME(get_default_window_cut_off)(void);

/* Returns 1 if the library was built with threads, and otherwise 0. */
NFFT_INT NFFT3_NAME(has_threads_enabled)(void);

/* Returns the seconds that have elapsed since an arbitrary start. */
NFFT3_REAL NFFT3_NAME(clock_gettime_seconds)(void);

/* Returns the next random number of the C library's drand48, from 0 to 1, in this precision. */
NFFT3_REAL NFFT3_NAME(drand48)(void);

/* Seeds the C library's drand48, from which all the random numbers here come. */
void NFFT3_NAME(srand48)(long seed);

/* Fills x with random numbers whose real and imaginary parts lie in [0, 1]. */
void NFFT3_NAME(vrand_unit_complex)(NFFT3_COMPLEX *x, NFFT_INT count);

/* Fills x with random numbers in [-1/2, 1/2). */
void NFFT3_NAME(vrand_shifted_unit_double)(NFFT3_REAL *x, NFFT_INT count);

/* Fills x with random numbers in [low, high]. */
void NFFT3_NAME(vrand_real)(NFFT3_REAL *x, NFFT_INT count, NFFT3_REAL low, NFFT3_REAL high);

/* Prints a real array on standard output: to 2 digits under a title, or if the title is NULL, to 7
 * digits with one number on each line. */
void NFFT3_NAME(vpr_double)(NFFT3_REAL *x, NFFT_INT count, const char *title);

/* Prints a complex array as nfft_vpr_double prints a real one. */
void NFFT3_NAME(vpr_complex)(NFFT3_COMPLEX *x, NFFT_INT count, const char *title);

/* Returns the largest |x[i] - y[i]|, divided by the largest |x[i]|. A NULL y stands for zeros. */
NFFT3_REAL NFFT3_NAME(error_l_infty_complex)(const NFFT3_COMPLEX *x, const NFFT3_COMPLEX *y,
                                             NFFT_INT count);

/* Returns the largest |x[i] - y[i]|, divided by the sum of the z_count moduli |z[i]|. A NULL y
 * stands for zeros. */
NFFT3_REAL NFFT3_NAME(error_l_infty_1_complex)(const NFFT3_COMPLEX *x, const NFFT3_COMPLEX *y,
                                               NFFT_INT count, const NFFT3_COMPLEX *z,
                                               NFFT_INT z_count);

/* Returns 2^exponent. If that is no NFFT_INT, it calls nfft_die. */
NFFT_INT NFFT3_NAME(exp2i)(NFFT_INT exponent);

/* Returns the least power of two that is at least N. As in NFFT 3.5, it returns 2 for N = 1, and -1
 * for N < 0. */
NFFT_INT NFFT3_NAME(next_power_of_2)(NFFT_INT N);

/* Returns the sum of |x[i]|^2. */
NFFT3_REAL NFFT3_NAME(dot_complex)(NFFT3_COMPLEX *x, NFFT_INT count);

/* Sets x[i] to a x[i] + y[i]. */
void NFFT3_NAME(upd_axpy_complex)(NFFT3_COMPLEX *x, NFFT3_REAL a, NFFT3_COMPLEX *y, NFFT_INT count);

/* Exchanges the halves of a row-major array of N[0] x ... x N[d-1], in place. On each axis, index i
 * changes places with i + floor(N/2), for i < floor(N/2). So the last index of an odd length
 * stays. */
void NFFT3_NAME(fftshift_complex)(NFFT3_COMPLEX *x, NFFT_INT d, NFFT_INT *N);

/* Does what nfft_fftshift_complex does, for sizes of type int. */
void NFFT3_NAME(fftshift_complex_int)(NFFT3_COMPLEX *x, int d, int *N);
