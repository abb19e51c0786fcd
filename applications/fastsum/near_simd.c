/* Each lane is a target. Sources are sifted three times: by the tree, for a whole group of
 * targets; leaf by leaf, for one vector of them; and one by one. What is left goes through the
 * kernel in long runs. */
#include "near.h"

#include "radial_simd.h"

enum {
  LIST_LEAVES = 512,
  RUN_SOURCES = 96 /* the arrays of a run stay in the first cache */
};

typedef struct {
  const radial *kernel;
  const level *split;
  const point_tree *sources;
  const columns *data;
} near_job;

/* One vector of targets, and the sources that wait to be added to them. */
typedef struct {
  NFFT_INT first, lanes, count;
  vec y[FASTSUM_MAX_DIMENSION];
  NFFT_INT source[RUN_SOURCES + LEAF_POINTS + 4];
  vec s[RUN_SOURCES + LEAF_POINTS + 4], value[RUN_SOURCES + LEAF_POINTS + 4],
      slope[RUN_SOURCES + LEAF_POINTS + 4];
} run;

/* Four vectors at a time, as Horner's rule waits for each step. */
ALWAYS_INLINE void subtract_smooth_part(const near_job *job, run *pairs, bool sloping)
{
  const level *split = job->split;
  const vec limit = broadcast(split->radius * split->radius), zero = {0};
  const vec least = broadcast(least_square), at_zero = broadcast(job->kernel->at_zero);
  const double scale = 2 / (split->radius * split->radius);
  for (NFFT_INT i = 0; i < pairs->count; i += 4) {
    vec z[4], p[4], dp[4];
    UNROLLED_FOR (int k = 0; k < 4; k++)
      z[k] = pairs->s[i + k] * scale - 1, p[k] = broadcast(split->power[split->degree]),
      dp[k] = zero;
    for (int n = split->degree - 1; n >= 0; n--)
      UNROLLED_FOR (int k = 0; k < 4; k++) {
        dp[k] = dp[k] * z[k] + p[k];
        p[k] = p[k] * z[k] + split->power[n];
      }
    UNROLLED_FOR (int k = 0; k < 4; k++) {
      const vec s = pairs->s[i + k];
      const vec value = where_less(s, least, at_zero, pairs->value[i + k]);
      pairs->value[i + k] = where_less(s, limit, value - p[k], zero);
      if (sloping) {
        const vec slope = where_less(s, least, zero, pairs->slope[i + k]);
        pairs->slope[i + k] = where_less(s, limit, slope - 2 * scale * dp[k], zero);
      }
    }
  }
}

/* The sum of factor times weight, and times the difference on an axis t >= 0. */
ALWAYS_INLINE void add_part(const near_job *job, const run *pairs, const vec *factor, int t,
                            int column, int part)
{
  const columns *data = job->data;
  const double *weight = data->weight + column * data->sources;
  const point_tree *sources = job->sources;
  vec sum[4] = {{0}};
  for (NFFT_INT i = 0; i < pairs->count; i += 4)
    UNROLLED_FOR (int k = 0; k < 4; k++) {
      const NFFT_INT source = pairs->source[i + k];
      const vec term = factor[i + k];
      sum[k] += (t < 0 ? term : term * (pairs->y[t] - sources->x[source * sources->d + t])) *
                weight[source];
    }
  const vec total = (sum[0] + sum[1]) + (sum[2] + sum[3]);
  double *result = data->result + (column * data->parts + part) * data->targets + pairs->first;
  for (NFFT_INT lane = 0; lane < pairs->lanes; lane++)
    result[lane] += total[lane];
}

static void finish_run(const near_job *job, run *pairs)
{
  const bool sloping = job->data->parts > 1;
  const double limit = job->split->radius * job->split->radius;
  kernel_values(job->kernel, pairs->count * LANES, (const double *)pairs->s, limit,
                (double *)pairs->value, sloping ? (double *)pairs->slope : NULL);
  for (NFFT_INT i = pairs->count; i % 4; i++, pairs->count++) {
    pairs->source[i] = 0, pairs->s[i] = broadcast(INFINITY);
    pairs->value[i] = pairs->slope[i] = (vec){0};
  }
  if (sloping)
    subtract_smooth_part(job, pairs, true);
  else
    subtract_smooth_part(job, pairs, false);

  /* The derivative of x Q(x^2) is Q + x^2 times Q's slope. */
  for (NFFT_INT i = 0; job->kernel->odd && sloping && i < pairs->count; i++)
    pairs->slope[i] = where_less(pairs->s[i], broadcast(limit),
                                 pairs->value[i] + pairs->s[i] * pairs->slope[i], (vec){0});
  for (int column = 0; column < job->data->count; column++)
    for (int part = 0; part < job->data->parts; part++) {
      const vec *factor = part ? pairs->slope : pairs->value;
      const int t = job->kernel->odd ? -part : part - 1;
      if (t < 0)
        add_part(job, pairs, factor, -1, column, part);
      else
        add_part(job, pairs, factor, t, column, part);
    }
  pairs->count = 0;
}

ALWAYS_INLINE void add_leaves(const near_job *job, run *pairs, const NFFT_INT *leaf,
                              NFFT_INT leaves, int d)
{
  const point_tree *sources = job->sources;
  const vec limit = broadcast(job->split->radius * job->split->radius);
  const double *x = sources->x, *boxes = sources->box;
  vec y[FASTSUM_MAX_DIMENSION];
  for (int t = 0; t < d; t++)
    y[t] = pairs->y[t];

  /* Where a result goes depends on those before it, and a load may have to wait for every earlier
   * store's address. So all the loads of a batch come first. */
  bool is_close[LIST_LEAVES];
  for (NFFT_INT i = 0; i < leaves; i++) {
    const double *box = boxes + 2 * d * leaf[i];
    vec s = {0};
    for (int t = 0; t < d; t++) {
      const vec gap = greater(greater(box[t] - y[t], y[t] - box[d + t]), (vec){0});
      s += gap * gap;
    }
    is_close[i] = any_less(s, limit);
  }
  NFFT_INT close[LIST_LEAVES], kept = 0, count = 0;
  for (NFFT_INT i = 0; i < leaves; i++)
    close[kept] = leaf[i], kept += is_close[i];
  for (NFFT_INT i = 0; i < kept; i++) {
    const tree_node node = sources->node[close[i]];
    const double *point = x + node.begin * d;
    vec s[LEAF_POINTS];
    UNROLLED_FOR (int k = 0; k < LEAF_POINTS; k++) {
      s[k] = (y[0] - point[k * d]) * (y[0] - point[k * d]);
      for (int t = 1; t < d; t++)
        s[k] += (y[t] - point[k * d + t]) * (y[t] - point[k * d + t]);
    }
    UNROLLED_FOR (int k = 0; k < LEAF_POINTS; k++) {
      pairs->s[count] = s[k], pairs->source[count] = node.begin + k;
      count += any_less(s[k], limit) & (node.begin + k < node.end);
    }
    if (count >= RUN_SOURCES || (i == kept - 1 && count > 0)) {
      pairs->count = count, count = 0;
      finish_run(job, pairs);
    }
  }
}

ALWAYS_INLINE void add_in_dimension(const near_job *job, const point_tree *targets, NFFT_INT node,
                                    int d)
{
  const point_tree *sources = job->sources;
  const tree_node group = targets->node[node];
  const double limit = job->split->radius * job->split->radius;
  run pairs;
  NFFT_INT leaf[LIST_LEAVES];
  for (NFFT_INT at = 0; at != NO_NODE;) {
    NFFT_INT leaves = 0;
    while (at != NO_NODE && leaves < LIST_LEAVES) {
      const tree_node *here = sources->node + at;
      const bool close =
          squared_gap(d, sources->box + 2 * d * at, targets->box + 2 * d * node) < limit;
      leaf[leaves] = at;
      leaves += close && !here->child;
      at = close && here->child ? here->child : here->next;
    }
    for (pairs.first = group.begin; pairs.first < group.end; pairs.first += LANES) {
      pairs.lanes = min_int(LANES, group.end - pairs.first);
      for (int t = 0; t < d; t++)
        for (int lane = 0; lane < LANES; lane++)
          pairs.y[t][lane] = targets->x[(pairs.first + min_int(lane, pairs.lanes - 1)) * d + t];
      add_leaves(job, &pairs, leaf, leaves, d);
    }
  }
}

static void add_near_field(const radial *kernel, const level *split, const point_tree *sources,
                           const point_tree *targets, NFFT_INT node, const columns *data)
{
  const near_job job = {kernel, split, sources, data};
  if (sources->d == 1)
    add_in_dimension(&job, targets, node, 1);
  else if (sources->d == 2)
    add_in_dimension(&job, targets, node, 2);
  else if (sources->d == 3)
    add_in_dimension(&job, targets, node, 3);
  else if (sources->d > 3)
    add_in_dimension(&job, targets, node, sources->d);
}

static void evaluate(const radial *kernel, NFFT_INT count, const double *s, double *value,
                     double *slope)
{
  kernel_values(kernel, count, s, INFINITY, value, slope);
  for (NFFT_INT i = 0; i < count; i++)
    if (s[i] < least_square) {
      value[i] = kernel->at_zero;
      if (slope)
        slope[i] = 0;
    }
}

const near_kernels ISA(near_kernels) = {evaluate, add_near_field};
