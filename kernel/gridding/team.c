/* The sweep of many threads, for which rings of their own would overlap too much.
 *
 * They share one thick ring, and take turns between two kinds of work: some planes are finished, a
 * plane to a task, and the nodes of the bands on them are shared out. Spreading fills a round of
 * boxes and then adds them, each part of a plane in one task. Without boxes a task spreads onto
 * one plane. Either way a point gets its terms in the order of sweep.c. */
#include "gridding/ring.h"

#include "base/threads.h"

#include <string.h>

enum {
  TASKS_PER_THREAD = 4,
  ROW_PARTS = 4 /* of a plane, when boxes are added */
};

typedef struct {
  const transform *job;
  const gridding *self;
  ring ring;
  int paired;
  NFFT_INT first, end; /* the planes of this turn, or for interpolation its nodes */
  NFFT_INT from, to;   /* the planes of the bands that are spread */
  NFFT_INT tasks, portions, row_parts;
} turn;

static void run_tasks(turn *t, NFFT_INT items, parallel_task *task)
{
  t->tasks = min_int(items, (NFFT_INT)TASKS_PER_THREAD * t->job->threads);
  X(parallel_for)(t->job->threads, t->tasks, task, t);
}

/* Paired planes stay together. */
static NFFT_INT task_plane(const turn *t, NFFT_INT task)
{
  const NFFT_INT units = ceil_div(t->end - t->first, 1 << t->paired);
  return min_int(t->first + (part_begin(units, t->tasks, task) << t->paired), t->end);
}

static void on_planes(turn *t, NFFT_INT first, NFFT_INT end, parallel_task *task)
{
  t->first = first, t->end = end;
  if (first < end)
    run_tasks(t, ceil_div(end - first, 1 << t->paired), task);
}

/* Whether a window of any node reaches the plane. Interpolation does not wrap round the start. */
static bool is_touched(const turn *t, NFFT_INT plane)
{
  const NFFT_INT *begin = t->self->nodes.band_begin, n = t->self->design.points[0];
  const NFFT_INT least = t->job->adjoint ? -wrapped(t->job) : 0;
  plane = plane >> t->paired << t->paired;
  for (NFFT_INT cell = max_int(plane - overhang(t->job), least); cell <= min_int(plane, n - 1);) {
    const placed_band band = band_at(t->self, cell);
    if (begin[band.index] < begin[band.index + 1])
      return true;
    cell = band.end;
  }
  return false;
}

static void plane_task(const void *context, NFFT_INT task, int worker)
{
  const turn *t = context;
  for (NFFT_INT p = task_plane(t, task), end = task_plane(t, task + 1); p < end; p++)
    if (is_touched(t, p))
      X(transform_plane)(t->job, worker, p % t->self->design.points[0],
                         ring_plane(t->job, t->ring, p));
    else if (t->job->adjoint)
      X(skip_plane)(t->job, p);
}

static void interpolate_task(const void *context, NFFT_INT task, int worker)
{
  const turn *t = context;
  const NFFT_INT *begin = t->self->nodes.band_begin;
  const NFFT_INT first = t->first + part_begin(t->end - t->first, t->tasks, task);
  const NFFT_INT end = t->first + part_begin(t->end - t->first, t->tasks, task + 1);
  NFFT_INT place[MAX_DEPTH];
  for (NFFT_INT plane = t->from; plane < t->to;) {
    const placed_band band = band_at(t->self, plane);
    const NFFT_INT low = max_int(first, begin[band.index]),
                   high = min_int(end, begin[band.index + 1]);
    if (low < high) {
      const grid_patch patch = patch_at(t->job, t->ring, band, 0, 0, place);
      X(visit_band)(t->job, worker, &patch, low, high);
    }
    plane = band.end;
  }
}

/* The planes that a turn finishes. The rest of the ring holds those that a band still needs. */
static NFFT_INT stride_of(const turn *t)
{
  return (t->ring.slots << t->paired) - ((NFFT_INT)1 << t->self->nodes.band_bits) -
         overhang(t->job);
}

static void interpolate_turns(turn *t)
{
  const gridding *self = t->self;
  const NFFT_INT n = self->design.points[0], last = n + wrapped(t->job);
  for (NFFT_INT finished = t->to = 0, band = 0; band < self->nodes.bands;) {
    const NFFT_INT next = min_int(finished + stride_of(t), last);
    on_planes(t, finished, next, plane_task);
    finished = next, t->from = t->to, t->first = self->nodes.band_begin[band];
    while (band < self->nodes.bands &&
           min_int(band_plane(self, band + 1) + overhang(t->job), last) <= finished)
      band++;
    t->to = band_plane(self, band), t->end = self->nodes.band_begin[band];
    run_tasks(t, ceil_div(t->end - t->first, CHUNK), interpolate_task);
  }
}

static void clear_task(const void *context, NFFT_INT slot, int worker)
{
  (void)worker;
  const turn *t = context;
  const NFFT_INT length = plane_length(t->job);
  memset(t->ring.planes + slot * length, 0, (size_t)length * sizeof(cplx));
}

static void spread_task(const void *context, NFFT_INT task, int worker)
{
  const turn *t = context;
  const NFFT_INT *begin = t->self->nodes.band_begin;
  const NFFT_INT first = task_plane(t, task), end = task_plane(t, task + 1);
  NFFT_INT place[MAX_DEPTH];
  for (NFFT_INT plane = max_int(t->from, first - overhang(t->job)); plane < min_int(t->to, end);) {
    const placed_band band = band_at(t->self, plane);
    const grid_patch patch = patch_at(t->job, t->ring, band, first, end, place);
    X(visit_band)(t->job, worker, &patch, begin[band.index], begin[band.index + 1]);
    plane = band.end;
  }
}

static grid_patch patch_of(const turn *t, const team_box *box, NFFT_INT place[MAX_DEPTH])
{
  return patch_at(t->job, t->ring, band_at(t->self, box->plane), 0, t->self->design.points[0],
                  place);
}

static void fill_task(const void *context, NFFT_INT task, int worker)
{
  const turn *t = context;
  team_box *box = space_of(t->job)->box + task;
  if (!box->cleared)
    memset(box->points, 0, (size_t)t->self->design.box_length * sizeof(cplx));
  box->cleared = true;
  box->nodes = X(portion_of)(&t->self->nodes, box->nodes.begin, box->nodes.end);
  NFFT_INT place[MAX_DEPTH];
  const grid_patch patch = patch_of(t, box, place);
  fill_box(t->job, worker, &patch, box->nodes, box->points);
}

static void add_task(const void *context, NFFT_INT task, int worker)
{
  (void)worker;
  const turn *t = context;
  const team_box *box = space_of(t->job)->box;
  const NFFT_INT plane = t->first + (task / t->row_parts << t->paired);
  NFFT_INT place[MAX_DEPTH];
  for (NFFT_INT i = 0; i < t->portions; i++) {
    const NFFT_INT l = (plane - box[i].plane) >> t->paired;
    if (l < 0 ||
        l >= band_depth(t->self->nodes.band_bits, t->self->design.axis[0].width, t->paired))
      continue;
    const grid_patch patch = patch_of(t, box + i, place);
    X(add_box)(&t->self->nodes, &patch, box[i].nodes, box[i].points,
               (box_part){l, l + 1, t->row_parts, task % t->row_parts});
  }
}

static void spread_round(turn *t)
{
  const team_box *box = space_of(t->job)->box;
  if (!t->portions)
    return;
  X(parallel_for)(t->job->threads, t->portions, fill_task, t);
  const NFFT_INT depth =
      band_depth(t->self->nodes.band_bits, t->self->design.axis[0].width, t->paired);
  t->first = box[0].plane;
  const NFFT_INT planes = ((box[t->portions - 1].plane - t->first) >> t->paired) + depth;
  X(parallel_for)(t->job->threads, planes * t->row_parts, add_task, t);
  t->portions = 0;
}

static void spread_in_boxes(turn *t)
{
  const sorted_nodes *nodes = &t->self->nodes;
  const grid_space *space = space_of(t->job);
  for (NFFT_INT plane = t->from; plane < t->to;) {
    const placed_band band = band_at(t->self, plane);
    const NFFT_INT *end = space->portion_end + space->first_portion[band.index];
    for (NFFT_INT j = nodes->band_begin[band.index]; j < nodes->band_begin[band.index + 1];) {
      team_box *box = space->box + t->portions;
      box->plane = band.first;
      box->nodes.begin = j, box->nodes.end = j = *end++;
      if (++t->portions == space->schedule->boxes)
        spread_round(t);
    }
    plane = band.end;
  }
  spread_round(t);
}

static void cut_band(const void *context, NFFT_INT band, int worker)
{
  (void)worker;
  const turn *t = context;
  const sorted_nodes *nodes = &t->self->nodes;
  NFFT_INT *end = space_of(t->job)->portion_end + space_of(t->job)->first_portion[band];
  for (NFFT_INT j = nodes->band_begin[band]; j < nodes->band_begin[band + 1];)
    *end++ = j = X(portion_end)(nodes, band, j, t->self->design.portion_nodes);
}

static void find_portions(const turn *t)
{
  const grid_design *g = &t->self->design;
  const NFFT_INT *begin = t->self->nodes.band_begin, bands = t->self->nodes.bands;
  const NFFT_INT blocks = X(blocks_in_band)(g->rank, g->points, g->pencil_cells);
  for (NFFT_INT band = 0, place = 0; band < bands; band++) {
    space_of(t->job)->first_portion[band] = place;
    place += most_portions(begin[band + 1] - begin[band], blocks, g->portion_nodes);
  }
  X(parallel_for)(t->job->threads, bands, cut_band, t);
}

static void spread_turns(turn *t)
{
  const grid_design *g = &t->self->design;
  const NFFT_INT n = g->points[0];
  /* Rows that wrap round must keep their remainder. */
  t->row_parts = g->rank > 2 && g->points[1] % ROW_PARTS == 0 ? ROW_PARTS : 1;
  X(parallel_for)(t->job->threads, t->ring.slots, clear_task, t);
  if (has_boxes(g, lanes_of(t->job)))
    find_portions(t);
  t->to = band_at(t->self, -wrapped(t->job)).first;
  for (NFFT_INT finished = 0; finished < n;) {
    const NFFT_INT next = min_int(finished + stride_of(t), n);
    t->from = t->to, t->to = band_at(t->self, next - 1).end;
    if (has_boxes(g, lanes_of(t->job)))
      spread_in_boxes(t);
    else
      on_planes(t, max_int(t->from, 0), min_int(t->to + overhang(t->job), n), spread_task);
    on_planes(t, finished, next, plane_task);
    finished = next;
  }
}

void X(sweep_together)(const transform *job)
{
  const grid_space *space = space_of(job);
  const gridding *self = gridding_of(job);
  const bool paired = has_paired_planes(job);
  const NFFT_INT depth = band_depth(self->design.band_bits, self->design.axis[0].width, paired);
  turn t = {job, self, {space->ring, space->schedule->stride + depth}, paired, .portions = 0};
  (job->adjoint ? spread_turns : interpolate_turns)(&t);
}
