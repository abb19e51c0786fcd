/* Chooses the steps for a length. Costs are nanoseconds a point, as in lengths.c. */
#include "fft/steps.h"

/* FFTW has codelets of these lengths that store whole vectors. */
static const struct {
  int length;
  double cost;
} parts[] = {{16, 0.48}, {12, 0.48}, {8, 0.50}, {20, 0.52}, {32, 0.58}, {64, 0.66}};

#define LISTED(radix) radix,
static const int radices[] = {EACH_RADIX(LISTED)};

enum {
  FFTW_CELLS = 32 / sizeof(cplx) /* in its own vectors */
};

static double step_cost(const step_plan *plan, int radix, int cells)
{
  const bool ragged = plan->steps == 0 && radix % FFTW_CELLS; /* FFTW then takes slower codelets */
  const double extra = radix > 12 ? 0.2 : 0;                  /* registers run short */
  return (0.45 + 0.2 * bits_for(radix) + extra) / cells + (ragged ? 0.15 : 0);
}

/* Completes a plan that has `rest` left to do in every way, and keeps the best. */
// NOLINTNEXTLINE(misc-no-recursion): one level for each step
static void add_steps(step_plan plan, int rest, int cells, step_plan *best)
{
  if (rest == 1) {
    *best = plan;
    return;
  }
  for (size_t i = sizeof radices / sizeof *radices; i-- && plan.steps < MAX_STEPS;) {
    /* After an odd first radix, FFTW's inputs in float would lose the alignment it planned for. */
    const bool misaligns =
        plan.steps == 0 && radices[i] < rest && (size_t)radices[i] * sizeof(cplx) % 16;
    if (radices[i] > rest || rest % radices[i] || misaligns)
      continue;
    step_plan longer = plan;
    longer.nanoseconds += step_cost(&plan, radices[i], cells);
    longer.radix[longer.steps++] = radices[i];
    if (longer.nanoseconds < best->nanoseconds)
      add_steps(longer, rest / radices[i], cells, best);
  }
}

step_plan X(plan_steps)(NFFT_INT n, nfft_simd simd)
{
  step_plan best = {.part = n, .nanoseconds = INFINITY};
  if (!simd && X(simd_default)(&simd) < 0)
    simd = NFFT_SIMD_BASELINE;
  const int cells = simd_cells(simd);
  const double precision = sizeof(real) == sizeof(float) ? 0.75 : 1;
  const bool in_reach = n <= (NFFT_INT)LONGEST_PART * MAX_RADIX * MAX_RADIX * MAX_RADIX;
  for (size_t i = 0; i < sizeof parts / sizeof *parts && in_reach && simd > NFFT_SIMD_BASELINE;
       i++) {
    const int part = parts[i].length;
    if (part % cells == 0 && n % part == 0 && n > part)
      add_steps((step_plan){.part = part, .nanoseconds = precision * parts[i].cost},
                (int)(n / part), cells, &best);
  }
  best.kernels = SIMD_TABLE(step_kernels, simd);
  return best;
}
