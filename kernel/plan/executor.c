#include "plan/executor.h"

#include "base/status.h"
#include "base/threads.h"

#include <pthread.h>

enum {
  /* A batch gives each thread whole vectors, which needs no overlap and no waiting,
   * if their work space has no more bytes than this for each. */
  SMALL_SPACE = 16 << 20
};

typedef struct workspace {
  arena memory;
  void *space;
  struct workspace *next;
} workspace;

/* Work spaces are kept between calls, since fresh pages are slow. */
typedef struct {
  void *(*make_space)(const method *how, arena *memory);
  double each; /* bytes; before the first is made, a bound */
  workspace *idle;
  int spaces;
  bool is_small; /* for a space on each thread; set once, and read without the lock */
} pool;

struct executor {
  arena memory;
  method *how;
  int threads;
  double spare_bytes; /* under the memory limit, with one work space */
  pthread_mutex_t lock;
  pool single, lanes;
};

static workspace *make_workspace(const method *how, pool *kind)
{
  arena memory = {0};
  workspace *w = TAKE(&memory, 1, workspace);
  void *space = kind->make_space ? kind->make_space(how, &memory) : NULL;
  if (!w || memory.failed) {
    X(arena_free)(&memory);
    return NULL;
  }
  *w = (workspace){memory, space, NULL};
  kind->each = (double)memory.bytes, kind->spaces++;
  return w;
}

static double pool_bytes(const pool *kind)
{
  return kind->spaces * kind->each;
}

/* The method has left that room, but it may be lent. */
static bool has_room_for_lanes(const executor *e)
{
  return e->lanes.each <= e->spare_bytes;
}

/* Further spaces leave the first for lanes its room, or the bits would depend on who came first. */
static bool within_limit(const executor *e, double more)
{
  const double lanes = fmax(pool_bytes(&e->lanes), has_room_for_lanes(e) ? e->lanes.each : 0);
  return pool_bytes(&e->single) - e->single.each + lanes + more <=
         fmax(e->spare_bytes - e->how->promised_bytes, 0);
}

/* NULL without memory; or, unless it is `needed`, past the memory limit. */
static workspace *borrow(executor *e, pool *kind, bool needed)
{
  (void)pthread_mutex_lock(&e->lock);
  workspace *w = kind->idle;
  if (w)
    kind->idle = w->next;
  else if ((needed && (kind == &e->single || has_room_for_lanes(e))) || within_limit(e, kind->each))
    w = make_workspace(e->how, kind);
  (void)pthread_mutex_unlock(&e->lock);
  return w;
}

static void give_back(executor *e, pool *kind, workspace *w)
{
  (void)pthread_mutex_lock(&e->lock);
  if (kind->spaces == 1 || within_limit(e, 0)) {
    w->next = kind->idle;
    kind->idle = w;
  } else {
    kind->spaces--;
    X(arena_free)(&w->memory);
  }
  (void)pthread_mutex_unlock(&e->lock);
}

static void free_idle(pool *kind)
{
  const workspace *w = kind->idle;
  kind->idle = w->next, kind->spaces--;
  X(arena_free)(&w->memory);
}

static void shrink(executor *e, pool *kind, int least)
{
  while (kind->idle && kind->spaces > least && !within_limit(e, 0))
    free_idle(kind);
}

static void count_spare(executor *e, const problem *p)
{
  e->spare_bytes =
      p->memory_limit - (double)e->memory.bytes - method_bytes(e->how) - e->single.each;
}

nfft_status X(executor_plan)(const problem *p, method_maker *make, executor **made)
{
  const size_t overhead = sizeof(executor) + sizeof(workspace) + (size_t)2 * CACHE_LINE;
  problem rest = *p;
  rest.memory_limit -= (double)overhead;
  method *how = *made ? (*made)->how : NULL;
  const nfft_status status = make(&rest, &how);
  if (status < 0)
    return status;
  if (*made && how == (*made)->how) {
    count_spare(*made, p);
    return status;
  }

  arena memory = {0};
  executor *e = TAKE(&memory, 1, executor);
  pool single = {.make_space = how->make_space};
  if (!e || !(single.idle = make_workspace(how, &single))) {
    X(arena_free)(&memory);
    X(free_method)(how);
    return REPORT(NFFT_ERROR_MEMORY,
                  "no memory for the work space of N (%td coefficients), M = %td", p->N_total,
                  p->nodes.M);
  }
  *e = (executor){.memory = memory,
                  .how = how,
                  .threads = p->threads,
                  .lock = PTHREAD_MUTEX_INITIALIZER,
                  .single = single};
  e->single.is_small = single.each <= SMALL_SPACE;
  if (how->lanes.owner == how)
    e->lanes = (pool){how->lanes.make_space, how->lanes.bytes + LANE_OVERHEAD, NULL, 0,
                      how->lanes.bytes <= (double)SMALL_SPACE * how->lanes.most};
  count_spare(e, p);
  X(executor_free)(*made);
  *made = e;
  return status;
}

void X(executor_free)(executor *e)
{
  if (!e)
    return;
  while (e->single.idle || e->lanes.idle)
    free_idle(e->single.idle ? &e->single : &e->lanes);
  (void)pthread_mutex_destroy(&e->lock);
  X(free_method)(e->how);
  X(arena_free)(&e->memory);
}

void X(executor_lend)(executor *e, double bytes)
{
  if (e->how->run_batch) /* it has one work space, and reads spare_bytes without the lock */
    return;
  (void)pthread_mutex_lock(&e->lock);
  e->spare_bytes -= bytes;
  shrink(e, &e->single, 1), shrink(e, &e->lanes, has_room_for_lanes(e));
  (void)pthread_mutex_unlock(&e->lock);
}

const method *X(executor_method)(const executor *e)
{
  return e->how;
}

double X(executor_bytes)(executor *e)
{
  (void)pthread_mutex_lock(&e->lock);
  const double bytes = pool_bytes(&e->single) + pool_bytes(&e->lanes);
  (void)pthread_mutex_unlock(&e->lock);
  return (double)e->memory.bytes + bytes + method_bytes(e->how);
}

/* A batch's vectors, one by one or in groups across the lanes, and the spaces that they take. */
typedef struct {
  batch vectors;
  int each; /* vectors in a task */
  pool *kind;
  int workers; /* for one task */
  int count;
  workspace **space;
} batch_work;

static void run_task(const void *context, NFFT_INT task, int worker)
{
  const batch_work *work = context;
  batch own = work->vectors;
  own.first = vector_of(&own, task * work->each);
  own.first.space = work->space[worker]->space;
  own.howmany = min_int(work->each, own.howmany - task * work->each);
  if (work->each > 1)
    own.first.how->lanes.run(&own);
  else
    own.first.how->run(&own.first);
}

static bool prepare(executor *e, const transform *job)
{
  if (!job->real_values || job->grid_only || !e->how->prepare_real)
    return true;
  (void)pthread_mutex_lock(&e->lock);
  const bool ready = e->how->prepare_real(e->how);
  (void)pthread_mutex_unlock(&e->lock);
  return ready;
}

static int threads_across_tasks(const executor *e, const batch_work *work)
{
  const NFFT_INT howmany = work->vectors.howmany, tasks = ceil_div(howmany, work->each);
  if (tasks <= 1 || e->how->run_batch || !work->kind->is_small)
    return tasks > 0;
  const int threads = X(threads_for)((int)min_int(X(usable_threads)(e->threads), tasks),
                                     e->how->nanoseconds * (double)howmany);
  /* Not if idle threads in the last round would cost more than sharing each task does. */
  const double rounds = (double)ceil_div(tasks, threads);
  return rounds <= 1.2 * (double)tasks / work->workers ? threads : 1;
}

/* False if there is work and no space for it. */
static bool take_spaces(executor *e, batch_work *work)
{
  const int wanted = threads_across_tasks(e, work);
  while (work->count < wanted &&
         (work->space[work->count] = borrow(e, work->kind, work->count == 0)) != NULL)
    work->count++;
  work->vectors.first.how = e->how;
  work->vectors.first.threads = work->count > 1 ? 1 : X(usable_threads)(work->workers);
  return work->count || !wanted;
}

static void run_work(const batch_work *work)
{
  if (work->count)
    X(parallel_for)(work->count, ceil_div(work->vectors.howmany, work->each), run_task, work);
}

static void return_spaces(executor *e, batch_work *work)
{
  while (work->count)
    give_back(e, work->kind, work->space[--work->count]);
}

nfft_status X(executor_run)(executor *e, const batch *b)
{
  const method *how = e->how;
  if (!prepare(e, &b->first))
    return REPORT(NFFT_ERROR_MEMORY, "no memory for the tables of a real transform");
  workspace *space[MAX_THREADS + MOST_LANES];
  batch_work lanes = {*b,   (int)max_int(how->lanes.most, 1), &e->lanes, how->lanes.workers, 0,
                      space};
  lanes.vectors.howmany = vectors_in_lanes(how, &b->first, b->howmany);
  if (!take_spaces(e, &lanes)) /* then the vectors may still fit one by one */
    lanes.vectors.howmany = 0;
  batch_work rest = {*b, 1, &e->single, how->workers, 0, space + lanes.count};
  rest.vectors.first = vector_of(b, lanes.vectors.howmany);
  rest.vectors.howmany -= lanes.vectors.howmany;
  nfft_status status = NFFT_OK;
  if (!take_spaces(e, &rest)) {
    status =
        REPORT(NFFT_ERROR_MEMORY,
               "plan is in use by another call, and there is no memory for a second work space");
  } else if (how->run_batch) {
    rest.vectors.first.space = rest.count ? rest.space[0]->space : NULL;
    status = rest.count ? how->run_batch(&rest.vectors, e->spare_bytes) : NFFT_OK;
  } else {
    run_work(&lanes);
    run_work(&rest);
  }
  return_spaces(e, &rest), return_spaces(e, &lanes);
  return status;
}
