/* Makes a Taylor expansion's tables and work space. */
#include "nfft/taylor.h"

#include "base/threads.h"
#include "spread/sort.h"

static void *make_space(const method *how, arena *memory)
{
  const plain_fft *fft = &((const taylor *)how)->design.fft;
  taylor_space *space = TAKE(memory, 1, taylor_space);
  if (!space)
    return NULL;
  space->grid = TAKE(memory, fft->total, cplx);
  space->scratch = TAKE(memory, how->workers, cplx *);
  for (int i = 0; i < how->workers && !memory->failed; i++)
    space->scratch[i] = TAKE(memory, fft->scratch_length, cplx);
  return space;
}

static void release(method *how)
{
  X(plain_release)(&((const taylor *)how)->design.fft);
}

/* The nearest grid point is the cell of a window of width 1, and the left one that of width 2. */
static void locate(const taylor *self, const problem *p)
{
  const plain_fft *fft = &self->design.fft;
  for (NFFT_INT first = 0; first < self->M; first += SORT_BATCH) {
    const NFFT_INT count = min_int(SORT_BATCH, self->M - first);
    NFFT_INT cell[SORT_BATCH], l[SORT_BATCH] = {0};
    for (int t = 0; t < fft->rank; t++) {
      const grid_axis axis = {p->coordinate[t], fft->n[t], .per_turn = (wide)fft->n[t],
                              .taps.width = 1 + self->design.two_point};
      X(sort_kernels_for)(p->simd)->locate(&axis, &p->nodes, first, count, cell,
                                           self->offset[t] + first);
      for (NFFT_INT j = 0; j < count; j++)
        l[j] = l[j] * axis.n + cell[j];
    }
    for (NFFT_INT j = 0; j < count; j++)
      self->place[first + j] = plain_place(fft, l[j]);
  }
}

method *X(taylor_make)(const problem *p, const taylor_design *design)
{
  arena memory = {0};
  taylor *self = TAKE(&memory, 1, taylor);
  if (!self)
    return NULL;
  const double affordable = (p->memory_limit - design->shared_bytes) / design->worker_bytes;
  *self = (taylor){.design = *design, .N_total = p->N_total, .M = p->nodes.M, .order = p->order};
  self->base = (method){
      .make_space = make_space,
      .run = X(run_taylor),
      .release = release,
      .memory = memory,
      .workers = X(threads_for)((int)fmin(p->threads, affordable), design->fft.nanoseconds),
      .nanoseconds = design->nanoseconds,
      .kind = design->two_point ? NFFT_METHOD_TWO_POINT_TAYLOR : NFFT_METHOD_TAYLOR,
      .simd = p->simd,
      .sigma = INFINITY,
      .terms = design->terms,
      .error_bound = p->nodes.M ? design->error_bound : 0};
  arena *own = &self->base.memory;
  X(plain_prepare)(&self->design.fft, own, (nfft_effort)p->option[NFFT_OPTION_EFFORT], p->simd);
  self->place = TAKE(own, self->M, NFFT_INT);
  for (int t = 0; t < p->rank; t++) {
    self->N[t] = p->N[t];
    self->offset[t] = TAKE(own, self->M, real);
    self->base.sigma = fmin(self->base.sigma, (double)design->fft.n[t] / (double)p->N[t]);
  }
  if (!own->failed)
    locate(self, p);
  return &self->base;
}
