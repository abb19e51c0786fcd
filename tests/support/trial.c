/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "trial.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

bool expect_status(const char *file, int line, const char *call, nfft_status status,
                   nfft_status wanted)
{
  if (status != wanted)
    report_failure(file, line, "%s gave %d, not %d; last error: %s", call, status, wanted,
                   NFFT(last_error)());
  return status == wanted;
}

double option_of(const plan_type *plan, nfft_option option)
{
  double value = NAN;
  REQUIRE_OK(NFFT(get_option)(plan, option, &value));
  return value;
}

static double last_tolerance;

static void name_case(const plan_type *plan, const struct problem *problem)
{
  const struct shape *shape = &problem->shape;
  char sizes[MAX_DIMENSION * 24] = "";
  for (int t = 0, used = 0; t < problem->d; t++)
    used += snprintf(sizes + used, sizeof sizes - used, "%s%td", t > 0 ? "x" : "", shape->N[t]);
  set_case("N %s, M %td %s, tolerance %g, method %g, sigma %g, width %g, simd %g, threads %g, "
           "sign %d, order %d, period %g, scale %g, window %g, source %g, terms %g",
           sizes, shape->M, layout_name(shape->layout), last_tolerance,
           option_of(plan, NFFT_OPTION_METHOD), option_of(plan, NFFT_OPTION_OVERSAMPLING),
           option_of(plan, NFFT_OPTION_WIDTH), option_of(plan, NFFT_OPTION_SIMD),
           option_of(plan, NFFT_OPTION_THREADS), shape->sign, shape->order, shape->period,
           shape->scale, option_of(plan, NFFT_OPTION_WINDOW),
           option_of(plan, NFFT_OPTION_WINDOW_SOURCE), option_of(plan, NFFT_OPTION_TAYLOR_TERMS));
}

static void set_unless_default(plan_type *plan, nfft_option option, double value, double usual)
{
  if (value != usual)
    REQUIRE_OK(NFFT(set_option)(plan, option, value));
}

void set_options(plan_type *plan, struct settings settings)
{
  set_unless_default(plan, NFFT_OPTION_METHOD, settings.method, 0);
  set_unless_default(plan, NFFT_OPTION_SIMD, settings.simd, 0);
  set_unless_default(plan, NFFT_OPTION_THREADS, settings.threads, 0);
  set_unless_default(plan, NFFT_OPTION_WIDTH, settings.width, 0);
  set_unless_default(plan, NFFT_OPTION_OVERSAMPLING, settings.oversampling, 0);
  set_unless_default(plan, NFFT_OPTION_MEMORY_LIMIT, settings.memory_limit, 0);
  set_unless_default(plan, NFFT_OPTION_WINDOW, settings.window, 0);
  set_unless_default(plan, NFFT_OPTION_WINDOW_SOURCE, settings.source, 0);
  set_unless_default(plan, NFFT_OPTION_TABLE_DENSITY, settings.density, 0);
  set_unless_default(plan, NFFT_OPTION_TAYLOR_TERMS, settings.terms, 0);
}

plan_type *plan_begin(const struct problem *problem, struct settings settings)
{
  plan_type *plan = NULL;
  REQUIRE_OK(NFFT(create)(&plan, problem->d, problem->shape.N, settings.tolerance));
  set_unless_default(plan, NFFT_OPTION_SIGN, problem->shape.sign, -1);
  set_unless_default(plan, NFFT_OPTION_ORDER, problem->shape.order, NFFT_ORDER_CENTERED);
  set_unless_default(plan, NFFT_OPTION_PERIOD, problem->shape.period, 1);
  set_options(plan, settings);
  last_tolerance = settings.tolerance;
  name_case(plan, problem);
  return plan;
}

nfft_status plan_finish(plan_type *plan, const struct problem *problem)
{
  const nfft_status status = NFFT(set_nodes)(plan, problem->shape.M, problem->x);
  name_case(plan, problem);
  REQUIRE(status >= NFFT_OK, "set_nodes gave %d: %s", status, NFFT(last_error)());
  return status;
}

plan_type *plan_make(const struct problem *problem, struct settings settings)
{
  plan_type *plan = plan_begin(problem, settings);
  EXPECT_STATUS(plan_finish(plan, problem), NFFT_OK);
  return plan;
}

nfft_status execute_in(enum direction direction, const plan_type *plan, NFFT_INT howmany,
                       const complex_real *input, complex_real *output)
{
  return direction == FORWARD ? NFFT(execute)(plan, howmany, input, output)
                              : NFFT(execute_adjoint)(plan, howmany, input, output);
}

struct outputs outputs_blank(const struct problem *problem)
{
  struct outputs outputs;
  for (int direction = FORWARD; direction <= ADJOINT; direction++) {
    outputs.length[direction] = output_length(problem, direction);
    outputs.values[direction] = guarded_array(outputs.length[direction], sizeof(complex_real));
  }
  return outputs;
}

struct outputs outputs_of(const plan_type *plan, const struct problem *problem)
{
  struct outputs outputs = outputs_blank(problem);
  for (int direction = FORWARD; direction <= ADJOINT; direction++)
    REQUIRE_OK(
        execute_in(direction, plan, 1, problem->input[direction], outputs.values[direction]));
  return outputs;
}

struct outputs outputs_with(const struct problem *problem, struct settings settings)
{
  plan_type *plan = plan_make(problem, settings);
  struct outputs outputs = outputs_of(plan, problem);
  NFFT(destroy)(plan);
  return outputs;
}

void outputs_free(struct outputs *outputs)
{
  guarded_free(outputs->values[FORWARD]);
  guarded_free(outputs->values[ADJOINT]);
}

/* The arrays here are aligned, unlike guarded ones, which must not change a bit either. */
bool plan_reproduces(const plan_type *plan, const struct problem *problem,
                     const struct outputs *expected)
{
  bool same = true;
  for (int direction = FORWARD; direction <= ADJOINT && same; direction++) {
    const NFFT_INT length = expected->length[direction];
    complex_real *output = calloc(length + 1, sizeof *output);
    same = output && execute_in(direction, plan, 1, problem->input[direction], output) == NFFT_OK &&
           same_bits(output, expected->values[direction], length);
    free(output);
  }
  return same;
}

double check_plan(const plan_type *plan, struct problem *problem, double bound)
{
  const double promised = option_of(plan, NFFT_OPTION_ERROR_BOUND);
  struct outputs outputs = outputs_of(plan, problem);
  double worst = 0;
  for (int direction = FORWARD; direction <= ADJOINT; direction++) {
    const double error = problem_error(problem, direction, outputs.values[direction]);
    EXPECT(error <= bound && error <= promised, "%s error %.3g; allowed %.3g, plan's bound %.3g",
           direction == FORWARD ? "forward" : "adjoint", error, bound, promised);
    worst = fmax(worst, error);
  }
  outputs_free(&outputs);
  return worst;
}

double check_problem(struct problem *problem, struct settings settings)
{
  plan_type *plan = plan_make(problem, settings);
  if (settings.method != NFFT_METHOD_AUTO)
    EXPECT(option_of(plan, NFFT_OPTION_METHOD) == settings.method, "another method was used");
  const double error = check_plan(plan, problem, settings.tolerance);
  NFFT(destroy)(plan);
  return error;
}

double check_shape(struct shape shape, struct settings settings)
{
  struct problem problem = problem_make(shape);
  const double error = check_problem(&problem, settings);
  problem_free(&problem);
  return error;
}

void check_gridding(const struct shape *shapes, size_t count)
{
  for (size_t i = 0; i < count; i++) {
    struct problem problem = problem_make(shapes[i]);
    check_problem(&problem, GRIDDING(1e-3));
    check_problem(&problem, GRIDDING(FINE_TOLERANCE));
    problem_free(&problem);
  }
}

struct effort check_best_effort(struct problem *problem, struct settings settings)
{
  plan_type *plan = plan_begin(problem, settings);
  const nfft_status status = plan_finish(plan, problem);
  const double promised = option_of(plan, NFFT_OPTION_ERROR_BOUND);
  EXPECT_STATUS(status, promised <= settings.tolerance ? NFFT_OK : NFFT_WARNING_ACCURACY);
  const double error = check_plan(plan, problem, promised);
  NFFT(destroy)(plan);
  return (struct effort){status, error};
}
