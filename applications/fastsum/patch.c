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

/* The transform of the sources, or of the targets. Without memory, its x is NULL. */
static inner_transform with_nodes(const patch *made, const point_tree *tree, bool of_targets,
                                  arena *scratch)
{
  const NFFT_INT count = of_targets ? made->targets : made->sources;
  nfft_plan *plan = of_targets ? made->to : made->from;
  const patch own = *made; /* which no store can change */
  double *x = TAKE(scratch, count * own.rank, double);
  for (int t = 0; x && t < own.rank; t++)
    for (NFFT_INT j = 0; j < count; j++)
      x[j * own.rank + t] =
          patch_coordinate(&own, tree, of_targets ? own.first + j : own.source[j], t);
  return (inner_transform){HANDLE(plan), count, x};
}

static nfft_status create_transform(patch *made, const patch_maker *maker, bool of_targets,
                                    double sigma, int width)
{
  NFFT_INT N[MAX_RANK];
  for (int t = 0; t < made->rank; t++)
    N[t] = 2 * (NFFT_INT)made->axis[t].half + 1;
  nfft_status status =
      create_with_width(of_targets ? &made->to : &made->from, made->rank, N, sigma, width);
  if (status < 0)
    return status;
  arena scratch = {0};
  const inner_transform plan =
      with_nodes(made, of_targets ? maker->targets : maker->sources, of_targets, &scratch);
  status = plan.x ? least_bytes(plan, maker->request, made->least_bytes + of_targets)
                  : NFFT_ERROR_MEMORY;
  X(arena_free)(&scratch);
  return status;
}

nfft_status finish_patch(const patch *made, const point_tree *sources, const point_tree *targets,
                         const sum_request *request, double multiple)
{
  nfft_status status = NFFT_OK;
  for (int i = 0; i < (made->to == made->from ? 1 : 2) && status >= 0; i++) {
    arena scratch = {0};
    const inner_transform plan = with_nodes(made, i ? targets : sources, i, &scratch);
    status = plan.x ? give_nodes(plan, request, smaller(multiple * made->least_bytes[i], DBL_MAX))
                    : NFFT_ERROR_MEMORY;
    X(arena_free)(&scratch);
  }
  return status < 0 ? status : NFFT_OK; /* choose_width has judged their accuracy */
}

static void keep_axes(patch *made, const patch_layout *layout, int d, const double *box)
{
  for (int t = 0; t < d; t++)
    if (layout->axis[t].half > 0 || (t == d - 1 && !made->rank)) {
      made->centre[made->rank] = box[t] + (box[d + t] - box[t]) / 2;
      made->along[made->rank] = t, made->axis[made->rank++] = layout->axis[t];
    }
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
                 .odd = maker->view->kernel->odd,
                 .coarse = coarse,
                 .fine = fine};
  keep_axes(own, &layout, d, box);
  own->multiplier = find_multipliers(memory, maker->view, coarse, fine, own->rank, own->axis,
                                     maker->request->threads);
  if (!own->multiplier)
    return NFFT_ERROR_MEMORY;

  int width = 0;
  double error = 0;
  const double sigma =
      cost_of_patch(&layout, maker->view->tolerance, (double)(count + own->targets)).sigma;
  nfft_status status = choose_width(&width, &error, &maker->profiles, maker->view, coarse, fine,
                                    own->rank, own->axis, own->multiplier, sigma);
  maker->window_error = larger(maker->window_error, error);
  if (status >= 0)
    status = create_transform(own, maker, false, sigma, width);
  if (sources == targets && count <= own->targets + own->targets / 4) {
    own->to = own->from;
    while (list[own->offset] != own->first)
      own->offset++;
  } else if (status >= 0)
    status = create_transform(own, maker, true, sigma, width);
  return status;
}

void patch_release(const patch *made)
{
  if (made->to != made->from)
    nfft_destroy(made->to);
  nfft_destroy(made->from);
}
