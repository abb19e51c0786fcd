/* How a long task shows its progress. Include <nfft3_applications.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later */

/* A function of this type gets about the share of the work that is done, from 0 to 1. If it returns
 * anything but 0, the work ends early, with NFFT_WARNING_CONVERGENCE. It must make no call on the
 * handle that is at work. */
typedef int nfft_progress(void *context, double done);
