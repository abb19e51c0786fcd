/* What is to be computed, as the planner and the methods see it. */
#ifndef NFFT_PROBLEM_H
#define NFFT_PROBLEM_H

#include "base/turns.h"

enum {
  MAX_COEFFICIENT_BITS = 48, /* so there are at most this many axes longer than 1 */
  MAX_NODE_BITS = 40,
  SETTINGS = NFFT_OPTION_TAYLOR_TERMS + 1
};

typedef struct {
  /* An axis of length 1 has only k = 0, and is left out unless it is the only one. */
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
  /* What is asked of the method. 0 leaves a choice to the planner. */
  nfft_method method;
  nfft_window window;
  nfft_window_source source;
  double sigma[MAX_COEFFICIENT_BITS];
  int width, terms;
  NFFT_INT density;
} problem;

#endif
