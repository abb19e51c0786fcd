/* Every length that the planner may choose, and so every radix and every count of steps.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/instruction_sets.h"
#include "support/trial.h"

static const NFFT_INT odd_parts[] = {1, 3, 5, 7, 9, 11, 15, 21, 25, 35, 75};

/* The last axis has whole blocks of columns and a few more. */
static void check_length(NFFT_INT n, bool in_columns, nfft_simd simd)
{
  const NFFT_INT N = n / 2 - n / 7 % 5, grid[] = {n, 40};
  struct problem problem = problem_make((struct shape){
      {N, in_columns ? 19 : 0}, .M = 3, .order = n % 3 ? NFFT_ORDER_CENTERED : NFFT_ORDER_FFT});
  const double tolerance = sizeof(real) == sizeof(float) ? 1e-5 : 1e-13;
  plan_type *plan = plan_begin(&problem, (struct settings){tolerance, .simd = simd});
  REQUIRE_OK(NFFT(set_grid)(plan, grid));
  EXPECT_STATUS(plan_finish(plan, &problem), NFFT_OK);
  (void)check_plan(plan, &problem, tolerance);
  NFFT(destroy)(plan);
  problem_free(&problem);
}

TEST(in_lines_and_in_columns)
{
  if (widest_simd() == NFFT_SIMD_BASELINE)
    skip_test("steps need AVX2, and float or double");
  for (nfft_simd simd = NFFT_SIMD_AVX2; simd <= widest_simd(); simd++)
    for (size_t i = 0; i < COUNT(odd_parts); i++)
      for (NFFT_INT n = 8 * odd_parts[i]; n <= 1 << 15; n *= 2) {
        if (n >= 16)
          check_length(n, false, simd);
        if (n >= 16 && n <= (i ? 2000 : 1 << 14))
          check_length(n, true, simd);
      }
}
