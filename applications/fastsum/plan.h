/* The method for radial kernels: trees of the points, and a sum for each real term. */
#ifndef FASTSUM_PLAN_H
#define FASTSUM_PLAN_H

#include "sum.h"

enum {
  MAX_TERMS = 4,
  KEPT_COLUMNS = 2 /* of a work space: one complex vector */
};

/* A complex kernel, or one of no parity, is the sum of several real ones. */
typedef struct {
  radial kernel;
  bool imaginary;
} kernel_term;

typedef struct {
  int terms;
  kernel_term term[MAX_TERMS];
  double factor; /* of them all */
} radial_terms;

typedef struct {
  sum_method base;
  radial_terms kernel;
  point_tree sources, other_targets;
  const point_tree *targets; /* NULL without sources or targets */
  int sums;
  radial_sum sum[MAX_TERMS];
} planned_sums;

/* As a method_maker. Real arrays need real terms. */
nfft_status make_radial_sums(const radial_terms *kernel, const sum_request *request,
                             const double *x, const double *y, method **made);

/* The reals of a work space for so many columns. */
NFFT_INT space_for(const planned_sums *planned, NFFT_INT count);

nfft_status run_radial_sums(const batch *b, double spare_bytes);

#endif
