/* Where a cloud's points lie within their parts. */
#include "base/columns.h"
#include "base/threads.h"
#include "base/vector.h"
#include "nnfft/clouds.h"

enum {
  BATCH = 128,
  RADIAL = MAX_RANK /* the row after those of the axes */
};

typedef NFFT_INT histogram[MAX_RANK + 1][PROFILE_BINS];

typedef struct {
  const cloud *c;
  const axes *a;
  histogram *counts; /* by part of the scan */
} profiling;

/* For shares from 0 to about 1. */
static void count_shares(NFFT_INT *restrict counts, const double *share, NFFT_INT count)
{
  int bin[BATCH];
  for (NFFT_INT j = 0; j < count; j++) {
    const int whole = (int)(share[j] * PROFILE_BINS);
    bin[j] = whole < PROFILE_BINS ? whole : PROFILE_BINS - 1;
  }
  UNROLLED_FOR (NFFT_INT j = 0; j < count; j++)
    counts[bin[j]]++;
}

static void count_batch(const profiling *job, const part *p, NFFT_INT first, NFFT_INT count,
                        histogram counts)
{
  const node_list all = all_points(job->c);
  const double each_axis = 1.0 / job->a->rank;
  prefetch_nodes(&all, first + 2 * (NFFT_INT)BATCH, BATCH);
  wide x[BATCH];
  double xi[BATCH], squares[BATCH] = {0};
  for (int t = 0; t < job->a->rank; t++) {
    /* The radius may be too small to have a reciprocal. */
    const wide radius = job->c->radius[t], root = radius > 0 ? 1 / WIDE(sqrt)(radius) : 0;
    const wide centre = p->centre[t];
    read_column(&all, job->a->coordinate[t], first, count, x);
    for (NFFT_INT j = 0; j < count; j++) {
      xi[j] = fabs((double)((x[j] - centre) * root * root));
      squares[j] += xi[j] * xi[j] * each_axis;
    }
    count_shares(counts[t], xi, count);
  }
  count_shares(counts[RADIAL], squares, count);
}

static void count_points(const void *context, NFFT_INT index, NFFT_INT begin, NFFT_INT end)
{
  const profiling *job = context;
  memset(job->counts[index], 0, sizeof(histogram));
  for (const part *p = job->c->part; p < job->c->part + job->c->parts; p++) {
    const NFFT_INT last = min_int(end, p->begin + p->count);
    for (NFFT_INT first = max_int(begin, p->begin); first < last; first += BATCH)
      count_batch(job, p, first, min_int(BATCH, last - first), job->counts[index]);
  }
}

static double share_in(const profiling *job, int scanned, int row, int bin)
{
  NFFT_INT count = 0;
  for (int i = 0; i < scanned; i++)
    count += job->counts[i][row][bin];
  return (double)count / (double)job->c->size;
}

bool X(find_profile)(const cloud *c, const axes *a, int threads, band_profile *profile)
{
  arena temporary = {0};
  const profiling job = {c, a, TAKE(&temporary, SCAN_PARTS, histogram)};
  if (!job.counts)
    return false;
  const int scanned = X(scan)(threads, c->size, count_points, &job);
  *profile = (band_profile){{0}, {0}};
  for (int bin = 0; bin < PROFILE_BINS; bin++)
    profile->radial[bin] = share_in(&job, scanned, RADIAL, bin);
  for (int t = 0; t < a->rank; t++) {
    double outer = 0;
    for (int bins = 1; bins <= PROFILE_BINS; bins++) {
      outer += share_in(&job, scanned, t, PROFILE_BINS - bins);
      profile->at_edge[t] = fmax(profile->at_edge[t], outer * PROFILE_BINS / bins);
    }
  }
  X(arena_free)(&temporary);
  return true;
}
