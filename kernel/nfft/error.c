#include "nfft/error.h"

/* The squared error is a mean of independent terms: no more of them than there
 * are separate nodes, nor than coefficients at the band's edge. One term alone
 * exceeds 4^2 times its mean with probability exp(-16). */
double X(error_margin)(const problem *p, double crowding, double edge_share)
{
  const double terms = fmin(1 / crowding, fmax(1, edge_share * (double)p->N_total / 2));
  return 1.2 + 2.8 / sqrt(terms);
}

/* In units of the precision's epsilon. The weights are envelopes of errors that
 * were measured with windows too wide to alias, for sigma from 1.125 to 4. */
static double rounding(const grid_design *g, const window_quality *quality, const problem *p,
                       double crowding)
{
  const double M = (double)p->nodes.M;
  double amplification = 1, own = 0, cells = 1, neighbours = crowding * M;
  for (int t = 0; t < g->rank; t++) {
    const axis_size axis = g->axis[t];
    amplification *= quality[t].amplification;
    own += 1 + quality[t].amplification * quality[t].amplification;
    cells *= (double)axis.n;
    neighbours *= fmax(1, fmin(1, axis.width / (double)axis.n) * (double)axis.N);
  }
  /* The adjoint rounds a grid value once for each node that reaches it. */
  const double additions = fmin(neighbours, M) / (double)(g->rank == 1 ? g->copies : 1);
  const double on_grid = 0.1 * log2(cells) + 0.025 * additions;
  return sqrt(0.6 * own + on_grid * (1 + amplification * amplification));
}

double X(error_bound)(const grid_design *g, const window_quality *quality, const problem *p,
                      double crowding)
{
  /* The axes' errors multiply each coefficient by 1 + e_t. They add like independent
   * ones only if they differ from node to node or from mode to mode. */
  double sum = 0, squares = 0, share = 1;
  for (int t = 0; t < g->rank; t++) {
    sum += quality[t].aliasing * (1 + sum);
    squares += quality[t].aliasing * quality[t].aliasing * (1 + squares);
    share = fmin(share, quality[t].edge_share);
  }
  const double aliasing = sqrt(0.75 * squares + 0.25 * sum * sum);
  return X(error_margin)(p, crowding, share) *
         hypot(aliasing, REAL_EPSILON * rounding(g, quality, p, crowding));
}
