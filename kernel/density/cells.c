#include "density/cells.h"

#include "base/threads.h"
#include "density/hull.h"

#include <string.h>

enum {
  TASK_SITES = 256
};

void X(cut_to_cell)(polytope *cell, const outlook *view, const fence *hull)
{
  for (int i = 0; (i = X(next_corner)(cell)) >= 0;) {
    const vector3 place = cell->corner[i].place;
    vector3 end = place;
    wall bisector, facet;
    const bool shortened = X(first_bisector)(view, &end, &bisector);
    /* By rounding, the site itself may be beyond a facet that the corner is not. */
    if (hull && X(outside_fence)(hull, view->own, end, &facet) &&
        height_above(facet, place) > BEYOND)
      X(cut_polytope)(cell, i, facet);
    else if (shortened)
      X(cut_polytope)(cell, i, bisector);
  }
}

typedef struct {
  const cell_job *job;
  hierarchy sorted;
  polytope *room; /* by worker */
} diagram;

static void measure_task(const void *context, NFFT_INT task, int worker)
{
  const diagram *g = context;
  const cell_job *job = g->job;
  polytope room = g->room[worker];
  outlook view = {.sites = &g->sorted};
  for (NFFT_INT i = task * TASK_SITES; i < min_int((task + 1) * TASK_SITES, job->count); i++) {
    X(look_out)(&view, i, job->torus ? job->d : 0);
    job->measure(job->context, &view, &room, job->result + job->results * g->sorted.index[i]);
  }
  g->room[worker] = room;
}

nfft_status X(measure_cells)(const cell_job *job, arena *memory)
{
  const nfft_status status = X(check_cell_count)(job->count);
  if (status < 0)
    return status;
  diagram g = {.job = job, .sorted = X(build_hierarchy)(job->site, job->count, memory)};
  const double ns_per_cell = 1e4;
  const int threads = X(threads_for)((int)X(get_num_threads)(), ns_per_cell * (double)job->count);
  g.room = TAKE(memory, threads, polytope);
  if (!g.room)
    return NFFT_OK;
  for (int i = 0; i < threads; i++)
    g.room[i] = (polytope){.d = job->d};
  memset(job->result, 0, (size_t)(job->results * job->count) * sizeof *job->result);
  X(parallel_for)(threads, ceil_div(job->count, TASK_SITES), measure_task, &g);
  for (int i = 0; i < threads; i++)
    memory->failed |= g.room[i].memory.failed, X(arena_free)(&g.room[i].memory);
  return NFFT_OK;
}
