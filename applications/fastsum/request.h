/* What the three kinds of sums share: their options, and the checks of their arguments. */
#ifndef FASTSUM_REQUEST_H
#define FASTSUM_REQUEST_H

#include "base/precision.h"

#include <nfft3_applications.h>

typedef struct {
  const char *name; /* of the kind */
  int d;
  double tolerance;
  nfft_plan *options; /* a plan of one coefficient, which checks and keeps them */
  bool has_gradients;
  /* From settle_request. */
  int threads;
  nfft_simd simd;
  nfft_method method;
  bool gradient;
  double memory_limit, grid_memory; /* in all; for one patch of fastsum */
  /* Of the points, once they are set. */
  bool ready;
  NFFT_INT L, M;
} sum_request;

/* close_request must follow unless this fails. */
nfft_status open_request(sum_request *request, const char *name, int d, double tolerance,
                         bool has_gradients);
void close_request(const sum_request *request);

/* A NULL request is a NULL plan. */
nfft_status request_option(const sum_request *request, nfft_option option, double value);

/* Checks the points, and makes a copy with the options' defaults filled in. With y NULL, the
 * sources are the targets. */
nfft_status settle_request(const sum_request *request, sum_request *settled, NFFT_INT L,
                           const double *x, NFFT_INT M, const double *y);

/* Whether the targets of a settled request are its sources. */
bool same_points(const sum_request *request, const double *x, const double *y);

/* Gives a transform or a sum the request's threads, instructions and memory limit. */
#define PASS_OPTIONS(set_option, plan, request)                                                    \
  (set_option(plan, NFFT_OPTION_THREADS, (request)->threads) < 0 ||                                \
           set_option(plan, NFFT_OPTION_SIMD, (request)->simd) < 0                                 \
       ? NFFT_ERROR_ARGUMENT                                                                       \
       : set_option(plan, NFFT_OPTION_MEMORY_LIMIT, (request)->memory_limit))

/* An execute's arguments, with `width` reals to a number. */
typedef struct {
  NFFT_INT howmany;
  int width;
  const double *alpha;
  double *f, *gradient;
  bool wants_gradient;
} sum_arrays;

nfft_status check_sum_arrays(const sum_request *request, const sum_arrays *arrays);
nfft_status check_summary(const sum_request *request, const fastsum_summary *summary);

/* Gives NFFT_ERROR_MEMORY its message. */
nfft_status explain_memory(nfft_status status, const sum_request *request);

#endif
