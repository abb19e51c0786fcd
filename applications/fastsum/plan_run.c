/* From the caller's arrays to real columns in the order of the trees, and back. */
#include "plan.h"

#include "base/threads.h"

#include <string.h>

typedef struct {
  const planned_sums *planned;
  const double *alpha;
  double *f, *gradient;
  int width; /* the reals in a number */
  columns data;
  double *weight;
  patch_space space;
  NFFT_INT L;     /* of which the sources' tree may hold several images */
  NFFT_INT first; /* of the caller's real vectors, where a complex one counts as two */
} pass;

/* Coinciding sources share a slot, so one thread adds up a whole column. */
static void sort_weights(const void *context, NFFT_INT column, int worker)
{
  (void)worker;
  const pass *part = context;
  const point_tree *sources = &part->planned->sources;
  const NFFT_INT width = part->width, vector = part->first + column;
  const double *alpha = part->alpha + vector / width * width * part->L + vector % width;
  double *weight = part->weight + column * sources->slots;
  memset(weight, 0, (size_t)sources->slots * sizeof *weight);
  for (const NFFT_INT *slot = sources->slot; slot < sources->slot + sources->points;
       slot += part->L)
    for (NFFT_INT k = 0; k < part->L; k++)
      weight[slot[k]] += alpha[k * width];
}

static void unsort_results(const void *context, NFFT_INT begin, NFFT_INT end)
{
  const pass *part = context;
  const point_tree *targets = part->planned->targets;
  const NFFT_INT width = part->width, d = targets->d;
  const double factor = part->planned->kernel.factor;
  for (int column = 0; column < part->data.count; column++) {
    const NFFT_INT vector = part->first + column, start = vector / width * targets->points;
    const double *result = part->data.result + column * part->data.parts * targets->slots;
    for (NFFT_INT j = begin; j < end; j++) {
      const double *own = result + targets->slot[j];
      part->f[(start + j) * width + vector % width] = factor * *own;
      for (int t = 0; t < part->data.parts - 1; t++)
        part->gradient[((start + j) * d + t) * width + vector % width] =
            factor * own[(t + 1) * targets->slots];
    }
  }
}

static void multiply_weights_by_i(const pass *part)
{
  const NFFT_INT slots = part->data.sources;
  for (double *re = part->weight; re < part->weight + part->data.count * slots; re += 2 * slots)
    for (NFFT_INT k = 0; k < slots; k++) {
      const double im = re[slots + k];
      re[slots + k] = re[k], re[k] = -im;
    }
}

static nfft_status run_pass(const pass *part)
{
  const radial_terms *kernel = &part->planned->kernel;
  const columns *data = &part->data;
  const int threads = part->space.threads;
  X(parallel_for)(X(threads_for)(threads, (double)(data->count * data->sources)), data->count,
                  sort_weights, part);
  memset(data->result, 0, (size_t)(data->count * data->parts * data->targets) * sizeof(double));
  nfft_status status = NFFT_OK;
  for (int imaginary = 0; imaginary < 2; imaginary++) {
    bool turned = !imaginary;
    for (int i = 0; i < kernel->terms && status >= 0; i++) {
      if (kernel->term[i].imaginary != imaginary)
        continue;
      if (!turned)
        multiply_weights_by_i(part), turned = true;
      status = add_sum(part->planned->sum + i, &part->space, data);
    }
  }
  if (status >= 0)
    X(run_ranges)(threads, part->planned->base.request.M, unsort_results, part);
  return status;
}

/* Where a work space has its patches' arrays, in complex numbers. The columns follow. */
typedef struct {
  NFFT_INT derivative, values, end;
} patch_room;

static patch_room room_for(const planned_sums *planned)
{
  NFFT_INT modes = 0, points = 0;
  for (int i = 0; i < planned->sums; i++) {
    modes = max_int(modes, planned->sum[i].most_modes);
    points = max_int(points, planned->sum[i].most_points);
  }
  const NFFT_INT spectra = planned->base.request.gradient ? 2 * modes : modes;
  return (patch_room){modes, spectra, spectra + points};
}

NFFT_INT space_for(const planned_sums *planned, NFFT_INT count)
{
  if (!planned->targets)
    return 0;
  const int parts = planned->base.request.gradient ? 1 + planned->base.request.d : 1;
  return 2 * room_for(planned).end +
         count * (planned->sources.slots + parts * planned->targets->slots);
}

/* More columns than the work space has share the kernel's values, if the memory limit allows. */
nfft_status run_radial_sums(const batch *b, double spare_bytes)
{
  const planned_sums *planned = (const planned_sums *)b->first.how;
  const sum_request *request = &planned->base.request;
  pass part = {planned,
               (const double *)b->first.f_hat,
               (double *)b->first.f,
               (double *)b->first.gradient,
               b->first.real_values ? 1 : 2,
               .L = request->L};
  const NFFT_INT vectors = b->howmany * part.width, results = vectors * request->M;
  if (!planned->targets) {
    if (results)
      memset(part.f, 0, (size_t)results * sizeof(double));
    if (results && part.gradient)
      memset(part.gradient, 0, (size_t)(results * request->d) * sizeof(double));
    return NFFT_OK;
  }
  columns *data = &part.data;
  data->parts = part.gradient ? 1 + request->d : 1;
  data->sources = planned->sources.slots, data->targets = planned->targets->slots;
  const NFFT_INT column = data->sources + data->parts * data->targets;
  const double room_for_more =
      fmin(fmax(spare_bytes - CACHE_LINE, 0) / sizeof(double) / (double)column, MAX_COLUMNS);
  const NFFT_INT most = min_int(vectors, max_int(2 * (NFFT_INT)(room_for_more / 2), KEPT_COLUMNS));
  const patch_room room = room_for(planned);
  cplx *space = b->first.space;
  arena more = {0};
  part.space = (patch_space){space, space + room.derivative, space + room.values, request->threads};
  part.weight =
      most > KEPT_COLUMNS ? TAKE(&more, most * column, double) : (double *)(space + room.end);
  if (!part.weight)
    return NFFT_ERROR_MEMORY;
  data->weight = part.weight, data->result = part.weight + most * data->sources;
  nfft_status status = NFFT_OK;
  for (; status >= 0 && part.first < vectors; part.first += most) {
    data->count = (int)min_int(most, vectors - part.first);
    status = run_pass(&part);
  }
  X(arena_free)(&more);
  return status;
}
