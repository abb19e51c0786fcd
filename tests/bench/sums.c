/* Times a fast sum with the sources as targets, and measures its error at 100 of them.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   sums KERNEL D POINTS TOLERANCE [cube|ball|plummer|sphere] [c=C] [threads=T] [method=direct]
 *        [gradient] [complex] [apart]
 *
 * With `apart`, the targets are as many other points. */
#include "clock.h"
#include "problems.h"

#include <nfft3_applications.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
  CHECKED = 100
};

typedef struct {
  const char *kernel, *shape;
  int d;
  NFFT_INT points;
  double tolerance, c, threads;
  bool direct, gradient, complex_weights, apart;
} setting;

static double *make_points(const setting *s)
{
  double *x = random_reals(s->points * s->d);
  for (double *point = x; strcmp(s->shape, "cube") != 0 && point < x + s->points * s->d;) {
    double r = 0, u;
    nfft_vrand_shifted_unit_double(point, s->d), nfft_vrand_shifted_unit_double(&u, 1);
    for (int t = 0; t < s->d; t++)
      r = hypot(r, point[t]);
    if (r > 0.5)
      continue;
    /* Plummer's mass within a radius is (1 + radius^-2)^(-3/2). */
    const double radius = strcmp(s->shape, "plummer") == 0  ? pow(pow(0.5 - u, -2.0 / 3) - 1, -0.5)
                          : strcmp(s->shape, "sphere") == 0 ? 0.5
                                                            : r;
    for (int t = 0; t < s->d; t++)
      *point++ *= radius / r;
  }
  return x;
}

static fastsum_plan *plan_for(const setting *s, bool direct, const double *x, NFFT_INT M,
                              const double *y)
{
  fastsum_plan *plan;
  check(fastsum_create(&plan, s->d, s->kernel, s->c, s->tolerance));
  check(fastsum_set_option(plan, NFFT_OPTION_THREADS, s->threads));
  check(fastsum_set_option(plan, NFFT_OPTION_GRADIENT, s->gradient));
  check(fastsum_set_option(plan, NFFT_OPTION_METHOD, direct ? NFFT_METHOD_DIRECT : 0));
  const nfft_status status = fastsum_set_nodes(plan, s->points, x, M, y);
  if (check(status), status > 0)
    printf("warning: %s\n", nfft_last_error());
  return plan;
}

static void run(const setting *s, const fastsum_plan *plan, const void *alpha, void *f, void *slope)
{
  if (s->gradient)
    check(s->complex_weights ? fastsum_execute_gradient(plan, 1, alpha, f, slope)
                             : fastsum_execute_gradient_real(plan, 1, alpha, f, slope));
  else
    check(s->complex_weights ? fastsum_execute(plan, 1, alpha, f)
                             : fastsum_execute_real(plan, 1, alpha, f));
}

static double relative_error(const double *got, const double *exact, NFFT_INT count)
{
  double error = 0, norm = 0;
  for (NFFT_INT i = 0; i < count; i++)
    error = hypot(error, got[i] - exact[i]), norm = hypot(norm, exact[i]);
  return error / norm;
}

static setting read_setting(int count, char **word)
{
  if (count < 5)
    nfft_die("usage: sums KERNEL D POINTS TOLERANCE [SHAPE] [OPTION]...");
  setting s = {.kernel = word[1], .shape = "cube", .c = 1, .threads = 1};
  s.d = (int)strtod(word[2], NULL), s.points = (NFFT_INT)strtod(word[3], NULL);
  s.tolerance = strtod(word[4], NULL);
  for (int i = 5; i < count; i++)
    if (strncmp(word[i], "c=", 2) == 0)
      s.c = strtod(word[i] + 2, NULL);
    else if (strncmp(word[i], "threads=", 8) == 0)
      s.threads = strtod(word[i] + 8, NULL);
    else if (strcmp(word[i], "method=direct") == 0)
      s.direct = true;
    else if (strcmp(word[i], "gradient") == 0)
      s.gradient = true;
    else if (strcmp(word[i], "complex") == 0)
      s.complex_weights = true;
    else if (strcmp(word[i], "apart") == 0)
      s.apart = true;
    else if (strstr("cube ball plummer sphere", word[i]))
      s.shape = word[i];
    else
      nfft_die("sums: an unknown word");
  if (s.d < 1 || s.d > 12 || s.points < CHECKED)
    nfft_die("sums: from 1 to 12 dimensions, and at least 100 points");
  return s;
}

int main(int count, char **word)
{
  const setting s = read_setting(count, word);
  const NFFT_INT width = s.complex_weights ? 2 : 1, reals = s.points * width;
  double *x = make_points(&s), *y = s.apart ? make_points(&s) : x, *alpha = random_reals(reals);
  double *f = random_reals(reals), *slope = random_reals(s.gradient ? reals * s.d : 0);

  double first = INFINITY, sum = INFINITY;
  fastsum_summary summary;
  for (int round = 0; round < (s.points > 3000000 ? 1 : 3); round++) {
    const double start = now();
    fastsum_plan *plan = plan_for(&s, s.direct, x, s.points, y);
    run(&s, plan, alpha, f, slope);
    const double summed = now();
    run(&s, plan, alpha, f, slope);
    first = fmin(first, summed - start), sum = fmin(sum, now() - summed);
    check(fastsum_get_summary(plan, &summary));
    fastsum_destroy(plan);
  }
  printf(
      "%s d=%d %s %.0e %.0e: with the plan %.3f s, again %.3f s, %.0f MB; %d levels, %td patches, "
      "%.1f modes and %.0f pairs a point;",
      s.kernel, s.d, s.shape, (double)s.points, s.tolerance, first, sum, peak_bytes() / 1e6,
      summary.levels, summary.patches, summary.modes / (double)s.points,
      summary.pairs / (double)s.points);

  double *exact = random_reals(CHECKED * width), *exact_slope = random_reals(CHECKED * width * s.d);
  fastsum_plan *direct = plan_for(&s, true, x, CHECKED, y);
  run(&s, direct, alpha, exact, exact_slope);
  printf(" error %.1e", relative_error(f, exact, CHECKED * width));
  if (s.gradient)
    printf(", gradient's %.1e", relative_error(slope, exact_slope, CHECKED * width * s.d));
  printf("\n");
  fastsum_destroy(direct);
  return 0;
}
