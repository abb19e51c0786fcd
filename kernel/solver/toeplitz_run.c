/* Applies the Toeplitz form. The way back is the transpose between two conjugations. */
#include "solver/toeplitz.h"

#include "base/threads.h"

enum {
  TASK_COLUMNS = 4 * BLOCK_COLUMNS
};

typedef struct {
  const toeplitz *T;
  cplx *f_hat;
  bool back;
} product_work;

static void slab_task(const void *context, NFFT_INT task, int worker)
{
  const product_work *work = context;
  const toeplitz *T = work->T;
  const NFFT_INT first = task * TASK_COLUMNS, columns = T->columns[0];
  const column_pass pass = {work->f_hat + first, T->slab + first, columns, padded_row(columns),
                            min_int(TASK_COLUMNS, columns - first)};
  if (work->back)
    X(contract_columns)(T->axis, &pass, true, T->scratch[worker]);
  else
    X(expand_columns)(T->axis, &pass, T->scratch[worker]);
}

/* There and back along the axes from t on, for the row with this row-major number. */
// NOLINTNEXTLINE(misc-no-recursion): one level for each axis
static void filter_from(const toeplitz *T, int worker, int t, NFFT_INT row, cplx *modes)
{
  const pruned_axis *axis = T->axis + t;
  cplx *stage = t ? T->stage[worker * MAX_RANK + t] : T->slab, *scratch = T->scratch[worker];
  if (t == T->rank - 1) {
    X(expand_row)(axis, modes, stage, scratch);
    axis->copy->scale(stage, stage, T->eigenvalue + row * axis->n, axis->n, true);
    X(contract_row)(axis, stage, modes, t == 0, scratch);
    return;
  }
  const column_pass pass = {modes, stage, T->columns[t], padded_row(T->columns[t]), T->columns[t]};
  X(expand_columns)(axis, &pass, scratch);
  for (NFFT_INT l = 0; l < axis->n; l++)
    filter_from(T, worker, t + 1, row * axis->n + l, stage + l * pass.grid_stride);
  X(contract_columns)(axis, &pass, false, scratch);
}

static void plane_task(const void *context, NFFT_INT task, int worker)
{
  const toeplitz *T = context;
  const NFFT_INT n = T->axis[0].n, tasks = min_int(n, 16 * (NFFT_INT)T->threads);
  for (NFFT_INT l = part_begin(n, tasks, task); l < part_begin(n, tasks, task + 1); l++)
    filter_from(T, worker, 1, l, T->slab + l * padded_row(T->columns[0]));
}

static void row_task(const void *context, NFFT_INT row, int worker)
{
  (void)worker;
  const toeplitz *T = context;
  const NFFT_INT length = T->split.length;
  cplx *points = T->slab + row * padded_row(length);
  T->axis->copy->scale(points, points, T->eigenvalue + row * length, length, true);
}

void X(toeplitz_apply)(const toeplitz *T, cplx *f_hat)
{
  if (T->split.rows > 1) {
    const split_pass pass = {&T->split, f_hat, T->slab, padded_row(T->split.length), T->scratch};
    X(split_expand)(&pass, T->threads);
    X(parallel_for)(T->threads, T->split.rows, row_task, T);
    X(split_contract)(&pass, T->threads);
  } else if (T->rank == 1) {
    filter_from(T, 0, 0, 0, f_hat);
  } else {
    const NFFT_INT tasks = ceil_div(T->columns[0], TASK_COLUMNS);
    X(parallel_for)(T->threads, tasks, slab_task, &(product_work){T, f_hat, false});
    X(parallel_for)(T->threads, min_int(T->axis[0].n, 16 * (NFFT_INT)T->threads), plane_task, T);
    X(parallel_for)(T->threads, tasks, slab_task, &(product_work){T, f_hat, true});
  }
}
