/* A program for NFFT 3, in C99, C11 or C++, in the precision that NFFT_PRECISION_* names.
 * SPDX-License-Identifier: GPL-3.0-or-later */

#ifdef WITH_COMPLEX_H
#include <complex.h>
#endif

#include <nfft3mp.h>
#include <nfft3util.h>

#if !defined(WITH_COMPLEX_H) && (defined(I) || defined(_Complex_I))
#error "no header may include complex.h"
#endif
#ifndef NFFT_DEFINE_MALLOC_API
#error "programs take this to mean NFFT 3.3 or later"
#endif

typedef struct {
  MACRO_MV_PLAN(NFFT_C)
  int more;
} own_plan;

/* With f_hat = 1 at k = 1 alone, f(1/4) = -i. */
int main(void)
{
  NFFT(plan) p;
  NFFT(init_1d)(&p, 1000, 1000);
  NFFT_R *f_hat = (NFFT_R *)p.f_hat, *f = (NFFT_R *)p.f;
  for (int j = 0; j < 1000; j++) {
    p.x[j] = NFFT_K(0.25);
    f_hat[2 * j] = j == 501 ? 1 : 0;
    f_hat[2 * j + 1] = 0;
  }
  if (p.nfft_flags & PRE_ONE_PSI)
    NFFT(precompute_one_psi)(&p);
  NFFT(trafo)(&p);
  int failed = !(f[0] * f[0] + (f[1] + 1) * (f[1] + 1) <= NFFT_K(1e-9));

  NFFT_CSWAP(p.f, p.f_hat)
  failed |= (NFFT_R *)p.f != f_hat || offsetof(own_plan, f) != offsetof(NFFT(plan), f);
  printf(NFFT__D__ " " NFFT__FE__ " " NFFT__FI__ " " NFFT__FR__ " %" NFFT__FGS__ "\n", p.M_total,
         NFFT_KPI, f[0], f[1], p.sigma[0]);
  NFFT(finalize)(&p);

  unsigned major, minor, patch;
  NFFT(get_version)(&major, &minor, &patch);
#ifdef NFFT_PRECISION_DOUBLE
  double nodes[] = {0, 0, 0, 0.5}, areas[2];
  nfft_voronoi_weights_S2(areas, nodes, 2);
  failed |= !(areas[0] > 0.499 * PI4 && areas[0] < 0.501 * PI4);
#endif
  return failed || 100 * major + minor < 305;
}
