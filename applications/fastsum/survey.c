#include "survey.h"

enum {
  BIN_SAMPLES = 8,
  PROBE_POINTS = 48,  /* a piece of the kernel is judged by so many Chebyshev coefficients, */
  PROBE_SPARE = 6,    /* of which the last must be negligible */
  PROBE_HALVINGS = 12 /* of an octave */
};

/* The part of the tolerance for each of the errors, which add as squares. */
static const double share = 0.25;

static void measure_sizes(survey *view, double *mean)
{
  for (int b = 0; b < BINS; b++) {
    double r[BIN_SAMPLES], K[2][BIN_SAMPLES] = {{0}};
    view->end[b] = bin_end(view->counts, b);
    for (int i = 0; i < BIN_SAMPLES; i++) /* uneven, so that no period matches */
      r[i] = b == BINS - 1 ? 0 : view->end[b] * (1 - 0.159 * fmod((i + 1) * 0.618034, 1));
    radial_sample(view->kernel, view->simd, BIN_SAMPLES, r, K[0], view->orders > 1 ? K[1] : NULL);
    mean[b] = 0;
    for (int i = 0; i < BIN_SAMPLES; i++)
      mean[b] += isfinite(K[0][i]) ? K[0][i] / BIN_SAMPLES : 0;
    for (int order = 0; order < 2; order++) {
      long double sum = 0;
      for (int i = 0; i < BIN_SAMPLES; i++)
        sum += isfinite(K[order][i]) ? (long double)K[order][i] * K[order][i] : 0;
      view->size[order][b] = (double)sqrtl(sum / BIN_SAMPLES);
    }
  }
}

double size_around(const survey *view, int order, int bin)
{
  const double *size = view->size[order];
  return larger(size[bin], larger(size[max_int(bin - 1, 0)], size[min_int(bin + 1, BINS - 1)]));
}

/* The share of K's norm that is left without its mean. Random weights may happen to sum to almost
 * nothing, and real charges often do. */
static void measure_variation(survey *view, const double *mean)
{
  const double *pairs = view->counts->pairs;
  long double count = 0, sum = 0, squares = 0;
  for (int b = 0; b < BINS; b++) {
    count += pairs[b], sum += (long double)pairs[b] * mean[b];
    squares += (long double)pairs[b] * view->size[0][b] * view->size[0][b];
  }
  /* Between sets that lie apart, gradients too are nearly a multiple of one sum of the weights. */
  view->variation[1] = view->counts->apart ? 0.1 : 1;
  view->variation[0] =
      smaller(view->variation[1], (double)sqrtl(fmaxl(1 - sum * sum / (count * squares), 1e-3L)));
}

/* At the pairs that the census has drawn from a bin. Infinite if there are none. */
static void measure_pairs(const survey *view, int b, double size[2])
{
  const census *counts = view->counts;
  const int d = view->d;
  double r[PROBES], mass[PROBES], K[2][PROBES];
  int count = 0;
  for (const probe_target *own = counts->probe; own < counts->probe + PROBES; own++)
    if ((mass[count] = own->mass[b]) > 0)
      r[count++] = sqrt(squared_distance(d, counts->sources->x + own->source[b] * d,
                                         counts->targets->x + own->slot * d));
  radial_sample(view->kernel, view->simd, count, r, K[0], view->orders > 1 ? K[1] : NULL);
  for (int order = 0; order < view->orders; order++) {
    long double squares = 0, all = 0;
    for (int i = 0; i < count; i++)
      squares += (long double)mass[i] * K[order][i] * K[order][i], all += mass[i];
    size[order] = count ? (double)sqrtl(squares / all) : INFINITY;
  }
}

/* The census may be a bin off, and a bin's pairs may all lie near a zero of K. */
static void count_sizes(survey *view)
{
  double before[2] = {INFINITY, INFINITY}, own[2] = {INFINITY, INFINITY};
  measure_pairs(view, 1, own);
  for (int b = 1; b < BINS - 1; b++) {
    double after[2] = {INFINITY, INFINITY};
    if (b < BINS - 2)
      measure_pairs(view, b + 1, after);
    for (int order = 0; order < 2; order++) {
      const double *size = view->size[order] + b;
      const double drawn = isinf(own[order]) ? fmin(before[order], after[order]) : own[order];
      view->counted[order][b] = fmin(fmin(size[0], drawn), fmin(size[-1], size[1]));
      before[order] = own[order], own[order] = after[order];
    }
  }
  for (int order = 0; order < view->orders; order++)
    view->counted[order][BINS - 1] = view->size[order][BINS - 1];
}

long double kernel_norm(const survey *view, int order, double clip)
{
  const int clipped = view->kernel->singular ? bin_of(view->counts, clip) : BINS;
  long double sum = 0;
  for (int b = 1; b < BINS; b++) {
    long double least = view->counted[order][b];
    if (b > clipped)
      least = fminl(least, view->size[order][clipped]);
    sum += view->counts->pairs[b] * least * least;
  }
  return sqrtl(sum);
}

/* Adds the direct sum over a cell's sources, and its derivatives, for weights of 1. */
static void add_ones(const survey *view, const double *y, NFFT_INT cell, double *sum)
{
  enum {
    BLOCK = 8 * MAX_LANES
  };
  const point_tree *sources = view->counts->sources;
  const int d = view->d;
  const bool odd = view->kernel->odd;
  const double weight = (double)sources->mass[cell] / (double)node_slots(sources, cell);
  double s[BLOCK] = {0}, value[BLOCK], slope[BLOCK];
  for (NFFT_INT first = sources->node[cell].begin; first < sources->node[cell].end;
       first += BLOCK) {
    const NFFT_INT count = min_int(BLOCK, sources->node[cell].end - first);
    const double *x = sources->x + first * d;
    for (NFFT_INT k = 0; k < count; k++)
      s[k] = squared_distance(d, x + k * d, y);
    radial_evaluate(view->kernel, view->simd, round_up(count, MAX_LANES), s, value,
                    view->orders > 1 ? slope : NULL);
    for (int t = -1; t < (view->orders > 1 ? d : 0); t++) {
      double own = 0;
      for (NFFT_INT k = 0; k < count; k++)
        own += t < 0 ? (odd ? *y - x[k] : 1) * value[k]
               : odd ? value[k] + s[k] * slope[k]
                     : (y[t] - x[k * d + t]) * slope[k];
      sum[1 + t] += weight * own;
    }
  }
}

/* From a few targets. No sample of the sources would show how these sums cancel. */
static void measure_ones(survey *view)
{
  enum {
    TARGETS = 4
  };
  const point_tree *sources = view->counts->sources, *targets = view->counts->targets;
  long double squares[2] = {0};
  for (int i = 0; i < TARGETS; i++) {
    const NFFT_INT slot = view->counts->probe[(2 * i + 1) * PROBES / (2 * TARGETS)].slot;
    double sum[1 + FASTSUM_MAX_DIMENSION] = {0};
    for (NFFT_INT node = 0; node < sources->top; node++)
      if (is_cell(sources, node))
        add_ones(view, targets->x + slot * view->d, node, sum);
    for (int t = 0; t <= view->d; t++)
      squares[t > 0] += (long double)sum[t] * sum[t];
  }
  for (int order = 0; order < 2; order++)
    view->of_ones[order] = sqrtl(squares[order] * (long double)targets->points / TARGETS);
}

/* Sources within a fraction of a level's shortest wave err alike. With equal weights their errors
 * add up, which matters where the sums themselves do not. */
double error_to_aim_at(const survey *view, int order, double clip, double tolerance)
{
  const double fraction = 2 / (1 - log(view->tolerance));
  const double crowd = larger(view->counts->crowd[bin_of(view->counts, fraction * clip)], 1);
  const double growth = (double)fmaxl(view->of_ones[order] / kernel_norm(view, order, clip), 1);
  return fmin(larger(tolerance * view->variation[order], least_tolerance),
              fmax(tolerance * growth / sqrt(crowd), 10 * least_tolerance));
}

long double allowed_norm(const survey *view, int order, double clip)
{
  return share * error_to_aim_at(view, order, clip, view->tolerance) *
         kernel_norm(view, order, clip);
}

/* The factors are measured, on random problems like those of the tests. */
long double fading_norm(const survey *view, double radius)
{
  double sum = 0;
  for (int b = 0; b < BINS; b++) {
    const double near = radius / view->end[b];
    double faded = near > 2 ? 1 + view->d : 2 * smaller(1, near);
    if (view->orders > 1 && near > 0.7) /* a gradient errs most right at the level's radius */
      faded = larger(faded, 6);
    sum += view->counts->pairs[b] * faded * faded;
  }
  return sqrt(sum);
}

double allowed_everywhere(const survey *view, int order, double clip)
{
  double pairs = 0;
  for (int b = 0; b < BINS; b++)
    pairs += view->counts->pairs[b];
  return (double)(allowed_norm(view, order, clip) / sqrt(pairs));
}

/* Only a kernel that falls faster than the usual powers is cut off. With those, the targets far
 * from a cluster would get 0 for a value that is small but meant. */
static void find_range(survey *view)
{
  double outside[2][BINS] = {{0}}; /* the largest size from a bin outwards */
  view->range = INFINITY;
  for (int b = 0; b < BINS - 1; b++) {
    bool steep = b >= OCTAVE;
    for (int order = 0; order < view->orders; order++) {
      outside[order][b] = larger(view->size[order][b], b ? outside[order][b - 1] : 0);
      if (outside[order][b] > 0.1 * allowed_everywhere(view, order, view->end[b] / 16))
        return;
      steep = steep && outside[order][b - OCTAVE] <= outside[order][b] / 1000;
    }
    /* A whole bin is known to be negligible. */
    if (steep || isfinite(view->range))
      view->range = view->end[b];
  }
  /* No sample showed the kernel at all: it must lie between them. */
  if (view->kernel->kind == CUSTOM && outside[0][BINS - 2] == 0 && view->kernel->at_zero == 0)
    view->range = INFINITY, view->unseen = true;
}

typedef struct {
  survey *view;
  double cosine[4 * PROBE_POINTS];
  double allowed[2];
} probe;

/* The least degree that resolves K from `low` to `high`, and the largest value there. */
static int degree_needed(const probe *with, double low, double high, double *largest)
{
  double r[PROBE_POINTS], K[PROBE_POINTS];
  const double half = (high - low) / 2;
  for (int i = 0; i < PROBE_POINTS; i++)
    r[i] = low + half * (1 + with->cosine[2 * i + 1]);
  radial_sample(with->view->kernel, with->view->simd, PROBE_POINTS, r, K, NULL);
  *largest = 0;
  for (int i = 0; i < PROBE_POINTS; i++)
    *largest = isfinite(K[i]) ? larger(*largest, fabs(K[i])) : *largest;
  for (int n = PROBE_POINTS - 1; n > 0; n--) {
    double sum = 0;
    for (int i = 0; i < PROBE_POINTS; i++)
      sum += K[i] * with->cosine[n * (2 * i + 1) % (4 * PROBE_POINTS)];
    const double rounding = 16 * DBL_EPSILON * *largest * (high / half);
    const double negligible = smaller(with->allowed[0], with->allowed[1] * half / n);
    if (!(fabs(sum) * 2 / PROBE_POINTS <= larger(negligible, rounding)))
      return n;
  }
  return 0;
}

/* Halves a piece until it is resolved. A polynomial of degree n has a bandwidth of about n over
 * half the length. One that converges as for a singularity at 0 has its digits over r. */
static void probe_piece(const probe *with, double low, double high, int halvings, bool whole)
{
  survey *view = with->view;
  double largest;
  const int degree = degree_needed(with, low, high, &largest);
  const bool resolved = degree < PROBE_POINTS - PROBE_SPARE;
  if (!resolved && halvings > 0 && largest > 0) {
    probe_piece(with, low, (low + high) / 2, halvings - 1, false);
    probe_piece(with, (low + high) / 2, high, halvings - 1, false);
    return;
  }
  const double negligible = smaller(with->allowed[0], with->allowed[1] * low / 16);
  const double digits = log(smaller(larger(largest / negligible, 1), 1 / DBL_EPSILON));
  const bool tame = whole && resolved && degree <= digits / 1.3 + 4;
  const double inner = 1 + 1e-9;
  for (int b = bin_of(view->counts, high / inner); b <= bin_of(view->counts, low * inner); b++) {
    double bandwidth = resolved ? 2 * degree / (high - low) : INFINITY;
    if (tame)
      bandwidth = smaller(bandwidth, (digits + 2) / view->end[b]);
    view->bandwidth[b] = larger(view->bandwidth[b], bandwidth);
  }
}

static void measure_bandwidths(survey *view)
{
  probe with = {.view = view};
  for (int i = 0; i < 4 * PROBE_POINTS; i++)
    with.cosine[i] = cos(PI * i / (2 * PROBE_POINTS));
  for (int b = 0; b < BINS - OCTAVE; b += OCTAVE) {
    const double high = view->end[b], low = high / 2;
    for (int order = 0; order < 2; order++)
      with.allowed[order] =
          order < view->orders ? allowed_everywhere(view, order, low) : (double)INFINITY;
    if (view->kernel->frequency > 0)
      for (int i = b; i < b + OCTAVE; i++)
        view->bandwidth[i] = view->kernel->frequency - log(view->tolerance) / view->end[i];
    else if (low < view->range) /* no plan gains much from knowing a rough kernel far outside */
      probe_piece(&with, low, high, low < 2 * view->counts->diameter ? PROBE_HALVINGS : 3, true);
  }
}

void survey_kernel(survey *view)
{
  double mean[BINS];
  measure_sizes(view, mean);
  count_sizes(view);
  measure_ones(view);
  measure_variation(view, mean);
  find_range(view);
  measure_bandwidths(view);
}

double count_within(const survey *view, const float *counts, double radius)
{
  const int b = bin_of(view->counts, radius);
  if (b == BINS - 1 || radius >= view->end[0])
    return counts[b];
  const double part = (radius - view->end[b + 1]) / (view->end[b] - view->end[b + 1]);
  return counts[b + 1] + part * (counts[b] - counts[b + 1]);
}
