/* Gridding, and weighted least squares: section 5.3.2 of Kunis, Nonequispaced FFT: Generalisation
 * and Inversion. With sensitivities, that is Pruessmann, Weiger, Boernert and Boesiger's CG-SENSE.
 */
#include "../few_steps.h"
#include "model.h"

#include <string.h>

/* On BART's radial phantom, less gains nothing. The ramp is in voxels. */
static const double corner_damping = 0.03, corner_ramp = 14;

typedef struct {
  signal_model model;
  nfft_mri_options options;
  NFFT_INT images;    /* of a slice, each with a solve of its own */
  NFFT_INT slice;     /* at hand */
  double *weights;    /* of the model's values */
  double *correction; /* of each voxel: 1 over the coils' summed power */
  double *damping;    /* of each voxel, in the first steps */
  NFFT_INT stage_steps;
  double *steps, steps_in_all; /* of each image in this stage; of all images in all stages */
  cplx *values, *coil_images;
  double misfit; /* the sum of the squared residuals */
  bool cancelled;
} reconstruction;

/* After so many steps of this slice's images, in the mean. */
static bool show_progress(reconstruction *work, double steps)
{
  const double done = ((double)work->slice + steps / (double)work->options.steps) /
                      (double)work->model.sizes.slices;
  return work->cancelled =
             work->options.progress && work->options.progress(work->options.context, done);
}

/* An image that has ended counts with all the steps of its stage. */
static int pass_progress(void *context, const solver_plan *solver, NFFT_INT image)
{
  reconstruction *work = context;
  double steps = 0, stop = 0;
  (void)solver_get_result(solver, image, SOLVER_RESULT_STEPS, &steps);
  (void)solver_get_result(solver, image, SOLVER_RESULT_STOP, &stop);
  steps = stop == SOLVER_RUNNING ? steps : (double)work->stage_steps;
  work->steps_in_all += steps - work->steps[image], work->steps[image] = steps;
  return show_progress(work, work->steps_in_all / (double)work->images);
}

/* Gives the mean power where there is any. Voxels that the coils hardly see are not raised to the
 * others' level, as their noise would be. */
static double correct_intensity(const reconstruction *work)
{
  const signal_model *model = &work->model;
  const NFFT_INT voxels = model->sizes.voxels;
  double *power = work->correction, sum = 0, seen = 0;
  memset(power, 0, (size_t)voxels * sizeof *power);
  for (const cplx *S = model->sensitivities; S < model->sensitivities + model->coils * voxels;
       S += voxels)
    for (NFFT_INT r = 0; r < voxels; r++)
      power[r] += S[r].re * S[r].re + S[r].im * S[r].im;
  for (NFFT_INT r = 0; r < voxels; r++)
    sum += power[r], seen += power[r] > 0;
  const double mean = sum / fmax(seen, 1), least = (model->penalised ? 0.1 : 1e-3) * mean;
  for (NFFT_INT r = 0; r < voxels; r++)
    power[r] = power[r] > 0 ? 1 / fmax(power[r], least) : 0;
  return mean;
}

/* Volumes for weights make the data's term about that of the image itself. */
static void weigh_penalty(const reconstruction *work, const solver_map *map, double power)
{
  const NFFT_INT samples = work->model.coils * work->model.scan->M;
  const double length = work->options.smoothing;
  const double slope = length < 2 ? 4 / length : 2 * sin(PI / length);
  double volume = 0;
  for (NFFT_INT j = 0; j < work->model.scan->M; j++)
    volume += work->weights[j];
  /* The caller's own weights have any scale: they are taken to fill the ball. */
  const double scale =
      work->options.weights ? volume / (PI / (work->model.scan->d == 2 ? 4 : 6)) : 1;
  for (NFFT_INT j = samples; j < map->M_total; j++)
    work->weights[j] = scale * power / (slope * slope);
}

static nfft_status grid(const reconstruction *work, const solver_map *map, const cplx *data,
                        cplx *images)
{
  nfft_status status = NFFT_OK;
  const NFFT_INT M = map->M_total;
  for (NFFT_INT first = 0; first < work->images && status >= 0; first += work->model.group) {
    const NFFT_INT count = min_int(work->model.group, work->images - first);
    for (cplx *value = work->values; value < work->values + count * M;)
      for (NFFT_INT j = 0; j < M; j++, data++)
        *value++ = (cplx){data->re * work->weights[j], data->im * work->weights[j]};
    status = work->model.sensitivities
                 ? map->apply_adjoint(map, work->values, images)
                 : encode(&work->model, true, count, work->values, images + first * map->N_total);
  }
  for (NFFT_INT r = 0; work->model.sensitivities && r < map->N_total; r++)
    images[r].re *= work->correction[r], images[r].im *= work->correction[r];
  return status;
}

/* Spokes and spirals at Nyquist's rate determine only the ball within the image, and the least norm
 * would put ghosts of it in the corners. So the first steps explain the data by the ball where they
 * can, and the others leave to the corners only what is left. */
static void hold_back_corners(const reconstruction *work)
{
  const nfft_mri_scan *scan = work->model.scan;
  bool off_grid[3] = {false}; /* as in a stack of stars, a Cartesian axis has no corners */
  for (NFFT_INT i = 0; i < scan->M * scan->d; i++)
    off_grid[i % scan->d] = off_grid[i % scan->d] ||
                            fabs(remainder(scan->k[i] * (double)scan->N[i % scan->d], 1)) > 1e-3;
  for (NFFT_INT r = 0; r < work->model.sizes.voxels; r++) {
    double square = 0, slope = 0; /* of the radius, which is 1 on the ball's surface */
    NFFT_INT rest = r;
    for (int t = scan->d - 1; t >= 0; rest /= scan->N[t--]) {
      const NFFT_INT index = rest % scan->N[t] - scan->N[t] / 2;
      const double half = (double)scan->N[t] / 2, place = off_grid[t] ? (double)index / half : 0;
      square += place * place, slope += place * place / (half * half);
    }
    /* A sharp edge would put frequencies into the image that no sample checks. */
    const double outside = square > 1 ? (square - sqrt(square)) / sqrt(slope) / corner_ramp : 0;
    const double kept =
        outside < 1 ? exp(log(corner_damping) * (1 - cos(PI * outside)) / 2) : corner_damping;
    work->damping[r] = scan->sensitivities ? kept * work->correction[r] : kept;
  }
}

/* The coils' images iterate together, although their progress is watched. */
static nfft_status make_solver(reconstruction *work, const solver_map *map, solver_plan **solver)
{
  solver_operator *A = NULL;
  nfft_status status = solver_map_as_operator(&A, map);
  if (status >= 0 && (status = solver_create(solver, A)) >= 0 &&
      (status = solver_set_weights(*solver, work->weights)) >= 0 &&
      (status = solver_set_progress(*solver, pass_progress, work)) >= 0)
    status = solver_set_group_size(*solver, MAX_COIL_GROUP);
  solver_operator_destroy(A);
  return status;
}

/* Takes the steps from `begin` up to `end`. */
static nfft_status run_stage(reconstruction *work, solver_plan *solver, NFFT_INT begin,
                             NFFT_INT end, const double *damping, const void *data, void *images)
{
  work->stage_steps = end - begin, work->steps_in_all = (double)(begin * work->images);
  memset(work->steps, 0, (size_t)work->images * sizeof *work->steps);
  nfft_status status = solver_set_damping(solver, damping);
  if (status >= 0 && (status = solver_set_option(solver, SOLVER_OPTION_HAS_START, begin > 0)) >= 0)
    status = solver_set_option(solver, SOLVER_OPTION_MAX_STEPS, (double)work->stage_steps);
  const earlier_message before = keep_message();
  return status < 0 ? status
                    : after_few_steps(solver_execute(solver, work->images, data, images), &before);
}

static nfft_status iterate(reconstruction *work, const solver_map *map, const cplx *data,
                           cplx *images)
{
  const NFFT_INT samples = work->model.coils * work->model.scan->M;
  for (NFFT_INT i = 0; work->model.penalised && i < work->images; i++)
    memcpy(work->values + i * map->M_total, data + i * samples, (size_t)samples * sizeof *data);
  if (work->slice == 0 || work->model.sensitivities) /* or else every slice has the same */
    hold_back_corners(work);
  const NFFT_INT first_steps = work->options.steps * 2 / 5;
  const cplx *values = work->model.penalised ? work->values : data;
  solver_plan *solver = NULL;
  nfft_status status = make_solver(work, map, &solver);
  if (status >= 0 && first_steps > 0)
    status = run_stage(work, solver, 0, first_steps, work->damping, values, images);
  if (status >= 0 && !work->cancelled)
    status = run_stage(work, solver, first_steps, work->options.steps,
                       work->model.sensitivities ? work->correction : NULL, values, images);
  for (NFFT_INT i = 0; status >= 0 && i < work->images; i++) {
    double residual = 0;
    status = solver_get_result(solver, i, SOLVER_RESULT_RESIDUAL, &residual);
    work->misfit += residual * residual;
  }
  solver_destroy(solver);
  /* Ending early is part of the method: later steps mostly fit noise. */
  return status < 0 ? status : NFFT_OK;
}

static void combine_coils(const reconstruction *work, cplx *image)
{
  const NFFT_INT voxels = work->model.sizes.voxels;
  for (NFFT_INT r = 0; r < voxels; r++) {
    long double sum = 0;
    for (NFFT_INT i = 0; i < work->images; i++) {
      const cplx own = work->coil_images[i * voxels + r];
      sum += (long double)own.re * own.re + (long double)own.im * own.im;
    }
    image[r] = (cplx){(double)sqrtl(sum), 0};
  }
}

static nfft_status reconstruct_slice(reconstruction *work, const cplx *data, cplx *image)
{
  signal_model *model = &work->model;
  const nfft_status accuracy = choose_slice(model, work->slice);
  if (accuracy < 0)
    return accuracy;
  const solver_map map = model_as_map(model);
  const double power = model->sensitivities ? correct_intensity(work) : 1;
  if (model->penalised)
    weigh_penalty(work, &map, power);
  cplx *images = work->coil_images ? work->coil_images : image;
  const nfft_status status = work->options.method == NFFT_MRI_GRIDDING
                                 ? grid(work, &map, data, images)
                                 : iterate(work, &map, data, images);
  if (status >= 0 && work->options.method == NFFT_MRI_GRIDDING)
    (void)show_progress(work, (double)work->options.steps);
  if (status >= 0 && work->coil_images)
    combine_coils(work, image);
  return status ? status : accuracy;
}

static nfft_status prepare(reconstruction *work, arena *memory)
{
  const signal_model *model = &work->model;
  const nfft_mri_scan *scan = model->scan;
  const NFFT_INT voxels = model->sizes.voxels, M = scan->M;
  const NFFT_INT values = model->coils * M + (model->penalised ? scan->d * voxels : 0);
  work->images = model->sizes.coils / model->coils;
  work->weights = TAKE(memory, values, double);
  work->correction = TAKE(memory, voxels, double), work->damping = TAKE(memory, voxels, double);
  const NFFT_INT copies = model->penalised ? work->images
                          : work->options.method == NFFT_MRI_GRIDDING
                              ? min_int(work->images, model->group)
                              : 0;
  work->values = X(arena_zeros)(memory, copies * values, sizeof(cplx));
  if (work->images > 1 && !work->options.separate_coils)
    work->coil_images = TAKE(memory, work->images * voxels, cplx);
  work->steps = TAKE(memory, work->images, double);
  if (memory->failed)
    return REPORT(NFFT_ERROR_MEMORY, "no memory for the coils' images");
  const double *given = work->options.weights;
  const nfft_status status = given ? NFFT_OK : nfft_mri_weights(scan, work->weights);
  for (NFFT_INT c = !given; status >= 0 && c < model->coils; c++)
    memcpy(work->weights + c * M, given ? given : work->weights, (size_t)M * sizeof(double));
  return status;
}

nfft_status check_mri_options(const nfft_mri_options *options, NFFT_INT M)
{
  if (options->method != NFFT_MRI_ITERATIVE && options->method != NFFT_MRI_GRIDDING)
    return REPORT(NFFT_ERROR_ARGUMENT, "method = %d is not an nfft_mri_method",
                  (int)options->method);
  if (!(options->smoothing >= 0 && options->smoothing <= 1e6))
    return REPORT(NFFT_ERROR_ARGUMENT, "smoothing = %g is not from 0 to 1e6", options->smoothing);
  if (options->smoothing > 0 && options->method == NFFT_MRI_GRIDDING)
    return REPORT(NFFT_ERROR_ARGUMENT, "smoothing needs the iterative method, and not gridding");
  for (NFFT_INT j = 0; options->weights && j < M; j++)
    if (!(options->weights[j] >= 0 && isfinite(options->weights[j])))
      return REPORT(NFFT_ERROR_ARGUMENT, "weights[%td] = %g is negative or not finite", j,
                    options->weights[j]);
  return check_count("steps", options->steps, 0, 30);
}

nfft_status reconstruct_scan(nfft_mri_plan *plan, const fftw_complex *data, fftw_complex *image)
{
  const nfft_mri_scan *scan = &plan->scan;
  reconstruction work = {.options = plan->options};
  scan_sizes sizes;
  nfft_status status = check_scan(scan, &sizes);
  if (status < 0 || (status = check_mri_options(&work.options, scan->M)) < 0 ||
      (status = check_numbers("data", data, sizes.slices * sizes.coils * scan->M, 2)) < 0 ||
      (status = check_given("image", image)) < 0)
    return status;
  if (!work.options.steps)
    work.options.steps = scan->sensitivities ? 30 : 10;

  arena memory = {0};
  nfft_status worst = status =
      open_model(&work.model, scan, sizes, or_default(work.options.tolerance, 1e-4),
                 work.options.smoothing > 0);
  if (status >= 0)
    status = prepare(&work, &memory);
  const NFFT_INT outputs = sizes.voxels * (work.coil_images ? 1 : work.images);
  for (; status >= 0 && !work.cancelled && work.slice < sizes.slices; work.slice++) {
    status = reconstruct_slice(&work, (const cplx *)data + work.slice * sizes.coils * scan->M,
                               (cplx *)image + work.slice * outputs);
    worst = status ? status : worst;
  }
  if (status >= 0)
    plan->residual = sqrt(work.misfit / (double)(work.slice * work.images)),
    plan->has_results = true;
  close_model(&work.model), X(arena_free)(&memory);
  if (status >= 0 && work.cancelled)
    return REPORT(NFFT_WARNING_CONVERGENCE, "the reconstruction was ended early");
  return status < 0 ? status : worst;
}
