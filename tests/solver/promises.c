/* Random solves on every transform: what a report says must be true of the sums as they stand.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/promises.h"
#include "support/allocator.h"
#include "support/random.h"
#include "support/refusal.h"

#include <math.h>
#include <stdlib.h>

struct solve {
  struct task task;
  struct settings settings;
  SOLVER(options) options;
  complex_real *y;
};

struct solution {
  nfft_status status;
  solver_report report;
  double bound; /* of the plan */
  complex_real *f_hat;
};

static struct outline draw_problem(void)
{
  const enum family family = random_one_in(3) ? COMPLEX_VALUES : random_below(ROTATIONS + 1);
  struct outline o = draw_outline(family);
  const int dimensions[] = {[CROSS] = 2, [POLYNOMIALS] = 1, [SPHERE] = 2, [ROTATIONS] = 3};
  const int d = dimensions[family] ? dimensions[family] : 1 + (int)random_below(2);
  for (int t = 0; t < d; t++)
    o.shape.N[t] = 1 + up_to(d == 1 ? 30 : 6);
  o.shape.M = up_to(family <= COMPLEX_VALUES ? BY_PRECISION(400, 400, 50) : 50);
  o.J = (int)random_below(family == POLYNOMIALS ? 20 : 3), o.L = up_to(30), o.cycles = 0.5;
  return o;
}

/* Real arrays are packed into the first half of a complex one, and back. */
static void repack(complex_real *values, NFFT_INT count, bool packed)
{
  real *parts = (real *)values;
  for (NFFT_INT i = 0; i < count && packed; i++)
    parts[i] = parts[2 * i];
  for (NFFT_INT i = count - 1; i >= 0 && !packed; i--)
    values[i] = parts[i];
}

/* The manual leaves five vectors of coefficients and four of values out of the limit. */
static int check_bytes(void *context, const solver_report *report)
{
  (void)report;
  const struct solve *s = context;
  const double vectors = 5 * (double)s->task.length[FORWARD] + 4 * (double)s->task.length[ADJOINT];
  const double headers = 2048;
  if (s->settings.memory_limit > 0)
    EXPECT_AT_MOST(allocator_counts().live_bytes,
                   s->settings.memory_limit + vectors * sizeof(complex_real) + headers);
  return 0;
}

static struct solution run_solve(const struct solve *s, int threads)
{
  const NFFT_INT N = s->task.length[FORWARD], M = s->task.length[ADJOINT];
  struct settings settings = s->settings;
  settings.threads = threads;
  struct solution found = {.f_hat = allocate(N, sizeof *found.f_hat)};
  allocator_watch();
  const struct relative r = relative_begin(&s->task, settings);
  set_case("family %d, d %d, N %td, M %td %s, input %d, method %d, weights %d, tolerance %g, "
           "limit %.0f",
           r.family, s->task.d, N, M, layout_name(s->task.outline.shape.layout),
           s->task.outline.input, s->options.method, s->options.weights != NULL, settings.tolerance,
           settings.memory_limit);
  if ((found.status = relative_set_nodes(r, &s->task)) >= NFFT_OK) {
    const SOLVER(map) map = relative_map(r);
    found.bound = relative_option(r, NFFT_OPTION_ERROR_BOUND);
    repack(s->y, map.real_values * M, true);
    found.status = SOLVER(solve)(map, &s->options, 1, s->y, found.f_hat, &found.report);
    repack(s->y, map.real_values * M, false), repack(found.f_hat, map.real_coefficients * N, false);
  }
  EXPECT(found.status >= NFFT_OK || (settings.memory_limit > 0 && message_has("memory limit")),
         "%s", NFFT(last_error)());
  relative_destroy(r);
  EXPECT(allocator_counts().live_bytes == 0, "%zu bytes leak", allocator_counts().live_bytes);
  allocator_release();
  return found;
}

/* Frobenius's norm of the weighted matrix, which is at least the norm in the stopping rule. */
static long double matrix_norm(const struct solve *s)
{
  long double sum = 0;
  for (NFFT_INT j = 0; j < s->task.length[ADJOINT]; j++)
    for (NFFT_INT l = 0; l < s->task.length[FORWARD]; l++)
      sum += (s->options.weights ? s->options.weights[j] : 1) *
             wide_abs_squared(task_entry(&s->task, l, j));
  return sqrtl(sum);
}

/* The solver knows the sums only through the plan, so the plan's error comes on top of each rule.
 */
static bool is_true(struct solve *s, const struct solution *found)
{
  const struct misfit m = misfit_of(&s->task, found->f_hat, s->y, s->options.weights);
  const double tolerance = s->settings.tolerance, error = UNEVEN_INPUT * found->bound;
  const long double noise = error * fmaxl(m.typical, m.size + m.residual);
  bool kept = EXPECT_AT_MOST(fabsl(found->report.residual * m.size - m.residual),
                             noise + DBL_EPSILON * m.residual); /* the report has a double */
  if (found->report.stop == SOLVER_SAMPLES_MET)
    kept &= EXPECT_AT_MOST(m.residual, tolerance * m.size + noise);
  if (found->report.stop == SOLVER_MINIMUM) {
    const long double typical = m.typical / l2_norm(found->f_hat, s->task.length[FORWARD]);
    const long double norm = fmaxl(matrix_norm(s), typical);
    kept &= EXPECT_AT_MOST(m.gradient, norm * ((tolerance + error) * m.residual + noise));
  }
  return kept & EXPECT((found->status == NFFT_OK) == (found->report.stop <= SOLVER_SPARSITY),
                       "status %d after stop %d", found->status, found->report.stop);
}

static void solves(void)
{
  struct solve s = {task_make(draw_problem()), {random_logarithmic(10 * FINE_TOLERANCE, 1e-2)}};
  const NFFT_INT M = s.task.length[ADJOINT];
  const bool toeplitz = s.task.outline.family == COMPLEX_VALUES && random_one_in(2);
  s.options.method = toeplitz ? SOLVER_TOEPLITZ : (solver_method)random_below(SOLVER_CGNE + 1);
  s.options.max_steps = 100, s.options.progress = check_bytes, s.options.context = &s;
  s.settings.method = (nfft_method)random_below(NFFT_METHOD_DIRECT + 1);
  s.settings.memory_limit = random_one_in(2) ? ceil(random_logarithmic(4e3, 3e5)) : 0;
  real *w = allocate(M, sizeof *w);
  s.y = allocate(M, sizeof *s.y), s.options.weights = random_one_in(2) ? w : NULL;
  for (NFFT_INT j = 0; j < M; j++)
    w[j] = (real)random_logarithmic(0.1, 10), s.y[j] = s.task.input[ADJOINT][j];

  const struct solution alone = run_solve(&s, 1), team = run_solve(&s, 2 + (int)random_below(3));
  EXPECT(team.status == alone.status && team.report.steps == alone.report.steps &&
             same_bits(team.f_hat, alone.f_hat, s.task.length[FORWARD]),
         "the threads change the result");
  tally_plan(alone.status, false, alone.status >= NFFT_OK && !is_true(&s, &alone));
  free(alone.f_hat), free(team.f_hat), free(s.y), free(w);
  task_free(&s.task);
}

RANDOM_TEST(solves, 40)
