/* The commands that keep no plan. All are in double precision. */
#include "commands.h"

#include <nfft3_applications.h>
#include <string.h>

void frequencies_command(mxArray **out, const mxArray *const *in)
{
  const int d = read_int(in[0], "d"), J = read_int(in[1], "J");
  nsfft_plan *plan = NULL;
  refuse_error(nsfft_create(&plan, d, J, 0.5), false);
  const NFFT_INT count = plan->N_total;
  nsfft_destroy(plan); /* it must not be held while an allocation may fail */

  const result k = begin_result(d, count, doubles);
  NFFT_INT *whole = mxMalloc((size_t)(d * count) * sizeof *whole);
  refuse_error(nsfft_create(&plan, d, J, 0.5), false);
  const nfft_status status = nsfft_get_frequencies(plan, whole);
  nsfft_destroy(plan);
  refuse_error(status, false);
  for (NFFT_INT i = 0; i < d * count; i++)
    ((double *)k.data)[i] = (double)whole[i];
  out[0] = finish_result(k);
}

void quadrature_command(mxArray **out, const mxArray *const *in)
{
  const nfsft_rule rule = (nfsft_rule)read_int(in[0], "the rule");
  const NFFT_INT N = read_count(in[1], "N");
  NFFT_INT M = 0;
  refuse_error(nfsft_quadrature(rule, N, &M, NULL, NULL), false);
  const result x = begin_result(2, M, doubles), w = begin_result(1, M, doubles);
  refuse_error(nfsft_quadrature(rule, N, &M, x.data, w.data), false);
  out[0] = finish_result(x), out[1] = finish_result(w);
}

void weights_command(mxArray **out, const mxArray *const *in)
{
  const int method = read_int(in[1], "the method");
  const solver_domain domain = (solver_domain)read_int(in[2], "the domain");
  const points x = read_points(in[0], "x", false, method != 0);
  const sizes s = method ? read_sizes(in[3], x) : (sizes){0};
  const result w = begin_result(x.count, 1, doubles);
  pass_on(method == 0   ? solver_voronoi_weights(domain, x.d, x.count, x.x, w.data)
          : method == 1 ? solver_box_weights(x.d, s.N, x.count, x.x, w.data)
                        : solver_pipe_menon_weights(x.d, s.N, 0, x.count, x.x, w.data),
          false);
  out[0] = finish_result(w);
}

static const double *read_samples(const mxArray *array, const char *name, NFFT_INT count)
{
  const points column = read_points(array, name, false, false);
  if (column.d != 1 || column.count != count)
    refuse("shape", "%s must be a vector of %td numbers", name, count);
  return column.x;
}

static mxArray *row_of(int count, const double *values)
{
  const result row = begin_result(1, count, doubles);
  memcpy(row.data, values, (size_t)count * sizeof *values);
  return finish_result(row);
}

void periodogram_command(mxArray **out, const mxArray *const *in)
{
  const NFFT_INT M = (NFFT_INT)mxGetNumberOfElements(in[0]);
  nfft_series series = {M, read_samples(in[0], "t", M), NULL, NULL};
  series.y = read_samples(in[1], "y", M);
  series.error = mxIsEmpty(in[2]) ? NULL : read_samples(in[2], "errors", M);
  nfft_frequencies grid;
  refuse_error(nfft_periodogram_grid(series, read_number(in[3], "the least period"),
                                     read_number(in[4], "the greatest period"), &grid),
               false);
  const result power = begin_result(grid.count, 1, doubles);
  pass_on(nfft_periodogram(series, grid, read_number(in[5], "the tolerance"), power.data), false);
  nfft_sinusoid best;
  pass_on(nfft_periodogram_peak(series, grid, power.data, &best), false);
  out[0] = finish_result(power);
  out[1] = mxCreateDoubleScalar(grid.first), out[2] = mxCreateDoubleScalar(grid.step);
  out[3] = row_of(5, (double[]){best.period, best.power, best.mean, best.amplitude, best.epoch});
}

void fit_command(mxArray **out, const mxArray *const *in)
{
  const points x = read_points(in[0], "x", false, true);
  const double *y = read_samples(in[1], "y", x.count);
  const sizes s = read_sizes(in[2], x);
  const nfft_fit_options options = {.smoothing = read_number(in[3], "smoothing"),
                                    .hold_out = read_number(in[4], "hold_out"),
                                    .tolerance = read_number(in[5], "the tolerance")};
  double cells = 1;
  for (int t = 0; t < s.d; t++)
    cells *= (double)s.N[t];
  if (cells > 0x1p48)
    refuse("limit", "a grid of %g points is too large", cells);
  const result grid = begin_result((NFFT_INT)cells, 1, doubles);
  nfft_fit *fit = NULL;
  nfft_fit_report report;
  nfft_status status = nfft_fit_create(&fit, s.d, s.N, x.count, x.x, y, &options, &report);
  if (status >= 0)
    status = nfft_fit_evaluate_grid(fit, s.N, grid.data);
  nfft_fit_destroy(fit);
  pass_on(status, false);
  out[0] = finish_result(grid), out[1] = row_of(s.d, report.low), out[2] = row_of(s.d, report.high);
  out[3] = row_of(3, (double[]){report.smoothing, report.rms, report.hold_out_rms});
}
