/* The signal in an inhomogeneous field, by the checked calls and by NFFT 3's two plans.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/allocator.h"
#include "support/random.h"
#include "support/refusal.h"
#include "support/wide.h"

#include <math.h>
#include <string.h>

#define MRI(name) MODULE(mri, inh_##name)

enum {
  ROWS = 6,
  COLUMNS = 9,
  VOXELS = ROWS * COLUMNS,
  M = 40
};

static real x[2 * M], t[M], field[VOXELS];
static complex_real image[VOXELS], samples[M];

static void invent(double cycles)
{
  for (int j = 0; j < M; j++) {
    x[2 * j] = (real)random_centered(), x[2 * j + 1] = (real)random_centered();
    t[j] = j < 3 ? (real)(j - 1) / 2 : (real)random_centered(); /* both ends, and the middle */
  }
  for (int k = 0; k < VOXELS; k++)
    field[k] = (real)(1 + cycles * random_centered());
  random_fill(image, VOXELS, 1), random_fill(samples, M, 1);
}

/* The rounded product, and what it lost. */
static phase field_phase(real of_voxel, real time)
{
  const long double product = (long double)of_voxel * time;
  return phase_of(product, 1) + phase_of(fmal(of_voxel, time, -product), 1);
}

static double error_of(bool adjoint, const complex_real *got)
{
  long double error = 0, norm = 0;
  for (int out = 0; out < (adjoint ? VOXELS : M); out++) {
    wide_complex sum = {0, 0};
    for (int in = 0; in < (adjoint ? M : VOXELS); in++) {
      const int j = adjoint ? in : out, k = adjoint ? out : in;
      const phase turns = phase_of(x[2 * j], 1) * (phase)(k / COLUMNS - ROWS / 2) +
                          phase_of(x[2 * j + 1], 1) * (phase)(k % COLUMNS - COLUMNS / 2) +
                          field_phase(field[k], t[j]);
      sum = wide_plus(sum, wide_times(widen(adjoint ? samples[j] : image[k]),
                                      phase_exp(adjoint ? turns : -turns)));
    }
    error += wide_abs_squared(wide_minus(widen(got[out]), sum)), norm += wide_abs_squared(sum);
  }
  return (double)sqrtl(error / norm);
}

TEST(random_fields_keep_the_tolerance_both_ways)
{
  const double cycles[] = {
      0, 0.01, 3, 20, random_logarithmic(1e-3, 20), random_logarithmic(1e-3, 20)};
  for (size_t i = 0; i < 2 * COUNT(cycles); i++) {
    const double tolerance = i % 2 ? 1e-3 : FINE_TOLERANCE;
    complex_real f[M], f_hat[VOXELS];
    MRI(plan) *plan;
    invent(cycles[i / 2]);
    for (int j = 0; j < M && i % 4 > 1; j++) /* a late readout */
      t[j] += 12345;
    for (int k = 0; k < VOXELS && i % 4 > 1; k++) /* and a large mean field */
      field[k] += 4321;
    set_case("%g cycles, tolerance %g", cycles[i / 2], tolerance);
    REQUIRE_OK(MRI(create)(&plan, 2, (NFFT_INT[]){ROWS, COLUMNS}, tolerance));
    REQUIRE_OK(MRI(set_nodes)(plan, M, x, t, field));
    REQUIRE_OK(MRI(execute)(plan, 1, image, f));
    REQUIRE_OK(MRI(execute_adjoint)(plan, 1, samples, f_hat));
    EXPECT_AT_MOST(error_of(false, f), tolerance);
    EXPECT_AT_MOST(error_of(true, f_hat), tolerance);
    MRI(destroy)(plan);
  }
}

/* The table of phases takes most of this plan. Without it they are computed in each transform. */
TEST(a_memory_limit_counts_all_that_the_plan_holds_and_changes_no_bit)
{
  complex_real f[2][M];
  double used[2] = {0}, bound = 0;
  invent(150);
  for (int limited = 0; limited < 2; limited++) {
    MRI(plan) *plan;
    allocator_watch();
    REQUIRE_OK(MRI(create)(&plan, 2, (NFFT_INT[]){ROWS, COLUMNS}, 1e-3));
    REQUIRE_OK(MRI(set_option)(plan, NFFT_OPTION_MEMORY_LIMIT, used[0] / 2));
    EXPECT_REFUSAL(MRI(get_option)(plan, NFFT_OPTION_MEMORY_USED, used), NFFT_ERROR_STATE, "nodes");
    REQUIRE_OK(MRI(set_nodes)(plan, M, x, t, field));
    REQUIRE_OK(MRI(execute)(plan, 1, image, f[limited]));
    REQUIRE_OK(MRI(get_option)(plan, NFFT_OPTION_MEMORY_USED, used + limited));
    REQUIRE_OK(MRI(get_option)(plan, NFFT_OPTION_ERROR_BOUND, &bound));
    EXPECT_AT_MOST((double)allocator_counts().live_bytes, used[limited]);
    MRI(destroy)(plan), allocator_release();
  }
  EXPECT_AT_MOST(used[1], used[0] / 2);
  EXPECT_AT_MOST(error_of(false, f[1]), bound);
  EXPECT_AT_MOST(bound, 1e-3);
  // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison)
  EXPECT(sizeof(real) > sizeof(double) || memcmp(f[0], f[1], sizeof *f) == 0, "the bits differ");
}

TEST(a_plan_takes_new_nodes_times_and_fields)
{
  complex_real f[M];
  MRI(plan) *plan;
  REQUIRE_OK(MRI(create)(&plan, 2, (NFFT_INT[]){ROWS, COLUMNS}, 1e-4));
  REQUIRE_OK(MRI(set_option)(plan, NFFT_OPTION_METHOD, NFFT_METHOD_GRIDDING));
  for (int round = 0; round < 4; round++) {
    invent(1 + 4 * round);
    if (round == 2)
      REQUIRE_OK(MRI(set_nodes)(plan, M / 2, x, t, field));
    REQUIRE_OK(MRI(set_nodes)(plan, M, x, t, field));
    REQUIRE_OK(MRI(execute)(plan, 1, image, f));
    EXPECT_AT_MOST(error_of(false, f), 1e-4);
  }
  MRI(destroy)(plan);
}

TEST(bad_input_is_named_and_leaves_the_plan_as_it_was)
{
  complex_real f[M];
  MRI(plan) *plan;
  invent(2);
  REQUIRE_OK(MRI(create)(&plan, 2, (NFFT_INT[]){ROWS, COLUMNS}, 1e-4));
  EXPECT_REFUSAL(MRI(set_option)(plan, NFFT_OPTION_SIGN, 1), NFFT_ERROR_ARGUMENT, "SIGN");
  EXPECT_REFUSAL(MRI(execute)(plan, 1, image, f), NFFT_ERROR_STATE, "nodes");
  REQUIRE_OK(MRI(set_nodes)(plan, M, x, t, field));
  EXPECT_REFUSAL(MRI(set_nodes)(plan, 2, x, (real[]){0, NAN}, field), NFFT_ERROR_ARGUMENT,
                 "t 1 NaN");
  EXPECT_REFUSAL(MRI(set_nodes)(plan, 2, x, (real[]){0, 1e4}, field), NFFT_ERROR_SIZE, "cycles");
  EXPECT_REFUSAL(MRI(set_nodes)(plan, 1, (real[]){0, NAN}, t, field), NFFT_ERROR_ARGUMENT, "x 1");
  EXPECT_REFUSAL(MRI(set_nodes)(plan, 1, x, t, NULL), NFFT_ERROR_ARGUMENT, "field NULL");
  EXPECT_REFUSAL(MRI(execute)(plan, 1, image, NULL), NFFT_ERROR_ARGUMENT, "f NULL");
  REQUIRE_OK(MRI(execute)(plan, 1, image, f));
  EXPECT_AT_MOST(error_of(false, f), 1e-4);
  MRI(destroy)(plan), MRI(destroy)(NULL);
}

/* Twice, with a new field and times and no further call. Then with half of the nodes. */
#define TRY_CLASSIC(kind, d)                                                                       \
  MRI(kind##_plan) plan;                                                                           \
  int N[] = {ROWS, COLUMNS, 16}, n[] = {12, 18, 32};                                               \
  const unsigned flags = PRE_PHI_HUT | PRE_PSI | MALLOC_X | MALLOC_F_HAT | MALLOC_F | FFTW_INIT;   \
  MRI(kind##_init_guru)(&plan, N, M, n, 3, 2, flags, FFTW_ESTIMATE);                               \
  for (int round = 0; round < 2; round++) {                                                        \
    invent(5);                                                                                     \
    fill_classic((MRI(2d1d_plan)){.plan = plan.plan, .t = plan.t, .w = plan.w}, d);                \
    NFFT(precompute_psi)(&plan.plan);                                                              \
    memcpy(plan.f_hat, image, sizeof image), plan.mv_trafo(&plan);                                 \
    EXPECT_AT_MOST(error_of(false, plan.f), 1e-5);                                                 \
    memcpy(plan.f, samples, sizeof samples), MRI(kind##_adjoint)(&plan);                           \
    EXPECT_AT_MOST(error_of(true, plan.f_hat), 1e-5);                                              \
  }                                                                                                \
  EXPECT(plan.N_total == VOXELS && plan.M_total == M && plan.N3 == 16, "sizes");                   \
  plan.M_total = M / 2, MRI(kind##_adjoint)(&plan);                                                \
  memset(samples + M / 2, 0, (M - M / 2) * sizeof *samples);                                       \
  EXPECT_AT_MOST(error_of(true, plan.f_hat), 1e-5);                                                \
  MRI(kind##_finalize)(&plan)

static void fill_classic(MRI(2d1d_plan) arrays, int d)
{
  for (int j = 0; j < M; j++) {
    arrays.plan.x[d * j] = x[2 * j], arrays.plan.x[d * j + 1] = x[2 * j + 1];
    *(d == 2 ? arrays.t + j : arrays.plan.x + 3 * j + 2) = t[j];
  }
  for (int k = 0; k < VOXELS; k++)
    arrays.w[k] = field[k] / 16;
}

TEST(the_2d1d_plan_of_nfft_3)
{
  TRY_CLASSIC(2d1d, 2);
}

TEST(the_3d_plan_of_nfft_3)
{
  TRY_CLASSIC(3d, 3);
}
