/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "recurrences.h"

#include "harness.h"

#include <math.h>
#include <stdlib.h>

void recurrence_fill(enum recurrence kind, NFFT_INT N, real *alpha, real *beta, real *gamma)
{
  for (NFFT_INT i = 0; i < N; i++) {
    const long double k = i, root = sqrtl(fabsl((k + 1) * (k + 1) - 576));
    const long double steps[][3] = {{(2 * k + 1) / (k + 1), 0, -k / (k + 1)},
                                    {(2 * k + 3) / (k + 2), 1 / ((k + 2) * (2 * k + 1)),
                                     -k * (2 * k + 3) / ((k + 2) * (2 * k + 1))},
                                    {k < 24 ? 2 * (i % 2) - 1 : (2 * k + 1) / root, k < 24,
                                     k < 24 ? 0 : -sqrtl(k * k - 576) / root},
                                    {sqrtl(2 / (k + 1)), 0, -sqrtl(k / (k + 1))}};
    alpha[i] = (real)steps[kind][0], beta[i] = (real)steps[kind][1];
    gamma[i] = (real)steps[kind][2];
  }
}

/* By Gauss and Chebyshev's rule. The recurrence is stable at a point, and not on coefficients. */
wide *chebyshev_matrix(NFFT_INT N, const real *alpha, const real *beta, const real *gamma)
{
  const NFFT_INT L = N + 1;
  wide *matrix = allocate(L * L, sizeof *matrix), *cosine = allocate(5 * L, sizeof *cosine);
  wide *T = cosine + 4 * L; /* with the rule's weights */
  for (NFFT_INT i = 0; i < 4 * L; i++)
    cosine[i] = phase_exp((phase)i * (~(phase)0 / (phase)(4 * L))).re;
  for (NFFT_INT point = 1; point < 2 * L; point += 2) {
    for (NFFT_INT j = 0; j < L; j++)
      T[j] = cosine[j * point % (4 * L)] * (j > 0 ? 2 : 1) / L;
    wide before = 0, now = 1;
    for (NFFT_INT k = 0; k < L; k++) {
      for (NFFT_INT j = 0; j <= k; j++)
        matrix[k * L + j] += now * T[j];
      const wide next = k < N ? (alpha[k] * cosine[point] + beta[k]) * now + gamma[k] * before : 0;
      before = now, now = next;
    }
  }
  free(cosine);
  return matrix;
}
