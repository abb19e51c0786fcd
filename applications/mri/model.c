#include "model.h"

#include "base/threads.h"

#include <string.h>

nfft_status open_model(signal_model *model, const nfft_mri_scan *scan, scan_sizes sizes,
                       double tolerance, bool penalised)
{
  *model = (signal_model){.scan = scan,
                          .sizes = sizes,
                          .coils = scan->sensitivities ? sizes.coils : 1,
                          .penalised = penalised};
  /* A group's images, or its samples, may take an eighth of the job's memory. */
  const double affordable =
      nfft_get_default_memory_limit() / 8 / ((double)max_int(sizes.voxels, scan->M) * sizeof(cplx));
  model->group = (NFFT_INT)fmax(fmin((double)min_int(sizes.coils, MAX_COIL_GROUP), affordable), 1);
  model->product =
      TAKE(&model->memory, scan->sensitivities ? model->group * sizes.voxels : 0, cplx);
  nfft_status status = OR_NO_MEMORY(NFFT_OK, &model->memory, "a coil's image");
  if (status >= 0 && scan->field)
    return mri_inh_create(&model->inhomogeneous, scan->d, scan->N, tolerance);
  if (status >= 0 && (status = nfft_create(&model->plain, scan->d, scan->N, tolerance)) >= 0)
    status = nfft_set_nodes(model->plain, scan->M, scan->k);
  model->encoding = nfft_as_map(model->plain);
  return status;
}

nfft_status choose_slice(signal_model *model, NFFT_INT slice)
{
  const nfft_mri_scan *scan = model->scan;
  const NFFT_INT first = slice * model->sizes.voxels;
  if (scan->sensitivities)
    model->sensitivities = (const cplx *)scan->sensitivities + first * model->coils;
  if (!scan->field)
    return NFFT_OK;
  const nfft_status status =
      mri_inh_set_nodes(model->inhomogeneous, scan->M, scan->k, scan->time, scan->field + first);
  model->encoding = mri_inh_as_map(model->inhomogeneous);
  return status;
}

void close_model(const signal_model *model)
{
  nfft_destroy(model->plain), mri_inh_destroy(model->inhomogeneous);
  X(arena_free)(&model->memory);
}

nfft_status encode(const signal_model *model, bool adjoint, NFFT_INT howmany, const void *in,
                   void *out)
{
  if (model->inhomogeneous)
    return (adjoint ? mri_inh_execute_adjoint : mri_inh_execute)(model->inhomogeneous, howmany, in,
                                                                 out);
  return (adjoint ? nfft_execute_adjoint : nfft_execute)(model->plain, howmany, in, out);
}

typedef struct {
  const cplx *sensitivity, *from;
  cplx *to;
} coil_pass;

static void weigh_by_coil(const void *context, NFFT_INT begin, NFFT_INT end)
{
  const coil_pass *pass = context;
  for (NFFT_INT r = begin; r < end; r++)
    pass->to[r] = multiply(pass->from[r], pass->sensitivity[r]);
}

static void add_coil(const void *context, NFFT_INT begin, NFFT_INT end)
{
  const coil_pass *pass = context;
  for (NFFT_INT r = begin; r < end; r++) {
    const cplx term = multiply(pass->from[r], conjugated(pass->sensitivity[r]));
    pass->to[r].re += term.re, pass->to[r].im += term.im;
  }
}

/* Fills the differences with the next voxel, 0 at an edge; or adds their adjoint to the image. */
static void differentiate(const signal_model *model, bool adjoint, cplx *image, cplx *differences)
{
  const NFFT_INT voxels = model->sizes.voxels;
  NFFT_INT stride = voxels;
  for (int t = 0; t < model->scan->d; t++, differences += voxels) {
    const NFFT_INT block = stride;
    stride /= model->scan->N[t];
    if (!adjoint)
      memset(differences, 0, (size_t)voxels * sizeof *differences);
    for (NFFT_INT first = 0; first < voxels; first += block)
      for (NFFT_INT r = first; r < first + block - stride; r++) {
        cplx *here = image + r, *next = here + stride, *step = differences + r;
        if (adjoint)
          here->re -= step->re, here->im -= step->im, next->re += step->re, next->im += step->im;
        else
          *step = (cplx){next->re - here->re, next->im - here->im};
      }
  }
}

static nfft_status forward(const solver_map *map, const void *image, void *values)
{
  const signal_model *model = map->context;
  const NFFT_INT voxels = model->sizes.voxels, M = model->scan->M;
  nfft_status status = NFFT_OK;
  for (NFFT_INT c = 0; c < model->coils && status >= 0; c += model->group) {
    const NFFT_INT count = min_int(model->group, model->coils - c);
    for (NFFT_INT i = 0; i < count && model->sensitivities; i++)
      X(run_ranges)(map->threads, voxels, weigh_by_coil,
                    &(coil_pass){model->sensitivities + (c + i) * voxels, image,
                                 model->product + i * voxels});
    status = encode(model, false, count, model->sensitivities ? model->product : image,
                    (cplx *)values + c * M);
  }
  if (model->penalised)
    differentiate(model, false, (cplx *)image, (cplx *)values + model->coils * M);
  return status;
}

static nfft_status adjoint(const solver_map *map, const void *values, void *image)
{
  const signal_model *model = map->context;
  const NFFT_INT voxels = model->sizes.voxels, M = model->scan->M;
  nfft_status status = NFFT_OK;
  memset(image, 0, (size_t)voxels * sizeof(cplx));
  for (NFFT_INT c = 0; c < model->coils && status >= 0; c += model->group) {
    const NFFT_INT count = min_int(model->group, model->coils - c);
    status = encode(model, true, count, (const cplx *)values + c * M,
                    model->sensitivities ? model->product : image);
    for (NFFT_INT i = 0; i < count && status >= 0 && model->sensitivities; i++)
      X(run_ranges)(map->threads, voxels, add_coil,
                    &(coil_pass){model->sensitivities + (c + i) * voxels,
                                 model->product + i * voxels, image});
  }
  if (model->penalised)
    differentiate(model, true, image, (cplx *)values + model->coils * M);
  return status;
}

solver_map model_as_map(signal_model *model)
{
  if (!model->sensitivities && !model->penalised)
    return model->encoding;
  const NFFT_INT differences = model->penalised ? model->scan->d * model->sizes.voxels : 0;
  return (solver_map){.N_total = model->sizes.voxels,
                      .M_total = model->coils * model->scan->M + differences,
                      .apply = forward,
                      .apply_adjoint = adjoint,
                      .context = model,
                      .tolerance = model->encoding.tolerance,
                      .threads = model->encoding.threads};
}

nfft_status simulate_scan(const nfft_mri_plan *plan, const fftw_complex *image, fftw_complex *data)
{
  const nfft_mri_scan *scan = &plan->scan;
  const double tolerance = or_default(plan->options.tolerance, 1e-10);
  scan_sizes sizes;
  nfft_status status = check_scan(scan, &sizes);
  if (status < 0 || (status = check_numbers("image", image, sizes.slices * sizes.voxels, 2)) < 0 ||
      (status = check_given("data", data)) < 0)
    return status;
  signal_model model;
  nfft_status worst = status = open_model(&model, scan, sizes, tolerance, false);
  for (NFFT_INT slice = 0; slice < sizes.slices && status >= 0; slice++) {
    status = choose_slice(&model, slice), worst = status ? status : worst;
    const solver_map map = model_as_map(&model);
    for (NFFT_INT c = 0; c < sizes.coils && status >= 0; c += model.coils)
      status =
          map.apply(&map, image + slice * sizes.voxels, data + (slice * sizes.coils + c) * scan->M);
  }
  close_model(&model);
  return status < 0 ? status : worst;
}
