/* What is to be computed, as the planner and the methods see it. */
#ifndef PLAN_PROBLEM_H
#define PLAN_PROBLEM_H

#include "base/job.h"
#include "spread/nodes.h"

enum {
  MAX_COEFFICIENT_BITS = 48, /* so there are at most this many axes longer than 1 */
  MAX_NODE_BITS = 40,
  MAX_TAYLOR_TERMS = 128,
  OPTIONS = NFFT_OPTION_SORTED_VALUES + 1,
  PROFILE_BINS = 32
};

/* What a coefficient multiplies on each axis. */
typedef enum {
  BASIS_EXPONENTIAL,
  BASIS_COSINE, /* real, 0 <= k < N */
  BASIS_SINE,   /* real, 1 <= k < N */
  /* The coefficients are a grid's own points, on open axes. N is what the window must pass. */
  BASIS_WINDOW
} basis_kind;

static inline bool is_mirrored(basis_kind basis)
{
  return basis == BASIS_COSINE || basis == BASIS_SINE;
}

/* Where in the band the coefficients' energy lies, if not evenly. With xi_t = 2 k_t / N_t: */
typedef struct {
  double at_edge[MAX_RANK];    /* its greatest density near |xi_t| = 1, over the even one */
  double radial[PROFILE_BINS]; /* its shares by the mean of xi_t^2 over the axes, from 0 to 1 */
} band_profile;

typedef struct {
  basis_kind basis;
  /* An axis that has only k = 0 is left out, unless it is the only one or has a grid. */
  int rank;
  NFFT_INT N[MAX_COEFFICIENT_BITS];
  int coordinate[MAX_COEFFICIENT_BITS];
  NFFT_INT N_total;
  node_list nodes;
  double tolerance;
  const double *option; /* by nfft_option, as the user set them */
  /* These options with their defaults filled in. */
  nfft_order order;
  nfft_simd simd;
  int threads;
  double memory_limit;
  const job_share *job; /* where that limit comes from, or NULL if from the option */
  /* What is asked of the method. 0 leaves a choice to the planner. */
  nfft_method method;
  nfft_window window;
  nfft_window_source source;
  double sigma[MAX_COEFFICIENT_BITS];
  int width, terms;
  NFFT_INT density;
  NFFT_INT grid[MAX_RANK]; /* the lengths n, as they stand */
  bool gradient;
  /* From the transforms that are built on gridding. 0 if they do not apply. */
  node_weights weights;
  const band_profile *profile;
  double coverage[MAX_RANK]; /* the share of each period that holds nodes */
  /* memory_limit is what is left of this, once all that holds the method has taken its part. */
  double whole_limit;
  double *needed; /* if not NULL, a refusal for the limit puts its bytes here, and says nothing */
  const void *extras; /* of the plan's kind */
} problem;

/* The frequencies that an axis's window must pass, negative ones included. */
static inline NFFT_INT bandwidth(const problem *p, int t)
{
  return is_mirrored(p->basis) ? 2 * p->N[t] - 1 : p->N[t];
}

#endif
