#include "gridding/space.h"

#include "base/threads.h"

#include <string.h>

enum {
  /* A round of boxes ends with its slowest, so each thread gets a few. */
  BOXES_PER_THREAD = 4,
  TURN_POINTS = 1 << 15, /* that a task finishes, if a plane has fewer */
  SMALL_PLAN = 8 << 20,  /* bytes that a team may always add */
  HEADS = 8 * CACHE_LINE /* of a few blocks, and their pointers */
};

static double cells(NFFT_INT count, int lanes)
{
  return (double)count * lanes * sizeof(cplx);
}

static NFFT_INT partial_length(const grid_design *g, int lanes)
{
  return !g->run ? 0 : has_boxes(g, lanes) ? g->box_length : g->patch_length;
}

static NFFT_INT count_bands(const grid_design *g)
{
  return ceil_div(g->points[0], (NFFT_INT)1 << g->band_bits);
}

/* At least the sum of most_portions over the bands. */
static NFFT_INT count_portions(const grid_design *g)
{
  const NFFT_INT blocks = X(blocks_in_band)(g->rank, g->points, g->pencil_cells);
  return g->M / g->portion_nodes + 2 * blocks * (count_bands(g) + g->M / SEGMENT);
}

static NFFT_INT value_lines(const grid_design *g)
{
  return g->M * (g->gradient ? 1 + g->rank : 1);
}

static bool has_rings(const grid_design *g, const schedule *s)
{
  return g->rank > 1 ? !s->stride : s->lanes > 1;
}

/* The design has counted one worker with a ring and a box, for one vector. */
static double count_bytes(const grid_design *g, const schedule *s)
{
  const NFFT_INT counted =
      (g->rank > 1 ? g->patch_length : 0) + g->box_length + partial_length(g, 1);
  const NFFT_INT own =
      (has_rings(g, s) ? g->patch_length : 0) + (s->stride || s->lanes > 1 ? 0 : g->box_length) +
      partial_length(g, s->lanes) + (s->lanes > 1 && g->rank > 1 ? g->grid_stride[0] : 0);
  const NFFT_INT ring = s->stride ? (s->stride + g->slots) * g->grid_stride[0] : 0;
  double bytes = s->workers * (g->worker_bytes - cells(counted, 1) + cells(own, s->lanes)) +
                 cells(g->shared_length + ring + s->boxes * g->box_length, s->lanes) +
                 (double)(s->boxes + (s->stride > 0)) * HEADS;
  if (s->boxes)
    bytes += (double)(count_bands(g) + count_portions(g)) * sizeof(NFFT_INT);
  if (s->lanes > 1)
    bytes += cells(value_lines(g), s->lanes) + sizeof(lane_space) + (s->workers + 1) * HEADS +
             (g->rank > 2 ? (double)(g->points[1] + g->axis[1].width) * sizeof(NFFT_INT) : 0);
  return bytes;
}

/* Rings of their own cost each thread the planes of a window, which it shares with the next. That
 * is little on two axes, unless the nodes are dense. Runs without boxes need such rings. */
static bool prefers_team(const grid_design *g, int workers, int lanes)
{
  if (g->rank == 1 || workers <= 2 || (g->run && !has_boxes(g, lanes)))
    return false;
  return has_boxes(g, lanes) || (g->rank > 2 && g->points[0] < 3 * g->slots * workers);
}

/* The ring and the boxes take what they can use, unless that doubles the plan's memory. */
static void size_team(const grid_design *g, schedule *s, double most)
{
  const NFFT_INT planes = s->workers * ceil_div(TURN_POINTS, g->grid_stride[0] * s->lanes);
  s->stride = round_up(min_int(planes, g->points[0] + g->axis[0].width), 2);
  s->boxes = has_boxes(g, s->lanes) ? (NFFT_INT)BOXES_PER_THREAD * s->workers : 0;
  while (count_bytes(g, s) > most) {
    if (s->boxes > s->workers)
      s->boxes -= s->workers;
    else if (s->stride > MAX_BAND)
      s->stride = round_up(s->stride / 2, 2);
    else
      break;
  }
}

schedule X(choose_schedule)(const grid_design *g, const problem *p, int lanes, double nanoseconds,
                            double room)
{
  schedule alone = {1, lanes, 0, 0, 0};
  alone.bytes = count_bytes(g, &alone);
  const double plan = g->shared_bytes + alone.bytes - cells(g->shared_length, 1);
  const double most = fmin(room, alone.bytes + fmax(0.9 * plan, SMALL_PLAN));
  for (int workers = X(threads_for)(p->threads, nanoseconds); workers > 1; workers--) {
    schedule s = {workers, lanes, 0, 0, 0};
    if (prefers_team(g, workers, lanes))
      size_team(g, &s, most);
    else if (g->rank > 1) /* each needs a band of its own */
      s.workers = (int)min_int(workers, max_int(g->points[0] >> g->band_bits, 1));
    if ((s.bytes = count_bytes(g, &s)) <= (s.stride ? most : room))
      return s;
  }
  return alone;
}

static void make_worker(const grid_design *g, const schedule *s, grid_worker *worker, arena *memory)
{
  *worker =
      (grid_worker){.spreading = {.run = g->run, .size = partial_length(g, s->lanes) * s->lanes}};
  if (has_rings(g, s))
    worker->ring = TAKE(memory, g->patch_length * s->lanes, cplx);
  for (int t = 1; t < g->rank - 1; t++)
    worker->stage[t] = TAKE(memory, g->points[t] * g->stage_stride[t], cplx);
  if (has_boxes(g, s->lanes) && !s->stride)
    worker->box = X(arena_zeros)(memory, g->box_length, sizeof(cplx));
  if (has_boxes(g, s->lanes) && g->rank > 2)
    worker->box_rows = TAKE(memory, g->points[1] + g->axis[1].width, NFFT_INT);
  if (s->lanes > 1 && g->rank > 1)
    worker->planes = X(arena_zeros)(memory, g->grid_stride[0] * s->lanes, sizeof(cplx));
  if (g->run)
    worker->spreading.partial = X(arena_zeros)(memory, worker->spreading.size, sizeof(cplx));
  worker->spreading.scratch = X(arena_take)(memory, 1, X(design_node_scratch)(g));
  if (worker->spreading.scratch)
    memset(worker->spreading.scratch, 0,
           (1U + g->gradient) * X(spread_scratch)(g->rank, g->widest));
}

static lane_space *make_lanes(const grid_design *g, arena *memory)
{
  lane_space *lanes = TAKE(memory, 1, lane_space);
  if (!lanes)
    return NULL;
  const NFFT_INT rows = g->rank > 2 ? g->points[1] + g->axis[1].width : 0;
  lanes->values = TAKE(memory, value_lines(g) * BATCH_LANES, cplx);
  lanes->rows = TAKE(memory, rows, NFFT_INT);
  for (NFFT_INT l = 0; lanes->rows && l < rows; l++)
    lanes->rows[l] = l % g->points[1] * g->grid_stride[1] * CACHE_LINE;
  return lanes;
}

grid_space *X(make_grid_space)(const grid_design *g, const schedule *s, arena *memory)
{
  grid_space *space = TAKE(memory, 1, grid_space);
  if (!space)
    return NULL;
  *space = (grid_space){.schedule = s};
  space->shared = TAKE(memory, g->shared_length * s->lanes, cplx);
  space->scratch = TAKE(memory, s->workers, cplx *);
  space->worker = TAKE(memory, s->workers, grid_worker);
  for (int i = 0; i < s->workers && !memory->failed; i++) {
    space->scratch[i] = TAKE(memory, g->scratch_length, cplx);
    make_worker(g, s, space->worker + i, memory);
  }
  if (s->stride) {
    space->ring = TAKE(memory, (s->stride + g->slots) * g->grid_stride[0] * s->lanes, cplx);
    space->box = TAKE(memory, s->boxes, team_box);
  }
  for (NFFT_INT i = 0; i < s->boxes && space->box; i++)
    space->box[i] = (team_box){.points = TAKE(memory, g->box_length, cplx)};
  if (s->boxes) {
    space->first_portion = TAKE(memory, count_bands(g), NFFT_INT);
    space->portion_end = TAKE(memory, count_portions(g), NFFT_INT);
  }
  if (s->lanes > 1)
    space->lanes = make_lanes(g, memory);
  return space;
}
