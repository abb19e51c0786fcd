/* Which kernels run: the widest, unless the option or the environment says otherwise.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/instruction_sets.h"
#include "support/refusal.h"

#include <stdio.h>
#include <stdlib.h>

static const struct shape shapes[] = {
    {{200}, .M = 300}, {{30, 32}, .M = 300}, {{12, 14, 16}, .M = 300}};

/* Plans with NFFT_SIMD set to a value, or unset for NULL. Restores the variable. */
static plan_type *plan_under(const char *value, const struct problem *problem,
                             struct settings settings)
{
  const char *outer = getenv("NFFT_SIMD");
  char saved[64];
  (void)snprintf(saved, sizeof saved, "%s", outer ? outer : "");
  REQUIRE((value ? setenv("NFFT_SIMD", value, 1) : unsetenv("NFFT_SIMD")) == 0, "setenv failed");
  plan_type *plan = plan_make(problem, settings);
  REQUIRE((outer ? setenv("NFFT_SIMD", saved, 1) : unsetenv("NFFT_SIMD")) == 0, "setenv failed");
  return plan;
}

/* The plan must report the set, and give the bits of a plan that forces it. Kernels with FMA round
 * differently from the baseline, which shows that they ran. */
static void check_choice(const char *variable, nfft_simd wanted)
{
  for (size_t i = 0; i < COUNT(shapes); i++)
    for (int method = NFFT_METHOD_GRIDDING; method <= NFFT_METHOD_DIRECT; method++) {
      struct problem problem = problem_make(shapes[i]);
      struct settings settings = {1e-4, method, .simd = wanted};
      if (method == NFFT_METHOD_GRIDDING) {
        settings.width = 7;
        settings.oversampling = 2;
      }
      struct outputs forced = outputs_with(&problem, settings);
      settings.simd = NFFT_SIMD_BASELINE;
      struct outputs baseline = outputs_with(&problem, settings);
      settings.simd = NFFT_SIMD_AUTO;
      plan_type *plan = plan_under(variable, &problem, settings);

      EXPECT(option_of(plan, NFFT_OPTION_SIMD) == wanted, "NFFT_SIMD=%s does not give set %d",
             variable ? variable : "", wanted);
      EXPECT_SAME_BITS(plan, &problem, &forced);
#ifndef GENERIC_SIMD
      if (wanted != NFFT_SIMD_BASELINE && method == NFFT_METHOD_GRIDDING)
        for (int direction = FORWARD; direction <= ADJOINT; direction++)
          EXPECT(!same_bits(forced.values[direction], baseline.values[direction],
                            forced.length[direction]),
                 "direction %d has the baseline's bits", direction);
#endif
      NFFT(destroy)(plan);
      outputs_free(&forced);
      outputs_free(&baseline);
      problem_free(&problem);
    }
}

TEST(the_widest_run_by_default)
{
  check_choice(NULL, widest_simd());
  check_choice("", widest_simd());
}

TEST(the_environment_caps_them)
{
  const nfft_simd widest = widest_simd();
  check_choice("baseline", NFFT_SIMD_BASELINE);
  check_choice("avx2", widest < NFFT_SIMD_AVX2 ? widest : NFFT_SIMD_AVX2);
  check_choice("avx512", widest);
}

TEST(the_option_overrides_the_environment)
{
  struct problem problem = problem_make(shapes[0]);
  for (nfft_simd simd = NFFT_SIMD_BASELINE; simd <= widest_simd(); simd++) {
    plan_type *plan = plan_under("baseline", &problem,
                                 (struct settings){1e-4, NFFT_METHOD_GRIDDING, .simd = simd});
    EXPECT(option_of(plan, NFFT_OPTION_SIMD) == simd, "set %d was not chosen", simd);
    NFFT(destroy)(plan);
  }
  problem_free(&problem);
}

TEST(missing_ones_are_refused)
{
  plan_type *plan = NULL;
  REQUIRE_OK(NFFT(create)(&plan, 1, shapes[0].N, 1e-4));
  for (int simd = (int)widest_simd() + 1; simd <= NFFT_SIMD_AVX512 + 1; simd++)
    EXPECT_REFUSAL(NFFT(set_option)(plan, NFFT_OPTION_SIMD, simd), NFFT_ERROR_ARGUMENT, "simd");
  NFFT(destroy)(plan);
}
