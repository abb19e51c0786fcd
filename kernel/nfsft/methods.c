#include "nfsft/methods.h"

#include "base/columns.h"
#include "base/status.h"
#include "base/threads.h"

/* What one pass over the nodes finds. */
typedef struct {
  double squares;   /* of 1 / the distance from a pole, or from the equator, in steps */
  double largest;   /* sum of a node's angles */
  double low, high; /* polar angle */
} angle_survey;

typedef struct {
  const problem *p;
  angle_survey *part;
} surveying;

static double step_of(const harmonics *h)
{
  return h->rotations ? PI : PI / 2;
}

enum {
  BATCH = 64 /* nodes, each of which has a survey of its own, so that they are vectorised */
};

static angle_survey joined(angle_survey a, angle_survey b)
{
  return (angle_survey){a.squares + b.squares, a.largest > b.largest ? a.largest : b.largest,
                        a.low < b.low ? a.low : b.low, a.high > b.high ? a.high : b.high};
}

static void survey_part(const void *context, NFFT_INT part, NFFT_INT begin, NFFT_INT end)
{
  const surveying *job = context;
  const harmonics *h = job->p->extras;
  const double to_steps = (double)(2 * PI_LONG / full_turn(h)) / step_of(h);
  const double nearest = 1 / (((double)h->N + 1) * step_of(h));
  const double shift = 0x3p51; /* adding it rounds to a whole number */
  const node_list nodes = job->p->nodes;
  const int polar = coordinate_of(h, 0);
  double squares[BATCH] = {0}, largest[BATCH] = {0}, low[BATCH] = {0}, high[BATCH] = {0};
  wide x[3][BATCH] = {{0}};
  for (NFFT_INT first = begin; first < end; first += BATCH) {
    const NFFT_INT count = min_int(BATCH, end - first);
    prefetch_nodes(&nodes, first + 4 * (NFFT_INT)BATCH, BATCH);
    for (int t = 0; t < nodes.d; t++)
      read_column(&nodes, t, first, count, x[t]);
    for (NFFT_INT j = 0; j < count; j++) {
      const double angle = (double)x[polar][j], place = angle * to_steps;
      const double distance = place - ((place + shift) - shift);
      const double size = fabs((double)x[0][j]) + fabs((double)x[1][j]) + fabs((double)x[2][j]);
      const angle_survey s =
          joined((angle_survey){squares[j], largest[j], low[j], high[j]},
                 (angle_survey){1 / (distance * distance + nearest * nearest), size, angle, angle});
      squares[j] = s.squares, largest[j] = s.largest, low[j] = s.low, high[j] = s.high;
    }
  }
  angle_survey s = {0};
  for (NFFT_INT j = 0; j < min_int(BATCH, end - begin); j++)
    s = joined(s, (angle_survey){squares[j], largest[j], low[j], high[j]});
  job->part[part] = s;
}

static angle_survey survey_angles(const problem *p)
{
  angle_survey part[SCAN_PARTS], s = {0};
  const int parts = X(scan)(p->threads, p->nodes.M, survey_part, &(surveying){p, part});
  for (int i = 0; i < parts; i++)
    s = joined(s, part[i]);
  return s;
}

/* Only the checked calls on the sphere have a range. Rounding may have carried pi, or a sum that
 * should be 0, a little past the pole. */
static nfft_status check_range(const problem *p, const harmonics *h, angle_survey s)
{
  const double slack = 8 * fmax(REAL_EPSILON, DBL_EPSILON), most = (double)(real)PI_LONG + slack;
  if (h->rotations || h->square || (s.low >= -slack && s.high <= most))
    return NFFT_OK;
  NFFT_INT j = 0;
  double theta = 0;
  while ((theta = (double)node_coordinate(&p->nodes, j, 0)) >= -slack && theta <= most)
    j++;
  return REPORT(NFFT_ERROR_ARGUMENT,
                "x[%td] = %g, theta of node %td, is out of the range from 0 to pi", 2 * j, theta,
                j);
}

/* An angle's own rounding costs N units. A recurrence's errors add up as a random walk, and are
 * magnified by 1 / angle near the poles, and on the sphere near the equator too. The weights lie
 * above what double shows against long double, for degrees from 1 to 1024. */
static double rounding_of(const problem *p, const harmonics *h, angle_survey s)
{
  const double N = (double)h->N + 1;
  const double magnified = sqrt(s.squares / fmax((double)p->nodes.M, 1)) / step_of(h);
  const double periods = h->square ? 0 : s.largest / (2 * PI); /* the period, too, is rounded */
  const double chance = 1 + 2 / sqrt((double)p->nodes.M + 1);
  return ldexp(chance * (N * (0.4 + 0.45 * periods) + 0.4 * sqrt(N) * magnified), 1 - WIDE_DIGITS) +
         3 * REAL_EPSILON;
}

/* The times are compared without the memory limit, so that a higher limit is never refused. */
static nfft_status make_cheaper(const problem *p, double rounding, method **made)
{
  problem trial = *p;
  trial.memory_limit = INFINITY;
  const estimate direct = X(estimate_direct_harmonics)(p);
  const double fast = X(estimate_torus)(&trial, rounding).nanoseconds;
  if (direct.nanoseconds <= fast && direct.bytes <= p->memory_limit)
    return X(make_direct_harmonics)(p, rounding, made);
  double needed = 0;
  trial.memory_limit = p->memory_limit, trial.needed = &needed;
  const nfft_status status = X(make_torus)(&trial, rounding, made);
  if (direct.bytes < needed && direct.nanoseconds <= worth_waiting * fast)
    return X(make_direct_harmonics)(p, rounding, made);
  return needed > 0 ? X(refuse_memory)(p, needed, true) : status;
}

nfft_status X(make_harmonic_sums)(const problem *p, method **made)
{
  const harmonics *h = p->extras;
  const angle_survey angles = survey_angles(p);
  const nfft_status status = check_range(p, h, angles);
  if (status < 0)
    return status;
  const double rounding = rounding_of(p, h, angles);
  if (p->gradient && p->method == NFFT_METHOD_DIRECT)
    return REPORT(NFFT_ERROR_ARGUMENT,
                  "the method is direct sums, and those give no gradient on the sphere");
  if (p->method == NFFT_METHOD_DIRECT || h->N == 0)
    return X(make_direct_harmonics)(p, rounding, made);
  const double *option = p->option;
  if (p->method || p->gradient || p->width || p->window || p->source ||
      option[NFFT_OPTION_OVERSAMPLING] > 0 || option[NFFT_OPTION_ROUTE] > 0)
    return X(make_torus)(p, rounding, made);
  return make_cheaper(p, rounding, made);
}
