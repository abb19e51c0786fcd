#include "patch.h"

#include "multipliers.h"

enum {
  MAX_D = FASTSUM_MAX_DIMENSION
};

/* The sources within a radius of a box: counts them, bounds them, and lists them unless `list` is
 * NULL. They come in the order of their slots. */
static NFFT_INT sources_near(const point_tree *sources, const double *box, double radius,
                             double *bounds, NFFT_INT *list)
{
  const int d = sources->d;
  NFFT_INT count = 0;
  for (int t = 0; t < d; t++)
    bounds[t] = INFINITY, bounds[d + t] = -INFINITY;
  for (NFFT_INT at = 0; at != NO_NODE;) {
    const tree_node *node = sources->node + at;
    const double *own = node_box(sources, at);
    double farthest = 0;
    for (int t = 0; t < d; t++)
      farthest += pow(larger(larger(box[t] - own[t], own[d + t] - box[d + t]), 0), 2);
    const bool close = squared_gap(d, box, own) < radius * radius;
    const bool whole = farthest < radius * radius;
    if (close && !whole && node->child) {
      at = node->child;
      continue;
    }
    if (whole) {
      widen_box(d, own, bounds), widen_box(d, own + d, bounds);
      for (NFFT_INT k = node->begin; list && k < node->end; k++)
        list[count + k - node->begin] = k;
      count += node->end - node->begin;
    }
    for (NFFT_INT k = node->begin; close && !whole && k < node->end; k++) {
      double point[2 * MAX_D];
      point_box(d, sources->x + k * d, point);
      if (squared_gap(d, box, point) >= radius * radius)
        continue;
      widen_box(d, point, bounds);
      if (list)
        list[count] = k;
      count++;
    }
    at = node->next;
  }
  return count;
}

/* For `count` slots of a tree: those listed, or those from the patch's first on. */
static nfft_status plan_transform(nfft_plan **plan, const patch *made, const patch_maker *maker,
                                  const point_tree *tree, const NFFT_INT *list, NFFT_INT count,
                                  const double *box, double sigma, int width)
{
  const int d = tree->d, rank = made->rank;
  NFFT_INT N[MAX_RANK];
  arena scratch = {0};
  double *x = TAKE(&scratch, count * rank, double);
  for (int t = 0; t < rank; t++) {
    const int along = made->along[t];
    const double centre = box[along] + (box[d + along] - box[along]) / 2;
    const double scale = 1 / made->axis[t].period;
    N[t] = 2 * (NFFT_INT)made->axis[t].half + 1;
    for (NFFT_INT j = 0; x && j < count; j++)
      x[j * rank + t] = (tree->x[(list ? list[j] : made->first + j) * d + along] - centre) * scale;
  }
  nfft_status status = x ? create_with_width(plan, rank, N, sigma, width) : NFFT_ERROR_MEMORY;
  if (status >= 0 && (status = nfft_set_option(*plan, NFFT_OPTION_THREADS, maker->threads)) >= 0 &&
      (status = nfft_set_option(*plan, NFFT_OPTION_SIMD, maker->view->simd)) >= 0)
    status = nfft_set_nodes(*plan, count, x);
  X(arena_free)(&scratch);
  return status;
}

static void keep_axes(patch *made, const patch_layout *layout, int d)
{
  for (int t = 0; t < d; t++)
    if (layout->axis[t].half > 0 || (t == d - 1 && !made->rank))
      made->along[made->rank] = t, made->axis[made->rank++] = layout->axis[t];
  made->modes = (NFFT_INT)layout->modes;
}

nfft_status make_patch(patch **made, arena *memory, patch_maker *maker, NFFT_INT node,
                       const level *coarse, const level *fine)
{
  const point_tree *sources = maker->sources, *targets = maker->targets;
  const int d = sources->d;
  const double *box = node_box(targets, node);
  double bounds[2 * MAX_D], difference[MAX_D];
  const NFFT_INT count = sources_near(sources, box, coarse->radius, bounds, NULL);
  *made = NULL;
  if (!count)
    return NFFT_OK;
  for (int t = 0; t < d; t++)
    difference[t] = widest_difference(d, box, bounds, t);
  patch_layout layout;
  if (!lay_out(&layout, maker->view, coarse, fine, d, difference) || layout.rank > MAX_RANK ||
      layout.modes > 4 * maker->most_modes)
    return NFFT_ERROR_SIZE;

  NFFT_INT *list = TAKE(memory, count, NFFT_INT);
  patch *own = *made = TAKE(memory, 1, patch);
  if (!own)
    return NFFT_ERROR_MEMORY;
  *own = (patch){.first = targets->node[node].begin,
                 .targets = node_slots(targets, node),
                 .sources = sources_near(sources, box, coarse->radius, bounds, list),
                 .source = list,
                 .odd = maker->view->kernel->odd};
  keep_axes(own, &layout, d);
  own->multiplier =
      find_multipliers(memory, maker->view, coarse, fine, own->rank, own->axis, maker->threads);
  if (!own->multiplier)
    return NFFT_ERROR_MEMORY;

  int width;
  const double sigma =
      cost_of_patch(&layout, maker->view->tolerance, (double)(count + own->targets)).sigma;
  const nfft_status accuracy = choose_width(&width, &maker->profiles, maker->view, coarse, fine,
                                            own->rank, own->axis, own->multiplier, sigma);
  nfft_status status = accuracy;
  if (status >= 0)
    status = plan_transform(&own->from, own, maker, sources, list, count, box, sigma, width);
  if (sources == targets && count <= own->targets + own->targets / 4) {
    own->to = own->from;
    while (list[own->offset] != own->first)
      own->offset++;
  } else if (status >= 0)
    status = plan_transform(&own->to, own, maker, targets, NULL, own->targets, box, sigma, width);
  return status < 0 ? status : accuracy;
}

void patch_release(const patch *made)
{
  if (made->to != made->from)
    nfft_destroy(made->to);
  nfft_destroy(made->from);
}

double bytes_of_pair(const nfft_plan *from, const nfft_plan *to)
{
  double first = 0, second = 0;
  (void)nfft_get_option(from, NFFT_OPTION_MEMORY_USED, &first);
  if (to != from)
    (void)nfft_get_option(to, NFFT_OPTION_MEMORY_USED, &second);
  return first + second;
}
