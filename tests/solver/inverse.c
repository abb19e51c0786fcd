/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "solver/inverse.h"

#include "support/random.h"

#include <math.h>
#include <stdlib.h>

static real *random_reals(NFFT_INT count, double middle)
{
  real *array = allocate(count, sizeof *array);
  for (NFFT_INT i = 0; i < count; i++)
    array[i] = (real)(middle + random_centered());
  return array;
}

/* The count must be a power d. */
static void jitter(real *x, NFFT_INT count, int d, double low, double extent)
{
  const NFFT_INT side = lround(pow((double)count, 1.0 / d));
  for (NFFT_INT j = 0; j < count; j++)
    for (NFFT_INT t = 0, rest = j; t < d; t++, rest /= side)
      x[d * j + t] = (real)(low + extent * (rest % side + 0.5 + 0.3 * random_centered()) / side);
}

struct inverse inverse_make(struct outline outline, bool complex_nfft)
{
  struct inverse p = {task_make(outline)};
  const NFFT_INT N = p.task.length[FORWARD], M = p.task.length[ADJOINT];
  const bool mirrored = input_is_real(&p.task, FORWARD);
  if (outline.family < SPHERE)
    jitter(p.task.x, M, p.task.d, mirrored ? 0 : -0.5, mirrored ? 0.5 : 1);
  if (p.task.v)
    jitter(p.task.v, N, p.task.d, 3, (double)outline.shape.N[0]);
  p.plan = relative_make(&p.task, AUTOMATIC(FINE_TOLERANCE));
  p.map = outline.family == REAL_VALUES && complex_nfft ? NFFT(as_map)(p.plan.plan)
                                                        : relative_map(p.plan);
  const int across = 2 - p.map.real_coefficients, down = 2 - p.map.real_values;
  p.rows = down * M, p.columns = across * N, p.A = allocate(p.rows * p.columns, sizeof *p.A);
  for (NFFT_INT i = 0; i < M * N; i++) {
    const wide_complex a = task_entry(&p.task, i % N, i / N);
    const wide block[2][2] = {{a.re, -a.im}, {a.im, a.re}};
    for (int part = 0; part < down * across; part++)
      p.A[(down * (i / N) + part / across) * p.columns + across * (i % N) + part % across] =
          block[part / across][part % across];
  }
  p.y = random_reals(p.rows, 0), p.f_hat = random_reals(p.columns, 0);
  p.w = random_reals(M, 1), p.w_hat = random_reals(N, 1);
  return p;
}

void inverse_free(struct inverse *p)
{
  relative_destroy(p->plan);
  task_free(&p->task);
  void *arrays[] = {p->A, p->y, p->w, p->w_hat, p->f_hat};
  for (size_t i = 0; i < COUNT(arrays); i++)
    free(arrays[i]);
}

/* Gauss and Jordan, with partial pivoting. The right side is the last of n + 1 columns. */
static void eliminate(wide *K, NFFT_INT n)
{
  for (NFFT_INT c = 0; c < n; c++) {
    wide *own = K + c * (n + 1), *best = own;
    for (wide *row = own; row < K + n * (n + 1); row += n + 1)
      best = row[c] * row[c] > best[c] * best[c] ? row : best;
    const wide pivot = best[c];
    for (NFFT_INT i = c; i <= n; i++) {
      const wide scaled = best[i] / pivot;
      best[i] = own[i], own[i] = scaled;
    }
    for (wide *row = K; row < K + n * (n + 1); row += n + 1)
      for (NFFT_INT i = n; row != own && row[c] != 0 && i >= c; i--)
        row[i] -= row[c] * own[i];
  }
}

/* Lagrange's conditions for f_hat and a multiplier l:  D (f_hat - start) = A' l, and
 * A f_hat + e l / w = y. With e = mu^2 and no start that is the regularised problem, with e = 0 the
 * least norm, and with e = 1 and D = 0 least squares. */
wide *dense_solution(const struct inverse *p, SOLVER(options) options)
{
  const NFFT_INT c = p->columns, n = c + p->rows;
  const wide mu = options.regularisation;
  const bool least_squares = mu == 0 && p->rows >= c;
  wide *K = allocate(n * (n + 1), sizeof *K), *solution = allocate(c, sizeof *solution);
  for (NFFT_INT k = 0; k < c; k++) {
    wide *row = K + k * (n + 1);
    const real damping = options.damping ? options.damping[k * p->map.N_total / c] : 1;
    row[k] = damping == 0 ? 1 : least_squares || isinf(damping) ? 0 : 1 / (wide)damping;
    row[n] = options.has_start && (mu == 0 || damping == 0) ? row[k] * p->f_hat[k] : 0;
    for (NFFT_INT j = 0; j < p->rows && damping > 0; j++)
      row[c + j] = -p->A[j * c + k];
  }
  for (NFFT_INT j = 0; j < p->rows; j++) {
    wide *row = K + (c + j) * (n + 1);
    for (NFFT_INT k = 0; k < c; k++)
      row[k] = p->A[j * c + k];
    row[c + j] = (least_squares ? 1 : mu * mu) /
                 (options.weights ? options.weights[j * p->map.M_total / p->rows] : 1);
    row[n] = p->y[j];
  }
  eliminate(K, n);
  for (NFFT_INT k = 0; k < c; k++)
    solution[k] = K[k * (n + 1) + n];
  free(K);
  return solution;
}

double distance_from(const struct inverse *p, wide *solution)
{
  wide error = 0, norm = 0;
  for (NFFT_INT k = 0; k < p->columns; k++)
    error += (p->f_hat[k] - solution[k]) * (p->f_hat[k] - solution[k]),
        norm += solution[k] * solution[k];
  free(solution);
  return sqrt((double)(error / norm));
}

solver_report check_solve(struct inverse *p, SOLVER(options) options, double bound)
{
  solver_report report = {0};
  wide *solution = dense_solution(p, options), misfit = 0, size = 0;
  const nfft_status status = SOLVER(solve)(p->map, &options, 1, p->y, p->f_hat, &report);
  set_case("family %d, d %d, %td by %td, method %d, mu %g: stop %d after %td steps", p->plan.family,
           p->task.d, p->rows, p->columns, report.method, options.regularisation, report.stop,
           report.steps);
  EXPECT_STATUS(status, NFFT_OK);
  EXPECT_AT_MOST(distance_from(p, solution), bound);
  for (NFFT_INT j = 0; j < p->rows; j++) {
    const wide w = options.weights ? options.weights[j * p->map.M_total / p->rows] : 1;
    wide r = p->y[j];
    for (NFFT_INT k = 0; k < p->columns; k++)
      r -= p->A[j * p->columns + k] * p->f_hat[k];
    misfit += w * r * r, size += w * p->y[j] * p->y[j];
  }
  EXPECT_AT_MOST(fabs(report.residual - sqrt((double)(misfit / size))), fmax(bound, 1e-15));
  return report;
}
