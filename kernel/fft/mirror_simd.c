#include "fft/mirror.h"

#include "base/vector.h"

ALWAYS_INLINE vec times_i(vec a)
{
  return SHUFFLE(a, a, SWAPPED_PARTS) * -conjugator();
}

/* Twice the result. */
ALWAYS_INLINE vec mixed(mixing kind, vec a, vec b, vec t)
{
  const vec bar = conjugator();
  switch (kind) {
  case HALVES_IN:
    return a + b * bar + times_i(multiply_cells(a - b * bar, t));
  case HALVES_OUT:
    return a + b * bar - times_i(multiply_cells(a - b * bar, t));
  case HALVES_OUT_AGAIN:
    return a * bar + b - times_i(multiply_cells(a * bar - b, t));
  case COSINE_IN:
    return multiply_cells(a + times_i(b), t);
  case SINE_IN:
    return multiply_cells(b + times_i(a), t);
  case COSINE_OUT:
    return multiply_cells(a, t) + multiply_cells(b, t * bar);
  default:
    return times_i(multiply_cells(a, t) - multiply_cells(b, t * bar));
  }
}

ALWAYS_INLINE void mix_as(mixing kind, mix_pass pass, NFFT_INT begin, NFFT_INT end)
{
  for (NFFT_INT k = begin; k < end; k += CELLS) {
    const vec far = load(pass.in + pass.n - k - (CELLS - 1));
    const vec sum =
        mixed(kind, load(pass.in + k), SHUFFLE(far, far, REVERSED_CELLS), load(pass.root + k));
    store(pass.out + k, sum * (real)0.5);
  }
}

static void mix(const void *context, NFFT_INT begin, NFFT_INT end)
{
  const mix_pass *pass = context;
  UNROLLED_FOR (int kind = HALVES_IN; kind <= SINE_OUT; kind++)
    if (pass->kind == (mixing)kind)
      mix_as((mixing)kind, *pass, begin, end);
}

enum {
  RUN = 64 /* of a pair_pass, whose coefficients are held apart so that each loop is plain */
};

/* The part of a run from j on where near[i] is c[j + i], and that where far[i] is c[K - j - i]. */
typedef struct {
  NFFT_INT near_begin, near_end, far_begin;
} run_parts;

static run_parts parts_of(const pair_pass *pass, NFFT_INT j, NFFT_INT count)
{
  return (run_parts){max_int(pass->sine - j, 0), min_int(pass->N - j, count),
                     max_int(pass->K - pass->N + 1 - j, 0)};
}

static void pair_up(const void *pass, NFFT_INT begin, NFFT_INT end)
{
  const pair_pass p = *(const pair_pass *)pass;
  for (NFFT_INT j = begin; j < end; j += RUN) {
    const NFFT_INT count = min_int(RUN, end - j);
    const run_parts in = parts_of(pass, j, count);
    real near[RUN] = {0}, far[RUN] = {0};
    for (NFFT_INT i = in.near_begin; i < in.near_end; i++)
      near[i] = p.modes[j + i - p.sine] * p.factor[j + i];
    for (NFFT_INT i = in.far_begin; i < count; i++)
      far[i] = p.modes[p.K - j - i - p.sine] * p.factor[p.K - j - i];
    const real *re = p.sine ? far : near, *im = p.sine ? near : far;
    for (NFFT_INT i = 0; i < count; i += CELLS) {
      const vec a = load(re + i / LANES * LANES), b = load(im + i / LANES * LANES);
      const vec pairs = i % LANES ? SHUFFLE(a, b, ZIP_HIGH) : SHUFFLE(a, b, ZIP_LOW);
      store(p.spectrum + j + i, multiply_cells(pairs, load(p.root + j + i)));
    }
  }
}

static void unpair(const void *pass, NFFT_INT begin, NFFT_INT end)
{
  const pair_pass p = *(const pair_pass *)pass;
  for (NFFT_INT j = begin; j < end; j += RUN) {
    const NFFT_INT count = min_int(RUN, end - j);
    const run_parts out = parts_of(pass, j, count);
    real turned[2 * RUN] = {0};
    for (NFFT_INT i = 0; i < count; i += CELLS)
      store(turned + 2 * i,
            multiply_cells(load(p.spectrum + j + i), load(p.root + j + i)) * conjugator());
    const real *near = turned + p.sine, *far = turned + !p.sine;
    for (NFFT_INT i = out.far_begin; i < count; i++)
      p.modes[p.K - j - i - p.sine] = far[2 * i] * p.factor[p.K - j - i];
    for (NFFT_INT i = out.near_begin; i < out.near_end; i++)
      p.modes[j + i - p.sine] = near[2 * i] * p.factor[j + i];
  }
}

static void symmetrize(cplx *to, NFFT_INT count, const cplx *own, NFFT_INT up, const cplx *opposite,
                       NFFT_INT down)
{
  to[0] = up ? own[0] : (cplx){0, 0};
  NFFT_INT k = 1;
  for (; k + CELLS <= min_int(up, down + 1); k += CELLS) {
    const vec far = load(opposite - k - (CELLS - 1));
    store(to + k, load(own + k) + SHUFFLE(far, far, REVERSED_CELLS) * conjugator());
  }
  for (; k < count; k++) {
    const cplx a = k < up ? own[k] : (cplx){0, 0}, b = k <= down ? opposite[-k] : (cplx){0, 0};
    to[k] = (cplx){a.re + b.re, a.im - b.im};
  }
}

static void complete(const cplx *from, cplx *own, NFFT_INT up, cplx *opposite, NFFT_INT down)
{
  NFFT_INT k = 1;
  for (; k + CELLS <= min_int(up, down + 1); k += CELLS) {
    const vec values = load(from + k);
    store(own + k, values * conjugator());
    store(opposite - k - (CELLS - 1), SHUFFLE(values, values, REVERSED_CELLS));
  }
  if (up)
    own[0] = conjugated(from[0]);
  for (NFFT_INT i = k; i < up; i++)
    own[i] = conjugated(from[i]);
  for (NFFT_INT i = k; i <= down; i++)
    opposite[-i] = from[i];
}

/* Within a run, the two halves of a pair do not meet in `even`. */
ALWAYS_INLINE void visit_run(real *restrict points, real *restrict rising, real *restrict falling,
                             NFFT_INT count, NFFT_INT parts, real sign, bool transpose)
{
  for (NFFT_INT m = 0; m < count; m++)
    for (NFFT_INT part = 0; part < parts; part++) {
      real *pair = points + 2 * m * parts + part;
      if (transpose)
        rising[m * parts + part] += pair[0], falling[part - m * parts] += sign * pair[parts];
      else
        pair[0] = rising[m * parts + part], pair[parts] = sign * falling[part - m * parts];
    }
}

ALWAYS_INLINE void visit_pairs(unfold_pass p, NFFT_INT parts, bool transpose)
{
  for (NFFT_INT done = 0, count = 0; done < p.pairs; done += count) {
    const NFFT_INT m = wrap(p.first + done, p.K);
    count = min_int(p.pairs - done, (2 * m < p.K ? p.K / 2 : p.K) - m);
    visit_run(p.points + 2 * done * parts, p.even + m * parts, p.even + (p.K - 1 - m) * parts,
              count, parts, p.sign, transpose);
  }
}

static void unfold(const unfold_pass *pass)
{
  if (pass->parts == 1)
    visit_pairs(*pass, 1, false);
  else
    visit_pairs(*pass, 2, false);
}

static void fold(const unfold_pass *pass)
{
  if (pass->parts == 1)
    visit_pairs(*pass, 1, true);
  else
    visit_pairs(*pass, 2, true);
}

const mirror_kernels ISA(mirror_kernels) = {mix,      pair_up, unpair, symmetrize,
                                            complete, unfold,  fold};
