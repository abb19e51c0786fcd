#include "projector.h"

/* Counts the nodes, and unless x is NULL lists them. Rows run down, against y. */
static NFFT_INT lay_nodes(const projector *made, double *x)
{
  const NFFT_INT n = made->lines.n;
  const double step = 1 / ((double)n * made->geometry.spacing);
  NFFT_INT M = 0;
  for (NFFT_INT a = 0; a < made->geometry.angles; a++) {
    const double angle = angle_of(&made->geometry, a), along[] = {-sin(angle), cos(angle)};
    const double reach = 0.5 / (step * fmax(fabs(along[0]), fabs(along[1])));
    const NFFT_INT count = min_int((n + 1) / 2, (NFFT_INT)ceil(reach));
    for (NFFT_INT r = 0; x && r < count; r++)
      x[2 * (M + r)] = along[0] * step * (double)r,
                 x[2 * (M + r) + 1] = along[1] * step * (double)r;
    made->first[a] = M, M += count;
  }
  return made->first[made->geometry.angles] = M;
}

/* In a full turn about an axis near one end, only the rays near it are measured twice. Two opposite
 * shares add up to 2 (Wang, X-ray micro-CT with a displaced detector array). */
static const double *share_rays(const nfft_radon_geometry *geometry, arena *memory)
{
  enum {
    SECTORS = 16
  };
  unsigned seen = 0;
  for (NFFT_INT a = 0; a < geometry->angles; a++) {
    const double turns = angle_of(geometry, a) / (2 * PI);
    seen |= 1U << (int)(SECTORS * (turns - floor(turns))) % SECTORS;
  }
  const double last = (double)geometry->detectors - 1, centre = geometry->centre;
  const double reach = centre < last / 2 ? fmax(centre, 0.5) : -fmax(last - centre, 0.5);
  if (seen != (1U << SECTORS) - 1 || fabs(reach) > 0.4 * last)
    return NULL;
  double *share = TAKE(memory, geometry->detectors, double);
  for (NFFT_INT i = 0; share && i < geometry->detectors; i++)
    share[i] = 1 + sin(PI / 2 * fmin(fmax(((double)i - centre) / reach, -1), 1));
  return share;
}

nfft_status open_projector(projector *made, const nfft_radon_geometry *geometry)
{
  *made = (projector){.geometry = *geometry};
  nfft_radon_geometry *own = &made->geometry;
  own->spacing = or_default(own->spacing, 1), own->tolerance = or_default(own->tolerance, 1e-6);
  const double radius = hypot((double)own->rows, (double)own->columns) / (2 * own->spacing);
  const double farthest = radius + fmax(own->centre, (double)own->detectors - own->centre) + 4;
  arena *memory = &made->memory, scratch = {0};
  made->lines = lines_prepare(odd_length(2 * (NFFT_INT)ceil(farthest)), memory);
  if ((made->first = TAKE(memory, own->angles + 1, NFFT_INT)))
    made->M = lay_nodes(made, NULL);
  const NFFT_INT n = made->lines.n;
  made->shift = TAKE(memory, (n + 1) / 2, cplx);
  made->share = share_rays(own, memory);
  made->pixels = TAKE(memory, own->rows * own->columns, cplx);
  made->spectrum = TAKE(memory, made->M, cplx);
  double *x = TAKE(&scratch, 2 * made->M, double);
  memory->failed |= scratch.failed;
  nfft_status status = OR_NO_MEMORY(NFFT_OK, memory, "the projections' spectra");
  for (NFFT_INT r = 0; status >= 0 && r < (n + 1) / 2; r++) {
    const double angle = 2 * PI * (double)r * own->centre / (double)n;
    made->shift[r] = (cplx){cos(angle), sin(angle)};
  }
  if (status >= 0 && (status = nfft_create(&made->plan, 2, (NFFT_INT[]){own->rows, own->columns},
                                           own->tolerance)) >= 0)
    status = nfft_set_nodes(made->plan, lay_nodes(made, x), x);
  X(arena_free)(&scratch);
  return status;
}

void close_projector(const projector *made)
{
  nfft_destroy(made->plan), lines_release(&made->lines);
  X(arena_free)(&made->memory);
}

nfft_status spectrum_to_image(const projector *by, const cplx *spectrum, double *image)
{
  const nfft_status status =
      nfft_execute_adjoint(by->plan, 1, (const fftw_complex *)spectrum, (fftw_complex *)by->pixels);
  for (NFFT_INT i = 0; status >= 0 && i < by->plan->N_total; i++)
    image[i] = by->pixels[i].re;
  return status;
}

typedef struct {
  const projector *by;
  double *rows;
  NFFT_INT stride;
  cplx *spectrum;
  const double *fading;
  NFFT_INT margin;
  const double *share; /* of each detector, or NULL */
} row_job;

static void fill_from_row(const void *context, NFFT_INT a, cplx *line)
{
  const row_job *job = context;
  const NFFT_INT detectors = job->by->geometry.detectors;
  const double *row = job->rows + a * job->stride;
  for (NFFT_INT i = 0; i < detectors; i++)
    line[i].re = job->share ? row[i] * job->share[i] : row[i];
  for (NFFT_INT i = 0; i < job->margin; i++) {
    line[detectors + i].re = line[detectors - 1].re * job->fading[i];
    line[job->by->lines.n - 1 - i].re = line[0].re * job->fading[i];
  }
}

static void drain_to_spectrum(const void *context, NFFT_INT a, cplx *line)
{
  const row_job *job = context;
  const NFFT_INT *first = job->by->first + a;
  for (NFFT_INT r = 0; r < first[1] - first[0]; r++)
    job->spectrum[*first + r] = multiply(line[r], job->by->shift[r]);
}

nfft_status rows_to_spectrum(const projector *by, const double *rows, NFFT_INT stride,
                             bool extended, cplx *spectrum)
{
  const NFFT_INT detectors = by->geometry.detectors;
  const NFFT_INT margin = extended ? min_int(detectors / 4, (by->lines.n - detectors) / 2) : 0;
  arena scratch = {0};
  double *fading = TAKE(&scratch, margin, double);
  for (NFFT_INT i = 0; fading && i < margin; i++)
    fading[i] = pow(cos(PI / 2 * (double)(i + 1) / (double)(margin + 1)), 2);
  nfft_status status = OR_NO_MEMORY(NFFT_OK, &scratch, "the projections' margins");
  if (status >= 0)
    status = lines_run(&by->lines, by->geometry.angles, fill_from_row, drain_to_spectrum,
                       &(row_job){by, (double *)rows, stride, spectrum, fading, margin,
                                  extended ? by->share : NULL});
  X(arena_free)(&scratch);
  return status;
}

static void fill_from_spectrum(const void *context, NFFT_INT a, cplx *line)
{
  const row_job *job = context;
  const NFFT_INT *first = job->by->first + a;
  for (NFFT_INT r = 0; r < first[1] - first[0]; r++)
    line[r] = multiply(conjugated(job->spectrum[*first + r]), job->by->shift[r]);
}

static void drain_to_row(const void *context, NFFT_INT a, cplx *line)
{
  const row_job *job = context;
  for (NFFT_INT i = 0; i < job->by->geometry.detectors; i++)
    job->rows[a * job->stride + i] = line[i].re;
}

nfft_status spectrum_to_rows(const projector *by, const cplx *spectrum, double *rows,
                             NFFT_INT stride)
{
  return lines_run(&by->lines, by->geometry.angles, fill_from_spectrum, drain_to_row,
                   &(row_job){by, rows, stride, (cplx *)spectrum, NULL, 0, NULL});
}

void weigh_spectrum(const projector *by, cplx *spectrum)
{
  const double scale = 2 / ((double)by->lines.n * by->geometry.spacing);
  for (NFFT_INT j = 0; j < by->M; j++)
    spectrum[j].re *= scale, spectrum[j].im *= scale;
  for (NFFT_INT a = 0; a < by->geometry.angles; a++)
    spectrum[by->first[a]].re /= 2, spectrum[by->first[a]].im /= 2;
}

nfft_status project(const projector *by, const double *image, double *rows, NFFT_INT stride)
{
  for (NFFT_INT i = 0; i < by->plan->N_total; i++)
    by->pixels[i] = (cplx){image[i], 0};
  const nfft_status status =
      nfft_execute(by->plan, 1, (const fftw_complex *)by->pixels, (fftw_complex *)by->spectrum);
  if (status < 0)
    return status;
  weigh_spectrum(by, by->spectrum);
  return spectrum_to_rows(by, by->spectrum, rows, stride);
}

nfft_status project_stack(const nfft_radon_plan *plan, const double *image, double *sinogram)
{
  const nfft_radon_geometry *geometry = &plan->geometry;
  nfft_status status = check_geometry(geometry);
  if (status < 0)
    return status;
  const NFFT_INT pixels = geometry->rows * geometry->columns, slices = geometry->slices;
  if ((status = check_numbers("image", image, slices * pixels, 1)) < 0 ||
      (status = check_given("sinogram", sinogram)) < 0)
    return status;
  projector by;
  const nfft_status accuracy = status = open_projector(&by, geometry);
  for (NFFT_INT slice = 0; slice < slices && status >= 0; slice++)
    status = project(&by, image + slice * pixels, sinogram + slice * geometry->detectors,
                     slices * geometry->detectors);
  close_projector(&by);
  return status < 0 ? status : accuracy;
}
