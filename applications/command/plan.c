/* The library's plan, made from the options that subcommands share.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "plan.h"

#include "report.h"

#include <math.h>

struct option tolerance_option = {.name = "--tolerance",
                                  .argument = "NUMBER",
                                  .help = "the relative l2 error allowed (default 1e-10)"};
struct option threads_option = {
    .name = "--threads", .argument = "N", .help = "the most threads to use (default: every core)"};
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

struct settings read_settings(void)
{
  const struct settings settings = {.tolerance = option_number(&tolerance_option, 1e-10),
                                    .period = option_number(&period_option, 1),
                                    .threads = option_whole(&threads_option, 1, 1024, 0),
                                    .sign = option_whole(&sign_option, -1, 1, -1),
                                    .order = option_choice(&order_option, 0) ? NFFT_ORDER_FFT
                                                                             : NFFT_ORDER_CENTERED};
  /* The library would refuse these too, but only after the files are read. */
  if (settings.tolerance <= 0 || settings.tolerance >= 1)
    fail("--tolerance: %s is not between 0 and 1", tolerance_option.value);
  if (settings.period < 1e-100 || settings.period > 1e100)
    fail("--period: %s is not between 1e-100 and 1e100", period_option.value);
  if (settings.sign == 0)
    fail("--sign: %s is neither -1 nor +1", sign_option.value);
  return settings;
}

static void check(nfft_status status)
{
  if (status < NFFT_OK)
    fail("%s", nfft_last_error());
  if (status > NFFT_OK)
    warning("%s", nfft_last_error());
}

struct plan plan_create(const struct settings *settings, const struct shape *size, size_t M,
                        const double *x)
{
  struct plan plan = {.settings = *settings, .size = *size, .M = M};
  NFFT_INT N[MAX_RANK];
  for (int t = 0; t < size->rank; t++)
    N[t] = (NFFT_INT)size->length[t];
  progress("planning", "the transform", -1);
  const double start = seconds();
  check(nfft_create(&plan.nfft, size->rank, N, settings->tolerance));
  check(nfft_set_option(plan.nfft, NFFT_OPTION_THREADS, (double)settings->threads));
  check(nfft_set_option(plan.nfft, NFFT_OPTION_PERIOD, settings->period));
  check(nfft_set_option(plan.nfft, NFFT_OPTION_SIGN, (double)settings->sign));
  check(nfft_set_option(plan.nfft, NFFT_OPTION_ORDER, settings->order));
  check(nfft_set_nodes(plan.nfft, (NFFT_INT)M, x));
  plan.planning_time = seconds() - start;
  return plan;
}

void plan_execute(struct plan *plan, enum direction direction, size_t count, const double *in,
                  double *out)
{
  const size_t N_total = shape_count(&plan->size);
  const size_t in_length = direction == FORWARD ? N_total : plan->M;
  const size_t out_length = direction == FORWARD ? plan->M : N_total;
  /* In up to 20 pieces, for the sake of showing progress. */
  const size_t piece = count / 20 + 1;
  const double start = seconds();
  for (size_t done = 0; done < count; done += piece) {
    progress("computing", "the transform", count > 1 ? (double)done / (double)count : -1);
    const NFFT_INT howmany = (NFFT_INT)(count - done < piece ? count - done : piece);
    check((direction == FORWARD ? nfft_execute : nfft_execute_adjoint)(
        plan->nfft, howmany, (const fftw_complex *)(in + 2 * done * in_length),
        (fftw_complex *)(out + 2 * done * out_length)));
  }
  plan->last_time = seconds() - start;
  for (size_t i = 0; i < 2 * count * out_length; i++)
    if (!isfinite(out[i]))
      fail("the sums overflow double precision: scale the input down");
}

static double chosen(const struct plan *plan, nfft_option option)
{
  double value = 0;
  check(nfft_get_option(plan->nfft, option, &value));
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
