/* Appraises and makes a sum over pairs. */
#include "base/columns.h"
#include "base/threads.h"
#include "gridding/gridding.h"
#include "nfft/planner.h"
#include "nnfft/pair_sum.h"
#include "window/deconvolution.h"

/* On the machine of gridding/cost.c. A term is timed for one vector of points. */
static pair_costs costs_of(const problem *p, const axes *a, const pair_design *design)
{
  const double d = p->nodes.d, lanes = sizeof(wide) > sizeof(double) ? 0.25 : 1 << p->simd;
  pair_costs costs = {.term = a->tame ? (12 + 2 * d) / lanes : 80 * d, .fixed = INFINITY};
  if (design->gridded) {
    const double phases = is_one_pair(design->side) ? 0 : costs.term + 10;
    costs.fixed = design->stages.fixed_cost;
    for (int which = 0; which < 2; which++)
      costs.point[which] = design->stages.node_cost[which] + phases;
  }
  return costs;
}

double X(cloud_bytes)(const cloud side[2], bool gridded)
{
  double bytes = sizeof(pair_sum) + sizeof(pair_space) + 16 * (size_t)CACHE_LINE;
  for (const cloud *c = side; c < side + 2; c++) {
    bytes += (double)c->parts * (sizeof(part) + sizeof(method *));
    const node_list all = all_points(c);
    if (!gridded || !is_one_pair(side))
      bytes += (double)c->size * (double)node_bytes(&all);
    if (!is_one_pair(side))
      bytes += (double)c->size * sizeof(NFFT_INT) + (double)c->largest * sizeof(cplx);
  }
  return bytes;
}

void X(appraise_pairs)(const problem *p, const axes *a, pair_design *design)
{
  const cloud *v = design->side, *x = design->side + NODES;
  const pair_costs costs = costs_of(p, a, design);
  /* float is summed in double. Each phase is rounded on each axis, and each pair's sum added. */
  const double direct = sizeof(real) < sizeof(wide) ? 1 : 8 + 4 * sqrt(p->nodes.d);
  const double adding = sqrt((double)(max_int(v->parts, x->parts) - 1) / 4);
  design->bytes = X(cloud_bytes)(design->side, design->gridded);
  design->error_bound = v->size && x->size ? REAL_EPSILON * hypot(direct, adding) : 0;
  if (design->gridded) {
    design->bytes += design->stages.bytes;
    design->error_bound = hypot(design->error_bound, design->stages.error_bound);
  }
  design->nanoseconds = 0;
  for (const part *from = v->part; from < v->part + v->parts; from++)
    for (const part *to = x->part; to < x->part + x->parts; to++) {
      const part *const pair[2] = {from, to};
      const bool must_grid = design->gridded && is_one_pair(design->side);
      design->nanoseconds +=
          fmin(must_grid ? INFINITY : direct_time(&costs, pair), gridded_time(&costs, pair));
    }
}

static void *make_space(const method *how, arena *memory)
{
  const pair_sum *self = (const pair_sum *)how;
  pair_space *space = X(arena_zeros)(memory, 1, sizeof *space);
  if (!space)
    return NULL;
  space->grid = TAKE(memory, self->grid_cells, cplx);
  for (int which = 0; which < 2; which++) {
    const method *stage = *self->stage[which];
    space->stage[which] = stage->make_space(stage, memory);
    if (!is_one_pair(self->side))
      space->values[which] = TAKE(memory, self->side[which].largest, cplx);
  }
  return space;
}

static void release(method *how)
{
  const pair_sum *self = (const pair_sum *)how;
  for (int which = 0; which < 2; which++)
    for (int i = 0; self->stage[which] && i < self->side[which].parts; i++)
      X(free_method)(self->stage[which][i]);
}

typedef struct {
  const pair_sum *self;
  const problem *stage;
  const window *phi; /* the first stage's, by axis */
  int which;
  bool turned; /* by the phases */
} weighing;

/* The nodes have a frame, or are turns already. */
static void read_turns(const node_list *nodes, int coordinate, wide *place)
{
  read_column(nodes, coordinate, 0, nodes->M, place);
  const axis_frame frame = nodes->frame ? nodes->frame[coordinate] : (axis_frame){0, 1, 1};
  for (NFFT_INT j = 0, count = nodes->M; j < count; j++) {
    const wide high = framed_turns(place[j], frame).high;
    place[j] = high - (high > (wide)0.5);
  }
}

/* The nodes undo the first stage's window. The frequencies' stage runs backwards, so it has the
 * conjugates of their phases. */
static void weigh(const void *context, const node_list *nodes, cplx *weight)
{
  const weighing *w = context;
  const NFFT_INT count = nodes->M;
  wide product[WEIGHED_NODES], place[WEIGHED_NODES];
  for (NFFT_INT j = 0; j < count; j++)
    product[j] = 1;
  for (int t = 0; t < w->stage->rank && w->which == NODES; t++) {
    read_turns(nodes, w->stage->coordinate[t], place);
    X(multiply_by_factors)(w->phi + t, w->stage->simd, place, count, product);
  }
  for (NFFT_INT j = 0; j < count; j++)
    weight[j] = (cplx){(real)product[j], 0};
  const part *const pair[2] = {w->self->side[FREQUENCIES].part, w->self->side[NODES].part};
  if (w->turned)
    X(apply_phases)(w->self, pair, w->which, nodes, w->which == FREQUENCIES, weight);
}

/* Whether a side's weights have phases, which come from the other side's centre. */
static bool has_phases(const pair_sum *self, int which)
{
  wide centre[MAX_DIMENSION];
  bool off_centre = false;
  X(centre_of)(&self->axes, !which, self->side[!which].part, self->rule.d, centre);
  for (int t = 0; t < self->rule.d; t++)
    off_centre |= centre[t] != 0;
  return off_centre && is_one_pair(self->side);
}

static bool make_stage(pair_sum *self, const problem *p, const pair_design *design, int which,
                       const window *phi)
{
  const cloud *c = design->side + which;
  const grid_design *g = design->stages.design + which;
  method **stage = self->stage[which];
  for (int i = 0; i < c->parts; i++) {
    axis_frame frame[p->nodes.d];
    problem own =
        X(stage_problem)(p, &self->axes, design->side, &design->stages, which, c->part + i, frame);
    const weighing weights = {self, &own, phi, which, has_phases(self, which)};
    if (which == NODES || weights.turned)
      own.weights = (node_weights){weigh, &weights, .by_turns = !weights.turned};
    own.memory_limit = g->shared_bytes + g->worker_bytes + (p->memory_limit - design->bytes) / 2;
    stage[i] = i ? X(gridding_twin)(*stage) : X(gridding_make)(&own, g);
    if (!stage[i] || stage[i]->memory.failed || (i && !X(gridding_set_nodes)(stage[i], &own, g)))
      return false;
    self->base.reserved_bytes += method_bytes(stage[i]);
  }
  self->base.sigma = fmin(self->base.sigma, stage[0]->sigma);
  self->base.width = fmax(self->base.width, stage[0]->width);
  return true;
}

static void write_order(const method *how, NFFT_INT *order)
{
  const method *stage = *((const pair_sum *)how)->stage[NODES];
  stage->write_order(stage, order);
}

static void make_stages(pair_sum *self, const problem *p, const pair_design *design)
{
  arena *memory = &self->base.memory, temporary = {0};
  window *phi = TAKE(&temporary, self->axes.rank, window);
  for (int t = 0; phi && t < self->axes.rank; t++)
    X(window_init)(phi + t, design->stages.design->axis[t]);
  self->grid_cells = (NFFT_INT)design->stages.grid_cells;
  self->base.make_space = make_space, self->base.kind = NFFT_METHOD_GRIDDING;
  self->base.window = NFFT_WINDOW_LOWERED_BESSEL, self->base.source = NFFT_SOURCE_POLYNOMIAL;
  self->base.sigma = INFINITY;
  for (int which = 0; which < 2; which++) {
    self->stage[which] = X(arena_zeros)(memory, self->side[which].parts, sizeof(method *));
    if (!phi || memory->failed || !make_stage(self, p, design, which, phi))
      memory->failed = true;
  }
  if (!memory->failed && is_one_pair(self->side) && self->stage[NODES][0]->write_order)
    self->base.write_order = write_order;
  X(arena_free)(&temporary);
}

method *X(pairs_make)(const problem *p, const axes *a, const pair_design *design)
{
  arena memory = {0};
  pair_sum *self = TAKE(&memory, 1, pair_sum);
  if (!self)
    return NULL;
  *self = (pair_sum){.base = {.run = X(run_pairs),
                              .release = release,
                              .memory = memory,
                              .workers = X(threads_for)(p->threads, design->nanoseconds),
                              .nanoseconds = design->nanoseconds,
                              .kind = NFFT_METHOD_DIRECT,
                              .simd = SIMD_TABLE(phase_kernels, p->simd)->simd,
                              .error_bound = design->error_bound},
                     .axes = *a,
                     .side = {design->side[FREQUENCIES], design->side[NODES]},
                     .kernels = SIMD_TABLE(phase_kernels, p->simd),
                     .rule = {p->nodes.d, p->nodes.period < 0, a->tame},
                     .costs = costs_of(p, a, design)};
  for (cloud *c = self->side; c < self->side + 2; c++) {
    if (design->gridded && is_one_pair(design->side))
      c->size = 0;
    X(own_cloud)(c, &self->base.memory, !is_one_pair(design->side));
  }
  if (design->gridded && !self->base.memory.failed)
    make_stages(self, p, design);
  return &self->base;
}
