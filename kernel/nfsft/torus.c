/* Plans and makes the fast method. */
#include "nfsft/torus.h"

#include "base/threads.h"
#include "fft/lengths.h"
#include "fft/roots.h"
#include "gridding/gridding.h"

static void *make_space(const method *how, arena *memory)
{
  const torus *self = (const torus *)how;
  torus_space *space = TAKE(memory, 1, torus_space);
  if (!space)
    return NULL;
  *space = (torus_space){self->inner->make_space(self->inner, memory),
                         TAKE(memory, self->gradient ? self->M : 0, cplx),
                         TAKE(memory, self->workers, torus_worker)};
  for (int i = 0; space->worker && i < self->workers; i++)
    space->worker[i] =
        (torus_worker){X(chain_room)(&self->h, self->rings.blocks, memory),
                       self->cascades ? X(cascade_room)(&self->grid, memory) : (cascade_space){0},
                       TAKE(memory, self->K, cplx),
                       TAKE(memory, 2 * self->K, cplx),
                       TAKE(memory, 2 * self->K, cplx),
                       TAKE(memory, BLOCK_COLUMNS * padded_row(2 * self->h.N + 1), cplx)};
  return space;
}

static void release(method *how)
{
  torus *self = (torus *)how;
  X(free_method)(self->inner);
  X(line_destroy)(self->fft);
  X(chebyshev_release)(&self->grid);
  for (NFFT_INT n = 0; self->cascades && n <= self->h.N; n++)
    X(arena_free)(&self->cascades[n].memory);
}

static bool prepare_real(method *how)
{
  method *inner = ((torus *)how)->inner;
  return !inner->prepare_real || inner->prepare_real(inner);
}

/* What all but the NFFT takes. */
typedef struct {
  nfft_route route;
  NFFT_INT K, rings;
  double nanoseconds, shared_bytes, worker_bytes;
  double table_bytes; /* of the cascades, about */
} stage;

/* About one block in 20 degrees is stabilised, as the tables' sizes show at degrees 512 and 1024
 * and a tolerance of 1e-6. Each costs two cosine transforms of K. */
static stage stage_of(const problem *p, nfft_route route)
{
  const harmonics *h = p->extras;
  const NFFT_INT K = X(cascade_points)(h->N + 1), rings = h->rotations ? K : K / 2;
  const NFFT_INT blocks = rings / BLOCK_POINTS + ORIGINS;
  const double N = (double)h->N + 1, points = (double)K;
  stage s = {route,
             K,
             rings,
             (double)columns_of(h) * (X(line_cost)(2 * K, p->simd) / 2 + 12 * points),
             8192 + points * (2 * sizeof(cplx) + 2 * sizeof(wide)) +
                 (p->gradient ? (double)p->nodes.M * sizeof(cplx) : 0),
             1024 + X(chain_bytes)(h, blocks) +
                 (5 * points + BLOCK_COLUMNS * (double)padded_row(2 * h->N + 1)) * sizeof(cplx),
             0};
  if (route == NFFT_ROUTE_RINGS) {
    s.nanoseconds += X(chain_nanoseconds)(h, p->simd, rings);
    s.shared_bytes += (double)blocks * sizeof(point_block);
    return s;
  }
  const double stabilised = N * N / 40, setup = 40 * N * N * N;
  s.nanoseconds += 4 * stabilised * (X(line_cost)(K, p->simd) + 4 * points) + 400 * N * N +
                   setup / expected_uses;
  s.shared_bytes += 4096 + N * sizeof(cascade) + points * (sizeof(long double) + 7 * sizeof(cplx));
  s.worker_bytes += 4096 + 16 * points * sizeof(cplx);
  s.table_bytes = (stabilised * points + N * N * log2(N)) * sizeof(cplx);
  return s;
}

static stage choose_stage(const problem *p)
{
  const nfft_route wanted = (nfft_route)p->option[NFFT_OPTION_ROUTE];
  const stage rings = stage_of(p, NFFT_ROUTE_RINGS), cascades = stage_of(p, NFFT_ROUTE_FPT);
  const bool faster = !((const harmonics *)p->extras)->rotations &&
                      cascades.nanoseconds < rings.nanoseconds &&
                      cascades.table_bytes < p->memory_limit / 2;
  return wanted == NFFT_ROUTE_FPT || (!wanted && faster) ? cascades : rings;
}

/* A slope's energy lies nearer to the band's edge than the values' does. */
static double slope_factor(const problem *p)
{
  return p->gradient ? 2 : 1;
}

static problem inner_problem(const problem *p, double own_error)
{
  const harmonics *h = p->extras;
  problem inner = *p;
  inner.rank = p->nodes.d, inner.N_total = columns_of(h) * (2 * h->N + 1);
  for (int t = 0; t < inner.rank; t++)
    inner.N[t] = 2 * h->N + 1, inner.coordinate[t] = coordinate_of(h, t),
    inner.sigma[t] = p->option[NFFT_OPTION_OVERSAMPLING];
  inner.nodes.period = (wide)-full_turn(h), inner.coverage[0] = 0.5;
  inner.method = NFFT_METHOD_GRIDDING, inner.gradient = false;
  const double tolerance = p->tolerance / slope_factor(p);
  inner.tolerance = sqrt(fmax(tolerance * tolerance - own_error * own_error,
                              fmin(own_error * own_error, tolerance * tolerance) / 16));
  return inner;
}

estimate X(estimate_torus)(const problem *p, double rounding)
{
  const stage s = choose_stage(p);
  const problem inner = inner_problem(p, rounding);
  const estimate nfft = X(estimate_method)(&inner);
  return (estimate){nfft.bytes + s.shared_bytes + s.worker_bytes + s.table_bytes,
                    nfft.nanoseconds + s.nanoseconds};
}

typedef struct {
  torus *self;
  NFFT_INT first; /* order */
  double tolerance, limit;
  double *error; /* by task */
} cascade_work;

static void make_order(const void *context, NFFT_INT task, int worker)
{
  (void)worker;
  const cascade_work *work = context;
  const torus *self = work->self;
  const NFFT_INT n = work->first + task, count = self->h.N + 1 - n, K = self->K;
  arena memory = {0};
  const recurrence r = {count, K, TAKE(&memory, count, recurrence_step), self->grid.x,
                        TAKE(&memory, K, neighbours)};
  long double below = 0;
  for (NFFT_INT i = 0, k = n + 1; i < count && !memory.failed; i++, k++) {
    const long double above = sqrtl((long double)(k * k - n * n) / (long double)(4 * k * k - 1));
    r.step[i] = (recurrence_step){1 / above, 0, -below / above}, below = above;
  }
  for (NFFT_INT l = 0; l < K / 2 && !memory.failed; l++) {
    const long double sine = sinl(PI_LONG * (long double)(2 * l + 1) / (long double)(2 * K));
    r.start[l] = r.start[K - 1 - l] =
        (neighbours){0, self->h.sectoral[n] * powl(sine, (long double)n)};
  }
  self->cascades[n] = memory.failed ? (cascade){.memory.failed = true}
                                    : X(fit_cascade)(&self->grid, &r, work->tolerance, true,
                                                     work->limit, work->error + task);
  X(arena_free)(&memory);
}

/* Gives their error. Orders are made a few at a time, so that the limit ends the work early. */
static double make_cascades(torus *self, const problem *p, double limit)
{
  enum {
    ROUND = 32
  };
  arena *memory = &self->base.memory;
  X(chebyshev_prepare)(&self->grid, memory, self->h.N + 1, p->simd);
  self->cascades = X(arena_zeros)(memory, self->h.N + 1, sizeof(cascade));
  double worst = 0, error[ROUND] = {0};
  for (NFFT_INT first = 0; first <= self->h.N && !memory->failed; first += ROUND) {
    const NFFT_INT count = min_int(ROUND, self->h.N + 1 - first);
    const cascade_work work = {self, first, p->tolerance / slope_factor(p) / 2, limit, error};
    X(parallel_for)(X(usable_threads)(p->threads), count, make_order, &work);
    for (NFFT_INT i = 0; i < count; i++) {
      self->base.reserved_bytes += (double)self->cascades[first + i].memory.bytes;
      memory->failed |=
          self->cascades[first + i].memory.failed || self->base.reserved_bytes > limit;
      worst = fmax(worst, error[i]);
    }
  }
  return worst;
}

static void make_tables(torus *self, const problem *p, const stage *s)
{
  arena *memory = &self->base.memory;
  X(harmonics_prepare)(&self->h, memory);
  self->fft = X(line_plan)(2 * s->K, (nfft_effort)p->option[NFFT_OPTION_EFFORT], p->simd, memory);
  self->root = X(root_table)(memory, self->h.N + 1, 4 * s->K);
  self->cosecant = TAKE(memory, p->gradient ? s->K : 0, real);
  for (NFFT_INT l = 0; self->cosecant && p->gradient && l < s->K; l++)
    self->cosecant[l] = (real)(1 / sinl(PI_LONG * (long double)(2 * min_int(l, s->K - 1 - l) + 1) /
                                        (long double)(2 * s->K)));
  if (s->route == NFFT_ROUTE_RINGS)
    self->rings = X(place_points)(&self->h, &(node_list){.M = s->rings}, s->K, memory);
}

static void write_order(const method *how, NFFT_INT *order)
{
  const method *inner = ((const torus *)how)->inner;
  inner->write_order(inner, order);
}

static void take_account(torus *self, const problem *p, double own_error)
{
  method *how = &self->base;
  const method *inner = self->inner;
  how->workers = (int)max_int(self->workers, inner->workers);
  how->nanoseconds += inner->nanoseconds, how->reserved_bytes += method_bytes(inner);
  how->window = inner->window, how->source = inner->source, how->density = inner->density;
  how->write_order = inner->write_order ? write_order : NULL;
  how->sigma = inner->sigma, how->width = inner->width;
  how->error_bound = self->M ? slope_factor(p) * hypot(inner->error_bound, own_error) : 0;
}

static double error_on_rings(const stage *s, double rounding)
{
  return rounding + sqrt(log2((double)s->K)) * REAL_EPSILON;
}

/* Before the cascades are made, neither their size nor their error is known, so this takes the
 * worst of both. That error leaves the NFFT 1/17 of the squared tolerance. */
static nfft_status refuse_unmade(const problem *p, const stage *s, double rounding)
{
  const NFFT_INT N = ((const harmonics *)p->extras)->N;
  const bool cascades = s->route == NFFT_ROUTE_FPT;
  double bytes = s->shared_bytes + s->worker_bytes;
  for (NFFT_INT n = 0; cascades && n <= N; n++)
    bytes += X(most_cascade_bytes)(N + 1 - n, s->K);
  problem inner = inner_problem(p, error_on_rings(s, rounding));
  if (cascades)
    inner.tolerance = p->tolerance / slope_factor(p) / sqrt(17);
  return X(refuse_around)(p, bytes, &inner);
}

static nfft_status make_inner(torus *self, const problem *p, double bytes, double own_error)
{
  problem inner = inner_problem(p, own_error);
  double needed = 0;
  inner.memory_limit -= bytes, inner.needed = &needed;
  const nfft_status status = X(make_method)(&inner, &self->inner);
  return needed > 0 ? X(refuse_memory)(p, bytes + needed, true) : status;
}

static nfft_status make_by(const problem *p, stage s, double rounding, method **made)
{
  const double bytes = s.shared_bytes + s.worker_bytes;
  const double trial = s.route == NFFT_ROUTE_FPT ? trial_bytes : 0;
  /* No choice may depend on the threads, so further workers get only what is left. */
  double limit = p->memory_limit - bytes;
  if (s.table_bytes / 4 > limit + trial)
    return refuse_unmade(p, &s, rounding);
  arena memory = {0};
  torus *self = TAKE(&memory, 1, torus);
  if (!self)
    return X(refuse_memory)(p, bytes, false);
  *self = (torus){.base = {.make_space = make_space,
                           .run = X(run_torus),
                           .release = release,
                           .prepare_real = prepare_real,
                           .memory = memory,
                           .nanoseconds = s.nanoseconds,
                           .kind = NFFT_METHOD_GRIDDING,
                           .route = s.route,
                           .simd = p->simd},
                  .h = *(const harmonics *)p->extras,
                  .K = s.K,
                  .M = p->nodes.M,
                  .tolerance = p->tolerance,
                  .gradient = p->gradient,
                  .copy = SIMD_TABLE(copy_kernels, p->simd),
                  .kernels = SIMD_TABLE(chain_kernels, p->simd)};
  make_tables(self, p, &s);
  double own_error = error_on_rings(&s, rounding);
  if (s.route == NFFT_ROUTE_FPT && !self->base.memory.failed)
    own_error = hypot(own_error, make_cascades(self, p, limit + trial));
  limit -= self->base.reserved_bytes;
  const double own_bytes = bytes + self->base.reserved_bytes;
  const nfft_status status = !self->base.memory.failed ? make_inner(self, p, own_bytes, own_error)
                             : limit + trial < 0       ? refuse_unmade(p, &s, rounding)
                                                       : X(refuse_memory)(p, own_bytes, false);
  if (status < 0) {
    X(free_method)(&self->base);
    return status;
  }
  limit -= gridding_bytes((const gridding *)self->inner);
  self->workers =
      X(threads_for)((int)fmin(p->threads, 1 + fmax(limit, 0) / s.worker_bytes), s.nanoseconds);
  take_account(self, p, own_error);
  *made = &self->base;
  return NFFT_OK;
}

/* Cascades that were not asked for give way to the rings if they do not fit. */
nfft_status X(make_torus)(const problem *p, double rounding, method **made)
{
  const stage s = choose_stage(p);
  if (s.route == NFFT_ROUTE_RINGS || p->option[NFFT_OPTION_ROUTE] > 0)
    return make_by(p, s, rounding, made);
  double needed = 0;
  problem trial = *p;
  trial.needed = &needed;
  const nfft_status status = make_by(&trial, s, rounding, made);
  return needed > 0 ? make_by(p, stage_of(p, NFFT_ROUTE_RINGS), rounding, made) : status;
}
