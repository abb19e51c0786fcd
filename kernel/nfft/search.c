#include "nfft/search.h"

#include "fft/lengths.h"
#include "nfft/error.h"

enum {
  MAX_CHOICES = 32,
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
} axis_choices;

typedef struct {
  const problem *p;
  double crowding;
  axis_choices axis[MAX_RANK];
  bool found;
  int pick[MAX_RANK];
  double score[3];
  grid_design *best;
} search;

static void list_choices(search *s, int t, int forced_width, double allowed)
{
  const NFFT_INT N = s->p->N[t];
  const double sigma = s->p->option[NFFT_OPTION_OVERSAMPLING];
  /* A product that rounding has pushed past an integer is not rounded up. */
  const double least = (sigma > 0 ? sigma : least_sigma) * (double)N * (1 - DBL_EPSILON);
  const double most = sigma > 0 ? 0 : fmax(most_sigma * (double)N, SHORT_LINE);
  axis_choices *choices = s->axis + t;
  axis_size size = {N, X(next_length)((NFFT_INT)ceil(least)), forced_width};
  if (!forced_width) /* the error falls as exp(-pi w sqrt(1 - 1/sigma)) */
    size.width = (int)fmax(
        MIN_WIDTH, fmin(MAX_WIDTH, -log(allowed) / PI / sqrt(1.01 - (double)N / (double)size.n)));
  choices->count = 0;
  do {
    window_quality quality = X(window_estimate)(size);
    while (!forced_width && quality.aliasing > allowed && size.width < MAX_WIDTH) {
      size.width++;
      quality = X(window_estimate)(size);
    }
    /* Even a forced width is cut where the rest would only amplify rounding. */
    while (size.width > MIN_WIDTH) {
      const window_quality narrower = X(window_estimate)((axis_size){N, size.n, size.width - 1});
      if (narrower.aliasing > (forced_width ? REAL_EPSILON / 4 : allowed))
        break;
      size.width--, quality = narrower;
    }
    choices->size[choices->count] = size, choices->quality[choices->count++] = quality;
    size.n = X(next_length)(size.n + 1);
  } while ((double)size.n <= most && choices->count < MAX_CHOICES);
}

/* Spreads in ever shorter runs while that is needed, helps, and is not too dear. */
static void shorten_runs(const search *s, grid_design *g, const window_quality *quality)
{
  const double dearest = 3 * X(design_nanoseconds)(g, s->p).node;
  grid_design trial = *g;
  for (trial.run = LONGEST_RUN; trial.run >= CHUNK && g->error_bound > s->p->tolerance;
       trial.run /= 4) {
    trial.error_bound = X(error_bound)(&trial, quality, s->p, s->crowding);
    if (trial.error_bound < 0.95 * g->error_bound && X(design_lay_out)(&trial, s->p->nodes.M) &&
        X(design_nanoseconds)(&trial, s->p).node <= dearest)
      *g = trial;
  }
}

/* Keeps the design if it beats the best so far. */
static bool consider(search *s, const int *pick)
{
  const problem *p = s->p;
  grid_design g;
  window_quality quality[MAX_RANK];
  g.rank = p->rank, g.run = 0;
  for (int t = 0; t < p->rank; t++)
    g.axis[t] = s->axis[t].size[pick[t]], quality[t] = s->axis[t].quality[pick[t]];
  if (!X(design_lay_out)(&g, p->nodes.M))
    return false;
  g.error_bound = X(error_bound)(&g, quality, p, s->crowding);
  if (g.error_bound > p->tolerance && s->crowding * (double)p->nodes.M > 2)
    shorten_runs(s, &g, quality);
  /* Out of reach, errors within a factor of 1.25 count as equal, and time decides. */
  const double excess = g.error_bound / fmax(p->tolerance, REAL_EPSILON / 2);
  const double score[3] = {fmax(g.shared_bytes + g.worker_bytes, p->memory_limit),
                           excess <= 1 ? 0 : ceil(log(excess) / log(1.25)),
                           X(design_nanoseconds)(&g, p).total};
  int i = 0;
  while (s->found && i < 2 && score[i] == s->score[i])
    i++;
  if (s->found && !(score[i] < s->score[i]))
    return false;
  s->found = true, *s->best = g;
  for (i = 0; i < 3; i++)
    s->score[i] = score[i];
  for (int t = 0; t < p->rank; t++)
    s->pick[t] = pick[t];
  return true;
}

/* First all axes in step, then one axis at a time from the best of those. */
static void explore(search *s, int forced_width, double allowed)
{
  const int rank = s->p->rank;
  int longest = 0, pick[MAX_RANK] = {0};
  bool improved = false;
  for (int t = 0; t < rank; t++) {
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

static bool satisfied(const search *s)
{
  return s->found && s->score[0] <= s->p->memory_limit && s->score[1] == 0;
}

bool X(search_design)(const problem *p, double crowding, grid_design *best)
{
  search s;
  s.p = p, s.crowding = crowding, s.found = false, s.best = best;
  const int width = (int)p->option[NFFT_OPTION_WIDTH];
  const double tolerance = fmax(p->tolerance, REAL_EPSILON), typical_share = 0.1;
  const double axes = sqrt(p->rank * (0.75 + 0.25 * p->rank));
  const double allowed = tolerance / X(error_margin)(p, crowding, typical_share) / axes;

  explore(&s, width, 0.95 * allowed);
  if (!width && !satisfied(&s)) /* leave more of the tolerance to rounding */
    explore(&s, 0, 0.3 * allowed);
  /* A wide window amplifies rounding. Where that outweighs aliasing, a narrower one is
   * more accurate, and even a forced width gives way to it. */
  if (s.found && !satisfied(&s) && s.score[0] <= p->memory_limit)
    for (int narrower = best->widest - 1, tried = 0; narrower >= MIN_WIDTH && tried < 3;
         narrower--) {
      const grid_design before = *best;
      const search saved = s;
      explore(&s, narrower, 0);
      tried = s.score[1] < saved.score[1] ? 0 : tried + 1;
      if (tried)
        s = saved, *best = before;
      if (satisfied(&s))
        break;
    }
  return s.found;
}
