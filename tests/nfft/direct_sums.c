/* Direct sums are exact up to rounding, whatever the tolerance and however long they are.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/instruction_sets.h"
#include "support/trial.h"

/* "No digits": one decimal digit, or in float the limit, which is less. */
static void check_no_digits_lost(const struct shape *shapes, size_t count)
{
  for (size_t i = 0; i < count; i++) {
    struct problem problem = problem_make(shapes[i]);
    for (nfft_simd simd = NFFT_SIMD_BASELINE; simd <= widest_simd(); simd++) {
      const struct settings settings = {1e-1, NFFT_METHOD_DIRECT, .simd = simd};
      EXPECT_AT_MOST(check_problem(&problem, settings),
                     BY_PRECISION(1e-6, 10 * EPSILON, 10 * EPSILON));
    }
    problem_free(&problem);
  }
}

TEST(in_one_to_five_dimensions)
{
  static const struct shape shapes[] = {
      {{1000}, .M = 101},      {{65, 130}, .M = 67},       {{17, 8, 33}, .M = 50},
      {{5, 6, 7, 8}, .M = 33}, {{3, 4, 5, 6, 7}, .M = 31}, {{5000, 2}, .M = 20},
      {{2, 5000, 1}, .M = 20},
  };
  check_no_digits_lost(shapes, COUNT(shapes));
}

/* The kernels take runs of coefficients and blocks of nodes, and either may end anywhere. */
TEST(at_every_length_and_number_of_nodes)
{
  for (NFFT_INT N = 1; N <= 70; N++) {
    const nfft_order order = N % 3 ? NFFT_ORDER_CENTERED : NFFT_ORDER_FFT;
    const struct shape shapes[] = {{{N}, 2 * N + 9, .order = order},
                                   {{5, N}, 75 - N, .order = order}};
    check_no_digits_lost(shapes, COUNT(shapes));
  }
}

TEST(with_a_million_coefficients)
{
  enum {
    M = BY_PRECISION(20, 20, 4)
  };
  static const struct shape shapes[] = {
      {{1000000}, .M = M},
      {{1000001}, M, .layout = OUTSIDE, .order = NFFT_ORDER_FFT, .period = 6.283185307179586},
      {{1000, 1000}, .M = M},
  };
  check_no_digits_lost(shapes, COUNT(shapes));
}

TEST(with_many_nodes)
{
  static const struct shape shapes[] = {
      {{8}, .M = BY_PRECISION(1000000, 1000000, 200000)},
      {{3, 4}, .M = BY_PRECISION(300000, 300000, 50000), .layout = CLUSTERED},
  };
  check_no_digits_lost(shapes, COUNT(shapes));
}
