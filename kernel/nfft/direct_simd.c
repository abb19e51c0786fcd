/* The kernels of direct.h, a node to a lane. */
#include "nfft/direct.h"

#include "base/phase_simd.h"

enum {
  /* The vectors of nodes whose tables are at hand. The adjoint adds so many without compensation.
   */
  BLOCK = WIDE_LANES == 8 ? 8 : 16,
  BLOCK_NODES = BLOCK * WIDE_LANES,
  TOGETHER = WIDE_LANES == 8 ? 4 : WIDE_LANES > 1 ? 2 : 1 /* vectors whose sums fit the registers */
};

/* exp(-2 pi i k x) on the last axis, at [k - 1]. */
typedef phasors table[DIRECT_REACH];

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

/* A run of even length lacks its highest frequency, c + h. */
ALWAYS_INLINE NFFT_INT middle_frequency(const direct_sums *sums, const run *r, int t)
{
  return frequency(sums, t, r->position[t]) + (t == sums->rank - 1 ? r->count >> 1 : 0);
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
  r->count = min_int(min_int(DIRECT_RUN, jump - position), end - r->index);
  return r->index < end;
}

/* For the block of nodes from `first` on, short of `end`. Gives its vectors. Powers of 4 are exact,
 * and the rest are short products of those. */
static NFFT_INT fill_tables(const direct_sums *sums, NFFT_INT first, NFFT_INT end, table *power)
{
  const NFFT_INT vectors = min_int(BLOCK, ceil_div(end - first, WIDE_LANES));
  const NFFT_INT place = (sums->rank - 1) * sums->stride + first;
  const fixed_vec *fixed = (const fixed_vec *)(sums->fixed + place);
  const wide_vec *rest = (const wide_vec *)(sums->rest + place);
  for (NFFT_INT k = 1; k <= min_int(sums->N[sums->rank - 1] / 2, DIRECT_REACH); k++) {
    const bool exact = k == 1 || ((k == 4 || k == 16) && sizeof(real) == sizeof(wide));
    const NFFT_INT high = ((NFFT_INT)1 << bits_for(k)) / 2; /* the power of 2 below k */
    for (NFFT_INT v = 0; v < vectors && exact; v++)
      power[v][k - 1] = unit_phasors(fixed[v] * (uint64_t)k, rest[v] * (wide)k);
    for (NFFT_INT v = 0; v < vectors && !exact; v++)
      power[v][k - 1] = times(power[v][high - 1], power[v][k - high - 1]);
  }
  return vectors;
}

/* exp(-2 pi i k.x) over the axes from `first` up to `end`, for the run's middle frequency and the
 * vectors of nodes from j on. An exponential is a long chain, so those have a loop to themselves,
 * in which several run at once. */
ALWAYS_INLINE void axes_phasors(const direct_sums *sums, const run *r, int first, int end,
                                NFFT_INT j, NFFT_INT vectors, phasors *restrict z)
{
  fixed_vec fixed[BLOCK];
  wide_vec rest[BLOCK];
  for (int t = first; t == first || t < end; t++) {
    const NFFT_INT k = middle_frequency(sums, r, t);
    const fixed_vec *own_fixed = (const fixed_vec *)(sums->fixed + t * sums->stride + j);
    const wide_vec *own_rest = (const wide_vec *)(sums->rest + t * sums->stride + j);
    for (NFFT_INT v = 0; v < vectors; v++) {
      fixed[v] = own_fixed[v] * (uint64_t)k + (t > first ? fixed[v] : (fixed_vec){0});
      rest[v] = own_rest[v] * (wide)k + (t > first ? rest[v] : (wide_vec){0});
    }
  }
  for (NFFT_INT v = 0; v < vectors; v++)
    z[v] = unit_phasors(fixed[v], rest[v]);
}

/* The product of the cosines or sines is the real part of this. */
static void mirrored_phasors(const direct_sums *sums, const run *r, NFFT_INT j, NFFT_INT vectors,
                             phasors *product)
{
  phasors z[BLOCK];
  for (NFFT_INT v = 0; v < vectors; v++)
    product[v] = (phasors){.re = 1 + (wide_vec){0}};
  for (int t = 0; t < sums->rank; t++) {
    axes_phasors(sums, r, t, t + 1, j, vectors, z);
    for (NFFT_INT v = 0; v < vectors; v++) {
      const phasors own = sums->basis == BASIS_SINE ? (phasors){-z[v].im, z[v].re} : z[v];
      product[v] = (phasors){product[v].re * own.re, product[v].re * own.im};
    }
  }
}

ALWAYS_INLINE void run_phasors(const direct_sums *sums, const run *r, NFFT_INT j, NFFT_INT vectors,
                               phasors *z)
{
  if (is_mirrored(sums->basis))
    mirrored_phasors(sums, r, j, vectors, z);
  else if (sums->rank == 1 && middle_frequency(sums, r, 0) == 0)
    for (NFFT_INT v = 0; v < vectors; v++)
      z[v] = (phasors){.re = 1 + (wide_vec){0}};
  else if (vectors == 1)
    axes_phasors(sums, r, 0, sums->rank, j, 1, z);
  else
    axes_phasors(sums, r, 0, sums->rank, j, vectors, z);
}

typedef struct {
  wide re, im;
} number;

/* A run's coefficients, as they multiply 1 and the tables' real and imaginary parts. */
typedef struct {
  number middle, sum[DIRECT_REACH], difference[DIRECT_REACH];
} folded_run;

/* Coefficient c + k of the run. With axis >= 0, it is multiplied by its frequency there. */
ALWAYS_INLINE number coefficient(const transform *job, const run *r, NFFT_INT k, bool real_parts,
                                 int axis)
{
  const direct_sums *sums = (const direct_sums *)job->how;
  const cplx c = load_element(job->f_hat, r->index + (r->count >> 1) + k, real_parts);
  const wide by =
      axis < 0 ? 1 : (wide)(middle_frequency(sums, r, axis) + (axis == sums->rank - 1 ? k : 0));
  return (number){by * c.re, by * c.im};
}

ALWAYS_INLINE void fold(const transform *job, const run *r, bool real_parts, int axis,
                        folded_run *restrict c)
{
  c->middle = coefficient(job, r, 0, real_parts, axis);
  NFFT_INT k = 1;
  for (; 2 * k < r->count; k++) {
    const number high = coefficient(job, r, k, real_parts, axis),
                 low = coefficient(job, r, -k, real_parts, axis);
    c->sum[k - 1] = (number){high.re + low.re, high.im + low.im};
    c->difference[k - 1] = (number){high.re - low.re, high.im - low.im};
  }
  if (2 * k == r->count) {
    const number low = c->sum[k - 1] = coefficient(job, r, -k, real_parts, axis);
    c->difference[k - 1] = (number){-low.re, -low.im};
  }
}

/* Adds the run to the totals of up to TOGETHER vectors. */
ALWAYS_INLINE void add_run(const folded_run *c, NFFT_INT reach, const table *power,
                           const phasors *middle, int vectors, long_sum *total)
{
  phasors even[TOGETHER], odd[TOGETHER];
  UNROLLED_FOR (int v = 0; v < vectors; v++) {
    even[v] = (phasors){c->middle.re - (wide_vec){0}, c->middle.im - (wide_vec){0}};
    odd[v] = (phasors){0};
  }
  _Pragma("GCC unroll 2") for (NFFT_INT k = 0; k < reach; k++)
      UNROLLED_FOR (int v = 0; v < vectors; v++)
  {
    const phasors z = power[v][k];
    even[v].re += c->sum[k].re * z.re, even[v].im += c->sum[k].im * z.re;
    odd[v].re += c->difference[k].re * z.im, odd[v].im += c->difference[k].im * z.im;
  }
  UNROLLED_FOR (int v = 0; v < vectors; v++)
    add(total + v, times((phasors){even[v].re - odd[v].im, even[v].im + odd[v].re}, middle[v]));
}

/* array[first + i] is lane i of the totals, laid end to end, with its imaginary part times `sign`.
 */
static void store_sums(cplx *array, NFFT_INT first, NFFT_INT count, bool real_parts, wide sign,
                       const long_sum *total)
{
  for (NFFT_INT i = first; i < first + count; i += WIDE_LANES, total++) {
    const phasors sum = {total->sum.re, 0 + sign * total->sum.im};
    if (i + WIDE_LANES <= first + count && !real_parts)
      UNROLLED_FOR (NFFT_INT lane = 0; lane < WIDE_LANES; lane++)
        array[i + lane] = (cplx){(real)LANE(sum.re, lane), (real)LANE(sum.im, lane)};
    else
      for (NFFT_INT lane = 0; lane < min_int(WIDE_LANES, first + count - i); lane++)
        store_element(array, i + lane, real_parts,
                      (cplx){(real)LANE(sum.re, lane), (real)LANE(sum.im, lane)});
  }
}

static void store_slopes(const transform *job, NFFT_INT first, NFFT_INT count, int axis,
                         const long_sum *total)
{
  const direct_sums *sums = (const direct_sums *)job->how;
  const wide slope = -2 * (wide)PI_LONG / sums->period;
  for (NFFT_INT j = 0; j < count; j++) {
    const phasors *sum = &total[j / WIDE_LANES].sum;
    job->gradient[sums->d * (first + j) + sums->coordinate[axis]] =
        (cplx){(real)(-slope * LANE(sum->im, j % WIDE_LANES)),
               (real)(slope * LANE(sum->re, j % WIDE_LANES))};
  }
}

static void forward(const transform *job, NFFT_INT begin, NFFT_INT end, int axis)
{
  const direct_sums *sums = (const direct_sums *)job->how;
  table power[BLOCK];
  long_sum total[BLOCK];
  phasors middle[BLOCK];
  folded_run c;
  run r;
  for (NFFT_INT first = begin; first < end; first += BLOCK_NODES) {
    const NFFT_INT vectors = fill_tables(sums, first, end, power);
    memset(total, 0, (size_t)vectors * sizeof *total);
    for (seek(sums, &r, 0); next_run(sums, &r, sums->N_total);) {
      run_phasors(sums, &r, first, vectors, middle);
      if (is_mirrored(sums->basis))
        fold(job, &r, true, -1, &c);
      else if (axis < 0)
        fold(job, &r, false, -1, &c);
      else
        fold(job, &r, false, axis, &c);
      NFFT_INT v = 0;
      for (; v + TOGETHER <= vectors; v += TOGETHER)
        add_run(&c, r.count >> 1, power + v, middle + v, TOGETHER, total + v);
      for (; v < vectors; v++)
        add_run(&c, r.count >> 1, power + v, middle + v, 1, total + v);
    }
    if (axis < 0)
      store_sums(job->f, first, min_int(BLOCK_NODES, end - first), job->real_values, 1, total);
    else
      store_slopes(job, first, min_int(BLOCK_NODES, end - first), axis, total);
  }
}

/* The conjugates of f, and zeros beyond M. */
static void load_values(const transform *job, NFFT_INT first, NFFT_INT vectors, phasors *value)
{
  const NFFT_INT M = ((const direct_sums *)job->how)->M;
  memset(value + vectors - 1, 0, sizeof *value);
  for (NFFT_INT v = 0, j = first; v < vectors; v++, j += WIDE_LANES)
    for (NFFT_INT lane = 0; lane < min_int(WIDE_LANES, M - j); lane++) {
      const cplx f = load_element(job->f, j + lane, job->real_values);
      LANE(value[v].re, lane) = f.re, LANE(value[v].im, lane) = -f.im;
    }
}

/* Sets middle[k] to the sum of term exp(-2 pi i k x), lane by lane, for |k| <= reach. */
ALWAYS_INLINE void spread_run(const phasors *term, const table *power, NFFT_INT vectors,
                              NFFT_INT reach, phasors *restrict middle)
{
  phasors sum = {0};
  for (NFFT_INT v = 0; v < vectors; v++)
    sum.re += term[v].re, sum.im += term[v].im;
  *middle = sum;
  for (NFFT_INT k = 0; k < reach; k++) {
    phasors even = {0}, odd = {0};
    UNROLLED_FOR (NFFT_INT v = 0; v < vectors; v++) {
      even.re += term[v].re * power[v][k].re, even.im += term[v].im * power[v][k].re;
      odd.re += term[v].re * power[v][k].im, odd.im += term[v].im * power[v][k].im;
    }
    middle[k + 1] = (phasors){even.re - odd.im, even.im + odd.re};
    middle[-k - 1] = (phasors){even.re + odd.im, even.im - odd.re};
  }
}

/* The sums of lanes 0 and 1, of 2 and 3, and so on, of a and b laid end to end. */
ALWAYS_INLINE wide_vec add_neighbours(wide_vec a, wide_vec b)
{
#if WIDE_LANES == 1
  return a + b;
#else
#if WIDE_LANES == 2
#define EVERY_OTHER(i) (i), (i) + 2
#elif WIDE_LANES == 4
#define EVERY_OTHER(i) (i), (i) + 2, (i) + 4, (i) + 6
#else
#define EVERY_OTHER(i) (i), (i) + 2, (i) + 4, (i) + 6, (i) + 8, (i) + 10, (i) + 12, (i) + 14
#endif
#ifdef __clang__
  return __builtin_shufflevector(a, b, EVERY_OTHER(0)) +
         __builtin_shufflevector(a, b, EVERY_OTHER(1));
#else
  return __builtin_shuffle(a, b, (signed_vec){EVERY_OTHER(0)}) +
         __builtin_shuffle(a, b, (signed_vec){EVERY_OTHER(1)});
#endif
#endif
}

/* Lane i is the sum of the lanes of part[i]. */
ALWAYS_INLINE phasors sum_each(const phasors *part)
{
  phasors sum[WIDE_LANES];
  UNROLLED_FOR (int i = 0; i < WIDE_LANES; i++)
    sum[i] = part[i];
  UNROLLED_FOR (int count = WIDE_LANES / 2; count > 0; count /= 2)
    UNROLLED_FOR (NFFT_INT i = 0; i < count; i++)
      sum[i] = (phasors){add_neighbours(sum[2 * i].re, sum[2 * i + 1].re),
                         add_neighbours(sum[2 * i].im, sum[2 * i + 1].im)};
  return sum[0];
}

/* Adds a block of nodes to total, which has a coefficient to a lane. */
static void add_block(const transform *job, NFFT_INT begin, NFFT_INT end, NFFT_INT first,
                      long_sum *total)
{
  const direct_sums *sums = (const direct_sums *)job->how;
  table power[BLOCK];
  phasors value[BLOCK], term[BLOCK], part[DIRECT_RUN + WIDE_LANES];
  const NFFT_INT vectors = fill_tables(sums, first, sums->M, power);
  load_values(job, first, vectors, value);
  NFFT_INT held = 0; /* in part, too few to fill a vector */
  run r;
  for (seek(sums, &r, begin); next_run(sums, &r, end);) {
    run_phasors(sums, &r, first, vectors, term);
    for (NFFT_INT v = 0; v < vectors; v++)
      term[v] = times(value[v], term[v]);
    const NFFT_INT reach = r.count >> 1;
    if (vectors == BLOCK)
      spread_run(term, power, BLOCK, reach, part + held + reach);
    else if (vectors == 1)
      spread_run(term, power, 1, reach, part + held + reach);
    else
      spread_run(term, power, vectors, reach, part + held + reach);
    const phasors *next = part;
    for (held += r.count; held >= WIDE_LANES; held -= WIDE_LANES, next += WIDE_LANES)
      add(total++, sum_each(next));
    for (NFFT_INT i = 0; i < held && next > part; i++)
      part[i] = next[i];
  }
  if (held) {
    memset(part + held, 0, (size_t)(WIDE_LANES - held) * sizeof *part);
    add(total, sum_each(part));
  }
}

static void adjoint(const transform *job, NFFT_INT begin, NFFT_INT end)
{
  const direct_sums *sums = (const direct_sums *)job->how;
  long_sum total[DIRECT_PIECE / WIDE_LANES];
  memset(total, 0, (size_t)ceil_div(end - begin, WIDE_LANES) * sizeof *total);
  for (NFFT_INT first = 0; first < sums->M; first += BLOCK_NODES)
    add_block(job, begin, end, first, total);
  store_sums(job->f_hat, begin, end - begin, is_mirrored(sums->basis), -1, total);
}

static void factors(const direct_sums *sums, const NFFT_INT *position, NFFT_INT begin,
                    NFFT_INT count, cplx *factor)
{
  run r;
  r.count = 1;
  memcpy(r.position, position, (size_t)sums->rank * sizeof *position);
  const real imaginary = !is_mirrored(sums->basis);
  for (NFFT_INT first = 0; first < count; first += BLOCK_NODES) {
    const NFFT_INT vectors = min_int(BLOCK, ceil_div(count - first, WIDE_LANES));
    phasors z[BLOCK];
    run_phasors(sums, &r, begin + first, vectors, z);
    for (NFFT_INT v = 0; v < vectors; v++, factor += WIDE_LANES)
      for (NFFT_INT lane = 0; lane < WIDE_LANES; lane++)
        factor[lane] = (cplx){(real)LANE(z[v].re, lane), imaginary * (real)LANE(z[v].im, lane)};
  }
}

const direct_kernels ISA(direct_kernels) = {THIS_SIMD, forward, adjoint, factors};
