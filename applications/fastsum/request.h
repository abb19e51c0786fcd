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
  double *shortfall;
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
  double *shortfall;                /* by which the last method tried exceeds the limit */
} sum_request;

sum_request request_of(const problem *p);

/* For a count up to 2^40. */
static inline NFFT_INT random_index(uint64_t *state, NFFT_INT count)
{
  return (NFFT_INT)(next_random(state) >> 16) % count;
}

/* Whether the targets are the sources, as they are if y is NULL. */
bool same_points(const sum_request *request, const double *x, const double *y);

/* NFFT_ERROR_MEMORY, for a method that would fit in so many bytes. */
nfft_status over_limit(const sum_request *request, double bytes);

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

/* As a method_maker, for a kernel of the plan's kind. */
typedef nfft_status sum_maker(void *kernel, const sum_request *request, const double *x,
                              const double *y, method **made);

/* The first way, unless it fails, or warns where the second does not. */
nfft_status make_either(sum_maker *first, sum_maker *second, void *kernel,
                        const sum_request *request, const double *x, const double *y,
                        method **made);

#endif
