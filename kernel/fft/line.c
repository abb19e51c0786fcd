#include "fft/line_plan.h"
#include "fft/roots.h"

/* The twiddle factors stand in for FFTW's own, and like those they come from its allocator. */
static struct line_plan *allocate_plan(NFFT_INT n, const step_plan *chosen)
{
  const size_t twiddles = chosen->steps ? (size_t)(n - chosen->part) * sizeof(cplx) : 0;
  struct line_plan *plan = FFTW(malloc)(sizeof *plan + CACHE_LINE + twiddles);
  if (plan)
    *plan =
        (struct line_plan){chosen->steps, .kernels = chosen->kernels, .n = n, .part = chosen->part};
  return plan;
}

static bool make_steps(struct line_plan *plan, const step_plan *chosen)
{
  if (!plan->steps)
    return true;
  arena temporary = {0};
  const root_factors roots = X(root_factors)(&temporary, plan->n, plan->n);
  cplx *twiddle = (cplx *)((char *)(plan + 1) + -(uintptr_t)(plan + 1) % CACHE_LINE);
  for (NFFT_INT s = 0, scale = 1; s < plan->steps && !temporary.failed;
       scale *= chosen->radix[s++]) {
    const NFFT_INT radix = chosen->radix[s], m = plan->n / scale / radix;
    plan->step[s] = (fft_step){chosen->radix[s], m, twiddle};
    for (NFFT_INT i = 1; i < radix; i++)
      for (NFFT_INT l = 0; l < m; l++)
        *twiddle++ = root_at(&roots, i * l * scale);
  }
  X(arena_free)(&temporary);
  return !temporary.failed;
}

static bool plan_parts(struct line_plan *plan, nfft_effort effort)
{
  const NFFT_INT m = plan->part;
  if (!plan->steps)
    return (plan->parts = X(fftw_plan_for)((fftw_shape){{m, 1, 1}, {1, 0, 0}}, effort)) != NULL;
  const fftw_shape parts = {{m, plan->n / m, 1}, {plan->step->radix, 1, plan->step->m}};
  const fftw_shape columns = {{m, BLOCK_COLUMNS, 1}, {BLOCK_COLUMNS, 1, m}};
  return (plan->parts = X(fftw_plan_for)(parts, effort)) != NULL &&
         (plan->columns = X(fftw_plan_for)(columns, effort)) != NULL;
}

line_fft X(line_plan)(NFFT_INT n, nfft_effort effort, nfft_simd simd, arena *memory)
{
  const step_plan chosen = X(plan_steps)(n, simd);
  struct line_plan *plan = memory->failed ? NULL : allocate_plan(n, &chosen);
  if (plan && make_steps(plan, &chosen) && plan_parts(plan, effort))
    return plan;
  X(line_destroy)(plan);
  memory->failed = true;
  return NULL;
}

void X(line_destroy)(line_fft plan)
{
  if (!plan)
    return;
  X(fftw_release)(plan->parts);
  X(fftw_release)(plan->columns);
  FFTW(free)((void *)plan);
}

/* For the branches of the steps from s on, which lie `apart` in the input. */
// NOLINTNEXTLINE(misc-no-recursion): one level for each step
static void run_parts(line_fft plan, int s, NFFT_INT apart, const cplx *in, cplx *out)
{
  if (s >= plan->steps) {
    fftw_run(plan->parts, in, out);
    return;
  }
  const fft_step *step = plan->step + s;
  for (NFFT_INT i = 0; i < step->radix; i++)
    run_parts(plan, s + 1, apart * step->radix, in + i * apart, out + i * step->m);
}

// NOLINTNEXTLINE(misc-no-recursion): one level for each step
static void finish_from(line_fft plan, int s, cplx *line)
{
  const fft_step *step = plan->step + s;
  for (NFFT_INT i = 0; i < step->radix && s + 1 < plan->steps; i++)
    finish_from(plan, s + 1, line + i * step->m);
  plan->kernels->finish_line[step->radix](step, line);
}

void X(line_run)(line_fft plan, const cplx *in, cplx *out)
{
  run_parts(plan, 1, plan->step->radix, in, out);
  if (plan->steps)
    finish_from(plan, 0, out);
}
