#include "audit.h"

#include "far.h"

#include <stdlib.h>

enum {
  FEWEST_IN_BIN = 3,
  SPOT_CHECKS = 8
};

/* Each pair takes a step for each multiplier. So many steps take about a millisecond. */
static const double affordable_steps = 1e7;

typedef struct {
  NFFT_INT source, target, cell;
  double weight; /* the pairs of points that it stands for */
  double *error; /* of the value, and of each derivative */
} audited_pair;

typedef struct {
  const radial_sum *sum;
  int d, parts;
  NFFT_INT count;
  audited_pair *pair;
} audit;

/* So many draws at even steps through the bin's mass. A pair that is drawn again weighs more. */
static void draw_from_bin(audit *job, const census *counts, int b, int draws)
{
  double mass = 0;
  for (int i = 0; i < PROBES; i++)
    mass += counts->probe[i].mass[b];
  double passed = fmod(0.618034 * b, 1);
  for (int i = 0; mass > 0 && i < PROBES; i++) {
    const probe_target *own = counts->probe + i;
    passed += draws * (own->mass[b] / mass);
    if (passed >= 1)
      job->pair[job->count++] = (audited_pair){own->source[b], own->slot, own->cell,
                                               counts->pairs[b] * floor(passed) / draws, NULL};
    passed -= floor(passed);
  }
}

static void draw_pairs(audit *job, const census *counts)
{
  double steps = 1;
  for (const patch *made = job->sum->patches; made; made = made->next)
    steps += (double)(count_multipliers(made) * job->parts);
  int bins = 1;
  for (int b = 0; b < BINS; b++)
    bins += counts->pairs[b] > 0;
  const double draws = fmin(fmin(affordable_steps / steps, 512) / bins, PROBES);
  for (int b = 0; b < BINS; b++)
    if (counts->pairs[b] > 0)
      draw_from_bin(job, counts, b, (int)fmax(draws, FEWEST_IN_BIN));
}

static void add_smooth_part(const audit *job, const audited_pair *pair, const level *split,
                            double sign)
{
  const radial_sum *sum = job->sum;
  const double *x = sum->sources->x + pair->source * job->d;
  const double *y = sum->targets->x + pair->target * job->d;
  const double s[MAX_LANES] = {squared_distance(job->d, x, y)};
  double value[MAX_LANES], slope[MAX_LANES] = {0};
  radial_evaluate(&sum->kernel, sum->simd, MAX_LANES, s, value, job->parts > 1 ? slope : NULL);
  const double own = smooth_part(split, *s, *value), own_slope = smooth_slope(split, *s, *slope);
  pair->error[0] += sign * (sum->kernel.odd ? (*y - *x) * own : own);
  for (int t = 0; t < job->parts - 1; t++)
    pair->error[1 + t] +=
        sign * (sum->kernel.odd ? own + *s * own_slope : (y[t] - x[t]) * own_slope);
}

static int compare_slots(const void *a, const void *b)
{
  const NFFT_INT first = *(const NFFT_INT *)a, second = *(const NFFT_INT *)b;
  return (first > second) - (first < second);
}

static bool serves(const patch *made, const audited_pair *pair)
{
  return pair->target >= made->first && pair->target < made->first + made->targets &&
         bsearch(&pair->source, made->source, (size_t)made->sources, sizeof *made->source,
                 compare_slots);
}

/* Says whether the patch serves any of the pairs. */
static bool add_series(const audit *job, const patch *made)
{
  const radial_sum *sum = job->sum;
  far_pairs block = {0};
  bool served = false;
  for (NFFT_INT next = 0; next < job->count;) {
    double *error[FAR_BLOCK], value[FAR_BLOCK];
    for (block.count = 0; next < job->count && block.count < FAR_BLOCK; next++) {
      const audited_pair *pair = job->pair + next;
      if (!serves(made, pair))
        continue;
      for (int t = 0; t < made->rank; t++) {
        const double angle = 2 * PI *
                             (patch_coordinate(made, sum->targets, pair->target, t) -
                              patch_coordinate(made, sum->sources, pair->source, t));
        block.re[t][block.count] = cos(angle), block.im[t][block.count] = sin(angle);
      }
      error[block.count++] = pair->error, served = true;
    }
    const int count = block.count;
    for (int t = -1; t < (job->parts > 1 ? made->rank : 0); t++) {
      SIMD_TABLE(far_kernels, sum->simd)->evaluate(made, &block, t, value);
      for (int i = 0; i < count; i++)
        error[i][t < 0 ? 0 : 1 + made->along[t]] += value[i];
    }
  }
  return served;
}

static void add_squares(const audit *job, long double squares[2])
{
  for (const audited_pair *pair = job->pair; pair < job->pair + job->count; pair++)
    for (int i = 0; i < job->parts; i++)
      squares[i > 0] += (long double)pair->weight * pair->error[i] * pair->error[i];
}

/* A patch of a few outlying targets is held against the difference of its two levels. */
static void check_alone(audit job, const patch *made, long double squares[2])
{
  audited_pair pair[SPOT_CHECKS];
  double error[SPOT_CHECKS][1 + FASTSUM_MAX_DIMENSION] = {{0}};
  job.pair = pair, job.count = SPOT_CHECKS;
  for (int i = 0; i < SPOT_CHECKS; i++) {
    pair[i] = (audited_pair){
        made->source[part_begin(made->sources - 1, SPOT_CHECKS - 1, 3 * i % SPOT_CHECKS)],
        made->first + part_begin(made->targets - 1, SPOT_CHECKS - 1, i), 0,
        (double)made->sources * (double)made->targets / SPOT_CHECKS, error[i]};
    add_smooth_part(&job, pair + i, made->coarse, 1);
    add_smooth_part(&job, pair + i, made->fine, -1);
  }
  (void)add_series(&job, made);
  add_squares(&job, squares);
}

static void measure(const audit *job, const survey *view, const short *at, double error[2])
{
  /* The near field is exact, which leaves its level's smooth part to the patches. */
  for (const audited_pair *pair = job->pair; pair < job->pair + job->count; pair++)
    add_smooth_part(job, pair, job->sum->levels + at[pair->cell], -1);
  long double squares[2] = {0};
  for (const patch *made = job->sum->patches; made; made = made->next)
    if (!add_series(job, made))
      check_alone(*job, made, squares);
  add_squares(job, squares);
  for (int order = 0; order < 2; order++)
    error[order] =
        squares[order] == 0 ? 0 : (double)(sqrtl(squares[order]) / kernel_norm(view, order, 0));
}

bool audit_sum(const radial_sum *sum, const survey *view, const short *at, double error[2])
{
  const int d = sum->sources->d;
  arena scratch = {0};
  audit job = {sum, d, view->orders > 1 ? 1 + d : 1, 0,
               TAKE(&scratch, (NFFT_INT)BINS * PROBES, audited_pair)};
  if (job.pair)
    draw_pairs(&job, view->counts);
  double *errors = X(arena_zeros)(&scratch, job.count * job.parts, sizeof *errors);
  for (NFFT_INT i = 0; errors && i < job.count; i++)
    job.pair[i].error = errors + i * job.parts;
  if (errors)
    measure(&job, view, at, error);
  X(arena_free)(&scratch);
  return !scratch.failed;
}
