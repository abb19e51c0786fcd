/* Operators and solvers as handles.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "solver/inverse.h"
#include "support/allocator.h"
#include "support/random.h"
#include "support/refusal.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define REFUSES(call, words) EXPECT_REFUSAL(call, NFFT_ERROR_ARGUMENT, words)

typedef SOLVER(operator) linear_operator;
typedef SOLVER(plan) solver_type;
typedef SOLVER(options) options;

static const struct outline tall = {REAL_VALUES, {{12}, .M = 30}};

static nfft_status as_operator(linear_operator **A, const struct inverse *p)
{
  void *plan = p->plan.plan;
  const enum family family = p->plan.family;
  return family == COSINES     ? NFCT(as_operator)(A, plan)
         : family == SINES     ? NFST(as_operator)(A, plan)
         : family == SCATTERED ? NNFFT(as_operator)(A, plan)
         : family == CROSS     ? NSFFT(as_operator)(A, plan)
         : family == SPHERE    ? NFSFT(as_operator)(A, plan)
         : family == ROTATIONS ? NFSOFT(as_operator)(A, plan)
         : p->map.real_values  ? NFFT(as_real_operator)(A, plan)
                               : NFFT(as_operator)(A, plan);
}

/* Destroys the operator, which the solver must not need. */
static solver_type *solver_from(linear_operator *A)
{
  solver_type *solver = NULL;
  REQUIRE_OK(SOLVER(create)(&solver, A));
  SOLVER(operator_destroy)(A);
  return solver;
}

static solver_type *solver_of(const struct inverse *p)
{
  linear_operator *A = NULL;
  REQUIRE_OK(as_operator(&A, p));
  return solver_from(A);
}

static nfft_status execute(solver_type *solver, bool real_values, bool real_coefficients,
                           const void *y, void *f_hat)
{
  return real_values && real_coefficients ? SOLVER(execute_real)(solver, 1, y, f_hat)
         : real_values                    ? SOLVER(execute_real_values)(solver, 1, y, f_hat)
         : real_coefficients              ? SOLVER(execute_real_coefficients)(solver, 1, y, f_hat)
                                          : SOLVER(execute)(solver, 1, y, f_hat);
}

static nfft_status solve(solver_type *solver, const struct inverse *p)
{
  return execute(solver, p->map.real_values, p->map.real_coefficients, p->y, p->f_hat);
}

static double result_of(const solver_type *solver, NFFT_INT vector, solver_result result)
{
  double value = NAN;
  EXPECT_STATUS(SOLVER(get_result)(solver, vector, result, &value), NFFT_OK);
  return value;
}

static void configure(solver_type *solver, options o)
{
  const double values[] = {o.method,           o.regularisation, o.tolerance, (double)o.max_steps,
                           (double)o.sparsity, o.has_start};
  for (size_t i = 0, first = (size_t)random_below(COUNT(values)); i < COUNT(values); i++) {
    const solver_option option = (solver_option)((first + i) % COUNT(values));
    double value = NAN;
    REQUIRE_OK(SOLVER(set_option)(solver, option, values[option]));
    REQUIRE_OK(SOLVER(get_option)(solver, option, &value));
    EXPECT(value == values[option], "option %d reads back %g", option, value);
  }
  REQUIRE_OK(SOLVER(set_weights)(solver, o.weights));
  REQUIRE_OK(SOLVER(set_damping)(solver, o.damping));
}

static real *copy_of(const real *array, NFFT_INT count)
{
  return memcpy(allocate(count, sizeof *array), array, count * sizeof *array);
}

static bool are_equal(const real *a, const real *b, NFFT_INT count)
{
  while (count > 0 && a[count - 1] == b[count - 1])
    count--;
  return count == 0;
}

TEST(every_plan_gives_the_dense_solution_and_refuses_other_elements)
{
  const struct outline outlines[] = {tall,
                                     tall,
                                     {COSINES, {{12}, .M = 30}},
                                     {SINES, {{12}, .M = 30}},
                                     {SCATTERED, {{12}, .M = 30}, .L = 12},
                                     {CROSS, {{1, 1}, .M = 36}, .J = 0},
                                     {SPHERE, {{1, 1}, .M = 40}, .J = 2},
                                     {ROTATIONS, {{1, 1, 1}, .M = 40}, .J = 1}};
  for (size_t i = 0; i < COUNT(outlines); i++) {
    struct inverse p = inverse_make(outlines[i], i == 0);
    solver_type *solver = solver_of(&p);
    const options asked = {SOLVER_AUTO, p.w, p.w_hat, 1.5};
    wide *solution = dense_solution(&p, asked);
    real *before = copy_of(p.f_hat, p.columns);
    configure(solver, asked);
    p.w[0] = p.w_hat[0] = NAN; /* the solver has copies */
    for (int values = 0; values < 2; values++)
      for (int coefficients = 0; coefficients < 2; coefficients++)
        if (values != p.map.real_values || coefficients != p.map.real_coefficients)
          REFUSES(execute(solver, values, coefficients, p.y, p.f_hat), "y real|complex operator");
    EXPECT(are_equal(before, p.f_hat, p.columns), "a refusal has changed f_hat");
    REQUIRE_OK(solve(solver, &p));
    EXPECT_AT_MOST(distance_from(&p, solution), SOLVED);
    free(before), SOLVER(destroy)(solver), inverse_free(&p);
  }
}

static void expect_as_in_one_call(solver_type *solver, SOLVER(map) map, options asked,
                                  const real *y, real *f_hat)
{
  const NFFT_INT count = map.N_total * (2 - map.real_coefficients);
  real *other = copy_of(f_hat, count);
  solver_report report;
  const nfft_status status = SOLVER(solve)(map, &asked, 1, y, other, &report);
  configure(solver, asked);
  REQUIRE(status >= 0, "%s", NFFT(last_error)());
  EXPECT_STATUS(execute(solver, map.real_values, map.real_coefficients, y, f_hat), status);
  EXPECT(are_equal(other, f_hat, count), "the bits differ");
  EXPECT(result_of(solver, 0, SOLVER_RESULT_METHOD) == report.method &&
             result_of(solver, 0, SOLVER_RESULT_STOP) == report.stop &&
             result_of(solver, 0, SOLVER_RESULT_STEPS) == report.steps &&
             result_of(solver, 0, SOLVER_RESULT_RESIDUAL) == report.residual,
         "the results differ");
  free(other);
}

TEST(one_solver_through_random_settings_has_the_bits_of_one_call)
{
  struct inverse p = inverse_make(tall, true);
  solver_type *solver = solver_of(&p);
  for (int round = 0; round < 40; round++) {
    options asked = {(solver_method)random_below(SOLVER_THRESHOLDING + 1),
                     random_one_in(2) ? p.w : NULL, .tolerance = random_one_in(2) ? 1e-3 : 0,
                     .max_steps = random_below(20)};
    if (asked.method >= SOLVER_PURSUIT)
      asked.sparsity = 1 + random_below(12);
    else
      asked.damping = random_one_in(2) ? p.w_hat : NULL, asked.has_start = random_one_in(2),
      asked.regularisation = asked.method != SOLVER_CGNE && random_one_in(2);
    set_case("round %d, method %d", round, asked.method);
    expect_as_in_one_call(solver, p.map, asked, p.y, p.f_hat);
  }
  SOLVER(destroy)(solver), inverse_free(&p);
}

TEST(the_other_operators_are_those_of_their_maps)
{
  struct inverse p = inverse_make((struct outline){SPHERE, {{1, 1}, .M = 40}, .J = 2}, false);
  const real twos[] = {2, 2, 2, 2, 2}, zeros[5] = {0}, minus_ones[] = {-1, -1, -1, -1, -1};
  FPT(plan) *polynomials = NULL;
  MODULE(mri, inh_plan) *field = NULL;
  REQUIRE_OK(FPT(create)(&polynomials, 4, 1e-4));
  REQUIRE_OK(FPT(set_recurrence)(polynomials, twos, zeros, minus_ones));
  REQUIRE_OK(MODULE(mri, inh_create)(&field, 1, (NFFT_INT[]){6}, 1e-4));
  REQUIRE_OK(MODULE(mri, inh_set_nodes)(field, 20, p.y, p.w, p.w_hat));
  const SOLVER(map) maps[] = {NFSFT(as_real_map)(p.plan.plan), FPT(as_map)(polynomials),
                              MODULE(mri, inh_as_map)(field), p.map};
  linear_operator *A[COUNT(maps)];
  REQUIRE_OK(NFSFT(as_real_operator)(A, p.plan.plan));
  REQUIRE_OK(FPT(as_operator)(A + 1, polynomials));
  REQUIRE_OK(MODULE(mri, inh_as_operator)(A + 2, field));
  REQUIRE_OK(SOLVER(map_as_operator)(A + 3, &p.map));
  for (size_t i = 0; i < COUNT(maps); i++) {
    const double wanted[] = {maps[i].tolerance,         maps[i].threads,
                             (double)maps[i].N_total,   (double)maps[i].M_total,
                             maps[i].real_coefficients, maps[i].real_values};
    set_case("operator %zu", i);
    for (solver_operator_option option = 0; option < COUNT(wanted); option++) {
      double value = NAN;
      REQUIRE_OK(SOLVER(operator_get_option)(A[i], option, &value));
      EXPECT(value == wanted[option], "option %d is %g", option, value);
    }
    solver_type *solver = solver_from(A[i]);
    expect_as_in_one_call(solver, maps[i], (options){0}, p.y, p.f_hat);
    SOLVER(destroy)(solver);
  }
  FPT(destroy)(polynomials), MODULE(mri, inh_destroy)(field), inverse_free(&p);
}

/* A real matrix between the reals of two arrays. */
struct matrix {
  const struct inverse *p;
  nfft_status status;
};

static nfft_status multiply(const struct matrix *m, bool adjoint, const real *in, real *out)
{
  const struct inverse *p = m->p;
  for (NFFT_INT i = 0; i < (adjoint ? p->columns : p->rows); i++) {
    wide sum = 0;
    for (NFFT_INT l = 0; l < (adjoint ? p->rows : p->columns); l++)
      sum += p->A[adjoint ? l * p->columns + i : i * p->columns + l] * in[l];
    out[i] = (real)sum;
  }
  if (m->status)
    NFFT(set_last_error)("the matrix objects");
  return m->status;
}

#define PRODUCT(name, adjoint, in_type, out_type)                                                  \
  static nfft_status name(void *m, const in_type *in, out_type *out)                               \
  {                                                                                                \
    return multiply(m, adjoint, (const real *)in, (real *)out);                                    \
  }
PRODUCT(forward_cc, false, complex_real, complex_real)
PRODUCT(adjoint_cc, true, complex_real, complex_real)
PRODUCT(forward_rr, false, real, real)
PRODUCT(adjoint_rr, true, real, real)
PRODUCT(forward_cr, false, complex_real, real)
PRODUCT(adjoint_rc, true, real, complex_real)
PRODUCT(forward_rc, false, real, complex_real)
PRODUCT(adjoint_cr, true, complex_real, real)

TEST(own_functions_solve_and_their_statuses_are_passed_on)
{
  struct inverse p = inverse_make(tall, true);
  struct matrix m = {&p, NFFT_OK};
  linear_operator *A[4];
  REQUIRE_OK(SOLVER(operator_create)(A, 12, 30, forward_cc, adjoint_cc, &m));
  REQUIRE_OK(SOLVER(operator_create_real_coefficients)(A + 1, 24, 30, forward_rc, adjoint_cr, &m));
  REQUIRE_OK(SOLVER(operator_create_real_values)(A + 2, 12, 60, forward_cr, adjoint_rc, &m));
  REQUIRE_OK(SOLVER(operator_create_real)(A + 3, 24, 60, forward_rr, adjoint_rr, &m));
  for (int i = 0; i < 4; i++) {
    set_case("operator %d", i);
    REQUIRE_OK(SOLVER(operator_set_option)(A[i], SOLVER_OPERATOR_TOLERANCE, FINE_TOLERANCE));
    REQUIRE_OK(SOLVER(operator_set_option)(A[i], SOLVER_OPERATOR_THREADS, 1));
    solver_type *solver = solver_from(A[i]);
    m.status = NFFT_WARNING_ACCURACY;
    EXPECT_REFUSAL(execute(solver, i / 2, i % 2, p.y, p.f_hat), m.status, "matrix objects");
    m.status = NFFT_OK, memset(p.f_hat, 0, p.columns * sizeof *p.f_hat);
    REQUIRE_OK(execute(solver, i / 2, i % 2, p.y, p.f_hat));
    const double steps = result_of(solver, 0, SOLVER_RESULT_STEPS);
    m.status = NFFT_ERROR_SIZE;
    EXPECT_REFUSAL(execute(solver, i / 2, i % 2, p.y, p.f_hat), m.status, "matrix objects");
    EXPECT(steps > 0 && result_of(solver, 0, SOLVER_RESULT_STEPS) == steps, "the results are lost");
    EXPECT_AT_MOST(distance_from(&p, dense_solution(&p, (options){0})), SOLVED);
    SOLVER(destroy)(solver);
  }
  inverse_free(&p);
}

static int cancel_the_second(void *context, const solver_type *solver, NFFT_INT vector)
{
  double value = 0;
  EXPECT_REFUSAL(SOLVER(set_weights)(context, NULL), NFFT_ERROR_STATE, "running");
  EXPECT_REFUSAL(SOLVER(execute)(context, 0, NULL, NULL), NFFT_ERROR_STATE, "running");
  REFUSES(SOLVER(get_result)(solver, vector + 1, SOLVER_RESULT_STEPS, &value), "vector running");
  return vector == 1 && result_of(solver, vector, SOLVER_RESULT_STEPS) == 2;
}

TEST(progress_reads_the_results_and_can_cancel_a_batch)
{
  struct inverse p = inverse_make(tall, true);
  solver_type *solver = solver_of(&p);
  complex_real y[3 * 30], f_hat[3 * 12];
  random_fill(y, COUNT(y), 1);
  REQUIRE_OK(SOLVER(set_progress)(solver, cancel_the_second, solver));
  EXPECT_REFUSAL(SOLVER(execute)(solver, 3, y, f_hat), NFFT_WARNING_CONVERGENCE, "1 cancelled");
  for (int i = 0; i < 3; i++)
    EXPECT(result_of(solver, i, SOLVER_RESULT_STOP) == (i ? SOLVER_CANCELLED : SOLVER_MINIMUM),
           "the stop of vector %d", i);
  EXPECT(result_of(solver, 1, SOLVER_RESULT_STEPS) == 2, "the steps");
  REQUIRE_OK(SOLVER(set_progress)(solver, NULL, NULL));
  REQUIRE_OK(SOLVER(execute)(solver, 3, y, f_hat));
  SOLVER(destroy)(solver), inverse_free(&p);
}

TEST(a_solver_follows_new_nodes_and_refuses_new_sizes)
{
  struct inverse p = inverse_make(tall, true), q = inverse_make(tall, true);
  solver_type *solver = solver_of(&p);
  REQUIRE_OK(NFFT(set_nodes)(p.plan.plan, 30, q.task.x));
  REQUIRE_OK(solve(solver, &q));
  EXPECT_AT_MOST(distance_from(&q, dense_solution(&q, (options){0})), SOLVED);
  REQUIRE_OK(NFFT(set_nodes)(p.plan.plan, 20, q.task.x));
  p.y[2 * 20] = p.w[20] = NAN; /* beyond the arrays that the caller now has */
  EXPECT_REFUSAL(solve(solver, &p), NFFT_ERROR_STATE, "sizes changed");
  EXPECT_REFUSAL(SOLVER(set_weights)(solver, p.w), NFFT_ERROR_STATE, "sizes changed");
  SOLVER(destroy)(solver), inverse_free(&p), inverse_free(&q);
}

TEST(bad_operators_are_refused)
{
  plan_type *plan = NULL;
  double value = 0;
  linear_operator *A = (linear_operator *)&value;
  REQUIRE_OK(NFFT(create)(&plan, 1, (NFFT_INT[]){4}, 1e-3));
  REFUSES(NFFT(as_operator)(&A, plan), "plan needs nodes");
  EXPECT(!A, "A is not NULL");
  REFUSES(NFCT(as_operator)(&A, NULL), "plan NULL");
  REFUSES(SOLVER(map_as_operator)(&A, NULL), "map NULL");
  REFUSES(SOLVER(map_as_operator)(&A, &(SOLVER(map)){3, 3}), "apply");
  REFUSES(SOLVER(operator_create)(NULL, 1, 1, forward_cc, adjoint_cc, NULL), "A NULL");
  REFUSES(SOLVER(operator_create)(&A, 1, 1, forward_cc, NULL, NULL), "adjoint NULL");
  REFUSES(SOLVER(operator_create)(&A, 1, 0, forward_cc, adjoint_cc, NULL), "M_total 0");
  EXPECT_REFUSAL(SOLVER(operator_create)(&A, PTRDIFF_MAX, 1, forward_cc, adjoint_cc, NULL),
                 NFFT_ERROR_SIZE, "N_total limit");
  REFUSES(SOLVER(operator_set_option)(NULL, SOLVER_OPERATOR_THREADS, 1), "A NULL");
  REFUSES(SOLVER(operator_get_option)(NULL, SOLVER_OPERATOR_THREADS, &value), "A NULL");
  REQUIRE_OK(SOLVER(operator_create)(&A, 1, 1, forward_cc, adjoint_cc, NULL));
  REFUSES(SOLVER(operator_set_option)(A, SOLVER_OPERATOR_M_TOTAL, 2), "M_TOTAL read only");
  REFUSES(SOLVER(operator_set_option)(A, SOLVER_OPERATOR_THREADS, 1025), "threads 1024");
  REFUSES(SOLVER(operator_set_option)(A, SOLVER_OPERATOR_TOLERANCE, NAN), "tolerance");
  REQUIRE_OK(SOLVER(operator_get_option)(A, SOLVER_OPERATOR_TOLERANCE, &value));
  EXPECT(value == 0, "the tolerance has become %g", value);
  REFUSES(SOLVER(create)(NULL, A), "solver NULL");
  solver_type *solver = (solver_type *)&value;
  REFUSES(SOLVER(create)(&solver, NULL), "A NULL");
  EXPECT(!solver, "solver is not NULL");
  SOLVER(operator_destroy)(A), SOLVER(operator_destroy)(NULL), SOLVER(destroy)(NULL);
  NFFT(destroy)(plan);
}

TEST(bad_settings_are_refused_and_change_nothing)
{
  struct inverse p = inverse_make(tall, true);
  solver_type *solver = solver_of(&p);
  const options asked = {SOLVER_CGNR, p.w, p.w_hat, 1.5};
  double value = 0;
  configure(solver, asked);
  const struct {
    solver_option option;
    double value;
    const char *words;
  } cases[] = {{(solver_option)6, 0, "option 6"},
               {(solver_option)-1, 0, "option"},
               {SOLVER_OPTION_METHOD, 8, "method 8"},
               {SOLVER_OPTION_METHOD, 1e10, "METHOD large"},
               {SOLVER_OPTION_REGULARISATION, INFINITY, "regularisation finite"},
               {SOLVER_OPTION_TOLERANCE, 1, "tolerance"},
               {SOLVER_OPTION_MAX_STEPS, 2.5, "STEPS whole"},
               {SOLVER_OPTION_MAX_STEPS, NAN, "STEPS whole"},
               {SOLVER_OPTION_MAX_STEPS, INFINITY, "STEPS large"},
               {SOLVER_OPTION_SPARSITY, -1, "SPARSITY negative"},
               {SOLVER_OPTION_HAS_START, 2, "START 0 1"}};
  for (size_t i = 0; i < COUNT(cases); i++)
    REFUSES(SOLVER(set_option)(solver, cases[i].option, cases[i].value), cases[i].words);
  REFUSES(SOLVER(set_weights)(solver, (real[30]){0}), "weights 0");
  REFUSES(SOLVER(set_weights)(solver, (real[30]){[29] = INFINITY}), "weights 29 infinite");
  REFUSES(SOLVER(set_damping)(solver, (real[12]){[11] = -1}), "damping 11 negative");
  REFUSES(SOLVER(get_option)(solver, SOLVER_OPTION_METHOD, NULL), "value NULL");
  REFUSES(SOLVER(execute)(solver, -1, NULL, NULL), "howmany");
  REFUSES(SOLVER(execute)(solver, 1, NULL, (complex_real *)p.f_hat), "y NULL");
  EXPECT_REFUSAL(SOLVER(get_result)(solver, 0, SOLVER_RESULT_STEPS, &value), NFFT_ERROR_STATE,
                 "before solve");
  REQUIRE_OK(solve(solver, &p));
  EXPECT_AT_MOST(distance_from(&p, dense_solution(&p, asked)), SOLVED);
  REFUSES(SOLVER(get_result)(solver, 1, SOLVER_RESULT_STEPS, &value), "vector 1");
  REFUSES(SOLVER(get_result)(solver, -1, SOLVER_RESULT_STEPS, &value), "vector");
  REFUSES(SOLVER(get_result)(solver, 0, (solver_result)4, &value), "result 4");
  REQUIRE_OK(SOLVER(set_option)(solver, SOLVER_OPTION_METHOD, SOLVER_CGNE));
  REFUSES(solve(solver, &p), "CGNE regularisation");
  REQUIRE_OK(SOLVER(set_option)(solver, SOLVER_OPTION_REGULARISATION, 0));
  REQUIRE_OK(SOLVER(execute)(solver, 0, NULL, NULL));

  REFUSES(SOLVER(set_option)(NULL, SOLVER_OPTION_METHOD, 0), "solver NULL");
  REFUSES(SOLVER(get_option)(NULL, SOLVER_OPTION_METHOD, &value), "solver NULL");
  REFUSES(SOLVER(set_damping)(NULL, NULL), "solver NULL");
  REFUSES(SOLVER(set_progress)(NULL, NULL, NULL), "solver NULL");
  REFUSES(solve(NULL, &p), "solver NULL");
  REFUSES(SOLVER(get_result)(NULL, 0, SOLVER_RESULT_STEPS, &value), "solver NULL");
  SOLVER(destroy)(solver), inverse_free(&p);
}

/* Repeats a call once, if it has met the one refusal of memory. */
#define INSIST(call)                                                                               \
  if ((call) != NFFT_OK)                                                                           \
  EXPECT_MESSAGE("memory"), REQUIRE_OK(call)

TEST(any_one_lack_of_memory_can_be_made_up_for)
{
  struct inverse p = inverse_make(tall, true);
  for (long granted = 0, refused = 1; refused; granted++) {
    linear_operator *A = NULL;
    solver_type *solver = NULL;
    allocator_watch();
    allocator_refuse_one(granted);
    INSIST(as_operator(&A, &p));
    INSIST(SOLVER(create)(&solver, A));
    for (int round = 0; round < 2; round++) {
      INSIST(SOLVER(set_weights)(solver, p.w));
      INSIST(SOLVER(set_damping)(solver, p.w_hat));
      INSIST(solve(solver, &p));
    }
    SOLVER(destroy)(solver), SOLVER(operator_destroy)(A);
    EXPECT(allocator_counts().live_bytes == 0, "refusal %ld leaks", granted);
    refused = allocator_counts().refused;
    allocator_release();
    EXPECT(refused || granted > 8, "only %ld requests", granted);
    EXPECT_AT_MOST(distance_from(&p, dense_solution(&p, (options){0, p.w, p.w_hat})), SOLVED);
  }
  inverse_free(&p);
}
