#include "solver/passes.h"

#include "base/integers.h"
#include "base/threads.h"

enum {
  BLOCK = 512, /* elements; the blocks of five vectors fit the first-level cache */
  MAX_TASKS = 64,
  TASK_BLOCKS = 16
};

typedef struct {
  const vector_space *space;
  const pass *work;
  NFFT_INT blocks, tasks;
  long double (*sum)[PASS_STEPS]; /* by task */
} running;

static void run_task(const void *context, NFFT_INT task, int worker)
{
  (void)worker;
  const running *job = context;
  long double sum[PASS_STEPS] = {0};
  const NFFT_INT last = part_begin(job->blocks, job->tasks, task + 1);
  for (NFFT_INT block = part_begin(job->blocks, job->tasks, task); block < last; block++) {
    const NFFT_INT end = min_int((block + 1) * BLOCK, job->space->length);
    SIMD_TABLE(pass_kernels, job->space->simd)
        ->run(job->work, block * BLOCK, end, job->space->parts, sum);
  }
  for (int i = 0; i < PASS_STEPS; i++)
    job->sum[task][i] = sum[i];
}

void X(run_pass)(const vector_space *space, const pass *work)
{
  const double ns_per_real = 1;
  long double by_task[MAX_TASKS][PASS_STEPS], sum[PASS_STEPS] = {0};
  const NFFT_INT blocks = ceil_div(space->length, BLOCK);
  const running job = {space, work, blocks, min_int(ceil_div(blocks, TASK_BLOCKS), MAX_TASKS),
                       by_task};
  const int threads = X(threads_for)(space->threads, ns_per_real * (double)reals_in(space));
  X(parallel_for)(threads, job.tasks, run_task, &job);
  bool summed = false;
  for (int i = 0; i < PASS_STEPS; i++) {
    summed |= work->products[i].a != NULL;
    for (NFFT_INT task = 0; task < job.tasks; task++)
      sum[i] += by_task[task][i];
  }
  if (summed && space->map && space->map->sum)
    space->map->sum(space->map, sum, PASS_STEPS);
  for (int i = 0; i < PASS_STEPS; i++)
    if (work->products[i].a)
      *work->products[i].sum = sum[i];
}
