/* The periodogram's three sums, for all frequencies at once, are adjoint NFFTs (Press and Rybicki,
 * Fast algorithm for spectral analysis of unevenly sampled data). A long grid is done in pieces,
 * which share the nodes and differ in their phases.
 *
 * Where a wave hardly varies over the times, as at long periods and near aliases, the power
 * magnifies the sums' error. There the direct formula takes over. */
#include "../arguments.h"
#include "base/status.h"
#include "plan.h"
#include "wave.h"

enum {
  LEAST_PIECE = 1 << 20
};

typedef struct {
  weighted_series s;
  nfft_frequencies grid;
  double tolerance;
  NFFT_INT piece;
  nfft_plan *plan[2];  /* for the frequencies, and for twice them */
  cplx *values, *sums; /* three vectors each, in the order of wave_sums */
  double allowed;      /* error of the power */
  double direct_terms; /* that may still be spent */
  NFFT_INT doubtful;   /* frequencies for which none were left */
} spectrum;

static nfft_status make_plans(spectrum *work)
{
  const NFFT_INT M = work->s.given.M;
  double *x = (double *)work->values;
  nfft_status worst = NFFT_OK;
  for (NFFT_INT j = 0; j < M; j++) {
    x[j] = turns_at(&work->s, j, work->grid.step), x[M + j] = 2 * x[j];
    if (!isfinite(x[j]))
      return REPORT(NFFT_ERROR_ARGUMENT, "t[%td] times the frequencies overflows", j);
  }
  for (int i = 0; i < 2; i++) {
    nfft_status status = nfft_create(work->plan + i, 1, &work->piece, work->tolerance);
    if (status < 0 || (status = nfft_set_nodes(work->plan[i], M, x + i * M)) < 0)
      return status;
    worst = status > worst ? status : worst;
  }
  return worst;
}

static double power_of(spectrum *work, NFFT_INT index, wave_sums sums)
{
  const wave fit = fit_wave(sums, work->tolerance);
  if (fit.doubt <= work->allowed)
    return fit.power;
  if ((work->direct_terms -= (double)work->s.given.M) >= 0)
    return wave_at(&work->s, work->grid.first + (long double)index * work->grid.step).power;
  work->doubtful++;
  return fit.power;
}

static nfft_status find_piece(spectrum *work, NFFT_INT first, double *power)
{
  const NFFT_INT M = work->s.given.M, N = work->piece, centre = first + N / 2;
  const long double frequency = work->grid.first + (long double)centre * work->grid.step;
  for (NFFT_INT j = 0; j < M; j++) {
    const double angle = 2 * PI * turns_at(&work->s, j, frequency), w = work->s.w[j],
                 wy = work->s.wy[j];
    const cplx z = {cos(angle), sin(angle)};
    if (!isfinite(angle))
      return REPORT(NFFT_ERROR_ARGUMENT, "t[%td] times the frequencies overflows", j);
    work->values[j] = (cplx){w * z.re, w * z.im},
    work->values[M + j] = (cplx){wy * z.re, wy * z.im};
    work->values[2 * M + j] = multiply(work->values[j], z);
  }
  nfft_status status = NFFT_OK;
  for (NFFT_INT i = 0; i < 2 && status >= 0; i++)
    status =
        nfft_execute_adjoint(work->plan[i], 2 - i, (const fftw_complex *)work->values + 2 * i * M,
                             (fftw_complex *)work->sums + 2 * i * N);
  for (NFFT_INT i = 0; i < min_int(N, work->grid.count - first) && status >= 0; i++)
    power[first + i] = power_of(
        work, first + i, (wave_sums){work->sums[i], work->sums[N + i], work->sums[2 * N + i]});
  return status;
}

static nfft_status find_power(spectrum *work, arena *memory, double *power)
{
  const NFFT_INT M = work->s.given.M, count = work->grid.count;
  /* The power is a ratio of differences, which are small if one point has most of the weight. Long
   * periods make them small too, and need digits whatever was asked for. */
  const double asked = work->tolerance, finest = 1e-14, reach = finest / work->s.balance;
  if (check_tolerance_option(asked) < 0)
    return NFFT_ERROR_ARGUMENT;
  work->tolerance = fmax(fmin(asked / 10, 1e-6) * work->s.balance, finest);
  work->allowed = fmax(asked, 10 * reach);
  work->direct_terms = 1e7 + 8 * (double)count + 100 * (double)M; /* a few times the rest's cost */
  work->piece = ceil_div(count, ceil_div(count, max_int(LEAST_PIECE, 2 * M)));
  work->values = TAKE(memory, 3 * M, cplx), work->sums = TAKE(memory, 3 * work->piece, cplx);
  if (memory->failed)
    return REPORT(NFFT_ERROR_MEMORY, "no memory for M = %td points and their sums", M);
  const nfft_status planned = make_plans(work);
  nfft_status status = planned;
  for (NFFT_INT first = 0; first < count && status >= 0; first += work->piece)
    status = find_piece(work, first, power);
  if (status >= 0 && reach > asked)
    return REPORT(
        NFFT_WARNING_ACCURACY,
        "tolerance = %g is out of reach with these weights: the power's error may be %.0e", asked,
        reach);
  if (status >= 0 && work->doubtful > 0)
    return REPORT(NFFT_WARNING_ACCURACY,
                  "the power may miss tolerance = %g at %td frequencies, whose waves hardly vary "
                  "over these times",
                  asked, work->doubtful);
  return status < 0 ? status : planned;
}

nfft_status compute_power(const nfft_periodogram_plan *plan, double *power)
{
  spectrum work = {.grid = plan->grid, .tolerance = or_default(plan->tolerance, 1e-10)};
  arena memory = {0};
  nfft_status status = check_grid(plan->grid);
  if (status >= 0 && (status = check_given("power", power)) >= 0 &&
      (status = weigh_series(plan->series, &memory, &work.s)) >= 0)
    status = find_power(&work, &memory, power);
  nfft_destroy(work.plan[0]);
  nfft_destroy(work.plan[1]);
  X(arena_free)(&memory);
  return status;
}
