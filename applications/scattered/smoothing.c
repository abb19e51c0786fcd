/* Solves for a fit's series, and chooses its smoothing.
 *
 * With c a mode's squared norm over the points, one of k cycles a cell is penalised by
 * c (smoothing k)^(2 order). The smoothing falls rung by rung, and each solve starts from the last,
 * since it is the long waves across gaps in the data that conjugate gradients find slowly. */
#include "smoothing.h"

#include "base/status.h"

#include <string.h>

enum {
  MAX_RUNGS = 64,
  FOLDS = 10,      /* each validates a tenth */
  VALIDATED = 500, /* points that are enough to choose by */
  /* More steps still move the fit in wide gaps, but hardly its error at the data. */
  RUNG_STEPS = 50,
  FINAL_STEPS = 120
};

typedef struct {
  fitting *work;
  double *series, *weights, *values;
  double done;
  bool cancelled;
} ladder;

static int on_step(void *context, const solver_report *report)
{
  (void)report;
  ladder *l = context;
  const nfft_fit_options *o = &l->work->options;
  return l->cancelled = l->cancelled || (o->progress && o->progress(o->context, l->done));
}

/* Fits the points before `end`, but for those from `gap` up to `gap_end`, and leaves the values. */
static nfft_status solve(ladder *l, double smoothing, NFFT_INT end, NFFT_INT gap, NFFT_INT gap_end,
                         NFFT_INT steps, double *series)
{
  fitting *work = l->work;
  for (NFFT_INT j = 0; j < work->M; j++)
    l->weights[j] = j < end && (j < gap || j >= gap_end);
  const double diagonal = (double)(end - (gap_end - gap)) * work->density;
  const solver_options options = {.weights = l->weights,
                                  .damping = work->damping,
                                  .regularisation = sqrt(diagonal) * pow(smoothing, work->order),
                                  .max_steps = steps,
                                  .has_start = 1,
                                  .progress = on_step,
                                  .context = l};
  solver_report report = {0};
  const nfft_status status = solver_solve(work->map, &options, 1, work->y, series, &report);
  work->report.steps += report.steps;
  return status < 0 ? status : work->map.apply(&work->map, series, l->values);
}

static double squared_misfit(const ladder *l, NFFT_INT begin, NFFT_INT end)
{
  double sum = 0;
  for (NFFT_INT j = begin; j < end; j++)
    sum += (l->values[j] - l->work->y[j]) * (l->values[j] - l->work->y[j]);
  return sum;
}

static void note_rung(ladder *l, double smoothing)
{
  l->done =
      0.8 *
      fmin(log(l->work->coarsest / smoothing) / log(2 * l->work->coarsest / l->work->finest), 1);
}

/* Chooses the smoothing, and leaves a series to start from. */
static nfft_status cross_validate(ladder *l)
{
  fitting *work = l->work;
  const NFFT_INT total = work->map.N_total, parts = min_int(FOLDS, work->training);
  const NFFT_INT folds = min_int(ceil_div(VALIDATED * parts, work->training), parts);
  double *series = X(arena_zeros)(&work->memory, folds * total, sizeof *series), least = INFINITY;
  /* Of the fits within two standard errors of the best, the smoothest is taken, as it is the
   * calmest away from the data. The search ends after two rungs that gain less than that. */
  double errors[MAX_RUNGS];
  const double worthwhile =
      fmax(1 - 2 * sqrt(2 / (double)part_begin(work->training, parts, folds)), 0.8);
  nfft_status status = NFFT_OK;
  for (int rung = 0, failures = 0; series && status >= 0 && failures < 2 && !l->cancelled; rung++) {
    const double smoothing = ldexp(l->work->coarsest, -rung);
    double error = 0;
    note_rung(l, smoothing);
    for (NFFT_INT fold = 0; fold < folds && status >= 0; fold++) {
      const NFFT_INT begin = part_begin(work->training, parts, fold),
                     end = part_begin(work->training, parts, fold + 1);
      status = solve(l, smoothing, work->training, begin, end, RUNG_STEPS, series + fold * total);
      error += squared_misfit(l, begin, end);
    }
    /* Waves that are shorter than the smoothing leave the error level, so the search goes on to
     * where the points run out. */
    const bool resolved =
        pow(l->work->coarsest / smoothing, work->d) >= (double)work->training / 16;
    failures = error < worthwhile * least || !resolved ? 0 : failures + 1;
    errors[rung] = error;
    if (error < least) {
      least = error;
      memcpy(l->series, series, (size_t)total * sizeof *series);
    }
    int first = 0;
    while (first < rung && worthwhile * errors[first] > least)
      first++;
    work->report.smoothing = ldexp(l->work->coarsest, -first);
    if (smoothing <= l->work->finest || rung + 1 == MAX_RUNGS)
      break;
  }
  return status;
}

static nfft_status descend(ladder *l)
{
  fitting *work = l->work;
  nfft_status status = NFFT_OK;
  work->report.smoothing = work->options.smoothing;
  for (int rung = 0; status >= 0 && !l->cancelled; rung++) {
    const double smoothing = ldexp(l->work->coarsest, -rung);
    if (smoothing <= fmax(work->options.smoothing, l->work->finest))
      break;
    note_rung(l, smoothing);
    status = solve(l, smoothing, work->training, 0, 0, RUNG_STEPS, l->series);
  }
  return status;
}

nfft_status fit_series(fitting *work, double *series)
{
  nfft_fit_report *report = &work->report;
  ladder l = {.work = work,
              .weights = TAKE(&work->memory, work->M, double),
              .series = series,
              .values = TAKE(&work->memory, work->M, double)};
  if (!l.weights || !l.values)
    return NFFT_OK;
  nfft_status status = work->options.smoothing > 0 ? descend(&l) : cross_validate(&l);
  if (status >= 0 && !work->memory.failed && report->held_out) {
    l.done = 0.8;
    status = solve(&l, report->smoothing, work->training, 0, 0, FINAL_STEPS, series);
    report->hold_out_rms =
        work->scale * sqrt(squared_misfit(&l, work->training, work->M) / (double)report->held_out);
  }
  if (status < 0 || work->memory.failed)
    return status;
  l.done = 0.9;
  status = solve(&l, report->smoothing, work->M, 0, 0, FINAL_STEPS, series);
  report->rms = work->scale * sqrt(squared_misfit(&l, 0, work->M) / (double)work->M);
  return status >= 0 && l.cancelled ? REPORT(NFFT_WARNING_CONVERGENCE, "the fit was cancelled")
                                    : status;
}
