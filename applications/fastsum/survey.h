/* A kernel over the distances that occur: how large it is, how rough, and so what errors the
 * tolerance allows.
 *
 * With random weights, the squared norm of the sums is that of K over all pairs, and likewise for
 * an error in K. Order 0 stands for values, and order 1 for gradients. */
#ifndef FASTSUM_SURVEY_H
#define FASTSUM_SURVEY_H

#include "census.h"
#include "radial.h"

/* Rounding keeps the fits and the transforms from less. */
static const double least_tolerance = 1e-13;

typedef struct {
  const radial *kernel;
  const census *counts;
  nfft_simd simd;
  double tolerance;
  int d, orders;
  /* From survey_kernel. */
  double end[BINS], size[2][BINS]; /* each bin's upper end, and root mean square */
  double counted[2][BINS];         /* its root mean square at the pairs, or less */
  double bandwidth[BINS];          /* that resolves K in the bin, in radians for a unit of length */
  double variation[2];             /* the share of its norm that is not its mean */
  long double of_ones[2];          /* the norm of the sums whose weights are all 1 */
  bool unseen;
  double range; /* beyond which K can be left out */
} survey;

void survey_kernel(survey *view);

/* K's norm over all pairs. A singular kernel counts within `clip` as if it were flat, or a few
 * close pairs would excuse large errors at every other target. */
long double kernel_norm(const survey *view, int order, double clip);

/* Relative to that, at a level whose finest detail has the size `clip`. It is below the tolerance
 * where some weights give small sums. */
double error_to_aim_at(const survey *view, int order, double clip, double tolerance);

/* The norm that each of the errors may have. */
long double allowed_norm(const survey *view, int order, double clip);

/* The same for an error that is alike at all pairs: its size. */
double allowed_everywhere(const survey *view, int order, double clip);

/* The norm over all pairs of an error of size 1 that comes from cutting off a Fourier series. It
 * fades as radius / r along the axes, and has a focus at 0. */
long double fading_norm(const survey *view, double radius);

/* One of a node's counts at a radius, between those at the ends of its bin. */
double count_within(const survey *view, const float *counts, double radius);

/* The largest of a bin's and its neighbours' sizes. */
double size_around(const survey *view, int order, int bin);

#endif
