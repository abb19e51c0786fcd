/* The weights of sorted nodes. */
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

static void weigh_task(const void *context, NFFT_INT task, int worker)
{
  const weighing *job = context;
  const node_list list = *job->list;
  const NFFT_INT d = list.d, end = min_int((task + 1) * TASK_NODES, list.M);
  wide *x = job->x + d * WEIGHED_NODES * worker;
  for (NFFT_INT first = task * TASK_NODES; first < end; first += WEIGHED_NODES) {
    const NFFT_INT count = min_int(WEIGHED_NODES, end - first);
    for (NFFT_INT j = 0; j < count; j++) {
      const NFFT_INT index = (NFFT_INT)(job->nodes->word[first + j] >> job->nodes->index_shift);
      const uint64_t later = job->nodes->word[first + j + CHUNK] >> job->nodes->index_shift;
      __builtin_prefetch((const char *)list.x + (NFFT_INT)later * node_bytes(&list));
      for (int t = 0; t < d; t++)
        x[d * j + t] = node_coordinate(&list, index, t);
    }
    node_list gathered = wide_nodes(x, count, list.d);
    gathered.period = list.period, gathered.frame = list.frame;
    job->weights.weigh(job->weights.context, &gathered, job->nodes->weight + first);
  }
}

void X(weigh_nodes)(sorted_nodes *nodes, arena *memory, const node_list *list, node_weights weights,
                    int threads)
{
  nodes->weight = weights.weigh ? TAKE(memory, list->M + CHUNK, cplx) : NULL;
  if (!nodes->weight)
    return;
  memset(nodes->weight + list->M, 0, CHUNK * sizeof(cplx));
  const double ns_per_node = 30;
  threads = X(threads_for)(threads, ns_per_node * (double)list->M);
  arena temporary = {0};
  const weighing job = {nodes, list, weights,
                        TAKE(&temporary, (NFFT_INT)list->d * WEIGHED_NODES * threads, wide)};
  if (job.x)
    X(parallel_for)(threads, ceil_div(list->M, TASK_NODES), weigh_task, &job);
  memory->failed |= temporary.failed;
  X(arena_free)(&temporary);
}
