/* The kernels of deconvolution.h, a frequency to a lane. */
#include "window/deconvolution.h"

#include "base/integers.h"
#include "base/phase_simd.h"

enum {
  VECTORS = 8,
  BATCH = VECTORS * WIDE_LANES
};

typedef union {
  wide_vec vector[VECTORS];
  wide lane[BATCH];
} batch;

/* Turns `count` frequencies v >= 0 into 1 / phi_hat(v), by the formula in shapes.h. `least` is
 * exp(-beta). Each step is a long chain, and in a short loop several of those run at once. */
static void find_factors(const window *phi, wide least, NFFT_INT count, batch *restrict values)
{
  const wide beta = phi->shape, half_width = (wide)phi->width / 2, over = (wide)(1 / phi->scale);
  const NFFT_INT vectors = ceil_div(count, WIDE_LANES);
  wide_vec *v = values->vector, s[VECTORS], sinc[VECTORS];
  for (NFFT_INT j = count; j < vectors * WIDE_LANES; j++)
    values->lane[j] = 0;
  for (NFFT_INT i = 0; i < vectors; i++) {
    const wide_vec cycles = half_width * v[i] + (wide)0x1p-200; /* keeps sin(a) / a from 0 / 0 */
    v[i] = (wide)(2 * PI_LONG) * cycles, sinc[i] = turned_phasors(cycles).im;
  }
  for (NFFT_INT i = 0; i < vectors; i++) {
    const wide_vec a = v[i];
    wide_vec root = (beta - a) * (beta + a);
    UNROLLED_FOR (int lane = 0; lane < WIDE_LANES; lane++)
      LANE(root, lane) = WIDE(sqrt)(LANE(root, lane));
    /* s - beta, without cancellation */
    v[i] = -a * a / (beta + root), s[i] = root, sinc[i] /= -a;
  }
  for (NFFT_INT i = 0; i < vectors; i++)
    v[i] = decay(v[i]);
  for (NFFT_INT i = 0; i < vectors; i++) {
    const wide_vec small = least * v[i]; /* exp(-s) */
    v[i] *= over * s[i] / (1 - small * (small + 2 * s[i] * sinc[i]));
  }
}

static void tabulate(const window *phi, NFFT_INT n, NFFT_INT begin, NFFT_INT end, real *factor)
{
  const wide least = WIDE(exp)(-(wide)phi->shape);
  for (NFFT_INT k = begin; k < end; k += BATCH) {
    const int count = (int)min_int(BATCH, end - k);
    batch values;
    for (int j = 0; j < count; j++)
      values.lane[j] = ((wide)k + j) / (wide)n;
    find_factors(phi, least, count, &values);
    for (int j = 0; j < count; j++)
      factor[k + j] = (real)values.lane[j];
    for (int j = 0; j < count; j++)
      factor[-k - j] = (real)values.lane[j];
  }
}

static void multiply_all(const window *phi, const wide *v, NFFT_INT total, wide *product)
{
  const wide least = WIDE(exp)(-(wide)phi->shape);
  for (NFFT_INT first = 0; first < total; first += BATCH) {
    const NFFT_INT count = min_int(BATCH, total - first);
    batch values;
    for (NFFT_INT j = 0; j < count; j++)
      values.lane[j] = WIDE(fabs)(v[first + j]);
    find_factors(phi, least, count, &values);
    for (NFFT_INT j = 0; j < count; j++)
      product[first + j] *= values.lane[j];
  }
}

const factor_kernels ISA(factor_kernels) = {tabulate, multiply_all};
