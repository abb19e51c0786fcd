/* Quadrature on rings. GSL's Gauss-Legendre rules come in double only, and as cosines, which near
 * the poles have lost the angle's digits. */
#include "base/status.h"
#include "nfsft/harmonics.h"

typedef struct {
  long double theta, weight;
} ring;

/* Newton's method on P_K(cos theta), from Tricomi's first guess. The recurrence carries the
 * differences of neighbours, which keeps their digits near the pole. */
static ring gauss_ring(NFFT_INT K, NFFT_INT l)
{
  long double theta = PI_LONG * (long double)(4 * l + 3) / (long double)(4 * K + 2), slope = 1;
  theta += 1 / (tanl(theta) * (long double)(2 * (2 * K + 1) * (2 * K + 1)));
  for (int round = 0, settled = 0; round < 10 && settled < 2; round++) {
    const long double drop = 2 * sinl(theta / 2) * sinl(theta / 2);
    long double P = 1, step = 0; /* P_k, and k (P_k - P_(k-1)) */
    for (NFFT_INT k = 0; k < K; k++)
      step -= (long double)(2 * k + 1) * drop * P, P += step / (long double)(k + 1);
    slope = (step - (long double)K * drop * P) / sinl(theta);
    theta -= P / slope, settled += fabsl(P / slope) * (long double)K < sqrtl(LDBL_EPSILON);
  }
  return (ring){theta, 2 / (slope * slope)};
}

/* `cosine` has 2N steps in a turn. */
static ring clenshaw_curtis_ring(NFFT_INT N, NFFT_INT l, const long double *cosine)
{
  long double sum = 1;
  for (NFFT_INT k = 1, i = l; k <= N; k++, i += i + l < 2 * N ? l : l - 2 * N)
    sum -= (k < N ? 2 : 1) * cosine[i] / (long double)(4 * k * k - 1);
  return (ring){PI_LONG * (long double)l / (long double)(2 * N),
                sum / (long double)(l ? N : 2 * N)};
}

nfft_status MODULE(nfsft, quadrature)(nfsft_rule rule, NFFT_INT N, NFFT_INT *M, real *x, real *w)
{
  const nfft_status status = X(check_degree)((harmonics){.N = N});
  if (status < 0)
    return status;
  if ((unsigned)rule > NFSFT_CLENSHAW_CURTIS)
    return REPORT(NFFT_ERROR_ARGUMENT, "rule = %d is not an nfsft_rule", (int)rule);
  if (!M)
    return REPORT(NFFT_ERROR_ARGUMENT, "M is NULL");
  const bool gauss = rule == NFSFT_GAUSS_LEGENDRE || N == 0;
  const NFFT_INT rings = gauss ? N + 1 : 2 * N + 1, each = 2 * N + 2;
  arena memory = {0};
  long double *cosine = TAKE(&memory, 2 * N, long double);
  if (!cosine)
    return REPORT(NFFT_ERROR_MEMORY, "no memory for the rule of N = %td", N);
  for (NFFT_INT i = 0; i < 2 * N; i++)
    cosine[i] = cosl(PI_LONG * (long double)i / (long double)N);
  for (NFFT_INT l = 0; (x || w) && 2 * l < rings; l++) {
    const ring own = gauss ? gauss_ring(rings, l) : clenshaw_curtis_ring(N, l, cosine);
    for (NFFT_INT i = 0; i < 2 * each; i++) {
      const NFFT_INT j = (i < each ? l : rings - 1 - l) * each + i % each;
      if (x) {
        x[2 * j] = (real)(i < each ? own.theta : PI_LONG - own.theta);
        x[2 * j + 1] = (real)(2 * PI_LONG * (long double)(i % each) / (long double)each);
      }
      if (w)
        w[j] = (real)(2 * PI_LONG * own.weight / (long double)each);
    }
  }
  X(arena_free)(&memory);
  *M = rings * each;
  return NFFT_OK;
}
