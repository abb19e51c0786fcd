/* Spreading and interpolation alone. Include <nfft3.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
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

/* Before the nodes: the grid's d lengths, any n[t] >= N[t], with at most 2^48 points in all. */
nfft_status NFFT3_NAME(set_grid)(NFFT3_NAME(plan) *plan, const NFFT_INT *n);

/* After the nodes: the d lengths, and the N[t] factors of phi_hat on axis t, in the plan's order.
 */
nfft_status NFFT3_NAME(get_grid)(const NFFT3_NAME(plan) *plan, NFFT_INT *n);
nfft_status NFFT3_NAME(get_phi_hat)(const NFFT3_NAME(plan) *plan, int t, NFFT3_REAL *phi_hat);

/* On howmany grids and vectors of values, as in execute. */
nfft_status NFFT3_NAME(interpolate)(const NFFT3_NAME(plan) *plan, NFFT_INT howmany,
                                    const NFFT3_COMPLEX *grid, NFFT3_COMPLEX *f);
nfft_status NFFT3_NAME(spread)(const NFFT3_NAME(plan) *plan, NFFT_INT howmany,
                               const NFFT3_COMPLEX *f, NFFT3_COMPLEX *grid);
nfft_status NFFT3_NAME(interpolate_real)(const NFFT3_NAME(plan) *plan, NFFT_INT howmany,
                                         const NFFT3_REAL *grid, NFFT3_REAL *f);
nfft_status NFFT3_NAME(spread_real)(const NFFT3_NAME(plan) *plan, NFFT_INT howmany,
                                    const NFFT3_REAL *f, NFFT3_REAL *grid);
