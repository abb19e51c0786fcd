/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "task.h"

#include "random.h"
#include "trial.h"

#include <math.h>
#include <stdlib.h>

bool is_mirrored(const struct task *task)
{
  return task->outline.family == COSINES || task->outline.family == SINES;
}

bool input_is_real(const struct task *task, enum direction direction)
{
  const enum family family = task->outline.family;
  return is_mirrored(task) ||
         ((family == REAL_VALUES || family == REAL_SPHERE) && direction == ADJOINT);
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
  const NFFT_INT N = task->outline.J, d = task->outline.family == ROTATIONS ? 3 : 2;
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

static void draw_field(struct task *task, const NFFT_INT *n)
{
  const struct outline *o = &task->outline;
  const NFFT_INT voxels = task->length[FORWARD], M = task->length[ADJOINT];
  task->field = allocate(voxels, sizeof(real)), task->time = allocate(M, sizeof(real));
  nodes_fill(task->field, voxels, 1, o->v_layout, n, 1);
  nodes_fill(task->time, M, 1, random_one_in(2) ? EQUISPACED : UNIFORM, n, 1);
  for (NFFT_INT l = 0; l < voxels; l++)
    task->field[l] = (real)(o->v_centre + o->cycles * task->field[l]);
  for (NFFT_INT j = 0; j < M; j++)
    task->time[j] += (real)o->x_centre;
}

static void list_polynomials(struct task *task)
{
  const NFFT_INT N = task->outline.J;
  free(task->x);
  real *x = task->x = allocate(3 * N, sizeof *x);
  recurrence_fill(task->outline.recurrence, N, x, x + N, x + 2 * N);
  task->matrix = chebyshev_matrix(N, x, x + N, x + 2 * N);
  task->length[FORWARD] = task->length[ADJOINT] = N + 1;
}

/* The coefficient that is farthest from the centre of the band. Of several, a random one. */
static NFFT_INT highest_mode(const struct task *task)
{
  const NFFT_INT count = task->length[FORWARD], first = random_below(count);
  NFFT_INT best = count - 1;
  long double most = -1;
  for (NFFT_INT i = 0; i < count && (task->k || task->v); i++) {
    const NFFT_INT l = (first + i) % count;
    long double size = 0;
    for (int t = task->outline.family == ROTATIONS ? 2 : 0; t < task->d; t++) {
      const NFFT_INT at = task->d * l + t;
      size += fabsl(task->v ? task->v[at] - task->outline.v_centre : (long double)task->k[at]);
      if (task->outline.family >= SPHERE) /* only the degree counts */
        break;
    }
    if (size > most)
      most = size, best = l;
  }
  return best;
}

static void fill_input(struct task *task, enum direction direction, NFFT_INT mode)
{
  const NFFT_INT length = task->length[direction];
  const enum input kind = task->outline.input;
  complex_real *input = task->input[direction] = allocate(length, sizeof *input);
  if (kind == NOISE)
    random_fill(input, length, 1);
  for (NFFT_INT i = 0; i < length; i++) {
    if (kind == HIGHEST_MODE && direction == ADJOINT && mode >= 0) {
      const wide_complex value = task_entry(task, mode, i);
      const bool vanishes = wide_abs_squared(value) < EPSILON * EPSILON; /* or it may underflow */
      input[i] = vanishes ? 0 : (real)value.re + I * (real)value.im;
    } else if (kind != NOISE) {
      input[i] = kind == ONES || i == mode;
    }
    if (input_is_real(task, direction))
      input[i] = MATH(creal)(input[i]);
  }
}

/* Gives the coefficients of twice the real part. */
static void make_symmetric(struct task *task)
{
  complex_real *f_hat = task->input[FORWARD];
  for (NFFT_INT l = 0; l < task->length[FORWARD]; l++) {
    const NFFT_INT n = task->k[2 * l + 1];
    if (n >= 0)
      f_hat[l] += MATH(conj)(f_hat[l - 2 * n]), f_hat[l - 2 * n] = MATH(conj)(f_hat[l]);
  }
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
  for (NFFT_INT i = 0; i < shape->M * task.d && outline.family != FIELD; i++)
    task.x[i] += (real)outline.x_centre;
  if (outline.family == SCATTERED)
    scatter_frequencies(&task, n);
  else if (outline.family == CROSS)
    list_cross(&task);
  else if (outline.family == POLYNOMIALS)
    list_polynomials(&task);
  else if (outline.family >= SPHERE)
    list_harmonics(&task);
  else
    list_box(&task);
  if (outline.family == FIELD)
    draw_field(&task, n);
  const NFFT_INT mode =
      outline.input == HIGHEST_MODE && task.length[FORWARD] > 0 ? highest_mode(&task) : -1;
  fill_input(&task, FORWARD, mode), fill_input(&task, ADJOINT, mode);
  if (outline.family == REAL_SPHERE)
    make_symmetric(&task);
  return task;
}

void task_free(struct task *task)
{
  free(task->x);
  free(task->v);
  free(task->double_x);
  free(task->double_v);
  free(task->k);
  free(task->time);
  free(task->field);
  free(task->matrix);
  for (int direction = FORWARD; direction <= ADJOINT; direction++) {
    free(task->input[direction]);
    sample_free(&task->truth[direction]);
  }
}
