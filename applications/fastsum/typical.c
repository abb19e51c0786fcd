#include "typical.h"

#include "base/integers.h"

#include <gsl/gsl_statistics_double.h>

enum {
  PAIRS = 4096,
  LEFT_OUT = 8
};

double typical_size(const sum_request *request, const double *x, const double *y,
                    pair_function *function, const void *kernel)
{
  const NFFT_INT L = request->L, M = request->M, d = request->d;
  const bool all = (double)L * (double)M <= PAIRS;
  const NFFT_INT count = all ? L * M : PAIRS;
  double size[PAIRS];
  uint64_t state = 1;
  for (NFFT_INT i = 0; i < count; i++) {
    const NFFT_INT k = all ? i % L : (NFFT_INT)(next_random(&state) >> 16) % L;
    const NFFT_INT j = all ? i / L : (NFFT_INT)(next_random(&state) >> 16) % M;
    size[i] = fabs(function(kernel, x + k * d, y + j * d));
  }
  const double most = all ? INFINITY : gsl_stats_select(size, 1, PAIRS, PAIRS - 1 - LEFT_OUT);
  long double sum = 0;
  for (NFFT_INT i = 0; i < count; i++)
    sum += size[i] <= most ? (long double)size[i] * size[i] : 0;
  return count ? (double)sqrtl(sum / count) : 0;
}
