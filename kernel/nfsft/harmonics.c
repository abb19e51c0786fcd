#include "nfsft/harmonics.h"

#include "base/pages.h"
#include "base/status.h"

#include <stdlib.h>

nfft_status X(check_degree)(harmonics h)
{
  const int most = h.rotations ? MAX_ROTATION_DEGREE : MAX_SPHERE_DEGREE;
  if (h.N < 0)
    return REPORT(NFFT_ERROR_ARGUMENT, "N = %td: the degree cannot be negative", h.N);
  return h.N <= most
             ? NFFT_OK
             : REPORT(NFFT_ERROR_SIZE, "N = %td is past the limit on the degree, %d", h.N, most);
}

/* The sum of i^power, for low < i <= high. */
static NFFT_INT power_sum(NFFT_INT low, NFFT_INT high, int power)
{
  return power == 1 ? (high * (high + 1) - low * (low + 1)) / 2
                    : (high * (high + 1) * (2 * high + 1) - low * (low + 1) * (2 * low + 1)) / 6;
}

/* The rotation group's coefficients before the orders (n, m), for n <= 0. Those of one n number
 * (N + 1)^2 - n^2, and a pair has N + 1 - max(|m|, |n|). */
static NFFT_INT count_before(NFFT_INT N, NFFT_INT n, NFFT_INT m)
{
  const NFFT_INT rows = (N + n) * (N + 1) * (N + 1) - power_sum(-n, N, 2);
  const NFFT_INT low = power_sum(max_int(-m, -n), N, 1),
                 high = power_sum(-n, max_int(m - 1, -n), 1);
  return rows + (m + N) * (N + 1) - low - high + n * max_int(min_int(m, 1 - n) - n, 0);
}

column X(column_at)(const harmonics *h, NFFT_INT index)
{
  const NFFT_INT N = h->N;
  if (!h->rotations) {
    const NFFT_INT n = index - N;
    return (column){{n, 0}, labs(n), h->square ? NFSFT_INDEX(0, n, h) : n, n % 2 != 0};
  }
  const NFFT_INT n = N - index / (2 * N + 1), m = N - index % (2 * N + 1),
                 first = max_int(labs(n), labs(m));
  const NFFT_INT before = n <= 0 ? count_before(N, n, m)
                                 : coefficients_of(h) - count_before(N, -n, -m) - (N + 1 - first);
  return (column){{-n, -m}, first, before - first, (n + m) % 2 != 0};
}

void X(harmonics_prepare)(harmonics *h, arena *memory)
{
  h->weight = TAKE(memory, h->N + 1, wide), h->sectoral = TAKE(memory, h->N + 1, wide);
  long double squared = 1 / (4 * PI_LONG);
  for (NFFT_INT k = 0; k <= h->N && !memory->failed; k++) {
    const long double width = (long double)(2 * k + 1);
    const long double on_sphere = h->unnormalised ? 4 * PI_LONG / width : 1;
    h->weight[k] = (wide)sqrtl(
        !h->rotations ? on_sphere : 1 / (h->unnormalised ? width : 8 * PI_LONG * PI_LONG));
    h->sectoral[k] = (wide)sqrtl(squared), squared *= (width + 2) / (width + 1);
  }
}

/* That of all the column's terms. With real values, it stands for its conjugate too. */
static wide factor_of(const harmonics *h, const transform *job, column c)
{
  if (h->rotations)
    return !h->unsigned_orders && (min_int(c.frequency[0], 0) + min_int(c.frequency[1], 0)) % 2 ? -1
                                                                                                : 1;
  return c.first == 0                        ? 1
         : job->real_basis                   ? WIDE(sqrt)(2)
         : job->real_values && !job->adjoint ? 2
                                             : 1;
}

/* On the sphere, each degree of a column lies in a cache line of its own. */
ALWAYS_INLINE void prefetch_degree(const harmonics *h, const transform *job, column c, NFFT_INT k)
{
  const NFFT_INT ahead = 24, place = place_of(h, c, min_int(k + ahead, h->N));
  __builtin_prefetch((const real *)job->f_hat + (job->real_basis ? 1 : 2) * place, 0, 2);
}

void X(load_column)(const harmonics *h, const transform *job, column c, cplx *terms)
{
  const wide factor = factor_of(h, job, c);
  const column opposite = job->real_basis ? X(column_at)(h, h->N - c.first) : c;
  for (NFFT_INT k = c.first; k <= h->N; k++) {
    prefetch_degree(h, job, c, k);
    cplx z = load_element(job->f_hat, place_of(h, c, k), job->real_basis);
    if (job->real_basis) {
      prefetch_degree(h, job, opposite, k);
      z.im = -((const real *)job->f_hat)[place_of(h, opposite, k)];
    }
    const wide scale = factor * h->weight[k];
    terms[k - c.first] =
        (cplx){(real)(scale * z.re), job->real_values && c.first == 0 ? 0 : (real)(scale * z.im)};
  }
}

void X(store_column)(const harmonics *h, const transform *job, column c, const cplx *terms)
{
  const wide factor = factor_of(h, job, c);
  const bool paired = job->real_values && c.first > 0;
  const column opposite = paired ? X(column_at)(h, h->N - c.first) : c;
  for (NFFT_INT k = c.first; k <= h->N; k++) {
    const wide scale = factor * h->weight[k];
    const cplx z = {(real)(scale * terms[k - c.first].re),
                    job->real_values && !paired ? 0 : (real)(scale * terms[k - c.first].im)};
    prefetch_degree(h, job, c, k), prefetch_degree(h, job, opposite, k);
    store_element(job->f_hat, place_of(h, c, k), job->real_basis, conjugated(z));
    if (paired)
      store_element(job->f_hat, place_of(h, opposite, k), job->real_basis,
                    job->real_basis ? (cplx){z.im, 0} : z);
  }
}

void X(clear_gaps)(const harmonics *h, const transform *job)
{
  const size_t size = job->real_basis ? sizeof(real) : sizeof(cplx);
  if (h->square)
    X(clear)(job->f_hat, (size_t)coefficients_of(h) * size, job->threads);
}
