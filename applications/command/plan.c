/* The library's plan, made from the options that subcommands share.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "plan.h"

#include "report.h"

#include <math.h>

struct option period_option = {.name = "--period",
                               .argument = "L",
                               .help = "the nodes' period: x stands for x / L (default 1)"};
struct option sign_option = {.name = "--sign",
                             .argument = "-1|+1",
                             .help = "the sign in trafo's exponent (default -1);\n"
                                     "adjoint has the opposite one"};
struct option order_option = {.name = "--order",
                              .argument = "centered|fft",
                              .help = "k runs from -floor(N/2) upward (default), or as\n"
                                      "in an FFT: 0, 1, ..., -2, -1"};

struct option transform_option = {.name = "--transform",
                                  .argument = "nfft|real|nfct|nfst|nnfft|nsfft",
                                  .help = "real: f is real, the real part of the sums\n"
                                          "nfct: products of cos(2 pi k x), k from 0; real\n"
                                          "nfst: products of sin(2 pi k x), k from 1; real\n"
                                          "nnfft: any k, from --frequencies\n"
                                          "nsfft: k on the hyperbolic cross of --level"};
struct option level_option = {
    .name = "--level", .argument = "J", .help = "nsfft: the cross has |k| up to 2^(J+1)"};

/* Calls the function of that name for the plan's transform. */
#define ON_PLAN(plan, verb, ...)                                                                   \
  ((plan)->settings.transform == TRANSFORM_NFCT    ? nfct_##verb(__VA_ARGS__)                      \
   : (plan)->settings.transform == TRANSFORM_NFST  ? nfst_##verb(__VA_ARGS__)                      \
   : (plan)->settings.transform == TRANSFORM_NNFFT ? nnfft_##verb(__VA_ARGS__)                     \
   : (plan)->settings.transform == TRANSFORM_NSFFT ? nsfft_##verb(__VA_ARGS__)                     \
                                                   : nfft_##verb(__VA_ARGS__))

struct settings read_settings(void)
{
  const struct settings settings = {
      .tolerance = option_tolerance(&tolerance_option, 1e-10),
      .period = option_number(&period_option, 1),
      .sign = option_whole(&sign_option, -1, 1, -1),
      .level = option_whole(&level_option, 0, 1000, 0),
      .transform = (enum transform)option_choice(&transform_option, TRANSFORM_NFFT),
      .order = option_choice(&order_option, 0) ? NFFT_ORDER_FFT : NFFT_ORDER_CENTERED};
  use_threads_option();
  /* The library would refuse these too, but only after the files are read. */
  if (settings.period < 1e-100 || settings.period > 1e100)
    fail("--period: %s is not between 1e-100 and 1e100", period_option.value);
  if (settings.sign == 0)
    fail("--sign: %s is neither -1 nor +1", sign_option.value);
  const enum transform transform = settings.transform;
  option_refuse_if(&sign_option, has_real_coefficients(transform), &transform_option);
  option_refuse_if(&order_option, transform > TRANSFORM_REAL, &transform_option);
  option_refuse_if(&period_option, transform == TRANSFORM_NNFFT, &transform_option);
  if ((transform == TRANSFORM_NSFFT) != (level_option.value != NULL))
    fail("--transform nsfft and --level J go together");
  return settings;
}

static nfft_status create(struct plan *plan, int d)
{
  const struct settings *settings = &plan->settings;
  void *made = &plan->library;
  NFFT_INT N[MAX_RANK];
  for (int t = 0; t < plan->size.rank; t++)
    N[t] = (NFFT_INT)plan->size.length[t] + (settings->transform == TRANSFORM_NFST);
  switch (settings->transform) {
  case TRANSFORM_NFCT:
    return nfct_create(made, d, N, settings->tolerance);
  case TRANSFORM_NFST:
    return nfst_create(made, d, N, settings->tolerance);
  case TRANSFORM_NNFFT:
    return nnfft_create(made, d, settings->tolerance);
  case TRANSFORM_NSFFT:
    return nsfft_create(made, d, (int)settings->level, settings->tolerance);
  default:
    return nfft_create(made, d, N, settings->tolerance);
  }
}

static nfft_status set_nodes(const struct plan *plan, const double *x, const double *v)
{
  const NFFT_INT M = (NFFT_INT)plan->M;
  switch (plan->settings.transform) {
  case TRANSFORM_NFCT:
    return nfct_set_nodes(plan->library, M, x);
  case TRANSFORM_NFST:
    return nfst_set_nodes(plan->library, M, x);
  case TRANSFORM_NNFFT:
    return nnfft_set_nodes(plan->library, (NFFT_INT)shape_count(&plan->size), v, M, x);
  case TRANSFORM_NSFFT:
    return nsfft_set_nodes(plan->library, M, x);
  default:
    return nfft_set_nodes(plan->library, M, x);
  }
}

static void set_unless(const struct plan *plan, nfft_option option, double value, double usual)
{
  if (value != usual)
    check(ON_PLAN(plan, set_option, plan->library, option, value));
}

struct plan plan_create(const struct settings *settings, const struct shape *size, int d, size_t M,
                        const double *x, const double *v)
{
  struct plan plan = {.settings = *settings, .size = *size, .M = M};
  progress("planning", "the transform", -1);
  const double start = seconds();
  check(create(&plan, d));
  set_unless(&plan, NFFT_OPTION_PERIOD, settings->period, 1);
  set_unless(&plan, NFFT_OPTION_SIGN, (double)settings->sign, -1);
  set_unless(&plan, NFFT_OPTION_ORDER, settings->order, NFFT_ORDER_CENTERED);
  check(set_nodes(&plan, x, v));
  plan.planning_time = seconds() - start;
  return plan;
}

void plan_free(struct plan *plan)
{
  ON_PLAN(plan, destroy, plan->library);
}

static nfft_status execute(const struct plan *plan, enum direction direction, NFFT_INT howmany,
                           const void *in, void *out)
{
  if (plan->settings.transform == TRANSFORM_REAL)
    return direction == FORWARD ? nfft_execute_real(plan->library, howmany, in, out)
                                : nfft_execute_adjoint_real(plan->library, howmany, in, out);
  return direction == FORWARD ? ON_PLAN(plan, execute, plan->library, howmany, in, out)
                              : ON_PLAN(plan, execute_adjoint, plan->library, howmany, in, out);
}

void plan_execute(struct plan *plan, enum direction direction, size_t count, const double *in,
                  double *out)
{
  const enum transform transform = plan->settings.transform;
  const size_t doubles[] = {shape_count(&plan->size) * (has_real_coefficients(transform) ? 1 : 2),
                            plan->M * (has_real_values(transform) ? 1 : 2)};
  const size_t in_length = doubles[direction], out_length = doubles[!direction];
  /* In up to 20 pieces, for the sake of showing progress. */
  const size_t piece = count / 20 + 1;
  const double start = seconds();
  for (size_t done = 0; done < count; done += piece) {
    progress("computing", "the transform", count > 1 ? (double)done / (double)count : -1);
    const NFFT_INT howmany = (NFFT_INT)(count - done < piece ? count - done : piece);
    check(execute(plan, direction, howmany, in + done * in_length, out + done * out_length));
  }
  plan->last_time = seconds() - start;
  require_no_overflow(out, count * out_length, "scale the input down");
}

static double chosen(const struct plan *plan, nfft_option option)
{
  double value = 0;
  check(ON_PLAN(plan, get_option, plan->library, option, &value));
  return value;
}

static const char *kernels_name(const struct plan *plan)
{
  switch ((int)chosen(plan, NFFT_OPTION_SIMD)) {
  case NFFT_SIMD_AVX512:
    return "avx512";
  case NFFT_SIMD_AVX2:
    return "avx2";
  default:
    return "baseline";
  }
}

void plan_report(const struct plan *plan)
{
  const bool direct = chosen(plan, NFFT_OPTION_METHOD) == NFFT_METHOD_DIRECT;
  result("size", "%s", shape_label(&plan->size).text);
  result("nodes", "%zu", plan->M);
  result("tolerance", "%g", plan->settings.tolerance);
  result("method", "%s", direct ? "direct" : "gridding");
  if (!direct) {
    result("oversampling", "%.3g", chosen(plan, NFFT_OPTION_OVERSAMPLING));
    result("width", "%.0f", chosen(plan, NFFT_OPTION_WIDTH));
  }
  result("kernels", "%s", kernels_name(plan));
  result("threads", "%.0f", chosen(plan, NFFT_OPTION_THREADS));
  result("planning time", "%.3g s", plan->planning_time);
}
