/* A user's program, in C99, C11 or C++, for the installed library. It makes no call but ours, so
 * that it links with -lnfft3 alone. WITH_FLOAT, WITH_DOUBLE and WITH_LONG_DOUBLE pick precisions.
 * SPDX-License-Identifier: GPL-3.0-or-later */

#ifdef WITH_COMPLEX_H
#include <complex.h>
#endif

#include <nfft3.h>

#if !defined(WITH_COMPLEX_H) && (defined(I) || defined(_Complex_I))
#error "nfft3.h must not include complex.h"
#endif

/* With f_hat = 1 at k = 1 alone, f(1/4) = -i. Gridding is forced, so that FFTW runs. Complex
 * numbers are reached as pairs of reals, which suits both forms of fftw_complex. */
#define DEFINE_TRIAL(prefix, real, pair)                                                           \
  static int prefix##_fails(void)                                                                  \
  {                                                                                                \
    const NFFT_INT N = 32;                                                                         \
    const real x = 0.25F;                                                                          \
    real f_hat[64] = {0}, f[2] = {0};                                                              \
    f_hat[2 * (N / 2 + 1)] = 1;                                                                    \
    prefix##_plan *plan = NULL;                                                                    \
    const int refused = prefix##_create(&plan, 1, &N, 1e-4) ||                                     \
                        prefix##_set_option(plan, NFFT_OPTION_METHOD, NFFT_METHOD_GRIDDING) ||     \
                        prefix##_set_nodes(plan, 1, &x) ||                                         \
                        prefix##_execute(plan, 1, (const pair *)f_hat, (pair *)f);                 \
    prefix##_destroy(plan);                                                                        \
    return refused || !(f[0] * f[0] + (f[1] + 1) * (f[1] + 1) <= 1e-6F);                           \
  }

#ifdef WITH_FLOAT
DEFINE_TRIAL(nfftf, float, fftwf_complex)
#endif
#ifdef WITH_DOUBLE
DEFINE_TRIAL(nfft, double, fftw_complex)
#endif
#ifdef WITH_LONG_DOUBLE
DEFINE_TRIAL(nfftl, long double, fftwl_complex)
#endif

int main(void)
{
  int failures = 0;
#ifdef WITH_FLOAT
  failures += nfftf_fails();
#endif
#ifdef WITH_DOUBLE
  failures += nfft_fails();
#endif
#ifdef WITH_LONG_DOUBLE
  failures += nfftl_fails();
#endif
  return failures;
}
