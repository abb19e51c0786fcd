/* Spreading and interpolation alone. Include <nfft3.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * These calls move data between the nodes of an NFFT's plan and its oversampled grid, with no FFT.
 *
 *   interpolate   f[j]    = sum over l of grid[l] phi(x_j - l/n)
 *   spread        grid[l] = sum over j of f[j]    phi(x_j - l/n)
 *
 * The grid is row-major and periodic, with 0 <= l_t < n_t. phi is the plan's window, a
 * product over the axes. The forward transform is the interpolation of
 *
 *   grid[l] = sum over k of f_hat[k] / phi_hat[k] exp(-2 pi i k.l/n).
 *
 * These calls need a plan that does gridding: one that was given a grid, or has
 * NFFT_OPTION_METHOD set to NFFT_METHOD_GRIDDING.
 */

/* Sets the grid's d lengths, before the nodes. Any n[t] >= N[t] will do, with at most 2^48 points
 * in all. */
nfft_status NFFT3_NAME(set_grid)(NFFT3_NAME(plan) *plan, const NFFT_INT *n);

/* Writes the grid's d lengths to n. The plan must have its nodes. */
nfft_status NFFT3_NAME(get_grid)(const NFFT3_NAME(plan) *plan, NFFT_INT *n);

/* Writes the window's N[t] Fourier coefficients on axis t, in the plan's order. The phi_hat[k] of
 * the formula is their product over the axes. The plan must have its nodes. */
nfft_status NFFT3_NAME(get_phi_hat)(const NFFT3_NAME(plan) *plan, int t, NFFT3_REAL *phi_hat);

/* Computes the M_total values f from a grid, for howmany grids that follow one another. The two
 * arrays must not overlap. */
nfft_status NFFT3_NAME(interpolate)(const NFFT3_NAME(plan) *plan, NFFT_INT howmany,
                                    const NFFT3_COMPLEX *grid, NFFT3_COMPLEX *f);

/* Overwrites a grid with the values f, each spread about its node by the window. It is the
 * transpose of nfft_interpolate, and takes the same arrays. */
nfft_status NFFT3_NAME(spread)(const NFFT3_NAME(plan) *plan, NFFT_INT howmany,
                               const NFFT3_COMPLEX *f, NFFT3_COMPLEX *grid);

/* Does what nfft_interpolate does, for a real grid and real values. */
nfft_status NFFT3_NAME(interpolate_real)(const NFFT3_NAME(plan) *plan, NFFT_INT howmany,
                                         const NFFT3_REAL *grid, NFFT3_REAL *f);

/* Does what nfft_spread does, for real values and a real grid. */
nfft_status NFFT3_NAME(spread_real)(const NFFT3_NAME(plan) *plan, NFFT_INT howmany,
                                    const NFFT3_REAL *f, NFFT3_REAL *grid);
