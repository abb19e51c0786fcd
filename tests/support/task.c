/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "task.h"

#include "harmonics.h"
#include "random.h"
#include "trial.h"

#include <math.h>
#include <stdlib.h>

enum {
  TERM_BUDGET = BY_PRECISION(100000, 100000, 10000),
  LEAST_SAMPLE = BY_PRECISION(32, 32, 16)
};

static bool is_mirrored(const struct task *task)
{
  return task->outline.family == COSINES || task->outline.family == SINES;
}

bool input_is_real(const struct task *task, enum direction direction)
{
  return is_mirrored(task) || (task->outline.family == REAL_VALUES && direction == ADJOINT);
}

static void list_box(struct task *task)
{
  const struct shape *shape = &task->outline.shape;
  const int sine = task->outline.family == SINES;
  NFFT_INT count = 1;
  for (int t = 0; t < task->d; t++)
    count *= shape->N[t] - sine;
  task->length[FORWARD] = count, task->k = allocate(count * task->d, sizeof *task->k);
  for (NFFT_INT index = 0; index < count; index++)
    for (NFFT_INT t = task->d - 1, rest = index; t >= 0; rest /= shape->N[t--] - sine) {
      const NFFT_INT N = shape->N[t], i = rest % (N - sine);
      task->k[task->d * index + t] =
          is_mirrored(task) ? i + sine : frequency_at(i, N, shape->order);
    }
}

static void list_cross(struct task *task)
{
  NSFFT(plan) *plan = NULL;
  REQUIRE_OK(NSFFT(create)(&plan, task->d, task->outline.J, 0.1));
  task->length[FORWARD] = plan->N_total;
  task->k = allocate(plan->N_total * task->d, sizeof *task->k);
  REQUIRE_OK(NSFFT(get_frequencies)(plan, task->k));
  NSFFT(destroy)(plan);
}

static void scatter_frequencies(struct task *task, const NFFT_INT *n)
{
  const struct outline *outline = &task->outline;
  task->length[FORWARD] = outline->L, task->v = allocate(outline->L * task->d, sizeof(real));
  nodes_fill(task->v, outline->L, task->d, outline->v_layout, n, 1);
  for (NFFT_INT i = 0; i < outline->L * task->d && outline->v_layout != EXTREME; i++)
    task->v[i] =
        (real)(task->v[i] * (long double)outline->shape.N[i % task->d] / outline->shape.period +
               outline->v_centre);
}

/* k holds (k, n), or (n, m, l). The nodes become angles. */
static void list_harmonics(struct task *task)
{
  const NFFT_INT N = task->outline.J, d = task->outline.family == SPHERE ? 2 : 3;
  NFFT_INT *k = task->k =
      allocate(d * NFSOFT_F_HAT_SIZE(d == 2 ? 0 : N) + 2 * (N + 1) * (N + 1), sizeof *k);
  for (NFFT_INT a = d == 2 ? 0 : -N; a <= N; a++)
    for (NFFT_INT b = -N; b <= N; b++)
      if (d == 2 && labs(b) <= a)
        *k++ = a, *k++ = b;
      else
        for (NFFT_INT l = labs(labs(a) > labs(b) ? a : b); d == 3 && l <= N; l++)
          *k++ = a, *k++ = b, *k++ = l;
  task->length[FORWARD] = (k - task->k) / d;
  for (NFFT_INT i = 0; i < d * task->length[ADJOINT]; i++)
    task->x[i] = (real)(8 * atanl(1) *
                        (d == 2 && i % 2 == 0 ? fabsl(remainderl(task->x[i], 1)) : task->x[i]));
}

struct task task_make(struct outline outline)
{
  struct shape *shape = &outline.shape;
  shape->sign = shape->sign != 0 ? shape->sign : -1;
  shape->period = shape->period != 0 ? shape->period : 1;
  struct task task = {.outline = outline, .length[ADJOINT] = shape->M};
  NFFT_INT n[MAX_DIMENSION] = {0};
  for (; shape->N[task.d] != 0; task.d++)
    n[task.d] = 4 * shape->N[task.d];
  task.x = allocate(shape->M * task.d, sizeof *task.x);
  nodes_fill(task.x, shape->M, task.d, shape->layout, n, shape->period);
  for (NFFT_INT i = 0; i < shape->M * task.d; i++)
    task.x[i] += (real)outline.x_centre;
  if (outline.family == SCATTERED)
    scatter_frequencies(&task, n);
  else if (outline.family == CROSS)
    list_cross(&task);
  else if (outline.family >= SPHERE)
    list_harmonics(&task);
  else
    list_box(&task);
  for (int direction = FORWARD; direction <= ADJOINT; direction++) {
    complex_real *input = task.input[direction] = allocate(task.length[direction], sizeof *input);
    random_fill(input, task.length[direction], 1);
    for (NFFT_INT i = 0; i < task.length[direction] && input_is_real(&task, direction); i++)
      input[i] = MATH(creal)(input[i]);
  }
  return task;
}

void task_free(struct task *task)
{
  free(task->x);
  free(task->v);
  free(task->k);
  for (int direction = FORWARD; direction <= ADJOINT; direction++) {
    free(task->input[direction]);
    sample_free(&task->truth[direction]);
  }
}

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

/* x holds the coordinates of node j as phases. */
static wide_complex entry(const struct task *task, NFFT_INT l, NFFT_INT j, const phase *x)
{
  const int d = task->d;
  if (task->outline.family == SPHERE)
    return spherical_harmonic(task->k[2 * l], task->k[2 * l + 1], task->x + 2 * j, NULL);
  if (task->outline.family == ROTATIONS)
    return wigner_function(task->k[3 * l], task->k[3 * l + 1], task->k[3 * l + 2], task->x + 3 * j);
  phase sum = 0;
  wide product = 1;
  for (int t = 0; t < d; t++) {
    const phase angle = task->v ? product_phase(task->v[d * l + t], task->x[d * j + t])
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
  for (int t = 0; t < task->d && !task->v; t++)
    x[t] = phase_of(task->x[task->d * j + t], task->outline.shape.period);
  return entry(task, l, j, x);
}

static void sum_sample(const struct task *task, enum direction direction, struct sample *sample)
{
  const NFFT_INT coordinates = task->d * task->length[ADJOINT];
  phase *x = allocate(coordinates, sizeof *x);
  for (NFFT_INT i = 0; i < coordinates && !task->v; i++)
    x[i] = phase_of(task->x[i], task->outline.shape.period);
  for (NFFT_INT s = 0; s < sample->count; s++) {
    wide_sum sum = {0};
    for (NFFT_INT i = 0; i < task->length[direction]; i++) {
      wide_complex a = direction == FORWARD
                           ? entry(task, i, sample->index[s], x + task->d * sample->index[s])
                           : entry(task, sample->index[s], i, x + task->d * i);
      a.im = direction == FORWARD ? a.im : -a.im;
      wide_add(&sum, wide_times(a, widen(task->input[direction][i])));
    }
    sample->value[s] = sum.total;
    if (input_is_real(task, !direction))
      sample->value[s].im = 0;
  }
  free(x);
}

double task_error(struct task *task, enum direction direction, const complex_real *output)
{
  struct sample *truth = &task->truth[direction];
  if (!truth->index) {
    const NFFT_INT terms = task->length[direction],
                   affordable =
                       TERM_BUDGET / (terms + 1) / (task->outline.family >= SPHERE ? 20 : 1);
    const double volume =
        task->outline.family < SPHERE ? 1 : 4 * M_PI * (task->d == 3 ? 2 * M_PI : 1);
    const int halvings = is_mirrored(task) ? task->d : input_is_real(task, !direction);
    *truth = sample_draw(
        task->length[!direction], affordable > LEAST_SAMPLE ? affordable : LEAST_SAMPLE,
        l2_norm(task->input[direction], terms) * powl(0.5L, halvings / 2.0L) / sqrt(volume));
    sum_sample(task, direction, truth);
  }
  return sample_error(truth, output);
}
