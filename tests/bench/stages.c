/* Where an NFFT's time goes, on one thread, beside FFTW's time for the same lines and size.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * usage: stages "64x64 1e5 1e-9"... */
#include "parts.h"

enum {
  ROUNDS = 5,
  CHECKED = 32 /* values whose error is measured */
};

static void execute_fftw(void *plan)
{
  FFTW(execute)(plan);
}

/* FFTW's best for a size, in cache or not. It learns nothing that could help our own plans. */
static double fftw_seconds(int d, const NFFT_INT *N)
{
  int sizes[MAX_RANK];
  NFFT_INT total = 1;
  for (int t = 0; t < d; t++)
    total *= sizes[t] = (int)N[t];
  FFTW(complex) *in = random_reals(2 * total), *out = random_reals(2 * total);
  FFTW(set_timelimit)(2);
  FFTW(plan) plan = FFTW(plan_dft)(d, sizes, in, out, FFTW_FORWARD, FFTW_MEASURE);
  const double seconds = best_time(execute_fftw, plan, 0.005);
  FFTW(destroy_plan)(plan), FFTW(forget_wisdom)();
  X(free)(in), X(free)(out);
  return seconds;
}

/* The lines that are not all zero, each as if it were in cache. */
static double line_seconds(const grid_design *g)
{
  if (g->rank == 1)
    return (double)g->rows * fftw_seconds(1, &g->length) +
           (g->rows > 1 ? (double)g->length * fftw_seconds(1, &g->rows) : 0);
  double seconds = 0, before = 1;
  for (int t = 0; t < g->rank; t++) {
    seconds +=
        before * (double)(t < g->rank - 1 ? g->columns[t] : 1) * fftw_seconds(1, g->points + t);
    before *= (double)g->points[t];
  }
  return seconds;
}

/* Against direct sums, at the first nodes. */
static double measure_error(const sample *s)
{
  const NFFT_INT count = min_int(CHECKED, s->M);
  X(plan) *direct = NULL;
  cplx exact[CHECKED];
  require(X(create)(&direct, s->d, s->N, 0.1));
  require(X(set_option)(direct, NFFT_OPTION_METHOD, NFFT_METHOD_DIRECT));
  require(X(set_nodes)(direct, count, s->x));
  require(X(execute)(direct, 1, (FFTW(complex) *)s->f_hat, (FFTW(complex) *)exact));
  X(destroy)(direct);
  double error = 0, size = 0;
  for (NFFT_INT j = 0; j < count; j++) {
    error = hypot(error, hypot(s->f[j].re - exact[j].re, s->f[j].im - exact[j].im));
    size = hypot(size, hypot(exact[j].re, exact[j].im));
  }
  return error / size;
}

static void show(const char *text)
{
  const sample s = sample_of(text);
  cplx *spare = random_reals(2 * s.total);
  X(plan) *plan = NULL;
  double planning[ROUNDS], ffts[2][ROUNDS], nodes[2][ROUNDS];
  for (int i = 0; i < ROUNDS; i++) {
    X(destroy)(plan);
    const double start = now();
    plan = plan_sample(&s, NULL);
    planning[i] = now() - start;
  }
  for (int i = -1; i < ROUNDS; i++) /* the first round touches the work space */
    for (int adjoint = 0; adjoint < 2; adjoint++) {
      const stage_seconds t = time_stages(plan, adjoint, adjoint ? spare : s.f_hat, s.f, 0.01);
      ffts[adjoint][max_int(i, 0)] = t.all - t.nodes, nodes[adjoint][max_int(i, 0)] = t.nodes;
    }
  const grid_design *g = &gridding_in(plan)->design;
  const int cells = simd_cells(gridding_in(plan)->nodes.simd);
  double vectors = (double)ceil_div(g->axis[g->rank - 1].width + cells - 1, cells);
  for (int t = 0; t < g->rank - 1; t++)
    vectors *= g->axis[t].width;
  char name[128];
  const double forward = median(ffts[0], ROUNDS) + median(nodes[0], ROUNDS);
  printf("%-25s %-23s %8.3g %8.3g %8.3g %8.3g %8.3g %8.3g %7.0f %7.1f %8.1e %6.1f\n", text,
         name_design(g, name), 1e3 * median(planning, ROUNDS), 1e3 * median(ffts[0], ROUNDS),
         1e3 * median(nodes[0], ROUNDS), 1e3 * median(ffts[1], ROUNDS),
         1e3 * median(nodes[1], ROUNDS), 1e3 * line_seconds(g), vectors,
         1e-6 * X(executor_bytes)(plan->state->executor), measure_error(&s),
         forward / fftw_seconds(s.d, s.N));
  (void)fflush(stdout);
  X(destroy)(plan), X(free)(spare), free_sample(s);
}

int main(int argc, char **argv)
{
  printf("%58s %17s %17s %8s %7s %23s\n", "ms:", "forward", "adjoint", "FFTW's", "vectors", "over");
  printf("%-25s %-23s %8s %8s %8s %8s %8s %8s %7s %7s %8s %6s\n", "N, M, tolerance", "n:width",
         "plan", "FFTs", "nodes", "FFTs", "nodes", "lines", "a node", "MB", "error", "FFTW");
  for (int i = 1; i < argc; i++)
    show(argv[i]);
  return 0;
}
