/* The checked calls on the sphere.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/harmonics.h"
#include "support/instruction_sets.h"
#include "support/random.h"
#include "support/refusal.h"
#include "support/relatives.h"

#include <math.h>
#include <stdlib.h>

static const long double pi = 3.14159265358979323846264338327950288L;

static struct outline sphere(int N, NFFT_INT M, enum layout layout)
{
  return (struct outline){SPHERE, {{1, 1}, .M = M, .layout = layout}, .J = N};
}

static struct settings by_way(int way, double tolerance)
{
  return way == 2 ? DIRECT(tolerance)
                  : (struct settings){tolerance, .route = way ? NFFT_ROUTE_FPT : NFFT_ROUTE_RINGS};
}

TEST(every_way_keeps_the_tolerance_also_at_the_poles)
{
  const struct outline outlines[] = {sphere(1, 9, UNIFORM), sphere(2, 40, EDGES),
                                     sphere(7, 0, UNIFORM), sphere(16, 1, UNIFORM),
                                     sphere(BY_PRECISION(33, 33, 12), 150, ON_GRID)};
  for (size_t i = 0; i < COUNT(outlines); i++) {
    struct task task = task_make(outlines[i]);
    for (int way = 0; way < 3; way++) {
      check_task(&task, by_way(way, 1e-3));
      check_task(&task, by_way(way, 3 * FINE_TOLERANCE));
    }
    task_free(&task);
  }
}

TEST(random_problems_keep_their_bounds)
{
  for (int round = 0; round < BY_PRECISION(100, 100, 12); round++) {
    struct settings settings =
        by_way((int)random_below(3), random_logarithmic(tolerance_limit(2) / 10, 1e-2));
    settings.simd = 1 + (nfft_simd)random_below(widest_simd());
    check_outline_at_best(sphere((int)random_logarithmic(1, BY_PRECISION(40, 40, 16)) - 1,
                                 (NFFT_INT)random_logarithmic(1, 100),
                                 (enum layout)random_below(OUTSIDE)),
                          settings);
  }
}

static NFSFT(plan) *plan_at(NFFT_INT N, NFFT_INT M, const real *x, double tolerance,
                            nfft_option option, double value)
{
  NFSFT(plan) *plan = NULL;
  REQUIRE_OK(NFSFT(create)(&plan, N, tolerance));
  REQUIRE_OK(NFSFT(set_option)(plan, option, value));
  set_case("N %td, option %d = %g", N, option, value);
  EXPECT_STATUS(NFSFT(set_nodes)(plan, M, x), NFFT_OK);
  return plan;
}

/* Orders are transformed in pairs, and the last one's partner is whatever the work space holds. */
TEST(a_vector_of_nan_spoils_no_later_one)
{
  for (NFFT_INT N = 1; N <= 9; N++) {
    NFSFT(plan) *plan =
        plan_at(N, 1, (real[]){1, 2}, 1e-3, NFFT_OPTION_METHOD, NFFT_METHOD_GRIDDING);
    complex_real before[100], after[100], f = 1, spoilt = 0;
    REQUIRE_OK(NFSFT(execute_adjoint)(plan, 1, &f, before));
    for (size_t k = 0; k < COUNT(after); k++)
      after[k] = NAN;
    REQUIRE_OK(NFSFT(execute)(plan, 1, after, &spoilt));
    REQUIRE_OK(NFSFT(execute_adjoint)(plan, 1, &f, after));
    EXPECT(same_bits(before, after, (N + 1) * (N + 1)), "the results differ");
    NFSFT(destroy)(plan);
  }
}

/* The adjoint of one node gives every harmonic there. */
TEST(each_harmonic_of_a_high_degree)
{
  const NFFT_INT N = BY_PRECISION(300, 300, 60), count = (N + 1) * (N + 1);
  const real nodes[] = {0.004F, 1, 0.4F, -3, 1.57F, 6, 2.9F, 0.1F};
  const double tolerance = BY_PRECISION(1e-4, 1e-10, 1e-14);
  wide_complex *Y = allocate(count, sizeof *Y);
  complex_real *f_hat = allocate(count, sizeof *f_hat);
  NFSFT(plan) *plans[] = {plan_at(N, 4, nodes, tolerance, NFFT_OPTION_ROUTE, NFFT_ROUTE_RINGS),
                          plan_at(N, 4, nodes, tolerance, NFFT_OPTION_ROUTE, NFFT_ROUTE_FPT),
                          plan_at(N, 4, nodes, tolerance, NFFT_OPTION_METHOD, NFFT_METHOD_DIRECT)};
  for (NFFT_INT i = 0; i < 12; i++) {
    complex_real f[4] = {0};
    for (NFFT_INT n = -N; n <= N && i % 3 == 0; n++)
      spherical_harmonic(N, n, nodes + i / 3 * 2, Y);
    f[i / 3] = 1;
    REQUIRE_OK(NFSFT(execute_adjoint)(plans[i % 3], 1, f, f_hat));
    long double error = 0;
    for (NFFT_INT k = 0; k < count; k++)
      error += wide_abs_squared(wide_minus(widen(MATH(conj)(f_hat[k])), Y[k]));
    set_case("node %td, way %td", i / 3, i % 3);
    EXPECT_AT_MOST(sqrtl(error / 4) / l2_norm(f_hat, count), tolerance);
  }
  for (size_t i = 0; i < COUNT(plans); i++)
    NFSFT(destroy)(plans[i]);
  free(Y);
  free(f_hat);
}

/* At these angles sin^n(theta) underflows for orders that still count. */
static void check_addition_theorem(NFFT_INT N, nfft_method method)
{
  const real x[] = {0.375F, 1, 0.375F, 1.001F, 0.376F, 1, 2.7F, 4, 0, 0};
  const double tolerance = BY_PRECISION(1e-4, 1e-9, 1e-12);
  NFSFT(plan) *plan = plan_at(N, 5, x, tolerance, NFFT_OPTION_METHOD, method);
  complex_real *f_hat = allocate((N + 1) * (N + 1), sizeof *f_hat);
  real f[5] = {1};
  REQUIRE_OK(NFSFT(execute_adjoint_real)(plan, 1, f, f_hat));
  for (NFFT_INT i = 0; i < N * N; i++)
    f_hat[i] = 0;
  REQUIRE_OK(NFSFT(execute_real)(plan, 1, f_hat, f));
  for (const real *other = x; other < x + 10; other += 2) {
    const long double z = cosl(x[0]) * cosl(other[0]) +
                          sinl(x[0]) * sinl(other[0]) * cosl((long double)x[1] - other[1]);
    long double before = 0, P = 1;
    for (NFFT_INT k = 0; k < N; k++) {
      const long double next = ((2 * k + 1) * z * P - k * before) / (k + 1);
      before = P, P = next;
    }
    EXPECT_AT_MOST(fabsl(f[(other - x) / 2] * 4 * pi / (2 * N + 1) - P), 2 * tolerance);
  }
  NFSFT(destroy)(plan);
  free(f_hat);
}

TEST(the_addition_theorem_holds_where_recurrences_underflow)
{
  check_addition_theorem(BY_PRECISION(2600, 2600, 400), NFFT_METHOD_GRIDDING);
  check_addition_theorem(BY_PRECISION(2600, 2600, 400), NFFT_METHOD_DIRECT);
  if (BY_PRECISION(false, true, false))
    check_addition_theorem(5000, NFFT_METHOD_GRIDDING);
}

static void expect_close(const complex_real *a, const complex_real *b, NFFT_INT count, double bound)
{
  long double error = 0;
  for (NFFT_INT i = 0; i < count; i++)
    error += wide_abs_squared(widen(a[i] - b[i]));
  EXPECT_AT_MOST(sqrtl(error), bound * l2_norm(b, count));
}

TEST(real_values_in_either_basis)
{
  enum {
    M = 70,
    MOST = 400
  };
  for (int i = 0; i < 9; i++) {
    const int N = i < 3 ? 1 : i < 6 ? 4 : 19, count = (N + 1) * (N + 1);
    struct task task = task_make(sphere(N, M, UNIFORM));
    const struct relative r = relative_make(&task, by_way(i % 3, 3 * FINE_TOLERANCE));
    const SOLVER(map) map = NFSFT(as_real_map)(r.plan);
    complex_real *f_hat = task.input[FORWARD], f[M], found[MOST], wanted[MOST];
    real values[2][M], basis[MOST];
    for (int k = 0; k <= N; k++)
      for (int n = 0, own = k * k + k; n <= k; n++) {
        basis[own - n] = -MATH(sqrt)(2) * MATH(cimag)(f_hat[own + n]);
        basis[own + n] = MATH(sqrt)(n ? 2 : 1) * MATH(creal)(f_hat[own + n]);
        wanted[own + n] = f_hat[own + n];
        wanted[own - n] = n ? MATH(conj)(f_hat[own + n]) : basis[own];
        f_hat[own - n] = n ? NAN : f_hat[own];
      }
    REQUIRE_OK(NFSFT(execute)(r.plan, 1, wanted, f));
    REQUIRE_OK(NFSFT(execute_real)(r.plan, 1, f_hat, values[0]));
    REQUIRE_OK(map.apply(&map, basis, values[1]));
    for (int j = 0; j < M; j++)
      found[j] = values[0][j] + I * values[1][j], wanted[j] = f[j] * (1 + I), f[j] = values[0][j];
    expect_close(found, wanted, M, FINE_TOLERANCE);

    REQUIRE_OK(NFSFT(execute_adjoint)(r.plan, 1, f, wanted));
    REQUIRE_OK(NFSFT(execute_adjoint_real)(r.plan, 1, values[0], found));
    expect_close(found, wanted, count, FINE_TOLERANCE);
    REQUIRE_OK(map.apply_adjoint(&map, values[0], basis));
    for (int k = 0; k <= N; k++)
      for (int n = 0, own = k * k + k; n <= k; n++)
        found[own + n] = n ? (basis[own + n] - I * basis[own - n]) / MATH(sqrt)(2) : basis[own];
    expect_close(found, wanted, count, FINE_TOLERANCE);
    relative_destroy(r);
    task_free(&task);
  }
}

TEST(gradients_also_at_the_poles)
{
  enum {
    M = 24
  };
  for (int i = 0; i < 6; i++) {
    const int N = i < 2 ? i : BY_PRECISION(21, 21, 8);
    const double tolerance = i % 2 ? 1e-3 : 10 * FINE_TOLERANCE;
    struct task task = task_make(sphere(N, M, UNIFORM));
    task.x[0] = task.x[2] = 0, task.x[4] = (real)pi, task.x[6] = 1e-9F;
    const struct relative r = relative_begin(&task, by_way(i >= 4, tolerance));
    REQUIRE_OK(relative_set_option(r, NFFT_OPTION_GRADIENT, 1));
    REQUIRE_OK(relative_set_nodes(r, &task));
    complex_real f[M], gradient[2 * M], wanted[2 * M] = {0};
    REQUIRE_OK(NFSFT(execute_gradient)(r.plan, 1, task.input[FORWARD], f, gradient));
    for (int j = 0; j < 2 * M; j++) {
      wide_complex sum = {0};
      for (NFFT_INT l = 1; l < task.length[FORWARD]; l++)
        sum = wide_plus(sum, wide_times(widen(task.input[FORWARD][l]),
                                        harmonic_slope(task.k[2 * l], task.k[2 * l + 1],
                                                       task.x + j - j % 2, j % 2)));
      wanted[j] = (real)sum.re + I * (real)sum.im;
    }
    EXPECT_AT_MOST(task_error(&task, FORWARD, f), tolerance);
    expect_close(gradient, wanted, 2 * (NFFT_INT)M, tolerance);
    relative_destroy(r);
    task_free(&task);
  }
}

TEST(quadrature_gives_the_coefficients_back)
{
  for (int i = 0; i < 8; i++) {
    const NFFT_INT N = i < 6 ? i / 2 : BY_PRECISION(50, 50, 15), count = (N + 1) * (N + 1);
    NFFT_INT M = 0;
    REQUIRE_OK(NFSFT(quadrature)((nfsft_rule)(i % 2), N, &M, NULL, NULL));
    real *x = allocate(3 * M, sizeof *x), *w = x + 2 * M;
    complex_real *f = allocate(M + 2 * count, sizeof *f), *f_hat = f + M;
    REQUIRE_OK(NFSFT(quadrature)((nfsft_rule)(i % 2), N, &M, x, w));
    EXPECT(M == (2 * N + 2) * (i % 2 ? 2 * N + 1 : N + 1), "M = %td", M);
    NFSFT(plan) *plan = plan_at(N, M, x, FINE_TOLERANCE, NFFT_OPTION_THREADS, 0);
    random_fill(f_hat, count, 1);
    REQUIRE_OK(NFSFT(execute)(plan, 1, f_hat, f));
    for (NFFT_INT j = 0; j < M; j++)
      f[j] *= w[j];
    REQUIRE_OK(NFSFT(execute_adjoint)(plan, 1, f, f_hat + count));
    expect_close(f_hat + count, f_hat, count, 2 * FINE_TOLERANCE);
    NFSFT(destroy)(plan);
    free(x);
    free(f);
  }
}

/* Theorem 2.35 of the thesis. */
TEST(damping_gives_the_kernel_of_the_distance)
{
  enum {
    N = 12
  };
  const real x[] = {0, 0, 0.3F, 1, 2, 5};
  real w_hat[(N + 1) * (N + 1)], line[2 * N + 1], on_rotations[NFSOFT_F_HAT_SIZE(N)];
  complex_real f_hat[COUNT(w_hat)];
  NFSFT(plan) *plan = plan_at(N, 3, x, FINE_TOLERANCE, NFFT_OPTION_METHOD, NFFT_METHOD_DIRECT);
  for (solver_kernel kernel = {SOLVER_DIRICHLET, 4, 1, 0.1}; kernel.kind <= SOLVER_SOBOLEV;
       kernel.kind++) {
    complex_real f[3] = {1};
    REQUIRE_OK(SOLVER(sphere_damping)(kernel, N, w_hat));
    REQUIRE_OK(SOLVER(rotation_damping)(kernel, N, on_rotations));
    REQUIRE_OK(SOLVER(damping)(kernel, 1, &(NFFT_INT){2 * N + 1}, NFFT_ORDER_CENTERED, line));
    REQUIRE_OK(NFSFT(execute_adjoint)(plan, 1, f, f_hat));
    for (size_t k = 0; k < COUNT(w_hat); k++)
      f_hat[k] *= w_hat[k];
    REQUIRE_OK(NFSFT(execute)(plan, 1, f_hat, f));
    for (NFFT_INT j = 0; j < 3; j++) {
      for (int l = -N; l <= N; l++)
        f[j] -= (real)(line[N + l] * cosl(l * (long double)x[2 * j]));
      EXPECT_AT_MOST(MATH(cabs)(f[j]), FINE_TOLERANCE);
    }
    EXPECT(on_rotations[0] == w_hat[COUNT(w_hat) - 1] &&
               on_rotations[COUNT(on_rotations) / 2 - N / 2] == w_hat[0],
           "the rotation group's differ");
  }
  NFSFT(destroy)(plan);
}

TEST(a_bad_degree_or_latitude_is_named)
{
  NFSFT(plan) *plan = NULL;
  EXPECT_REFUSAL(NFSFT(create)(&plan, -1, 0.1), NFFT_ERROR_ARGUMENT, "N degree");
  EXPECT_REFUSAL(NFSFT(create)(&plan, 32769, 0.1), NFFT_ERROR_SIZE, "degree limit 32768");
  REQUIRE_OK(NFSFT(create)(&plan, 32768, 0.1));
  EXPECT_REFUSAL(NFSFT(set_nodes)(plan, 2, (real[]){1, 0, 3.2F, 0}), NFFT_ERROR_ARGUMENT,
                 "x 2 theta node 1 range");
  EXPECT_REFUSAL(NFSFT(set_option)(plan, NFFT_OPTION_PERIOD, 2), NFFT_ERROR_ARGUMENT,
                 "period apply");
  REQUIRE_OK(NFSFT(set_option)(plan, NFFT_OPTION_ROUTE, NFFT_ROUTE_FPT));
  REQUIRE_OK(NFSFT(set_option)(plan, NFFT_OPTION_MEMORY_LIMIT, 1e11));
  EXPECT_REFUSAL(NFSFT(set_nodes)(plan, 1, (real[]){1, 0}), NFFT_ERROR_MEMORY, "memory limit");
  NFSFT(destroy)(plan);
}
