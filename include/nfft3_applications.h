/* libnfft3_applications: whole tasks on top of libnfft3, in double precision.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * Link with -lnfft3_applications -lnfft3. Statuses and messages are those of nfft3.h. */
#ifndef NFFT3_APPLICATIONS_H
#define NFFT3_APPLICATIONS_H

#include "nfft3.h"

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

#include "nfft3/progress.h"

#include "nfft3/fit.h"
#include "nfft3/imaging.h"
#include "nfft3/periodogram.h"
#include "nfft3/polar.h"
#include "nfft3/radon.h"
#include "nfft3/sums.h"

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif

#endif
