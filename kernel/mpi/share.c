#include "mpi/share.h"

#include "base/status.h"
#include "base/threads.h"
#include "mpi/balance.h"
#include "mpi/consensus.h"
#include "mpi/routes.h"
#include "mpi/transpose.h"
#include "nfft/planner.h"
#include "plan/checks.h"

typedef struct {
  method base;
  slabs caller;
  routes routes;
  bool replicated; /* the inner method has all the coefficients; otherwise some planes */
  transposition planes;
  method *inner;
} share;

typedef struct {
  void *inner;
  value_arrays values;
  cplx *whole, *spare; /* if replicated */
  strip_space strips;
} share_space;

static NFFT_INT moved_values(const share *self, NFFT_INT count)
{
  return self->routes.direct ? 0 : count;
}

/* The rows that a replicated grid needs beside the caller's, given all or this rank's. */
static NFFT_INT copied(const share *self, NFFT_INT rows)
{
  return self->replicated && self->caller.ranks.size > 1 ? rows * self->caller.row_length : 0;
}

static void *make_space(const method *how, arena *memory)
{
  const share *self = (const share *)how;
  const slabs *caller = &self->caller;
  share_space *space = TAKE(memory, 1, share_space);
  if (!space)
    return NULL;
  *space = (share_space){
      self->inner->make_space ? self->inner->make_space(self->inner, memory) : NULL,
      {NULL, TAKE(memory, moved_values(self, self->routes.own), cplx),
       TAKE(memory, moved_values(self, self->routes.assigned), cplx)},
      TAKE(memory, copied(self, caller->rows), cplx),
      TAKE(memory, copied(self, slab_rows(caller, caller->ranks.rank)), cplx),
      self->replicated ? (strip_space){0} : X(make_strips)(&self->planes, how->workers, memory)};
  return space;
}

/* All but the inner method's. */
static double own_bytes(const share *self)
{
  const slabs *caller = &self->caller;
  const NFFT_INT numbers = moved_values(self, self->routes.own + self->routes.assigned) +
                           copied(self, caller->rows + slab_rows(caller, caller->ranks.rank));
  return (double)self->base.memory.bytes + 16 * CACHE_LINE + (double)numbers * sizeof(cplx) +
         (self->replicated ? 0 : X(strip_bytes)(&self->planes, self->base.workers));
}

static void move_coefficients(const transform *job, const transform *inner)
{
  const share *self = (const share *)job->how;
  const share_space *space = job->space;
  if (!self->replicated)
    X(transpose)(&self->planes, &space->strips, job, inner);
  else if (self->caller.ranks.size > 1 && job->adjoint)
    X(add_slabs)(&self->caller, space->whole, job->f_hat, space->spare);
  else if (self->caller.ranks.size > 1)
    X(gather_slabs)(&self->caller, job->f_hat, space->whole);
}

static void run(const transform *job)
{
  const share *self = (const share *)job->how;
  const share_space *space = job->space;
  const team *ranks = &self->caller.ranks;
  const value_arrays values = {job->f, space->values.packed, space->values.assigned};
  const transform inner = {.how = self->inner,
                           .space = space->inner,
                           .adjoint = job->adjoint,
                           .f_hat = ranks->size > 1 ? space->whole : job->f_hat,
                           .f = self->routes.direct ? job->f : values.assigned};
  if (job->adjoint)
    X(move_values)(ranks, &self->routes, values, false, job->threads);
  else
    move_coefficients(job, &inner);
  run_part(job, inner.how, inner.space, inner);
  if (job->adjoint)
    move_coefficients(job, &inner);
  else
    X(move_values)(ranks, &self->routes, values, true, job->threads);
}

static void release(method *how)
{
  X(free_method)(((share *)how)->inner);
}

/* A grid is replicated if it has no second axis to sweep, or if its FFTs hardly count: beside the
 * messages' latency, or beside a rank's nodes, which then need not move. */
static bool is_replicated(const team *ranks, const problem *p, NFFT_INT M)
{
  const NFFT_INT small_grid = 4096, nodes_per_coefficient = 16;
  return ranks->size == 1 || p->rank < 2 || p->rank > MAX_RANK || p->coordinate[0] != 0 ||
         p->N_total <= max_int(small_grid, M / ranks->size / nodes_per_coefficient);
}

static void swap_first_axes(problem *p)
{
  const NFFT_INT N = p->N[0];
  p->N[0] = p->N[1], p->N[1] = N;
  p->coordinate[0] = p->coordinate[1], p->coordinate[1] = 0;
}

/* A rank without nodes holds no planes for the others, but needs its gridding's first FFT. */
static void choose_planes(share *self, const problem *p, grid_design *g, plane_range *held)
{
  X(find_planes)(p, g);
  const plane_range own = {g->first_plane, g->planes};
  MPI_Allgather(&own, 2, INDEX_TYPE, held, 2, INDEX_TYPE, self->caller.ranks.comm);
  self->planes = X(lay_out_transposition)(&self->caller, g);
  self->planes.held = held;
  g->planes = max_int(g->planes, 1);
}

static nfft_status make_inner(share *self, problem *p, grid_design *g)
{
  const double bytes = own_bytes(self);
  p->memory_limit -= bytes;
  if (self->replicated)
    return p->memory_limit < 0 ? X(refuse_memory)(p, bytes, true) : X(make_method)(p, &self->inner);
  if (!X(lay_out_fastest)(g, p))
    return REPORT(NFFT_ERROR_SIZE, "%td nodes on this rank's planes are too many to index",
                  p->nodes.M);
  if (g->shared_bytes + g->worker_bytes > p->memory_limit) /* the message counts our bytes too */
    return X(refuse_memory)(p, bytes + g->shared_bytes + g->worker_bytes, true);
  return X(make_gridding)(p, g, &self->inner);
}

static nfft_status fill_in(share *self, problem p, NFFT_INT M, plane_range *held)
{
  const team *ranks = &self->caller.ranks;
  grid_design g = {0};
  nfft_status status = NFFT_OK;
  if (!self->replicated) {
    swap_first_axes(&p);
    if ((status = X(common_design)(ranks, &p, M, &g)) < 0)
      return status;
  }
  arena temporary = {0};
  node_list assigned;
  status = X(find_routes)(ranks, &p, self->replicated ? NULL : &g, &self->routes,
                          &self->base.memory, &assigned, &temporary);
  p.nodes = assigned;
  if (status >= 0 && !self->replicated)
    choose_planes(self, &p, &g, held);
  if (status >= 0)
    status = make_inner(self, &p, &g);
  X(arena_free)(&temporary);
  return status;
}

static void take_account(share *self, const problem *p)
{
  method *how = &self->base;
  const method *inner = self->inner;
  const double row_nanoseconds = 20 * (double)self->caller.row_length;
  const int for_rows =
      X(threads_for)(p->threads, row_nanoseconds * (double)slab_rows(&self->caller, 0));
  how->workers = (int)max_int(for_rows, inner->workers);
  how->nanoseconds = inner->nanoseconds, how->reserved_bytes = method_bytes(inner);
  how->kind = inner->kind, how->simd = inner->simd, how->window = inner->window;
  how->source = inner->source, how->terms = inner->terms;
  how->sigma = inner->sigma, how->width = inner->width, how->error_bound = inner->error_bound;
}

nfft_status X(make_share)(const problem *p, method **made)
{
  const slabs *caller = p->extras;
  const team *ranks = &caller->ranks;
  NFFT_INT M = 0;
  MPI_Allreduce(&p->nodes.M, &M, 1, INDEX_TYPE, MPI_SUM, ranks->comm);
  arena memory = {0};
  share *self = TAKE(&memory, 1, share);
  plane_range *held = TAKE(&memory, ranks->size, plane_range);
  nfft_status status = X(agree_on_memory)(ranks, &memory, "begin a plan");
  if (status < 0 || (status = X(check_node_count)(p->nodes.d, M)) < 0) {
    X(arena_free)(&memory);
    return status;
  }
  *self = (share){.base = {.make_space = make_space,
                           .run = run,
                           .release = release,
                           .memory = memory,
                           .workers = p->threads},
                  .caller = *caller,
                  .replicated = is_replicated(ranks, p, M)};
  if ((status = fill_in(self, *p, M, held)) < 0 || !self->inner) {
    X(free_method)(&self->base);
    return status;
  }
  take_account(self, p);
  *made = &self->base;
  return NFFT_OK;
}
