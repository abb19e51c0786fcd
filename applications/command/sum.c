/* nfft3 sum: a kernel, summed over weighted sources at any targets.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "columns.h"
#include "commands.h"
#include "common.h"
#include "formats/formats.h"
#include "output.h"
#include "picture/views.h"
#include "report.h"
#include "sum_kernel.h"
#include "vectors.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static struct option gradient_option = {
    .name = "--gradient", .argument = "FILE", .help = "write a row of derivatives for each target"};

static void check_sums(const struct array *sums)
{
  if (sums->data)
    require_no_overflow(sums->data, shape_count(&sums->shape) * array_parts(sums),
                        "choose other units");
}

static void draw(const struct sum_kernel *kernel, const struct sum_points *points,
                 const struct array *f)
{
  char title[128];
  (void)snprintf(title, sizeof title, "Sums over %zu sources", points->L);
  progress("drawing", picture_option.value, -1);
  draw_values(picture_option.value, title,
              &(struct placed_values){.d = points->d,
                                      .M = points->M,
                                      .x = points->y,
                                      .f = f->data,
                                      .is_real = !f->is_complex,
                                      .on_sphere = kernel->kind == ZONAL},
              INFINITY);
}

static void write_results(struct array *f, const struct array *gradient)
{
  if (gradient->data && gradient->shape.rank == 2 && !gradient->is_complex)
    write_rows(gradient_option.value, gradient, "");
  else if (gradient->data)
    write_array(gradient_option.value, gradient);
  if (output_option.value) /* last, as what is printed cannot be taken back */
    vectors_write(output_option.value, f, f->shape.rank - 1, true);
  output_commit();
}

static void run(void)
{
  const struct sum_kernel kernel = read_sum_kernel();
  if (gradient_option.value && kernel.kind != RADIAL)
    fail("--gradient is for the radial kernels, and not for %s", kernel.name);
  if (gradient_option.value && output_option.value &&
      !strcmp(gradient_option.value, output_option.value))
    fail("--gradient and -o name the same file");
  use_threads_option();
  check_outputs();
  if (gradient_option.value)
    check_array_output(gradient_option.value);
  struct sum_points points = read_sum_points(kernel.kind == ZONAL);
  if (kernel.kind == COMPLEX_GAUSSIAN)
    array_make_complex(&points.weights);

  struct shape shape = shape_part(&points.weights.shape, 0, points.weights.shape.rank - 1);
  shape_append(&shape, points.M, "the sums");
  struct array f = array_create("the sums", &shape, points.weights.is_complex), gradient = {0};
  shape_append(&shape, (size_t)points.d, "the gradient");
  if (gradient_option.value)
    gradient = array_create("the gradient", &shape, f.is_complex);
  const double start = seconds();
  const fastsum_summary summary = run_sum(&kernel, &points, f.data, gradient.data);
  const double time = seconds() - start;
  check_sums(&f), check_sums(&gradient);

  const bool has_energy = !targets_option.value && !f.is_complex && f.shape.rank == 1;
  long double energy = 0;
  for (size_t k = 0; has_energy && k < points.L; k++)
    energy += (long double)points.weights.data[k] * f.data[k] / 2;
  if (picture_option.value)
    draw(&kernel, &points, &f);
  write_results(&f, &gradient);
  result("sources", "%zu", points.L);
  result("targets", "%zu", points.M);
  result("dimension", "%d", points.d);
  if (has_energy)
    result("energy", "%.15Lg", energy);
  result("levels", "%d", summary.levels);
  result("computing time", "%.3g s", time);
  report_outputs();
  if (gradient.data)
    result("gradient", "%s", gradient_option.value);
  free_sum_points(&points);
  free(kernel.coefficients.data), free(f.data), free(gradient.data);
}

const struct command sum_command = {
    .name = "sum",
    .summary = "a kernel, summed over weighted points",
    .usage = "--kernel NAME --sources FILE [--targets FILE] -o FILE [options]",
    .description =
        "Computes f[j] = sum over k of weight[k] K(r), with r = |target[j] - source[k]|,\n"
        "in any units. Where K(0) is infinite, a source at the target adds nothing.\n"
        "Without --targets it prints the energy, half the sum of weight[k] f[k].\n\n"
        "  one_over_modulus   1 / r          gaussian               exp(-r^2 / c^2)\n"
        "  one_over_square    1 / r^2        complex_gaussian       exp(-c r^2), c = 2+3i\n"
        "  one_over_x *       1 / r          laplacian_rbf          exp(-r / c)\n"
        "  one_over_cube *    1 / r^3        multiquadric           (r^2 + c^2)^(1/2)\n"
        "  logarithm          log r          inverse_multiquadric   (r^2 + c^2)^(-1/2)\n"
        "  thinplate_spline   r^2 log r      inverse_multiquadric3  (r^2 + c^2)^(-3/2)\n"
        "  sinc_kernel        sin(c r) / r   kcot *                 cot(c r)\n"
        "  cosc               cos(c r) / r   log_sin                log |sin(c r)|\n"
        "  * in one dimension, r keeps its sign\n\n"
        "On the sphere, a point is a latitude and a longitude in degrees. The kernel is\n"
        "poisson, singularity, locally_supported, spherical_gaussian or legendre.",
    .example = "nfft3 sum --kernel one_over_modulus --sources protein.pqr -o potentials.txt",
    .options = (struct option *const[]){&kernel_option, &sources_option, &targets_option,
                                        &parameter_option, &output_option, &gradient_option,
                                        &picture_option, &source_weights_option, &columns_option,
                                        &target_columns_option, &exponent_option, &legendre_option,
                                        &tolerance_option, &threads_option, NULL},
    .run = run};
