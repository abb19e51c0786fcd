#include "gridding/search.h"

#include "base/memo.h"
#include "fft/lengths.h"
#include "gridding/error.h"
#include "gridding/merit.h"
#include "window/sources.h"

#include <string.h>

enum {
  MAX_CHOICES = 32,
  SHORTEST_RUN = 8,
  LONGEST_RUN = CHUNK << 12,
  SHORT_LINE = 32 /* up to this length, any oversampling may be worth a narrower window */
};

/* Below the least, widths explode. Above the most, a window narrows by little. */
static const double least_sigma = 1.125, most_sigma = 2.6;

/* Each usable length of an axis, with the narrowest window that is accurate enough. */
typedef struct {
  int count;
  axis_size size[MAX_CHOICES];
  window_quality quality[MAX_CHOICES];
  NFFT_INT density[MAX_CHOICES];
} axis_choices;

typedef struct {
  const problem *p;
  crowd crowding;
  axis_choices *axis;
  int pick[MAX_RANK];
  merit leading;
  grid_design *best;
} search;

/* Sets the least width, from this one on either way, whose aliasing is allowed. */
static window_quality fit_width(const problem *p, int t, axis_size *size, double allowed,
                                bool may_widen)
{
  window_quality quality = X(axis_quality)(p, t, *size);
  const bool too_narrow = !(quality.aliasing <= allowed);
  while (may_widen && !(quality.aliasing <= allowed) && size->width < MAX_WIDTH) {
    size->width++;
    quality = X(axis_quality)(p, t, *size);
  }
  for (axis_size trial = *size; !too_narrow && --trial.width >= MIN_WIDTH; *size = trial) {
    const window_quality narrower = X(axis_quality)(p, t, trial);
    if (!(narrower.aliasing <= allowed))
      break;
    quality = narrower;
  }
  return quality;
}

/* A named window or source is there to be studied, so its width is taken as it stands. */
static bool is_literal(const problem *p)
{
  return p->width && (p->window || p->source);
}

static window_quality choose_width(const problem *p, int t, axis_size *size, int forced_width,
                                   double allowed)
{
  if (forced_width) {
    size->width = forced_width;
    /* Otherwise it is cut where the rest would only amplify rounding. */
    return is_literal(p) ? X(axis_quality)(p, t, *size)
                         : fit_width(p, t, size, REAL_EPSILON / 4, false);
  }
  if (!size->width) { /* the error falls as exp(-pi w sqrt(1 - 1/sigma)) */
    const double rate = PI * sqrt(1.01 - (double)size->N / (double)size->n);
    size->width = (int)fmax(MIN_WIDTH, fmin(MAX_WIDTH, -log(allowed) / rate));
  }
  return fit_width(p, t, size, allowed, true);
}

static nfft_window window_for(const problem *p)
{
  return p->window                     ? p->window
         : is_fast_gaussian(p->source) ? NFFT_WINDOW_GAUSSIAN
                                       : NFFT_WINDOW_LOWERED_BESSEL;
}

/* The least length that is at least sigma N. A cosine's rows take an FFT of a quarter of it. */
static NFFT_INT length_for(const problem *p, NFFT_INT N, double sigma)
{
  if (p->basis == BASIS_WINDOW)
    return (NFFT_INT)ceil(sigma * (double)N);
  return is_mirrored(p->basis) ? 4 * X(grid_length)(N, sigma / 4) : X(grid_length)(N, sigma);
}

static void list_choices(search *s, int t, int forced_width, double allowed)
{
  const problem *p = s->p;
  const NFFT_INT N = bandwidth(p, t);
  const double sigma = p->sigma[t];
  const double most = sigma > 0 || p->grid[t] ? 0 : fmax(most_sigma * (double)N, SHORT_LINE);
  const double table_share = p->source == NFFT_SOURCE_TABLE ? 0.3 : 0;
  axis_choices *choices = s->axis + t;
  axis_size size = {N, p->grid[t] ? p->grid[t] : length_for(p, N, sigma > 0 ? sigma : least_sigma),
                    0, window_for(p)};
  choices->count = 0;
  do {
    const int i = choices->count++;
    choices->quality[i] = choose_width(p, t, &size, forced_width, (1 - table_share) * allowed);
    choices->size[i] = size;
    choices->density[i] = table_share == 0 ? 0
                          : p->density     ? p->density
                                           : X(table_density)(size, table_share * allowed);
    choices->quality[i].aliasing += X(source_error)(p->source, size, choices->density[i]);
    size.n = length_for(p, size.n + 1, 1);
  } while ((double)size.n <= most && choices->count < MAX_CHOICES);
}

/* Spreads in ever shorter runs while that is needed, helps, and either meets the tolerance or
 * is not too dear. */
static void shorten_runs(const search *s, grid_design *g, const window_quality *quality)
{
  grid_design trial = *g;
  trial.run = SHORTEST_RUN;
  if (!(X(error_bound)(&trial, quality, s->p, s->crowding) < 0.95 * g->error_bound))
    return;
  const double dearest = 3 * X(design_nanoseconds)(g, s->p).node;
  for (trial.run = LONGEST_RUN; trial.run >= SHORTEST_RUN && g->error_bound > s->p->tolerance;
       trial.run /= 4) {
    if (trial.run >= s->p->nodes.M)
      continue;
    trial.error_bound = X(error_bound)(&trial, quality, s->p, s->crowding);
    if (trial.error_bound < 0.95 * g->error_bound && X(design_lay_out)(&trial, s->p->nodes.M) &&
        (trial.error_bound <= s->p->tolerance ||
         X(design_nanoseconds)(&trial, s->p).node <= dearest))
      *g = trial;
  }
}

/* Keeps the design if it beats the best so far. */
static bool consider(search *s, const int *pick)
{
  const problem *p = s->p;
  grid_design g;
  window_quality quality[MAX_RANK];
  g.basis = p->basis, g.gradient = p->gradient, g.weighted = p->weights.weigh != NULL;
  g.first_plane = g.planes = 0;
  g.rank = p->rank, g.run = 0, g.source = p->source ? p->source : NFFT_SOURCE_POLYNOMIAL;
  for (int t = 0; t < p->rank; t++) {
    const axis_choices *choices = s->axis + t;
    g.axis[t] = choices->size[pick[t]], g.density[t] = choices->density[pick[t]];
    quality[t] = choices->quality[pick[t]];
  }
  if (!X(lay_out_fastest)(&g, p))
    return false;
  /* Runs only add to the time and the memory, so the error is often not worth finding. */
  double time = X(design_nanoseconds)(&g, p).total;
  if (!is_better(merit_of(p, g.shared_bytes + g.worker_bytes, 0, time), s->leading))
    return false;
  g.error_bound = X(error_bound)(&g, quality, p, s->crowding);
  if (g.error_bound > p->tolerance &&
      fmax(s->crowding.chance * (double)p->nodes.M, s->crowding.coinciding) > 2)
    shorten_runs(s, &g, quality);
  time = g.run ? X(design_nanoseconds)(&g, p).total : time;
  const merit m = merit_of(p, g.shared_bytes + g.worker_bytes, g.error_bound, time);
  if (!is_better(m, s->leading))
    return false;
  s->leading = m, *s->best = g;
  for (int t = 0; t < p->rank; t++)
    s->pick[t] = pick[t];
  return true;
}

static bool is_like_last(const problem *p, int t)
{
  return !p->profile && p->N[t] == p->N[t - 1] && p->sigma[t] == p->sigma[t - 1] &&
         p->grid[t] == p->grid[t - 1];
}

/* First all axes in step, then one axis at a time from the best of those. */
static void explore(search *s, int forced_width, double allowed)
{
  const int rank = s->p->rank;
  int longest = 0, pick[MAX_RANK] = {0};
  bool improved = false;
  for (int t = 0; t < rank; t++) {
    if (t > 0 && is_like_last(s->p, t))
      s->axis[t] = s->axis[t - 1];
    else
      list_choices(s, t, forced_width, allowed);
    longest = (int)max_int(longest, s->axis[t].count);
  }
  for (int i = 0; i < longest; i++) {
    for (int t = 0; t < rank; t++)
      pick[t] = (int)min_int(i, s->axis[t].count - 1);
    improved |= consider(s, pick);
  }
  for (int round = 0; round < 2 && improved && rank > 1; round++) {
    improved = false;
    for (int t = rank - 1; t >= 0; t--) {
      for (int u = 0; u < rank; u++)
        pick[u] = s->pick[u];
      for (pick[t] = 0; pick[t] < s->axis[t].count; pick[t]++)
        improved |= consider(s, pick);
    }
  }
}

/* A wide window amplifies rounding. Where that outweighs aliasing, a narrower one is
 * more accurate, and even a forced width gives way to it. */
static void try_narrower(search *s, double allowed)
{
  int width = s->best->widest;
  for (int failures = 0; --width >= MIN_WIDTH && failures < 3 && s->leading.excess > 0;) {
    const grid_design before = *s->best;
    const merit leading = s->leading;
    explore(s, width, allowed);
    failures = s->leading.excess < leading.excess ? 0 : failures + 1;
    if (failures)
      s->leading = leading, *s->best = before;
  }
}

static bool find_design(const problem *p, crowd crowding, grid_design *best)
{
  axis_choices choices[p->rank]; /* all MAX_RANK would take a third of a small stack */
  search s;
  s.axis = choices, s.p = p, s.crowding = crowding, s.leading = no_merit, s.best = best;
  const double tolerance = fmax(p->tolerance, REAL_EPSILON), typical_share = 0.1;
  const double axes = sqrt(p->rank * (0.75 + 0.25 * p->rank));
  const double allowed = tolerance / X(error_margin)(p, crowding, typical_share) / axes;

  explore(&s, p->width, 0.95 * allowed);
  if (!p->width && !is_adequate(p, s.leading)) /* leave more of the tolerance to rounding */
    explore(&s, 0, 0.3 * allowed);
  if (s.leading.bytes <= p->memory_limit && !is_literal(p))
    try_narrower(&s, allowed);
  return is_better(s.leading, no_merit);
}

typedef struct {
  problem posed;
  crowd crowding;
  grid_design best;
  bool found;
} known_design;

/* All that the search may read. It runs on this copy, so no design can depend on anything else. */
static void pose(known_design *entry, const problem *p, crowd crowding)
{
  problem *q = memset(entry, 0, offsetof(known_design, best));
  q->basis = p->basis, q->rank = p->rank, q->N_total = p->N_total, q->order = p->order;
  q->nodes.M = p->nodes.M, q->nodes.d = p->nodes.d, q->weights.weigh = p->weights.weigh;
  q->tolerance = p->tolerance, q->memory_limit = p->memory_limit, q->simd = p->simd;
  q->window = p->window, q->source = p->source, q->width = p->width, q->density = p->density;
  q->gradient = p->gradient;
  for (int t = 0; t < p->rank; t++)
    q->N[t] = p->N[t], q->sigma[t] = p->sigma[t], q->grid[t] = p->grid[t],
    q->coverage[t] = p->coverage[t];
  entry->crowding = crowding;
}

bool X(search_design)(const problem *p, crowd crowding, grid_design *best)
{
  static memo_index index;
  static known_design entries[MEMO_SLOTS];
  static const memo known = {&index, entries, offsetof(known_design, best), sizeof *entries};
  if (p->profile) /* it comes from the data, and hardly recurs */
    return find_design(p, crowding, best);
  known_design entry;
  pose(&entry, p, crowding);
  if (!X(recall)(&known, &entry)) {
    entry.found = find_design(&entry.posed, crowding, &entry.best);
    X(remember)(&known, &entry);
  }
  if (entry.found)
    *best = entry.best;
  return entry.found;
}
