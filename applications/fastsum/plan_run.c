/* From the caller's arrays to real columns in the order of the trees, and back. */
#include "plan.h"

#include "base/threads.h"

#include <string.h>

typedef struct {
  const planned_sums *planned;
  const sum_arrays *arrays;
  columns data;
  double *weight;
  patch_space space;
  NFFT_INT L;     /* of which the sources' tree may hold several images */
  NFFT_INT first; /* of the caller's real vectors, where a complex one counts as two */
} batch;

/* Coinciding sources share a slot, so one thread adds up a whole column. */
static void sort_weights(const void *context, NFFT_INT column, int worker)
{
  (void)worker;
  const batch *part = context;
  const point_tree *sources = &part->planned->sources;
  const NFFT_INT width = part->arrays->width, vector = part->first + column;
  const double *alpha = part->arrays->alpha + vector / width * width * part->L + vector % width;
  double *weight = part->weight + column * sources->slots;
  memset(weight, 0, (size_t)sources->slots * sizeof *weight);
  for (const NFFT_INT *slot = sources->slot; slot < sources->slot + sources->points;
       slot += part->L)
    for (NFFT_INT k = 0; k < part->L; k++)
      weight[slot[k]] += alpha[k * width];
}

static void unsort_results(const void *context, NFFT_INT begin, NFFT_INT end)
{
  const batch *part = context;
  const point_tree *targets = part->planned->targets;
  const NFFT_INT width = part->arrays->width, d = targets->d;
  for (int column = 0; column < part->data.count; column++) {
    const NFFT_INT vector = part->first + column, start = vector / width * targets->points;
    const double *result = part->data.result + column * part->data.parts * targets->slots;
    for (NFFT_INT j = begin; j < end; j++) {
      const double *own = result + targets->slot[j];
      part->arrays->f[(start + j) * width + vector % width] = *own;
      for (int t = 0; t < part->data.parts - 1; t++)
        part->arrays->gradient[((start + j) * d + t) * width + vector % width] =
            own[(t + 1) * targets->slots];
    }
  }
}

static void multiply_weights_by_i(const batch *part)
{
  const NFFT_INT slots = part->data.sources;
  for (double *re = part->weight; re < part->weight + part->data.count * slots; re += 2 * slots)
    for (NFFT_INT k = 0; k < slots; k++) {
      const double im = re[slots + k];
      re[slots + k] = re[k], re[k] = -im;
    }
}

static nfft_status run_batch(const struct fastsum_state *state, const batch *part)
{
  const columns *data = &part->data;
  const int threads = state->request.threads;
  X(parallel_for)(X(threads_for)(threads, (double)(data->count * data->sources)), data->count,
                  sort_weights, part);
  memset(data->result, 0, (size_t)(data->count * data->parts * data->targets) * sizeof(double));
  nfft_status status = NFFT_OK;
  for (int imaginary = 0; imaginary < 2; imaginary++) {
    bool turned = !imaginary;
    for (int i = 0; i < state->terms && status >= 0; i++) {
      if (state->term[i].imaginary != imaginary)
        continue;
      if (!turned)
        multiply_weights_by_i(part), turned = true;
      status = add_sum(part->planned->sum + i, &part->space, data);
    }
  }
  if (status >= 0)
    X(run_ranges)(threads, state->request.M, unsort_results, part);
  return status;
}

NFFT_INT space_for(const planned_sums *planned, NFFT_INT count, int parts, NFFT_INT sizes[2])
{
  NFFT_INT modes = 0, points = 0;
  for (int i = 0; i < planned->sums; i++) {
    modes = max_int(modes, planned->sum[i].most_modes);
    points = max_int(points, planned->sum[i].most_points);
  }
  if (sizes)
    sizes[0] = modes, sizes[1] = points;
  return 2 * ((parts > 1 ? 2 : 1) * modes + points) +
         count * (planned->sources.slots + parts * planned->targets->slots);
}

nfft_status run_sums(const struct fastsum_state *state, const sum_arrays *arrays)
{
  const NFFT_INT vectors = arrays->howmany * arrays->width, results = vectors * state->request.M;
  const int d = state->request.d;
  if (!state->planned) {
    if (results)
      memset(arrays->f, 0, (size_t)results * sizeof(double));
    if (results && arrays->wants_gradient)
      memset(arrays->gradient, 0, (size_t)(results * d) * sizeof(double));
    return NFFT_OK;
  }
  const NFFT_INT most = min_int(vectors, MAX_COLUMNS);
  batch part = {.planned = state->planned, .arrays = arrays, .L = state->request.L};
  columns *data = &part.data;
  data->parts = arrays->wants_gradient ? 1 + d : 1;
  data->sources = part.planned->sources.slots, data->targets = part.planned->targets->slots;
  NFFT_INT sizes[2];
  const NFFT_INT reals = space_for(part.planned, most, data->parts, sizes);
  const NFFT_INT modes = sizes[0], points = sizes[1], spectra = data->parts > 1 ? 2 * modes : modes;
  work_space *work = borrow_space(&state->planned->spare, reals);
  if (!work)
    return NFFT_ERROR_MEMORY;
  cplx *room = (cplx *)work->reals;
  part.space = (patch_space){room, room + modes, room + spectra, state->request.threads};
  data->weight = part.weight = (double *)(room + spectra + points);
  data->result = part.weight + most * data->sources;
  nfft_status status = NFFT_OK;
  for (; status >= 0 && part.first < vectors; part.first += most) {
    data->count = (int)min_int(most, vectors - part.first);
    status = run_batch(state, &part);
  }
  return_space(&state->planned->spare, work);
  return status;
}
