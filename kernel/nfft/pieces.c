/* Makes the method of pieces.h, and packs its nodes. */
#include "nfft/pieces.h"

#include "base/threads.h"
#include "spread/sort.h"

#include <string.h>

static void *make_space(const method *how, arena *memory)
{
  const pieces *self = (const pieces *)how;
  return TAKE(memory, (1 + parts_at_once(self)) * table_length(&self->design), cplx);
}

static void release(method *how)
{
  pieces *self = (pieces *)how;
  X(line_destroy)(self->fft);
  X(executor_free)(self->spare.made);
  (void)pthread_mutex_destroy(&self->spare.lock);
}

typedef struct {
  const problem *p;
  const pieces_design *design;
  packed_nodes nodes;
  uint32_t *fullest; /* by part */
  uint32_t *counts;  /* by worker and cell; or NULL */
} packing;

static NFFT_INT counts_in_row(const pieces_design *design)
{
  return round_up(design->n, CACHE_LINE);
}

/* The nearest grid point is the cell of a window of width 1. */
static void pack_batch(const packing *work, NFFT_INT first, NFFT_INT count, uint32_t *counts)
{
  const problem *p = work->p;
  const NFFT_INT n = work->design->n, ahead = (NFFT_INT)4 * SORT_BATCH;
  if (first + ahead + SORT_BATCH <= p->nodes.M) {
    const char *later = some_nodes(p->nodes, first + ahead, SORT_BATCH).x;
    for (NFFT_INT at = 0; at < SORT_BATCH * node_bytes(&p->nodes); at += CACHE_LINE)
      __builtin_prefetch(later + at);
  }
  const grid_axis axis = {p->coordinate[0], n, .per_turn = (wide)n, .taps.width = 1};
  NFFT_INT cell[SORT_BATCH];
  real offset[SORT_BATCH];
  X(sort_kernels_for)(p->simd)->locate(&axis, &p->nodes, first, count, cell, offset);
  SIMD_TABLE(pieces_kernels, p->simd)->pack(&work->nodes, first, count, cell, offset);
  for (NFFT_INT j = 0; counts && j < count; j++)
    counts[cell[j]]++;
}

static void pack_part(const void *context, NFFT_INT part, int worker)
{
  const packing *work = context;
  const pieces_design *design = work->design;
  const NFFT_INT M = work->p->nodes.M, end = first_of_part(design, M, part + 1);
  uint32_t *counts = work->counts ? work->counts + worker * counts_in_row(design) : NULL;
  if (counts)
    memset(counts, 0, (size_t)design->n * sizeof *counts);
  for (NFFT_INT j = first_of_part(design, M, part); j < end; j += SORT_BATCH)
    pack_batch(work, j, min_int(SORT_BATCH, end - j), counts);
  uint32_t fullest = 0;
  for (NFFT_INT l = 0; counts && l < design->n; l++)
    fullest = counts[l] > fullest ? counts[l] : fullest;
  work->fullest[part] = fullest;
}

/* In one block, which gets huge pages sooner than two would. */
static packed_nodes take_nodes(arena *memory, const pieces_design *design, NFFT_INT M)
{
  const NFFT_INT length = round_up(M, PIECE_BLOCK), arrays = 1 + design->has_rests;
  int32_t *words = TAKE(memory, arrays * length, int32_t);
  for (NFFT_INT i = 0; words && i < arrays; i++)
    memset(words + i * length + M, 0, (size_t)(length - M) * sizeof *words);
  return (packed_nodes){words, words && design->has_rests ? words + length : NULL,
                        bits_for(design->n)};
}

/* Gives the error bound, or infinity if there is no memory. The cells' nodes are counted only if
 * it would matter that a whole part lay in one. */
static double pack_nodes(const problem *p, crowd crowding, const pieces_design *design, int workers,
                         arena *memory, packed_nodes *nodes)
{
  const double at_worst =
      X(pieces_error)(p, crowding, design, (double)first_of_part(design, p->nodes.M, 1));
  const bool counted =
      at_worst > fmin(p->tolerance, 1.25 * X(pieces_error)(p, crowding, design, 0));
  const int threads = (int)min_int(workers, design->parts);
  *nodes = take_nodes(memory, design, p->nodes.M);
  arena temporary = {0};
  packing work = {p, design, *nodes, TAKE(&temporary, design->parts, uint32_t), NULL};
  work.counts = counted ? TAKE(&temporary, threads * counts_in_row(design), uint32_t) : NULL;
  double error = INFINITY;
  if (!memory->failed && !temporary.failed) {
    X(parallel_for)(threads, design->parts, pack_part, &work);
    double fullest = 0;
    for (NFFT_INT part = 0; part < design->parts; part++)
      fullest = fmax(fullest, work.fullest[part]);
    error = counted ? X(pieces_error)(p, crowding, design, fullest) : at_worst;
  }
  X(arena_free)(&temporary);
  return error;
}

/* NULL if there is no memory. */
static pieces *make_without_nodes(const problem *p, const pieces_design *design, int workers)
{
  arena memory = {0};
  pieces *self = TAKE(&memory, 1, pieces);
  if (!self)
    return NULL;
  *self = (pieces){.base = {.make_space = make_space,
                            .run = X(run_pieces),
                            .release = release,
                            .memory = memory,
                            .workers = workers,
                            .kind = NFFT_METHOD_GRIDDING,
                            .simd = p->simd,
                            .terms = design->terms},
                   .design = *design,
                   .kernels = SIMD_TABLE(pieces_kernels, p->simd),
                   .N = p->N[0],
                   .order = p->order,
                   .spare.lock = PTHREAD_MUTEX_INITIALIZER};
  arena *own = &self->base.memory;
  self->weight = TAKE(own, design->terms * weights_in_row(self->N), real);
  self->fft = X(line_plan)(design->n, (nfft_effort)p->option[NFFT_OPTION_EFFORT], p->simd, own);
  if (own->failed) {
    X(free_method)(&self->base);
    return NULL;
  }
  X(weigh_pieces)(self);
  return self;
}

static bool serves(const method *how, const problem *p, const pieces_design *design, int workers)
{
  const pieces *self = (const pieces *)how;
  return is_pieces(how) && self->M == p->nodes.M && how->workers == workers &&
         self->design.n == design->n && self->design.terms == design->terms &&
         self->design.parts == design->parts;
}

/* The options read back as the spare gridding's do. */
static void plan_spare(pieces *self, const problem *p, const grid_design *g, int threads)
{
  method *how = &self->base;
  X(executor_free)(self->spare.made);
  self->spare.made = NULL, self->spare.design = *g, self->spare.wanted = *p;
  self->spare.wanted.nodes.x = NULL, self->spare.wanted.threads = threads;
  how->reserved_bytes = 0, how->promised_bytes = X(spare_bytes)(g, p->nodes.M, threads);
  how->window = g->axis[0].kind, how->source = g->source, how->width = g->widest;
  how->sigma = (double)g->axis[0].n / (double)g->axis[0].N;
}

static bool make(const problem *p, crowd crowding, const pieces_design *design,
                 const grid_design *g, method **made)
{
  const double room = p->memory_limit - design->shared_bytes - X(spare_bytes)(g, p->nodes.M, 0);
  const double affordable = room / (design->worker_bytes + g->worker_bytes);
  const int workers = X(threads_for)((int)fmin(p->threads, affordable), design->nanoseconds);
  arena node_memory = {0};
  packed_nodes nodes;
  const double error = pack_nodes(p, crowding, design, workers, &node_memory, &nodes);
  pieces *self = !(error <= p->tolerance)            ? NULL
                 : serves(*made, p, design, workers) ? (pieces *)*made
                                                     : make_without_nodes(p, design, workers);
  X(arena_free)(self ? &self->base.node_memory : &node_memory);
  if (!self)
    return false;
  self->design = *design, self->nodes = nodes, self->M = p->nodes.M;
  self->base.node_memory = node_memory;
  self->base.nanoseconds = design->nanoseconds, self->base.error_bound = error;
  plan_spare(self, p, g, workers);
  *made = &self->base;
  return true;
}

bool X(try_pieces)(const problem *p, crowd crowding, const grid_design *g, double rival,
                   method **made)
{
  pieces_design design;
  return X(search_pieces)(p, crowding, g, rival, &design) && make(p, crowding, &design, g, made);
}
