/* Random jobs for MRI, the polar FFT, the Radon transform and the fits, each held to jobs.h.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "clouds.h"
#include "jobs.h"

#include "support/harmonics.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static double draw_tolerance(void)
{
  return random_logarithmic(1e-12, 1e-2);
}

/* ---- MRI. The maps and the weights are powers of two and of i, so the task's sums are exact. */

struct scan {
  struct task task;
  nfft_mri_scan scan;
  nfft_mri_options options;
  double complex *input;
};

static nfft_status simulate(const void *context, double *data)
{
  const struct scan *s = context;
  return nfft_mri_simulate(&s->scan, s->options.tolerance, s->input, (double complex *)data);
}

static double simulation_excess(void *context, const double *data)
{
  struct scan *s = context;
  const double complex *last = (const double complex *)data + (s->scan.coils - 1) * s->scan.M;
  return excess_error(&s->task, FORWARD, last, s->options.tolerance);
}

/* The residual follows the image. */
static nfft_status reconstruct(const void *context, double *image)
{
  const struct scan *s = context;
  return nfft_mri_reconstruct(&s->scan, &s->options, s->input, (double complex *)image,
                              image + 2 * s->task.length[FORWARD]);
}

static double reconstruction_excess(void *context, const double *output)
{
  struct scan *s = context;
  const double complex *image = (const double complex *)output;
  if (s->options.method == NFFT_MRI_GRIDDING)
    return excess_error(&s->task, ADJOINT, image, s->options.tolerance);
  const struct misfit m = misfit_of(&s->task, image, s->input, s->options.weights);
  return (double)(fabsl(output[2 * s->task.length[FORWARD]] * m.size - m.residual) /
                  (UNEVEN_INPUT * s->options.tolerance * fmaxl(m.typical, m.size)));
}

static struct scan draw_scan(double most_terms)
{
  struct outline o = draw_outline(random_one_in(3) ? FIELD : COMPLEX_VALUES);
  const int d = 2 + random_one_in(3);
  double voxels = 1;
  for (int t = 0; t < d; t++)
    voxels *= (double)(o.shape.N[t] = up_to(d == 2 ? 40 : 10));
  o.shape.M = up_to(fmin(5000, most_terms / voxels)), o.cycles = random_logarithmic(1e-2, 3);
  o.v_centre = random_logarithmic(1, 1e3), o.x_centre = random_logarithmic(1e-2, 1e2);
  struct scan s = {task_make(o), .options.tolerance = draw_tolerance()};
  for (NFFT_INT i = 0; i < d * o.shape.M; i++)
    s.task.x[i] = remainder(s.task.x[i], 1);
  const NFFT_INT *N = o.shape.N;
  s.scan = (nfft_mri_scan){d,          {N[0], N[1], N[2]},    o.shape.M,          s.task.x,
                           .coils = 1, .field = s.task.field, .time = s.task.time};
  set_case("family %d, N %td %td %td, M %td %s, input %d, tolerance %g", o.family, N[0], N[1], N[2],
           o.shape.M, layout_name(o.shape.layout), o.input, s.options.tolerance);
  return s;
}

static void simulations(void)
{
  const double complex factors[] = {1, I, -2, -I / 4};
  struct scan s = draw_scan(5e5);
  const NFFT_INT voxels = s.task.length[FORWARD], coils = s.scan.coils = 1 + random_below(3);
  double complex *maps = allocate(coils * voxels, sizeof *maps);
  s.input = allocate(voxels, sizeof *s.input), s.scan.sensitivities = maps;
  for (NFFT_INT i = 0; i < coils * voxels; i++)
    maps[i] = RANDOM_CHOICE(factors),
    s.input[i % voxels] = s.task.input[FORWARD][i % voxels] / maps[i];
  check_job((struct job){simulate, simulation_excess, &s, 2 * coils * s.scan.M, true});
  free(maps), free(s.input), task_free(&s.task);
}

static void reconstructions(void)
{
  const nfft_mri_method method = (nfft_mri_method)random_below(2);
  struct scan s = draw_scan(method == NFFT_MRI_GRIDDING ? 5e5 : 3e4);
  double *w = allocate(s.scan.M, sizeof *w);
  s.input = allocate(s.scan.M, sizeof *s.input);
  s.options.method = method, s.options.weights = w, s.options.steps = random_below(6);
  for (NFFT_INT j = 0; j < s.scan.M; j++)
    w[j] = ldexp(1, (int)random_below(4)), s.input[j] = s.task.input[ADJOINT][j] / w[j];
  check_job(
      (struct job){reconstruct, reconstruction_excess, &s, 2 * s.task.length[FORWARD] + 1, true});
  free(w), free(s.input), task_free(&s.task);
}

/* ---- The polar FFT: an image's spectrum, and after it the image that is found from that. */

struct polar {
  struct task task;
  nfft_polar_grid grid;
  NFFT_INT N, T, R;
  double tolerance;
  const double *weights;
};

static nfft_status polar_both_ways(const void *context, double *output)
{
  const struct polar *p = context;
  double complex *f = (double complex *)output;
  nfft_polar_plan *plan = NULL;
  nfft_status status = nfft_polar_create(&plan, p->grid, p->N, p->T, p->R, p->tolerance);
  if (status == NFFT_OK)
    status = nfft_execute(plan->transform, 1, p->task.input[FORWARD], f);
  if (status == NFFT_OK)
    status = nfft_polar_invert(plan, 0, 1, f, f + plan->M);
  nfft_polar_destroy(plan);
  return status;
}

static double polar_excess(void *context, const double *output)
{
  struct polar *p = context;
  const double complex *f = (const double complex *)output;
  const double forward = excess_error(&p->task, FORWARD, f, p->tolerance);
  const struct misfit m = misfit_of(&p->task, f + p->task.length[ADJOINT], f, p->weights);
  return worse(forward, m.residual / (UNEVEN_INPUT * p->tolerance * fmaxl(m.typical, m.size)));
}

static void polar_grids(void)
{
  const NFFT_INT N = up_to(10);
  struct polar p = {.grid = (nfft_polar_grid)random_below(3),
                    N,
                    4 * N + 2 * random_below(4),
                    2 * N + random_below(4),
                    draw_tolerance()};
  nfft_polar_plan *plan = NULL;
  REQUIRE_OK(nfft_polar_create(&plan, p.grid, N, p.T, p.R, 0.1));
  struct outline o = draw_outline(COMPLEX_VALUES);
  o.shape = (struct shape){{N, N}, plan->M};
  p.task = task_make(o), p.weights = plan->weights;
  memcpy(p.task.x, plan->x, 2 * plan->M * sizeof *plan->x);
  set_case("grid %d, N %td, T %td, R %td, input %d, tolerance %g", p.grid, N, p.T, p.R, o.input,
           p.tolerance);
  check_job((struct job){polar_both_ways, polar_excess, &p, 2 * (plan->M + N * N), true});
  nfft_polar_destroy(plan), task_free(&p.task);
}

/* ---- The Radon transform and ridgelets. radon.c and polar.c have their independent answers, for
 * smooth images. Here any input must come as near to the finest plan's result as was asked. */

enum step {
  PROJECT,
  BACK_PROJECT,
  RIDGELETS,
  STEP_COUNT
};

struct slices {
  enum step step;
  nfft_radon_geometry geometry;
  nfft_filter filter;
  double *input;
  NFFT_INT length;
  double typical; /* size of an output, for an input of random signs */
};

static nfft_status ridgelets(const struct slices *s, double *image)
{
  nfft_ridgelet_plan *plan = NULL;
  const NFFT_INT N = s->geometry.rows;
  nfft_status status =
      nfft_ridgelet_create(&plan, N, 1 + ilogb((double)N) / 2, s->geometry.tolerance);
  if (status != NFFT_OK)
    return nfft_ridgelet_destroy(plan), status;
  double *c = allocate(plan->scales * plan->directions * plan->offsets, sizeof *c);
  if ((status = nfft_ridgelet(plan, s->input, c)) == NFFT_OK)
    status = nfft_ridgelet_invert(plan, c, image);
  free(c), nfft_ridgelet_destroy(plan);
  return status;
}

static nfft_status take_step(const void *context, double *output)
{
  const struct slices *s = context;
  if (s->step == RIDGELETS)
    return ridgelets(s, output);
  return s->step == PROJECT
             ? nfft_radon(&s->geometry, s->input, output)
             : nfft_radon_invert(&s->geometry, &(nfft_radon_options){s->filter}, s->input, output);
}

static double step_excess(void *context, const double *output)
{
  const struct slices *s = context;
  if (s->step == RIDGELETS) /* the way back is a solve, whose condition number is below 10 */
    return relative_distance(output, s->input, s->length) / (10 * s->geometry.tolerance);
  struct slices finest = *s;
  finest.geometry.tolerance = 1e-14;
  double *wanted = allocate(s->length, sizeof *wanted);
  REQUIRE(take_step(&finest, wanted) >= NFFT_OK, "%s", nfft_last_error());
  double error = 0, norm = 0;
  for (NFFT_INT i = 0; i < s->length; i++)
    error += pow(output[i] - wanted[i], 2), norm += wanted[i] * wanted[i];
  free(wanted);
  return sqrt(error / fmax(norm, s->typical * s->typical * (double)s->length)) /
         (UNEVEN_INPUT * s->geometry.tolerance);
}

static void sinograms(void)
{
  struct slices s = {(enum step)random_below(STEP_COUNT),
                     {up_to(40), up_to(40), up_to(2), up_to(60), up_to(60)},
                     (nfft_filter)random_below(NFFT_HANN + 1)};
  nfft_radon_geometry *g = &s.geometry;
  if (s.step == RIDGELETS)
    g->columns = g->rows = up_to(20), g->slices = 1;
  const enum layout layout = draw_outline(COMPLEX_VALUES).shape.layout;
  double *angle = allocate(g->angles, sizeof *angle);
  nodes_fill(angle, g->angles, 1, layout, &(NFFT_INT){8}, 2 * M_PI);
  g->angle = random_one_in(3) ? NULL : angle, g->spacing = random_logarithmic(0.5, 2);
  g->centre = (double)g->detectors * (0.5 + (double)random_centered()) - 0.5;
  g->tolerance = draw_tolerance();
  const NFFT_INT pixels = g->slices * g->rows * g->columns;
  const NFFT_INT rays = g->angles * g->slices * g->detectors;
  const NFFT_INT inputs = s.step == BACK_PROJECT ? rays : pixels;
  const enum input input = (enum input)random_below(HIGHEST_MODE + 1);
  s.input = random_weights(inputs), s.length = s.step == PROJECT ? rays : pixels;
  const NFFT_INT row = s.step == BACK_PROJECT ? g->detectors : g->columns;
  for (NFFT_INT i = 0; i < inputs && input != NOISE; i++)
    s.input[i] = input == ONES || (i / row + i % row) % 2 ? 1 : -1;
  s.typical = s.step == PROJECT ? 0.25 : 0.25 / sqrt((double)g->angles) / g->spacing;
  set_case("step %d, %td x %td x %td, %td angles %s, %td detectors %g apart, centre %g, filter %d, "
           "input %d, tolerance %g",
           s.step, g->slices, g->rows, g->columns, g->angles,
           g->angle ? layout_name(layout) : "even", g->detectors, g->spacing, g->centre, s.filter,
           input, g->tolerance);
  check_job((struct job){take_step, step_excess, &s, s.length, true});
  free(angle), free(s.input);
}

/* ---- Fits. The output is the reported misfit, and then the fit: its values, or its harmonics. */

struct data {
  int d;
  bool on_sphere;
  NFFT_INT N[3], M;
  double *x, *y;
  nfft_fit_options options;
};

static nfft_status fit(const void *context, double *output)
{
  const struct data *p = context;
  nfft_fit_report report = {0};
  nfft_fit *found = NULL;
  nfft_status status =
      p->on_sphere ? nfft_sphere_fit(*p->N, p->M, p->x, p->y, &p->options, output + 1, &report)
                   : nfft_fit_create(&found, p->d, p->N, p->M, p->x, p->y, &p->options, &report);
  const nfft_status evaluated = found ? nfft_fit_evaluate(found, p->M, p->x, output + 1) : NFFT_OK;
  nfft_fit_destroy(found);
  *output = report.rms;
  return evaluated ? evaluated : status;
}

static double sum_harmonics(NFFT_INT N, const double *coefficients, const double *x)
{
  long double sum = 0;
  for (NFFT_INT k = 0; k <= N; k++)
    for (NFFT_INT n = -k; n <= k; n++) {
      const wide_complex Y = spherical_harmonic(k, labs(n), x, NULL);
      sum += coefficients[k * k + k + n] * (n == 0 ? Y.re : M_SQRT2 * (n > 0 ? Y.re : Y.im));
    }
  return (double)sum;
}

/* The report has the fit's true misfit, and that is no more than a constant's. */
static double fit_excess(void *context, const double *output)
{
  const struct data *p = context;
  double mean = 0, misfit = 0, variance = 0;
  for (NFFT_INT j = 0; j < p->M; j++)
    mean += p->y[j] / (double)p->M;
  for (NFFT_INT j = 0; j < p->M; j++) {
    const double value =
        p->on_sphere ? sum_harmonics(*p->N, output + 1, p->x + 2 * j) : output[1 + j];
    misfit += pow(value - p->y[j], 2) / (double)p->M,
        variance += pow(p->y[j] - mean, 2) / (double)p->M;
  }
  return worse(fabs(sqrt(misfit) - *output), sqrt(misfit) - sqrt(variance)) /
         (UNEVEN_INPUT * p->options.tolerance * sqrt(variance));
}

static void fits(void)
{
  const enum cloud clouds[] = {CUBE, CLUSTERS, PLUMMER, LATTICE, LINE, TWINS};
  const enum cloud cloud = RANDOM_CHOICE(clouds);
  struct data p = {1 + (int)random_below(3), .M = 30 + up_to(200)};
  p.on_sphere = p.d == 2 && random_one_in(2);
  for (int t = 0; t < p.d; t++)
    p.N[t] = 1 + up_to(p.d == 3 ? 3 : 7);
  p.x = make_cloud(cloud, p.d, p.M), p.y = random_weights(p.M);
  const double noise = random_logarithmic(1e-6, 1), offset = random_logarithmic(1e-3, 1e3);
  for (NFFT_INT j = 0; j < p.M; j++) {
    if (p.on_sphere)
      p.x[2 * j] = acos(cos(M_PI * (p.x[2 * j] + 0.5))), p.x[2 * j + 1] *= 2 * M_PI;
    p.y[j] = offset + sin(3 * p.x[p.d * j]) + noise * p.y[j];
  }
  p.options = (nfft_fit_options){random_one_in(4) ? 0 : random_logarithmic(0.5, 20),
                                 random_one_in(4) ? 0.2 : 0, random_logarithmic(1e-8, 1e-3)};
  set_case(
      "d %d, sphere %d, N %td %td %td, M %td, cloud %d, smoothing %g, held out %g, tolerance %g",
      p.d, p.on_sphere, p.N[0], p.N[1], p.N[2], p.M, cloud, p.options.smoothing, p.options.hold_out,
      p.options.tolerance);
  check_job(
      (struct job){fit, fit_excess, &p, 1 + (p.on_sphere ? (*p.N + 1) * (*p.N + 1) : p.M), true});
  free(p.x), free(p.y);
}

RANDOM_TEST(simulations, 12)
RANDOM_TEST(reconstructions, 12)
RANDOM_TEST(polar_grids, 6)
RANDOM_TEST(sinograms, 18)
RANDOM_TEST(fits, 10)
