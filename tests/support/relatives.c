/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "relatives.h"

#include <math.h>
#include <stdlib.h>

#define ON_PLAN(r, verb, ...)                                                                      \
  ((r).family == COSINES       ? NFCT(verb)(__VA_ARGS__)                                           \
   : (r).family == SINES       ? NFST(verb)(__VA_ARGS__)                                           \
   : (r).family == SCATTERED   ? NNFFT(verb)(__VA_ARGS__)                                          \
   : (r).family == FIELD       ? MODULE(mri, inh_##verb)(__VA_ARGS__)                              \
   : (r).family == POLYNOMIALS ? FPT(verb)(__VA_ARGS__)                                            \
   : (r).family == ROTATIONS   ? NFSOFT(verb)(__VA_ARGS__)                                         \
   : (r).family >= SPHERE      ? NFSFT(verb)(__VA_ARGS__)                                          \
   : (r).family == CROSS       ? NSFFT(verb)(__VA_ARGS__)                                          \
                               : NFFT(verb)(__VA_ARGS__))

nfft_status relative_create(struct relative *r, const struct task *task, double tolerance)
{
  const NFFT_INT *N = task->outline.shape.N;
  void *plan = &r->plan;
  switch (r->family = task->outline.family) {
  case COSINES:
    return NFCT(create)(plan, task->d, N, tolerance);
  case SINES:
    return NFST(create)(plan, task->d, N, tolerance);
  case SCATTERED:
    return NNFFT(create)(plan, task->d, tolerance);
  case CROSS:
    return NSFFT(create)(plan, task->d, task->outline.J, tolerance);
  case FIELD:
    return MODULE(mri, inh_create)(plan, task->d, N, tolerance);
  case POLYNOMIALS:
    return FPT(create)(plan, task->outline.J, tolerance);
  case SPHERE:
  case REAL_SPHERE:
    return NFSFT(create)(plan, task->outline.J, tolerance);
  case ROTATIONS:
    return NFSOFT(create)(plan, task->outline.J, tolerance);
  default:
    return NFFT(create)(plan, task->d, N, tolerance);
  }
}

nfft_status relative_set_option(struct relative r, nfft_option option, double value)
{
  return ON_PLAN(r, set_option, r.plan, option, value);
}

double relative_option(struct relative r, nfft_option option)
{
  double value = NAN;
  REQUIRE_OK(ON_PLAN(r, get_option, r.plan, option, &value));
  return value;
}

static nfft_status set_double_nodes(struct relative r, const struct task *task)
{
  const NFFT_INT M = task->length[ADJOINT];
  const double *x = task->double_x;
  switch (r.family) {
  case COSINES:
    return NFCT(set_nodes_double)(r.plan, M, x);
  case SINES:
    return NFST(set_nodes_double)(r.plan, M, x);
  case SCATTERED:
    return NNFFT(set_nodes_double)(r.plan, task->length[FORWARD], task->double_v, M, x);
  case CROSS:
    return NSFFT(set_nodes_double)(r.plan, M, x);
  case FIELD:
    return MODULE(mri, inh_set_nodes_double)(r.plan, M, x, task->time, task->field);
  case SPHERE:
  case REAL_SPHERE:
    return NFSFT(set_nodes_double)(r.plan, M, x);
  case ROTATIONS:
    return NFSOFT(set_nodes_double)(r.plan, M, x);
  default:
    return NFFT(set_nodes_double)(r.plan, M, x);
  }
}

nfft_status relative_set_nodes(struct relative r, const struct task *task)
{
  const NFFT_INT M = task->length[ADJOINT];
  if (task->double_x)
    return set_double_nodes(r, task);
  switch (r.family) {
  case COSINES:
    return NFCT(set_nodes)(r.plan, M, task->x);
  case SINES:
    return NFST(set_nodes)(r.plan, M, task->x);
  case SCATTERED:
    return NNFFT(set_nodes)(r.plan, task->length[FORWARD], task->v, M, task->x);
  case CROSS:
    return NSFFT(set_nodes)(r.plan, M, task->x);
  case FIELD:
    return MODULE(mri, inh_set_nodes)(r.plan, M, task->x, task->time, task->field);
  case POLYNOMIALS:
    return FPT(set_recurrence)(r.plan, task->x, task->x + M - 1, task->x + 2 * (M - 1));
  case SPHERE:
  case REAL_SPHERE:
    return NFSFT(set_nodes)(r.plan, M, task->x);
  case ROTATIONS:
    return NFSOFT(set_nodes)(r.plan, M, task->x);
  default:
    return NFFT(set_nodes)(r.plan, M, task->x);
  }
}

nfft_status relative_node_order(struct relative r, NFFT_INT *order)
{
  return r.family == COSINES     ? NFCT(get_node_order)(r.plan, order)
         : r.family == SINES     ? NFST(get_node_order)(r.plan, order)
         : r.family == SCATTERED ? NNFFT(get_node_order)(r.plan, order)
         : r.family == ROTATIONS ? NFSOFT(get_node_order)(r.plan, order)
         : r.family >= SPHERE    ? NFSFT(get_node_order)(r.plan, order)
                                 : NFFT(get_node_order)(r.plan, order);
}

nfft_status relative_execute(struct relative r, enum direction direction, NFFT_INT howmany,
                             const void *input, void *output)
{
  if (r.family == REAL_VALUES)
    return direction == FORWARD ? NFFT(execute_real)(r.plan, howmany, input, output)
                                : NFFT(execute_adjoint_real)(r.plan, howmany, input, output);
  if (r.family == REAL_SPHERE)
    return direction == FORWARD ? NFSFT(execute_real)(r.plan, howmany, input, output)
                                : NFSFT(execute_adjoint_real)(r.plan, howmany, input, output);
  return direction == FORWARD ? ON_PLAN(r, execute, r.plan, howmany, input, output)
                              : ON_PLAN(r, execute_adjoint, r.plan, howmany, input, output);
}

SOLVER(map) relative_map(struct relative r)
{
  return r.family == REAL_VALUES ? NFFT(as_real_map)(r.plan) : ON_PLAN(r, as_map, r.plan);
}

void relative_destroy(struct relative r)
{
  ON_PLAN(r, destroy, r.plan);
}

static void name_case(struct relative r, const struct task *task, double tolerance)
{
  const struct outline *o = &task->outline;
  set_case(
      "family %d, d %d, N %td %td %td, J %d, L %td %s, M %td %s, period %g, sign %d, order %d, "
      "tolerance %g, method %g, sigma %g, width %g, simd %g, source %g",
      o->family, task->d, o->shape.N[0], o->shape.N[1], o->shape.N[2], o->J, o->L,
      layout_name(o->v_layout), o->shape.M, layout_name(o->shape.layout), o->shape.period,
      o->shape.sign, o->shape.order, tolerance, relative_option(r, NFFT_OPTION_METHOD),
      relative_option(r, NFFT_OPTION_OVERSAMPLING), relative_option(r, NFFT_OPTION_WIDTH),
      relative_option(r, NFFT_OPTION_SIMD), relative_option(r, NFFT_OPTION_WINDOW_SOURCE));
}

struct relative relative_begin(const struct task *task, struct settings settings)
{
  const struct shape *shape = &task->outline.shape;
  const bool periodic = task->outline.family != SCATTERED && shape->period != 1;
  const double values[] = {[NFFT_OPTION_THREADS] = settings.threads,
                           [NFFT_OPTION_SIGN] = shape->sign > 0,
                           [NFFT_OPTION_ORDER] = shape->order,
                           [NFFT_OPTION_PERIOD] = periodic ? shape->period : 0,
                           [NFFT_OPTION_WINDOW] = settings.window,
                           [NFFT_OPTION_WINDOW_SOURCE] = settings.source,
                           [NFFT_OPTION_OVERSAMPLING] = settings.oversampling,
                           [NFFT_OPTION_WIDTH] = settings.width,
                           [NFFT_OPTION_METHOD] = settings.method,
                           [NFFT_OPTION_MEMORY_LIMIT] = settings.memory_limit,
                           [NFFT_OPTION_SIMD] = settings.simd,
                           [NFFT_OPTION_ROUTE] = settings.route,
                           [NFFT_OPTION_TABLE_DENSITY] = settings.density,
                           [NFFT_OPTION_TAYLOR_TERMS] = settings.terms,
                           [NFFT_OPTION_GRADIENT] = task->outline.slope != 0};
  struct relative r;
  REQUIRE_OK(relative_create(&r, task, settings.tolerance));
  for (size_t option = 0; option < COUNT(values); option++)
    if (values[option] != 0)
      REQUIRE_OK(relative_set_option(r, (nfft_option)option, values[option]));
  name_case(r, task, settings.tolerance);
  return r;
}

static nfft_status finish(struct relative r, const struct task *task, double tolerance)
{
  const nfft_status status = relative_set_nodes(r, task);
  name_case(r, task, tolerance);
  REQUIRE(status >= NFFT_OK, "set_nodes gave %d: %s", status, NFFT(last_error)());
  return status;
}

struct relative relative_make(const struct task *task, struct settings settings)
{
  const struct relative r = relative_begin(task, settings);
  EXPECT_STATUS(finish(r, task, settings.tolerance), NFFT_OK);
  return r;
}

static complex_real *derivatives(struct relative r, const struct task *task, NFFT_INT howmany,
                                 const complex_real *f_hat)
{
  const NFFT_INT count = howmany * task->length[ADJOINT];
  complex_real *f = guarded_array(count, sizeof *f), *output = allocate(count, sizeof *output);
  complex_real *gradient = guarded_array(count * task->d, sizeof *gradient);
  REQUIRE_OK(r.family == SPHERE ? NFSFT(execute_gradient)(r.plan, howmany, f_hat, f, gradient)
                                : NFFT(execute_gradient)(r.plan, howmany, f_hat, f, gradient));
  for (NFFT_INT j = 0; j < count; j++)
    output[j] = gradient[task->d * j + task->outline.slope - 1];
  guarded_free(f);
  guarded_free(gradient);
  return output;
}

complex_real *relative_output(struct relative r, const struct task *task, enum direction direction,
                              NFFT_INT howmany, const complex_real *input)
{
  if (task->outline.slope && direction == FORWARD)
    return derivatives(r, task, howmany, input);
  const NFFT_INT inputs = howmany * task->length[direction];
  const NFFT_INT outputs = howmany * task->length[!direction];
  const int in_parts = 2 - input_is_real(task, direction);
  const int out_parts = 2 - input_is_real(task, !direction);
  real *in = guarded_array(inputs * in_parts, sizeof *in);
  real *out = guarded_array(outputs * out_parts, sizeof *out);
  for (NFFT_INT i = 0; i < inputs * in_parts; i++)
    in[i] = ((const real *)input)[2 * i / in_parts];
  guarded_seal(in);
  REQUIRE_OK(relative_execute(r, direction, howmany, in, out));
  real *output = allocate(2 * outputs, sizeof *output);
  for (NFFT_INT i = 0; i < outputs * out_parts; i++)
    output[2 * i / out_parts] = out[i];
  guarded_free(in);
  guarded_free(out);
  return (complex_real *)output;
}

void check_relative(struct relative r, struct task *task, double bound)
{
  const double promised = relative_option(r, NFFT_OPTION_ERROR_BOUND);
  wide_complex product[DIRECTION_COUNT];
  for (int direction = FORWARD; direction <= ADJOINT; direction++) {
    complex_real *output = relative_output(r, task, direction, 1, task->input[direction]);
    const double error = task_error(task, direction, output);
    EXPECT(error <= bound && error <= promised, "%s error %.3g; allowed %.3g, plan's bound %.3g",
           direction == FORWARD ? "forward" : "adjoint", error, bound, promised);
    product[direction] = inner_product(output, task->input[!direction], task->length[!direction]);
    free(output);
  }
  /* <A a, b> is the conjugate of <A' b, a>, but for rounding; with real values, in its real part.
   * The approximation's own error cancels, so a coarse plan meets a far finer bound. */
  const bool real_part = task->outline.family == REAL_VALUES;
  const wide_complex gap = {product[FORWARD].re - product[ADJOINT].re,
                            real_part ? 0 : product[FORWARD].im + product[ADJOINT].im};
  const long double scale = l2_norm(task->input[FORWARD], task->length[FORWARD]) *
                            l2_norm(task->input[ADJOINT], task->length[ADJOINT]);
  EXPECT_AT_MOST(sqrtl(wide_abs_squared(gap)),
                 scale * 4 * fmin(fmax(promised, EPSILON), BY_PRECISION(1e-3, 1e-9, 1e-12)));
}

void check_task(struct task *task, struct settings settings)
{
  const struct relative r = relative_make(task, settings);
  if (settings.method != NFFT_METHOD_AUTO && task->length[FORWARD] && task->length[ADJOINT])
    EXPECT(relative_option(r, NFFT_OPTION_METHOD) == settings.method, "another method was used");
  check_relative(r, task, settings.tolerance);
  relative_destroy(r);
}

void check_outline(struct outline outline, struct settings settings)
{
  struct task task = task_make(outline);
  check_task(&task, settings);
  task_free(&task);
}

void check_outlines(const struct outline *outlines, size_t count)
{
  for (size_t i = 0; i < count; i++) {
    struct task task = task_make(outlines[i]);
    check_task(&task, GRIDDING(1e-3));
    check_task(&task, GRIDDING(FINE_TOLERANCE));
    if (task.length[FORWARD] * task.length[ADJOINT] <= BY_PRECISION(10000000, 10000000, 300000))
      check_task(&task, DIRECT(tolerance_limit(task.d)));
    task_free(&task);
  }
}

void check_outline_at_best(struct outline outline, struct settings settings)
{
  struct task task = task_make(outline);
  const struct relative r = relative_begin(&task, settings);
  const nfft_status status = finish(r, &task, settings.tolerance);
  const double promised = relative_option(r, NFFT_OPTION_ERROR_BOUND);
  EXPECT_STATUS(status, promised <= settings.tolerance ? NFFT_OK : NFFT_WARNING_ACCURACY);
  check_relative(r, &task, promised);
  relative_destroy(r);
  task_free(&task);
}
