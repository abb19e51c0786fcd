/* The kernels of direct.h, a node to a lane. */
#include "nfft/direct.h"

#include "base/phase_simd.h"

/* Coefficients that follow one another in the array and in frequency. */
typedef struct {
  NFFT_INT index, count;
  NFFT_INT position[MAX_COEFFICIENT_BITS]; /* of the first, by axis */
} run;

ALWAYS_INLINE NFFT_INT frequency(const direct_sums *sums, int t, NFFT_INT position)
{
  const NFFT_INT N = sums->N[t];
  if (is_mirrored(sums->basis))
    return position + (sums->basis == BASIS_SINE);
  if (sums->order == NFFT_ORDER_CENTERED)
    return position - N / 2;
  return position < N - N / 2 ? position : position - N;
}

static void seek(const direct_sums *sums, run *r, NFFT_INT index)
{
  r->index = index, r->count = 0;
  for (int t = sums->rank - 1; t >= 0; t--) {
    r->position[t] = index ? index % sums->N[t] : 0;
    index = index ? index / sums->N[t] : 0;
  }
}

ALWAYS_INLINE bool next_run(const direct_sums *sums, run *r, NFFT_INT end)
{
  const int last = sums->rank - 1;
  r->index += r->count, r->position[last] += r->count;
  for (int t = last; t > 0 && r->position[t] == sums->N[t]; t--)
    r->position[t] = 0, r->position[t - 1]++;
  const NFFT_INT N = sums->N[last], position = r->position[last];
  const NFFT_INT jump = sums->order == NFFT_ORDER_FFT && position < N - N / 2 ? N - N / 2 : N;
  r->count = min_int(min_int(HORNER_STEPS, jump - position), end - r->index);
  return r->index < end;
}

/* exp(-2 pi i x) on the last axis, for the nodes from j on. */
static phasors step_phasors(const direct_sums *sums, NFFT_INT j)
{
  const NFFT_INT place = (sums->rank - 1) * sums->stride + j;
  return unit_phasors(*(const fixed_vec *)(sums->fixed + place),
                      *(const wide_vec *)(sums->rest + place));
}

/* exp(-2 pi i k.x) over the axes from `first` up to `end`, for the run's first frequency. */
ALWAYS_INLINE phasors axes_phasors(const direct_sums *sums, const run *r, NFFT_INT j, int first,
                                   int end)
{
  fixed_vec fixed = {0};
  wide_vec rest = {0};
  for (int t = first; t < end; t++) {
    const NFFT_INT k = frequency(sums, t, r->position[t]);
    fixed += *(const fixed_vec *)(sums->fixed + t * sums->stride + j) * (uint64_t)k;
    rest += *(const wide_vec *)(sums->rest + t * sums->stride + j) * (wide)k;
  }
  return unit_phasors(fixed, rest);
}

/* The product of the cosines or sines is the real part of this. */
static phasors mirrored_phasors(const direct_sums *sums, const run *r, NFFT_INT j)
{
  phasors product = {.re = 1 + (wide_vec){0}};
  for (int t = 0; t < sums->rank; t++) {
    const phasors z = axes_phasors(sums, r, j, t, t + 1), before = {.re = product.re};
    product = times(before, sums->basis == BASIS_SINE ? (phasors){-z.im, z.re} : z);
  }
  return product;
}

ALWAYS_INLINE phasors run_phasors(const direct_sums *sums, const run *r, NFFT_INT j)
{
  return is_mirrored(sums->basis) ? mirrored_phasors(sums, r, j)
                                  : axes_phasors(sums, r, j, 0, sums->rank);
}

/* Horner's rule on one run. With axis >= 0, each coefficient is multiplied by its k there. */
ALWAYS_INLINE phasors sum_run(const direct_sums *sums, const run *r, const cplx *f_hat, phasors z,
                              bool real_parts, int axis)
{
  const NFFT_INT first = axis < 0 ? 1 : frequency(sums, axis, r->position[axis]);
  phasors s = {0};
  for (NFFT_INT i = r->count - 1; i >= 0; i--) {
    const cplx c = load_element(f_hat, r->index + i, real_parts);
    const wide k = axis < 0 ? 1 : (wide)(axis == sums->rank - 1 ? first + i : first);
    s = (phasors){(s.re * z.re + k * c.re) - s.im * z.im, (s.re * z.im + k * c.im) + s.im * z.re};
  }
  return s;
}

static void forward(const transform *job, NFFT_INT begin, NFFT_INT end, int axis)
{
  const direct_sums *sums = (const direct_sums *)job->how;
  const wide slope = -2 * (wide)PI_LONG / sums->period;
  for (NFFT_INT j = begin; j < end; j += WIDE_LANES) {
    const phasors z = step_phasors(sums, j);
    long_sum total = {0};
    run r;
    for (seek(sums, &r, 0); next_run(sums, &r, sums->N_total);) {
      const phasors s = is_mirrored(sums->basis) ? sum_run(sums, &r, job->f_hat, z, true, -1)
                        : axis < 0               ? sum_run(sums, &r, job->f_hat, z, false, -1)
                                                 : sum_run(sums, &r, job->f_hat, z, false, axis);
      add(&total, times(s, run_phasors(sums, &r, j)));
    }
    for (NFFT_INT lane = 0; lane < min_int(WIDE_LANES, end - j); lane++) {
      const wide re = LANE(total.sum.re, lane), im = LANE(total.sum.im, lane);
      if (axis < 0)
        store_element(job->f, j + lane, job->real_values, (cplx){(real)re, (real)im});
      else
        job->gradient[sums->d * (j + lane) + sums->coordinate[axis]] =
            (cplx){(real)(-slope * im), (real)(slope * re)};
    }
  }
}

/* Adds conj(f[j]) exp(-2 pi i k.x_j) to part[index - begin], for one vector of nodes. */
ALWAYS_INLINE void add_nodes(const transform *job, NFFT_INT begin, NFFT_INT end, NFFT_INT j,
                             phasors *part)
{
  const direct_sums *sums = (const direct_sums *)job->how;
  const phasors z = step_phasors(sums, j);
  phasors value = {0};
  for (NFFT_INT lane = 0; lane < min_int(WIDE_LANES, sums->M - j); lane++) {
    const cplx f = load_element(job->f, j + lane, job->real_values);
    LANE(value.re, lane) = f.re, LANE(value.im, lane) = -f.im;
  }
  run r;
  for (seek(sums, &r, begin); next_run(sums, &r, end);) {
    phasors term = times(value, run_phasors(sums, &r, j));
    for (NFFT_INT i = r.index - begin; i < r.index - begin + r.count; i++) {
      part[i].re += term.re, part[i].im += term.im;
      term = times(term, z);
    }
  }
}

static void adjoint(const transform *job, NFFT_INT begin, NFFT_INT end)
{
  const direct_sums *sums = (const direct_sums *)job->how;
  const NFFT_INT count = end - begin, plain = (NFFT_INT)HORNER_STEPS * WIDE_LANES;
  long_sum total[DIRECT_PIECE];
  phasors part[DIRECT_PIECE];
  memset(total, 0, (size_t)count * sizeof *total);
  for (NFFT_INT first = 0; first < sums->M; first += plain) {
    memset(part, 0, (size_t)count * sizeof *part);
    for (NFFT_INT j = first; j < min_int(first + plain, sums->M); j += WIDE_LANES)
      add_nodes(job, begin, end, j, part);
    for (NFFT_INT i = 0; i < count; i++)
      add(total + i, part[i]);
  }
  for (NFFT_INT i = 0; i < count; i++) {
    wide re = 0, im = 0;
    for (int lane = 0; lane < WIDE_LANES; lane++)
      re += LANE(total[i].sum.re, lane), im -= LANE(total[i].sum.im, lane);
    store_element(job->f_hat, begin + i, is_mirrored(sums->basis), (cplx){(real)re, (real)im});
  }
}

static void factors(const direct_sums *sums, const NFFT_INT *position, NFFT_INT begin,
                    NFFT_INT count, cplx *factor)
{
  run r;
  memcpy(r.position, position, (size_t)sums->rank * sizeof *position);
  const real imaginary = !is_mirrored(sums->basis);
  for (NFFT_INT j = 0; j < count; j += WIDE_LANES) {
    const phasors z = run_phasors(sums, &r, begin + j);
    for (NFFT_INT lane = 0; lane < WIDE_LANES; lane++)
      factor[j + lane] = (cplx){(real)LANE(z.re, lane), imaginary * (real)LANE(z.im, lane)};
  }
}

const direct_kernels ISA(direct_kernels) = {THIS_SIMD, forward, adjoint, factors};
