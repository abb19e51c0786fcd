/* Short axes that are summed directly, long ones in any order, and the method in place.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/allocator.h"
#include "support/instruction_sets.h"
#include "support/random.h"
#include "support/refusal.h"
#include "support/relatives.h"

#include <math.h>
#include <stdlib.h>

static double bytes_for(struct shape shape, struct settings settings)
{
  struct problem problem = problem_make(shape);
  plan_type *plan = plan_make(&problem, settings);
  const double bytes = option_of(plan, NFFT_OPTION_MEMORY_USED);
  check_plan(plan, &problem, settings.tolerance);
  NFFT(destroy)(plan);
  problem_free(&problem);
  return bytes;
}

TEST(no_order_of_the_axes_takes_twice_the_memory)
{
  const NFFT_INT lengths[][3] = {{2, 5000, 2}, {3, 40, 900}, {24, 24, 400}};
  for (size_t i = 0; i < BY_PRECISION(COUNT(lengths), COUNT(lengths), 1); i++) {
    double least = INFINITY, most = 0;
    for (int first = 0; first < 3; first++) {
      const NFFT_INT *N = lengths[i];
      const double bytes =
          bytes_for((struct shape){{N[first], N[(first + 1) % 3], N[(first + 2) % 3]}, .M = 5000},
                    (struct settings){FINE_TOLERANCE, .threads = 1});
      least = fmin(least, bytes), most = fmax(most, bytes);
    }
    EXPECT_AT_MOST(most, 2 * least);
  }
}

TEST(many_short_axes_take_little_memory)
{
  const struct shape shapes[] = {{{4, 4, 4, 4, 4, 4, 4}, .M = 400},
                                 {{2, 2, 2, 2, 500, 2, 2, 2, 2, 2}, .M = 400}};
  for (size_t i = 0; i < COUNT(shapes); i++)
    EXPECT_AT_MOST(bytes_for(shapes[i], (struct settings){FINE_TOLERANCE, .threads = 1}), 1e6);
}

static struct shape random_thin_shape(void)
{
  struct shape shape = {.M = (NFFT_INT)random_logarithmic(300, 3000),
                        .layout = (enum layout)random_below(EXTREME),
                        .period = random_one_in(3) ? 7 : 1};
  const int d = 2 + (int)random_below(4);
  for (int t = 0; t < d; t++)
    shape.N[t] = 2 + random_below(4);
  shape.N[random_below(d)] = (NFFT_INT)random_logarithmic(8, 40);
  shape.N[random_below(d)] = (NFFT_INT)random_logarithmic(50, 400);
  return shape;
}

TEST(random_thin_shapes_keep_the_tolerance)
{
  for (int round = 0; round < BY_PRECISION(8, 8, 2); round++) {
    struct shape shape = random_thin_shape();
    const struct settings settings = {random_logarithmic(tolerance_limit(5), 1e-2),
                                      .simd = 1 + (nfft_simd)random_below(widest_simd())};
    const enum family family = (enum family)(round % 4);
    if (family != COSINES && family != SINES)
      shape.order = (nfft_order)random_below(2), shape.sign = random_one_in(2) ? 1 : -1;
    if (family <= SINES)
      check_outline((struct outline){family, shape}, settings);
    else
      check_shape(shape, settings);
  }
}

#define IN_PLACE(wanted, ...) ((struct settings){wanted, NFFT_METHOD_IN_PLACE, __VA_ARGS__})

static void check_peak(struct shape shape, struct settings settings, double most)
{
  struct problem problem = problem_make(shape);
  allocator_watch();
  plan_type *plan = plan_make(&problem, settings);
  const size_t held = allocator_counts().live_bytes;
  allocator_release(), allocator_watch();
  check_plan(plan, &problem, settings.tolerance);
  EXPECT_AT_MOST(held + allocator_counts().peak_bytes, option_of(plan, NFFT_OPTION_MEMORY_USED));
  allocator_release();
  EXPECT_AT_MOST(option_of(plan, NFFT_OPTION_MEMORY_USED), most);
  EXPECT(option_of(plan, NFFT_OPTION_METHOD) == NFFT_METHOD_IN_PLACE, "another method is named");
  NFFT(destroy)(plan);
  problem_free(&problem);
}

TEST(in_place_holds_an_eighth_of_the_coefficients)
{
  const struct shape shapes[] = {{{160001}, .M = 4000},
                                 {{401, 400}, .M = 4000, .order = NFFT_ORDER_FFT},
                                 {{200, 2, 401}, .M = 4000, .sign = 1}};
  for (size_t i = 0; i < COUNT(shapes); i++)
    check_peak(shapes[i], IN_PLACE(1e-4, .threads = 2), 160000 * sizeof(complex_real) / 8.0);
}

TEST(random_problems_are_done_in_place_in_the_least_memory)
{
  const double least = 140e3;
  for (int round = 0; round < BY_PRECISION(6, 6, 1); round++) {
    struct shape shape = random_thin_shape();
    if (round % 3 == 0)
      shape = (struct shape){{(NFFT_INT)random_logarithmic(1, 30000)}, .M = random_below(4) * 1500};
    shape.order = (nfft_order)random_below(2);
    check_peak(shape,
               IN_PLACE(random_logarithmic(FINE_TOLERANCE * 10, 1e-2), .memory_limit = least),
               least);
    check_outline((struct outline){REAL_VALUES, shape}, IN_PLACE(1e-3, .threads = 1));
  }
}

TEST(a_refusal_points_to_the_method_in_place)
{
  struct problem problem = problem_make((struct shape){{100000}, .M = 100000});
  plan_type *plan = plan_begin(&problem, (struct settings){1e-4, .memory_limit = 2e5});
  EXPECT_STATUS(NFFT(set_nodes)(plan, problem.shape.M, problem.x), NFFT_ERROR_MEMORY);
  EXPECT_MESSAGE("bytes limit NFFT_METHOD_IN_PLACE");
  NFFT(destroy)(plan);
  problem_free(&problem);
}

TEST(in_place_names_what_it_cannot_do)
{
  real x[] = {0.125, 0.25};
  complex_real f_hat[64] = {0}, f[2];
  plan_type *plan = NULL;
  REQUIRE_OK(NFFT(create)(&plan, 1, (NFFT_INT[]){64}, 1e-3));
  set_options(plan, IN_PLACE(0, .memory_limit = 1e4));
  EXPECT_STATUS(NFFT(set_nodes)(plan, 2, x), NFFT_ERROR_MEMORY);
  EXPECT_MESSAGE("bytes limit");
  REQUIRE_OK(NFFT(set_option)(plan, NFFT_OPTION_MEMORY_LIMIT, 0));
  REQUIRE_OK(NFFT(set_nodes)(plan, 2, x));
  x[1] = NAN;
  EXPECT_STATUS(NFFT(execute)(plan, 1, f_hat, f), NFFT_ERROR_STATE);
  EXPECT_MESSAGE("x changed");
  NFFT(destroy)(plan);
}
