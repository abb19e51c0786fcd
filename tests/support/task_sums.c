/* A task's sums as they stand, sharing nothing with the library.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "harmonics.h"
#include "harness.h"
#include "task.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>

enum {
  TERM_BUDGET = BY_PRECISION(100000, 100000, 10000),
  LEAST_SAMPLE = BY_PRECISION(32, 32, 16)
};

/* a b turns: the two mantissas multiply exactly in 128 bits. */
static phase short_product(long double a, long double b)
{
  int a_exponent = 0, b_exponent = 0;
  const phase product = (phase)(uint64_t)ldexpl(frexpl(fabsl(a), &a_exponent), 64) *
                        (uint64_t)ldexpl(frexpl(fabsl(b), &b_exponent), 64);
  const int shift = a_exponent + b_exponent;
  const phase turns = abs(shift) >= 128 ? 0 : shift >= 0 ? product << shift : product >> -shift;
  return (a < 0) != (b < 0) ? -turns : turns;
}

/* A long double of more than 64 bits goes in two parts. */
static phase product_phase(long double a, long double b)
{
  const long double A = (double)a, B = (double)b;
  if (LDBL_MANT_DIG <= 64 || !isfinite(A) || !isfinite(B))
    return short_product(a, b);
  return short_product(A, B) + short_product(A, b - B) + short_product(a - A, B) +
         short_product(a - A, b - B);
}

static long double node_of(const struct task *task, NFFT_INT i)
{
  return task->double_x ? task->double_x[i] : task->x[i];
}

static long double frequency_of(const struct task *task, NFFT_INT i)
{
  return task->double_v ? task->double_v[i] : task->v[i];
}

/* x holds the coordinates of node j as phases. */
static wide_complex entry(const struct task *task, NFFT_INT l, NFFT_INT j, const phase *x)
{
  const int d = task->d;
  if (task->matrix)
    return (wide_complex){task->matrix[l * task->length[ADJOINT] + j], 0};
  if (task->outline.family == SPHERE || task->outline.family == REAL_SPHERE)
    return spherical_harmonic(task->k[2 * l], task->k[2 * l + 1], task->x + 2 * j, NULL);
  if (task->outline.family == ROTATIONS)
    return wigner_function(task->k[3 * l], task->k[3 * l + 1], task->k[3 * l + 2], task->x + 3 * j);
  phase sum = task->field ? product_phase(task->field[l], task->time[j]) : 0;
  wide product = 1;
  for (int t = 0; t < d; t++) {
    const phase angle = task->v
                            ? product_phase(frequency_of(task, d * l + t), node_of(task, d * j + t))
                            : (phase)task->k[d * l + t] * x[t];
    sum += angle;
    if (is_mirrored(task))
      product *= task->outline.family == SINES ? phase_exp(angle).im : phase_exp(angle).re;
  }
  return is_mirrored(task) ? (wide_complex){product, 0}
                           : phase_exp((phase)task->outline.shape.sign * sum);
}

wide_complex task_entry(const struct task *task, NFFT_INT l, NFFT_INT j)
{
  phase x[MAX_DIMENSION] = {0};
  for (int t = 0; t < task->d && !task->v && !task->matrix; t++)
    x[t] = phase_of(node_of(task, task->d * j + t), task->outline.shape.period);
  return entry(task, l, j, x);
}

/* What the derivative makes of coefficient l, in size: exactly, or on the sphere in the mean. */
static wide slope_factor(const struct task *task, NFFT_INT l)
{
  const struct outline *o = &task->outline;
  if (o->family == SPHERE)
    return wide_sqrt((wide)(task->k[2 * l] * (task->k[2 * l] + 1)) / 2);
  return o->shape.sign * 2 * (wide)acosl(-1) / o->shape.period *
         (wide)task->k[task->d * l + o->slope - 1];
}

static wide_complex forward_entry(const struct task *task, NFFT_INT l, NFFT_INT j, const phase *x)
{
  const int slope = task->outline.slope;
  if (slope && task->outline.family == SPHERE)
    return harmonic_slope(task->k[2 * l], task->k[2 * l + 1], task->x + 2 * j, slope - 1);
  const wide_complex a = entry(task, l, j, x);
  return slope ? wide_times(a, (wide_complex){0, slope_factor(task, l)}) : a;
}

static void sum_sample(const struct task *task, enum direction direction, struct sample *sample)
{
  const NFFT_INT coordinates = task->d * task->length[ADJOINT];
  phase *x = allocate(coordinates, sizeof *x);
  for (NFFT_INT i = 0; i < coordinates && !task->v && !task->matrix; i++)
    x[i] = phase_of(node_of(task, i), task->outline.shape.period);
  for (NFFT_INT s = 0; s < sample->count; s++) {
    const NFFT_INT own = sample->index[s];
    wide_sum sum = {0};
    for (NFFT_INT i = 0; i < task->length[direction]; i++) {
      if (task->input[direction][i] == 0)
        continue;
      wide_complex a = direction == FORWARD ? forward_entry(task, i, own, x + task->d * own)
                                            : entry(task, own, i, x + task->d * i);
      a.im = direction == FORWARD ? a.im : -a.im;
      wide_add(&sum, wide_times(a, widen(task->input[direction][i])));
    }
    sample->value[s] = sum.total;
    if (input_is_real(task, !direction))
      sample->value[s].im = 0;
  }
  free(x);
}

/* The mean square of the matrix's entries, for nodes that are uniform. */
static long double mean_square(const struct task *task, enum direction direction)
{
  if (task->outline.family >= SPHERE)
    return 1 / (4 * M_PI * (task->d == 3 ? 2 * M_PI : 1));
  int waves = 0; /* an axis of cosines that has k = 0 alone is constant */
  for (int t = 0; t < task->d; t++)
    waves += task->outline.shape.N[t] > 1;
  if (!task->matrix)
    return powl(0.5L, is_mirrored(task) ? waves : input_is_real(task, !direction));
  const NFFT_INT entries = task->length[FORWARD] * task->length[ADJOINT];
  long double sum = 0;
  for (NFFT_INT i = 0; i < entries; i++)
    sum += (long double)(task->matrix[i] * task->matrix[i]);
  return sum / entries;
}

/* The size of an output, if the terms of its sum have random signs. */
static long double typical_size(const struct task *task, enum direction direction)
{
  long double sum = 0;
  for (NFFT_INT i = 0; i < task->length[direction]; i++) {
    const wide factor = task->outline.slope && direction == FORWARD ? slope_factor(task, i) : 1;
    sum += wide_abs_squared(widen(task->input[direction][i])) * (long double)(factor * factor);
  }
  return sqrtl(sum * mean_square(task, direction));
}

void task_sample(struct task *task, enum direction direction, NFFT_INT count)
{
  struct sample *truth = &task->truth[direction];
  sample_free(truth);
  *truth = sample_draw(task->length[!direction], count, typical_size(task, direction));
  sum_sample(task, direction, truth);
}

double task_error(struct task *task, enum direction direction, const complex_real *output)
{
  const NFFT_INT affordable =
      TERM_BUDGET / (task->length[direction] + 1) / (task->outline.family >= SPHERE ? 20 : 1);
  if (!task->truth[direction].index)
    task_sample(task, direction, affordable > LEAST_SAMPLE ? affordable : LEAST_SAMPLE);
  return sample_error(&task->truth[direction], output);
}
