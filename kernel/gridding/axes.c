#include "gridding/axes.h"

#include "fft/lengths.h"
#include "window/deconvolution.h"
#include "window/sources.h"

#include <string.h>

/* The first axis with the same length as axis t; or, if `whole`, the same in all. */
static int first_alike(const grid_design *g, int t, bool whole)
{
  const axis_size a = g->axis[t];
  int u = 0;
  while (g->axis[u].n != a.n || (whole && (g->axis[u].N != a.N || g->axis[u].width != a.width)))
    u++;
  return u;
}

static void release_half(half_spectrum *half)
{
  X(real_line_release)(&half->row);
  X(arena_free)(&half->memory);
  half->row = (real_line){0}, half->memory = (arena){0};
}

void X(release_axes)(method *how)
{
  gridding *self = (gridding *)how;
  for (int t = 0; t < self->design.rank; t++) {
    if (first_alike(&self->design, t, false) == t)
      X(line_destroy)(self->fft[t].fft);
    X(cosine_release)(self->cosine + t);
  }
  X(line_destroy)(self->split.column_fft);
  release_half(&self->half);
}

static void make_window(gridding *self, int t)
{
  const grid_design *g = &self->design;
  const axis_size size = g->axis[t];
  grid_axis *axis = self->nodes.axis + t;
  arena *memory = &self->base.memory;
  const int twin = first_alike(g, t, true);
  if (twin < t) {
    axis->taps = self->nodes.axis[twin].taps, axis->slopes = self->nodes.axis[twin].slopes;
    self->fft[t].factor = self->fft[twin].factor;
    return;
  }
  window phi;
  X(window_init)(&phi, size);
  if (g->source == NFFT_SOURCE_POLYNOMIAL)
    X(taps_init)(&axis->taps, memory, &phi, X(window_estimate)(size));
  else
    X(source_init)(&axis->taps, memory, &phi, g->source, g->density[t]);
  if (g->gradient)
    X(slopes_init)(&axis->slopes, memory, &phi, X(window_estimate)(size));
  real *factor = g->basis == BASIS_WINDOW ? NULL : TAKE(memory, size.N + 1 + FACTOR_PADDING, real);
  if (!factor)
    return;
  memset(factor + size.N, 0, (1 + FACTOR_PADDING) * sizeof *factor);
  X(deconvolution)(&phi, size, self->nodes.simd, self->base.workers, factor + size.N / 2);
  self->fft[t].factor = factor + size.N / 2;
}

static grid_axis place_axis(const grid_design *g, const problem *p, int t)
{
  grid_axis axis = {.coordinate = p->coordinate[t],
                    .n = g->points[t],
                    .first_cell = t ? 0 : g->first_plane,
                    .per_turn = (wide)g->axis[t].n,
                    .stretch = (wide)g->axis[t].n / p->nodes.period};
  const NFFT_INT middle = g->points[t] / 2;
  if (is_mirrored(g->basis))
    axis.kind = AXIS_MIRRORED, axis.zero = (wide)mirror_halo(g->axis[t].width) - (wide)0.5;
  else if (g->basis == BASIS_WINDOW)
    axis.kind = AXIS_OPEN, axis.zero = (wide)middle;
  return axis;
}

static void make_exponentials(gridding *self, const problem *p, int t)
{
  const grid_design *g = &self->design;
  arena *memory = &self->base.memory;
  const int twin = first_alike(g, t, false);
  pruned_axis *fft = self->fft + t;
  fft->N = g->axis[t].N, fft->n = g->axis[t].n, fft->order = p->order;
  fft->copy = SIMD_TABLE(copy_kernels, p->simd);
  fft->fft = twin < t
                 ? self->fft[twin].fft
                 : X(line_plan)(g->rank == 1 ? g->length : fft->n, self->effort, p->simd, memory);
  if (g->rank == 1 && g->rows > 1) {
    self->split = (split_fft){*fft, g->rows, g->length,
                              X(line_plan)(g->rows, self->effort, p->simd, memory), NULL};
    X(split_prepare)(&self->split, memory, self->base.workers);
  }
}

static void make_cosines(gridding *self, const problem *p, int t)
{
  const grid_design *g = &self->design;
  cosine_axis *axis = self->cosine + t;
  *axis = (cosine_axis){.N = p->N[t],
                        .K = g->axis[t].n / 2,
                        .halo = mirror_halo(g->axis[t].width),
                        .sine = g->basis == BASIS_SINE,
                        .factor = self->fft[t].factor};
  const NFFT_INT length = g->rank == 1 ? X(split_length)(axis->K / 2) : 0;
  X(cosine_prepare)(axis, &self->base.memory, t == g->rank - 1, length, self->effort, p->simd);
}

static void make_places(gridding *self, int t)
{
  const grid_design *g = &self->design;
  const NFFT_INT n = g->points[t], count = n + g->axis[t].width;
  NFFT_INT *place = TAKE(&self->base.memory, count, NFFT_INT);
  for (NFFT_INT l = 0; place && l < count; l++)
    place[l] = l < n ? l * g->grid_stride[t] * (NFFT_INT)sizeof(cplx) : place[l - n];
  self->place[t] = place;
}

/* The FFT of the rows waits for the first real transform, since most plans never see one. */
static bool prepare_real(method *how)
{
  gridding *self = (gridding *)how;
  half_spectrum *half = &self->half;
  if (half->ready)
    return true;
  const NFFT_INT n = self->design.axis[self->design.rank - 1].n;
  X(real_line_prepare)(&half->row, &half->memory, n, 0, self->effort, self->nodes.simd);
  half->ready = !half->memory.failed;
  if (!half->ready)
    release_half(half);
  return half->ready;
}

/* Where it does not fit, real values are taken from the complex grid. */
static void lay_out_half(gridding *self)
{
  const grid_design *g = &self->design;
  half_spectrum *half = &self->half;
  NFFT_INT columns = g->axis[g->rank - 1].N / 2 + 1;
  half->fits = true;
  for (int t = g->rank - 2; t >= 0; t--) {
    half->columns[t] = columns;
    half->fft[t] = self->fft[t];
    half->fft[t].N |= 1, half->fft[t].order = NFFT_ORDER_CENTERED;
    half->fits &= columns <= g->columns[t] && half->fft[t].N <= half->fft[t].n;
    columns *= half->fft[t].N;
  }
  if (half->fits)
    self->base.prepare_real = prepare_real, self->base.reserved_bytes = X(design_real_bytes)(g);
}

void X(make_axes)(gridding *self, const problem *p)
{
  const grid_design *g = &self->design;
  self->effort = (nfft_effort)p->option[NFFT_OPTION_EFFORT];
  for (int t = 0; t < g->rank; t++) {
    self->nodes.axis[t] = place_axis(g, p, t);
    make_window(self, t);
    if (g->basis == BASIS_EXPONENTIAL)
      make_exponentials(self, p, t);
    else if (is_mirrored(g->basis))
      make_cosines(self, p, t);
    if (t > 0 && t < g->rank - 1)
      make_places(self, t);
    self->base.sigma = fmin(self->base.sigma, (double)g->axis[t].n / (double)g->axis[t].N);
    self->base.density = fmax(self->base.density, (double)g->density[t]);
  }
  if (g->basis == BASIS_EXPONENTIAL && g->rank > 1)
    lay_out_half(self);
}
