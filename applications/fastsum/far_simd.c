/* Horner's rule on each axis. Each lane is a pair, and four vectors hide the rule's latency. */
#include "far.h"

#include "base/vector.h"

typedef struct {
  vec of[4];
} values;

typedef struct {
  const patch *made;
  const far_pairs *pairs;
  int first, along;
} far_job;

/* Over axis t and those after it, for multipliers that are `count` in all. */
static values sum_axes(const far_job *job, int t, const double *multiplier, NFFT_INT count)
{
  const patch *made = job->made;
  const NFFT_INT half = (NFFT_INT)made->axis[t].half, stride = count / (half + 1);
  const bool last = t == made->rank - 1, sloping = t == job->along;
  vec cosine[4], sine[4], re[4] = {{0}}, im[4] = {{0}};
  UNROLLED_FOR (int i = 0; i < 4; i++) {
    cosine[i] = load(job->pairs->re[t] + job->first + i * LANES);
    sine[i] = load(job->pairs->im[t] + job->first + i * LANES);
  }
#define STEP(term)                                                                                 \
  UNROLLED_FOR (int i = 0; i < 4; i++) {                                                           \
    const vec next = re[i] * cosine[i] + ((term)-im[i] * sine[i]);                                 \
    im[i] = re[i] * sine[i] + im[i] * cosine[i], re[i] = next;                                     \
  }
  for (NFFT_INT k = half; last && k >= 0; k--) {
    const double term = multiplier[k] * (sloping ? (double)k : k ? 1 : 0.5);
    STEP(term)
  }
  for (NFFT_INT k = half; !last && k >= 0; k--) {
    const values inner = sum_axes(job, t + 1, multiplier + k * stride, stride);
    STEP(inner.of[i] * (sloping ? (double)k : k ? 1 : 0.5))
  }
#undef STEP
  const double factor = sloping ? (made->odd ? 4 : -4) * PI / made->axis[t].period : 2;
  values sum;
  UNROLLED_FOR (int i = 0; i < 4; i++)
    sum.of[i] = factor * (made->odd != sloping ? im[i] : re[i]);
  return sum;
}

static void evaluate(const patch *made, const far_pairs *pairs, int along, double *value)
{
  for (int first = 0; first < pairs->count; first += 4 * LANES) {
    const values sum = sum_axes(&(far_job){made, pairs, first, along}, 0, made->multiplier,
                                count_multipliers(made));
    UNROLLED_FOR (int i = 0; i < 4; i++)
      store(value + first + i * LANES, sum.of[i]);
  }
}

const far_kernels ISA(far_kernels) = {evaluate};
