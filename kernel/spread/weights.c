/* The weights of sorted nodes. */
#include "base/pages.h"
#include "base/threads.h"
#include "spread/nodes.h"

#include <string.h>

typedef struct {
  const sorted_nodes *nodes;
  const node_list *list;
  node_weights weights;
  wide *x; /* WEIGHED_NODES nodes for each worker */
} weighing;

enum {
  TASK_NODES = 32 * WEIGHED_NODES
};

static node_list gather_nodes(const weighing *job, NFFT_INT first, NFFT_INT count, wide *x)
{
  const node_list list = *job->list;
  const uint64_t *word = job->nodes->word + first;
  const int shift = job->nodes->index_shift;
  for (NFFT_INT j = 0; j < count; j++) {
    __builtin_prefetch((const char *)list.x +
                       (NFFT_INT)(word[j + CHUNK] >> shift) * node_bytes(&list));
    for (int t = 0; t < list.d; t++)
      x[list.d * j + t] = node_coordinate(&list, (NFFT_INT)(word[j] >> shift), t);
  }
  node_list gathered = wide_nodes(x, count, list.d);
  gathered.period = list.period, gathered.frame = list.frame;
  return gathered;
}

/* The inverse of locating them. The nodes lie in this band. */
static node_list recover_turns(const weighing *job, NFFT_INT band, NFFT_INT first, NFFT_INT count,
                               wide *restrict x)
{
  const sorted_nodes *nodes = job->nodes;
  const NFFT_INT d = job->list->d;
  for (int t = 0; t < nodes->rank; t++) {
    const grid_axis axis = nodes->axis[t];
    const NFFT_INT n = (NFFT_INT)axis.per_turn;
    const NFFT_INT start = axis.first_cell + (t ? 0 : band << nodes->band_bits);
    const wide middle = (wide)(axis.taps.width - 1) / 2, step = 1 / axis.per_turn;
    for (NFFT_INT j = 0; j < count; j++) {
      const NFFT_INT cell = start + cell_of(&axis, nodes->word[first + j]);
      x[d * j + axis.coordinate] =
          ((wide)(cell - (n & -(2 * cell >= n))) + middle + axis.offset[first + j]) * step;
    }
  }
  return wide_nodes(x, count, (int)d);
}

/* The last band that begins at or before a sorted node. */
static NFFT_INT band_of(const sorted_nodes *nodes, NFFT_INT j)
{
  NFFT_INT band = 0;
  for (NFFT_INT step = (NFFT_INT)1 << bits_for(nodes->bands); step /= 2;)
    band += band + step < nodes->bands && nodes->band_begin[band + step] <= j ? step : 0;
  return band;
}

static void weigh_task(const void *context, NFFT_INT task, int worker)
{
  const weighing *job = context;
  const NFFT_INT end = min_int((task + 1) * TASK_NODES, job->list->M);
  wide *x = job->x + (NFFT_INT)job->list->d * WEIGHED_NODES * worker;
  for (NFFT_INT first = task * TASK_NODES; first < end;) {
    const NFFT_INT band = band_of(job->nodes, first);
    const NFFT_INT count =
        min_int(WEIGHED_NODES, min_int(end, job->nodes->band_begin[band + 1]) - first);
    const node_list some = job->weights.by_turns ? recover_turns(job, band, first, count, x)
                                                 : gather_nodes(job, first, count, x);
    job->weights.weigh(job->weights.context, &some, job->nodes->weight + first);
    first += count;
  }
}

void X(weigh_nodes)(sorted_nodes *nodes, arena *memory, const node_list *list, node_weights weights,
                    int threads)
{
  nodes->weight = weights.weigh ? TAKE(memory, list->M + CHUNK, cplx) : NULL;
  if (!nodes->weight)
    return;
  const double ns_per_node = 30;
  threads = X(threads_for)(threads, ns_per_node * (double)list->M);
  X(touch_pages)(nodes->weight, (size_t)(list->M + CHUNK) * sizeof(cplx), threads);
  memset(nodes->weight + list->M, 0, CHUNK * sizeof(cplx));
  arena temporary = {0};
  const weighing job = {nodes, list, weights,
                        TAKE(&temporary, (NFFT_INT)list->d * WEIGHED_NODES * threads, wide)};
  if (job.x)
    X(parallel_for)(threads, ceil_div(list->M, TASK_NODES), weigh_task, &job);
  memory->failed |= temporary.failed;
  X(arena_free)(&temporary);
}
