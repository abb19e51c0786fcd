#include "plan/executor.h"

#include "base/status.h"
#include "base/threads.h"

#include <pthread.h>

enum {
  /* A batch gives each thread whole vectors, which needs no overlap and no waiting,
   * if a work space for each is no larger than this. */
  SMALL_SPACE = 16 << 20
};

typedef struct workspace {
  arena memory;
  void *space;
  struct workspace *next;
} workspace;

struct executor {
  arena memory;
  method *how;
  int threads;
  size_t space_bytes;
  double spare_bytes; /* under the memory limit, with one work space */
  /* Work spaces are kept between calls, since fresh pages are slow. */
  pthread_mutex_t lock;
  workspace *idle;
  int spaces;
};

static workspace *make_workspace(const method *how)
{
  arena memory = {0};
  workspace *w = TAKE(&memory, 1, workspace);
  void *space = how->make_space ? how->make_space(how, &memory) : NULL;
  if (!w || memory.failed) {
    X(arena_free)(&memory);
    return NULL;
  }
  *w = (workspace){memory, space, NULL};
  return w;
}

static bool within_limit(const executor *e, int spaces)
{
  return (spaces - 1) * (double)e->space_bytes <= fmax(e->spare_bytes - e->how->promised_bytes, 0);
}

/* NULL without memory; or, unless it is `needed`, past the memory limit. */
static workspace *borrow(executor *e, bool needed)
{
  (void)pthread_mutex_lock(&e->lock);
  workspace *w = e->idle;
  if (w) {
    e->idle = w->next;
  } else if (needed || within_limit(e, e->spaces + 1)) {
    w = make_workspace(e->how);
    e->spaces += w != NULL;
  }
  (void)pthread_mutex_unlock(&e->lock);
  return w;
}

static void give_back(executor *e, workspace *w)
{
  (void)pthread_mutex_lock(&e->lock);
  if (e->spaces == 1 || within_limit(e, e->spaces)) {
    w->next = e->idle;
    e->idle = w;
  } else {
    e->spaces--;
    X(arena_free)(&w->memory);
  }
  (void)pthread_mutex_unlock(&e->lock);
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
    (*made)->spare_bytes = p->memory_limit - X(executor_bytes)(*made) +
                           ((*made)->spaces - 1) * (double)(*made)->space_bytes;
    return status;
  }

  arena memory = {0};
  executor *e = TAKE(&memory, 1, executor);
  workspace *w = e ? make_workspace(how) : NULL;
  if (!w) {
    X(arena_free)(&memory);
    X(free_method)(how);
    return REPORT(NFFT_ERROR_MEMORY,
                  "no memory for the work space of N (%td coefficients), M = %td", p->N_total,
                  p->nodes.M);
  }
  *e = (executor){.memory = memory,
                  .how = how,
                  .threads = p->threads,
                  .space_bytes = w->memory.bytes,
                  .lock = PTHREAD_MUTEX_INITIALIZER,
                  .idle = w,
                  .spaces = 1};
  e->spare_bytes = p->memory_limit - X(executor_bytes)(e);
  X(executor_free)(*made);
  *made = e;
  return status;
}

void X(executor_free)(executor *e)
{
  if (!e)
    return;
  while (e->idle) {
    const workspace *w = e->idle;
    e->idle = w->next;
    X(arena_free)(&w->memory);
  }
  (void)pthread_mutex_destroy(&e->lock);
  X(free_method)(e->how);
  X(arena_free)(&e->memory);
}

void X(executor_lend)(executor *e, double bytes)
{
  if (e->how->run_batch) /* it has one work space, and reads spare_bytes without the lock */
    return;
  (void)pthread_mutex_lock(&e->lock);
  for (e->spare_bytes -= bytes; e->idle && e->spaces > 1 && !within_limit(e, e->spaces);
       e->spaces--) {
    const workspace *w = e->idle;
    e->idle = w->next;
    X(arena_free)(&w->memory);
  }
  (void)pthread_mutex_unlock(&e->lock);
}

const method *X(executor_method)(const executor *e)
{
  return e->how;
}

double X(executor_bytes)(executor *e)
{
  (void)pthread_mutex_lock(&e->lock);
  const size_t bytes = e->memory.bytes + (size_t)e->spaces * e->space_bytes;
  (void)pthread_mutex_unlock(&e->lock);
  return (double)bytes + method_bytes(e->how);
}

typedef struct {
  batch vectors;
  workspace *const *space;
} batch_work;

static void run_vector(const void *context, NFFT_INT vector, int worker)
{
  const batch_work *work = context;
  transform job = vector_of(&work->vectors, vector);
  job.space = work->space[worker]->space;
  job.how->run(&job);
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

static int threads_across_vectors(const executor *e, NFFT_INT howmany)
{
  if (howmany == 1 || e->how->run_batch || e->space_bytes > SMALL_SPACE)
    return 1;
  const int threads = X(threads_for)((int)min_int(X(usable_threads)(e->threads), howmany),
                                     e->how->nanoseconds * (double)howmany);
  /* Not if idle threads in the last round would cost more than sharing each vector does. */
  const double rounds = (double)ceil_div(howmany, threads);
  return rounds <= 1.2 * (double)howmany / e->how->workers ? threads : 1;
}

nfft_status X(executor_run)(executor *e, const batch *b)
{
  if (!prepare(e, &b->first))
    return REPORT(NFFT_ERROR_MEMORY, "no memory for the tables of a real transform");
  workspace *space[MAX_THREADS];
  const int wanted = threads_across_vectors(e, b->howmany);
  int count = 0;
  while (count < wanted && (space[count] = borrow(e, count == 0)) != NULL)
    count++;
  if (count == 0)
    return REPORT(NFFT_ERROR_MEMORY,
                  "plan is in use by another call, and there is no memory for a second work space");
  batch_work work = {*b, space};
  work.vectors.first.how = e->how;
  work.vectors.first.threads = count > 1 ? 1 : X(usable_threads)(e->how->workers);
  work.vectors.first.space = space[0]->space;
  nfft_status status = NFFT_OK;
  if (e->how->run_batch)
    status = e->how->run_batch(&work.vectors, e->spare_bytes);
  else
    X(parallel_for)(count, b->howmany, run_vector, &work);
  while (count--)
    give_back(e, space[count]);
  return status;
}
