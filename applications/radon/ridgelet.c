/* Ridgelets are wavelets along the projections (Candes and Donoho, Ridgelets: a key to
 * higher-dimensional intermittency?). A projection's spectrum is a line of the polar FFT, so each
 * scale is that line times a window, and one FFT. The windows' squares add up to 1. */
#include "../arguments.h"
#include "lines.h"

#include <nfft3_applications.h>

typedef struct {
  nfft_ridgelet_plan shown; /* first, so that its address is the plan's */
  arena memory;
  nfft_polar_plan *polar;
  line_batch lines;
  double *window, *gain; /* of each scale and frequency r >= 0; of each scale */
} ridgelet_plan;

/* Meyer's: 1 up to a third of the period, and 0 from two thirds. */
static double low_pass(double frequency)
{
  const double t = fmin(fmax(3 * frequency - 1, 0), 1);
  return t < 1 ? cos(PI / 2 * t * t * t * t * (35 + t * (-84 + t * (70 - 20 * t)))) : 0;
}

static void make_windows(const ridgelet_plan *own, NFFT_INT N)
{
  const NFFT_INT R = own->shown.offsets, half = R / 2;
  for (int scale = 0; scale < own->shown.scales; scale++) {
    double power = 0;
    for (NFFT_INT r = 0; r <= half; r++) {
      const double frequency = ldexp((double)r / (double)R, scale);
      const double below = scale == own->shown.scales - 1 ? 0 : low_pass(2 * frequency);
      const double square = pow(scale ? low_pass(frequency) : 1, 2) - below * below;
      own->window[scale * R + r] = sqrt(square), power += (r ? 2 : 1) * square;
    }
    own->gain[scale] = 1 / sqrt((double)N * power / (double)R);
  }
}

nfft_status nfft_ridgelet_create(nfft_ridgelet_plan **plan, NFFT_INT N, int scales,
                                 double tolerance)
{
  nfft_status status = check_given("plan", plan);
  if (status < 0 || (*plan = NULL, status = check_count("N", N, 1, 15)) < 0)
    return status;
  if (scales < 1 || scales > bits_for(N + 1))
    return REPORT(NFFT_ERROR_ARGUMENT, "scales = %d: N = %td has from 1 to %d", scales, N,
                  bits_for(N + 1));
  /* A slanting projection is 2N long. */
  const NFFT_INT T = 2 * N + 4, R = odd_length(2 * N);
  arena memory = {0};
  double *window = TAKE(&memory, scales * R, double), *gain = TAKE(&memory, scales, double);
  const line_batch lines = lines_prepare(R, &memory);
  ridgelet_plan *own = TAKE(&memory, 1, ridgelet_plan);
  if (!own) {
    lines_release(&lines), X(arena_free)(&memory);
    return REPORT(NFFT_ERROR_MEMORY, "no memory for a plan");
  }
  *own = (ridgelet_plan){{scales, T, R}, memory, NULL, lines, window, gain};
  make_windows(own, N);
  status = nfft_polar_create(&own->polar, NFFT_LINOGRAM, N, T, R, or_default(tolerance, 1e-8));
  if (status < 0)
    nfft_ridgelet_destroy(&own->shown);
  else
    *plan = &own->shown;
  return status;
}

void nfft_ridgelet_destroy(nfft_ridgelet_plan *plan)
{
  const ridgelet_plan *own = (ridgelet_plan *)plan;
  if (!own)
    return;
  nfft_polar_destroy(own->polar), lines_release(&own->lines);
  X(arena_free)(&own->memory);
}

/* One scale. Offsets and frequencies run from -half, and in a line modulo R. */
typedef struct {
  NFFT_INT R, half;
  const double *window;
  double gain;
  cplx *spectrum;
  double *coefficients;
} scale_job;

static void fill_from_spectrum(const void *context, NFFT_INT t, cplx *line)
{
  const scale_job *job = context;
  for (NFFT_INT r = 0; r <= job->half; r++) {
    const cplx value = job->spectrum[t * job->R + job->half + r];
    const double factor = (r ? 2 : 1) * job->window[r] * job->gain / (double)job->R;
    line[r] = (cplx){factor * value.re, -factor * value.im};
  }
}

static void drain_to_coefficients(const void *context, NFFT_INT t, cplx *line)
{
  const scale_job *job = context;
  for (NFFT_INT s = -job->half; s <= job->half; s++)
    job->coefficients[t * job->R + job->half + s] = line[s < 0 ? s + job->R : s].re;
}

static void fill_from_coefficients(const void *context, NFFT_INT t, cplx *line)
{
  const scale_job *job = context;
  for (NFFT_INT s = -job->half; s <= job->half; s++)
    line[s < 0 ? s + job->R : s].re = job->coefficients[t * job->R + job->half + s] / job->gain;
}

static void add_to_spectrum(const void *context, NFFT_INT t, cplx *line)
{
  const scale_job *job = context;
  for (NFFT_INT r = -job->half; r <= job->half; r++) {
    cplx *sum = job->spectrum + t * job->R + job->half + r;
    const cplx value = line[r < 0 ? r + job->R : r];
    const double factor = job->window[r < 0 ? -r : r];
    sum->re += factor * value.re, sum->im += factor * value.im;
  }
}

static nfft_status run_scales(const ridgelet_plan *own, bool inverse, cplx *spectrum,
                              double *coefficients)
{
  const NFFT_INT T = own->shown.directions, R = own->shown.offsets;
  nfft_status status = NFFT_OK;
  for (NFFT_INT scale = 0; scale < own->shown.scales && status >= 0; scale++)
    status = lines_run(&own->lines, T, inverse ? fill_from_coefficients : fill_from_spectrum,
                       inverse ? add_to_spectrum : drain_to_coefficients,
                       &(scale_job){R, R / 2, own->window + scale * R, own->gain[scale], spectrum,
                                    coefficients + scale * T * R});
  return status;
}

static nfft_status transform(const nfft_ridgelet_plan *plan, bool inverse, double *image,
                             double *coefficients)
{
  const ridgelet_plan *own = (const ridgelet_plan *)plan;
  nfft_status status = check_given("plan", plan);
  if (status < 0)
    return status;
  const NFFT_INT pixels = own->polar->transform->N_total, M = own->polar->M;
  if ((status = inverse ? check_numbers("coefficients", coefficients, plan->scales * M, 1)
                        : check_numbers("image", image, pixels, 1)) < 0 ||
      (status = check_given(inverse ? "image" : "coefficients", inverse ? image : coefficients)) <
          0)
    return status;
  arena scratch = {0};
  cplx *picture = TAKE(&scratch, pixels, cplx),
       *spectrum = X(arena_zeros)(&scratch, M, sizeof(cplx));
  if (spectrum && inverse) {
    if ((status = run_scales(own, true, spectrum, coefficients)) >= 0)
      status = nfft_polar_invert(own->polar, 0, 1, (const fftw_complex *)spectrum,
                                 (fftw_complex *)picture);
    for (NFFT_INT i = 0; status >= 0 && i < pixels; i++)
      image[i] = picture[i].re;
  } else if (spectrum) {
    for (NFFT_INT i = 0; i < pixels; i++)
      picture[i] = (cplx){image[i], 0};
    status = nfft_execute(own->polar->transform, 1, (const fftw_complex *)picture,
                          (fftw_complex *)spectrum);
    if (status >= 0)
      status = run_scales(own, false, spectrum, coefficients);
  }
  X(arena_free)(&scratch);
  return OR_NO_MEMORY(status, &scratch, "the image's spectrum");
}

nfft_status nfft_ridgelet(const nfft_ridgelet_plan *plan, const double *image, double *coefficients)
{
  return transform(plan, false, (double *)image, coefficients);
}

nfft_status nfft_ridgelet_invert(const nfft_ridgelet_plan *plan, const double *coefficients,
                                 double *image)
{
  return transform(plan, true, image, (double *)coefficients);
}
