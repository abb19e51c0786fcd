/* Filtered back projection, with the back projection done by an adjoint NFFT; and least squares,
 * with the same filter as its weights. */
#include "../few_steps.h"
#include "projector.h"

typedef struct {
  projector by;
  nfft_radon_options options;
  double *ramp, *window; /* of each frequency */
  double *weights;       /* of a spectrum */
  cplx *measured;
  double *rows; /* of one slice, for least squares */
  NFFT_INT slice;
  bool cancelled;
} inversion;

/* |frequency| cut off at 1/2, as a kernel at whole distances (Kak and Slaney, Principles of
 * Computerized Tomographic Imaging, 3.3.3). Sampling it as a spectrum would shift the mean. */
static void fill_kernel(const void *context, NFFT_INT number, cplx *line)
{
  (void)number;
  const NFFT_INT n = ((const inversion *)context)->by.lines.n;
  line[0].re = 0.25;
  for (NFFT_INT i = 1; i <= n / 2; i += 2)
    line[i].re = line[n - i].re = -1 / pow(PI * (double)i, 2);
}

static double window_at(nfft_filter filter, double frequency)
{
  const double angle = PI * frequency;
  switch (filter) {
  case NFFT_SHEPP_LOGAN:
    return angle > 0 ? sin(angle) / angle : 1;
  case NFFT_COSINE:
    return cos(angle);
  case NFFT_HAMMING:
    return 0.54 + 0.46 * cos(2 * angle);
  case NFFT_HANN:
    return 0.5 + 0.5 * cos(2 * angle);
  default:
    return 1;
  }
}

static void drain_ramp(const void *context, NFFT_INT number, cplx *line)
{
  (void)number;
  const inversion *work = context;
  const NFFT_INT n = work->by.lines.n;
  for (NFFT_INT r = 0; r <= n / 2; r++) {
    work->ramp[r] = line[r].re * (r ? 2 : 1) * PI / ((double)n * work->by.geometry.spacing);
    work->window[r] = window_at(work->options.filter, (double)r / (double)n);
  }
}

static nfft_status prepare(inversion *work, arena *memory)
{
  const projector *by = &work->by;
  const nfft_radon_geometry *geometry = &by->geometry;
  double *of_angle = TAKE(memory, geometry->angles, double);
  work->ramp = TAKE(memory, by->lines.n, double), work->window = TAKE(memory, by->lines.n, double);
  work->weights = TAKE(memory, by->M, double), work->measured = TAKE(memory, by->M, cplx);
  work->rows =
      TAKE(memory, work->options.steps ? geometry->angles * geometry->detectors : 0, double);
  nfft_status status = OR_NO_MEMORY(NFFT_OK, memory, "the filter");
  if (status < 0 || (status = weigh_angles(geometry, of_angle)) < 0 ||
      (status = lines_run(&by->lines, 1, fill_kernel, drain_ramp, work)) < 0)
    return status;
  for (NFFT_INT a = 0; a < geometry->angles; a++)
    for (NFFT_INT j = by->first[a]; j < by->first[a + 1]; j++)
      work->weights[j] = of_angle[a] * work->ramp[j - by->first[a]];
  return NFFT_OK;
}

static nfft_status forward(const solver_map *map, const void *image, void *spectrum)
{
  const inversion *work = map->context;
  const NFFT_INT stride = work->by.geometry.detectors;
  const nfft_status status = project(&work->by, image, work->rows, stride);
  return status < 0 ? status : rows_to_spectrum(&work->by, work->rows, stride, false, spectrum);
}

static nfft_status adjoint(const solver_map *map, const void *spectrum, void *image)
{
  const inversion *work = map->context;
  const projector *by = &work->by;
  const NFFT_INT stride = by->geometry.detectors;
  nfft_status status = spectrum_to_rows(by, spectrum, work->rows, stride);
  if (status < 0 || (status = rows_to_spectrum(by, work->rows, stride, false, by->spectrum)) < 0)
    return status;
  weigh_spectrum(by, by->spectrum);
  return spectrum_to_image(by, by->spectrum, image);
}

static bool is_cancelled(inversion *work, double share_of_slice)
{
  const double done = ((double)work->slice + share_of_slice) / (double)work->by.geometry.slices;
  return work->cancelled =
             work->options.progress && work->options.progress(work->options.context, done);
}

static int pass_progress(void *context, const solver_report *report)
{
  inversion *work = context;
  return is_cancelled(work, (double)report->steps / (double)work->options.steps);
}

static nfft_status measure(const inversion *work, const double *rows, bool for_back_projection)
{
  const projector *by = &work->by;
  const NFFT_INT stride = by->geometry.slices * by->geometry.detectors;
  const nfft_status status =
      rows_to_spectrum(by, rows, stride, for_back_projection, work->measured);
  for (NFFT_INT a = 0; status >= 0 && a < by->geometry.angles; a++)
    for (NFFT_INT j = by->first[a]; j < by->first[a + 1]; j++) {
      const double factor =
          work->window[j - by->first[a]] * (for_back_projection ? work->weights[j] : 1);
      work->measured[j].re *= factor, work->measured[j].im *= factor;
    }
  return status;
}

static nfft_status invert_slice(inversion *work, const double *rows, double *image)
{
  const projector *by = &work->by;
  nfft_status status = measure(work, rows, true);
  if (status < 0 || (status = spectrum_to_image(by, work->measured, image)) < 0 ||
      work->options.steps == 0 || (status = measure(work, rows, false)) < 0)
    return status;
  const solver_map map = {.N_total = by->plan->N_total,
                          .M_total = by->M,
                          .apply = forward,
                          .apply_adjoint = adjoint,
                          .context = work,
                          .real_coefficients = 1,
                          .tolerance = by->geometry.tolerance,
                          .threads = by->lines.threads};
  const solver_options options = {.weights = work->weights,
                                  .max_steps = work->options.steps,
                                  .has_start = 1,
                                  .progress = pass_progress,
                                  .context = work};
  status = take_few_steps(map, &options, 1, work->measured, image, NULL);
  return status < 0 ? status : NFFT_OK; /* the caller has chosen the steps */
}

nfft_status check_inversion(const nfft_radon_options *options)
{
  const nfft_status status = check_count("steps", options->steps, 0, 30);
  if (status >= 0 && (unsigned)options->filter > NFFT_HANN)
    return REPORT(NFFT_ERROR_ARGUMENT, "filter = %d is not an nfft_filter", (int)options->filter);
  return status;
}

nfft_status invert_stack(const nfft_radon_plan *plan, const double *sinogram, double *image)
{
  const nfft_radon_geometry *geometry = &plan->geometry;
  inversion work = {.options = plan->options};
  nfft_status status = check_geometry(geometry);
  if (status < 0 || (status = check_sinogram(geometry, sinogram)) < 0 ||
      (status = check_given("image", image)) < 0 || (status = check_inversion(&work.options)) < 0)
    return status;
  arena memory = {0};
  const nfft_status accuracy = status = open_projector(&work.by, geometry);
  if (status >= 0)
    status = prepare(&work, &memory);
  for (; status >= 0 && work.slice < geometry->slices && !work.cancelled && !is_cancelled(&work, 0);
       work.slice++)
    status = invert_slice(&work, sinogram + work.slice * geometry->detectors,
                          image + work.slice * geometry->rows * geometry->columns);
  close_projector(&work.by), X(arena_free)(&memory);
  return status < 0       ? status
         : work.cancelled ? REPORT(NFFT_WARNING_CONVERGENCE, "the inversion was ended early")
                          : accuracy;
}
