/* Chooses a Taylor expansion's grid and its number of terms. */
#include "nfft/taylor.h"

#include "fft/lengths.h"
#include "gridding/error.h"
#include "gridding/merit.h"
#include "window/window.h"

enum {
  SHRINKINGS = 14,      /* of the grid, by a fifth each way: down to sigma = 1/18 */
  SMALL_BYTES = 2 << 10 /* structs, and the head of each block */
};

static double derivatives(int rank, int terms)
{
  double count = 1;
  for (int t = 0; t < rank; t++)
    count = count * (terms + t) / (t + 1);
  return count;
}

/* The remainder is that of Kunis's theorems 2.1 and 2.2, for each mode. The terms grow
 * before they shrink, and with them their rounding. Its weights are estimates, which
 * tests/nfft/taylor.c holds to the errors. */
static double error_bound(const problem *p, crowd crowding, const taylor_design *design)
{
  const int order = design->terms * (design->two_point ? 2 : 1);
  double angle = 0, growth = 1, sharing = crowding.chance * (double)p->nodes.M;
  for (int t = 0; t < p->rank; t++) {
    const double a = PI * band_edge((axis_size){.N = p->N[t], .n = design->fft.n[t]});
    const double edge = 2 / (double)p->N[t];
    double term = 1, squares = 1;
    for (int s = 1; s < design->terms; s++) {
      term *= (design->two_point ? 1.3 : 1) * a / s;
      squares += term * term * fmin(1, 1.0 / (2 * s + 1) + edge);
    }
    angle += a, growth *= squares;
    sharing *= fmax(1, (double)p->N[t] / (double)design->fft.n[t]);
  }
  double remainder = 1;
  for (int s = 1; s <= order; s++)
    remainder *= angle / s;
  if (design->terms == 1) /* a mean of values of modulus 1 */
    remainder = fmin(remainder, 2);
  const double folded = (double)p->N_total / (double)design->fft.total;
  const double additions = fmin(sharing, (double)p->nodes.M) + folded;
  const double margin = X(error_margin)(p, crowding, 0.1);
  const double alike = alike_weight * crowding.coinciding * fmin(1, alike_margin / margin);
  const double roundings = p->rank + 0.5 * angle * angle + 0.12 * log2((double)design->fft.total) +
                           0.03 * additions + alike * alike +
                           (design->two_point ? 0.2 * order * order : 0);
  return margin * hypot(remainder, REAL_EPSILON * sqrt(growth * roundings));
}

/* The fewest terms that meet the tolerance, or else those that come nearest. */
static void choose_terms(const problem *p, crowd crowding, taylor_design *design)
{
  design->terms = (int)max_int(p->terms, 1);
  design->error_bound = error_bound(p, crowding, design);
  for (taylor_design trial = *design; !p->terms && design->error_bound > p->tolerance &&
                                      ++trial.terms <= MAX_TAYLOR_TERMS &&
                                      derivatives(p->rank, trial.terms) <= MAX_DERIVATIVES;) {
    trial.error_bound = error_bound(p, crowding, &trial);
    if (trial.error_bound < 0.95 * design->error_bound || trial.error_bound <= p->tolerance)
      *design = trial;
  }
}

/* Each costs an FFT and a pass over the nodes. Unasked, an expansion may not be far slower than
 * direct sums, as it is on many axes. */
static double most_derivatives(const problem *p)
{
  const bool asked = p->method || p->terms || p->sigma[0] > 0;
  return fmin(MAX_DERIVATIVES, asked ? INFINITY : 1000 + (double)min_int(p->N_total, p->nodes.M));
}

static bool lay_out(const problem *p, crowd crowding, double sigma, taylor_design *design)
{
  plain_fft *fft = &design->fft;
  fft->rank = p->rank;
  for (int t = 0; t < p->rank; t++)
    fft->n[t] = X(grid_length)(p->N[t], p->sigma[t] > 0 ? p->sigma[t] : sigma);
  if (!X(plain_lay_out)(fft))
    return false;
  design->two_point = p->method == NFFT_METHOD_TWO_POINT_TAYLOR;
  choose_terms(p, crowding, design);
  const double M = (double)p->nodes.M, count = derivatives(p->rank, design->terms);
  const double slowdown = sizeof(real) > sizeof(double) ? 6 : 1;
  const double node = design->two_point ? 10 + 2 * design->terms : 5 + 2 * p->rank;
  design->nanoseconds =
      count * (200 + fft->nanoseconds + slowdown * (5 * (double)p->N_total + node * M));
  design->shared_bytes = (double)(fft->total + fft->table_length) * sizeof(cplx) +
                         M * (double)(sizeof(NFFT_INT) + (size_t)p->rank * sizeof(real)) +
                         SMALL_BYTES;
  design->worker_bytes = (double)fft->scratch_length * sizeof(cplx) + 2 * CACHE_LINE;
  return count <= most_derivatives(p);
}

bool X(search_taylor)(const problem *p, crowd crowding, taylor_design *best)
{
  merit leading = no_merit;
  for (int i = 0; i < SHRINKINGS; i++) {
    taylor_design design;
    if (!lay_out(p, crowding, pow(0.8, i), &design))
      continue;
    const merit m = merit_of(p, design.shared_bytes + design.worker_bytes, design.error_bound,
                             design.nanoseconds);
    if (is_better(m, leading))
      leading = m, *best = design;
    if (m.bytes <= p->memory_limit || p->sigma[0] > 0) /* a smaller grid only loses digits */
      break;
  }
  return is_better(leading, no_merit);
}

double X(least_taylor_bytes)(const problem *p, crowd crowding, double error)
{
  double least = INFINITY;
  taylor_design design;
  for (int i = 0; i < SHRINKINGS; i++)
    if (lay_out(p, crowding, pow(0.8, i), &design) && design.error_bound <= error)
      least = fmin(least, design.shared_bytes + design.worker_bytes);
  return least;
}
