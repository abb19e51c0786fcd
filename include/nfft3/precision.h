/* Declares every module in one precision. Include <nfft3.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later */

/* clang-format off */
#include "nfft.h"    /* the NFFT */
#include "classic.h" /* its calls from NFFT 3 */
#include "grid.h"    /* spreading and interpolation alone */
#include "nnfft.h"   /* nonequispaced frequencies too */
#include "nsfft.h"   /* the hyperbolic cross */
#include "fpt.h"     /* polynomials with a three-term recurrence */
#include "nfsft.h"   /* the sphere */
#include "nfsoft.h"  /* the rotation group */
#include "util.h"    /* NFFT 3's helpers */
/* clang-format on */

#define NFFT3_OWN(name) NFFT3_IN(nfct, name)
#include "nfct.h" /* cosines */
#define NFFT3_OWN(name) NFFT3_IN(nfst, name)
#define NFFT3_SINE
#include "nfct.h" /* sines */ /* NOLINT(readability-duplicate-include) */

#include "solver.h" /* inversion, damping factors and weights */

#include "mri.h" /* an inhomogeneous field */

#include "version.h" /* the version of the library that runs */

#undef NFFT3_NAME
#undef NFFT3_IN
#undef NFFT3_FFTW
#undef NFFT3_REAL
#undef NFFT3_COMPLEX
