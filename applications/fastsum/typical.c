#include "typical.h"

#include <gsl/gsl_statistics_double.h>

enum {
  PAIRS = 4096,
  LEFT_OUT = 8,
  AUDITED_PAIRS = 24
};

double typical_size(const sum_request *request, const double *x, const double *y,
                    pair_function *function, const void *kernel)
{
  const NFFT_INT L = request->L, M = request->M, d = request->d;
  const bool all = (double)L * (double)M <= PAIRS;
  const NFFT_INT count = all ? L * M : PAIRS;
  arena scratch = {0};
  double *size = TAKE(&scratch, count, double);
  if (!size)
    return -1;
  uint64_t state = 1;
  for (NFFT_INT i = 0; i < count; i++) {
    const NFFT_INT k = all ? i % L : random_index(&state, L);
    const NFFT_INT j = all ? i / L : random_index(&state, M);
    size[i] = fabs(function(kernel, x + k * d, y + j * d));
  }
  const double most = all ? INFINITY : gsl_stats_select(size, 1, PAIRS, PAIRS - 1 - LEFT_OUT);
  long double sum = 0;
  for (NFFT_INT i = 0; i < count; i++)
    sum += size[i] <= most ? (long double)size[i] * size[i] : 0;
  X(arena_free)(&scratch);
  return count ? (double)sqrtl(sum / count) : 0;
}

double typical_error(const sum_request *request, const double *x, const double *y,
                     pair_function *error, const void *series)
{
  const NFFT_INT L = request->L, M = request->M, d = request->d;
  if (!L || !M)
    return 0;
  double norm = x == y ? error(series, x, x) * sqrt(AUDITED_PAIRS / (double)L) : 0;
  uint64_t state = 2;
  for (NFFT_INT i = 0; i < AUDITED_PAIRS; i++) {
    const NFFT_INT k = random_index(&state, L), j = random_index(&state, M);
    norm = hypot(norm, error(series, x + k * d, y + j * d));
  }
  return norm / sqrt(AUDITED_PAIRS);
}
