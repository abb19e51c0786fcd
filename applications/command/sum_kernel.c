/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "sum_kernel.h"

#include "common.h"
#include "formats/formats.h"
#include "formats/numbers.h"
#include "globe.h"
#include "report.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct option kernel_option = {
    .name = "--kernel", .argument = "NAME", .help = "one of those above", .required = true};
struct option parameter_option = {
    .name = "--parameter", .alias = "-c", .argument = "NUMBER", .help = "the kernel's c or h"};
struct option exponent_option = {
    .name = "--exponent", .argument = "LAMBDA", .help = "of locally_supported"};
struct option legendre_option = {.name = "--coefficients",
                                 .argument = "FILE",
                                 .help = "of legendre: w[k] from k = 0, for the sum of\n"
                                         "(2k + 1) / (4 pi) w[k] P_k(t)"};

static const char *other_name(int i)
{
  return i == 0 ? "complex_gaussian" : NULL;
}

static void find_kind(struct sum_kernel *kernel)
{
  const char *(*const names[])(int) = {fastsum_kernel_name, other_name, fastsumS2_kernel_name};
  const char *wanted = !strcmp(kernel->name, "cot") ? "kcot" : kernel->name;
  char list[512];
  size_t used = 0;
  for (kernel->kind = RADIAL; kernel->kind <= ZONAL; kernel->kind++)
    for (int i = 0; names[kernel->kind](i) && used < sizeof list; i++) {
      if (!strcmp(wanted, names[kernel->kind](i)))
        return;
      used += (size_t)snprintf(list + used, sizeof list - used, "%s, ", names[kernel->kind](i));
    }
  kernel->kind = ZONAL;
  if (strcmp(wanted, "legendre") != 0)
    fail("--kernel: '%s' is not one of %slegendre", wanted, list);
}

static void expect_option(const struct option *option, bool needed, const char *name)
{
  if (needed != (option->value != NULL))
    fail("%s %s %s", name, needed ? "needs" : "takes no", option->name);
}

static bool has_parameter(const struct sum_kernel *kernel)
{
  if (kernel->kind != RADIAL)
    return strcmp(kernel->name, "legendre") != 0;
  fastsum_plan *plan;
  const bool missed = fastsum_create(&plan, 1, kernel->name, NAN, 0.5) == NFFT_ERROR_ARGUMENT;
  fastsum_destroy(plan);
  return missed;
}

static struct array read_coefficients(void)
{
  struct array w = read_array(legendre_option.value);
  array_make_real(&w);
  if (shape_squeeze(&w.shape).rank > 1)
    fail("%s: shape %s is not a list of coefficients", w.name, shape_label(&w.shape).text);
  return w;
}

/* One of the three. */
struct sum_plan {
  fastsum_plan *radial;
  fastgauss_plan *gauss;
  fastsumS2_plan *zonal;
};

static struct sum_plan create_plan(const struct sum_kernel *kernel, int d)
{
  struct sum_plan plan = {0};
  const double *c = kernel->parameter, tolerance = kernel->tolerance;
  const struct array *w = &kernel->coefficients;
  if (kernel->kind == RADIAL)
    check_on("--parameter", fastsum_create(&plan.radial, d, kernel->name, c[0], tolerance));
  else if (kernel->kind == COMPLEX_GAUSSIAN)
    check_on("--parameter", fastgauss_create(&plan.gauss, d, c[0], c[1], tolerance));
  else if (w->data)
    check_on(w->name, fastsumS2_create_legendre(&plan.zonal, (NFFT_INT)shape_count(&w->shape) - 1,
                                                w->data, tolerance));
  else
    check(fastsumS2_create(&plan.zonal, kernel->name, c[0], c[1], tolerance));
  return plan;
}

static void destroy_plan(struct sum_plan plan)
{
  fastsum_destroy(plan.radial), fastgauss_destroy(plan.gauss), fastsumS2_destroy(plan.zonal);
}

struct sum_kernel read_sum_kernel(void)
{
  struct sum_kernel kernel = {.name = kernel_option.value,
                              .tolerance = option_tolerance(&tolerance_option, 1e-10)};
  find_kind(&kernel);
  expect_option(&parameter_option, has_parameter(&kernel), kernel.name);
  expect_option(&exponent_option, !strcmp(kernel.name, "locally_supported"), kernel.name);
  expect_option(&legendre_option, !strcmp(kernel.name, "legendre"), kernel.name);
  struct number sigma;
  if (kernel.kind != COMPLEX_GAUSSIAN) {
    kernel.parameter[0] = option_number(&parameter_option, 0);
    kernel.parameter[1] = option_number(&exponent_option, 0);
  } else if (parse_number(parameter_option.value, &sigma))
    kernel.parameter[0] = sigma.real, kernel.parameter[1] = sigma.imaginary;
  else
    fail("--parameter: '%s' is not a number like 20+40i", parameter_option.value);
  if (legendre_option.value)
    kernel.coefficients = read_coefficients();
  destroy_plan(create_plan(&kernel, 1));
  return kernel;
}

struct sum_job {
  NFFT_INT L, M, howmany;
  const double *x, *y;
  bool is_complex;
  const void *alpha;
  void *f, *gradient;
};

static void run_radial(fastsum_plan *plan, const struct sum_job *job, fastsum_summary *summary)
{
  check(fastsum_set_option(plan, NFFT_OPTION_GRADIENT, job->gradient != NULL));
  check(fastsum_set_nodes(plan, job->L, job->x, job->M, job->y));
  progress("computing", "the sums", -1);
  if (job->gradient)
    check(
        job->is_complex
            ? fastsum_execute_gradient(plan, job->howmany, job->alpha, job->f, job->gradient)
            : fastsum_execute_gradient_real(plan, job->howmany, job->alpha, job->f, job->gradient));
  else
    check(job->is_complex ? fastsum_execute(plan, job->howmany, job->alpha, job->f)
                          : fastsum_execute_real(plan, job->howmany, job->alpha, job->f));
  check(fastsum_get_summary(plan, summary));
}

static void run_zonal(fastsumS2_plan *plan, const struct sum_job *job, fastsum_summary *summary)
{
  double *x = to_nodes(job->x, (size_t)job->L), *y = to_nodes(job->y, (size_t)job->M);
  check(fastsumS2_set_nodes(plan, job->L, x, job->M, y));
  progress("computing", "the sums", -1);
  check(job->is_complex ? fastsumS2_execute(plan, job->howmany, job->alpha, job->f)
                        : fastsumS2_execute_real(plan, job->howmany, job->alpha, job->f));
  check(fastsumS2_get_summary(plan, summary));
  free(x), free(y);
}

fastsum_summary run_sum(const struct sum_kernel *kernel, const struct sum_points *points, void *f,
                        void *gradient)
{
  const struct array *weights = &points->weights;
  const struct sum_job job = {(NFFT_INT)points->L,
                              (NFFT_INT)points->M,
                              (NFFT_INT)(shape_count(&weights->shape) / points->L),
                              points->x,
                              points->y,
                              weights->is_complex,
                              weights->data,
                              f,
                              gradient};
  const struct sum_plan plan = create_plan(kernel, points->d);
  fastsum_summary summary;
  progress("planning", "the sums", -1);
  if (plan.radial)
    run_radial(plan.radial, &job, &summary);
  else if (plan.zonal)
    run_zonal(plan.zonal, &job, &summary);
  else {
    check(fastgauss_set_nodes(plan.gauss, job.L, job.x, job.M, job.y));
    check(fastgauss_execute(plan.gauss, job.howmany, job.alpha, f));
    check(fastgauss_get_summary(plan.gauss, &summary));
  }
  destroy_plan(plan);
  return summary;
}
