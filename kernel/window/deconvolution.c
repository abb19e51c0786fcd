#include "window/deconvolution.h"

#include "base/integers.h"
#include "base/pages.h"
#include "base/threads.h"

enum {
  TASK_FACTORS = 1 << 12
};

typedef struct {
  const window *phi;
  axis_size size;
  nfft_simd simd;
  real *factor;
} tabulation;

static void tabulate_task(const void *context, NFFT_INT task, int worker)
{
  (void)worker;
  const tabulation *job = context;
  const NFFT_INT begin = task * TASK_FACTORS, n = job->size.n;
  const NFFT_INT end = min_int(begin + TASK_FACTORS, job->size.N / 2 + 1);
  if (job->size.kind == NFFT_WINDOW_LOWERED_BESSEL) {
    SIMD_TABLE(factor_kernels, job->simd)->tabulate(job->phi, n, begin, end, job->factor);
    return;
  }
  for (NFFT_INT k = begin; k < end; k++)
    job->factor[k] = job->factor[-k] = (real)(1 / X(window_transform)(job->phi, (wide)k / (wide)n));
}

void X(deconvolution)(const window *phi, axis_size size, nfft_simd simd, int threads, real *factor)
{
  const double ns_per_factor = 3;
  threads = X(threads_for)(threads, ns_per_factor * (double)size.N);
  X(touch_pages)(factor - size.N / 2, (size_t)size.N * sizeof *factor, threads);
  X(parallel_for)(threads, size.N / 2 / TASK_FACTORS + 1, tabulate_task,
                  &(tabulation){phi, size, simd, factor});
}

void X(multiply_by_factors)(const window *phi, nfft_simd simd, const wide *v, NFFT_INT count,
                            wide *product)
{
  SIMD_TABLE(factor_kernels, simd)->multiply(phi, v, count, product);
}
