/* The polynomial transform, against the forward recurrence and Gauss and Chebyshev's rule.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/allocator.h"
#include "support/classic.h"
#include "support/random.h"
#include "support/recurrences.h"
#include "support/refusal.h"

#include <math.h>
#include <string.h>

enum {
  MOST = 520
};

/* In NFFT 3's numbering, so the checked calls take them from entry 1. */
static real alpha[MOST], beta[MOST], gam[MOST];
static complex_real in[MOST], out[MOST];

static void fill_recurrence(enum recurrence kind)
{
  gam[0] = 1;
  recurrence_fill(kind, MOST - 1, alpha + 1, beta + 1, gam + 1);
}

/* The relative error of `out`. The terms have the degrees from `first` to N. */
static double error_of(int first, int N, bool transposed)
{
  static wide cosine[4 * MOST];
  wide_complex sum[MOST] = {{0}};
  const int L = N + 1;
  for (int i = 0; i < 4 * L; i++)
    cosine[i] = phase_exp((phase)i * (~(phase)0 / (phase)(4 * L))).re;
  for (int j = 0; j < L; j++) {
    wide p[MOST] = {gam[0]}, T[MOST]; /* the second with the rule's weights */
    for (int k = 0; k <= N; k++) {
      T[k] = cosine[k * (2 * j + 1) % (4 * L)] * (k ? 2 : 1) / L;
      p[k + 1] =
          (alpha[k + 1] * cosine[2 * j + 1] + beta[k + 1]) * p[k] + (k ? gam[k + 1] * p[k - 1] : 0);
    }
    const wide *from = transposed ? T : p + first, *to = transposed ? p + first : T;
    wide_complex value = {0};
    for (int k = 0; k <= N - (transposed ? 0 : first); k++)
      value = wide_plus(value, wide_times(widen(in[k]), (wide_complex){from[k], 0}));
    for (int k = 0; k <= N - (transposed ? first : 0); k++)
      sum[k] = wide_plus(sum[k], wide_times(value, (wide_complex){to[k], 0}));
  }
  long double error = 0, norm = 0;
  for (int i = 0; i <= N - (transposed ? first : 0); i++)
    error += wide_abs_squared(wide_minus(widen(out[i]), sum[i])), norm += wide_abs_squared(sum[i]);
  return (double)sqrtl(error / norm);
}

TEST(random_degrees_keep_the_tolerance_both_ways)
{
  for (int round = 0; round < 48; round++) {
    const int N = round < 12 ? round : (int)random_logarithmic(12, BY_PRECISION(500, 500, 100));
    const nfft_method method = (nfft_method)(round % 3);
    const double tolerance = random_logarithmic(5 * FINE_TOLERANCE, 1e-3);
    FPT(plan) *plan = NULL;
    set_case("kind %d, N %d, method %d, tolerance %g", round % RECURRENCE_COUNT, N, method,
             tolerance);
    fill_recurrence(round % RECURRENCE_COUNT);
    REQUIRE_OK(FPT(create)(&plan, N, tolerance));
    REQUIRE_OK(FPT(set_option)(plan, NFFT_OPTION_METHOD, method));
    REQUIRE_OK(FPT(set_recurrence)(plan, alpha + 1, beta + 1, gam + 1));
    double bound = 0, ran = 0;
    REQUIRE_OK(FPT(get_option)(plan, NFFT_OPTION_ERROR_BOUND, &bound));
    REQUIRE_OK(FPT(get_option)(plan, NFFT_OPTION_METHOD, &ran));
    EXPECT(ran == (method ? method : NFFT_METHOD_GRIDDING), "method %g ran", ran);
    for (int adjoint = 0; adjoint <= 1; adjoint++) {
      random_fill(in, N + 1, 1);
      REQUIRE_OK((adjoint ? FPT(execute_adjoint) : FPT(execute))(plan, 1, in, out));
      EXPECT_AT_MOST(error_of(0, N, adjoint), bound);
    }
    FPT(destroy)(plan);
  }
}

TEST(a_batch_and_a_map_give_what_single_calls_do)
{
  enum {
    TERMS = 101
  };
  FPT(plan) *plan = NULL;
  fill_recurrence(JACOBI);
  REQUIRE_OK(FPT(create)(&plan, TERMS - 1, 1e-4));
  REQUIRE_OK(FPT(set_recurrence)(plan, alpha + 1, beta + 1, gam + 1));
  const SOLVER(map) map = FPT(as_map)(plan);
  EXPECT(map.N_total == TERMS && map.M_total == TERMS, "the map has other sizes");
  for (int adjoint = 0; adjoint <= 1; adjoint++) {
    complex_real single[TERMS];
    random_fill(in, 3 * TERMS, 1);
    REQUIRE_OK((adjoint ? FPT(execute_adjoint) : FPT(execute))(plan, 3, in, out));
    for (int i = 0; i < 3; i++) {
      REQUIRE_OK((adjoint ? map.apply_adjoint : map.apply)(&map, in + i * TERMS, single));
      EXPECT(same_bits(single, out + i * TERMS, TERMS), "vector %d differs", i);
    }
    EXPECT_AT_MOST(error_of(0, TERMS - 1, adjoint), 1e-4);
  }
  FPT(destroy)(plan);
}

static double classic_fpt_error(FPT(set) set, int first, int N, bool direct, bool transposed)
{
  random_fill(in, N + 1, 1);
  if (transposed)
    (direct ? FPT(transposed_direct) : FPT(transposed))(set, 1, out, in, N, 0);
  else
    (direct ? FPT(trafo_direct) : FPT(trafo))(set, 1, in, out, N, 0);
  return error_of(first, N, transposed);
}

TEST(a_classic_set_needs_its_stabilisation)
{
  FPT(set) set = FPT(init)(1, 7, 0), unstable = FPT(init)(1, 7, FPT_NO_STABILIZATION);
  fill_recurrence(ASSOCIATED);
  gam[0] = 3;
  FPT(precompute)(set, 1, alpha, beta, gam, 24, 100);
  FPT(precompute)(unstable, 1, alpha, beta, gam, 24, 100);
  const int ends[] = {24, 25, 77, 128};
  for (int i = 0; i < 16; i++)
    EXPECT_AT_MOST(classic_fpt_error(set, 24, ends[i / 4], i & 1, i & 2),
                   (i & 1 ? 200 : 1000) * EPSILON);
  EXPECT(!(classic_fpt_error(unstable, 24, 128, false, false) < 1e5 * EPSILON), "it is stabilised");
  FPT(finalize)(set);
  FPT(finalize)(unstable);
}

TEST(function_values_lie_at_chebyshev_points)
{
  FPT(set) set = FPT(init)(0, 3, 0);
  fill_recurrence(LEGENDRE);
  FPT(precompute)(set, 0, alpha, beta, gam, 1, 1000);
  FPT(trafo)(set, 0, (complex_real[6]){0, I}, out, 6, FPT_FUNCTION_VALUES);
  for (int j = 0; j < 7; j++) {
    const long double x = cosl(4 * atanl(1) * (j + 0.5L) / 7);
    complex_real y[7] = {0};
    y[j] = 1;
    FPT(transposed)(set, 0, in, y, 6, FPT_FUNCTION_VALUES);
    EXPECT_AT_MOST(cabsl(out[j] - I * (3 * x * x - 1) / 2) + cabsl(in[0] - x), 20 * EPSILON);
  }
  FPT(finalize)(set);
}

static FPT(set) unprepared;

static void transform_too_early(plan_type *unused)
{
  (void)unused;
  FPT(trafo)(unprepared, 1, in, out, 8, 0);
}

TEST(bad_input_and_a_lack_of_memory_are_named)
{
  FPT(plan) *plan = NULL;
  fill_recurrence(ASSOCIATED);
  unprepared = FPT(init)(1, 3, 0);
  EXPECT_DEATH(transform_too_early, NULL, "precompute");
  FPT(finalize)(unprepared);
  EXPECT_REFUSAL(FPT(create)(&plan, 1 << 21, 0.1), NFFT_ERROR_SIZE, "degree limit");
  allocator_watch();
  REQUIRE_OK(FPT(create)(&plan, 40, 1e-4));
  EXPECT_REFUSAL(FPT(execute)(plan, 1, in, out), NFFT_ERROR_STATE, "before execute");
  nfft_status status = NFFT_ERROR_MEMORY;
  for (long granted = 0; status == NFFT_ERROR_MEMORY; granted++) {
    allocator_grant(granted);
    status = FPT(set_recurrence)(plan, alpha + 1, beta + 1, gam + 1);
    EXPECT(status == NFFT_OK || message_has("memory"), "%s", NFFT(last_error)());
  }
  allocator_grant(-1);
  alpha[3] = alpha[4] = REAL_MAX;
  EXPECT_REFUSAL(FPT(set_recurrence)(plan, alpha + 1, beta + 1, gam + 1), NFFT_ERROR_ARGUMENT,
                 "overflow");
  beta[6] = NAN;
  EXPECT_REFUSAL(FPT(set_recurrence)(plan, alpha + 1, beta + 1, gam + 1), NFFT_ERROR_ARGUMENT,
                 "beta 5 NaN");
  fill_recurrence(ASSOCIATED);
  random_fill(in, 41, 1);
  REQUIRE_OK(FPT(execute)(plan, 1, in, out));
  EXPECT_AT_MOST(error_of(0, 40, false), 1e-4);
  FPT(destroy)(plan);
  EXPECT(allocator_counts().live_bytes == 0, "%zu bytes leak", allocator_counts().live_bytes);
}
