/* Declares every module in one precision. Include <nfft3.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later */

#include "nfft.h"

#include "classic.h"
#include "util.h"

#undef NFFT3_NAME
#undef NFFT3_FFTW
#undef NFFT3_REAL
#undef NFFT3_COMPLEX
