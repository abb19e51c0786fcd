/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "compare.h"

#include "harness.h"
#include "random.h"

#include <math.h>
#include <stdlib.h>

struct sample sample_draw(NFFT_INT length, NFFT_INT count, long double input_norm)
{
  struct sample sample = {length, input_norm, count < length ? count : length, NULL, NULL};
  sample.index = allocate(sample.count, sizeof *sample.index);
  sample.value = allocate(sample.count, sizeof *sample.value);
  for (NFFT_INT i = 0; i < sample.count; i++) {
    const NFFT_INT first = length * i / sample.count;
    const NFFT_INT end = length * (i + 1) / sample.count;
    sample.index[i] = first + random_below(end - first);
  }
  return sample;
}

void sample_free(struct sample *sample)
{
  free(sample->index);
  free(sample->value);
  *sample = (struct sample){0};
}

double sample_error(const struct sample *sample, const complex_real *output)
{
  const real *parts = (const real *)output;
  for (NFFT_INT i = 0; i < 2 * sample->length; i++)
    if (!isfinite(parts[i]))
      return NAN;

  long double error = 0;
  long double norm = 0;
  for (NFFT_INT i = 0; i < sample->count; i++) {
    error += wide_abs_squared(wide_minus(widen(output[sample->index[i]]), sample->value[i]));
    norm += wide_abs_squared(sample->value[i]);
  }
  const long double typical_norm = sample->input_norm * sample->input_norm * sample->count;
  return error == 0 ? 0 : (double)sqrtl(error / fmaxl(norm, typical_norm));
}

long double l2_norm(const complex_real *values, NFFT_INT count)
{
  const real *parts = (const real *)values;
  long double sum = 0;
  for (NFFT_INT i = 0; i < 2 * count; i++)
    sum += (long double)parts[i] * parts[i];
  return sqrtl(sum);
}

wide_complex inner_product(const complex_real *a, const complex_real *b, NFFT_INT count)
{
  wide_sum sum = {0};
  for (NFFT_INT i = 0; i < count; i++)
    wide_add(&sum, wide_times(widen(a[i]), widen(MATH(conj)(b[i]))));
  return sum.total;
}

bool same_bits(const complex_real *a, const complex_real *b, NFFT_INT count)
{
  const real *u = (const real *)a;
  const real *v = (const real *)b;
  for (NFFT_INT i = 0; i < 2 * count; i++)
    if (u[i] != v[i] || !signbit(u[i]) != !signbit(v[i]))
      return false;
  return true;
}
