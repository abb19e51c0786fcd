/* What the methods of the three kinds of sums share. Their problem has the L weights for its
 * coefficients, and the targets for its nodes. */
#ifndef FASTSUM_REQUEST_H
#define FASTSUM_REQUEST_H

#include "plan/method.h"

#include <nfft3_applications.h>

/* The problem's extras. */
typedef struct {
  const double *sources;
  void *kernel; /* of the plan's kind */
} sum_extras;

typedef struct {
  int d;
  NFFT_INT L, M;
  double tolerance;
  int threads;
  nfft_simd simd;
  nfft_method method;
  bool gradient;
  double memory_limit, grid_memory; /* in all; for one patch of fastsum */
} sum_request;

sum_request request_of(const problem *p);

/* Whether the targets are the sources, as they are if y is NULL. */
bool same_points(const sum_request *request, const double *x, const double *y);

/* Gives a transform the request's threads and instructions, and so many bytes. */
#define PASS_OPTIONS(set_option, plan, request, bytes)                                             \
  (set_option(plan, NFFT_OPTION_THREADS, (request)->threads) < 0 ||                                \
           set_option(plan, NFFT_OPTION_SIMD, (request)->simd) < 0                                 \
       ? NFFT_ERROR_ARGUMENT                                                                       \
       : set_option(plan, NFFT_OPTION_MEMORY_LIMIT, fmax(bytes, 1)))

/* The first member of each of those methods. */
typedef struct {
  method base;
  sum_request request;
  fastsum_summary summary; /* without its bytes */
} sum_method;

/* So many zeros, which begin with a sum_method that has the outline's functions. Or NULL. */
void *begin_sum_method(const sum_request *request, size_t bytes, method outline);

/* Sets *made unless the status is an error, and then frees the method, which may be NULL. A lack of
 * memory gets its message later. */
nfft_status deliver_sums(nfft_status status, sum_method *how, method **made);

#endif
