/* nfft3 demo: a built-in problem, with its error, its time and a picture.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "allocate.h"
#include "commands.h"
#include "output.h"
#include "picture/plot.h"
#include "picture/text.h"
#include "picture/views.h"
#include "plan.h"
#include "report.h"

#include <math.h>
#include <stdlib.h>

enum {
  N = 256,
  N_TOTAL = N * N,
  M = 2 * N_TOTAL,
  SAMPLES = 40, /* of the direct sums, in each direction */
  SIDE = 2 * N  /* of a panel, in pixels */
};

static struct option drawing_option = {
    .name = "--picture", .argument = "FILE.png", .help = "where to draw (default nfft3-demo.png)"};

static double *numbers(size_t count)
{
  return allocate(count, sizeof(double), "the demo");
}

/* Vogel's sunflower: equal areas, a golden angle apart, in the disc of radius 1/2. */
static double *sunflower(void)
{
  double *x = numbers(2 * (size_t)M);
  for (size_t j = 0; j < M; j++) {
    const double radius = sqrt(((double)j + 0.5) / M) / 2, angle = (double)j * M_PI * (3 - sqrt(5));
    x[2 * j] = radius * cos(angle);
    x[2 * j + 1] = radius * sin(angle);
  }
  return x;
}

static int frequency(size_t i, int t)
{
  return (int)(t == 0 ? i / N : i % N) - N / 2;
}

/* The relative l2 error of some outputs, against sums taken term by term. These
 * share nothing with the library, and reduce each phase in long double. */
static double sampled_error(enum direction direction, const double *x, const double *in,
                            const double *out)
{
  const bool forward = direction == FORWARD;
  const size_t inputs = forward ? N_TOTAL : M, outputs = forward ? M : N_TOTAL;
  long double error = 0, norm = 0;
  for (size_t sample = 0; sample < SAMPLES; sample++) {
    progress("checking", "against direct sums", (double)sample / SAMPLES);
    const size_t o = sample * (outputs - 1) / (SAMPLES - 1);
    long double real = 0, imaginary = 0;
    for (size_t i = 0; i < inputs; i++) {
      const size_t k = forward ? i : o, j = forward ? o : i;
      const long double turns =
          (long double)frequency(k, 0) * x[2 * j] + (long double)frequency(k, 1) * x[2 * j + 1];
      const double angle = (forward ? -2 : 2) * M_PI * (double)(turns - rintl(turns));
      const double c = cos(angle), s = sin(angle);
      real += in[2 * i] * c - in[2 * i + 1] * s;
      imaginary += in[2 * i] * s + in[2 * i + 1] * c;
    }
    error += powl(hypotl(out[2 * o] - real, out[2 * o + 1] - imaginary), 2);
    norm += real * real + imaginary * imaginary;
  }
  return (double)sqrtl(error / norm);
}

/* On random data, for which the tolerance is stated. */
static void measure(struct plan *plan, enum direction direction, const double *x)
{
  double *in = numbers(2 * (size_t)M), *out = numbers(2 * (size_t)M);
  unsigned short seed[3] = {1, 2, 3};
  for (size_t i = 0; i < 2 * (size_t)M; i++)
    in[i] = erand48(seed) - 0.5;
  plan_execute(plan, direction, 1, in, out);
  result(direction == FORWARD ? "trafo time" : "adjoint time", "%.3g s", plan->last_time);
  result(direction == FORWARD ? "trafo error" : "adjoint error", "%.2g",
         sampled_error(direction, x, in, out));
  free(in);
  free(out);
}

/* A shaded ring around the library's name, as complex coefficients. */
static double *emblem(void)
{
  struct canvas canvas = canvas_create(N, N);
  text_stroke(&canvas, (struct point){N / 2.0, N / 2.0},
              (struct text_style){.size = N / 5.5, .align = 0.5}, "NFFT");
  double *f_hat = numbers(2 * (size_t)N_TOTAL);
  for (size_t i = 0; i < N_TOTAL; i++) {
    const double up = frequency(i, 0), across = frequency(i, 1), radius = hypot(up, across);
    const double ring = fmin(fmax(0.045 * N - fabs(radius - 0.4 * N), 0), 1);
    const double letters = canvas.coverage[(N - 1 - i / N) * N + i % N];
    f_hat[2 * i] = letters + ring * (0.55 + (up + across) / N * 0.6);
  }
  canvas_destroy(&canvas);
  return f_hat;
}

static void add_image(struct figure *figure, const double *f_hat, const char *title,
                      const struct colour_scale *scale)
{
  double *values = moduli(f_hat, N_TOTAL);
  const struct axis up = frequency_axis(0, N, CENTERED), across = frequency_axis(1, N, CENTERED);
  const struct panel panel = figure_add_panel(figure, SIDE, SIDE, &across, &up, title);
  plot_image(&panel, values, N, N, scale);
  figure_add_colour_bar(figure, scale);
  free(values);
}

static void add_values(struct figure *figure, const double *x, const double *f)
{
  const struct colour_scale scale = {{"log_{10} |f|", 0, 3, true}, true, true};
  double *values = moduli(f, M), *up = numbers(M), *across = numbers(M);
  for (size_t j = 0; j < M; j++) {
    up[j] = x[2 * j];
    across[j] = x[2 * j + 1];
    values[j] = log10(values[j]);
  }
  const struct axis vertical = node_axis("x", 0, 2, M, x), horizontal = node_axis("x", 1, 2, M, x);
  const struct panel panel =
      figure_add_panel(figure, SIDE, SIDE, &horizontal, &vertical, "trafo: values at the nodes");
  plot_dots(&panel, M, across, up, values, &scale);
  figure_add_colour_bar(figure, &scale);
  free(values);
  free(up);
  free(across);
}

static void draw(struct plan *plan, const double *x, const char *path)
{
  const struct colour_scale scale = {.axis = {"|f" TEXT_HAT "|", 0, 1.2, false}};
  double *f_hat = emblem(), *f = numbers(2 * (size_t)M);
  struct figure figure = figure_create(SIDE);
  add_image(&figure, f_hat, "coefficients", &scale);
  plan_execute(plan, FORWARD, 1, f_hat, f);
  add_values(&figure, x, f);
  /* Weighted by each node's share of the disc, the adjoint is a quadrature of the inverse. */
  for (size_t i = 0; i < 2 * (size_t)M; i++)
    f[i] *= M_PI / 4 / M;
  plan_execute(plan, ADJOINT, 1, f, f_hat);
  add_image(&figure, f_hat, "adjoint of the weighted values", &scale);
  char title[128];
  (void)snprintf(title, sizeof title,
                 "From %d " TEXT_TIMES " %d coefficients to %d nodes on a spiral, and back", N, N,
                 M);
  figure_save(&figure, title, path);
  free(f_hat);
  free(f);
}

static void run(void)
{
  const char *path = drawing_option.value ? drawing_option.value : "nfft3-demo.png";
  const struct settings settings = read_settings();
  check_picture_output(path);
  double *x = sunflower();
  struct plan plan = plan_create(&settings, &(struct shape){2, {N, N}}, 2, M, x, NULL);
  draw(&plan, x, path);
  output_commit();
  plan_report(&plan);
  measure(&plan, FORWARD, x);
  measure(&plan, ADJOINT, x);
  char *full_path = realpath(path, NULL);
  result("picture", "%s", full_path ? full_path : path);
  free(full_path);
  plan_free(&plan);
  free(x);
}

const struct command demo_command = {
    .name = "demo",
    .summary = "a built-in problem, with its error, its time and a picture",
    .usage = "[options]",
    .description =
        "Draws a 256x256 image, its transform at 131072 nodes on a spiral, and the image\n"
        "that the adjoint makes of that. Then times both directions on random data, and\n"
        "compares a sample of their results with direct sums.",
    .example = "nfft3 demo --tolerance 1e-6 --threads 1",
    .options = (struct option *const[]){&drawing_option, &tolerance_option, &threads_option, NULL},
    .run = run};
