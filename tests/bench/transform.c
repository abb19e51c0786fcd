/* The time and the memory of one NFFT on uniform random nodes.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "clock.h"
#include "support/precision.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
  MAX_AXES = 8
};

static const char usage[] = "usage: transform 64x64 NODES TOLERANCE [OPTION=VALUE...]\n"
                            "options: threads oversampling width method memory-limit simd\n"
                            "Without arguments, prints the heads of the columns.";

static const char *const option_names[] = {[NFFT_OPTION_THREADS] = "threads=",
                                           [NFFT_OPTION_OVERSAMPLING] = "oversampling=",
                                           [NFFT_OPTION_WIDTH] = "width=",
                                           [NFFT_OPTION_METHOD] = "method=",
                                           [NFFT_OPTION_MEMORY_LIMIT] = "memory-limit=",
                                           [NFFT_OPTION_SIMD] = "simd="};

static _Noreturn void give_up(const char *why)
{
  (void)fprintf(stderr, "%s\n", why);
  exit(1);
}

static void check(nfft_status status)
{
  if (status < 0)
    give_up(NFFT(last_error)());
}

static double number(const char *text)
{
  char *end;
  const double value = strtod(text, &end);
  if (end == text || *end)
    give_up(usage);
  return value;
}

static void set_option(plan_type *plan, const char *word)
{
  for (size_t i = 0; i < sizeof option_names / sizeof *option_names; i++) {
    const char *name = option_names[i];
    if (name && strncmp(word, name, strlen(name)) == 0) {
      check(NFFT(set_option)(plan, (nfft_option)i, number(word + strlen(name))));
      return;
    }
  }
  give_up(usage);
}

static double option(const plan_type *plan, nfft_option which)
{
  double value = 0;
  check(NFFT(get_option)(plan, which, &value));
  return value;
}

static void *random_reals(NFFT_INT count)
{
  real *values = calloc((size_t)count + 1, sizeof *values);
  if (!values)
    give_up("no memory for the arrays");
  for (NFFT_INT i = 0; i < count; i++)
    values[i] = (real)(drand48() - 0.5);
  return values;
}

int main(int argc, char **argv)
{
  if (argc == 1) {
    printf("%14s %9s %9s %7s %5s %5s %9s %10s %10s %8s\n", "N", "M", "tolerance", "threads",
           "sigma", "width", "plan ms", "forward ms", "adjoint ms", "peak MB");
    return 0;
  }
  if (argc < 4)
    give_up(usage);
  NFFT_INT N[MAX_AXES];
  int d = 0;
  char *rest = argv[1];
  do
    N[d++] = strtol(rest, &rest, 10);
  while (*rest == 'x' && d < MAX_AXES && *++rest);
  const double nodes = number(argv[2]);
  if (*rest || !(nodes >= 0 && nodes < 1e12))
    give_up(usage);
  const NFFT_INT M = (NFFT_INT)nodes;

  plan_type *plan;
  check(NFFT(create)(&plan, d, N, number(argv[3])));
  for (int i = 4; i < argc; i++)
    set_option(plan, argv[i]);
  real *x = random_reals(d * M);
  plan->f_hat = random_reals(2 * plan->N_total);
  plan->f = random_reals(2 * M);

  const double bytes_before = peak_bytes(), start = now();
  check(NFFT(set_nodes)(plan, M, x));
  const double planning = now() - start;
  const double forward = best_time(plan->mv_trafo, plan, 0.02);
  const double adjoint = best_time(plan->mv_adjoint, plan, 0.02);
  printf("%14s %9td %9s %7.0f %5.2f %5.0f %9.4g %10.4g %10.4g %8.1f\n", argv[1], M, argv[3],
         option(plan, NFFT_OPTION_THREADS), option(plan, NFFT_OPTION_OVERSAMPLING),
         option(plan, NFFT_OPTION_WIDTH), 1e3 * planning, 1e3 * forward, 1e3 * adjoint,
         1e-6 * (peak_bytes() - bytes_before));
  free(x);
  free(plan->f_hat);
  free(plan->f);
  NFFT(destroy)(plan);
  return 0;
}
